//! Params → route struct.

use serde::{
    Deserializer,
    de::{DeserializeOwned, DeserializeSeed, IntoDeserializer, MapAccess, Visitor},
    forward_to_deserialize_any,
};

use super::{
    error::ParamError,
    text::{Text, Texts},
    value::{Value, Values},
};
use crate::router::syntax;

/// Whether a string may stand for a value of another type, as everything in a link does.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Leniency {
    Exact,
    ParseText,
}

pub(super) fn from_params<'a, T: DeserializeOwned>(
    params: &'a Values,
    leniency: Leniency,
) -> Result<T, ParamError> {
    let entry = |(key, value): (&'a String, &'a Value)| {
        let list = (leniency == Leniency::ParseText && value.0.starts_with("[\""))
            .then(|| value.to().ok());
        Entry { key, value, text: value.to_text(), list: list.flatten(), dialect: 0 }
    };
    let mut entries: Vec<Entry<'_>> = params.iter().map(entry).collect();
    let mut first_fault = None;
    loop {
        let fault = match T::deserialize(Reader { rest: &entries, wanted: None, leniency }) {
            Ok(route) => return Ok(route),
            Err(fault) => fault,
        };
        // A file may have bracketed that param another way. A link's text has no dialects.
        let blamed = entries.iter_mut().find(|entry| fault.field() == Some(entry.key));
        let Some(blamed) = blamed.filter(|entry| entry.value.0.ends_with([')', ']', '}'])) else {
            return Err(fault);
        };
        if blamed.dialect == 0 {
            first_fault = Some(fault);
        }
        blamed.dialect += 1;
        if blamed.dialect == syntax::dialects().len() + usize::from(blamed.list.is_some()) {
            return Err(first_fault.unwrap_or_else(ParamError::not_a_struct));
        }
    }
}

struct Entry<'a> {
    key: &'a str,
    value: &'a Value,
    text: String,
    /// The texts of a key that a link repeats, which are tried after the last dialect.
    list: Option<Vec<String>>,
    dialect: usize,
}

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
        while let [Entry { key, .. }, rest @ ..] = self.rest {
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
        let [Entry { key, value, text, list, dialect }, rest @ ..] = self.rest else {
            return Err(ParamError::other("a value was read before its key"));
        };
        self.rest = rest;
        let read = if self.leniency == Leniency::ParseText && value.0.starts_with('"') {
            seed.deserialize(Text(text))
        } else if let Some(dialect) = syntax::dialects().get(*dialect) {
            dialect.from_str_seed(&value.0, seed).map_err(|error| error.code)
        } else {
            seed.deserialize(Texts(list.as_deref().unwrap_or_default()))
        };
        read.map_err(|cause| ParamError::Mistyped {
            field: (*key).to_owned(),
            cause: format!("{cause} (it is {value})"),
        })
    }
}
