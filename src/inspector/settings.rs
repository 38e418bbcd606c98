//! The inspector's switches.

use std::path::PathBuf;

use bevy::prelude::*;

/// A resource with the settings of the debug panel.
#[derive(Resource, Reflect, Clone, Debug, PartialEq)]
#[reflect(Resource, Default)]
#[non_exhaustive]
#[type_path = "bevy_screen_nav::inspector"]
pub struct Inspector {
    /// Whether the panel shows. Default: `false`.
    pub is_open: bool,
    /// The key that opens and closes the panel. Default: F12.
    pub key: KeyCode,
    /// Whether arrows show where each direction leads from the focused control, while the panel is
    /// open. Default: `false`.
    pub shows_directions: bool,
    /// The folder that recordings are written to. Default: the working directory.
    pub recordings: PathBuf,
}

impl Default for Inspector {
    fn default() -> Self {
        Self {
            is_open: false,
            key: KeyCode::F12,
            shows_directions: false,
            recordings: PathBuf::new(),
        }
    }
}
