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
            Shape::Map { value, .. } => {
                let mut merged = self.table(versions, &|_| Some(value))?;
                // An entry that this game has left alone may have been deleted by another copy.
                let Versions { in_file, before, now } = versions;
                merged
                    .as_table_mut()?
                    .retain(|key, _| in_file.get(key).is_some() || before.get(key) != now.get(key));
                Some(merged)
            }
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
        let (mut before, mut now) =
            (versions.before.as_array()?.clone(), versions.now.as_array()?.clone());
        let take = |all: &mut Vec<Value>, entry: &Value| {
            Some(all.remove(all.iter().position(|own| is_same(own, entry))?))
        };
        // Each entry that the game has had, as the file has it and as the game would write it. The
        // others are unreadable, or were added by another copy of the game.
        let (mut known, mut foreign) = (Vec::new(), Vec::new());
        for entry in versions.in_file.as_array()? {
            let read = Decoder::new(self.0).decode(entry, kind, None);
            let read = read.and_then(|read| Encoder(self.0).encode(&*read, kind));
            match read.as_ref().and_then(|read| take(&mut before, read)) {
                Some(before) => known.push(Some((entry, before))),
                // Both copies may have added the same.
                None if read.is_some_and(|read| now.contains(&read)) => {}
                None => foreign.push(entry.clone()),
            }
        }
        // What is left was in the game's list and is not in the file: another copy has removed it.
        before.iter().for_each(|removed| _ = take(&mut now, removed));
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
        Some(Value::Array(merged.chain(foreign).collect()))
    }
}
