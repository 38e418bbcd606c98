//! The items of a menu, as data.
//!
//! `keys` and `kinds` are the two tables that everything else is made from. `data` is the item
//! itself, which `constructors` builds. `check` finds its faults, and `names` those in the names
//! that it uses. `ready_made` spells out the row for each of the `setting_names`.

pub(super) mod check;
mod constructors;
pub(super) mod data;
pub(super) mod keys;
pub(super) mod kinds;
pub(super) mod names;
mod ready_made;
pub(super) mod setting_names;
