//! Reads and edits a resource or a component whose type is known only through reflection.

use std::any::TypeId;

use bevy::{
    prelude::*,
    reflect::{ReflectFromReflect, TypeRegistry},
};

/// The entity that has a resource, while the game has that.
pub(crate) fn resource_holder(world: &World, resource: TypeId) -> Option<Entity> {
    let id = world.components().get_id(resource)?;
    let entity = world.resource_entities().get(id)?;
    world.get_entity(entity).ok()?.contains_id(id).then_some(entity)
}

#[cfg(feature = "settings")]
pub(crate) fn reflect_resource<'w>(
    world: &'w World,
    types: &TypeRegistry,
    resource: TypeId,
) -> Option<&'w dyn Reflect> {
    let entity = world.entity(resource_holder(world, resource)?);
    types.get_type_data::<ReflectComponent>(resource)?.reflect(entity)
}

#[cfg(feature = "settings")]
pub(crate) fn edit_resource(
    world: &mut World,
    types: &TypeRegistry,
    resource: TypeId,
    edit: &mut dyn FnMut(&mut dyn Reflect),
) -> Result<(), &'static str> {
    let entity = resource_holder(world, resource).ok_or("the game has no such resource")?;
    edit_component(world, types, entity, resource, edit)
}

/// Runs `edit` on a component. An immutable one is replaced with an edited copy, since Bevy panics
/// if that is borrowed mutably.
pub(crate) fn edit_component(
    world: &mut World,
    types: &TypeRegistry,
    entity: Entity,
    component: TypeId,
    edit: &mut dyn FnMut(&mut dyn Reflect),
) -> Result<(), &'static str> {
    const MISSING: &str = "the game has no such value now";
    let id = world.components().get_id(component).ok_or(MISSING)?;
    let access = types.get_type_data::<ReflectComponent>(component).ok_or(MISSING)?;
    if world.components().get_info(id).is_some_and(|own| own.mutable()) {
        let entity = world.get_entity_mut(entity).map_err(|_| MISSING)?;
        edit(access.reflect_mut(entity.into_mutable()).ok_or(MISSING)?.into_inner());
        return Ok(());
    }
    let old = world.get_entity(entity).ok().and_then(|own| access.reflect(own)).ok_or(MISSING)?;
    let rebuilt = || types.get_type_data::<ReflectFromReflect>(component)?.from_reflect(old);
    let mut copy =
        old.reflect_clone().ok().or_else(rebuilt).ok_or("it is immutable, and cannot be copied")?;
    edit(&mut *copy);
    access.insert(&mut world.entity_mut(entity), copy.as_partial_reflect(), types);
    Ok(())
}
