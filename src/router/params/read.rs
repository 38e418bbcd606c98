//! Params → route struct.

use serde::{
    Deserializer,
    de::{DeserializeOwned, DeserializeSeed, IntoDeserializer, MapAccess, Visitor},
    forward_to_deserialize_any,
};

use super::{error::ParamError, value::Value, value::Values};
use crate::router::syntax;

/// Whether a string may stand for a value of another type, as everything in a link does.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Leniency {
    Exact,
    ParseText,
}

pub(super) fn from_params<T: DeserializeOwned>(
    params: &Values,
    leniency: Leniency,
) -> Result<T, ParamError> {
    let entries = params.iter().map(|(key, value)| (key.as_str(), value, value.to_text()));
    let entries: Vec<Entry<'_>> = entries.collect();
    T::deserialize(Reader { rest: &entries, wanted: None, leniency })
}

type Entry<'a> = (&'a str, &'a Value, String);

struct Reader<'de> {
    rest: &'de [Entry<'de>],
    /// Other keys are held back, so that `deny_unknown_fields` does not refuse a link's query.
    wanted: Option<&'static [&'static str]>,
    leniency: Leniency,
}

impl<'de> Deserializer<'de> for Reader<'de> {
    type Error = ParamError;

    fn deserialize_any<V: Visitor<'de>>(self, _: V) -> Result<V::Value, ParamError> {
        Err(ParamError::not_a_struct())
    }

    fn deserialize_map<V: Visitor<'de>>(self, visitor: V) -> Result<V::Value, ParamError> {
        visitor.visit_map(self)
    }

    fn deserialize_struct<V: Visitor<'de>>(
        self,
        _: &'static str,
        fields: &'static [&'static str],
        visitor: V,
    ) -> Result<V::Value, ParamError> {
        visitor.visit_map(Self { wanted: Some(fields), ..self })
    }

    fn deserialize_unit_struct<V: Visitor<'de>>(
        self,
        _: &'static str,
        visitor: V,
    ) -> Result<V::Value, ParamError> {
        visitor.visit_unit()
    }

    forward_to_deserialize_any! {
        bool i8 i16 i32 i64 i128 u8 u16 u32 u64 u128 f32 f64 char str string bytes byte_buf
        option unit newtype_struct seq tuple tuple_struct enum identifier ignored_any
    }
}

impl<'de> MapAccess<'de> for Reader<'de> {
    type Error = ParamError;

    fn next_key_seed<K: DeserializeSeed<'de>>(
        &mut self,
        seed: K,
    ) -> Result<Option<K::Value>, ParamError> {
        while let [(key, ..), rest @ ..] = self.rest {
            if self.wanted.is_none_or(|wanted| wanted.contains(key)) {
                return seed.deserialize(key.into_deserializer()).map(Some);
            }
            self.rest = rest;
        }
        Ok(None)
    }

    fn next_value_seed<S: DeserializeSeed<'de>>(
        &mut self,
        seed: S,
    ) -> Result<S::Value, ParamError> {
        let [(key, value, text), rest @ ..] = self.rest else {
            return Err(ParamError::other("a value was read before its key"));
        };
        self.rest = rest;
        let read = if self.leniency == Leniency::ParseText && value.0.starts_with('"') {
            seed.deserialize(Text(text))
        } else {
            syntax::reader().from_str_seed(&value.0, seed).map_err(|error| error.code)
        };
        read.map_err(|cause| ParamError::Mistyped {
            field: (*key).to_owned(),
            cause: format!("{cause} (it is {value})"),
        })
    }
}

/// Text that is a string if a string is asked for, and is read as RON otherwise.
struct Text<'de>(&'de str);

macro_rules! read_as_ron {
    ($($method:ident($($argument:ident: $kind:ty),*))*) => {$(
        fn $method<V: Visitor<'de>>(self, $($argument: $kind,)* visitor: V) -> ron::Result<V::Value> {
            let mut parser = ron::Deserializer::from_str_with_options(self.0, &syntax::reader())?;
            let value = parser.$method($($argument,)* visitor)?;
            parser.end().map(|()| value)
        }
    )*};
}

impl<'de> Deserializer<'de> for Text<'de> {
    type Error = ron::Error;

    fn deserialize_any<V: Visitor<'de>>(self, visitor: V) -> ron::Result<V::Value> {
        visitor.visit_borrowed_str(self.0)
    }

    fn deserialize_option<V: Visitor<'de>>(self, visitor: V) -> ron::Result<V::Value> {
        visitor.visit_some(self)
    }

    fn deserialize_newtype_struct<V: Visitor<'de>>(
        self,
        _: &'static str,
        visitor: V,
    ) -> ron::Result<V::Value> {
        visitor.visit_newtype_struct(self)
    }

    fn deserialize_enum<V: Visitor<'de>>(
        self,
        name: &'static str,
        variants: &'static [&'static str],
        visitor: V,
    ) -> ron::Result<V::Value> {
        // A renamed variant such as `top-ten` is no RON identifier.
        if variants.contains(&self.0) {
            return visitor.visit_enum(self.0.into_deserializer());
        }
        let mut parser = ron::Deserializer::from_str_with_options(self.0, &syntax::reader())?;
        let value = parser.deserialize_enum(name, variants, visitor)?;
        parser.end().map(|()| value)
    }

    read_as_ron! {
        deserialize_bool() deserialize_f32() deserialize_f64() deserialize_unit()
        deserialize_i8() deserialize_i16() deserialize_i32() deserialize_i64() deserialize_i128()
        deserialize_u8() deserialize_u16() deserialize_u32() deserialize_u64() deserialize_u128()
        deserialize_seq() deserialize_map() deserialize_tuple(len: usize)
        deserialize_unit_struct(name: &'static str)
        deserialize_tuple_struct(name: &'static str, len: usize)
        deserialize_struct(name: &'static str, fields: &'static [&'static str])
    }

    forward_to_deserialize_any! { char str string bytes byte_buf identifier ignored_any }
}
