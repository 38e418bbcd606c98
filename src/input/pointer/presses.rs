//! Sees that each press of a pointer ends, and that one which ends at once still counts.

use bevy::{
    picking::{
        events::PointerState,
        hover::{HoverMap, PreviousHoverMap},
        pointer::{PointerAction, PointerId, PointerInput},
    },
    prelude::*,
    ui::Pressed,
    ui_widgets::SliderDragState,
};

use super::strokes::{LOOSE_SLOP, send};
use crate::{
    compat::{OlderInteraction, PointerPress, pointer_event},
    ecs::Edit,
    focus::{ControlKind, Controls},
    input::components::{Coasting, HeldForAFrame, UnderPointer},
};

/// Finishes a tap that began and ended within one frame. Bevy sends a release to what was hovered
/// in the frame before, when a new finger hovered nothing.
pub(in crate::input) fn finish_quick_taps(
    mut inputs: MessageReader<PointerInput>,
    (hovered, before): (Res<HoverMap>, Res<PreviousHoverMap>),
    controls: Controls,
    mut commands: Commands,
) {
    let button = PointerButton::Primary;
    let mut downs: Vec<(PointerId, Vec2)> = Vec::new();
    for PointerInput { pointer_id, location, action } in inputs.read() {
        let down = downs.iter().position(|(pointer, _)| pointer == pointer_id);
        let start = match (action, down) {
            (PointerAction::Press(PointerButton::Primary), _) => {
                downs.push((*pointer_id, location.position));
                continue;
            }
            (PointerAction::Release(PointerButton::Primary), Some(down)) => downs.remove(down).1,
            _ => continue,
        };
        let is_missed = |node: &Entity| {
            controls.scope.root(*node).is_some()
                && before.get(pointer_id).is_none_or(|hits| !hits.contains_key(node))
        };
        for (&node, hit) in
            hovered.get(pointer_id).into_iter().flatten().filter(|(node, _)| is_missed(node))
        {
            let stops_a_list =
                controls.scope.upward(node).any(|area| controls.has::<Coasting>(area));
            if start.distance(location.position) <= LOOSE_SLOP && !stops_a_list {
                if let Some(control) =
                    controls.around(node).filter(|&control| controls.is_enabled(control))
                {
                    // The end of a wobble has taken this off, and Bevy's button clicks only with
                    // it.
                    if matches!(
                        controls.kind(control),
                        Some(ControlKind::WidgetButton | ControlKind::MenuItem)
                    ) {
                        commands.try_insert(control, Pressed);
                    }
                    if controls.has::<OlderInteraction>(control) {
                        commands.try_insert(control, (OlderInteraction::Pressed, HeldForAFrame));
                    }
                }
                let click = pointer_event!(
                    PointerClick { button, hit: hit.clone(), duration: default(), count: 1 },
                    *pointer_id,
                    location,
                    node
                );
                send(&mut commands, click);
            }
            let release = pointer_event!(
                PointerRelease { button, hit: hit.clone() },
                *pointer_id,
                location,
                node
            );
            send(&mut commands, release);
        }
    }
}

/// Marks the controls that a pointer is down on, and lets go of each that it has left. Bevy's
/// widgets stay `Pressed` after a cancelled touch, or if they are disabled in between.
pub(in crate::input) fn end_presses(
    mut presses: MessageReader<PointerPress>,
    mut marked: Query<(Entity, Option<&mut OlderInteraction>), With<UnderPointer>>,
    state: Res<PointerState>,
    pointers: Query<&PointerId>,
    mut inputs: MessageReader<PointerInput>,
    sliders: Query<&SliderDragState>,
    controls: Controls,
    mut commands: Commands,
) {
    let is_held = |control: Entity| {
        let states =
            pointers.iter().filter_map(|&pointer| state.get(pointer, PointerButton::Primary));
        states
            .flat_map(|state| state.pressing.keys())
            .any(|&node| controls.is_within(node, Some(control)))
    };
    let cancel = inputs.read().filter(|input| matches!(input.action, PointerAction::Cancel)).last();
    for (control, interaction) in marked.iter_mut().filter(|(control, _)| !is_held(*control)) {
        // Bevy sends no `DragEnd` after a cancel. With no distance, a slider goes back to where it
        // was.
        if let Some(cancel) =
            cancel.filter(|_| sliders.get(control).is_ok_and(|slider| slider.dragging))
        {
            let end = pointer_event!(
                PointerDragEnd { button: PointerButton::Primary, distance: Vec2::ZERO },
                cancel.pointer_id,
                cancel.location,
                control
            );
            send(&mut commands, end);
        }
        commands.try_remove::<UnderPointer>(control);
        commands.try_remove::<Pressed>(control);
        if let Some(mut interaction) =
            interaction.filter(|now| **now == OlderInteraction::Pressed && !now.is_changed())
        {
            *interaction = OlderInteraction::None;
        }
    }
    for press in presses.read().filter(|press| controls.scope.root(press.entity).is_some()) {
        for control in
            controls.scope.upward(press.entity).filter(|&node| controls.kind(node).is_some())
        {
            match is_held(control) {
                true => commands.try_insert(control, UnderPointer),
                false => commands.try_remove::<Pressed>(control),
            };
        }
    }
}
