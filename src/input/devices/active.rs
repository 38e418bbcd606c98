//! Which device each root's player is using, told apart from noise and from echoes.

use std::time::Duration;

use bevy::{
    input::{gamepad::GamepadConnectionEvent, keyboard::Key},
    prelude::*,
};

use super::owners::{ActiveDevice, Devices, GamepadLost, OwnsGamepad, Source};
use crate::{
    ecs::{Later, emit},
    focus::RootFocus,
    input::{bindings::Binding, feedback::Intent, settings::MenuInputSettings},
};

/// How long ago a press began, to tell whether another device's press is only Steam's copy of it.
#[derive(Clone, Copy, Default, PartialEq)]
pub(crate) struct PressAge(Duration);

impl PressAge {
    /// An echo comes within this time, or within three frames if they are long.
    const ECHOES_WITHIN: Duration = Duration::from_millis(90);

    pub(crate) fn advance(&mut self, delta: Duration) {
        self.0 += delta.clamp(Duration::from_micros(1), Self::ECHOES_WITHIN / 3);
    }

    pub(crate) fn can_echo(self) -> bool {
        self.0 < Self::ECHOES_WITHIN
    }
}

/// A press of a key or a button, or a push of a stick.
#[derive(Clone, Copy)]
struct Act {
    source: Source,
    /// `None` for a stick.
    binding: Option<Binding>,
    age: PressAge,
}

/// The recent presses of a root's player, kept on that root.
#[derive(Component, Default)]
pub(crate) struct Activity {
    /// The newest press, for as long as it is held and another device could still report it too.
    newest: Option<Act>,
    /// The sticks that are pushed over, by gamepad and number. A stick counts as a press again
    /// only after it has returned to the middle.
    tilted: Vec<(Source, usize)>,
    has_acted: bool,
    /// Each device that has been used.
    used: Vec<Source>,
}

impl Activity {
    /// Whether what `source` reports now may be another device's press.
    pub(crate) fn may_be_echo(&self, source: Source) -> bool {
        self.newest.is_some_and(|act| act.source != source)
    }

    /// Whether a press from an earlier frame may still be echoed.
    pub(crate) fn awaits_echo(&self) -> bool {
        self.newest.is_some_and(|act| act.age != PressAge::default())
    }

    /// Whether a press of `binding` only repeats the newest press. Any two bindings in `alike`
    /// count as the same.
    pub(crate) fn repeats(&self, binding: Binding, alike: &[Binding]) -> bool {
        let is_same =
            |first: Binding| first == binding || alike.contains(&first) && alike.contains(&binding);
        self.newest.and_then(|act| act.binding).is_some_and(is_same)
    }

    /// The device that made a press in this frame.
    pub(crate) fn actor(&self) -> Option<Source> {
        self.newest.filter(|act| act.age == PressAge::default()).map(|act| act.source)
    }

    /// The gamepad and the number of its stick, if the player pushed one over in this frame.
    pub(crate) fn pushed_stick(&self) -> Option<(Source, usize)> {
        let source =
            self.actor().filter(|_| self.newest.is_some_and(|act| act.binding.is_none()))?;
        self.tilted.iter().copied().rfind(|&(other, _)| other == source)
    }

    /// Moves on by a frame, and returns the device that the player has just used.
    fn update(
        &mut self,
        root: Entity,
        preferred: Option<Source>,
        devices: &Devices<'_, '_>,
        settings: &MenuInputSettings,
        delta: Duration,
    ) -> Option<Source> {
        self.tilted
            .retain(|&(source, stick)| devices.tilts(source)[stick] >= settings.stick_release);
        self.newest.iter_mut().for_each(|act| act.age.advance(delta));
        let is_held = |act: &Act| match act.binding {
            Some(binding) => devices.state(act.source, binding).is_down,
            None => self.tilted.iter().any(|&(source, _)| source == act.source),
        };
        self.newest = self.newest.filter(|act| act.age.can_echo() && is_held(act));

        let mut acts = Vec::new();
        let mut note_tilts = |source: Source| {
            let before = self.tilted.len();
            for (stick, tilt) in devices.tilts(source).into_iter().enumerate() {
                if tilt >= settings.stick_press && !self.tilted.contains(&(source, stick)) {
                    self.tilted.push((source, stick));
                }
            }
            self.tilted.len() > before
        };
        // A stick that goes over while it is not heard is no push later on.
        devices.unheard(root).for_each(|source| _ = note_tilts(source));
        for source in devices.sources(root) {
            let is_pushed = note_tilts(source);
            let binding = meant_press(devices, source);
            acts.extend((is_pushed || binding.is_some()).then_some(Act {
                source,
                binding,
                age: default(),
            }));
        }
        for act in &acts {
            if !self.used.contains(&act.source) {
                self.used.push(act.source);
            }
        }
        let act = *acts.iter().find(|act| Some(act.source) == preferred).or(acts.first())?;
        match self.newest.filter(|first| first.source != act.source && !settings.several_players) {
            // When a button follows a key this quickly, the key was Steam's copy of that button.
            Some(first) => (first.source == Source::KeyboardMouse).then_some(act.source),
            None => Some(self.newest.insert(act).source),
        }
    }
}

