//! What lies over a root, outside its navigation state.
//!
//! A `panel` is the frame of every popup. A `dialog` is a panel with answers, and every question
//! uses it, as do the `notices` that wait in a queue. The `keyboard` is a panel too. A `toast`
//! takes no input, and `grace` keeps a stray press away from what has just come up.

mod alphabets;
pub(super) mod dialog;
pub(super) mod grace;
pub(super) mod keyboard;
pub(super) mod notices;
pub(super) mod panel;
pub(super) mod toast;
