//! Presses of a pointer that only repeat something which has had its effect already.
//!
//! One is the second half of a double click, when the first half opened or closed a dialog. The
//! other is Steam's copy of a gamepad's confirm.

use std::time::Duration;

use bevy::{
    picking::pointer::{PointerAction, PointerId, PointerInput},
    prelude::*,
};
use leafwing_input_manager::prelude::InputMap;

use super::strokes::LOOSE_SLOP;
use crate::{
    focus::Controls,
    input::{
        bindings::{Binding, MenuAction},
        components::{Click, SpentPresses},
        devices::active::PressAge,
        settings::MenuInputSettings,
    },
    layout::ScreenOptions,
    screen::InputTarget,
};

/// How far a mouse drifts between the halves of a double click, in logical pixels.
const MOUSE_SLOP: f32 = 6.0;

/// How long ago the two presses began that Steam may have made of one.
#[derive(Default)]
pub(super) struct Echoes {
    confirm: Option<PressAge>,
    mouse: Option<PressAge>,
}

pub(super) fn spend_repeats(
    mut inputs: MessageReader<PointerInput>,
    mut spent: ResMut<SpentPresses>,
    mut echoes: Local<(Echoes, Duration)>,
    roots: Query<(Entity, &InputTarget, Option<&InputMap<MenuAction>>)>,
    (options, gamepads): (Query<&ScreenOptions>, Query<&Gamepad>),
    (time, settings): (Res<Time<Real>>, Res<MenuInputSettings>),
    controls: Controls,
) {
    let ((echoes, last_run), spent, now) =
        (&mut *echoes, spent.bypass_change_detection(), time.elapsed());
    // This system rests while nothing is pressed, so presses from before a rest are old.
    let has_rested = std::mem::replace(last_run, now) + time.delta() < now;
    for age in [&mut echoes.confirm, &mut echoes.mouse] {
        age.iter_mut().for_each(|age| age.advance(time.delta()));
        *age = age.filter(|age| age.can_echo() && !has_rested);
    }
    let maps = roots.iter().filter_map(|(_, target, map)| map.filter(|_| target.is_menu()));
    let confirms = maps.filter_map(|map| map.get_buttonlike(&MenuAction::Confirm)).flatten();
    let mut confirms = confirms.filter_map(|own| Binding::of(&**own)?.button());
    if !settings.several_players
        && confirms.any(|button| gamepads.iter().any(|own| own.just_pressed(button)))
    {
        echoes.confirm = Some(default());
    } else if gamepads.iter().all(|own| own.get_pressed().next().is_none()) {
        // An echo begins while its button is still down.
        echoes.confirm = None;
    }
    let in_front = || -> Vec<Entity> {
        let is_dialog = |&screen: &Entity| options.get(screen).is_ok_and(ScreenOptions::is_dialog);
        let of_root = |(root, target, _): (Entity, &InputTarget, _)| {
            controls.popup_scope(root).or(target.screen.filter(is_dialog))
        };
        roots.iter().filter_map(of_root).collect()
    };

    spent.pointers.retain(|&(_, is_down)| is_down && !has_rested);
    for &PointerInput { pointer_id, ref location, action } in inputs.read() {
        match action {
            PointerAction::Press(PointerButton::Primary) => {
                spent.pointers.retain(|&(own, _)| own != pointer_id);
                let (place, in_front) = (location.position, in_front());
                let slop = if pointer_id.is_touch() { LOOSE_SLOP } else { MOUSE_SLOP };
                let is_second_half = spent.last_click.as_ref().is_some_and(|first| {
                    first.is_recent(now)
                        && first.place.distance(place) <= slop
                        && first.in_front != in_front
                });
                if is_second_half {
                    spent.pointers.push((pointer_id, true));
                } else {
                    spent.last_click = Some(Click { place, ended: now, in_front });
                }
                echoes.mouse = pointer_id.is_mouse().then(default).or(echoes.mouse);
            }
            PointerAction::Release(PointerButton::Primary) | PointerAction::Cancel => {
                if !spent.has(pointer_id) {
                    spent.last_click.iter_mut().for_each(|click| click.ended = now);
                }
                spent.pointers.iter_mut().for_each(|(own, is_down)| *is_down &= *own != pointer_id);
                // A click that is complete has had its effect, and cannot be taken back.
                if pointer_id.is_mouse() && echoes.confirm.is_none() {
                    echoes.mouse = None;
                } else if pointer_id.is_mouse() && echoes.mouse.take().is_some() {
                    spent.pointers.push((pointer_id, false));
                }
            }
            _ => {}
        }
    }
    if echoes.confirm.is_some() && echoes.mouse.take().is_some() {
        spent.pointers.push((PointerId::Mouse, true));
    }
}
