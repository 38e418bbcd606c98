//! Which of a root's actions one device is pressing.

use bevy::{input::keyboard::Key, prelude::*};
use leafwing_input_manager::prelude::*;

use super::repeat::{Held, Input};
use crate::input::{
    bindings::{Binding, MenuAction},
    devices::owners::{Devices, PressState, Source, is_crouch},
};

pub(super) struct ActionReader<'a, 'w, 's> {
    pub(super) devices: &'a Devices<'w, 's>,
    pub(super) map: &'a InputMap<MenuAction>,
    pub(super) source: Source,
    /// The keys and buttons that shortcuts have taken.
    pub(super) claimed: &'a [Binding],
    /// Whether the game has input too.
    pub(super) is_playing: bool,
}

impl ActionReader<'_, '_, '_> {
    pub(in crate::input) fn tilt(&self, action: MenuAction) -> Vec2 {
        let Source::Gamepad(gamepad) = self.source else { return Vec2::ZERO };
        let sticks = self.map.get_dual_axislike(&action).into_iter().flatten();
        sticks.map(|stick| stick.axis_pair(&self.devices.store, gamepad)).sum()
    }

    /// `stick` is the way that the stick presses, and whether that is new.
    pub(in crate::input) fn of(
        &self,
        action: MenuAction,
        held: &Held,
        stick: Option<(MenuAction, bool)>,
    ) -> PressState {
        let extra = match action {
            MenuAction::NextControl if self.bound(MenuAction::PreviousControl, held).is_down => {
                return PressState::default();
            }
            MenuAction::Back if self.source == Source::KeyboardMouse => PressState {
                is_fresh: self.devices.logical_keys.just_pressed(Key::BrowserBack),
                is_down: false,
            },
            // The centre button of an Android remote.
            MenuAction::Confirm if self.source == Source::KeyboardMouse => {
                self.devices.unnamed_key(Key::Enter)
            }
            _ => PressState {
                is_down: stick.is_some_and(|(way, _)| way == action),
                is_fresh: stick == Some((action, true)),
            },
        };
        self.bound(action, held) | extra
    }

    /// Whether a system modifier is down that is no part of `input`, as in Alt+Enter.
    fn is_in_other_chord(&self, action: MenuAction, input: &dyn Buttonlike) -> bool {
        let is_meant = |modifier: KeyCode| {
            let is_part = |part: &dyn Buttonlike| Binding::of(part) == Some(modifier.into());
            is_crouch(modifier) && self.is_playing && action == MenuAction::Menu
                || input.decompose().inputs().iter().any(|part| is_part(&**part))
        };
        self.source == Source::KeyboardMouse
            && !matches!(Binding::of(input), Some(Binding::Mouse(_)))
            && self.devices.is_system_chord(is_meant)
    }

    fn bound(&self, action: MenuAction, held: &Held) -> PressState {
        let inputs = self.map.get_buttonlike(&action).into_iter().flatten();
        inputs.fold(PressState::default(), |all, input| {
            let state = self.devices.input_state(self.source, &**input);
            if !state.is_down && !state.is_fresh {
                return all;
            }
            match Binding::of(&**input) {
                Some(binding) if self.claimed.contains(&binding) => all,
                _ if self.is_in_other_chord(action, &**input) => all,
                // A button that was down before it had this meaning is no press of it.
                Some(_) if !state.is_fresh && !held.has(self.source, Input::Action(action)) => all,
                _ => all | state,
            }
        })
    }
}
