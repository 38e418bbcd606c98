//! What a game puts on its nodes to steer focus, and what is kept of each root's focus.

use bevy::{input_focus::FocusCause, prelude::*};

use super::direction::Trail;

/// Makes any node take focus, and get `Activate` on confirm or a click. Bevy's widgets need no marker.
#[derive(Component, Reflect, Clone, Copy, Debug, Default)]
#[reflect(Component, Default)]
#[require(Node)]
#[type_path = "bevy_screen_nav::focus"]
pub struct Focusable;

/// Keeps focus off a node and everything under it. The pointer still presses them.
#[derive(Component, Reflect, Clone, Copy, Debug, Default)]
#[reflect(Component, Default)]
#[type_path = "bevy_screen_nav::focus"]
pub struct Unfocusable;

/// Keeps the audit from pressing this control or shortcut, or any under this node: one that deletes
/// files or goes online. It needs no feature, and does nothing in the game itself.
#[derive(Component, Reflect, Clone, Copy, Debug, Default)]
#[reflect(Component, Default)]
#[type_path = "bevy_screen_nav::focus"]
pub struct SkipInAudit;

/// Marks the control that has a root's input focus. To move it, write Bevy's `InputFocus`, or use
/// [`MenuFocus`](crate::focus::MenuFocus).
#[derive(Component, Reflect, Clone, Copy, Debug, Default)]
#[reflect(Component)]
#[type_path = "bevy_screen_nav::focus"]
pub struct FocusedControl;

/// Makes a control of a node for as long as the game's own `InputFocus` is on it.
#[derive(Component)]
pub(crate) struct Adopted;

/// Changes how directional moves treat the controls inside a container.
#[derive(Component, Reflect, Clone, Copy, Debug, Default, PartialEq)]
#[reflect(Component, Default)]
#[non_exhaustive]
#[type_path = "bevy_screen_nav::focus"]
pub struct FocusGroup {
    /// The axes on which a move off one end comes in at the other.
    pub wrap: BVec2,
    /// Whether moves and Tab never leave it.
    pub trap: bool,
    /// Whether a move into it lands on the control that was focused there last.
    pub remember: bool,
}

impl FocusGroup {
    /// A group that only makes moves prefer its own controls.
    pub fn new() -> Self {
        Self::default()
    }

    /// Wraps left and right.
    #[must_use]
    pub fn wrap_x(self) -> Self {
        Self { wrap: BVec2::new(true, self.wrap.y), ..self }
    }

    /// Wraps up and down.
    #[must_use]
    pub fn wrap_y(self) -> Self {
        Self { wrap: BVec2::new(self.wrap.x, true), ..self }
    }

    /// Keeps focus inside.
    #[must_use]
    pub fn trap(self) -> Self {
        Self { trap: true, ..self }
    }

    /// Returns to the control that was focused last.
    #[must_use]
    pub fn remember(self) -> Self {
        Self { remember: true, ..self }
    }
}

/// Names where moves from a control lead. Geometry decides for a neighbour that is left out, or
/// that cannot take focus.
#[derive(Component, Reflect, Clone, Copy, Debug, Default, PartialEq)]
#[reflect(Component, Default)]
#[expect(missing_docs, reason = "the names say it all")]
#[type_path = "bevy_screen_nav::focus"]
pub struct Neighbours {
    pub up: Option<Entity>,
    pub down: Option<Entity>,
    pub left: Option<Entity>,
    pub right: Option<Entity>,
}

/// On a root: its input focus.
#[derive(Component, Reflect, Clone, Debug)]
#[reflect(opaque, Component, Clone, Debug)]
#[type_path = "bevy_screen_nav::focus"]
pub struct RootFocus {
    pub(super) control: Option<Entity>,
    pub(super) is_visible: bool,
    /// The screen or drawer that `control` was chosen for.
    pub(super) home: Option<Entity>,
    /// Nobody chose `control`, and the screen had nothing better, so content that arrives takes over.
    pub(super) is_stand_in: bool,
    pub(super) last_seen: LastPosition,
    pub(super) trail: Option<Trail>,
    pub(super) scroll: Option<PendingScroll>,
    pub(super) cause: FocusCause,
    /// The node that the game put `InputFocus` on, if that is not `control` itself.
    pub(super) written: Option<Entity>,
}

impl Default for RootFocus {
    fn default() -> Self {
        Self {
            control: None,
            is_visible: true,
            home: None,
            is_stand_in: false,
            last_seen: default(),
            trail: None,
            scroll: None,
            cause: FocusCause::Navigated,
            written: None,
        }
    }
}

impl RootFocus {
    /// The focused control. There is none in gameplay, or in a menu without controls.
    pub fn control(&self) -> Option<Entity> {
        self.control
    }

    /// Whether the focus ring shows, as it does for a gamepad or keyboard.
    pub fn is_visible(&self) -> bool {
        self.is_visible
    }

    /// Shows or hides the focus ring.
    pub fn set_visible(&mut self, is_visible: bool) {
        self.is_visible = is_visible;
    }

    pub(super) fn choose(&mut self, control: Entity, reveal: bool) {
        self.control = Some(control);
        self.is_stand_in = false;
        self.trail = None;
        self.scroll = reveal.then_some(PendingScroll::Reveal);
        self.cause = FocusCause::Navigated;
        self.written = None;
    }
}

/// Where a control was, so that another can take over when it goes.
#[derive(Clone, Copy, Debug, Default)]
pub(super) struct LastPosition {
    pub(super) rect: Option<Rect>,
    /// Its place in its screen's reading order, for content that was built again.
    pub(super) index: usize,
}

/// On a screen or a [`FocusGroup`]: the control that was focused there last.
#[derive(Component, Clone, Copy)]
pub(super) struct LastFocused {
    pub(super) control: Entity,
    pub(super) position: LastPosition,
}

/// Scrolling that waits for the next layout.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum PendingScroll {
    /// Scroll to the focused control.
    Reveal,
    /// The player scrolled this area, so focus follows it.
    StayWithin(Entity),
}
