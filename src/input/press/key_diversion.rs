//! Keeps Bevy's widgets from acting on the keys that the menu's bindings handle.

use bevy::{
    input_focus::{FocusCause, InputFocus},
    prelude::*,
    ui_widgets::{ListBox, MenuPopup, RadioGroup},
};

use crate::{
    compat::PointerPress,
    focus::{ControlKind, Controls},
    input::{
        components::Editing,
        devices::{
            active::Activity,
            owners::{Owners, Source},
            windows::RootWindows,
        },
    },
};

/// The real `InputFocus`, while a stand-in is in its place.
#[derive(Resource, Default)]
pub(in crate::input) struct Diverted {
    real: Option<(InputFocus, Entity)>,
    pub(in crate::input) was_editing: bool,
}

/// Bevy's widgets act on Enter, Space and the arrows whatever the bindings say, and a text field
/// acts on every key. Nothing can stop their observers, so while Bevy dispatches such keys,
/// `InputFocus` points at the control's screen instead.
pub(in crate::input) fn divert_keys(
    focus: Option<ResMut<InputFocus>>,
    mut diverted: ResMut<Diverted>,
    mut presses: MessageReader<bevy::input::keyboard::KeyboardInput>,
    controls: Controls,
    activities: Query<&Activity>,
    owners: Owners,
    windows: RootWindows,
) {
    use KeyCode::{ArrowDown, ArrowLeft, ArrowRight, ArrowUp, Enter, Escape, Space};
    let (mut has_widget_key, mut has_escape) = (false, false);
    for press in presses.read().filter(|press| press.state.is_pressed()) {
        has_widget_key |=
            matches!(press.key_code, Enter | Space | ArrowUp | ArrowDown | ArrowLeft | ArrowRight);
        has_escape |= press.key_code == Escape;
    }
    let Some(mut focus) = focus else { return };
    let control = focus.get();
    let is_editing = control.is_some_and(|control| controls.has::<Editing>(control));
    if diverted.was_editing != is_editing {
        diverted.was_editing = is_editing;
        // Bevy turns the IME on and off only when the focus changes.
        focus.set_changed();
    }
    // Whoever blurs a field at Escape, the menu must still see that the key was the field's.
    if let Some(field) =
        control.filter(|&own| has_escape && controls.kind(own) == Some(ControlKind::TextField))
    {
        diverted.bypass_change_detection().real = Some((focus.clone(), field));
    }
    let closes_popup =
        has_escape && control.is_some_and(|node| controls.open_popup(node).is_some());
    let Some(control) = control.filter(|&control| closes_popup || !controls.is_foreign(control))
    else {
        return;
    };
    let has_widget_key = has_widget_key || closes_popup;
    let diverts = match controls.kind(control) {
        _ if owners.obstructed().keyboard => true,
        _ if controls.scope.root(control).is_some_and(|root| !windows.has_keys(root)) => true,
        Some(ControlKind::TextField) => {
            // The confirm that began the editing may come again as a space.
            let activity = controls.scope.root(control).and_then(|root| activities.get(root).ok());
            !is_editing
                || has_widget_key
                    && activity.is_some_and(|activity| activity.may_be_echo(Source::KeyboardMouse))
        }
        // Keys bubble, so a container around it would still act on them.
        Some(ControlKind::Plain | ControlKind::Adopted) | None => {
            let is_container = |node: Entity| {
                controls.has::<ListBox>(node)
                    || controls.has::<MenuPopup>(node)
                    || controls.has::<RadioGroup>(node)
            };
            has_widget_key && controls.scope.upward(control).any(is_container)
        }
        Some(_) => has_widget_key,
    };
    if diverts
        && let Some(stand_in) =
            controls.scope.screen(control).or_else(|| controls.scope.root(control))
    {
        let real =
            std::mem::replace(focus.bypass_change_detection(), InputFocus::from_entity(stand_in));
        diverted.bypass_change_detection().real = Some((real, stand_in));
    }
}

pub(in crate::input) fn end_diversion(
    focus: Option<ResMut<InputFocus>>,
    mut diverted: ResMut<Diverted>,
    presses: Option<MessageReader<PointerPress>>,
) {
    let is_pressed = presses.is_some_and(|mut presses| presses.read().count() > 0);
    let (Some(mut focus), Some((real, stand_in))) =
        (focus, diverted.bypass_change_detection().real.take())
    else {
        return;
    };
    let meanwhile = std::mem::replace(focus.bypass_change_detection(), real).get();
    if let Some(requested) = meanwhile.filter(|&entity| entity != stand_in) {
        // The cause that was given cannot be read back.
        focus.set(requested, if is_pressed { FocusCause::Pressed } else { FocusCause::Navigated });
    }
}
