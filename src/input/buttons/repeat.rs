//! What is being held down: edges, repeats and echoes.

use std::{collections::VecDeque, time::Duration};

use bevy::prelude::*;

use super::sticks::Sticks;
use crate::{
    input::{
        bindings::{Binding, MenuAction},
        devices::{
            active::PressAge,
            owners::{PressState, Source},
        },
        settings::MenuInputSettings,
    },
    screen::InputTarget,
};

/// A frame longer than this is a stall, in which the player saw nothing move.
const LONG_FRAME: Duration = Duration::from_millis(120);

/// After this many in a row, they are the game's frame rate.
const MOST_STALLS: u8 = 3;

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
    began: PressAge,
    /// It is another device's report of a press that has counted already.
    is_echo: bool,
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
    /// What has gone down in this frame, in the order of the devices.
    fresh: Vec<(Source, Input)>,
    /// Presses that several players made at once. Each gets a frame of its own.
    pub(super) waiting: VecDeque<(Source, Input)>,
    pub(super) sticks: Sticks,
    /// The bindings of the shortcut that was pressed last, whose entity may be gone when its echo
    /// comes.
    pub(super) last_shortcut: Vec<Binding>,
    target: InputTarget,
    popup: Option<Entity>,
    stalls: u8,
    /// A capture is waiting for this frame's presses.
    pub(super) is_captured: bool,
}

impl Held {
    pub(in crate::input) fn is_empty(&self) -> bool {
        self.holds.is_empty() && self.sticks.is_empty() && self.waiting.is_empty()
    }

    /// Whether the game has input too.
    pub(super) fn is_playing(&self) -> bool {
        !self.target.is_exclusive()
    }

    /// Whether anything that is held can still do something.
    pub(super) fn is_running(&self) -> bool {
        self.holds.iter().any(|hold| !hold.is_spent) || !self.waiting.is_empty()
    }

    /// Forgets what was not seen in the last frame, and spends the rest if the screen has changed.
    pub(super) fn begin_frame(&mut self, target: InputTarget) {
        let before = std::mem::replace(&mut self.target, target);
        self.holds.retain_mut(|hold| {
            hold.is_spent |= before != target;
            std::mem::take(&mut hold.is_seen)
        });
        self.fresh.clear();
        if before != target {
            self.waiting.clear();
            self.sticks.spend(|_| true, !before.is_exclusive());
        }
    }

    /// The presses that wait were meant for what was in front when they were made.
    pub(super) fn note_popup(&mut self, popup: Option<Entity>) {
        if std::mem::replace(&mut self.popup, popup) != popup {
            self.waiting.clear();
        }
    }

    /// How much of a frame counts towards repeats and holds.
    pub(super) fn time_of_frame(&mut self, delta: Duration) -> Duration {
        self.stalls = if delta > LONG_FRAME { self.stalls.saturating_add(1) } else { 0 };
        if (1..=MOST_STALLS).contains(&self.stalls) {
            Duration::ZERO
        } else {
            delta.min(LONG_FRAME)
        }
    }

    /// Adds to `echoes` the devices that have only repeated another's press in this frame. What
    /// they hold is spent.
    ///
    /// A whole device is named since one key can mean two things, as Escape does.
    pub(super) fn take_echoes(&mut self, mut echoes: Vec<Source>) -> Vec<Source> {
        let fresh = std::mem::take(&mut self.fresh);
        for (at, &(source, input)) in fresh.iter().enumerate() {
            let is_second = |&(other, same): &(Source, Input)| {
                other != source && same == input && !echoes.contains(&other)
            };
            let is_late = |hold: &Hold| {
                (hold.source != source && hold.input == input)
                    && (hold.is_seen && !hold.is_echo && hold.began.can_echo())
                    && !fresh.contains(&(hold.source, input))
            };
            if fresh[..at].iter().any(is_second) || self.holds.iter().any(is_late) {
                echoes.push(source);
            }
        }
        for hold in &mut self.holds {
            if echoes.contains(&hold.source) && fresh.contains(&(hold.source, hold.input)) {
                (hold.is_echo, hold.is_spent) = (true, true);
            }
        }
        echoes
    }

    pub(super) fn has(&self, source: Source, input: Input) -> bool {
        self.holds.iter().any(|hold| hold.source == source && hold.input == input)
    }

    /// Makes everything that is held do nothing more until it is released.
    pub(super) fn spend_all(&mut self) {
        self.holds.iter_mut().for_each(|hold| hold.is_spent = true);
        self.waiting.clear();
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
        self.fresh.extend(is_press.then_some((source, input)));
        hold.iter_mut().for_each(|hold| hold.began.advance(delta));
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
            began: default(),
            is_echo: false,
        };
        self.holds.push(Hold { is_seen: true, ..hold.unwrap_or(new) });
        tick
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    const SOURCE: Source = Source::KeyboardMouse;
    const PRESSED: PressState = PressState { is_down: true, is_fresh: true };
    const DOWN: PressState = PressState { is_down: true, is_fresh: false };

    fn frame(held: &mut Held, home: Option<Entity>, state: PressState, millis: u64) -> RepeatTick {
        held.begin_frame(InputTarget { screen: home, ..default() });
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

    #[test]
    fn a_stall_adds_no_time_but_a_slow_game_still_repeats() {
        let mut held = Held::default();
        let counted = [16, 3000, 3000, 16, 200, 200, 200, 200]
            .map(|millis| held.time_of_frame(Duration::from_millis(millis)).as_millis());
        assert_eq!(counted, [16, 0, 0, 16, 0, 0, 0, 120]);
    }
}
