//! How large a layout may be, and the messages for one that is larger.

use crate::router::MAX_DEPTH;

/// How many groups may lie around one screen. Each level of nesting takes stack.
pub(super) const MAX_GROUPS: usize = 16;

/// How many screens one layout may have.
pub(super) const MAX_SCREENS: usize = 10_000;

/// How many items one screen may have, nested ones included. Each is a dozen nodes, all of which
/// exist at once.
pub(super) const MAX_ITEMS: usize = 256;

/// How many levels of items a screen may have. ron refuses a value that is nested much deeper.
pub(super) const MAX_ITEM_DEPTH: usize = 8;

/// How many columns one grid may have.
pub(super) const MAX_COLUMNS: u16 = 64;

/// How many options one choice or dropdown may have.
pub(crate) const MAX_OPTIONS: usize = 256;

/// How many slots a row of `Bindings` may have for one device.
pub(super) const MAX_SLOTS: u8 = 4;

pub(crate) const MAX_FILE: usize = 4 * 1024 * 1024;

pub(super) const TOO_LARGE: &str = "a layout with all that it includes is over the limit of 4 MiB";

pub(super) fn too_deep() -> String {
    format!("navigators nest at most {MAX_DEPTH} deep")
}

pub(super) fn groups_too_deep() -> String {
    format!("groups nest at most {MAX_GROUPS} deep")
}
