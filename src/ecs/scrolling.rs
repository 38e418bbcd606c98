//! Which way a node scrolls, and how far.

use bevy::prelude::*;

pub(crate) fn scroll_axes(Overflow { x, y }: Overflow) -> BVec2 {
    BVec2::new(x == OverflowAxis::Scroll, y == OverflowAxis::Scroll)
}

/// How far a node's content could scroll on each axis, in logical pixels.
pub(crate) fn scroll_range(node: &ComputedNode) -> Vec2 {
    (node.content_size - node.size + node.scrollbar_size).max(Vec2::ZERO)
        * node.inverse_scale_factor
}
