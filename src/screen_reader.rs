//! Support for players who cannot see the menus: screen readers, and words for a speech engine.
//!
//! Turning on the `screen_reader` feature is enough to let screen readers read a game on Linux and
//! in a browser. For a player who has no screen reader, add [`NarrationPlugin`], and give each
//! [`Narration`] to a speech engine.
//!
//! # Inside
//!
//! Both the `narration` and a browser's copy of the screen are made from each node's `reading`.

mod narration;
mod reading;

pub use narration::{Narration, NarrationPlugin};

#[cfg(all(target_family = "wasm", target_os = "unknown"))]
pub(crate) use reading::{Reading, heard_under, read_always, watch};
