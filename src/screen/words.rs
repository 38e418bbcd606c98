//! The player's language.
//!
//! 1. `translator` is the one hook that every word passes through, and `file` fills it from an
//!    asset.
//! 2. `translated` keeps a node's text or spoken label in that language.

pub(super) mod file;
pub(super) mod spacing;
pub(super) mod translated;
pub(super) mod translator;
