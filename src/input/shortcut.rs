//! A screen's own keys and buttons.

use std::time::Duration;

use bevy::{ecs::world::DeferredWorld, prelude::*, ui_widgets::Activate};

use super::bindings::Binding;
use crate::{
    focus::Controls,
    router::Action,
    screen::{Navigate, NavigationExt},
};

/// A screen's own action, such as "Y: reset". It shows in the prompt bar, and triggers `Activate`
/// on its entity: the screen, a button, or any other entity inside the screen.
///
/// It works while that entity takes input, and comes before the menu's own bindings. On a
/// button, confirm and a click still activate it at once, with no hold. The root's
/// [`ActiveDevice`](crate::input::ActiveDevice) says what it was pressed on.
///
/// ```
/// # use std::time::Duration;
/// # use bevy::prelude::*;
/// # use bevy_screen_nav::prelude::*;
/// let delete = Shortcut::new("Delete save")
///     .bind(GamepadButton::North)
///     .bind(KeyCode::Delete)
///     .hold(Duration::from_secs(1));
/// ```
#[derive(Component, Reflect, Clone, Debug, Default)]
#[reflect(opaque, Component, Clone, Debug, Default)]
#[must_use]
pub struct Shortcut {
    pub(super) label: String,
    pub(crate) bindings: Vec<Binding>,
    pub(crate) hold: Option<Duration>,
    action: Option<Action>,
    pub(super) progress: f32,
}

impl Shortcut {
    /// A shortcut with this text in the prompt bar, and no bindings yet.
    pub fn new(label: impl Into<String>) -> Self {
        Self { label: label.into(), ..default() }
    }

    /// Adds a key or button.
    pub fn bind(mut self, binding: impl Into<Binding>) -> Self {
        self.bindings.push(binding.into());
        self
    }

    /// Fires only once it has been held this long.
    pub fn hold(self, duration: Duration) -> Self {
        Self { hold: Some(duration).filter(|duration| !duration.is_zero()), ..self }
    }

    /// Also sends an action from its screen.
    pub fn action(self, action: Action) -> Self {
        Self { action: Some(action), ..self }
    }

    /// How much of the hold has passed, from 0 to 1.
    pub fn progress(&self) -> f32 {
        self.progress
    }
}

pub(super) fn run_action(press: On<Activate>, mut world: DeferredWorld) {
    if let Some(action) = world.get::<Shortcut>(press.entity).and_then(|own| own.action.clone()) {
        world.commands().entity(press.entity).navigation().by_player().send(action);
    }
}

pub(super) fn is_available(controls: &Controls<'_, '_>, root: Entity, shortcut: Entity) -> bool {
    let scope = &controls.scope;
    scope.root(shortcut) == Some(root)
        && scope.takes_input(shortcut)
        && controls.is_enabled(shortcut)
        && controls.is_within(shortcut, controls.popup(root))
        && scope.upward(shortcut).all(|entity| controls.is_displayed(entity))
}
