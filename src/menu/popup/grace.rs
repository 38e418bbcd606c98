//! A short time in which a new notice, or a new screen with `grace`, ignores presses. It protects
//! a player who is still pressing buttons for the game.

use std::time::Duration;

use bevy::{ecs::world::DeferredWorld, prelude::*};

use crate::{
    ecs::{Countdown, Edit, Later, Lookup, real_delta, request_frame},
    input::{IgnoresPresses, OwnsGamepad},
    layout::ScreenOptions,
    screen::{Screen, ScreenFocused, root_in},
};

#[derive(Component)]
#[require(IgnoresPresses)]
pub(crate) struct Grace {
    countdown: Countdown,
    /// The time that each press sets it back to, if it waits until the presses stop.
    after_press: Option<Duration>,
}

pub(super) fn begin_grace(world: &mut World, node: Entity, time: Duration) {
    world.try_insert(node, Grace { countdown: Countdown::new(time), after_press: None });
}

pub(crate) fn begin_screen_grace(focus: On<ScreenFocused>, mut world: DeferredWorld) {
    let Some(&ScreenOptions { grace, grace_until_quiet, .. }) = world.get(focus.entity) else {
        return;
    };
    // The grace goes on the screen's frame, so that it covers the header and the scrim too.
    if let Some(frame) = world.get::<Screen>(focus.entity).map(Screen::frame)
        && let Some(time) = grace.filter(|time| focus.first && !time.is_zero())
    {
        let after_press = (grace_until_quiet == Some(true)).then_some(time);
        world.later(move |world| {
            world.try_insert(frame, Grace { countdown: Countdown::new(time), after_press })
        });
    }
}

pub(crate) fn count_down_grace(world: &mut World) {
    let delta = real_delta(world);
    for node in world.all_with::<Grace>() {
        let again = world
            .get::<Grace>(node)
            .and_then(|own| own.after_press)
            .filter(|_| has_new_press(world, node));
        let Some(mut grace) = world.get_mut::<Grace>(node) else { continue };
        if let Some(time) = again {
            grace.countdown = Countdown::new(time);
        } else if grace.countdown.tick(delta) {
            world.try_remove::<Grace>(node);
            world.try_remove::<IgnoresPresses>(node);
        }
        request_frame(world);
    }
}

/// Whether the player whose root `node` is in has pressed anything in this frame. The game's own
/// buttons count too, since those are what the player is mashing.
fn has_new_press(world: &World, node: Entity) -> bool {
    let is_pressed = |pad: Entity| {
        world.get::<Gamepad>(pad).is_some_and(|own| own.get_just_pressed().next().is_some())
    };
    if let Some(&OwnsGamepad(own)) = root_in(world, node).and_then(|root| world.get(root)) {
        return is_pressed(own);
    }
    let is_free = |&pad: &Entity| world.find(|owner: &OwnsGamepad| owner.0 == pad).is_none();
    world.each_with::<Gamepad>().filter(is_free).any(is_pressed)
        || world.resource::<ButtonInput<KeyCode>>().get_just_pressed().len() > 0
        || world.resource::<ButtonInput<MouseButton>>().get_just_pressed().len() > 0
        || world.get_resource::<Touches>().is_some_and(Touches::any_just_pressed)
}
