//! Reads a setting from TOML, one value at a time, so that a wrong value costs no other.

use std::any::TypeId;

use bevy::{
    prelude::*,
    reflect::{
        ReflectFromReflect, TypeInfo, TypeRegistration, TypeRegistry,
        array::DynamicArray,
        enums::{DynamicEnum, DynamicVariant, VariantInfo},
        list::DynamicList,
        map::DynamicMap,
        serde::{ReflectDeserializeWithRegistry, TypedReflectDeserializer},
        set::DynamicSet,
        structs::DynamicStruct,
        tuple::DynamicTuple,
        tuple_struct::DynamicTupleStruct,
    },
};
use serde::de::DeserializeSeed;
use toml::{Table, Value};

use super::{
    encode::Encoder,
    shape::{Field, Fields, Form, Shape, field_at, only_entry, wrap_ron, wrapped_ron},
};
use crate::router::syntax;

type Decoded = Box<dyn PartialReflect>;

/// The value that a setting had before the file was read. It fills in what the file lacks.
type Base<'a> = Option<&'a dyn PartialReflect>;

pub(super) struct Decoder<'a> {
    types: &'a TypeRegistry,
    /// The keys that lead to the value that is being read.
    path: Vec<String>,
    /// A message for each value that did not fit its type.
    pub(super) misfits: Vec<String>,
}

impl<'a> Decoder<'a> {
    pub(super) fn new(types: &'a TypeRegistry) -> Self {
        Self { types, path: Vec::new(), misfits: Vec::new() }
    }

    /// Reads the value under `key` as a `kind`. If it does not fit, that is noted in `misfits`.
    pub(super) fn entry(
        &mut self,
        key: &str,
        value: &Value,
        kind: TypeId,
        base: Base<'_>,
    ) -> Option<Decoded> {
        self.path.push(key.to_owned());
        let decoded = self.decode(value, kind, base);
        if decoded.is_none() {
            let own = self.types.get_type_info(kind).map(|own| own.type_path_table().short_path());
            let (path, own) = (self.path.join("."), own.unwrap_or("value of its type"));
            self.misfits.push(format!("`{path}` is {value}, which is no `{own}`"));
        }
        self.path.pop();
        decoded
    }

    pub(super) fn decode(
        &mut self,
        value: &Value,
        kind: TypeId,
        base: Base<'_>,
    ) -> Option<Decoded> {
        let own = self.types.get(kind)?;
        if let Some(whole) = self.by_ron(value, own).or_else(|| self.by_serde(value, own, base)) {
            return Some(whole);
        }
        let parts: Decoded = match Shape::of(own) {
            Shape::Fields(fields) => return self.fields(Some(value), own, None, &fields, base),
            Shape::Optional(inner) => {
                let is_empty = value.as_table().is_some_and(Table::is_empty);
                match self.decode(value, inner, base.and_then(|base| field_at(base, 0))) {
                    Some(some) if !(is_empty && cfg!(bevy_0_20)) => {
                        Box::new(DynamicEnum::new("Some", DynamicTuple::from_iter([some])))
                    }
                    // Bevy 0.20 writes `None` as an empty table.
                    _ if is_empty => Box::new(DynamicEnum::new("None", ())),
                    _ => return None,
                }
            }
            Shape::Enum(all) => {
                let (name, data) = match value.as_str() {
                    Some(name) => (name, None),
                    None => only_entry(value).map(|(name, data)| (name, Some(data)))?,
                };
                let is_same_variant = |base: &&dyn PartialReflect| {
                    base.reflect_ref().as_enum().is_ok_and(|base| base.variant_name() == name)
                };
                return self.variant(data, own, all.variant(name)?, base.filter(is_same_variant));
            }
            Shape::Entries(kind) => {
                let numbered = value.as_array()?.iter().enumerate();
                let all =
                    numbered.filter_map(|(at, own)| self.entry(&at.to_string(), own, kind, None));
                if matches!(own.type_info(), TypeInfo::List(_)) {
                    Box::new(DynamicList::from_iter(all))
                } else {
                    let mut set = concrete(Box::new(DynamicSet::default()), own)?;
                    for entry in all {
                        check_key(&*set, &*entry)?;
                        set.reflect_mut().as_set().ok()?.insert_boxed(entry);
                    }
                    return Some(set);
                }
            }
            Shape::Map { key: key_kind, value: kind } => {
                let mut map = concrete(Box::new(DynamicMap::default()), own)?;
                for (name, value) in value.as_table().filter(|_| wrapped_ron(value).is_none())? {
                    if let Some(key) = self.key(name, key_kind)
                        && let base =
                            base.and_then(|own| own.reflect_ref().as_map().ok()?.get(&*key))
                        && let Some(value) =
                            self.entry(name, value, kind, base).or_else(|| self.copy(base?, kind))
                    {
                        check_key(&*map, &*key)?;
                        map.reflect_mut().as_map().ok()?.insert_boxed(key, value);
                    }
                }
                return Some(map);
            }
            Shape::Opaque => return None,
        };
        concrete(parts, own)
    }

