//! What items read, so that a change refreshes only the items that show it.

use std::time::Duration;

use bevy::prelude::*;

use crate::screen::data::Sources;

const RECHECK_DELAY: Duration = Duration::from_millis(100);

/// What all items on show read together. Any change to this resource wakes the refresh.
#[derive(Resource, Default)]
pub(crate) struct Watched {
    pub(crate) sources: Sources,
    pub(crate) stale: Stale,
    /// When to look again at what cannot be watched, in real time.
    pub(crate) recheck_at: Option<Duration>,
}

/// The items that need a refresh although no source has changed.
#[derive(Default)]
pub(crate) struct Stale {
    pub(crate) items: Vec<Entity>,
    pub(crate) is_all: bool,
    /// Whether a list has built rows since the last refresh.
    pub(crate) has_new_rows: bool,
}

pub(crate) fn have_values_changed(world: &World) -> bool {
    world.resource::<Watched>().sources.changed(world).next().is_some()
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
