//! A link's text, read as the type that a param has.

use serde::{
    Deserializer,
    de::{IntoDeserializer, Visitor, value::SeqDeserializer},
    forward_to_deserialize_any,
};

use crate::router::syntax;

/// Text that is a string if a string is asked for, and is read as RON otherwise.
pub(super) struct Text<'de>(pub(super) &'de str);

macro_rules! read_as_ron {
    ($($method:ident($($argument:ident: $kind:ty),*))*) => {$(
        fn $method<V: Visitor<'de>>(self, $($argument: $kind,)* visitor: V) -> ron::Result<V::Value> {
            // ron would take what follows `3//` for a comment.
            if self.0.contains('/') && !self.0.contains(['"', '\'']) {
                return Err(ron::Error::TrailingCharacters);
            }
            let mut parser = ron::Deserializer::from_str_with_options(self.0, &syntax::reader())?;
            let value = parser.$method($($argument,)* visitor)?;
            parser.end().map(|()| value)
        }
    )*};
}

macro_rules! read_as_text {
    ($($method:ident)*) => {$(
        fn $method<V: Visitor<'de>>(self, visitor: V) -> ron::Result<V::Value> {
            visitor.visit_borrowed_str(self.0)
        }
    )*};
}

impl<'de> Deserializer<'de> for Text<'de> {
    type Error = ron::Error;

    /// Where any type would do, quotes tell the text `7` from the number.
    fn deserialize_any<V: Visitor<'de>>(self, visitor: V) -> ron::Result<V::Value> {
        let unquoted = syntax::reader().from_str::<String>(self.0).ok();
        match unquoted.filter(|text| syntax::quoted(text) == self.0) {
            Some(text) => visitor.visit_string(text),
            None => visitor.visit_borrowed_str(self.0),
        }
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

    read_as_text! {
        deserialize_char deserialize_str deserialize_string deserialize_bytes deserialize_byte_buf
        deserialize_identifier deserialize_ignored_any
    }
}

impl<'de> IntoDeserializer<'de, ron::Error> for Text<'de> {
    type Deserializer = Self;

    fn into_deserializer(self) -> Self {
        self
    }
}

/// The texts of a repeated key, as a list.
pub(super) struct Texts<'de>(pub(super) &'de [String]);

impl<'de> Deserializer<'de> for Texts<'de> {
    type Error = ron::Error;

    fn deserialize_any<V: Visitor<'de>>(self, visitor: V) -> ron::Result<V::Value> {
        SeqDeserializer::new(self.0.iter().map(|text| Text(text))).deserialize_any(visitor)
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

    forward_to_deserialize_any! {
        bool i8 i16 i32 i64 i128 u8 u16 u32 u64 u128 f32 f64 char str string bytes byte_buf unit
        unit_struct seq tuple tuple_struct map struct enum identifier ignored_any
    }
}
