//! Rebinding a game's actions.
//!
//! 1. `maps` reads a leafwing `InputMap` as lines, and a `Bindings` item shows a row for each.
//! 2. A `board` has the lines of all action types and all `players`, and knows which must differ.
//! 3. A press on a row has `listen` wait for the new binding. `change` puts that on the board, with
//!    what `clashes` makes of it, and tells the player.
//! 4. `saved` keeps the changes, has `restore` put them on the board, and writes them into the
//!    maps.
//! 5. `glyph` shows the result anywhere.

mod board;
mod change;
mod clashes;
mod glyph;
mod listen;
mod maps;
mod players;
mod restore;
mod saved;

pub use glyph::ActionGlyph;
pub use players::PlayerNumber;
pub use saved::SavedBindings;

pub(super) use board::line_label;
pub(super) use change::Target;
pub(super) use glyph::{brand, show_action_glyphs};
pub(super) use listen::{Listening, hear_new_binding, listen, wait_for_new_bindings};
pub(super) use players::{player_at, player_of};
pub(super) use saved::{ApplyingBindings, Profile, default_lines, register, reset};
