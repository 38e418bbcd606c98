//! Finding entities through the world, where a query would cost more to compile.
//!
//! Each method here is a thin generic shell over a plain function, which is compiled once.

use std::any::{Any, TypeId};

use bevy::{
    ecs::{
        archetype::{Archetype, ArchetypeEntity, ArchetypeId, ArchetypeRecord},
        change_detection::ComponentTicks,
        entity_disabling::DefaultQueryFilters,
        query::QueryFilter,
        system::SystemParam,
        world::FilteredEntityRef,
    },
    platform::collections::{HashMap, hash_map::Keys},
    prelude::*,
};

pub(crate) trait Lookup {
    /// Whether `entity` exists and has a `C`.
    fn has<C: Component>(&self, entity: Entity) -> bool;

    /// Whether `entity` is one that queries leave out. `has` and `World::get` do see such entities.
    fn is_disabled(&self, entity: Entity) -> bool;

    /// The entities that `Query<Entity, With<C>>` would give.
    fn each_with<C: Component>(&self) -> EachWith<'_>;

    /// The entities of [`Self::each_with`], as a list that leaves the world free to change.
    fn all_with<C: Component>(&self) -> Vec<Entity>;

    /// Runs `work` on each of [`Self::all_with`], and allocates nothing once it has run before.
    fn for_each_with<C: Component>(&mut self, work: &mut dyn FnMut(&mut World, Entity));

    /// Whether any entity has a `C`.
    fn any<C: Component>(&self) -> bool;

    /// The first entity whose `C` passes `test`.
    fn find<C: Component>(&self, test: impl Fn(&C) -> bool) -> Option<Entity>;

    /// Whether the `C` of `entity` has changed since the running exclusive system last ran.
    fn is_changed<C: Component>(&self, entity: Entity) -> bool;

    /// Whether `entity` has gained its `C` since the running exclusive system last ran.
    fn is_added<C: Component>(&self, entity: Entity) -> bool;

    /// The entities that pass `F`, by a real query. Its `Changed` is far quicker than
    /// [`Self::is_changed`] where there can be thousands of entities.
    fn matching<F: QueryFilter + 'static>(&mut self) -> Vec<Entity>;
}

impl Lookup for World {
    fn has<C: Component>(&self, entity: Entity) -> bool {
        has_type(self, entity, TypeId::of::<C>())
    }

    fn is_disabled(&self, entity: Entity) -> bool {
        self.get_entity(entity).is_ok_and(|entity| is_disabled(self, entity.archetype()))
    }

    fn each_with<C: Component>(&self) -> EachWith<'_> {
        EachWith::new(self, TypeId::of::<C>())
    }

    fn all_with<C: Component>(&self) -> Vec<Entity> {
        self.each_with::<C>().collect()
    }

    fn for_each_with<C: Component>(&mut self, work: &mut dyn FnMut(&mut World, Entity)) {
        for_each_with_type(self, TypeId::of::<C>(), work);
    }

    fn any<C: Component>(&self) -> bool {
        self.each_with::<C>().next().is_some()
    }

    fn find<C: Component>(&self, test: impl Fn(&C) -> bool) -> Option<Entity> {
        self.each_with::<C>().find(|&entity| self.get(entity).is_some_and(&test))
    }

    fn is_changed<C: Component>(&self, entity: Entity) -> bool {
        ticks_of(self, entity, TypeId::of::<C>())
            .is_some_and(|own| own.is_changed(self.last_change_tick(), self.read_change_tick()))
    }

    fn is_added<C: Component>(&self, entity: Entity) -> bool {
        ticks_of(self, entity, TypeId::of::<C>())
            .is_some_and(|own| own.is_added(self.last_change_tick(), self.read_change_tick()))
    }

    fn matching<F: QueryFilter + 'static>(&mut self) -> Vec<Entity> {
        with_cached(self, |world, query: &mut QueryState<Entity, F>| {
            let mut all = Vec::new();
            for entity in query.iter(world) {
                all.push(entity);
            }
            all
        })
    }
}

