//! The menus, for a player who cannot see them.
//!
//! The `screen_reader` feature alone lets screen readers hear a game on Linux, and in a browser.
//! [`NarrationPlugin`] is for a player who has none: it gives the game the words to speak.
//!
//! Both the `narration` and a browser's copy of the screen are made from each node's `reading`.

mod narration;
mod reading;

pub use narration::{Narration, NarrationPlugin};

#[cfg(all(target_family = "wasm", target_os = "unknown"))]
pub(crate) use reading::{Reading, heard_under, read_always, watch};
