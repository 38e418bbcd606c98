//! What the player can press right now, as data for a prompt bar. `types` has that data, and
//! `update` keeps it current.

pub(super) mod types;
pub(super) mod update;
