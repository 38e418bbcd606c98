//! Styles, as data. `chrome::style` puts them on nodes.
//!
//! `keys` is the table of what a style can say, and `values` has the types in it. `record` is one
//! style, and `named` has the lists and the names that refer to styles, which `check` looks up.

mod check;
pub(super) mod keys;
pub(super) mod named;
pub(super) mod record;
pub(super) mod values;
