//! What is being held down: edges, repeats and the stick's hysteresis.

use std::time::Duration;

use bevy::prelude::*;

use super::{
    MenuAction, MenuInputSettings,
    devices::{Contact, Source},
};

/// How far the stick must point another way to turn without passing the centre.
const STICK_TURN: f32 = 0.85;

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Input {
    Action(MenuAction),
    Shortcut(Entity),
}

struct Hold {
    source: Source,
    input: Input,
    age: Duration,
    next_repeat: Duration,
    interval: Duration,
    /// It began on another screen, and does nothing more until it is released.
    is_spent: bool,
    is_seen: bool,
}

#[derive(Clone, Copy, Default)]
pub(super) struct Beat {
    pub(super) is_press: bool,
    pub(super) repeats: u32,
    /// How long it has been down, before and after this frame.
    pub(super) age: Option<(Duration, Duration)>,
}

/// On a root.
#[derive(Component, Default)]
pub(super) struct Held {
    holds: Vec<Hold>,
    /// Each stick that is off centre, with the way that it is pressing, if it still is.
    sticks: Vec<(Source, Option<MenuAction>)>,
    home: Option<Entity>,
    /// A capture is waiting for this frame's presses.
    pub(super) is_captured: bool,
}

impl Held {
    pub(super) fn is_empty(&self) -> bool {
        self.holds.is_empty() && self.sticks.is_empty()
    }

    pub(super) fn begin_frame(&mut self, home: Option<Entity>) {
        let has_moved = std::mem::replace(&mut self.home, home) != home;
        self.holds.retain_mut(|hold| {
            hold.is_spent |= has_moved;
            std::mem::take(&mut hold.is_seen)
        });
    }

    pub(super) fn has(&self, source: Source, input: Input) -> bool {
        self.holds.iter().any(|hold| hold.source == source && hold.input == input)
    }

    pub(super) fn spend_all(&mut self) {
        self.holds.iter_mut().for_each(|hold| hold.is_spent = true);
    }

    /// Forgets the sticks of gamepads that have gone.
    pub(super) fn retain_sticks(&mut self, is_present: impl Fn(Source) -> bool) {
        self.sticks.retain(|&(source, _)| is_present(source));
    }

    pub(super) fn beat(
        &mut self,
        source: Source,
        input: Input,
        contact: Contact,
        delta: Duration,
        settings: &MenuInputSettings,
    ) -> Beat {
        let known = self.holds.iter().position(|hold| hold.source == source && hold.input == input);
        let mut hold = known.map(|at| self.holds.swap_remove(at)).filter(|_| !contact.is_fresh);
        let is_press = contact.is_fresh || contact.is_down && hold.is_none();
        let mut beat = Beat { is_press, ..default() };
        if !contact.is_down {
            return beat;
        }
        if let Some(hold) = hold.as_mut().filter(|hold| !hold.is_spent) {
            beat.age = Some((hold.age, hold.age + delta));
            hold.age += delta;
            while hold.age >= hold.next_repeat {
                beat.repeats += 1;
                let fastest = settings.fastest_repeat.max(Duration::from_millis(1));
                hold.next_repeat += hold.interval.max(fastest);
                hold.interval = Duration::try_from_secs_f32(
                    hold.interval.as_secs_f32() * settings.repeat_speed_up.min(1.0),
                )
                .unwrap_or(fastest);
            }
        }
        let (next_repeat, interval) = (settings.repeat_delay, settings.repeat_interval);
        let new = Hold {
            source,
            input,
            age: Duration::ZERO,
            next_repeat,
            interval,
            is_spent: false,
            is_seen: true,
        };
        self.holds.push(Hold { is_seen: true, ..hold.unwrap_or(new) });
        beat
    }

    /// The one direction that a stick presses. It keeps to it until it comes back or turns right round,
    /// so a diagonal flick is a single step. The flag says whether it is new.
    pub(super) fn stick(
        &mut self,
        source: Source,
        tilt: Vec2,
        settings: &MenuInputSettings,
    ) -> Option<(MenuAction, bool)> {
        use MenuAction::{Down, Left, Right, Up};
        let ways = [(Right, tilt.x), (Left, -tilt.x), (Up, tilt.y), (Down, -tilt.y)];
        let (strongest, strength) = ways.into_iter().max_by(|a, b| a.1.total_cmp(&b.1))?;
        let known = self.sticks.iter().position(|&(other, _)| other == source);
        let before = known.map(|at| self.sticks.swap_remove(at).1);
        if strength < settings.stick_release
            || before.is_none() && tilt.length() < settings.stick_press
        {
            return None;
        }
        let now = match before {
            None => Some(strongest),
            Some(way) => (way.filter(|&way| {
                ways.iter().any(|&(other, along)| other == way && along >= settings.stick_release)
            }))
            .or((strength >= STICK_TURN).then_some(strongest)),
        };
        self.sticks.push((source, now));
        now.map(|way| (way, before != Some(now)))
    }
}