/// A press which shows that the player is using this device. A phone's back, volume and power
/// buttons arrive as keys, and so do those on its screen, but do not mean that there is a keyboard.
fn meant_press(devices: &Devices<'_, '_>, source: Source) -> Option<Binding> {
    let is_phones = |key: &Key| {
        matches!(
            key,
            Key::BrowserBack
                | Key::AudioVolumeUp
                | Key::AudioVolumeDown
                | Key::AudioVolumeMute
                | Key::Power
        )
    };
    devices.fresh(source).filter(|binding| match binding {
        Binding::Key(_) => {
            !devices.is_system_chord(|_| false)
                && devices.safe_area.keyboard <= 0.0
                && !devices.logical_keys.get_just_pressed().any(is_phones)
        }
        other => other.is_on_gamepad(),
    })
}

/// Sets the root's `ActiveDevice` to `source`, so that observers of the next press see who made it.
pub(crate) fn credit_press(root: Entity, source: Source) -> impl FnOnce(&mut World) {
    move |world| {
        let Some(mut active) = world.get_mut::<ActiveDevice>(root) else { return };
        match source {
            Source::Gamepad(gamepad) => _ = active.set_if_neq(ActiveDevice::Gamepad(gamepad)),
            Source::KeyboardMouse if active.gamepad().is_some() => *active = ActiveDevice::Keyboard,
            Source::KeyboardMouse => {}
        }
    }
}

/// Sets each root's `ActiveDevice` from its keys, buttons and sticks, and reports lost gamepads.
pub(crate) fn track_active_device(
    devices: Devices,
    settings: Res<MenuInputSettings>,
    time: Res<Time<Real>>,
    mut roots: Query<(
        Entity,
        &mut ActiveDevice,
        &mut Activity,
        Option<&mut RootFocus>,
        Option<&OwnsGamepad>,
        &Intent,
    )>,
    mut connections: MessageReader<GamepadConnectionEvent>,
    mut commands: Commands,
) {
    let connections: Vec<&GamepadConnectionEvent> = connections.read().collect();
    for (root, mut active, mut activity, focus, owned, intent) in &mut roots {
        let owned = owned.map(|owned| owned.0);
        activity.has_acted |= matches!(*active, ActiveDevice::Mouse | ActiveDevice::Touch);
        let missed = owned.or(active.gamepad().filter(|_| activity.has_acted));
        let is_missed = |gamepad: Entity| {
            let source = Source::Gamepad(gamepad);
            Some(gamepad) == missed
                || settings.several_players
                    && activity.used.contains(&source)
                    && devices.owners.root_of(source) == Some(root)
        };
        for lost in connections.iter().filter(|own| own.disconnected() && is_missed(own.gamepad)) {
            let lost = GamepadLost { entity: root, gamepad: lost.gamepad };
            commands.later(move |world| emit(world, lost));
        }

        let preferred = active.gamepad().map(Source::Gamepad);
        if let Some(source) = activity.update(root, preferred, &devices, &settings, time.delta()) {
            activity.has_acted = true;
            // Another player's click is still waiting to run, and must be credited to them.
            if settings.several_players && *intent != Intent::None {
                continue;
            }
            active.set_if_neq(match source {
                Source::KeyboardMouse => ActiveDevice::Keyboard,
                Source::Gamepad(gamepad) => ActiveDevice::Gamepad(gamepad),
            });
            if let Some(mut focus) = focus.filter(|focus| !focus.is_visible()) {
                focus.set_visible(true);
            }
        } else if devices.gamepads(root).all(|gamepad| active.gamepad() != Some(gamepad)) {
            // Assume that the player holds a connected gamepad, until they use something else.
            let is_new =
                |gamepad: &Entity| connections.iter().any(|change| change.gamepad == *gamepad);
            let without_gamepad = if *active == ActiveDevice::Touch { *active } else { default() };
            let guess = match (activity.has_acted, *active) {
                (false, _) => Some(
                    owned
                        .or(devices.gamepads(root).next())
                        .map_or(without_gamepad, ActiveDevice::Gamepad),
                ),
                (true, ActiveDevice::Gamepad(_)) => {
                    devices.gamepads(root).find(is_new).map(ActiveDevice::Gamepad)
                }
                (true, _) => None,
            };
            if let Some(guess) = guess {
                active.set_if_neq(guess);
            }
        }
    }
}
