//! The names of the ready-made settings.

use serde::{Deserialize, Serialize};

/// A setting that takes effect with no code of the game's. See
/// [`ScreenItem::setting`](crate::layout::ScreenItem::setting).
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, Serialize, Deserialize)]
#[non_exhaustive]
pub enum Setting {
    /// In a window, borderless or fullscreen.
    WindowMode,
    /// The monitor that the game is on.
    Monitor,
    /// The size of the window, or the monitor's mode in fullscreen.
    Resolution,
    /// Whether frames wait for the monitor.
    Vsync,
    /// The most frames in a second.
    FrameLimit,
    /// The volume of everything.
    MasterVolume,
    /// The volume of music.
    MusicVolume,
    /// The volume of the game's effects.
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
    ReduceMotion,
    /// Whether gamepads rumble.
    Rumble,
    /// Whose symbols stand for a gamepad's buttons.
    Glyphs,
    /// The language, among those that the game lists.
    Language,
}

/// Several [`Setting`]s that belong together.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, Serialize, Deserialize)]
#[non_exhaustive]
pub enum SettingGroup {
    /// From [`Setting::WindowMode`] to [`Setting::FrameLimit`].
    Video,
    /// From [`Setting::MasterVolume`] to [`Setting::MuteInBackground`].
    Sound,
    /// From [`Setting::TextSize`] to [`Setting::Glyphs`].
    Accessibility,
}

impl SettingGroup {
    pub(super) fn settings(self) -> [Setting; 5] {
        use Setting::*;
        match self {
            Self::Video => [WindowMode, Monitor, Resolution, Vsync, FrameLimit],
            Self::Sound => [MasterVolume, MusicVolume, EffectsVolume, MenuVolume, MuteInBackground],
            Self::Accessibility => [TextSize, HighContrast, ReduceMotion, Rumble, Glyphs],
        }
    }
}
