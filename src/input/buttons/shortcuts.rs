//! Reads the keys and buttons of shortcuts, and times those that must be held.

use std::time::Duration;

use bevy::{ecs::system::SystemParam, prelude::*, ui::Pressed};

use super::repeat::{Held, Input};
use crate::{
    focus::Controls,
    input::{
        bindings::Binding,
        components::{PromptButton, PromptTarget},
        devices::owners::{Devices, PressState, Source, is_crouch},
        settings::MenuInputSettings,
        shortcut::{Shortcut, is_available},
    },
};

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
    pub(in crate::input) fn read(
        &mut self,
        root: Entity,
        source: Source,
        devices: &Devices<'_, '_>,
        controls: &Controls<'_, '_>,
        held: &mut Held,
        delta: Duration,
        settings: &MenuInputSettings,
    ) -> Option<Input> {
        let (mut fired, is_playing) = (None, held.is_playing());
        for (entity, mut shortcut) in
            self.all.iter_mut().filter(|(entity, _)| is_available(controls, root, *entity))
        {
            let is_clicked = |prompt: &PromptButton| prompt.0 == PromptTarget::Shortcut(entity);
            let by_pointer = shortcut.hold.is_some()
                && source == Source::KeyboardMouse
                && self.pressed_prompts.iter().any(is_clicked);
            let is_plain = |binding: &&Binding| {
                let Binding::Key(key) = **binding else { return true };
                !devices.is_system_chord(|modifier| {
                    modifier == key || is_playing && is_crouch(modifier)
                })
            };
            let states = shortcut
                .bindings
                .iter()
                .filter(is_plain)
                .map(|&binding| devices.state(source, binding));
            let mut state = states.fold(PressState::default(), |all, state| all | state);
            let input = Input::Shortcut(entity);
            // A button that was down before the shortcut appeared is no press of it.
            state.is_down =
                by_pointer || state.is_down && (state.is_fresh || held.has(source, input));
            let tick = held.tick(source, input, state, delta, settings);
            if tick.is_press {
                held.last_shortcut.clone_from(&shortcut.bindings);
            }
            let fires = match (shortcut.hold, tick.age) {
                (None, _) => tick.is_press,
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
