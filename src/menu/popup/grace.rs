//! A short time in which a new notice, or a new screen with `grace`, ignores presses. It protects
//! a player who is still pressing buttons for the game.

use std::time::Duration;

use bevy::{ecs::world::DeferredWorld, prelude::*};

use crate::{
    ecs::{Countdown, Edit, Later, Lookup, real_delta, request_frame},
    input::IgnoresPresses,
    layout::ScreenOptions,
    screen::{Screen, ScreenFocused},
};

#[derive(Component)]
#[require(IgnoresPresses)]
pub(crate) struct Grace(Countdown);

pub(super) fn begin_grace(world: &mut World, node: Entity, time: Duration) {
    world.try_insert(node, Grace(Countdown::new(time)));
}

pub(crate) fn begin_screen_grace(focus: On<ScreenFocused>, mut world: DeferredWorld) {
    let grace = world.get::<ScreenOptions>(focus.entity).and_then(|options| options.grace);
    // The grace goes on the screen's frame, so that it covers the header and the scrim too.
    if let Some(frame) = world.get::<Screen>(focus.entity).map(Screen::frame)
        && let Some(time) = grace.filter(|time| focus.first && !time.is_zero())
    {
        world.later(move |world| begin_grace(world, frame, time));
    }
}

pub(crate) fn count_down_grace(world: &mut World) {
    let delta = real_delta(world);
    for node in world.all_with::<Grace>() {
        if world.get_mut::<Grace>(node).is_some_and(|mut grace| grace.0.tick(delta)) {
            world.try_remove::<Grace>(node);
            world.try_remove::<IgnoresPresses>(node);
        }
        request_frame(world);
    }
}
