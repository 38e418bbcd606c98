//! The monitors, by names that last from one run to the next, and the sizes that each offers.

use bevy::{
    ecs::world::DeferredWorld,
    prelude::*,
    window::{
        HasWindows, Monitor, OnMonitor, PrimaryMonitor, PrimaryWindow, RawHandleWrapper, VideoMode,
    },
};
use raw_window_handle::RawWindowHandle;

use crate::{
    ecs::{Edit, Later, Lookup},
    router::sort_by_key,
};

/// One monitor.
pub(super) struct Display {
    pub(super) entity: Entity,
    /// The system's name for it, with a number if an earlier monitor has that name too.
    pub(super) name: String,
    pub(super) size: UVec2,
    pub(super) modes: Vec<VideoMode>,
    pub(super) has_window: bool,
    is_primary: bool,
}

impl Display {
    /// The mode for fullscreen at `size`: the best of that size, or else of the monitor's own.
    pub(super) fn mode_for(&self, size: UVec2) -> Option<VideoMode> {
        let best = |size: UVec2| {
            let fitting = self.modes.iter().filter(|own| own.physical_size == size);
            fitting.max_by_key(|own| (own.bit_depth, own.refresh_rate_millihertz)).copied()
        };
        best(size).or_else(|| best(self.size)).or(self.modes.first().copied())
    }
}

pub(super) fn primary_window(world: &World) -> Option<Entity> {
    world.each_with::<PrimaryWindow>().find(|&own| world.has::<Window>(own))
}

/// Every monitor, from left to right.
pub(super) fn displays(world: &World) -> Vec<Display> {
    let mut all: Vec<(Entity, &Monitor)> =
        world.each_with::<Monitor>().filter_map(|own| Some((own, world.get(own)?))).collect();
    sort_by_key(&mut all, |(_, own)| own.physical_position.to_array());
    let with_window = window_monitor(world);
    let display = |(at, &(entity, monitor)): (usize, &(Entity, &Monitor))| {
        let name = monitor.name.as_deref().unwrap_or("Monitor");
        let name = match all[..at].iter().filter(|(_, own)| own.name == monitor.name).count() {
            0 => name.to_owned(),
            earlier => format!("{name} ({})", earlier + 1),
        };
        Display {
            entity,
            name,
            size: monitor.physical_size(),
            modes: monitor.video_modes.clone(),
            has_window: with_window == Some(entity),
            is_primary: world.has::<PrimaryMonitor>(entity),
        }
    };
    all.iter().enumerate().map(display).collect()
}

/// The monitor that the primary window is on, as far as Bevy knows.
pub(super) fn window_monitor(world: &World) -> Option<Entity> {
    world.get::<OnMonitor>(primary_window(world)?).map(|own| own.0)
}

/// The monitor of this name. If there is none, it is the window's, or else the primary one.
pub(super) fn display_named<'a>(all: &'a [Display], name: &str) -> Option<&'a Display> {
    all.iter().min_by_key(|own| (own.name != name, !own.has_window, !own.is_primary))
}

/// Whether the game can set a monitor's mode. Wayland takes the request and does nothing.
pub(super) fn can_set_modes(world: &World, display: Option<&Display>) -> bool {
    let handle = primary_window(world).and_then(|own| world.get::<RawHandleWrapper>(own));
    let is_wayland =
        handle.is_some_and(|own| matches!(own.get_window_handle(), RawWindowHandle::Wayland(_)));
    !is_wayland && display.is_some_and(|own| !own.modes.is_empty())
}

/// Bevy 0.19 despawns the windows on a monitor that is unplugged, which ends the game.
pub(super) fn keep_windows(world: &mut DeferredWorld<'_>, monitor: Entity) {
    let windows = world
        .get_mut::<HasWindows>(monitor)
        .map(|mut own| std::mem::take(own.collection_mut_risky()));
    for window in windows.unwrap_or_default() {
        world.later(move |world| world.try_remove::<OnMonitor>(window));
    }
}
