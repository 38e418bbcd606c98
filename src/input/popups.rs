//! Closes Bevy's `MenuPopup`. Only its owner can, so it is asked as Bevy asks it.

use bevy::{
    prelude::*,
    ui_widgets::{MenuAction, MenuEvent},
};

use crate::{focus::Controls, screen::BackPressed};

/// Closes the popup that `source` is, or is in, and returns focus to its button.
pub(super) fn close(source: Entity) -> impl FnOnce(&mut World) {
    // In the other order the popup may be gone before the second has bubbled out of it.
    move |world| {
        for action in [MenuAction::FocusRoot, MenuAction::CloseAll] {
            world.trigger(MenuEvent { source, action });
            world.flush();
        }
    }
}

pub(super) fn close_on_back(
    mut press: On<BackPressed>,
    controls: Controls,
    mut commands: Commands,
) {
    if controls.is_open_popup(press.entity) && press.take() {
        commands.queue(close(press.entity));
    }
}
