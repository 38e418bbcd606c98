//! The presses, moves and releases that drags are made of.

use bevy::{
    ecs::system::SystemParam,
    picking::{
        events::PointerState,
        hover::HoverMap,
        pointer::{PointerAction, PointerId, PointerInput},
    },
    prelude::*,
};

use crate::{
    compat::pointer_event,
    ecs::{Later, emit},
    screen::MenuScale,
};

/// A drag that no gesture has wanted by this far is the game's. Until then it may still be a shaky
/// click.
pub(super) const LOOSE_SLOP: f32 = 24.0;

/// One step in the life of a finger, or of the mouse's primary button.
#[derive(Clone, Copy)]
pub(super) enum Stroke {
    /// On this node.
    Down(Entity),
    Move,
    Up,
    Cancel,
}

/// Raw pointer input, since a button stops Bevy's own drag events from bubbling.
#[derive(SystemParam)]
pub(in crate::input) struct Strokes<'w, 's> {
    inputs: MessageReader<'w, 's, PointerInput>,
    hovered: Res<'w, HoverMap>,
    state: ResMut<'w, PointerState>,
    scale: Res<'w, UiScale>,
    menu_scale: Res<'w, MenuScale>,
}

impl Strokes<'_, '_> {
    /// This frame's steps, with their places in UI pixels from the window's corner.
    pub(super) fn read(&mut self) -> Vec<(PointerId, Stroke, Vec2)> {
        let stroke = |input: &PointerInput| {
            let stroke = match input.action {
                PointerAction::Press(PointerButton::Primary) => {
                    let hits = self.hovered.get(&input.pointer_id)?.iter();
                    Stroke::Down(*hits.min_by(|a, b| a.1.depth.total_cmp(&b.1.depth))?.0)
                }
                PointerAction::Move { .. } => Stroke::Move,
                PointerAction::Release(PointerButton::Primary) => Stroke::Up,
                PointerAction::Cancel => Stroke::Cancel,
                _ => return None,
            };
            Some((
                input.pointer_id,
                stroke,
                input.location.position / (self.scale.0 * self.menu_scale.0),
            ))
        };
        self.inputs.read().filter_map(stroke).collect()
    }

    /// Leaves a drag to its nodes, but makes its release no click.
    pub(super) fn forget_press(&mut self, pointer: PointerId) {
        self.state.get_mut(pointer, PointerButton::Primary).pressing.clear();
    }

    /// Takes a press away from the nodes that have it. Each hears `Cancel`, and `DragEnd` if it was
    /// being dragged. The release will be no click and no drop.
    pub(super) fn take(&mut self, pointer: PointerId, commands: &mut Commands<'_, '_>) {
        let button = PointerButton::Primary;
        let state = self.state.get_mut(pointer, button);
        for (&node, (location, _, hit)) in &state.pressing {
            send(
                commands,
                pointer_event!(PointerCancel { hit: hit.clone() }, pointer, location, node),
            );
            if !state.dragging.contains_key(&node) {
                continue;
            }
            // With no distance, a slider goes back to where it was.
            let distance = Vec2::ZERO;
            send(
                commands,
                pointer_event!(PointerDragEnd { button, distance }, pointer, location, node),
            );
            for (&over, hit) in &state.dragging_over {
                let (dragged, hit) = (node, hit.clone());
                send(
                    commands,
                    pointer_event!(
                        PointerDragLeave { button, dragged, hit },
                        pointer,
                        location,
                        over
                    ),
                );
            }
        }
        state.clear();
    }
}

pub(super) fn send<E>(commands: &mut Commands<'_, '_>, event: E)
where
    E: Message + Clone + for<'a> Event<Trigger<'a>: Default>,
{
    commands.later(move |world| emit(world, event));
}
