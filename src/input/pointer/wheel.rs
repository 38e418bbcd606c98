//! The mouse wheel and the trackpad.

use bevy::{input::mouse::MouseScrollUnit, prelude::*, ui_widgets::ScrollArea};

use crate::focus::MenuFocus;

/// Scrolls the nodes that lack Bevy's `ScrollArea`, which handles the wheel itself.
pub(in crate::input) fn scroll_by_wheel(
    mut wheel: MessageReader<Pointer<Scroll>>,
    mut focus: MenuFocus,
    areas: Query<(), With<ScrollArea>>,
) {
    for turn in wheel.read() {
        let scope = &focus.controls.scope;
        let Some(root) = scope
            .root(turn.entity)
            .filter(|_| !scope.upward(turn.entity).any(|node| areas.contains(node)))
        else {
            continue;
        };
        let unit = match turn.unit {
            MouseScrollUnit::Line => MouseScrollUnit::SCROLL_UNIT_CONVERSION_FACTOR,
            MouseScrollUnit::Pixel => 1.0,
        };
        let distance = -Vec2::new(turn.x, turn.y) * unit;
        focus.scroll_from(root, Some(turn.entity), |_| distance, |area| !areas.contains(area));
    }
}
