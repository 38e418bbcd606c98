//! The presses, moves and releases that drags are made of.

use bevy::{
    ecs::system::SystemParam,
    picking::{
        events::PointerState,
        hover::HoverMap,
        pointer::{PointerAction, PointerId, PointerInput},
    },
    prelude::*,
    ui::Pressed,
    ui_widgets::SliderDragState,
};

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
    sliders: Query<'w, 's, &'static mut SliderDragState>,
    scale: Res<'w, UiScale>,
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
            Some((input.pointer_id, stroke, input.location.position / self.scale.0))
        };
        self.inputs.read().filter_map(stroke).collect()
    }

    /// Makes Bevy forget a press, so that its release is no click.
    pub(super) fn disown(
        &mut self,
        pointer: PointerId,
        control: Option<Entity>,
        commands: &mut Commands<'_, '_>,
    ) {
        self.state.clear(pointer);
        if let Some(control) = control {
            commands.entity(control).try_remove::<Pressed>();
            if let Ok(mut slider) = self.sliders.get_mut(control) {
                slider.dragging = false;
            }
        }
    }
}
