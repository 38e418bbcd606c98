//! Puts requests in the queue. Nothing here changes the state.
//!
//! 1. A request starts in the game's code (`navigation`), on an `ActionButton` (`button`), or as
//!    the player's back or tab press (`presses`), which the game's observers may take first.
//! 2. Its sender becomes an `Address` at once, since the entity may be gone when its turn comes.
//! 3. It joins the queue, where `apply` finds it.

pub(super) mod button;
pub(super) mod from_layout;
pub(super) mod navigation;
pub(super) mod presses;
