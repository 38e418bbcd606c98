//! A wait in real time that a player can see.

use std::time::Duration;

use bevy::prelude::*;

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Countdown {
    left: Duration,
    frames: u8,
}

impl Countdown {
    /// After a reactive game has slept, the time slept can show up in any of this many frames.
    const WAKING_FRAMES: u8 = 3;
    const LONGEST_WAKING_STEP: Duration = Duration::from_millis(50);
    /// A longer frame is a stall, in which the player saw nothing.
    const LONGEST_STEP: Duration = Duration::from_millis(250);

    pub(crate) fn new(length: Duration) -> Self {
        Self { left: length, frames: 0 }
    }

    pub(crate) fn left(self) -> Duration {
        self.left
    }

    /// Moves on by a frame, and returns whether it has run out.
    pub(crate) fn tick(&mut self, delta: Duration) -> bool {
        let is_waking = self.frames < Self::WAKING_FRAMES;
        self.frames += u8::from(is_waking);
        let step =
            delta.min(if is_waking { Self::LONGEST_WAKING_STEP } else { Self::LONGEST_STEP });
        self.left = self.left.saturating_sub(step);
        self.left.is_zero()
    }
}

/// The length of this frame, which is nothing in an app without a clock.
pub(crate) fn real_delta(world: &World) -> Duration {
    world.get_resource::<Time<Real>>().map(Time::delta).unwrap_or_default()
}

/// The length of this frame, without the part of a stall, in which the player saw nothing move.
pub(crate) fn seen_delta(world: &World) -> Duration {
    real_delta(world).min(Duration::from_millis(100))
}
