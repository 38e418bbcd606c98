//! Plays what was found or recorded earlier.

use std::{collections::HashMap, fmt, time::Duration};

use bevy::{prelude::*, time::TimeUpdateStrategy};

use super::Driver;
use crate::recording::{Recording, Step, outline};

/// Moves are played at the longest frame that a transition still counts in full.
const COARSE_FRAME: Duration = Duration::from_millis(50);

/// One thing that the audit's player does, after which the menus settle.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub enum Move {
    /// Presses a button.
    Press(GamepadButton),
    /// Holds a button this long.
    Hold(GamepadButton, Duration),
    /// Waits for the focused screen to change, for at most this long.
    Wait(Duration),
    /// Resizes the window.
    Resize(Vec2),
}

impl fmt::Display for Move {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Press(button) => write!(f, "{button:?}"),
            Self::Hold(button, _) => write!(f, "hold {button:?}"),
            Self::Wait(_) => f.write_str("wait"),
            Self::Resize(size) => write!(f, "resize to {}x{}", size.x, size.y),
        }
    }
}

impl Driver {
    /// Makes each move in turn, as the audit did.
    #[track_caller]
    pub fn play(&mut self, moves: &[Move]) -> &mut Self {
        let frames = |time: Duration| time.div_duration_f32(COARSE_FRAME).ceil() as usize;
        self.set_frame_time(COARSE_FRAME);
        for &next in moves {
            match next {
                Move::Press(button) => self.press(button),
                Move::Hold(button, time) => {
                    self.hold(button).frames(frames(time) + 2).release(button)
                }
                Move::Resize(size) => self.resize(size.x, size.y).frames(2),
                Move::Wait(time) => {
                    let before = self.path();
                    (0..frames(time)).find(|_| self.frames(1).path() != before);
                    &mut *self
                }
            }
            .settle();
        }
        self.set_frame_time(Self::FRAME)
    }

    /// Replays a recording from the inspector, and panics unless it ends in the state that it did then.
    #[track_caller]
    pub fn replay(&mut self, recording: &Recording) -> &mut Self {
        let mut gamepads = HashMap::new();
        for step in &recording.steps {
            if let Step::Button(index, ..) | Step::Axis(index, ..) = step {
                gamepads.entry(*index).or_insert_with(|| self.connect_gamepad(None));
            }
        }
        // Once to get there, and once more as the recording itself began.
        recording.start.iter().for_each(|order| order.run(self.world_mut()));
        if let Some(&Step::Window(size, scale)) = recording.steps.first() {
            self.set_window(size, scale);
        }
        self.frames(2).settle();
        recording.start.iter().for_each(|order| order.run(self.world_mut()));

        for step in &recording.steps {
            match *step {
                Step::Frames(count, seconds) => self
                    .set_frame_time(Duration::from_secs_f32(seconds) / count)
                    .frames(count as usize),
                Step::Window(size, scale) => self.set_window(size, scale),
                Step::Key(code, ref key, state) => self.set_key(code, key.clone(), state),
                Step::Cursor(place) => self.set_cursor(place),
                Step::Mouse(button, state) => self.set_button(button.into(), state),
                Step::Wheel(unit, turn) => self.turn_wheel(unit, turn),
                Step::Touch(id, phase, place) => self.touch(id, phase, place),
                Step::Button(index, button, value) => {
                    self.use_gamepad(gamepads[&index]).set_pad_button(button, value)
                }
                Step::Axis(index, axis, value) => {
                    self.use_gamepad(gamepads[&index]).set_axis(axis, value)
                }
                Step::Unplug(index) => match gamepads.get(&index) {
                    Some(&gamepad) => self.disconnect_gamepad(gamepad),
                    None => &mut *self,
                },
                Step::Order(ref order) => {
                    order.run(self.world_mut());
                    &mut *self
                }
            };
        }
        let end = outline(self.state());
        assert!(
            end == recording.end,
            "the recording ended in\n{}\nbut its replay in\n{}",
            recording.end.join("\n"),
            end.join("\n")
        );
        self.set_frame_time(Self::FRAME)
    }

    fn set_frame_time(&mut self, time: Duration) -> &mut Self {
        self.insert_resource(TimeUpdateStrategy::ManualDuration(time));
        self
    }

    fn set_window(&mut self, size: Vec2, scale: f32) -> &mut Self {
        let mut window = self.window_mut();
        window.resolution.set_scale_factor_override(Some(scale));
        window.resolution.set(size.x, size.y);
        self
    }
}
