//! Keeps the game under its frame limit.

use std::time::{Duration, Instant};

use bevy::prelude::*;

use super::{saving::Simulated, video::VideoSettings};

/// At fewer frames a second, the player could hardly work the menus to raise the limit.
const LOWEST: u32 = 10;

/// Sleeps until the next frame is due. Each is due one period after the last was, so that a sleep
/// which runs over does not lower the rate.
pub(super) fn wait_for_next_frame(
    settings: Res<VideoSettings>,
    simulated: Option<Res<Simulated>>,
    mut last_due: Local<Option<Instant>>,
) {
    if settings.frame_limit == 0 || simulated.is_some() {
        return *last_due = None;
    }
    let (period, now) = (Duration::from_secs(1) / settings.frame_limit.max(LOWEST), Instant::now());
    // After a slow frame there is no catching up.
    let due = last_due.map_or(now, |last| (last + period).max(now));
    std::thread::sleep(due - now);
    *last_due = Some(due);
}
