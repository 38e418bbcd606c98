//! Clicks on what Bevy's widgets do not handle: plain controls, and the scrim behind a dialog.

use bevy::{ecs::world::DeferredWorld, prelude::*, ui::InteractionDisabled, ui_widgets::Activate};

use crate::{
    compat::{PointerClick, PointerPress},
    ecs::Lookup,
    focus::{ControlKind, Controls, PopupScope},
    layout::ScreenOptions,
    screen::{Navigate, NavigationExt, Screen},
};

/// On a button whose press has travelled too far to be a click, until it is let go.
#[derive(Component)]
pub(super) struct DraggedOff;

pub(super) fn handle_click(
    mut click: On<PointerClick>,
    world: &World,
    controls: Controls,
    mut commands: Commands,
) {
    let (entity, hit) = (click.entity, click.original_event_target());
    // A click on a popup must not bubble to the button that the popup hangs from.
    if world.has::<PopupScope>(entity) {
        click.propagate(false);
    }
    if click.button != PointerButton::Primary {
        return;
    }
    if activates_plain_control(&controls, entity, hit) {
        commands.trigger(Activate { entity });
    }
    if let Some(dialog) = dialog_to_close(world, &controls, hit).filter(|_| entity == hit) {
        commands.entity(dialog).navigation().by_player().press_back();
    }
}

fn activates_plain_control(controls: &Controls<'_, '_>, entity: Entity, hit: Entity) -> bool {
    controls.kind(entity) == Some(ControlKind::Plain)
        && controls.scope.root(entity).is_some()
        && controls.around(hit) == Some(entity)
        && !controls.has::<InteractionDisabled>(entity)
        && !controls.has::<DraggedOff>(entity)
}

/// The dialog whose scrim is `hit`, if a tap there closes it.
fn dialog_to_close(world: &World, controls: &Controls<'_, '_>, hit: Entity) -> Option<Entity> {
    let dialog = controls.scope.screen(hit)?;
    let (screen, options) = (world.get::<Screen>(dialog)?, world.get::<ScreenOptions>(dialog)?);
    let closes = screen.frame() == hit
        && options.is_dialog()
        && options.tap_to_close != Some(false)
        && controls.popup(screen.root()).is_none();
    closes.then_some(dialog)
}

/// Keeps a press on a popup from bubbling to the button that the popup hangs from.
pub(super) fn stop_press(mut press: On<PointerPress>, world: DeferredWorld) {
    if world.has::<PopupScope>(press.entity) {
        press.propagate(false);
    }
}
