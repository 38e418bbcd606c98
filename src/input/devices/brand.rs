//! Who made a gamepad.

use bevy::prelude::*;
use serde::{Deserialize, Serialize};

/// The maker whose symbols a gamepad has on its buttons. The brand decides which glyphs the prompts
/// show.
#[derive(Reflect, Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
#[type_path = "bevy_screen_nav::input::devices"]
pub enum GamepadBrand {
    /// Microsoft's symbols. This is the default, and is also used for any gamepad that is not
    /// recognised.
    #[default]
    Xbox,
    /// Sony's symbols.
    PlayStation,
    /// Nintendo's symbols.
    Nintendo,
}

impl GamepadBrand {
    /// Returns the brand of `gamepad`, judged by its USB vendor id. An unknown vendor gives `Xbox`.
    pub fn of(gamepad: &Gamepad) -> Self {
        match gamepad.vendor_id() {
            Some(0x054C) => Self::PlayStation,
            Some(0x057E) => Self::Nintendo,
            _ => Self::Xbox,
        }
    }
}
