//! The player's video settings.

use bevy::prelude::*;

/// The player's choices for the primary window. Setting one changes the window, and a change to
/// the window shows here.
///
/// The defaults are the window as the game has made it. To give others, insert your own before the
/// app runs: a field that you leave alone still follows the window. The player's saved choices
/// arrive in `PreStartup`.
#[derive(Resource, Reflect, Clone, Debug, PartialEq)]
#[reflect(Resource, Default)]
#[type_path = "bevy_screen_nav::ready_settings"]
#[non_exhaustive]
pub struct VideoSettings {
    /// Whether the game is in a window.
    pub mode: DisplayMode,
    /// The name of the monitor that it is on. While no monitor has this name, the game is on
    /// another. An empty name stands for the monitor that it is on now.
    pub monitor: String,
    /// The size of the window in physical pixels. Zero stands for the size that it has now.
    pub window_size: UVec2,
    /// The size of the monitor's mode in [`DisplayMode::Fullscreen`]. Zero, or a size that the
    /// monitor has no mode of, stands for its own.
    pub fullscreen_size: UVec2,
    /// Whether frames wait for the monitor.
    pub vsync: bool,
    /// The most frames in a second, or 0 for no limit. A limit under 10 counts as 10.
    pub frame_limit: u32,
}

impl Default for VideoSettings {
    fn default() -> Self {
        Self {
            mode: DisplayMode::Windowed,
            monitor: String::new(),
            window_size: UVec2::ZERO,
            fullscreen_size: UVec2::ZERO,
            vsync: true,
            frame_limit: 0,
        }
    }
}

/// How the game fills the screen.
#[derive(Reflect, Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[type_path = "bevy_screen_nav::ready_settings"]
#[non_exhaustive]
pub enum DisplayMode {
    /// It is in a window.
    Windowed,
    /// It covers a monitor, which stays in its own mode.
    Borderless,
    /// It has a monitor to itself, and sets its mode. Where a platform cannot do that, this becomes
    /// `Borderless`.
    Fullscreen,
}
