//! Actions, params and the navigation state, with the routers that decide what each action does.
//!
//! - Build an [`Action`] to open, close or change a screen. A [`Destination`] names the screen, and
//!   [`Params`] holds the values that the screen is opened with.
//! - Read an [`Outcome`] to learn what became of an action.
//! - Read a [`NavigationTree`] to learn which screens are live.
//! - Implement [`Router`] to change what actions do to one navigator.
//! - Use a [`Reducer`] to apply actions to a tree with no `App`. Nothing in this module uses the
//!   ECS.
//!
//! # Inside
//!
//! 1. The [`Reducer`] opens a draft of the [`NavigationTree`].
//! 2. The reducer offers the [`Action`] and an [`Edit`] to each navigator's [`Router`], from the
//!    innermost navigator outwards.
//! 3. The router that handles the action writes into the draft, and any nested path is followed
//!    down.
//! 4. The finished draft is committed whole, and the [`Outcome`] says what happened.

mod action;
mod command;
mod destination;
mod drawer;
mod edit;
mod flags;
mod limits;
mod name;
mod outcome;
mod overlays;
mod params;
mod plan;
mod reducer;
mod repair;
mod routes;
mod snapshot;
mod sorting;
mod stack;
mod state;
mod switch;
pub(crate) mod syntax;
mod tabs;
mod way_back;
mod web_address;

pub use action::{Action, ActionKind};
pub use destination::{Destination, IntoDestination, Step};
pub use drawer::DrawerRouter;
pub use edit::{Edit, Router, Verdict};
pub use name::{CommandName, FlagName, RouterName, ScreenName, ScreenPath};
pub use outcome::{Blocker, Outcome, Refusal};
pub use params::{ParamError, Params, Value};
pub use reducer::Reducer;
pub use routes::{BackBehavior, NavigatorKind};
pub use stack::StackRouter;
pub use state::{NavigationTree, NavigatorState, ScreenKey, ScreenState};
pub use switch::SwitchRouter;
pub use tabs::TabRouter;

pub(crate) use flags::{Condition, Flags};
pub(crate) use limits::MAX_DEPTH;
pub(crate) use name::{did_you_mean, is_slip, name_type, nearest};
pub(crate) use params::{Leniency, LinkTexts, Shape, guess};
pub(crate) use plan::{Origin, Plan};
pub(crate) use repair::RepairCause;
pub(crate) use routes::{Identity, NavigatorRules, RouteId, RouteMap, RouteRules};
pub(crate) use snapshot::Snapshot;
pub(crate) use sorting::sort_by_key;
pub(crate) use web_address::check_web_address;
