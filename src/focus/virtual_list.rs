//! A list of any length, of which only the rows near the view exist.
//!
//! The game's `list` says how many rows there are. `lines` works out where each lies, and `built`
//! is what exists of them.

mod built;
mod lines;
mod list;

pub use built::VirtualRow;
pub use list::{FillHeader, FillRow, VirtualList};

pub(super) use built::{AsksForFocus, BuiltRows, RowAddress, SectionHeader, View};
pub(super) use lines::Lines;
pub(super) use list::Edit;
pub(crate) use list::FindsRows;
