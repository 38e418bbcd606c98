//! Presses of a pointer that only repeat something which has had its effect already.
//!
//! One is the second half of a double click, when the first half has put something else under the
//! pointer. The other is Steam's copy of a gamepad's confirm.

use std::time::Duration;

use bevy::{
    ecs::system::SystemParam,
    picking::{
        hover::HoverMap,
        pointer::{PointerAction, PointerId, PointerInput},
    },
    prelude::*,
};
use leafwing_input_manager::prelude::InputMap;

use super::strokes::LOOSE_SLOP;
use crate::{
    focus::{Controls, Labels},
    input::{
        bindings::{Binding, MenuAction},
        components::{Click, SpentPresses},
        devices::active::PressAge,
        settings::MenuInputSettings,
    },
    layout::{ScreenItem, ScreenOptions},
    screen::InputTarget,
};

/// The usual time that desktops allow between the halves of a double click.
const DOUBLE_CLICK: Duration = Duration::from_millis(500);

/// How far a mouse drifts between the halves of a double click, in logical pixels.
const MOUSE_SLOP: f32 = 6.0;

/// How long ago the two presses began that Steam may have made of one.
#[derive(Default)]
pub(super) struct Echoes {
    confirm: Option<PressAge>,
    mouse: Option<PressAge>,
    last_run: Duration,
}

#[derive(SystemParam)]
pub(super) struct Foreground<'w, 's> {
    roots: Query<'w, 's, (Entity, &'static InputTarget, Option<&'static InputMap<MenuAction>>)>,
    options: Query<'w, 's, &'static ScreenOptions>,
    hovered: Res<'w, HoverMap>,
    controls: Controls<'w, 's>,
    labels: Labels<'w, 's>,
}

impl Foreground<'_, '_> {
    /// What a press of `pointer` finds in front of the player.
    fn click(&self, pointer: PointerId, place: Vec2, now: Duration) -> Click {
        let controls = &self.controls;
        let is_dialog =
            |&screen: &Entity| self.options.get(screen).is_ok_and(ScreenOptions::is_dialog);
        let dialog_of = |(root, target, _): (Entity, &InputTarget, _)| {
            controls.popup_scope(root).or(target.screen.filter(is_dialog))
        };
        let hits = self.hovered.get(&pointer).into_iter().flat_map(|hits| hits.keys().copied());
        let control = hits
            .filter(|&hit| controls.scope.takes_input(hit))
            .find_map(|hit| controls.around(hit));
        Click {
            place,
            ended: now,
            dialogs: self.roots.iter().filter_map(dialog_of).collect(),
            screens: self.roots.iter().filter_map(|(_, target, _)| target.screen).collect(),
            control,
            label: control.map(|own| self.labels.label(own).to_owned()),
        }
    }

    /// Whether `second` would land on something that `first` has brought up. A player may well
    /// click quickly through pages whose buttons are alike, such as "Next".
    fn has_changed(&self, first: &Click, second: &Click) -> bool {
        let is_other_control = first.control != second.control && first.label != second.label;
        // Inside a screen, the game's own widgets behave as they do in Bevy.
        let is_item = second.control.is_some_and(|own| self.controls.has::<ScreenItem>(own));
        first.dialogs != second.dialogs
            || is_other_control
                && (first.screens != second.screens || is_item && first.control.is_some())
    }

    fn has_confirmed(&self, gamepads: &Query<'_, '_, &Gamepad>) -> bool {
        let maps =
            self.roots.iter().filter_map(|(_, target, map)| map.filter(|_| target.is_menu()));
        let inputs = maps.filter_map(|map| map.get_buttonlike(&MenuAction::Confirm)).flatten();
        let mut buttons = inputs.filter_map(|own| Binding::of(&**own)?.button());
        buttons.any(|button| gamepads.iter().any(|own| own.just_pressed(button)))
    }
}

pub(super) fn spend_repeats(
    mut inputs: MessageReader<PointerInput>,
    mut spent: ResMut<SpentPresses>,
    mut echoes: Local<Echoes>,
    gamepads: Query<&Gamepad>,
    (time, settings): (Res<Time<Real>>, Res<MenuInputSettings>),
    foreground: Foreground,
) {
    let (echoes, spent, now) = (&mut *echoes, spent.bypass_change_detection(), time.elapsed());
    // This system rests while nothing is pressed, so presses from before a rest are old.
    let has_rested = std::mem::replace(&mut echoes.last_run, now) + time.delta() < now;
    for age in [&mut echoes.confirm, &mut echoes.mouse] {
        age.iter_mut().for_each(|age| age.advance(time.delta()));
        *age = age.filter(|age| age.can_echo() && !has_rested);
    }
    if !settings.several_players && foreground.has_confirmed(&gamepads) {
        echoes.confirm = Some(default());
    } else if gamepads.iter().all(|own| own.get_pressed().next().is_none()) {
        // An echo begins while its button is still down.
        echoes.confirm = None;
    }

    spent.pointers.retain(|&(_, is_down)| is_down && !has_rested);
    for &PointerInput { pointer_id, ref location, action } in inputs.read() {
        match action {
            PointerAction::Press(PointerButton::Primary) => {
                spent.pointers.retain(|&(own, _)| own != pointer_id);
                let click = foreground.click(pointer_id, location.position, now);
                let slop = if pointer_id.is_touch() { LOOSE_SLOP } else { MOUSE_SLOP };
                let is_second_half = spent.last_click.as_ref().is_some_and(|first| {
                    now < first.ended + DOUBLE_CLICK
                        && first.place.distance(click.place) <= slop
                        && foreground.has_changed(first, &click)
                });
                if is_second_half {
                    spent.pointers.push((pointer_id, true));
                } else {
                    spent.last_click = Some(click);
                }
                echoes.mouse = pointer_id.is_mouse().then(default).or(echoes.mouse);
            }
            PointerAction::Release(PointerButton::Primary) | PointerAction::Cancel => {
                // A press that has travelled is a drag, and no half of a double click.
                let is_drag =
                    |click: &mut Click| click.place.distance(location.position) > LOOSE_SLOP;
                if !spent.has(pointer_id) {
                    spent.last_click.take_if(is_drag);
                    spent.last_click.iter_mut().for_each(|click| click.ended = now);
                }
                spent.pointers.iter_mut().for_each(|(own, is_down)| *is_down &= *own != pointer_id);
                if pointer_id.is_mouse()
                    && echoes.mouse.take().is_some()
                    && echoes.confirm.is_some()
                {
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
