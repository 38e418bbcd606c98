//! The game's values, as a layout names them.
//!
//! 1. `reader` takes a path as it is written. Its first name is in the `scope`, or else is a
//!    `source`, and the result is a resolved `path` that `types` has checked.
//! 2. Following that path gives what is `found` there. `datum` compares that, `format` puts it into
//!    words, and `elements` lists it.
//! 3. `reads` remembers what was read, and says when that has changed.
//!
//! `filling` puts values into texts and conditions, and `actions` into actions. `check` finds the
//! faults in all of those before any screen opens.

mod actions;
mod check;
mod datum;
mod elements;
mod filling;
mod format;
mod found;
mod path;
mod reader;
mod reads;
mod scope;
mod source;
mod types;

pub(crate) use actions::{ActionValues, may_read_values};
pub(crate) use check::{Check, KnownParams};
pub(crate) use datum::Datum;
#[cfg(feature = "testing")]
pub(crate) use elements::VisitItem;
pub(crate) use elements::{Elements, walk_repeated};
pub(crate) use format::{formatted, not_finite, readable, trimmed};
pub(crate) use path::ResolvedPath;
pub(crate) use reader::Reader;
pub(crate) use reads::{Followed, Reads, Sources};
pub(crate) use scope::{Scope, declare_highlight, set_highlight};
#[cfg(feature = "ready_settings")]
pub(crate) use source::StartingValues;
pub(crate) use source::{Players, Source};
pub(crate) use types::{FieldType, ValueType};
