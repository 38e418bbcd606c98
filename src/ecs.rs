//! Helpers for Bevy's ECS that every later layer shares.
//!
//! A layer puts its systems in a `batch`, lets that rest behind a `wake` condition, and reports
//! through `messages`, which `still_time` drops in a paused game. `keeper` holds what has no root.
//! `forgiving` lets a batch outlast an observer that despawns what it is building. A `countdown` times a wait.

mod batch;
mod children;
mod countdown;
mod forgiving;
mod keeper;
mod lookup;
mod markers;
mod messages;
mod plain;
mod scrolling;
mod setup_checks;
mod still_time;
mod wake;

pub(crate) use batch::batch;
pub(crate) use children::order_children;
pub(crate) use countdown::{Countdown, real_delta};
pub(crate) use forgiving::forgiving_despawns;
pub(crate) use keeper::spawn_kept;
pub(crate) use lookup::Lookup;
pub(crate) use markers::mark;
pub(crate) use messages::{AddEvent, emit, request_frame};
pub(crate) use plain::{Later, Observe, step};
pub(crate) use scrolling::scroll_axes;
pub(crate) use setup_checks::{ScreenPluginAdded, check_plugin, require_window_and_input};
pub(crate) use still_time::{Housekeeping, sweep_in_still_time};
#[cfg(feature = "testing")]
pub(crate) use wake::KEPT_AWAKE;
pub(crate) use wake::{WakeIf, is_kept_awake};
