//! Helpers for Bevy's ECS that every later layer shares.
//!
//! A layer puts its systems in a `batch`, and lets that rest behind a `wake` condition, which is
//! usually a `watch`. Most systems and observers are `plain` functions of the world, which `lookup`
//! and `edit` entities without queries. That keeps the crate quick to compile.
//!
//! A layer reports through `messages`, which `still_time` drops in a paused game. `keeper` holds
//! what has no root. `forgiving` lets a batch outlast an observer that despawns what it is
//! building.

mod batch;
mod children;
mod countdown;
mod edit;
mod farewell;
mod forgiving;
mod keeper;
mod lookup;
mod messages;
mod nodes;
mod plain;
mod reflected;
mod scrolling;
mod setup_checks;
mod still_time;
mod wake;
mod watch;

pub(crate) use batch::batch;
pub(crate) use children::order_children;
pub(crate) use countdown::{Countdown, real_delta, seen_delta};
pub(crate) use edit::{Edit, Set, mark};
pub(crate) use farewell::Farewell;
pub(crate) use forgiving::forgiving_despawns;
pub(crate) use keeper::spawn_kept;
pub(crate) use lookup::{EachWith, Lookup, Markers, ticks_of, with_cached};
pub(crate) use messages::{AddEvent, emit, request_frame};
pub(crate) use nodes::{spawn_box, spawn_filled};
pub(crate) use plain::{Later, Moment, Observe, step, step_with_removals};
pub(crate) use reflected::{edit_component, resource_holder};
#[cfg(feature = "settings")]
pub(crate) use reflected::{edit_resource, reflect_resource};
pub(crate) use scrolling::{scroll_axes, scroll_range};
pub(crate) use setup_checks::{ScreenPluginAdded, check_plugin, require_window_and_input};
pub(crate) use still_time::{Housekeeping, sweep_in_still_time};
#[cfg(feature = "testing")]
pub(crate) use wake::KEPT_AWAKE;
pub(crate) use wake::{WakeIf, is_kept_awake};
#[cfg(feature = "settings")]
pub(crate) use watch::resource_ticks;
pub(crate) use watch::{Removals, Watch};
