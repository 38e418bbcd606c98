//! How a type is laid out in TOML. It is Bevy's layout, with one addition for what TOML cannot
//! hold.

use std::any::TypeId;

use bevy::reflect::{
    NamedField, PartialReflect, ReflectRef, TypeInfo, TypeRegistration, UnnamedField,
    enums::{EnumInfo, VariantInfo},
    serde::SerializationData,
};
use toml::{Table, Value};

/// The one key of a table that holds a value as RON text, as in `{ "$ron" = "None" }`.
const RON_KEY: &str = "$ron";

/// Writes a value that TOML cannot hold, such as `None` or a very large number.
pub(super) fn wrap_ron(ron: String) -> Value {
    Value::Table(Table::from_iter([(RON_KEY.to_owned(), Value::String(ron))]))
}

/// The text in a value that [`wrap_ron`] made.
pub(super) fn wrapped_ron(value: &Value) -> Option<&str> {
    only_entry(value).filter(|(key, _)| *key == RON_KEY)?.1.as_str()
}

pub(super) fn only_entry(value: &Value) -> Option<(&str, &Value)> {
    let table = value.as_table().filter(|table| table.len() == 1)?;
    table.iter().next().map(|(key, value)| (key.as_str(), value))
}

/// Whether two values are equal. Unlike `==`, this holds for a NaN and itself.
pub(super) fn is_same(one: &Value, other: &Value) -> bool {
    one == other || one.to_string() == other.to_string()
}

pub(super) enum Shape {
    /// A struct, a tuple or an array.
    Fields(Fields),
    /// An `Option` of this type. `Some` is written as the value inside it.
    Optional(TypeId),
    /// A variant without data is its name, and any other is a table with that one key.
    Enum(&'static EnumInfo),
    /// A list or a set of this type.
    Entries(TypeId),
    Map {
        key: TypeId,
        value: TypeId,
    },
    /// Only serde knows what is inside.
    Opaque,
}

pub(super) struct Fields {
    pub(super) form: Form,
    pub(super) all: Vec<Field>,
}

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Form {
    Table,
    Array,
    /// The one field is written in place of the whole.
    Newtype,
}

pub(super) struct Field {
    pub(super) index: usize,
    /// It is empty unless the form is a table.
    pub(super) name: &'static str,
    pub(super) kind: TypeId,
    /// False for a field with `#[reflect(skip_serializing)]`.
    pub(super) is_saved: bool,
}

impl Shape {
    pub(super) fn of(registration: &TypeRegistration) -> Self {
        let skipped = registration.data::<SerializationData>();
        let mut fields = match registration.type_info() {
            TypeInfo::Struct(own) => Fields::named(own.iter()),
            TypeInfo::TupleStruct(own) => Fields::unnamed(own.iter(), skipped.is_none()),
            TypeInfo::Tuple(own) => Fields::unnamed(own.iter(), false),
            TypeInfo::Array(own) => {
                let items = std::iter::repeat_n(("", own.item_ty().id()), own.capacity());
                Fields::new(Form::Array, items)
            }
            TypeInfo::List(own) => return Self::Entries(own.item_ty().id()),
            TypeInfo::Set(own) => return Self::Entries(own.value_ty().id()),
            TypeInfo::Map(own) => {
                return Self::Map { key: own.key_ty().id(), value: own.value_ty().id() };
            }
            TypeInfo::Enum(own) => {
                let is_option = own.type_path().starts_with("core::option::Option<");
                let some = own.variant("Some").filter(|_| is_option).and_then(Fields::of_variant);
                return some.map_or(Self::Enum(own), |some| Self::Optional(some.all[0].kind));
            }
            TypeInfo::Opaque(_) => return Self::Opaque,
        };
        for field in &mut fields.all {
            field.is_saved = !skipped.is_some_and(|own| own.is_field_skipped(field.index));
        }
        Self::Fields(fields)
    }
}

impl Fields {
    /// The fields of a variant, unless it has no data.
    pub(super) fn of_variant(variant: &VariantInfo) -> Option<Self> {
        match variant {
            VariantInfo::Struct(own) => Some(Self::named(own.iter())),
            VariantInfo::Tuple(own) => Some(Self::unnamed(own.iter(), true)),
            VariantInfo::Unit(_) => None,
        }
    }

    pub(super) fn saved(&self) -> impl Iterator<Item = &Field> {
        self.all.iter().filter(|field| field.is_saved)
    }

    fn named<'a>(all: impl Iterator<Item = &'a NamedField>) -> Self {
        Self::new(Form::Table, all.map(|field| (field.name(), field.type_id())))
    }

    fn unnamed<'a>(all: impl Iterator<Item = &'a UnnamedField>, may_be_newtype: bool) -> Self {
        let fields = Self::new(Form::Array, all.map(|field| ("", field.type_id())));
        let is_newtype = may_be_newtype && fields.all.len() == 1;
        Self { form: if is_newtype { Form::Newtype } else { Form::Array }, ..fields }
    }

    fn new(form: Form, all: impl Iterator<Item = (&'static str, TypeId)>) -> Self {
        let field = |(index, (name, kind))| Field { index, name, kind, is_saved: true };
        Self { form, all: all.enumerate().map(field).collect() }
    }
}

/// One field of a struct, a tuple, an array or a variant.
pub(super) fn field_at(whole: &dyn PartialReflect, index: usize) -> Option<&dyn PartialReflect> {
    match whole.reflect_ref() {
        ReflectRef::Struct(own) => own.field_at(index),
        ReflectRef::TupleStruct(own) => own.field(index),
        ReflectRef::Tuple(own) => own.field(index),
        ReflectRef::Array(own) => own.get(index),
        ReflectRef::Enum(own) => own.field_at(index),
        _ => None,
    }
}
