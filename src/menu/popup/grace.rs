//! A short time in which a new notice, or a new screen with `grace`, ignores presses. It protects
//! a player who is still pressing buttons for the game.

use std::time::Duration;

use bevy::{ecs::world::DeferredWorld, prelude::*};

use crate::{
    ecs::{Countdown, Edit, Later, Lookup, real_delta, request_frame},
    input::{IgnoresPresses, OwnsGamepad},
    layout::ScreenOptions,
    screen::{NavigationState, Screen, ScreenFocused, root_in},
};

/// The grace of a screen that has `grace_until_quiet` alone.
const USUAL_QUIET: Duration = Duration::from_millis(500);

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
    let grace = grace.or((grace_until_quiet == Some(true)).then_some(USUAL_QUIET));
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
    let root = root_in(world, node);
    let own = root.and_then(|root| world.get::<OwnsGamepad>(root)).map(|own| own.0);
    // The primary root has the keyboard and the mouse, whichever gamepad it owns.
    let has_keys = own.is_none() || root == world.resource::<NavigationState>().primary_root();
    let is_free = |&pad: &Entity| world.find(|owner: &OwnsGamepad| owner.0 == pad).is_none();
    let is_own = |pad: &Entity| own.map_or_else(|| is_free(pad), |own| own == *pad);
    let is_other_pressed = world.resource::<ButtonInput<KeyCode>>().get_just_pressed().len() > 0
        || world.resource::<ButtonInput<MouseButton>>().get_just_pressed().len() > 0
        || world.get_resource::<Touches>().is_some_and(Touches::any_just_pressed);
    world.each_with::<Gamepad>().filter(is_own).any(is_pressed) || has_keys && is_other_pressed
}
