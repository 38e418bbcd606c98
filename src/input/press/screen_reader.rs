//! Does what a screen reader asks of a control.

use accesskit::{Action, ActionData};
use bevy::{
    a11y::ActionRequest,
    input_focus::{FocusCause, InputFocus},
    prelude::*,
    text::{EditableText, TextEdit},
    ui_widgets::{SetSliderValue, SliderValueChange},
};

use super::widgets;
use crate::{
    ecs::Later,
    focus::{ControlKind, FocusDirection, KeepsDirections, MenuFocus},
    input::{components::PromptButton, feedback},
};

pub(in crate::input) fn carry_out_requests(
    mut requests: MessageReader<ActionRequest>,
    mut focus: MenuFocus,
    mut fields: Query<&mut EditableText>,
    pickers: Query<&KeepsDirections>,
    mut input_focus: Option<ResMut<InputFocus>>,
    mut commands: Commands,
) {
    for ActionRequest(request) in requests.read() {
        let Some(entity) = Entity::try_from_bits(request.target_node.0) else { continue };
        let (controls, scope) = (&focus.controls, &focus.controls.scope);
        let (Some(root), Some(kind)) = (scope.root(entity), controls.kind(entity)) else {
            continue;
        };
        let is_drawn = scope.upward(entity).all(|node| controls.is_displayed(node));
        let is_shut_out = !controls.is_within(entity, controls.popup_scope(root))
            && !controls.has::<PromptButton>(entity);
        if !is_drawn || is_shut_out || !scope.takes_input(entity) || !controls.is_enabled(entity) {
            continue;
        }
        // In gameplay no control has the root's focus, but one can have Bevy's.
        let wants_keys = request.action == Action::Focus
            || request.action == Action::Click && kind == ControlKind::TextField;
        if let Some(input_focus) =
            input_focus.as_mut().filter(|_| wants_keys && !controls.has_menu(root))
        {
            input_focus.set(entity, FocusCause::Navigated);
            continue;
        }
        if let (Ok(&picker), Action::Increment | Action::Decrement) =
            (pickers.get(entity), request.action)
        {
            let direction = match (picker, request.action) {
                (KeepsDirections::Vertical, Action::Increment) => FocusDirection::Up,
                (KeepsDirections::Vertical, _) => FocusDirection::Down,
                (_, Action::Increment) => FocusDirection::Right,
                _ => FocusDirection::Left,
            };
            commands.later(widgets::press_direction(root, entity, direction, false));
            continue;
        }
        let mut slide =
            |change: SliderValueChange| commands.trigger(SetSliderValue { entity, change });
        match (request.action, &request.data) {
            (Action::Focus, _) => _ = focus.set(entity),
            (Action::ScrollIntoView, _) => _ = focus.reveal(entity),
            (Action::Increment, _) => slide(SliderValueChange::RelativeStep(1.0)),
            (Action::Decrement, _) => slide(SliderValueChange::RelativeStep(-1.0)),
            (Action::SetValue, Some(ActionData::NumericValue(value))) if value.is_finite() => {
                slide(SliderValueChange::Absolute(*value as f32))
            }
            (Action::SetValue, Some(ActionData::Value(text))) => {
                if let Ok(mut field) = fields.get_mut(entity) {
                    field.queue_edit(TextEdit::SelectAll);
                    field.queue_edit(TextEdit::Insert(text.as_ref().into()));
                } else if let Some(number) = number_in(text) {
                    slide(SliderValueChange::Absolute(number));
                }
            }
            (Action::Click, _) => {
                focus.set(entity);
                // Only the focused field can be edited.
                if kind == ControlKind::TextField && focus.control(root) != Some(entity) {
                    continue;
                }
                commands.later(move |world| widgets::confirm(world, entity, kind));
                if let Some(felt) = widgets::feedback_for(kind) {
                    commands.later(feedback::give(root, felt));
                }
            }
            _ => {}
        }
    }
}

/// The number that a text such as "70%" or "0,5" starts with. Windows sets a slider by text.
fn number_in(text: &str) -> Option<f32> {
    let mut parts = text.trim().split(|own: char| !own.is_ascii_digit() && !"+-.,".contains(own));
    parts.next()?.replace(',', ".").parse().ok().filter(|own: &f32| own.is_finite())
}
