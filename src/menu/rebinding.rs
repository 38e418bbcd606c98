//! Rebinding a game's actions.
//!
//! 1. `maps` reads a leafwing `InputMap` as lines, and `contexts` a bevy_enhanced_input context. A
//!    `Bindings` item shows a row for each line.
//! 2. A `board` has the lines of all action types and all `players`, and knows which must differ.
//! 3. A press on a row has `listen` wait for the new binding. `change` puts that on the board, with
//!    what `clashes` makes of it, and tells the player.
//! 4. `saved` keeps the changes in their `format`, and has `restore` put them on the board.
//! 5. `live_maps` and `live_contexts` write them back. For inputs that the two crates lack, the
//!    first has `any_of` and the second `composed`.
//! 6. `glyph` shows the result anywhere.

mod any_of;
mod board;
mod change;
mod clashes;
#[cfg(feature = "enhanced_input")]
mod composed;
#[cfg(feature = "enhanced_input")]
mod contexts;
mod format;
mod glyph;
mod listen;
#[cfg(feature = "enhanced_input")]
mod live_contexts;
mod live_maps;
mod maps;
mod players;
mod restore;
mod saved;

pub use glyph::ActionGlyph;
pub use players::PlayerNumber;
pub use saved::SavedBindings;

pub(super) use board::line_label;
pub(super) use change::{Target, clear};
pub(super) use glyph::{brand, show_action_glyphs, spawn_input};
pub(super) use listen::{CLEAR, Listening, hear_new_binding, listen, wait_for_new_bindings};
#[cfg(feature = "enhanced_input")]
pub(super) use live_contexts::{add_context, context_lines};
pub(super) use live_maps::add_action_map;
pub(super) use maps::lines as map_lines;
pub(super) use players::{player_at, player_of};
pub(super) use saved::{ApplyingBindings, Profile, commit, default_lines, reset};
