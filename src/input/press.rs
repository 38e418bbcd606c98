//! A `MenuPress` becomes a focus move, an `Activate` or an action.
//!
//! 1. Before Bevy dispatches keys, `key_diversion` keeps its widgets from acting on them as well.
//! 2. `handle` decides what the press means where the player is.
//! 3. `widgets` works the focused control, if the press is for it, as it does for a `screen_reader`.
//! 4. `game_input` keeps the same press from reaching the game, and `leaving` does so until it is let go.
//!    While there is `silence`, the game's actions hear nothing, whether leafwing's or those of `enhanced_input`.

#[cfg(feature = "enhanced_input")]
pub(super) mod enhanced_input;
pub(super) mod game_input;
pub(super) mod handle;
pub(super) mod key_diversion;
pub(super) mod leaving;
pub(super) mod screen_reader;
mod silence;
pub(super) mod widgets;
