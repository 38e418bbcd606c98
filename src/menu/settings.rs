//! What happens to a page of settings as a whole.
//!
//! `held` applies, discards and resets its values. `revert` asks whether to keep a risky change.

pub(super) mod held;
pub(super) mod revert;
