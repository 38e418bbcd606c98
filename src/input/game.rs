//! Keeps the presses that are meant for a menu from reaching the game.
//!
//! - `silence` says when a player's own actions must be quiet. `leafwing` and `enhanced_input`
//!   each carry that out for one input crate.
//! - `closing_press` hides the press that closed a menu, until the player lets go of it.

pub(super) mod closing_press;
#[cfg(feature = "enhanced_input")]
pub(super) mod enhanced_input;
pub(super) mod leafwing;
mod silence;
