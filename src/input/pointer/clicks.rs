//! Clicks on what Bevy's widgets do not handle: plain controls, and the scrim behind a dialog.

use bevy::{prelude::*, ui::InteractionDisabled, ui_widgets::Activate};

use crate::{
    compat::{PointerClick, PointerPress},
    focus::{ControlKind, Controls, PopupScope},
    layout::ScreenOptions,
    screen::{Navigate, NavigationExt, Screen},
};

/// On a button whose press has travelled too far to be a click, until it is let go.
#[derive(Component)]
pub(super) struct DraggedOff;

pub(super) fn activate_plain(
    click: On<PointerClick>,
    controls: Controls,
    refusing: Query<(), Or<(With<InteractionDisabled>, With<DraggedOff>)>>,
    mut commands: Commands,
) {
    let entity = click.entity;
    if controls.kind(entity) == Some(ControlKind::Plain) && controls.scope.root(entity).is_some() {
        let is_innermost = controls.around(click.original_event_target()) == Some(entity);
        if is_innermost && click.button == PointerButton::Primary && !refusing.contains(entity) {
            commands.trigger(Activate { entity });
        }
    }
}

pub(super) fn tap_scrim(
    click: On<PointerClick>,
    controls: Controls,
    screens: Query<(&Screen, &ScreenOptions)>,
    mut commands: Commands,
) {
    let (hit, scope) = (click.original_event_target(), &controls.scope);
    if let Some(dialog) =
        scope.screen(hit).filter(|_| click.entity == hit && click.button == PointerButton::Primary)
        && screens.get(dialog).is_ok_and(|(screen, options)| {
            screen.frame() == hit
                && options.is_dialog()
                && options.tap_to_close != Some(false)
                && controls.popup(screen.root()).is_none()
        })
    {
        commands.entity(dialog).navigation().by_player().press_back();
    }
}

/// Keeps a press on a popup from bubbling to the button that it hangs from.
pub(super) fn stop_press(mut press: On<PointerPress>, popups: Query<(), With<PopupScope>>) {
    if popups.contains(press.entity) {
        press.propagate(false);
    }
}

pub(super) fn stop_click(mut click: On<PointerClick>, popups: Query<(), With<PopupScope>>) {
    if popups.contains(click.entity) {
        click.propagate(false);
    }
}
