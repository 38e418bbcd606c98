//! What sits on a screen that waits for its assets.

use std::time::Duration;

use bevy::prelude::*;

use crate::ecs::Countdown;

/// Marks a screen that is waiting for the assets in its `assets` option, and reports their
/// progress.
///
/// The plugin removes this component once the assets have loaded, and then runs the screen's
/// builder. Until then, the screen takes input as a menu whatever its `input` option says, and does
/// not get `ScreenFocused`.
#[derive(Component, Reflect, Clone, Debug)]
#[reflect(opaque, Component, Clone, Debug)]
pub struct ScreenLoading {
    pub(in crate::screen) progress: f32,
    pub(in crate::screen) has_failed: bool,
    pub(in crate::screen) wants_retry: bool,
    /// Until its view has faded in.
    pub(in crate::screen) arrival: Countdown,
}

impl ScreenLoading {
    /// A load that is quicker than this shows no view.
    const QUICK: Duration = Duration::from_millis(300);
    const FADE: Duration = Duration::from_millis(250);

    pub(in crate::screen) fn new() -> Self {
        let arrival = Countdown::new(Self::QUICK + Self::FADE);
        Self { progress: 0.0, has_failed: false, wants_retry: false, arrival }
    }

    /// Returns the share of the screen's assets that have loaded, from 0 to 1.
    pub fn progress(&self) -> f32 {
        self.progress
    }

    /// Returns whether any of the screen's assets could not be loaded.
    pub fn has_failed(&self) -> bool {
        self.has_failed
    }

    /// Asks the plugin to try again to load the assets that failed.
    pub fn retry(&mut self) {
        self.wants_retry = true;
    }

    /// How far its view has faded in.
    pub(crate) fn opacity(&self) -> f32 {
        let left = if self.has_failed { Duration::ZERO } else { self.arrival.left() };
        (1.0 - left.div_duration_f32(Self::FADE)).max(0.0)
    }
}

/// Beside [`ScreenLoading`], once the load is slow or has failed.
#[derive(Component, Default)]
pub(crate) struct LoadingShown;
