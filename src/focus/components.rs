//! What a game puts on its nodes to steer focus.

use bevy::prelude::*;

use super::direction::FocusDirection;

/// Makes any node a control, which takes input focus and gets `Activate` on confirm or a click.
/// Bevy's buttons and widgets are controls without this marker.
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

/// Keeps input focus off a node and everything under it. A pointer can still press those nodes.
#[derive(Component, Reflect, Clone, Copy, Debug, Default)]
#[reflect(Component, Default)]
#[type_path = "bevy_screen_nav::focus"]
pub struct Unfocusable;

/// Keeps the audit of the `testing` feature from pressing this control or shortcut, or any under
/// this node. Use it for a control that deletes files or goes online.
///
/// This marker needs no cargo feature, and does nothing in the game itself.
#[derive(Component, Reflect, Clone, Copy, Debug, Default)]
#[reflect(Component, Default)]
#[type_path = "bevy_screen_nav::focus"]
pub struct SkipInAudit;

/// Marks the control that has a root's input focus. The plugin adds and removes this marker.
///
/// To move the focus, write Bevy's `InputFocus`, or use [`MenuFocus`](crate::focus::MenuFocus).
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

/// Changes how the focus moves among the controls inside a container. Put this component on the
/// container.
///
/// A move looks for a control inside the group before it looks outside. The group can also wrap,
/// trap or remember the focus. By default it does none of those.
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
    /// The axes on which a move past one end of the group comes back in at the other end.
    pub wrap: BVec2,
    /// Whether directional moves and Tab never take the focus out of the group.
    pub trap: bool,
    /// Whether a move into the group lands on the control that was focused there last.
    pub remember: bool,
}

impl FocusGroup {
    /// Creates a group that only makes moves prefer its own controls.
    pub fn new() -> Self {
        Self::default()
    }

    /// Makes a move past the group's left or right end come back in at the other end.
    #[must_use]
    pub fn wrap_x(self) -> Self {
        Self { wrap: BVec2::new(true, self.wrap.y), ..self }
    }

    /// Makes a move past the group's top or bottom come back in at the other end.
    #[must_use]
    pub fn wrap_y(self) -> Self {
        Self { wrap: BVec2::new(self.wrap.x, true), ..self }
    }

    /// Keeps directional moves and Tab from taking the focus out of the group. A click outside the
    /// group still moves the focus.
    #[must_use]
    pub fn trap(self) -> Self {
        Self { trap: true, ..self }
    }

    /// Makes a move into the group land on the control that was focused there last.
    #[must_use]
    pub fn remember(self) -> Self {
        Self { remember: true, ..self }
    }
}

/// Makes a control handle some directions itself, as a picker does with left and right.
///
/// While the control is focused, a press in one of those directions triggers [`DirectionPressed`]
/// on the control, and the focus does not move.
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
    /// The control keeps left and right. This is the default.
    #[default]
    Horizontal,
    /// The control keeps up and down.
    Vertical,
    /// The control keeps all four directions. Give the player another way to leave the control, for
    /// example by removing this component on confirm.
    All,
}

impl KeepsDirections {
    pub(crate) fn keeps(self, direction: FocusDirection) -> bool {
        self == Self::All || (self == Self::Vertical) == direction.is_vertical()
    }
}

/// Triggered on a focused control with [`KeepsDirections`] when the player presses a direction that
/// the control keeps.
///
/// The plugin then reports [`Feedback::Changed`](crate::input::Feedback::Changed), unless an
/// observer calls [`hit_edge`](Self::hit_edge).
#[derive(EntityEvent, Debug)]
pub struct DirectionPressed {
    /// The control.
    pub entity: Entity,
    /// The direction that was pressed.
    pub direction: FocusDirection,
    /// Whether this press is a repeat, from holding the direction.
    pub is_repeat: bool,
    pub(crate) has_hit_edge: bool,
}

impl DirectionPressed {
    /// Says that the control's value can go no further in this direction. The plugin then reports
    /// `Feedback::HitEdge` in place of `Feedback::Changed`, or nothing for a repeat.
    pub fn hit_edge(&mut self) {
        self.has_hit_edge = true;
    }
}

/// Makes a node a popup, such as a dropdown or a context menu. The popup is open whenever the node
/// is visible in a screen.
///
/// An open popup takes the focus. Everything else in its root is shut out from focus, clicks,
/// shortcuts and the bumpers.
///
/// The plugin closes the popup when the player presses back or presses outside it, and when its
/// screen loses focus. The popup gets [`PopupDismissed`], and the focus returns to where it was. To
/// close the popup when the player makes a choice, despawn or hide it yourself.
///
/// ```
/// # use bevy::{prelude::*, ui_widgets::Activate};
/// # use bevy_screen_nav::prelude::*;
/// fn open_menu(press: On<Activate>, mut commands: Commands) {
///     let below = Node { position_type: PositionType::Absolute, top: percent(100), ..default() };
///     let items = children![menu_button("Use", ()), menu_button("Drop", ())];
///     let popup = (PopupScope::Despawn, below, GlobalZIndex(1), items);
///     commands.entity(press.entity).with_child(popup);
/// }
/// ```
#[derive(Component, Reflect, Clone, Copy, Debug, Default, PartialEq, Eq)]
#[reflect(Component, Default)]
#[require(Node)]
#[non_exhaustive]
pub enum PopupScope {
    /// The plugin closes the popup by despawning it. This is the default.
    #[default]
    Despawn,
    /// The plugin closes the popup by setting `Visibility::Hidden`. Make the node visible to open
    /// the popup again.
    Hide,
}

/// Triggered on a [`PopupScope`] just before the plugin closes that popup.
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

/// Names the control that a move in each direction leads to. Put this component on the control that
/// the move starts from.
///
/// If a neighbour is `None`, or cannot take focus, the move goes by where the controls are drawn.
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
