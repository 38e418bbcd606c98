//! Finding and changing entities through the world, where a query would cost more to compile.

use bevy::{
    ecs::{
        archetype::Archetype,
        component::{ComponentId, Mutable},
        entity_disabling::DefaultQueryFilters,
    },
    prelude::*,
};

pub(crate) trait Lookup {
    /// Whether `entity` exists and has a `C`.
    fn has<C: Component>(&self, entity: Entity) -> bool;

    /// The entities that `Query<Entity, With<C>>` would give.
    fn all_with<C: Component>(&self) -> Vec<Entity>;

    /// Gives a component that `entity` has a new value, unless it has that value already.
    fn set<C: Component<Mutability = Mutable> + PartialEq>(&mut self, entity: Entity, wanted: C);

    /// Inserts `bundle`, unless `entity` is gone. Any of the game's observers may despawn one.
    fn try_insert(&mut self, entity: Entity, bundle: impl Bundle);

    /// Removes a `B`, unless `entity` is gone.
    fn try_remove<B: Bundle>(&mut self, entity: Entity);
}

impl Lookup for World {
    fn has<C: Component>(&self, entity: Entity) -> bool {
        self.get_entity(entity).is_ok_and(|entity| entity.contains::<C>())
    }

    fn all_with<C: Component>(&self) -> Vec<Entity> {
        all_with_id(self, self.component_id::<C>())
    }

    fn set<C: Component<Mutability = Mutable> + PartialEq>(&mut self, entity: Entity, wanted: C) {
        if let Some(mut own) = self.get_mut::<C>(entity) {
            own.set_if_neq(wanted);
        }
    }

    fn try_insert(&mut self, entity: Entity, bundle: impl Bundle) {
        if let Ok(mut entity) = self.get_entity_mut(entity) {
            entity.insert(bundle);
        }
    }

    fn try_remove<B: Bundle>(&mut self, entity: Entity) {
        if let Ok(mut entity) = self.get_entity_mut(entity) {
            entity.remove::<B>();
        }
    }
}

fn all_with_id(world: &World, component: Option<ComponentId>) -> Vec<Entity> {
    let Some(component) = component else { return Vec::new() };
    let filters = world.get_resource::<DefaultQueryFilters>();
    let is_disabled = |archetype: &Archetype| {
        filters.is_some_and(|filters| filters.disabling_ids().any(|id| archetype.contains(id)))
    };
    let mut all = Vec::new();
    for archetype in world.archetypes().iter() {
        if !archetype.is_empty() && archetype.contains(component) && !is_disabled(archetype) {
            all.extend(archetype.entities().iter().map(|entity| entity.id()));
        }
    }
    all
}
