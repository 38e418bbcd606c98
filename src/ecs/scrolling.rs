//! Which way a node scrolls.

use bevy::prelude::*;

pub(crate) fn scroll_axes(Overflow { x, y }: Overflow) -> BVec2 {
    BVec2::new(x == OverflowAxis::Scroll, y == OverflowAxis::Scroll)
}
