//! Route struct → params.

use serde::{
    Serialize, Serializer,
    ser::{Impossible, SerializeMap, SerializeStruct},
};

use super::{error::ParamError, value::Value, value::Values};

pub(super) fn fields_of(route: &impl Serialize) -> Result<Values, ParamError> {
    route.serialize(Splitter).map(Option::unwrap_or_default)
}

/// Splits a struct into its fields. It answers `None` for `Option::None`, which the text `None`
/// cannot tell from an enum variant of that name.
struct Splitter;

type Split = Result<Option<Values>, ParamError>;

type Never = Impossible<Option<Values>, ParamError>;

macro_rules! refuse {
    ($($method:ident($($argument:ty),*) -> $output:ty;)*) => {$(
        fn $method(self, $(_: $argument),*) -> Result<$output, ParamError> {
            Err(ParamError::not_a_struct())
        }
    )*};
}

impl Serializer for Splitter {
    type Ok = Option<Values>;
    type Error = ParamError;
    type SerializeSeq = Never;
    type SerializeTuple = Never;
    type SerializeTupleStruct = Never;
    type SerializeTupleVariant = Never;
    type SerializeStructVariant = Never;
    type SerializeMap = Fields;
    type SerializeStruct = Fields;

    fn serialize_none(self) -> Split {
        Ok(None)
    }

    fn serialize_unit_struct(self, _: &'static str) -> Split {
        Ok(Some(Values::new()))
    }

    fn serialize_struct(self, _: &'static str, _: usize) -> Result<Fields, ParamError> {
        Ok(Fields::default())
    }

    fn serialize_map(self, _: Option<usize>) -> Result<Fields, ParamError> {
        Ok(Fields::default())
    }

    fn serialize_some<T: Serialize + ?Sized>(self, _: &T) -> Split {
        Err(ParamError::not_a_struct())
    }

    fn serialize_newtype_struct<T: Serialize + ?Sized>(self, _: &'static str, _: &T) -> Split {
        Err(ParamError::not_a_struct())
    }

    fn serialize_newtype_variant<T: Serialize + ?Sized>(
        self,
        _: &'static str,
        _: u32,
        _: &'static str,
        _: &T,
    ) -> Split {
        Err(ParamError::not_a_struct())
    }

    refuse! {
        serialize_bool(bool) -> Self::Ok;
        serialize_i8(i8) -> Self::Ok;
        serialize_i16(i16) -> Self::Ok;
        serialize_i32(i32) -> Self::Ok;
        serialize_i64(i64) -> Self::Ok;
        serialize_u8(u8) -> Self::Ok;
        serialize_u16(u16) -> Self::Ok;
        serialize_u32(u32) -> Self::Ok;
        serialize_u64(u64) -> Self::Ok;
        serialize_f32(f32) -> Self::Ok;
        serialize_f64(f64) -> Self::Ok;
        serialize_char(char) -> Self::Ok;
        serialize_str(&str) -> Self::Ok;
        serialize_bytes(&[u8]) -> Self::Ok;
        serialize_unit() -> Self::Ok;
        serialize_unit_variant(&'static str, u32, &'static str) -> Self::Ok;
        serialize_seq(Option<usize>) -> Never;
        serialize_tuple(usize) -> Never;
        serialize_tuple_struct(&'static str, usize) -> Never;
        serialize_tuple_variant(&'static str, u32, &'static str, usize) -> Never;
        serialize_struct_variant(&'static str, u32, &'static str, usize) -> Never;
    }
}

#[derive(Default)]
struct Fields {
    params: Values,
    next_key: String,
}

impl Fields {
    fn add(&mut self, key: &str, value: &(impl Serialize + ?Sized)) -> Result<(), ParamError> {
        let written = Value::new(value).map_err(|error| error.in_field(key))?;
        if &*written.0 != "None" || value.serialize(Splitter) != Ok(None) {
            self.params.insert(key.to_owned(), written);
        }
        Ok(())
    }
}

impl SerializeStruct for Fields {
    type Ok = Option<Values>;
    type Error = ParamError;

    fn serialize_field<T: Serialize + ?Sized>(
        &mut self,
        key: &'static str,
        value: &T,
    ) -> Result<(), ParamError> {
        self.add(key, value)
    }

    fn end(self) -> Split {
        Ok(Some(self.params))
    }
}

impl SerializeMap for Fields {
    type Ok = Option<Values>;
    type Error = ParamError;

    fn serialize_key<T: Serialize + ?Sized>(&mut self, key: &T) -> Result<(), ParamError> {
        self.next_key = Value::new(key)?.to_text();
        Ok(())
    }

    fn serialize_value<T: Serialize + ?Sized>(&mut self, value: &T) -> Result<(), ParamError> {
        let key = std::mem::take(&mut self.next_key);
        self.add(&key, value)
    }

    fn end(self) -> Split {
        Ok(Some(self.params))
    }
}
