//! Which devices work each root, and which of them its player is using.
//!
//! - `owners` says which root each device belongs to, and reads what is down on it.
//! - `windows` leaves out the devices that are meant for another window.
//! - `exclusive` leaves out the other gamepads while one has a screen to itself.
//! - `active` sets each root's [`ActiveDevice`](super::ActiveDevice).
//! - `brand` tells who made a gamepad.
//! - `keyboard_layout` learns what is printed on the keys.
//! - `hidden_root` warns when the devices go to a root that the player cannot see.

pub(super) mod active;
pub(super) mod brand;
pub(super) mod exclusive;
pub(super) mod hidden_root;
pub(super) mod keyboard_layout;
pub(super) mod newcomers;
pub(super) mod owners;
pub(super) mod windows;
