//! The game's values, as items read and write them.
//!
//! Items use `store`. It shows a change that is `pending`, or else the value in its `source`, which
//! is usually a resource that `reflect` reaches. `watch` notices when a value may have changed, and
//! `format` puts it into words. `screens` finds the screens around an item.

pub(super) mod format;
pub(super) mod pending;
pub(super) mod reflect;
pub(super) mod screens;
pub(super) mod source;
pub(super) mod store;
pub(super) mod watch;
