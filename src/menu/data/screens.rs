//! The screens and the root around a node.

use bevy::prelude::*;

use crate::{
    ecs::Lookup,
    layout::ScreenOptions,
    screen::{NavigationState, Screen, ScreenOf, root_in, upward_in},
};

/// The screen that `node` is in, then each screen that holds that one.
pub(crate) fn screens_around(world: &World, node: Entity) -> impl Iterator<Item = Entity> {
    let own = upward_in(world, node).find(|&node| world.has::<Screen>(node));
    std::iter::successors(own, |&screen| world.get::<ScreenOf>(screen).map(ScreenOf::holder))
}

/// The root that `node` is under, or else the primary root.
pub(crate) fn root_of(world: &World, node: Entity) -> Option<Entity> {
    root_in(world, node).or(world.resource::<NavigationState>().primary_root())
}

/// The outermost screen around `node` that has the option `hold_changes`.
pub(crate) fn holding_screen(world: &World, node: Entity) -> Option<Entity> {
    let holds = |&screen: &Entity| {
        world.get::<ScreenOptions>(screen).is_some_and(|options| options.hold_changes == Some(true))
    };
    screens_around(world, node).filter(holds).last()
}
