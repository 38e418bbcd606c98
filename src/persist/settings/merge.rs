//! Puts a setting's changes into what its file holds.
//!
//! Whatever this version of the game has not changed stays as the file has it. That keeps a newer
//! version's keys and values, which this one cannot read.

use std::any::TypeId;

use bevy::reflect::TypeRegistry;
use toml::{Table, Value};

use super::{
    decode::Decoder,
    encode::Encoder,
    shape::{Fields, Form, Shape, is_same, only_entry, wrapped_ron},
};

/// Three versions of one value.
#[derive(Clone, Copy)]
pub(super) struct Versions<'a> {
    pub(super) in_file: &'a Value,
    /// What the game had when it last loaded or saved.
    pub(super) before: &'a Value,
    pub(super) now: &'a Value,
}

impl<'a> Versions<'a> {
    /// The versions of one part of the value, if all three have it.
    fn part(self, of: impl Fn(&'a Value) -> Option<&'a Value>) -> Option<Self> {
        Some(Self { in_file: of(self.in_file)?, before: of(self.before)?, now: of(self.now)? })
    }
}

#[derive(Clone, Copy)]
pub(super) struct Merger<'a>(pub(super) &'a TypeRegistry);

impl Merger<'_> {
    /// What the file should hold for a value of the type `kind`.
    pub(super) fn merge(self, versions: Versions<'_>, kind: Option<TypeId>) -> Value {
        if is_same(versions.before, versions.now) {
            return versions.in_file.clone();
        }
        kind.and_then(|kind| self.by_parts(versions, kind)).unwrap_or_else(|| versions.now.clone())
    }

    /// Merges the parts of a value. It is `None` if the three do not have the same parts.
    fn by_parts(self, versions: Versions<'_>, kind: TypeId) -> Option<Value> {
        versions.part(|own| wrapped_ron(own).is_none().then_some(own))?;
        match Shape::of(self.0.get(kind)?) {
            Shape::Fields(fields) => self.fields(versions, &fields),
            Shape::Optional(inner) => self.by_parts(versions, inner),
            Shape::Enum(all) => {
                let (name, _) = only_entry(versions.now)?;
                let data =
                    versions.part(|own| own.get(name).filter(|_| only_entry(own).is_some()))?;
                let merged = self.fields(data, &Fields::of_variant(all.variant(name)?)?)?;
                Some(Table::from_iter([(name.to_owned(), merged)]).into())
            }
            Shape::Entries(kind) => self.entries(versions, kind),
            Shape::Map { value, .. } => self.table(versions, &|_| Some(value)),
            Shape::Opaque => None,
        }
    }

    fn fields(self, versions: Versions<'_>, fields: &Fields) -> Option<Value> {
        match fields.form {
            Form::Newtype => Some(self.merge(versions, Some(fields.all[0].kind))),
            Form::Table => {
                self.table(versions, &|key| Some(fields.saved().find(|own| own.name == key)?.kind))
            }
            Form::Array => {
                let (in_file, now) = (versions.in_file.as_array()?, versions.now.as_array()?);
                let merged = now.iter().enumerate().map(|(at, now)| {
                    let kind = fields.saved().nth(at).map(|field| field.kind);
                    versions
                        .part(|own| own.get(at))
                        .map_or(now.clone(), |own| self.merge(own, kind))
                });
                Some(Value::Array(merged.chain(in_file.iter().skip(now.len()).cloned()).collect()))
            }
        }
    }

    fn table(
        self,
        versions: Versions<'_>,
        kind_of: &dyn Fn(&str) -> Option<TypeId>,
    ) -> Option<Value> {
        let (before, now) = (versions.before.as_table()?, versions.now.as_table()?);
        let mut merged = versions.in_file.as_table()?.clone();
        merged.retain(|key, _| now.contains_key(key) || !before.contains_key(key));
        for (key, now) in now {
            let part = versions.part(|own| own.get(key));
            merged
                .insert(key.clone(), part.map_or(now.clone(), |own| self.merge(own, kind_of(key))));
        }
        Some(Value::Table(merged))
    }

    /// Merges a list. An entry of the file is known again by its value, wherever it has moved to.
    /// One that has been edited is known by its place, if the list has kept its length.
    fn entries(self, versions: Versions<'_>, kind: TypeId) -> Option<Value> {
        let now = versions.now.as_array()?;
        // Each entry that the game can read, as the file has it and as the game would write it.
        let (mut known, mut unreadable) = (Vec::new(), Vec::new());
        for entry in versions.in_file.as_array()? {
            let read = Decoder::new(self.0).decode(entry, kind, None);
            match read.and_then(|read| Encoder(self.0).encode(&*read, kind)) {
                Some(before) => known.push(Some((entry, before))),
                None => unreadable.push(entry.clone()),
            }
        }
        let mut take_same =
            |now: &Value| known.iter_mut().find_map(|own| own.take_if(|(_, before)| before == now));
        let same: Vec<_> = now.iter().map(&mut take_same).collect();
        let merged = now.iter().zip(same).enumerate().map(|(at, (own, same))| {
            match same.or_else(|| known.get(at).filter(|_| known.len() == now.len())?.clone()) {
                Some((in_file, before)) => {
                    self.merge(Versions { in_file, before: &before, now: own }, Some(kind))
                }
                None => own.clone(),
            }
        });
        Some(Value::Array(merged.chain(unreadable).collect()))
    }
}
