//! What each version implements in its own way.

use bevy::{picking::pointer::PointerId, prelude::*};

/// The pointer behind an event.
pub(crate) trait FromPointer {
    fn by_pointer(&self) -> PointerId;
    fn pointer_position(&self) -> Vec2;
}

/// Makes the result of `iter_many` pass over the entities that do not match.
pub(crate) trait Found {
    type Items;
    fn found(self) -> Self::Items;
}
