//! Helpers for Bevy's ECS that every later layer shares.
//!
//! A layer puts its systems in a `batch`, lets that rest behind a `wake` condition, and reports
//! through `messages`.

mod batch;
mod markers;
mod messages;
mod setup_checks;
mod wake;

pub(crate) use batch::batch;
pub(crate) use markers::mark;
pub(crate) use messages::{AddEvent, Housekeeping, emit, sweep_while_paused};
pub(crate) use setup_checks::{ScreenPluginAdded, check_plugin, require_window_and_input};
#[cfg(feature = "testing")]
pub(crate) use wake::AlwaysAwake;
pub(crate) use wake::WakeIf;
