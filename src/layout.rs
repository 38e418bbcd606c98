//! Layouts: which screens a game has, how they nest, and their options, from code or from RON.

mod builder;
mod error;
mod files;
mod index;
#[cfg(feature = "inspector")]
mod layers;
mod loader;
mod looks;
mod options;
mod outline;
mod parse;
mod text;
mod write;

pub use builder::{GroupEntry, Layout, LayoutEntry, ScreenEntry};
pub use error::{LayoutError, Position, Problem};
pub use looks::{DrawerStyle, Icon, TabBar};
pub use options::{
    CursorMode, Edge, InputMode, Presentation, ScreenOptions, Transition, TransitionName,
    WhenCovered,
};

pub(crate) use error::{Problems, Source};
pub(crate) use index::LayoutIndex;
pub(crate) use loader::{load_error, read_bytes, register_asset};
#[cfg(any(feature = "testing", feature = "inspector"))]
pub(crate) use parse::read_action;
pub(crate) use parse::read_record;
pub(crate) use text::{MAX_FILE, read_file};

use crate::router::MAX_DEPTH;

/// How many groups may lie around one screen. Each level of nesting takes stack.
const MAX_GROUPS: usize = 16;
/// How many screens one layout may have.
const MAX_SCREENS: usize = 10_000;
