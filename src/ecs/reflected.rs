//! Reads and edits a resource whose type is known only through reflection.

use std::any::TypeId;

use bevy::{
    prelude::*,
    reflect::{ReflectFromReflect, TypeRegistry},
};

pub(crate) fn reflect_resource<'w>(
    world: &'w World,
    types: &TypeRegistry,
    resource: TypeId,
) -> Option<&'w dyn Reflect> {
    let entity = world.resource_entities().get(world.components().get_id(resource)?)?;
    types.get_type_data::<ReflectComponent>(resource)?.reflect(world.get_entity(entity).ok()?)
}

/// Runs `edit` on a resource. An immutable one is replaced with an edited copy, since Bevy panics
/// if that is borrowed mutably.
pub(crate) fn edit_resource(
    world: &mut World,
    types: &TypeRegistry,
    resource: TypeId,
    edit: &mut dyn FnMut(&mut dyn Reflect),
) -> Result<(), &'static str> {
    const MISSING: &str = "the game has no such resource";
    let id = world.components().get_id(resource).ok_or(MISSING)?;
    let entity = world.resource_entities().get(id).ok_or(MISSING)?;
    let component = types.get_type_data::<ReflectComponent>(resource).ok_or(MISSING)?;
    if world.components().get_info(id).is_some_and(|own| own.mutable()) {
        let entity = world.get_entity_mut(entity).map_err(|_| MISSING)?;
        edit(component.reflect_mut(entity.into_mutable()).ok_or(MISSING)?.into_inner());
        return Ok(());
    }
    let old = reflect_resource(world, types, resource).ok_or(MISSING)?;
    let rebuilt = || types.get_type_data::<ReflectFromReflect>(resource)?.from_reflect(old);
    let mut copy =
        old.reflect_clone().ok().or_else(rebuilt).ok_or("it is immutable, and cannot be copied")?;
    edit(&mut *copy);
    component.insert(&mut world.entity_mut(entity), copy.as_partial_reflect(), types);
    Ok(())
}
