use std::time::Duration;

use bevy::{ecs::system::SystemParam, prelude::*, ui::Pressed, ui_widgets::Activate};

use super::{
    Binding, MenuInputSettings, PromptButton, PromptTarget,
    devices::{Contact, Devices, Source},
    held::{Held, Input},
};
use crate::{
    focus::Controls,
    router::Action,
    screen::{Navigate, NavigationExt},
};

/// A screen's own action, such as "Y: reset". It shows in the prompt bar, and triggers `Activate`
/// on its entity: the screen, a button, or any other entity inside the screen.
///
/// It works while that entity takes input, and comes before the menu's own bindings. On a
/// button, confirm and a click still activate it at once, with no hold.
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
    progress: f32,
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

pub(super) fn run_action(press: On<Activate>, shortcuts: Query<&Shortcut>, mut commands: Commands) {
    if let Some(action) =
        shortcuts.get(press.entity).ok().and_then(|shortcut| shortcut.action.clone())
    {
        commands.entity(press.entity).navigation().by_player().send(action);
    }
}

pub(super) fn is_available(controls: &Controls<'_, '_>, root: Entity, shortcut: Entity) -> bool {
    let scope = &controls.scope;
    scope.root(shortcut) == Some(root)
        && scope.takes_input(shortcut)
        && controls.is_enabled(shortcut)
        && scope.upward(shortcut).all(|entity| controls.is_displayed(entity))
}

#[derive(SystemParam)]
pub(super) struct Shortcuts<'w, 's> {
    all: Query<'w, 's, (Entity, &'static mut Shortcut)>,
    pressed_prompts: Query<'w, 's, &'static PromptButton, With<Pressed>>,
    /// Those that some source is holding in this frame.
    holding: Local<'s, Vec<Entity>>,
}

impl Shortcuts<'_, '_> {
    pub(super) fn is_prompt_pressed(&self) -> bool {
        !self.pressed_prompts.is_empty()
    }

    /// The keys and buttons that shortcuts take from the menu's own actions.
    pub(super) fn claimed(&self, root: Entity, controls: &Controls<'_, '_>) -> Vec<Binding> {
        let available = self.all.iter().filter(|(entity, _)| is_available(controls, root, *entity));
        available.flat_map(|(_, shortcut)| shortcut.bindings.iter().copied()).collect()
    }

    /// The shortcut that `source` fires in this frame: of several, the innermost.
    pub(super) fn read(
        &mut self,
        root: Entity,
        source: Source,
        devices: &Devices<'_, '_>,
        controls: &Controls<'_, '_>,
        held: &mut Held,
        delta: Duration,
        settings: &MenuInputSettings,
    ) -> Option<Input> {
        let mut fired = None;
        for (entity, mut shortcut) in
            self.all.iter_mut().filter(|(entity, _)| is_available(controls, root, *entity))
        {
            let is_clicked = |prompt: &PromptButton| prompt.0 == PromptTarget::Shortcut(entity);
            let by_pointer = shortcut.hold.is_some()
                && source == Source::Desk
                && self.pressed_prompts.iter().any(is_clicked);
            let contacts =
                shortcut.bindings.iter().map(|&binding| devices.contact(source, binding));
            let mut contact = contacts.fold(Contact::default(), |all, contact| all | contact);
            let input = Input::Shortcut(entity);
            // A button that was down before the shortcut appeared is no press of it.
            contact.is_down =
                by_pointer || contact.is_down && (contact.is_fresh || held.has(source, input));
            let beat = held.beat(source, input, contact, delta, settings);
            let fires = match (shortcut.hold, beat.age) {
                (None, _) => beat.is_press,
                (Some(hold), Some((before, now))) if before < hold => {
                    shortcut.progress = now.div_duration_f32(hold).min(1.0);
                    self.holding.push(entity);
                    now >= hold
                }
                _ => false,
            };
            fired = fired.max(fires.then(|| (controls.scope.upward(entity).count(), entity)));
        }
        fired.map(|(_, entity)| Input::Shortcut(entity))
    }

    pub(super) fn forget_released(&mut self, root: Entity, controls: &Controls<'_, '_>) {
        for (entity, mut shortcut) in &mut self.all {
            if shortcut.progress > 0.0
                && !self.holding.contains(&entity)
                && controls.scope.root(entity) == Some(root)
            {
                shortcut.progress = 0.0;
            }
        }
        self.holding.clear();
    }
}
