//! What styles have done to one node.

use bevy::prelude::*;

use super::{
    frame::FrameOverlay, marker::Markers, motion::Pose, surface::SurfaceOverlay, text::TextOverlay,
};

/// On a node that a style has changed, or may change: all that it takes to undo that.
#[derive(Component, Default)]
#[component(storage = "SparseSet")]
pub(super) struct Worn {
    /// Whether any of its styles has a state.
    pub(super) has_states: bool,
    pub(super) frame: FrameOverlay,
    pub(super) surface: SurfaceOverlay,
    pub(super) text: TextOverlay,
    pub(super) markers: Markers,
    /// Where its `offset`, `scale` and `opacity` are heading.
    pub(super) pose: Pose,
    pub(super) has_appeared: bool,
}

impl Worn {
    pub(super) fn is_in_use(&self) -> bool {
        self.has_states
            || self.has_appeared
            || self.pose != Pose::default()
            || self.frame.is_in_use()
            || self.surface.is_in_use()
            || self.text.is_in_use()
            || self.markers.is_in_use()
    }
}
