//! Navigation state, the actions that change it, and the routers that decide how.
//!
//! Nothing here knows the ECS. A [`Reducer`] runs the same rules outside any `App`.

mod action;
mod destination;
mod drawer;
mod edit;
mod flags;
mod name;
mod outcome;
mod params;
mod plan;
mod reducer;
mod repair;
mod routes;
mod snapshot;
mod stack;
mod state;
mod switch;
pub(crate) mod syntax;
mod tabs;

pub use action::{Action, ActionKind};
pub use destination::{Destination, IntoDestination, Step};
pub use drawer::DrawerRouter;
pub use edit::{Edit, Router, Verdict};
pub use name::{FlagName, RouterName, ScreenName, ScreenPath};
pub use outcome::{Blocker, Outcome, Refusal};
pub use params::{ParamError, Params, Value};
pub use reducer::Reducer;
pub use routes::{BackBehavior, NavigatorKind};
pub use stack::StackRouter;
pub use state::{NavigationTree, NavigatorState, ScreenKey, ScreenState};
pub use switch::SwitchRouter;
pub use tabs::TabRouter;

pub(crate) use flags::{Condition, Flags};
pub(crate) use name::{did_you_mean, name_type, nearest};
pub(crate) use params::{Leniency, Shape};
pub(crate) use plan::{Origin, Plan};
pub(crate) use repair::Upheaval;
pub(crate) use routes::{Identity, NavigatorRules, RouteId, RouteMap, RouteRules};
pub(crate) use snapshot::Snapshot;

/// The most screens that one navigator holds, and the most entries that one history keeps.
pub(crate) const MAX_ENTRIES: usize = 1024;
/// How deep navigators may nest.
pub(crate) const MAX_DEPTH: usize = 16;
