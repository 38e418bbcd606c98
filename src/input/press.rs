//! A `MenuPress` becomes a focus move, an `Activate` or an action.
//!
//! 1. Before Bevy dispatches keys, `key_diversion` keeps its widgets from acting on them as well.
//! 2. `handle` decides what the press means where the player is.
//! 3. `widgets` works the focused control, if the press is for it. `screen_reader` uses it too.

pub(super) mod handle;
pub(super) mod key_diversion;
pub(super) mod screen_reader;
pub(super) mod widgets;
