//! The components and measures that more than one piece of chrome uses.

use bevy::prelude::*;

use super::style::parts::ChromePiece;
use crate::{
    input::MenuAction,
    layout::{Edge, ScreenOptions},
    screen::{DisplaySettings, LiveScreen},
};

/// Matches a screen whose chrome may have to change.
pub(super) type EditedScreen = Or<(Changed<LiveScreen>, Changed<ScreenOptions>)>;

/// Matches a piece of chrome whose size has changed.
pub(super) type ResizedPiece = (With<Measured>, Changed<ComputedNode>);

/// On a piece whose size the chrome reads back.
#[derive(Component, Default)]
#[require(ChromePiece)]
pub(super) struct Measured;

/// On a root: the room that its screens leave for the bar, which wraps in a narrow window.
#[derive(Component, Clone, Copy, PartialEq)]
pub(crate) struct Clearance(pub(crate) f32);

/// On a piece of chrome that lies along one edge of a screen, navigator or root.
#[derive(Component, Clone, Copy)]
#[require(Measured)]
pub(super) struct KeepsClear {
    pub(super) owner: Entity,
    /// As drawn, with any mirroring done.
    pub(super) edge: Edge,
    /// Whether it pushes the content in, and so takes that edge's inset from it.
    pub(super) takes_room: bool,
    pub(super) padding: Vec2,
}

/// A node at one end of a tab bar, for the glyph of this action.
#[derive(Component)]
pub(super) struct Bumper(pub(super) MenuAction);

/// On the active item, until it has been scrolled into view.
#[derive(Component)]
pub(super) struct ScrollTo;

/// A row that runs the way that the player reads.
pub(crate) fn row(display: &DisplaySettings) -> Node {
    Node {
        direction: if display.right_to_left { InlineDirection::Rtl } else { InlineDirection::Ltr },
        ..default()
    }
}

/// The least height of anything in the chrome that can be touched, in logical pixels.
pub(crate) const TOUCH_TARGET: f32 = 44.0;

/// The room between the edge of a modal screen's panel and its content.
pub(super) const DIALOG_PADDING: f32 = 28.0;
