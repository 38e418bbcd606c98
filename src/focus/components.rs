//! What a game puts on its nodes to steer focus.

use bevy::prelude::*;

use super::direction::FocusDirection;

/// Makes any node take focus, and get `Activate` on confirm or a click. Bevy's widgets need no
/// marker.
///
/// ```
/// # use bevy::prelude::*;
/// # use bevy_screen_nav::prelude::*;
/// # use bevy::ui_widgets::{Activate, observe};
/// let card = (Focusable, Text::new("Ace"), observe(|_: On<Activate>| info!("played")));
/// ```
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

/// Makes a control that keeps left and right count as a slider: confirm does nothing to it, and it
/// keeps sideways drags.
#[derive(Component, Default)]
#[require(KeepsDirections)]
pub(crate) struct SliderRow;

/// Changes how directional moves treat the controls inside a container.
///
/// ```
/// # use bevy::prelude::*;
/// # use bevy_screen_nav::prelude::*;
/// let carousel = (Node::default(), FocusGroup::new().wrap_x().remember());
/// ```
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

/// Makes a control keep the directions of an axis for itself, as a left and right picker does. Each
/// such press triggers [`DirectionPressed`] on it, and focus stays.
///
/// ```
/// # use bevy::{prelude::*, ui_widgets::observe};
/// # use bevy_screen_nav::{focus::FocusDirection, prelude::*};
/// # #[derive(Resource)] struct Difficulty(u8);
/// fn pick(mut press: On<DirectionPressed>, mut level: ResMut<Difficulty>) {
///     match (press.direction, level.0) {
///         (FocusDirection::Left, 1..) => level.0 -= 1,
///         (FocusDirection::Right, ..2) => level.0 += 1,
///         _ => press.hit_edge(),
///     }
/// }
///
/// let picker = (KeepsDirections::Horizontal, observe(pick));
/// ```
#[derive(Component, Reflect, Clone, Copy, Debug, Default, PartialEq, Eq)]
#[reflect(Component, Default)]
#[require(Focusable)]
pub enum KeepsDirections {
    /// Left and right.
    #[default]
    Horizontal,
    /// Up and down.
    Vertical,
    /// All four. Give the player another way out, such as removing this on confirm.
    All,
}

impl KeepsDirections {
    pub(crate) fn keeps(self, direction: FocusDirection) -> bool {
        self == Self::All || (self == Self::Vertical) == direction.is_vertical()
    }
}

/// A control with [`KeepsDirections`] was pressed one of its ways. The player feels
/// [`Feedback::Changed`](crate::input::Feedback::Changed).
#[derive(EntityEvent, Debug)]
pub struct DirectionPressed {
    /// The control.
    pub entity: Entity,
    /// The way.
    pub direction: FocusDirection,
    /// Whether it comes from holding.
    pub is_repeat: bool,
    pub(crate) has_hit_edge: bool,
}

impl DirectionPressed {
    /// Says that the value can go no further, so that the player feels `HitEdge` instead.
    pub fn hit_edge(&mut self) {
        self.has_hit_edge = true;
    }
}

/// Makes a node a dropdown or a context menu, which is open whenever it is on show in a screen.
///
/// It takes the focus, and shuts everything else in its root out from focus, clicks, shortcuts and
/// the bumpers. Back, a press outside it and its screen's blur each close it. Focus then returns to
/// where it was.
///
/// ```
/// # use bevy::{prelude::*, ui_widgets::Activate};
/// # use bevy_screen_nav::prelude::*;
/// fn open_menu(press: On<Activate>, mut commands: Commands) {
///     let below = Node { position_type: PositionType::Absolute, top: percent(100), ..default() };
///     let items = children![menu_button("Use", ()), menu_button("Drop", ())];
///     commands.entity(press.entity).with_child((PopupScope::Despawn, below, GlobalZIndex(1), items));
/// }
/// ```
#[derive(Component, Reflect, Clone, Copy, Debug, Default, PartialEq, Eq)]
#[reflect(Component, Default)]
#[require(Node)]
#[non_exhaustive]
pub enum PopupScope {
    /// Closing despawns it.
    #[default]
    Despawn,
    /// Closing sets `Visibility::Hidden`, and showing it opens it again.
    Hide,
}

/// The plugin is about to close a [`PopupScope`].
#[derive(EntityEvent, Clone, Debug)]
#[non_exhaustive]
pub struct PopupDismissed {
    /// The popup.
    pub entity: Entity,
}

/// On a root: its open popups of either kind, oldest first.
#[derive(Component, Clone, Default, PartialEq)]
pub(crate) struct OpenPopups {
    pub(crate) open: Vec<Entity>,
    /// The screen or drawer that had input when they opened.
    pub(super) home: Option<Entity>,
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

/// On a column whose moves up and down wrap only if there is no control beyond it, such as a tab
/// bar's.
#[derive(Component)]
pub(crate) struct WrapsLast;

/// On a scroll area of the plugin's own. It lets the pointer through, as its texts do, and still
/// takes the drags that begin over it.
#[derive(Component)]
pub(crate) struct ScrollsByDrag;

/// On a container whose controls may lie beside each other. Up and down lead from a slider in it to
/// those.
#[derive(Component)]
pub(crate) struct SideBySide;

/// On the control that the player starts on. Unlike Bevy's `AutoFocus`, it does not take the focus
/// when it is added, as by a reload.
#[derive(Component)]
pub(crate) struct StartsFocused;

/// On a control that can have focus while it is disabled, so that the player can read why.
#[derive(Component, Default)]
pub(crate) struct FocusableWhileDisabled;
