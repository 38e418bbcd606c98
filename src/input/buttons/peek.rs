//! Hold back to see where it leads.

use std::time::Duration;

use bevy::prelude::*;

use super::repeat::RepeatTick;
use crate::{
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
    let mut root = commands.entity(root);
    match (peek.filter(|peek| peek.gamepad == gamepad), tick.age) {
        (None, _) if tick.is_press && is_down => {
            _ = root.try_insert(Peek { gamepad, is_showing: false })
        }
        (None, _) => return tick.is_press,
        (Some(_), Some((_, age))) if age < delay => {}
        (Some(_), Some((_, age))) => {
            let depth = DEPTH * ((age - delay).as_secs_f32() / RAMP).min(1.0);
            root.try_insert((Peek { gamepad, is_showing: true }, BackPreview(depth)));
        }
        // It was released, or the screen changed under it.
        (Some(peek), None) => {
            root.try_remove::<(Peek, BackPreview)>();
            return !is_down && !peek.is_showing;
        }
    }
    false
}

/// Ends the peek of a gamepad that was unplugged, or whose window has lost focus.
pub(in crate::input) fn end_unplugged_peeks(
    peeks: Query<(Entity, &Peek)>,
    devices: Devices,
    mut commands: Commands,
) {
    let is_lost = |&(root, peek): &(Entity, &Peek)| {
        devices.sources(root).all(|source| source != Source::Gamepad(peek.gamepad))
    };
    for (root, _) in peeks.iter().filter(is_lost) {
        commands.entity(root).try_remove::<(Peek, BackPreview)>();
    }
}
