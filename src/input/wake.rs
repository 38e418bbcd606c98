//! Whether there is any input to look at in this frame.

use bevy::{
    a11y::ActionRequest,
    input::gamepad::{GamepadConnectionEvent, RawGamepadEvent},
    input_focus::InputFocus,
    picking::pointer::PointerInput,
    prelude::*,
    text::EditableText,
    ui::Pressed,
    window::{AppLifecycle, WindowFocused},
};

use super::{
    auto_pause::{CursorEscaped, OwesPause},
    buttons::{peek::Peek, repeat::Held},
    components::{Coasting, HeldForAFrame, UnderPointer},
    devices::{
        newcomers::Newcomers,
        owners::{ActiveDevice, OwnsGamepad, RawDevices},
    },
    feedback::Intent,
    game::closing_press::MenuHolds,
    press::key_diversion::Diverted,
};
use crate::{compat::OlderInteraction, screen::InputTarget};

pub(super) fn has_input(
    devices: RawDevices,
    touches: Res<Touches>,
    pointer: Option<MessageReader<PointerInput>>,
    (mut connections, mut reports): (
        MessageReader<GamepadConnectionEvent>,
        MessageReader<RawGamepadEvent>,
    ),
    newcomers: Res<Newcomers>,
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
            (With<OwesPause>, Changed<InputTarget>),
        )>,
    >,
    (focus, diverted): (Option<Res<InputFocus>>, Res<Diverted>),
    fields: Query<(), With<EditableText>>,
) -> bool {
    let messages = connections.read().count()
        + reports.read().filter(|_| newcomers.are_awaited()).count()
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
