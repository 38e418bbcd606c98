//! A run condition that is a list of things to watch, and holds if any of them says so.
//!
//! All such conditions share one system type, where a function with queries would be compiled anew.

use std::any::TypeId;

use bevy::{
    ecs::{
        change_detection::{ComponentTicks, Tick},
        lifecycle::RemovedComponentEntity,
        message::MessageCursor,
        query::QueryFilter,
        system::SystemChangeTick,
    },
    prelude::*,
};

use super::lookup::{EachWith, ticks_of};

/// Remembers which removals of components its owner has seen, as `RemovedComponents` does.
#[derive(Default)]
pub(crate) struct Removals(Vec<(TypeId, MessageCursor<RemovedComponentEntity>)>);

impl Removals {
    /// The entities that have lost a `C` since the last call for that type.
    pub(crate) fn of<C: Component>(&mut self, world: &World) -> Vec<Entity> {
        self.of_type(world, TypeId::of::<C>())
    }

    fn of_type(&mut self, world: &World, component: TypeId) -> Vec<Entity> {
        let id = world.components().get_id(component);
        let Some(all) = id.and_then(|id| world.removed_components().get(id)) else {
            return Vec::new();
        };
        let at = self.0.iter().position(|(own, _)| *own == component).unwrap_or_else(|| {
            self.0.push((component, default()));
            self.0.len() - 1
        });
        self.0[at].1.read(all).cloned().map(Entity::from).collect()
    }
}

/// Asks about the time between two ticks.
type Test = Box<dyn FnMut(&World, Tick, Tick) -> bool + Send + Sync>;

enum Probe {
    Any(TypeId),
    Added(TypeId),
    /// The second component has changed on an entity that has the first.
    Changed(TypeId, TypeId),
    Removed(TypeId),
    Resource(TypeId),
    Other(Test),
}

/// The things that a condition watches. Give it to `wake_on`, or make it a system with `condition`.
#[derive(Default)]
#[must_use]
pub(crate) struct Watch {
    probes: Vec<Probe>,
    removals: Removals,
}

impl Watch {
    pub(crate) fn new() -> Self {
        Self::default()
    }

    /// Holds while any entity has a `C`.
    pub(crate) fn any<C: Component>(self) -> Self {
        self.with(Probe::Any(TypeId::of::<C>()))
    }

    /// Holds when an entity has gained a `C`.
    pub(crate) fn added<C: Component>(self) -> Self {
        self.with(Probe::Added(TypeId::of::<C>()))
    }

    /// Holds when a `C` has changed or been added.
    pub(crate) fn changed<C: Component>(self) -> Self {
        self.changed_on::<C, C>()
    }

    /// Holds when a `C` has changed on an entity that has an `Owner`.
    pub(crate) fn changed_on<Owner: Component, C: Component>(self) -> Self {
        self.with(Probe::Changed(TypeId::of::<Owner>(), TypeId::of::<C>()))
    }

    /// Holds when an entity has lost a `C`.
    pub(crate) fn removed<C: Component>(self) -> Self {
        self.with(Probe::Removed(TypeId::of::<C>()))
    }

    /// Holds when `R` exists, and has changed or been added.
    pub(crate) fn resource<R: Resource>(self) -> Self {
        self.with(Probe::Resource(TypeId::of::<R>()))
    }

    /// Holds when an `M` has been written.
    pub(crate) fn message<M: Message>(self) -> Self {
        let mut cursor = MessageCursor::<M>::default();
        self.since(move |world, _, _| {
            world.get_resource().is_some_and(|all| cursor.read(all).count() > 0)
        })
    }

    /// Holds when an entity passes `F`. The other methods look at each entity in turn, so use this
    /// for components that thousands of entities can have.
    pub(crate) fn matching<F: QueryFilter + 'static>(self, app: &mut App) -> Self {
        // This registers the components. The query itself is made at the first check, as a system's
        // is, because it belongs to the world that the schedule runs in.
        F::init_state(app.world_mut());
        let mut query = None;
        self.since(move |world, since, now| {
            if query.is_none() {
                query = QueryState::<Entity, F>::try_new(world);
            }
            query.as_mut().is_some_and(|query| {
                query.update_archetypes(world);
                !query.is_empty(world, since, now)
            })
        })
    }

    /// Holds while `test` does.
    pub(crate) fn when(self, test: fn(&World) -> bool) -> Self {
        self.since(move |world, _, _| test(world))
    }

    /// Holds while `test` does, and once more afterwards, for things to be put back.
    pub(crate) fn during_and_after(self, test: fn(&World) -> bool) -> Self {
        let mut was_on = false;
        self.since(move |world, _, _| std::mem::replace(&mut was_on, test(world)) || was_on)
    }

    /// Holds when `test` does, given the ticks of the last check and of this one.
    pub(crate) fn since(
        self,
        test: impl FnMut(&World, Tick, Tick) -> bool + Send + Sync + 'static,
    ) -> Self {
        self.with(Probe::Other(Box::new(test)))
    }

    /// The watch as a system. It reads the whole world, so use it for exclusive systems and inside
    /// batches. Elsewhere it would keep other systems from running beside it.
    pub(crate) fn condition(mut self) -> impl ReadOnlySystem<In = (), Out = bool> {
        IntoSystem::into_system(move |world: &World, ticks: SystemChangeTick| {
            self.holds(world, ticks.last_run(), ticks.this_run())
        })
    }

    fn with(mut self, probe: Probe) -> Self {
        self.probes.push(probe);
        self
    }

    /// Whether anything in the watch holds for the time between two ticks.
    pub(crate) fn holds(&mut self, world: &World, since: Tick, now: Tick) -> bool {
        let any_ticks = |owner: TypeId,
                         component: TypeId,
                         test: &dyn Fn(ComponentTicks) -> bool| {
            EachWith::new(world, owner).any(|own| ticks_of(world, own, component).is_some_and(test))
        };
        let mut holds = false;
        for probe in &mut self.probes {
            holds |= match probe {
                // These two have cursors to move on, so they run even once the watch holds.
                Probe::Removed(component) => !self.removals.of_type(world, *component).is_empty(),
                Probe::Other(test) => test(world, since, now),
                _ if holds => true,
                Probe::Any(component) => EachWith::new(world, *component).next().is_some(),
                Probe::Added(own) => any_ticks(*own, *own, &|ticks| ticks.is_added(since, now)),
                Probe::Changed(owner, component) => {
                    any_ticks(*owner, *component, &|ticks| ticks.is_changed(since, now))
                }
                Probe::Resource(resource) => {
                    resource_ticks(world, *resource).is_some_and(|own| own.is_changed(since, now))
                }
            };
        }
        holds
    }
}

/// When a resource was added and last changed, if it exists.
pub(crate) fn resource_ticks(world: &World, resource: TypeId) -> Option<ComponentTicks> {
    world.get_resource_change_ticks_by_id(world.components().get_id(resource)?)
}
