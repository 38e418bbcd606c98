//! Hold back to see where it leads.

use std::time::Duration;

use bevy::prelude::*;

use super::repeat::RepeatTick;
use crate::{
    ecs::{Edit, Lookup},
    input::devices::owners::{Devices, Source},
    transition::BackPreview,
};

/// How far out the card goes, and how long it takes to get there.
const DEPTH: f32 = 0.6;

const RAMP: f32 = 0.15;

/// On a root whose player has back down.
#[derive(Component)]
pub(in crate::input) struct Peek {
    gamepad: Entity,
    is_showing: bool,
}

/// Returns whether to go back now. A short press does so on its release, and a long one never.
pub(super) fn hold(
    root: Entity,
    gamepad: Entity,
    peek: Option<&Peek>,
    tick: RepeatTick,
    is_down: bool,
    delay: Duration,
    commands: &mut Commands<'_, '_>,
) -> bool {
    match (peek.filter(|peek| peek.gamepad == gamepad), tick.age) {
        (None, _) if tick.is_press && is_down => {
            commands.try_insert(root, Peek { gamepad, is_showing: false })
        }
        (None, _) => return tick.is_press,
        (Some(_), Some((_, age))) if age < delay => {}
        (Some(_), Some((_, age))) => {
            let depth = DEPTH * ((age - delay).as_secs_f32() / RAMP).min(1.0);
            commands.try_insert(root, Peek { gamepad, is_showing: true });
            commands.try_insert(root, BackPreview(depth));
        }
        // It was released, or the screen changed under it.
        (Some(peek), None) => {
            end(root, commands);
            return !is_down && !peek.is_showing;
        }
    }
    false
}

/// Ends the peek of a gamepad that was unplugged, or whose window has lost focus.
pub(in crate::input) fn end_unplugged_peeks(
    world: &World,
    devices: Devices,
    mut commands: Commands,
) {
    for root in world.each_with::<Peek>() {
        let gamepad = world.get::<Peek>(root).map(|peek| Source::Gamepad(peek.gamepad));
        if devices.sources(root).all(|source| Some(source) != gamepad) {
            end(root, &mut commands);
        }
    }
}

fn end(root: Entity, commands: &mut Commands<'_, '_>) {
    commands.try_remove::<Peek>(root);
    commands.try_remove::<BackPreview>(root);
}
