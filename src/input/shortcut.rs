//! A screen's own keys and buttons.

use std::time::Duration;

use bevy::{ecs::world::DeferredWorld, prelude::*, ui_widgets::Activate};

use super::bindings::Binding;
use crate::{
    focus::Controls,
    router::Action,
    screen::{Navigate, NavigationExt},
};

/// Gives a screen a key or a button of its own, such as Y for "Reset", and shows it in the prompt
/// bar.
///
/// Put this component on the screen, on a button, or on any other entity inside the screen.
/// Pressing the shortcut triggers `Activate` on that entity. The root's
/// [`ActiveDevice`](crate::input::ActiveDevice) says which device the press came from.
///
/// The shortcut works while its entity takes input, and wins over the menu's own bindings. If the
/// entity is a button, confirm and a click still activate it at once, with no hold.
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
    /// Creates a shortcut with no bindings yet. `label` is its text in the prompt bar.
    pub fn new(label: impl Into<String>) -> Self {
        Self { label: label.into(), ..default() }
    }

    /// Adds a key, a mouse button or a gamepad button that presses the shortcut. Call this once for
    /// each binding.
    pub fn bind(mut self, binding: impl Into<Binding>) -> Self {
        self.bindings.push(binding.into());
        self
    }

    /// Makes the shortcut fire only once it has been held for `duration`. A duration of zero means
    /// no hold.
    pub fn hold(self, duration: Duration) -> Self {
        Self { hold: Some(duration).filter(|duration| !duration.is_zero()), ..self }
    }

    /// Makes the shortcut send `action` from its screen, as well as triggering `Activate`.
    pub fn action(self, action: Action) -> Self {
        Self { action: Some(action), ..self }
    }

    /// Returns how much of the [hold](Self::hold) has passed, from 0 to 1. Use it to draw a
    /// progress ring.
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
