//! Which control has input focus, for each root. For the screen that the player is on, see
//! [`FocusedScreen`](crate::screen::FocusedScreen).

mod accessibility;
mod anchor;
mod controls;
mod direction;
mod moves;
mod named;
mod scroll;
mod settle;
#[cfg(feature = "testing")]
mod survey;
mod unsettled;

use bevy::{
    ecs::schedule::ScheduleLabel,
    input_focus::{InputFocus, InputFocusSystems, InputFocusVisible},
    prelude::*,
};

pub use anchor::FollowEnd;
pub use moves::MenuFocus;

pub(crate) use controls::{ControlKind, Controls};
pub(crate) use named::remembered_name;
#[cfg(feature = "testing")]
pub(crate) use survey::Walk;

use crate::{
    ecs::{WakeIf, batch},
    screen::{FocusRequest, NavigationRoot, NavigationSystems},
};

/// Keeps a control focused in every menu, keeps Bevy's `InputFocus` in step, and describes the
/// menus to AccessKit.
#[derive(Clone, Copy, Debug, Default)]
pub struct FocusPlugin;

impl Plugin for FocusPlugin {
    fn build(&self, app: &mut App) {
        let settle = batch(
            app,
            Settle,
            (
                settle::settle,
                named::follow.wake_if(any_with_component::<FocusRequest>),
                scroll::follow,
                settle::publish,
            ),
        )
        .wake_if(unsettled::is_unsettled);
        app.init_resource::<InputFocus>()
            .init_resource::<InputFocusVisible>()
            .init_resource::<settle::Published>()
            .add_observer(|root: On<Add, NavigationRoot>, mut commands: Commands| {
                commands.entity(root.entity).try_insert(RootFocus::default());
            })
            .add_systems(
                PostUpdate,
                settle
                    .in_set(NavigationSystems::Focus)
                    .before(InputFocusSystems::FocusChangeEvents),
            )
            .add_plugins((accessibility::plugin, anchor::plugin));
    }
}

#[derive(ScheduleLabel, Clone, Debug, PartialEq, Eq, Hash)]
struct Settle;

/// Makes any node take focus, and get `Activate` on confirm or a click. Bevy's buttons, checkboxes,
/// radio buttons, sliders and text fields need no marker.
#[derive(Component, Reflect, Clone, Copy, Debug, Default)]
#[reflect(Component, Default)]
#[require(Node)]
pub struct Focusable;

/// Keeps focus off a node and everything under it. The pointer still presses them.
#[derive(Component, Reflect, Clone, Copy, Debug, Default)]
#[reflect(Component, Default)]
pub struct Unfocusable;

/// Keeps the audit from pressing this control or shortcut, or any under this node: one that deletes
/// files or goes online. It needs no feature, and does nothing in the game itself.
#[derive(Component, Reflect, Clone, Copy, Debug, Default)]
#[reflect(Component, Default)]
pub struct SkipInAudit;

/// Marks the control that has a root's input focus. To move it, write Bevy's `InputFocus`, or use
/// [`MenuFocus`].
#[derive(Component, Reflect, Clone, Copy, Debug, Default)]
#[reflect(Component)]
pub struct FocusedControl;

/// Changes how directional moves treat the controls inside a container.
#[derive(Component, Reflect, Clone, Copy, Debug, Default, PartialEq)]
#[reflect(Component, Default)]
#[non_exhaustive]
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
pub struct Neighbours {
    pub up: Option<Entity>,
    pub down: Option<Entity>,
    pub left: Option<Entity>,
    pub right: Option<Entity>,
}

/// A way to move focus.
#[derive(Reflect, Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[expect(missing_docs, reason = "the names say it all")]
pub enum FocusDirection {
    Up,
    Down,
    Left,
    Right,
}

/// On a root: its input focus.
#[derive(Component, Reflect, Clone, Debug)]
#[reflect(opaque, Component, Clone, Debug)]
pub struct RootFocus {
    control: Option<Entity>,
    is_visible: bool,
    /// The screen or drawer that `control` was chosen for.
    home: Option<Entity>,
    /// Nobody chose `control`, and the screen had nothing better, so content that arrives takes over.
    is_stand_in: bool,
    last_seen: settle::Whereabouts,
    trail: Option<direction::Trail>,
    scroll: Option<scroll::Errand>,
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

    fn choose(&mut self, control: Entity, reveal: bool) {
        self.control = Some(control);
        self.is_stand_in = false;
        self.trail = None;
        self.scroll = reveal.then_some(scroll::Errand::Reveal);
    }
}
