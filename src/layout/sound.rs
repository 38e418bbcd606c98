//! A sound, as a layout or a theme names it.

use bevy::{asset::AssetPath, prelude::*};

/// A sound file with its volume, or silence. In a layout or a theme file, write it as
/// `"click.ogg"`, `(path: "click.ogg", volume: 0.5)` or `Silence`.
///
/// A `Sound` is also a component. On a control of your own, it replaces the theme's sound for a
/// press or a change, as an item's `sound` does.
///
/// A sound holds a path and no handle, so that any audio crate can play it. To be heard, it needs
/// the `audio` feature, or the `sound` feature with an audio crate of your own.
///
/// ```
/// # use bevy_screen_nav::{layout::Sound, prelude::*};
/// let title = ScreenOptions::new().music(Sound::new("title.ogg").with_volume(0.6));
/// let play = ScreenItem::button("Play", Action::push("Game")).sound("start.ogg");
/// ```
#[derive(Component, Reflect, Clone, Debug, PartialEq)]
#[reflect(opaque, Component, Clone, Debug, PartialEq)]
#[must_use]
pub struct Sound {
    path: Option<AssetPath<'static>>,
    volume: f32,
}

impl Sound {
    /// No sound. As a screen's `music`, this stops the music. As the sound of a control or of a
    /// theme's cue, it keeps that control or cue quiet.
    pub const SILENCE: Self = Self { path: None, volume: 1.0 };

    pub(super) const LOUDEST: f32 = 4.0;

    /// Makes a sound from the file at an asset path, at the volume at which it was recorded.
    pub fn new(path: impl Into<AssetPath<'static>>) -> Self {
        Self { path: Some(path.into()), volume: 1.0 }
    }

    /// Sets the factor that the sound's samples are multiplied by. The factor is clamped between 0
    /// and 4, and NaN gives the default of 1.
    pub fn with_volume(self, volume: f32) -> Self {
        let is_heard = self.path.is_some() && !volume.is_nan();
        Self { volume: if is_heard { volume.clamp(0.0, Self::LOUDEST) } else { 1.0 }, ..self }
    }

    /// Returns the asset path of the sound's file, or `None` for silence.
    pub fn path(&self) -> Option<&AssetPath<'static>> {
        self.path.as_ref()
    }

    /// Returns the factor that the sound's samples are multiplied by.
    pub fn volume(&self) -> f32 {
        self.volume
    }
}

impl From<&'static str> for Sound {
    fn from(path: &'static str) -> Self {
        Self::new(path)
    }
}
