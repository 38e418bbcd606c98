//! One resource that is saved, and its place in its file.

use std::any::TypeId;

use bevy::{
    ecs::change_detection::Tick,
    prelude::*,
    reflect::{ReflectMut, TypeRegistration, TypeRegistry},
};
use toml::{Table, Value};

use super::{
    decode::Decoder,
    encode::Encoder,
    merge::{Merger, Versions},
    names::Names,
    shape::{field_at, is_same},
};
use crate::ecs::{edit_resource, reflect_resource, resource_ticks};

pub(super) struct Group {
    pub(super) resource: TypeId,
    pub(super) names: Names,
    /// Its value when it was last loaded or saved.
    saved: Value,
    /// Its value when it was last seen, which outlasts the resource's removal.
    latest: Value,
    /// Whether a field goes into the file only once it has changed. The others then go on following
    /// their defaults, which may depend on the machine.
    pub(super) is_sparse: bool,
}

impl Group {
    /// Gives the resource the values that `file` has for it, and inserts it if the game has not.
    pub(super) fn load(
        world: &mut World,
        types: &TypeRegistry,
        registration: &TypeRegistration,
        names: Names,
        file: &Table,
        decoder: &mut Decoder<'_>,
    ) -> Result<Self, &'static str> {
        let resource = registration.type_id();
        let default =
            registration.data::<ReflectDefault>().ok_or("it needs `#[reflect(Default)]`")?;
        if reflect_resource(world, types, resource).is_none() {
            let component = registration.data::<ReflectComponent>().ok_or("it is no resource")?;
            component.insert(
                &mut world.spawn_empty(),
                default.default().as_partial_reflect(),
                types,
            );
        }
        let base = reflect_resource(world, types, resource).map(PartialReflect::as_partial_reflect);
        let in_file = file.get(&names.section).and_then(|section| match &names.key {
            Some(key) if section.is_table() => section.get(key),
            _ => Some(section),
        });
        if let Some(read) =
            in_file.and_then(|own| decoder.entry(&names.section, own, resource, base))
        {
            edit_resource(world, types, resource, &mut |own| {
                assign(own.as_partial_reflect_mut(), &*read, types)
            })?;
        }
        let saved = encoded(world, types, resource).ok_or("it cannot be serialized")?;
        Ok(Self { resource, names, latest: saved.clone(), saved, is_sparse: false })
    }

    pub(super) fn has_changed(&self, world: &World, since: Tick, now: Tick) -> bool {
        resource_ticks(world, self.resource).is_some_and(|own| own.is_changed(since, now))
    }

    /// Looks at the resource if the game has written to it, and says whether its value is new.
    pub(super) fn note_value(&mut self, world: &World, types: &TypeRegistry) -> bool {
        let is_written =
            self.has_changed(world, world.last_change_tick(), world.read_change_tick());
        let now = is_written.then(|| encoded(world, types, self.resource)).flatten();
        now.filter(|now| !is_same(now, &self.latest)).map(|now| self.latest = now).is_some()
    }

    pub(super) fn is_saved(&self) -> bool {
        is_same(&self.saved, &self.latest)
    }

    pub(super) fn mark_as_saved(&mut self) {
        self.saved = self.latest.clone();
    }

    /// Puts the group's changes into `file`. Other groups may share its section.
    pub(super) fn merge_into(&self, file: &mut Table, types: &TypeRegistry) {
        let merged = |in_file: Option<&Value>| match in_file {
            Some(in_file) => {
                let versions = Versions { in_file, before: &self.saved, now: &self.latest };
                Merger(types).merge(versions, Some(self.resource))
            }
            None => self.latest.clone(),
        };
        let section = file.remove(&self.names.section);
        let section = match (&self.names.key, section) {
            (None, None) if self.is_sparse && self.is_saved() => return,
            (None, section) if self.is_sparse => {
                let mut all = merged(section.as_ref());
                let is_kept = |key: &str| {
                    section.as_ref().is_some_and(|own| own.get(key).is_some())
                        || self.saved.get(key) != self.latest.get(key)
                };
                all.as_table_mut().into_iter().for_each(|own| own.retain(|key, _| is_kept(key)));
                all
            }
            (None, section) => merged(section.as_ref()),
            (Some(key), Some(Value::Table(mut section))) => {
                section.insert(key.clone(), merged(section.get(key)));
                section.into()
            }
            (Some(key), bare) => Table::from_iter([(key.clone(), merged(bare.as_ref()))]).into(),
        };
        file.insert(self.names.section.clone(), section);
    }
}

fn encoded(world: &World, types: &TypeRegistry, resource: TypeId) -> Option<Value> {
    Encoder(types).encode(reflect_resource(world, types, resource)?.as_partial_reflect(), resource)
}

/// Makes `target` equal to `new`. A struct is set field by field, so that what reflection ignores
/// in it stays.
fn assign(target: &mut dyn PartialReflect, new: &dyn PartialReflect, types: &TypeRegistry) {
    for (index, new) in (0..).map_while(|index| Some((index, field_at(new, index)?))) {
        let field = match target.reflect_mut() {
            ReflectMut::Struct(own) => own.field_at_mut(index),
            ReflectMut::TupleStruct(own) => own.field_mut(index),
            ReflectMut::Tuple(own) => own.field_mut(index),
            ReflectMut::Array(own) => own.get_mut(index),
            _ => break,
        };
        field.into_iter().for_each(|field| assign(field, new, types));
    }
    // `try_apply` alone would leave the end of a longer list in place.
    let whole = target.get_represented_type_info().and_then(|own| {
        types.get_type_data::<bevy::reflect::ReflectFromReflect>(own.type_id())?.from_reflect(new)
    });
    match target.reflect_mut() {
        ReflectMut::Struct(_) | ReflectMut::TupleStruct(_) => return,
        ReflectMut::Tuple(_) | ReflectMut::Array(_) => return,
        ReflectMut::List(own) => _ = own.drain(),
        _ => {}
    }
    match whole.zip(target.try_as_reflect_mut()) {
        Some((whole, target)) => _ = target.set(whole),
        None => _ = target.try_apply(new),
    }
}
