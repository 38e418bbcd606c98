//! Whether there is any input to look at in this frame.

use bevy::{
    input::gamepad::GamepadConnectionEvent, input_focus::InputFocus,
    picking::pointer::PointerInput, prelude::*, text::EditableText, ui::Pressed,
};

use super::{
    ActiveDevice,
    devices::Devices,
    feedback::Intent,
    gesture::Coasting,
    held::Held,
    peek::Peek,
    widgets::{Diverted, HeldForAFrame},
};

/// Every system that turns devices into presses. None runs while the player is still.
#[derive(SystemSet, Clone, Debug, PartialEq, Eq, Hash)]
pub(crate) struct Listening;

pub(super) fn is_alert(
    devices: Devices,
    touches: Res<Touches>,
    pointer: Option<MessageReader<PointerInput>>,
    mut connections: MessageReader<GamepadConnectionEvent>,
    roots: Query<(&Held, &Intent, Ref<ActiveDevice>)>,
    unfinished: Query<
        (),
        Or<(With<Coasting>, With<Pressed>, With<HeldForAFrame>, With<Peek>, Changed<Interaction>)>,
    >,
    (focus, diverted): (Option<Res<InputFocus>>, Res<Diverted>),
    fields: Query<(), With<EditableText>>,
) -> bool {
    let messages =
        connections.read().count() + pointer.map_or(0, |mut inputs| inputs.read().count());
    messages > 0
        || !devices.are_all_idle()
        || touches.iter().next().is_some()
        || roots.iter().any(|(held, intent, device)| !held.is_empty() || *intent != Intent::None || device.is_added())
        || !unfinished.is_empty()
        || diverted.was_editing
        // A field takes text from an IME, which presses no key.
        || focus.and_then(|focus| focus.get()).is_some_and(|control| fields.contains(control))
}