    /// Reads what [`Encoder::key`] wrote.
    fn key(&mut self, text: &str, kind: TypeId) -> Option<Decoded> {
        let forms = [Value::from(text), wrap_ron(text.to_owned())];
        let types = self.types;
        forms.iter().find_map(|form| {
            let key = self.decode(form, kind, None)?;
            (Encoder(types).key(&*key, kind)? == text).then_some(key)
        })
    }

    fn variant(
        &mut self,
        data: Option<&Value>,
        own: &TypeRegistration,
        variant: &VariantInfo,
        base: Base<'_>,
    ) -> Option<Decoded> {
        match Fields::of_variant(variant) {
            Some(fields) => self.fields(data, own, Some(variant.name()), &fields, base),
            None => concrete(Box::new(DynamicEnum::new(variant.name(), ())), own),
        }
    }

    /// Reads a struct, a tuple, an array or a variant. With no `value`, every field is missing.
    fn fields(
        &mut self,
        value: Option<&Value>,
        own: &TypeRegistration,
        variant: Option<&str>,
        fields: &Fields,
        base: Base<'_>,
    ) -> Option<Decoded> {
        let base_of = |field: &Field| field_at(base?, field.index);
        let mut read: Vec<Option<Decoded>> = fields.all.iter().map(|_| None).collect();
        for (at, field) in fields.saved().enumerate() {
            let Some(value) = value else { break };
            let (key, saved) = match fields.form {
                Form::Newtype => {
                    let whole = self.decode(value, field.kind, base_of(field));
                    // An update may have dropped the fields after the first.
                    let mut first =
                        || self.decode(value.as_array()?.first()?, field.kind, base_of(field));
                    read[0] = Some(whole.or_else(&mut first)?);
                    break;
                }
                // An update may have added fields to a newtype.
                Form::Array
                    if !value.is_array()
                        && (variant.is_some() || own.type_info().as_tuple_struct().is_ok()) =>
                {
                    read[field.index] = Some(self.decode(value, field.kind, base_of(field))?);
                    break;
                }
                Form::Array => (at.to_string(), value.as_array()?.get(at)),
                Form::Table if wrapped_ron(value).is_some() => return None,
                Form::Table => (field.name.to_owned(), value.as_table()?.get(field.name)),
            };
            read[field.index] =
                saved.and_then(|saved| self.entry(&key, saved, field.kind, base_of(field)));
        }
        for (field, read) in fields.all.iter().zip(&mut read).filter(|(_, read)| read.is_none()) {
            *read = base_of(field).and_then(|base| self.copy(base, field.kind));
        }
        // The type may have defaults of its own for the fields that are still missing.
        if fields.form == Form::Table && own.contains::<ReflectFromReflect>() {
            let copy =
                |(field, read): (&Field, &Option<Decoded>)| self.copy(read.as_deref()?, field.kind);
            let known = fields.all.iter().zip(&read).map(copy).collect();
            if let Some(whole) = assemble(own, variant, fields, known) {
                return Some(whole);
            }
        }
        for (field, read) in fields.all.iter().zip(&mut read).filter(|(_, read)| read.is_none()) {
            *read = Some(self.blank(field.kind)?);
        }
        assemble(own, variant, fields, read)
    }

