//! What is being held down: edges, repeats and the stick's hysteresis.

use std::time::Duration;

use bevy::prelude::*;

use crate::input::{
    bindings::MenuAction,
    devices::{PressState, Source},
    settings::MenuInputSettings,
};

/// How far the stick must point another way to turn without passing the centre.
const STICK_TURN: f32 = 0.85;

/// Something that can be held.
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

/// What one frame adds to a button.
#[derive(Clone, Copy, Default)]
pub(super) struct RepeatTick {
    pub(super) is_press: bool,
    pub(super) repeats: u32,
    /// How long it has been down, before and after this frame.
    pub(super) age: Option<(Duration, Duration)>,
}

/// On a root: the buttons that its player is holding, and the sticks that are off centre.
#[derive(Component, Default)]
pub(in crate::input) struct Held {
    holds: Vec<Hold>,
    /// Each stick that is off centre, with the way that it is pressing, if it still is.
    sticks: Vec<(Source, Option<MenuAction>)>,
    home: Option<Entity>,
    /// A capture is waiting for this frame's presses.
    pub(super) is_captured: bool,
}

impl Held {
    pub(in crate::input) fn is_empty(&self) -> bool {
        self.holds.is_empty() && self.sticks.is_empty()
    }

    /// Whether anything that is held can still do something.
    pub(super) fn is_running(&self) -> bool {
        self.holds.iter().any(|hold| !hold.is_spent)
    }

    /// Forgets what was not seen in the last frame, and spends the rest if the screen has changed.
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

    /// Makes everything that is held do nothing more until it is released.
    pub(super) fn spend_all(&mut self) {
        self.holds.iter_mut().for_each(|hold| hold.is_spent = true);
    }

    /// Forgets the sticks of gamepads that have gone.
    pub(super) fn retain_sticks(&mut self, is_present: impl Fn(Source) -> bool) {
        self.sticks.retain(|&(source, _)| is_present(source));
    }

    /// Moves one button on by a frame.
    pub(super) fn tick(
        &mut self,
        source: Source,
        input: Input,
        state: PressState,
        delta: Duration,
        settings: &MenuInputSettings,
    ) -> RepeatTick {
        let known = self.holds.iter().position(|hold| hold.source == source && hold.input == input);
        let mut hold = known.map(|at| self.holds.swap_remove(at)).filter(|_| !state.is_fresh);
        let is_press = state.is_fresh || state.is_down && hold.is_none();
        let mut tick = RepeatTick { is_press, ..default() };
        if !state.is_down {
            return tick;
        }
        if let Some(hold) = hold.as_mut().filter(|hold| !hold.is_spent) {
            tick.age = Some((hold.age, hold.age + delta));
            hold.age += delta;
            while hold.age >= hold.next_repeat {
                tick.repeats += 1;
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
        tick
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

#[cfg(test)]
mod tests {
    use super::*;

    const SOURCE: Source = Source::KeyboardMouse;
    const PRESSED: PressState = PressState { is_down: true, is_fresh: true };
    const DOWN: PressState = PressState { is_down: true, is_fresh: false };

    fn frame(held: &mut Held, home: Option<Entity>, state: PressState, millis: u64) -> RepeatTick {
        held.begin_frame(home);
        let delta = Duration::from_millis(millis);
        held.tick(SOURCE, Input::Action(MenuAction::Down), state, delta, &default())
    }

    /// The time of each repeat, in milliseconds, of a button that is held for `frames`.
    fn repeats(frames: u64, millis: u64) -> Vec<u64> {
        let mut held = Held::default();
        assert!(frame(&mut held, None, PRESSED, millis).is_press);
        let times = (1..=frames).flat_map(|number| {
            let tick = frame(&mut held, None, DOWN, millis);
            assert!(!tick.is_press);
            std::iter::repeat_n(number * millis, tick.repeats as usize)
        });
        times.collect()
    }

    #[test]
    fn a_held_button_waits_and_then_speeds_up_to_a_limit() {
        let times = repeats(3000, 1);
        assert_eq!(times[..3], [400, 540, 664]);
        assert_eq!(times[times.len() - 1] - times[times.len() - 2], 40);
    }

    #[test]
    fn the_frame_rate_does_not_change_the_number_of_repeats() {
        assert_eq!(repeats(2000, 1).len(), repeats(20, 100).len());
    }

    #[test]
    fn a_press_and_release_within_one_frame_counts_and_holds_nothing() {
        let mut held = Held::default();
        assert!(frame(&mut held, None, PressState { is_down: false, ..PRESSED }, 16).is_press);
        assert!(held.is_empty());
    }

    #[test]
    fn a_hold_ends_with_its_screen_and_a_new_press_starts_afresh() {
        let (mut held, next) = (Held::default(), Some(Entity::PLACEHOLDER));
        frame(&mut held, None, PRESSED, 16);
        assert_eq!(frame(&mut held, next, DOWN, 1000).repeats, 0);
        assert!(frame(&mut held, next, PRESSED, 16).is_press);
        assert_eq!(frame(&mut held, next, DOWN, 400).repeats, 1);
    }

    /// The steps that a stick makes as it goes through these tilts.
    fn steps(tilts: &[(f32, f32)]) -> Vec<MenuAction> {
        let mut held = Held::default();
        let ways = tilts.iter().filter_map(|&tilt| held.stick(SOURCE, tilt.into(), &default()));
        ways.filter(|&(_, is_new)| is_new).map(|(way, _)| way).collect()
    }

    #[test]
    fn a_stick_steps_again_only_after_coming_back() {
        assert_eq!(steps(&[(0.5, 0.0)]), []);
        assert_eq!(steps(&[(0.6, 0.0), (0.4, 0.0), (0.6, 0.0)]), [MenuAction::Right]);
        assert_eq!(steps(&[(0.6, 0.0), (0.3, 0.0), (0.6, 0.0)]), [MenuAction::Right; 2]);
    }

    #[test]
    fn a_diagonal_flick_is_one_step() {
        assert_eq!(
            steps(&[(0.4, -0.5), (0.75, -0.6), (0.5, -0.2), (0.0, 0.0)]),
            [MenuAction::Down]
        );
    }

    #[test]
    fn a_stick_rolled_round_the_rim_turns() {
        let rim = [(0.0, 1.0), (0.7, 0.7), (1.0, 0.1)];
        assert_eq!(steps(&rim), [MenuAction::Up, MenuAction::Right]);
    }
}
