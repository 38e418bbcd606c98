//! A press outside an open popup closes it.

use bevy::{
    input_focus::{FocusCause, InputFocus},
    picking::events::PointerState,
    prelude::*,
};

use crate::{
    focus::MenuFocus,
    input::{components::PromptButton, popups},
    screen::Screen,
};

/// Handles the presses that move no focus. After any other, Bevy closes the popup itself.
pub(in crate::input) fn close_popups(
    mut presses: MessageReader<Pointer<Press>>,
    focus: MenuFocus,
    input_focus: Option<ResMut<InputFocus>>,
    prompts: Query<(), With<PromptButton>>,
    screens: Query<&Screen>,
    mut pointers: ResMut<PointerState>,
    mut commands: Commands,
) {
    let Some(mut input_focus) = input_focus else { return };
    let (controls, scope) = (&focus.controls, &focus.controls.scope);
    for press in presses.read() {
        let Some(control) = scope.root(press.entity).and_then(|root| focus.control(root)) else {
            continue;
        };
        let Some(popup) = controls.open_popup(control) else { continue };
        if scope.upward(press.entity).any(|node| node == popup || prompts.contains(node)) {
            // Bevy's tab navigation clears the focus at a press on what has no `TabIndex`.
            if input_focus.get().is_none() {
                input_focus.set(control, FocusCause::Pressed);
            }
            continue;
        }
        if input_focus.get().is_some_and(|node| controls.open_popup(node).is_some()) {
            commands.queue(popups::close(popup));
        }
        // The tap that closes a popup does not close its dialog too.
        if screens.iter().any(|screen| screen.frame() == press.entity) {
            pointers.get_mut(press.pointer_id, press.button).pressing.remove(&press.entity);
        }
    }
}
