//! What every item goes through, whatever its kind.
//!
//! 1. `check` finds an item's faults against the game, when its layout is used.
//! 2. `spawn` gives it an entity, which its `kind` builds and draws out of `parts`.
//! 3. `refresh` works out its `state`, whenever something that it shows has changed.
//! 4. Once focus has settled, `paint` makes its parts show that state.
//!
//! `input` hands presses to the kind. `arrangement` is what an item knows of the `Row` or the
//! `Grid` around it. `long_list` holds the rows of a long `For`, and `highlight` follows focus.

pub(super) mod arrangement;
pub(super) mod check;
pub(super) mod highlight;
pub(super) mod input;
pub(super) mod kind;
pub(super) mod long_list;
pub(super) mod paint;
pub(super) mod parts;
pub(super) mod refresh;
pub(super) mod spawn;
pub(super) mod state;
