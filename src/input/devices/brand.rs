//! Who made a gamepad.

use bevy::prelude::*;
use serde::{Deserialize, Serialize};

/// Whose symbols a gamepad has on its buttons.
#[derive(Reflect, Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
#[type_path = "bevy_screen_nav::input::devices"]
pub enum GamepadBrand {
    /// Microsoft's, and any that is not known.
    #[default]
    Xbox,
    /// Sony's.
    PlayStation,
    /// Nintendo's.
    Nintendo,
}

impl GamepadBrand {
    /// Judged by the USB vendor id.
    pub fn of(gamepad: &Gamepad) -> Self {
        match gamepad.vendor_id() {
            Some(0x054C) => Self::PlayStation,
            Some(0x057E) => Self::Nintendo,
            _ => Self::Xbox,
        }
    }
}
