//! Turns a setting into TOML.

use std::{
    any::TypeId,
    sync::{Mutex, PoisonError},
};

use bevy::{
    prelude::*,
    reflect::{
        ReflectRef, TypeRegistration, TypeRegistry,
        serde::{ReflectSerializeWithRegistry, TypedReflectDeserializer, TypedReflectSerializer},
    },
};
use serde::de::DeserializeSeed;
use toml::{Table, Value};

use super::shape::{Field, Fields, Form, Shape, field_at, wrap_ron, wrapped_ron};
use crate::router::syntax;

#[derive(Clone, Copy)]
pub(super) struct Encoder<'a>(pub(super) &'a TypeRegistry);

impl Encoder<'_> {
    /// `value`, whose type is `kind`, as TOML. It is `None` if nothing can serialize that type.
    pub(super) fn encode(self, value: &dyn PartialReflect, kind: TypeId) -> Option<Value> {
        let registration = self.0.get(kind)?;
        self.by_serde(value, registration).or_else(|| self.by_parts(value, registration))
    }

    /// `value` as reflection takes it apart.
    pub(super) fn by_parts(
        self,
        value: &dyn PartialReflect,
        registration: &TypeRegistration,
    ) -> Option<Value> {
        match (Shape::of(registration), value.reflect_ref()) {
            (Shape::Fields(fields), _) => self.fields(value, &fields),
            (Shape::Optional(inner), _) => {
                let Some(some) = field_at(value, 0) else { return self.as_ron(value) };
                let written = self.encode(some, inner)?;
                // Wrapped RON would be read as the whole option's, and Bevy 0.20 reads `{}` as
                // `None`.
                let is_unclear = wrapped_ron(&written).is_some()
                    || written.as_table().is_some_and(Table::is_empty);
                is_unclear.then(|| self.as_ron(value)).flatten().or(Some(written))
            }
            (Shape::Enum(all), ReflectRef::Enum(own)) => {
                let name = own.variant_name().to_owned();
                Some(match Fields::of_variant(all.variant(&name)?) {
                    Some(fields) => Table::from_iter([(name, self.fields(value, &fields)?)]).into(),
                    None => Value::String(name),
                })
            }
            (Shape::Entries(kind), ReflectRef::List(own)) => own
                .iter()
                .map(|entry| self.encode(entry, kind))
                .collect::<Option<_>>()
                .map(Value::Array),
            (Shape::Entries(kind), ReflectRef::Set(own)) => {
                let mut all: Vec<Value> =
                    own.iter().map(|entry| self.encode(entry, kind)).collect::<Option<_>>()?;
                // A set's own order differs from run to run.
                all.sort_by_cached_key(Value::to_string);
                Some(Value::Array(all))
            }
            (Shape::Map { key: key_kind, value: kind }, ReflectRef::Map(own)) => {
                let entry =
                    |(key, value)| Some((self.key(key, key_kind)?, self.encode(value, kind)?));
                let table = Value::Table(own.iter().map(entry).collect::<Option<_>>()?);
                // The player's own text may look like wrapped RON.
                if wrapped_ron(&table).is_some() { self.as_ron(value) } else { Some(table) }
            }
            _ => self.as_ron(value),
        }
    }

    /// A map's key. TOML's keys are text, so one that is not is written as RON.
    pub(super) fn key(self, key: &dyn PartialReflect, kind: TypeId) -> Option<String> {
        let is_optional = matches!(Shape::of(self.0.get(kind)?), Shape::Optional(_));
        match self.encode(key, kind)? {
            Value::String(text) if !is_optional => Some(text),
            _ => self.ron(key),
        }
    }

    fn fields(self, whole: &dyn PartialReflect, fields: &Fields) -> Option<Value> {
        let encode = |field: &Field| self.encode(field_at(whole, field.index)?, field.kind);
        match fields.form {
            Form::Newtype => encode(&fields.all[0]),
            Form::Array => fields.saved().map(encode).collect::<Option<_>>().map(Value::Array),
            Form::Table => {
                let entry = |field: &Field| {
                    let written = encode(field);
                    if written.is_none() {
                        warn_of_unsaved(format!(
                            "{}.{}",
                            whole.reflect_short_type_path(),
                            field.name
                        ));
                    }
                    Some((field.name.to_owned(), written?))
                };
                Some(Value::Table(fields.saved().filter_map(entry).collect()))
            }
        }
    }

    /// What the type's own `Serialize` writes, if it has one and that reads back the same. TOML
    /// drops some values without an error, such as a list with a `None` in it.
    fn by_serde(self, value: &dyn PartialReflect, own: &TypeRegistration) -> Option<Value> {
        if !own.contains::<ReflectSerialize>() && !own.contains::<ReflectSerializeWithRegistry>() {
            return None;
        }
        // TOML leaves out a field that is `None`, which could then not be told from a new field.
        let is_none = |field: &dyn PartialReflect| {
            field.reflect_type_path().starts_with("core::option::Option<")
                && field_at(field, 0).is_none()
        };
        if (0..).map_while(|index| field_at(value, index)).any(is_none) {
            return None;
        }
        let written = self.through_serde(value)?;
        let read = TypedReflectDeserializer::new(own, self.0).deserialize(written.clone()).ok()?;
        let is_same =
            value.reflect_partial_eq(&*read) == Some(true) || self.ron(value) == self.ron(&*read);
        is_same.then_some(written)
    }

    pub(super) fn through_serde(self, value: &dyn PartialReflect) -> Option<Value> {
        Value::try_from(TypedReflectSerializer::new(value, self.0)).ok()
    }

    fn as_ron(self, value: &dyn PartialReflect) -> Option<Value> {
        self.ron(value).map(wrap_ron)
    }

    fn ron(self, value: &dyn PartialReflect) -> Option<String> {
        // ron itself writes no numbers this wide.
        let wide = (value.try_downcast_ref::<u128>().map(u128::to_string))
            .or_else(|| value.try_downcast_ref::<i128>().map(i128::to_string));
        wide.or_else(|| {
            syntax::writer().to_string(&TypedReflectSerializer::new(value, self.0)).ok()
        })
    }
}

/// Warns once for each field.
fn warn_of_unsaved(field: String) {
    static TOLD: Mutex<Vec<String>> = Mutex::new(Vec::new());
    let mut told = TOLD.lock().unwrap_or_else(PoisonError::into_inner);
    if !told.contains(&field) {
        warn!(
            "`{field}` is not saved: register `ReflectSerialize` and `ReflectDeserialize` for its type"
        );
        told.push(field);
    }
}
