//! Keeps the right and middle buttons from working Bevy's widgets, which take any.
//!
//! The game's own observers must still hear them, for a context menu, and nothing can stop Bevy's
//! alone. So a widget is disabled for as long as picking takes to send the events. A plain button
//! need not be: it acts only if it is still `Pressed` at the release, and `presses` sees that it is
//! not.

use bevy::{
    picking::{
        events::PointerState,
        hover::{HoverMap, PreviousHoverMap},
        pointer::{PointerAction, PointerInput},
    },
    prelude::*,
    ui::InteractionDisabled,
    ui_widgets::{ActivateOnPress, ListItem},
};

use crate::{
    ecs::{Edit, Lookup},
    focus::{ControlKind, Controls},
};

#[derive(Component)]
pub(in crate::input) struct Shielded;

pub(super) fn shield_widgets(
    mut inputs: MessageReader<PointerInput>,
    (hovered, before, state): (Res<HoverMap>, Res<PreviousHoverMap>, Res<PointerState>),
    controls: Controls,
    mut commands: Commands,
) {
    let inputs: Vec<&PointerInput> = inputs.read().collect();
    for input in &inputs {
        let pointer = input.pointer_id;
        let own =
            || inputs.iter().filter(|other| other.pointer_id == pointer).map(|other| other.action);
        let is_primary = |action: PointerAction| {
            matches!(
                action,
                PointerAction::Press(PointerButton::Primary)
                    | PointerAction::Release(PointerButton::Primary)
            )
        };
        let nodes: Vec<Entity> = match input.action {
            _ if own().any(is_primary) => continue,
            PointerAction::Press(_) => {
                hovered.get(&pointer).into_iter().flat_map(|hits| hits.keys().copied()).collect()
            }
            PointerAction::Release(_) => {
                before.get(&pointer).into_iter().flat_map(|hits| hits.keys().copied()).collect()
            }
            PointerAction::Move { .. } => [PointerButton::Secondary, PointerButton::Middle]
                .into_iter()
                .filter_map(|button| state.get(pointer, button))
                .flat_map(|state| state.pressing.keys().copied())
                .collect(),
            _ => continue,
        };
        let is_quick = matches!(input.action, PointerAction::Release(_))
            && own().any(|action| matches!(action, PointerAction::Press(_)));
        let ours = nodes.into_iter().filter(|&node| controls.scope.root(node).is_some());
        for widget in ours.flat_map(|node| controls.scope.upward(node)) {
            let acts = match controls.kind(widget) {
                Some(ControlKind::Checkbox | ControlKind::Radio | ControlKind::Slider) => true,
                Some(ControlKind::WidgetButton | ControlKind::MenuItem) => {
                    controls.has::<ActivateOnPress>(widget) || is_quick
                }
                _ => controls.has::<ListItem>(widget),
            };
            if acts && !controls.has::<InteractionDisabled>(widget) {
                commands.try_insert(widget, (InteractionDisabled, Shielded));
            }
        }
    }
}

pub(in crate::input) fn unshield_widgets(world: &mut World) {
    for widget in world.all_with::<Shielded>() {
        world.try_remove::<InteractionDisabled>(widget);
        world.try_remove::<Shielded>(widget);
    }
}
