//! What a rough driver keeps between steps, and its uneven clock.

use std::time::Duration;

use bevy::{prelude::*, time::TimeUpdateStrategy};
use fastrand::Rng;

const STALL: Duration = Duration::from_millis(500);

pub(super) struct Rough {
    pub(super) random: Rng,
    /// The gamepad that echoes, and whose sticks drift. A game for several players would give it a
    /// seat.
    pub(super) mirror: Option<Entity>,
    pub(super) stalls_next: bool,
}

impl Rough {
    /// Runs one frame of any length, unless the test has set a length of its own.
    pub(super) fn run_frame(&mut self, app: &mut App, usual: Duration) {
        let strategy = app.world().resource::<TimeUpdateStrategy>();
        if !matches!(strategy, TimeUpdateStrategy::ManualDuration(length) if *length == usual) {
            return app.update();
        }
        let length = match std::mem::take(&mut self.stalls_next) {
            true => STALL,
            false => Duration::from_millis(self.random.u64(6..40)),
        };
        app.insert_resource(TimeUpdateStrategy::ManualDuration(length)).update();
        app.insert_resource(TimeUpdateStrategy::ManualDuration(usual));
    }
}
