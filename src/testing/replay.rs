//! Plays a recording.

use std::{collections::HashMap, time::Duration};

use bevy::{prelude::*, time::TimeUpdateStrategy};

use super::Driver;
use crate::recording::{Recording, Step, outline};

impl Driver {
    /// Replays a recording that was made in the inspector.
    ///
    /// # Panics
    /// Panics unless the replay ends in the same navigation state as the recording did.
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

    pub(super) fn set_frame_time(&mut self, time: Duration) -> &mut Self {
        self.insert_resource(TimeUpdateStrategy::ManualDuration(time));
        self
    }

    pub(super) fn set_window(&mut self, size: Vec2, scale: f32) -> &mut Self {
        let mut window = self.window_mut();
        window.resolution.set_scale_factor_override(Some(scale));
        window.resolution.set(size.x, size.y);
        self
    }
}
