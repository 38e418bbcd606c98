//! Whether there is any input to look at in this frame.

use bevy::{
    a11y::ActionRequest,
    input::gamepad::GamepadConnectionEvent,
    input_focus::InputFocus,
    picking::pointer::PointerInput,
    prelude::*,
    text::EditableText,
    ui::Pressed,
    window::{AppLifecycle, WindowFocused},
};

use super::{
    auto_pause::CursorEscaped,
    buttons::{peek::Peek, repeat::Held},
    components::{Coasting, HeldForAFrame, UnderPointer},
    devices::owners::{ActiveDevice, OwnsGamepad, RawDevices},
    feedback::Intent,
    game::closing_press::MenuHolds,
    press::key_diversion::Diverted,
};
use crate::compat::OlderInteraction;

pub(super) fn has_input(
    devices: RawDevices,
    touches: Res<Touches>,
    pointer: Option<MessageReader<PointerInput>>,
    mut connections: MessageReader<GamepadConnectionEvent>,
    (mut requests, mut escapes): (MessageReader<ActionRequest>, MessageReader<CursorEscaped>),
    (mut focus_changes, mut lifecycle): (MessageReader<WindowFocused>, MessageReader<AppLifecycle>),
    holds: Res<MenuHolds>,
    roots: Query<(&Held, &Intent, Ref<ActiveDevice>)>,
    unfinished: Query<
        (),
        Or<(
            With<Coasting>,
            With<Pressed>,
            With<HeldForAFrame>,
            With<UnderPointer>,
            With<Peek>,
            Changed<OlderInteraction>,
            Added<Gamepad>,
            Changed<OwnsGamepad>,
        )>,
    >,
    (focus, diverted): (Option<Res<InputFocus>>, Res<Diverted>),
    fields: Query<(), With<EditableText>>,
) -> bool {
    let messages = connections.read().count()
        + requests.read().count()
        + escapes.read().count()
        + focus_changes.read().count()
        + lifecycle.read().count()
        + pointer.map_or(0, |mut inputs| inputs.read().count());
    messages > 0 || !holds.is_empty()
        || !devices.are_all_idle()
        || touches.iter().next().is_some()
        || roots.iter().any(|(held, intent, device)| !held.is_empty() || *intent != Intent::None || device.is_added())
        || !unfinished.is_empty()
        || diverted.was_editing
        // A field takes text from an IME, which presses no key.
        || focus.and_then(|focus| focus.get()).is_some_and(|control| fields.contains(control))
}
