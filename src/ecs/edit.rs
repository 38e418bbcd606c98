//! Changing entities that may be gone. Any of the game's observers can despawn one at any time.

use std::any::TypeId;

use bevy::{ecs::component::Mutable, prelude::*};

use super::{lookup::Lookup, plain::Later};

/// Edits that do nothing to an entity that is gone. Through `Commands` they are queued, and cost
/// less to compile than Bevy's own.
pub(crate) trait Edit {
    fn try_insert(&mut self, entity: Entity, bundle: impl Bundle);

    fn try_remove<C: Component>(&mut self, entity: Entity);
}

impl Edit for World {
    fn try_insert(&mut self, entity: Entity, bundle: impl Bundle) {
        if let Ok(mut entity) = self.get_entity_mut(entity) {
            entity.insert(bundle);
        }
    }

    fn try_remove<C: Component>(&mut self, entity: Entity) {
        remove_type(self, entity, TypeId::of::<C>());
    }
}

impl Edit for Commands<'_, '_> {
    fn try_insert(&mut self, entity: Entity, bundle: impl Bundle) {
        self.later(move |world| world.try_insert(entity, bundle));
    }

    fn try_remove<C: Component>(&mut self, entity: Entity) {
        remove_type_later(self, entity, TypeId::of::<C>());
    }
}

fn remove_type(world: &mut World, entity: Entity, component: TypeId) {
    if let Some(id) = world.components().get_id(component)
        && let Ok(mut entity) = world.get_entity_mut(entity)
        && entity.contains_id(id)
    {
        entity.remove_by_id(id);
    }
}

fn remove_type_later(commands: &mut Commands<'_, '_>, entity: Entity, component: TypeId) {
    commands.later(move |world| remove_type(world, entity, component));
}

/// Edits that mark nothing as changed if all is as wanted already.
pub(crate) trait Set {
    /// Gives a new value to a component that `entity` has.
    fn set<C: Component<Mutability = Mutable> + PartialEq>(&mut self, entity: Entity, wanted: C);

    /// Gives a new value to one field of the `Node` of `entity`.
    fn set_in_node<T: PartialEq>(
        &mut self,
        entity: Entity,
        field: fn(&mut Node) -> &mut T,
        wanted: T,
    );

    /// Inserts `component`, unless `entity` has one of its type.
    fn insert_if_new<C: Component>(&mut self, entity: Entity, component: C);
}

impl Set for World {
    fn set<C: Component<Mutability = Mutable> + PartialEq>(&mut self, entity: Entity, wanted: C) {
        if let Some(mut own) = self.get_mut::<C>(entity) {
            own.set_if_neq(wanted);
        }
    }

    fn set_in_node<T: PartialEq>(
        &mut self,
        entity: Entity,
        field: fn(&mut Node) -> &mut T,
        wanted: T,
    ) {
        if let Some(node) = self.get_mut::<Node>(entity) {
            node.map_unchanged(field).set_if_neq(wanted);
        }
    }

    fn insert_if_new<C: Component>(&mut self, entity: Entity, component: C) {
        if !self.has::<C>(entity) {
            self.try_insert(entity, component);
        }
    }
}

/// Inserts or removes a marker, and touches nothing if it is as wanted already.
pub(crate) fn mark<M: Component + Default>(world: &mut World, entity: Entity, wanted: bool) {
    if wanted {
        world.insert_if_new(entity, M::default());
    } else {
        world.try_remove::<M>(entity);
    }
}
