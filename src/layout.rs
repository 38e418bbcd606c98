//! Layouts: which screens a game has, how they nest, and their options, from code or from RON.

mod builder;
mod error;
mod index;
mod loader;
mod looks;
mod options;
mod outline;
mod parse;

pub use builder::{GroupEntry, Layout, LayoutEntry, ScreenEntry};
pub use error::{LayoutError, Position, Problem};
pub use looks::{DrawerStyle, Icon, TabBar};
pub use options::{
    CursorMode, Edge, InputMode, Presentation, ScreenOptions, Transition, TransitionName,
    WhenCovered,
};

pub(crate) use error::Problems;
pub(crate) use index::LayoutIndex;
pub(crate) use loader::{LayoutLoader, read_bytes};
pub(crate) use parse::read_record;

/// How deep navigators may nest.
const MAX_DEPTH: usize = 16;
/// How many screens one layout may have.
const MAX_SCREENS: usize = 10_000;
