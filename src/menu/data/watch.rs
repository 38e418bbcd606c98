//! Which resources each item reads, so that a change refreshes only the items that show it.

use std::{any::TypeId, time::Duration};

use bevy::{ecs::change_detection::Tick, prelude::*};

use crate::ecs::resource_ticks;

const RECHECK_DELAY: Duration = Duration::from_millis(100);

/// What one item read when it was last refreshed.
#[derive(Default)]
pub(crate) struct Reads {
    pub(crate) resources: Vec<TypeId>,
    /// It read something that cannot be watched, such as the result of one of the game's systems.
    /// It is then refreshed whenever any item is.
    pub(crate) is_unknown: bool,
}

impl Reads {
    pub(crate) fn add(&mut self, resource: TypeId) {
        if !self.resources.contains(&resource) {
            self.resources.push(resource);
        }
    }
}

/// What all items read together. Any change to this resource wakes the refresh.
#[derive(Resource, Default)]
pub(crate) struct Watched {
    /// Each resource, with whether the game had it at the last refresh.
    resources: Vec<(TypeId, bool)>,
    pub(crate) stale: Stale,
    /// When to look again at what cannot be watched, in real time.
    pub(crate) recheck_at: Option<Duration>,
}

/// The items whose value has changed outside any resource.
#[derive(Default)]
pub(crate) struct Stale {
    pub(crate) items: Vec<Entity>,
    pub(crate) is_all: bool,
}

impl Watched {
    /// Each watched resource that has changed, come or gone between the two ticks.
    pub(crate) fn changed(
        &self,
        world: &World,
        since: Tick,
        now: Tick,
    ) -> impl Iterator<Item = TypeId> {
        let has_changed = move |&&(resource, was_there): &&(TypeId, bool)| {
            resource_ticks(world, resource).map_or(was_there, |own| own.is_changed(since, now))
        };
        self.resources.iter().filter(has_changed).map(|&(resource, _)| resource)
    }
}

/// Watches these resources from now on, and no others.
pub(crate) fn watch_only(world: &mut World, reads: &Reads) {
    let with_presence = |&resource: &TypeId| (resource, resource_ticks(world, resource).is_some());
    let resources = reads.resources.iter().map(with_presence).collect();
    world.resource_mut::<Watched>().bypass_change_detection().resources = resources;
}

pub(crate) fn refresh_all_soon(world: &mut World) {
    world.resource_mut::<Watched>().stale.is_all = true;
}

/// Has the items that read what cannot be watched refreshed again in a moment. This asks for no
/// frame, so a game that sleeps stays asleep.
pub(crate) fn refresh_again_shortly(world: &mut World) {
    let then = world.get_resource::<Time<Real>>().map(|time| time.elapsed() + RECHECK_DELAY);
    world.resource_mut::<Watched>().bypass_change_detection().recheck_at = then;
}

pub(crate) fn is_recheck_due(world: &World) -> bool {
    let then = world.resource::<Watched>().recheck_at;
    then.is_some_and(|then| world.resource::<Time<Real>>().elapsed() >= then)
}
