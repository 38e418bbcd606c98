//! System sets.

use bevy::prelude::*;

#[derive(SystemSet, Clone, Debug, PartialEq, Eq, Hash)]
pub(super) struct ReadingDevices;

/// Every system that turns devices into presses. None runs while the player is still.
#[derive(SystemSet, Clone, Debug, PartialEq, Eq, Hash)]
pub(crate) struct Listening;

/// What must be up to date when a click's observers run.
#[derive(SystemSet, Clone, Debug, PartialEq, Eq, Hash)]
pub(super) struct BeforeClicks;

/// Lists the prompts, once focus has settled.
#[derive(SystemSet, Clone, Debug, PartialEq, Eq, Hash)]
pub(crate) struct Reporting;

/// Puts back the buttons that were hidden from the game, just before Bevy reads the devices.
#[derive(SystemSet, Clone, Debug, PartialEq, Eq, Hash)]
pub(crate) struct RestoringHolds;
