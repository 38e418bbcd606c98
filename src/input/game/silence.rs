//! Says when a player's own actions must be quiet.

use bevy::{ecs::system::SystemParam, input_focus::InputFocus, prelude::*};

use crate::{
    focus::{ControlKind, Controls},
    input::{
        components::{CaptureInput, Editing},
        devices::owners::{Owners, Source},
    },
    screen::InputTarget,
};

#[derive(SystemParam)]
pub(super) struct Silence<'w, 's> {
    targets: Query<'w, 's, &'static InputTarget>,
    owners: Owners<'w, 's>,
    listeners: Query<'w, 's, Entity, Or<(With<Editing>, With<CaptureInput>)>>,
    controls: Controls<'w, 's>,
    input_focus: Option<Res<'w, InputFocus>>,
}

impl Silence<'_, '_> {
    /// Whether the player with this gamepad is in a menu or typing. `None` asks about the primary
    /// root's player.
    pub(super) fn holds_for(&self, gamepad: Option<Entity>) -> bool {
        let own = gamepad.and_then(|gamepad| self.owners.root_of(Source::Gamepad(gamepad)));
        let root = own.or_else(|| self.owners.root_of(Source::KeyboardMouse));
        let target = root.and_then(|root| self.targets.get(root).ok());
        target.is_some_and(InputTarget::is_exclusive)
            || self.owners.obstructed().keyboard
            || self.is_typing(root)
    }

    fn is_typing(&self, root: Option<Entity>) -> bool {
        let (scope, focus) = (&self.controls.scope, self.input_focus.as_deref());
        let is_chatting = self.controls.foreign_kind(focus) == Some(ControlKind::TextField);
        let chat = focus.and_then(InputFocus::get).filter(|_| is_chatting);
        self.listeners
            .iter()
            .chain(chat.filter(|&chat| scope.root(chat).is_some()))
            .any(|listener| scope.takes_input(listener) && scope.root(listener) == root)
    }
}
