//! Which of a root's actions one device is pressing.

use bevy::{input::keyboard::Key, prelude::*};
use leafwing_input_manager::prelude::*;

use super::{
    Binding, MenuAction,
    devices::{Contact, Devices, Source},
    held::{Held, Input},
};

pub(super) struct Contacts<'a, 'w, 's> {
    pub(super) devices: &'a Devices<'w, 's>,
    pub(super) map: &'a InputMap<MenuAction>,
    pub(super) source: Source,
    /// The keys and buttons that shortcuts have taken.
    pub(super) claimed: &'a [Binding],
}

impl Contacts<'_, '_, '_> {
    pub(super) fn tilt(&self, action: MenuAction) -> Vec2 {
        let Source::Gamepad(gamepad) = self.source else { return Vec2::ZERO };
        let sticks = self.map.get_dual_axislike(&action).into_iter().flatten();
        sticks.map(|stick| stick.axis_pair(&self.devices.store, gamepad)).sum()
    }

    /// `stick` is the way that the stick presses, and whether that is new.
    pub(super) fn of(
        &self,
        action: MenuAction,
        held: &Held,
        stick: Option<(MenuAction, bool)>,
    ) -> Contact {
        let extra = match action {
            MenuAction::NextControl if self.bound(MenuAction::PreviousControl, held).is_down => {
                return Contact::default();
            }
            MenuAction::Back if self.source == Source::Desk => Contact {
                is_fresh: self.devices.logical_keys.just_pressed(Key::BrowserBack),
                is_down: false,
            },
            _ => Contact {
                is_down: stick.is_some_and(|(way, _)| way == action),
                is_fresh: stick == Some((action, true)),
            },
        };
        self.bound(action, held) | extra
    }

    fn bound(&self, action: MenuAction, held: &Held) -> Contact {
        let inputs = self.map.get_buttonlike(&action).into_iter().flatten();
        inputs.fold(Contact::default(), |all, input| {
            let contact = self.devices.input_contact(self.source, &**input);
            match Binding::of(&**input) {
                Some(binding) if self.claimed.contains(&binding) => all,
                // A button that was down before it had this meaning is no press of it.
                Some(_) if !contact.is_fresh && !held.has(self.source, Input::Action(action)) => {
                    all
                }
                _ => all | contact,
            }
        })
    }
}
