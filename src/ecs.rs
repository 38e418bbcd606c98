//! Helpers for Bevy's ECS that every later layer shares. None of them knows about screens.

mod wake;

#[cfg(feature = "testing")]
pub(crate) use wake::AlwaysAwake;
pub(crate) use wake::WakeIf;
