//! Rebinding a game's actions.
//!
//! 1. `maps` reads a leafwing `InputMap` as lines, and `rows` shows each line.
//! 2. A press on a row has `listen` wait for the new binding, and `clashes` works out what that changes.
//! 3. `saved` keeps the changes of each of the `players`, and writes them into their maps.
//! 4. `glyph` shows the result anywhere.

mod clashes;
mod glyph;
mod listen;
mod maps;
mod players;
mod rows;
mod saved;

use bevy::prelude::*;

pub use glyph::ActionGlyph;
pub use players::PlayerNumber;
pub use saved::SavedBindings;

pub(super) use glyph::show_glyphs;
pub(super) use listen::{Listening, wait_for_presses};
pub(super) use rows::{describe_rows, spawn_row};
pub(super) use saved::{ApplyingBindings, default_lines, register, reset};

pub(super) fn plugin(app: &mut App) {
    app.add_observer(listen::begin)
        .add_observer(listen::hear)
        .add_observer(listen::cancel)
        .add_observer(rows::drop_note);
}
