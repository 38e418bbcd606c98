//! The names of the ready-made settings.

use serde::{Deserialize, Serialize};

/// A ready-made setting, which takes effect with no code in the game. Show one with
/// [`ScreenItem::setting`](crate::layout::ScreenItem::setting).
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, Serialize, Deserialize)]
#[non_exhaustive]
pub enum Setting {
    /// Whether the game is in a window, borderless or fullscreen.
    WindowMode,
    /// The monitor that the game is on.
    Monitor,
    /// The size of the window, or the monitor's mode in fullscreen.
    Resolution,
    /// Whether each frame waits for the monitor to refresh.
    Vsync,
    /// The greatest number of frames in a second.
    FrameLimit,
    /// The volume of all sound.
    MasterVolume,
    /// The volume of music.
    MusicVolume,
    /// The volume of the game's sound effects.
    EffectsVolume,
    /// The volume of the menus' own sounds.
    MenuVolume,
    /// Whether the game is silent while its window lacks focus.
    MuteInBackground,
    /// The size of the menus' text.
    TextSize,
    /// Whether the menus are white and yellow on black.
    HighContrast,
    /// Whether screens fade instead of moving.
    ReducedMotion,
    /// Whether gamepads rumble.
    Rumble,
    /// The brand of gamepad whose button symbols the prompts show.
    Glyphs,
    /// The language, among those that the game lists.
    Language,
}

/// A group of ready-made [`Setting`]s that belong together. Show one with
/// `ScreenItem::all_settings`. [`Setting::Language`] is in no group.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, Serialize, Deserialize)]
#[non_exhaustive]
pub enum SettingGroup {
    /// The window mode, the monitor, the resolution, vsync and the frame limit.
    Video,
    /// The master, music, effects and menu volumes, and muting in the background.
    Sound,
    /// The text size, high contrast, reduced motion, rumble and the gamepad's button symbols.
    Accessibility,
}

impl SettingGroup {
    pub(super) fn settings(self) -> &'static [Setting] {
        use Setting::*;
        match self {
            Self::Video => &[WindowMode, Monitor, Resolution, Vsync, FrameLimit],
            Self::Sound => {
                &[MasterVolume, MusicVolume, EffectsVolume, MenuVolume, MuteInBackground]
            }
            Self::Accessibility => &[TextSize, HighContrast, ReducedMotion, Rumble, Glyphs],
        }
    }
}