    /// The value of a field that neither the file nor any default has: its type's own default, or
    /// else the emptiest value of that type.
    fn blank(&mut self, kind: TypeId) -> Option<Decoded> {
        let own = self.types.get(kind)?;
        if let Some(default) = own.data::<ReflectDefault>() {
            return Some(default.default().into_partial_reflect());
        }
        match Shape::of(own) {
            Shape::Fields(fields) => self.fields(None, own, None, &fields, None),
            Shape::Optional(_) => concrete(Box::new(DynamicEnum::new("None", ())), own),
            Shape::Enum(all) => {
                all.iter().find_map(|variant| self.variant(None, own, variant, None))
            }
            Shape::Entries(_) => self.decode(&Value::Array(Vec::new()), kind, None),
            Shape::Map { .. } => self.decode(&Value::Table(Table::new()), kind, None),
            // A number that cannot be zero has no default.
            Shape::Opaque => self.decode(&Value::Integer(1), kind, None),
        }
    }

    fn copy(&mut self, value: &dyn PartialReflect, kind: TypeId) -> Option<Decoded> {
        let own = self.types.get(kind)?;
        match (own.data::<ReflectFromReflect>(), Shape::of(own)) {
            (Some(from), _) => Some(from.from_reflect(value)?.into_partial_reflect()),
            (None, Shape::Fields(fields)) => self.fields(None, own, None, &fields, Some(value)),
            (None, _) => self.decode(&Encoder(self.types).encode(value, kind)?, kind, None),
        }
    }

    fn by_ron(&self, value: &Value, own: &TypeRegistration) -> Option<Decoded> {
        let text = wrapped_ron(value)?;
        // ron itself reads no numbers this wide.
        if own.type_info().is::<u128>() {
            return Some(Box::new(text.parse::<u128>().ok()?));
        } else if own.type_info().is::<i128>() {
            return Some(Box::new(text.parse::<i128>().ok()?));
        }
        // A newtype's RON is that of the value inside it, which is read when its turn comes.
        if matches!(Shape::of(own), Shape::Fields(Fields { form: Form::Newtype, .. })) {
            return None;
        }
        let seed = TypedReflectDeserializer::new(own, self.types);
        concrete(syntax::reader().from_str_seed(text, seed).ok()?, own)
    }

    /// Reads a value through its type's own `Deserialize`, if it has one.
    fn by_serde(
        &mut self,
        value: &Value,
        own: &TypeRegistration,
        base: Base<'_>,
    ) -> Option<Decoded> {
        let has_serde = own.contains::<ReflectDeserialize>()
            || own.contains::<ReflectDeserializeWithRegistry>();
        if !has_serde || has_wrapped_ron(value) {
            return None;
        }
        let types = self.types;
        let read = |value: &Value| {
            TypedReflectDeserializer::new(own, types).deserialize(value.clone()).ok()
        };
        read(value).or_else(|| match value {
            // An update may have made a fraction into a whole number.
            &Value::Float(number) if number == number as i64 as f64 => {
                read(&(number as i64).into())
            }
            // Serde's names may differ from reflection's, and then only serde can read the parts.
            Value::Table(saved) => {
                let mut sound = self.template(value, own, base)?;
                let refused =
                    overlay(&mut sound, &mut Vec::new(), saved, &|tried| read(tried).is_some());
                let path = self.path.join(".");
                self.misfits.extend(
                    refused.iter().map(|key| format!("`{path}.{key}` does not fit its type")),
                );
                read(&sound)
            }
            _ => None,
        })
    }

    /// A sound value of the type `own` as serde writes it, in the variant that `saved` has. It is
    /// `None` if serde's names are those of reflection, which reads the parts better.
    fn template(&mut self, saved: &Value, own: &TypeRegistration, base: Base<'_>) -> Option<Value> {
        let (kind, encoder) = (own.type_id(), Encoder(self.types));
        let blanks: Vec<Decoded> = match Shape::of(own) {
            Shape::Enum(all) => {
                all.iter().filter_map(|variant| self.variant(None, own, variant, None)).collect()
            }
            Shape::Fields(Fields { form: Form::Table, .. }) => {
                self.blank(kind).into_iter().collect()
            }
            _ => return None,
        };
        let is_same_variant = |written: &Value| {
            let keys = written.as_table().into_iter().flat_map(Table::iter);
            // A variant is named by its one key, or by the text under a tag.
            let mut names = keys.map(|(key, own)| (saved.get(key), own));
            own.type_info().as_enum().is_err()
                || names.any(|(saved, own)| {
                    saved.is_some_and(|saved| {
                        saved == own && own.is_str()
                            || only_entry(written).is_some() && !own.is_str()
                    })
                })
        };
        let candidates = base.into_iter().chain(blanks.iter().map(|own| &**own));
        let mut written =
            candidates.filter_map(|value| Some((value, encoder.through_serde(value)?)));
        let (value, written) = written.find(|(_, written)| is_same_variant(written))?;
        let by_reflection = encoder.by_parts(value, own)?;
        has_other_keys(&written, &by_reflection).then_some(written)
    }
}

