//! Which root and screen an entity belongs to.

use std::fmt;

use bevy::{ecs::system::SystemParam, prelude::*};

use super::{
    components::{FrameOf, Inert, Screen},
    root::NavigationRoot,
};
use crate::ecs::{Lookup, Markers};

/// Makes a node that is under no root count as this one's.
#[derive(Component)]
pub(crate) struct GuestOf(pub(crate) Entity);

/// A system param that tells which root and screen an entity belongs to, and whether the entity
/// takes input.
#[derive(SystemParam)]
pub struct InputScope<'w, 's> {
    parents: Query<'w, 's, &'static ChildOf>,
    pub(crate) markers: Markers<'w, 's>,
    guests: Query<'w, 's, &'static GuestOf>,
    frames: Query<'w, 's, &'static FrameOf>,
    screens: Query<'w, 's, &'static Screen>,
}

impl InputScope<'_, '_> {
    /// Iterates over `entity`, and then over each of its ancestors from the nearest outwards.
    pub fn upward(&self, entity: Entity) -> impl Iterator<Item = Entity> {
        std::iter::once(entity).chain(self.parents.iter_ancestors(entity))
    }

    /// Returns whether `entity` takes input, which it does unless it or an ancestor is [`Inert`].
    /// Screens that are covered or leaving take no input.
    pub fn takes_input(&self, entity: Entity) -> bool {
        !self.upward(entity).any(|entity| self.markers.has::<Inert>(entity))
    }

    /// Returns the innermost screen that `entity` is part of. A header counts as part of its
    /// screen.
    pub fn screen(&self, entity: Entity) -> Option<Entity> {
        self.upward(entity).find_map(|entity| self.frames.get(entity).ok()).map(|frame| frame.0)
    }

    /// Returns the root that `entity` belongs to, even while the entity's screen is dormant.
    pub fn root(&self, entity: Entity) -> Option<Entity> {
        let through_screen = self.screen(entity).and_then(|screen| self.screens.get(screen).ok());
        through_screen
            .map(Screen::root)
            .or_else(|| {
                self.upward(entity).find(|&entity| self.markers.has::<NavigationRoot>(entity))
            })
            .or_else(|| self.upward(entity).find_map(|node| Some(self.guests.get(node).ok()?.0)))
    }
}

impl fmt::Debug for InputScope<'_, '_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("InputScope").finish_non_exhaustive()
    }
}

/// As [`InputScope::upward`], for code that has the whole `World`.
pub(crate) fn upward_in(world: &World, entity: Entity) -> impl Iterator<Item = Entity> {
    std::iter::successors(Some(entity), |&entity| world.get::<ChildOf>(entity).map(ChildOf::parent))
}

/// As [`InputScope::screen`], for code that has the whole `World`.
pub(crate) fn screen_in(world: &World, entity: Entity) -> Option<Entity> {
    upward_in(world, entity).find_map(|node| Some(world.get::<FrameOf>(node)?.0))
}

/// As [`InputScope::root`], for code that has the whole `World`.
pub(crate) fn root_in(world: &World, entity: Entity) -> Option<Entity> {
    let through_screen = screen_in(world, entity).and_then(|screen| world.get::<Screen>(screen));
    through_screen
        .map(Screen::root)
        .or_else(|| upward_in(world, entity).find(|&node| world.has::<NavigationRoot>(node)))
        .or_else(|| upward_in(world, entity).find_map(|node| Some(world.get::<GuestOf>(node)?.0)))
}

/// As [`InputScope::takes_input`], for code that has the whole `World`.
pub(crate) fn takes_input_in(world: &World, entity: Entity) -> bool {
    !upward_in(world, entity).any(|node| world.has::<Inert>(node))
}
