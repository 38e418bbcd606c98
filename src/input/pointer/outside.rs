//! A press outside an open popup closes it.

use bevy::{
    input_focus::{FocusCause, InputFocus},
    picking::{
        events::PointerState,
        hover::HoverMap,
        pointer::{PointerAction, PointerInput},
    },
    prelude::*,
};

use crate::{
    compat::MENUS_SEE_CLEARED_FOCUS,
    ecs::Later,
    focus::{MenuFocus, close_popup},
    input::{
        components::{PromptButton, SpentPresses},
        devices::owners::Owners,
    },
    screen::{NavigationState, Screen},
};

pub(in crate::input) fn close_popups(
    mut inputs: MessageReader<PointerInput>,
    (hovered, state, spent): (Res<HoverMap>, Res<NavigationState>, Res<SpentPresses>),
    focus: MenuFocus,
    mut input_focus: Option<ResMut<InputFocus>>,
    owners: Owners,
    screens: Query<&Screen>,
    mut pointers: ResMut<PointerState>,
    mut commands: Commands,
) {
    let controls = &focus.controls;
    for input in inputs.read().filter(|input| !spent.has(input.pointer_id)) {
        let PointerAction::Press(button) = input.action else { continue };
        let hits =
            || hovered.get(&input.pointer_id).into_iter().flat_map(|hits| hits.keys().copied());
        for root in state.roots().filter(|&root| owners.takes_pointer(root)) {
            let Some(popup) = controls.popup(root) else { continue };
            let focused = input_focus.as_ref().and_then(|focus| focus.get());
            let mut around = hits().flat_map(|hit| controls.scope.upward(hit));
            if around.any(|node| node == popup || controls.has::<PromptButton>(node)) {
                // Bevy's tab navigation clears the focus at a press on what has no `TabIndex`.
                if let (Some(input_focus), None, Some(control)) =
                    (&mut input_focus, focused, focus.control(root))
                {
                    input_focus.set(control, FocusCause::Pressed);
                }
                continue;
            }
            // Bevy closes its own once the press has moved the focus.
            let is_inside = |node: Option<Entity>| {
                node.is_some_and(|node| controls.is_within(node, Some(popup)))
            };
            let looks_unmoved = is_inside(focused) || focused.is_none() && !MENUS_SEE_CLEARED_FOCUS;
            if controls.popup_scope(root) == Some(popup)
                || looks_unmoved && is_inside(focus.control(root).or(focused))
            {
                commands.later(close_popup(popup));
            }
            // The tap that closes a popup does not close its dialog too.
            let pressing = &mut pointers.get_mut(input.pointer_id, button).pressing;
            pressing.retain(|&node, _| screens.iter().all(|screen| screen.frame() != node));
        }
    }
}
