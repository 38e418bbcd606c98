//! Rebinding a game's actions.
//!
//! 1. `maps` reads a leafwing `InputMap` as lines, and a `Bindings` item shows a row for each.
//! 2. A press on a row has `listen` wait for the new binding. `clashes` works out what that
//!    changes.
//! 3. `saved` keeps the changes of each of the `players`, and writes them into their maps.
//! 4. `glyph` shows the result anywhere.

mod clashes;
mod glyph;
mod listen;
mod maps;
mod players;
mod saved;

pub use glyph::ActionGlyph;
pub use players::PlayerNumber;
pub use saved::SavedBindings;

pub(super) use clashes::line_label;
pub(super) use glyph::{brand, show_action_glyphs, show_glyph};
pub(super) use listen::{Listening, Target, hear_new_binding, listen, wait_for_new_bindings};
pub(super) use saved::{ApplyingBindings, Profile, default_lines, register, reset};
