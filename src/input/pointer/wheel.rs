//! The mouse wheel and the trackpad.

use bevy::{
    ecs::entity::EntityHashMap, input::mouse::MouseScrollUnit, prelude::*, ui_widgets::ScrollArea,
};

use crate::{
    compat::{PointerScroll, WheelStep},
    ecs::Markers,
    focus::MenuFocus,
};

/// Scrolls the nodes that lack Bevy's `ScrollArea`, which handles the wheel itself.
pub(in crate::input) fn scroll_by_wheel(
    mut wheel: MessageReader<PointerScroll>,
    step: WheelStep,
    mut focus: MenuFocus,
    markers: Markers,
) {
    let mut overshot = EntityHashMap::<Vec2>::new();
    for turn in wheel.read() {
        let (controls, scope) = (&focus.controls, &focus.controls.scope);
        let Some(root) = scope.root(turn.entity) else { continue };
        let unit = match turn.unit {
            MouseScrollUnit::Line => step.pixels(),
            // These are physical pixels.
            MouseScrollUnit::Pixel => {
                controls.computed(root).map_or(1.0, |node| node.inverse_scale_factor)
            }
        };
        let distance = -Vec2::new(turn.x, turn.y) * unit;
        let bevys = scope.upward(turn.entity).find(|&node| markers.has::<ScrollArea>(node));
        match bevys {
            None => {
                _ = focus.scroll_from(
                    root,
                    Some(turn.entity),
                    |_| distance,
                    |area| !markers.has::<ScrollArea>(area),
                )
            }
            Some(area) if turn.unit == MouseScrollUnit::Pixel && unit != 1.0 => {
                *overshot.entry(area).or_default() += distance
            }
            Some(_) => {}
        }
    }
    // Bevy has taken them for logical ones.
    for (area, distance) in overshot {
        focus.scroll_from_last_layout(area, distance);
    }
}