fn for_each_with_type(
    world: &mut World,
    component: TypeId,
    work: &mut dyn FnMut(&mut World, Entity),
) {
    with_cached(world, |world, all: &mut Vec<Entity>| {
        all.extend(EachWith::new(world, component));
        all.drain(..).for_each(|entity| work(world, entity));
    });
}

fn has_type(world: &World, entity: Entity, component: TypeId) -> bool {
    world.get_entity(entity).is_ok_and(|entity| entity.contains_type_id(component))
}

pub(crate) fn ticks_of(world: &World, entity: Entity, component: TypeId) -> Option<ComponentTicks> {
    world.get_entity(entity).ok()?.get_change_ticks_by_id(world.components().get_id(component)?)
}

/// The entities that have one component. Like a query, it leaves out disabled ones.
pub(crate) struct EachWith<'w> {
    world: &'w World,
    archetypes: Option<Keys<'w, ArchetypeId, ArchetypeRecord>>,
    entities: std::slice::Iter<'w, ArchetypeEntity>,
}

impl<'w> EachWith<'w> {
    pub(crate) fn new(world: &'w World, component: TypeId) -> Self {
        let id = world.components().get_id(component);
        let archetypes = id.and_then(|id| world.archetypes().component_index().get(&id));
        Self { world, archetypes: archetypes.map(|all| all.keys()), entities: [].iter() }
    }
}

impl Iterator for EachWith<'_> {
    type Item = Entity;

    fn next(&mut self) -> Option<Entity> {
        loop {
            if let Some(entity) = self.entities.next() {
                return Some(entity.id());
            }
            let archetype = &self.world.archetypes()[*self.archetypes.as_mut()?.next()?];
            if !archetype.is_empty() && !is_disabled(self.world, archetype) {
                self.entities = archetype.entities().iter();
            }
        }
    }
}

fn is_disabled(world: &World, archetype: &Archetype) -> bool {
    let filters = world.get_resource::<DefaultQueryFilters>();
    filters.is_some_and(|filters| filters.disabling_ids().any(|id| archetype.contains(id)))
}

/// Tests entities for any component, in place of a `Query<(), With<C>>` for each. It reads no data,
/// and so conflicts with no other parameter.
#[derive(SystemParam)]
pub(crate) struct Markers<'w, 's> {
    /// With no builder to grant it any, this query has no access. It is used because `&Components`
    /// is not `Sync`, and public parameters hold this one.
    entities: Query<'w, 's, FilteredEntityRef<'static, 'static>>,
}

impl Markers<'_, '_> {
    pub(crate) fn has<C: Component>(&self, entity: Entity) -> bool {
        self.has_type(entity, TypeId::of::<C>())
    }

    fn has_type(&self, entity: Entity, component: TypeId) -> bool {
        self.entities.get(entity).is_ok_and(|own| own.contains_type_id(component))
    }
}

/// The states of queries and system parameters that steps share, by their types.
#[derive(Resource, Default)]
struct CachedStates(HashMap<TypeId, Option<Box<dyn Any + Send + Sync>>>);

/// Runs `work` with the world's one `S`, which is made at its first use.
pub(crate) fn with_cached<S: FromWorld + Send + Sync + 'static, R>(
    world: &mut World,
    work: impl FnOnce(&mut World, &mut S) -> R,
) -> R {
    let known = cache_slot(world, TypeId::of::<S>()).take().and_then(|own| own.downcast().ok());
    let mut state: Box<S> = known.unwrap_or_else(|| Box::new(S::from_world(world)));
    let result = work(world, &mut state);
    *cache_slot(world, TypeId::of::<S>()) = Some(state);
    result
}

fn cache_slot(world: &mut World, state: TypeId) -> &mut Option<Box<dyn Any + Send + Sync>> {
    world.get_resource_or_init::<CachedStates>().into_inner().0.entry(state).or_default()
}
