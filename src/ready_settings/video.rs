//! The player's video settings.

use bevy::prelude::*;

/// A resource with the player's settings for the primary window. Setting a field changes the
/// window, and a change to the window updates the field.
///
/// The defaults come from the window that your game has made. To give other defaults, insert your
/// own `VideoSettings` before the app runs. A field that you leave at its `Default` value still
/// comes from the window. The player's saved choices are loaded in `PreStartup`.
#[derive(Resource, Reflect, Clone, Debug, PartialEq)]
#[reflect(Resource, Default)]
#[type_path = "bevy_screen_nav::ready_settings"]
#[non_exhaustive]
pub struct VideoSettings {
    /// Whether the game is windowed, borderless or fullscreen.
    pub mode: DisplayMode,
    /// The name of the monitor that the game is on. While no monitor has this name, the game uses
    /// another monitor. An empty name means the monitor that the game is on now.
    pub monitor: String,
    /// The size of the window in physical pixels. Zero means the size that the window has now.
    pub window_size: UVec2,
    /// The resolution in [`DisplayMode::Fullscreen`], in physical pixels. If this is zero, or a
    /// size that the monitor does not offer, the monitor's own resolution is used.
    pub fullscreen_size: UVec2,
    /// Whether vertical sync is on, so that each frame waits for the monitor.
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

/// The way in which the game's window fills a monitor, for [`VideoSettings::mode`].
#[derive(Reflect, Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[type_path = "bevy_screen_nav::ready_settings"]
#[non_exhaustive]
pub enum DisplayMode {
    /// The game is in an ordinary window.
    Windowed,
    /// The game covers a monitor, and does not change the monitor's resolution.
    Borderless,
    /// The game has a monitor to itself, and sets the monitor's resolution. On a platform that
    /// cannot do that, such as Wayland or a browser, this becomes `Borderless`.
    Fullscreen,
}
