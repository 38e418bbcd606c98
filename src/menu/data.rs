//! The game's values, as items read and write them.
//!
//! Items use `store`. It shows a change that is `pending`, or else the value in its `source`, which
//! is usually one that `screen::data` reaches. `watch` notices when a value may have changed.
//! `screens` finds the screens around an item.

pub(super) mod pending;
pub(super) mod screens;
pub(super) mod source;
pub(super) mod store;
pub(super) mod watch;
