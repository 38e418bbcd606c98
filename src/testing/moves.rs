//! The steps that lead to a finding.

use std::{fmt, time::Duration};

use bevy::prelude::*;

use super::{
    Driver,
    happening::Happening,
    loading::{LOADING_FRAMES, is_look_loading},
};
use crate::screen::HoldStart;

/// Moves are played at the longest frame that a transition still counts in full.
const COARSE_FRAME: Duration = Duration::from_millis(50);

/// One step that an audit takes, such as a press, after which the menus settle.
///
/// A `Finding` lists the moves that lead to it, and [`Driver::play`] plays them again.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub enum Move {
    /// Presses a gamepad button.
    Press(GamepadButton),
    /// Holds a gamepad button for this long.
    Hold(GamepadButton, Duration),
    /// Waits for the focused screen to change, for at most this long.
    Wait(Duration),
    /// Resizes the window to this size, in logical pixels.
    Resize(Vec2),
    /// Presses a key.
    Key(KeyCode),
    /// Clicks at a position in the window, in logical pixels.
    Click(Vec2),
    /// Makes something else happen, such as opening a link or unplugging the gamepad.
    Happen(Happening),
}

impl Move {
    /// The moves in words, with commas between them.
    pub(super) fn listed(moves: &[Self]) -> String {
        moves.iter().map(Self::to_string).collect::<Vec<_>>().join(", ")
    }
}

impl fmt::Display for Move {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Press(button) => write!(f, "{button:?}"),
            Self::Hold(button, _) => write!(f, "hold {button:?}"),
            Self::Wait(_) => f.write_str("wait"),
            Self::Resize(size) => write!(f, "resize to {}x{}", size.x, size.y),
            Self::Key(key) => write!(f, "the key {key:?}"),
            Self::Click(place) => write!(f, "click at {}, {}", place.x, place.y),
            Self::Happen(happening) => happening.fmt(f),
        }
    }
}

impl Driver {
    /// Plays each move in turn as an audit does, and lets the menus settle after each. Give it the
    /// `moves` of a `Finding` to see that finding in a test.
    #[track_caller]
    pub fn play(&mut self, moves: &[Move]) -> &mut Self {
        let frames = |time: Duration| time.div_duration_f32(COARSE_FRAME).ceil() as usize;
        for &next in moves {
            self.set_frame_time(COARSE_FRAME);
            match next {
                Move::Press(button) => self.press(button),
                Move::Hold(button, time) => {
                    self.hold(button).frames(frames(time) + 2).release(button)
                }
                Move::Resize(size) => self.resize(size.x, size.y).frames(2),
                Move::Key(key) => self.press(key),
                Move::Click(place) => self.click_at(place),
                Move::Happen(happening) => happening.run(self),
                Move::Wait(time) => self.wait_for_next_screen(time, COARSE_FRAME),
            }
            .settle_with_files();
        }
        self.set_frame_time(Self::FRAME)
    }

    /// Runs frames of this length until the focused screen changes, for at most `time`.
    pub(super) fn wait_for_next_screen(&mut self, time: Duration, frame: Duration) -> &mut Self {
        let before = self.set_frame_time(frame).path();
        let frames = time.div_duration_f32(frame).ceil() as usize;
        (0..frames).find(|_| self.frames(1).path() != before);
        self.set_frame_time(COARSE_FRAME)
    }

    /// Also waits for the layout, theme and language that are on their way, so that each run of the
    /// same moves is alike.
    pub(super) fn settle_with_files(&mut self) -> &mut Self {
        let is_waiting = |driver: &Self| {
            let (world, state) = (driver.world(), driver.state());
            let is_starting =
                |root: Entity| !state.is_ready(root) && world.get::<HoldStart>(root).is_none();
            is_look_loading(world)
                || driver.layout_error().is_none() && state.roots().any(is_starting)
        };
        self.settle().wait_while(is_waiting)
    }

    /// Gives other threads real time, and then lets what they loaded take effect.
    pub(super) fn wait_while(&mut self, is_waiting: impl Fn(&Self) -> bool) -> &mut Self {
        if !is_waiting(self) {
            return self;
        }
        for _ in 0..LOADING_FRAMES {
            std::thread::sleep(Duration::from_millis(2));
            if !is_waiting(self.frames(1)) {
                break;
            }
        }
        self.frames(2).settle()
    }
}