/// Whether `one` has a key, at any depth of tables, that `other` lacks.
fn has_other_keys(one: &Value, other: &Value) -> bool {
    let mut entries = one.as_table().into_iter().flatten();
    entries.any(|(key, own)| other.get(key).is_none_or(|other| has_other_keys(own, other)))
}

/// Puts each value of `saved` into `whole`, under `path`, unless `whole` is then no longer sound.
/// Returns the keys of the values that were refused.
fn overlay<'a>(
    whole: &mut Value,
    path: &mut Vec<&'a str>,
    saved: &'a Table,
    is_sound: &dyn Fn(&Value) -> bool,
) -> Vec<String> {
    let mut refused = Vec::new();
    for (key, value) in saved {
        let mut tried = whole.clone();
        let parent = path.iter().try_fold(&mut tried, |own, key| own.get_mut(key));
        let old = parent
            .and_then(Value::as_table_mut)
            .and_then(|own| own.insert(key.clone(), value.clone()));
        path.push(key);
        match (value, old) {
            _ if is_sound(&tried) => *whole = tried,
            (Value::Table(parts), Some(Value::Table(_))) => {
                refused.extend(overlay(whole, path, parts, is_sound))
            }
            _ => refused.push(path.join(".")),
        }
        path.pop();
    }
    refused
}

/// Fails where Bevy would panic: its dynamic sets and maps need keys with a reflected hash.
fn check_key(container: &dyn PartialReflect, key: &dyn PartialReflect) -> Option<()> {
    (!container.is_dynamic() || key.reflect_hash().is_some()).then_some(())
}

fn has_wrapped_ron(value: &Value) -> bool {
    match value {
        Value::Array(all) => all.iter().any(has_wrapped_ron),
        Value::Table(all) => wrapped_ron(value).is_some() || all.values().any(has_wrapped_ron),
        _ => false,
    }
}

/// Puts fields together as the type `own`, or as one of its variants.
fn assemble(
    own: &TypeRegistration,
    variant: Option<&str>,
    fields: &Fields,
    values: Vec<Option<Decoded>>,
) -> Option<Decoded> {
    let whole: Decoded = if fields.form == Form::Table {
        let named = fields.all.iter().zip(values);
        let named: DynamicStruct =
            named.filter_map(|(own, value)| Some((own.name, value?))).collect();
        match variant {
            Some(name) => Box::new(DynamicEnum::new(name, DynamicVariant::Struct(named))),
            None => Box::new(named),
        }
    } else {
        let values = values.into_iter().flatten();
        match (variant, own.type_info()) {
            (Some(name), _) => Box::new(DynamicEnum::new(name, DynamicTuple::from_iter(values))),
            (_, TypeInfo::Array(_)) => Box::new(DynamicArray::from_iter(values)),
            (_, TypeInfo::Tuple(_)) => Box::new(DynamicTuple::from_iter(values)),
            _ => Box::new(DynamicTupleStruct::from_iter(values)),
        }
    };
    concrete(whole, own)
}

/// Turns Bevy's dynamic stand-in for a value into the real type, where that type allows it. This
/// fails if a field is missing, on which Bevy's `apply` would panic.
fn concrete(value: Decoded, own: &TypeRegistration) -> Option<Decoded> {
    match own.data::<ReflectFromReflect>() {
        Some(from) => Some(from.from_reflect(&*value)?.into_partial_reflect()),
        None => Some(value),
    }
}
