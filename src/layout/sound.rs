//! A sound, as a layout or a theme names it.

use bevy::{asset::AssetPath, prelude::*};

/// A sound file with its volume, or silence. In a file it is `"click.ogg"`,
/// `(path: "click.ogg", volume: 0.5)` or `Silence`.
///
/// It holds a path and no handle, so that any audio crate can play it. On a control of your own,
/// it does what an item's `sound` does.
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
    /// No sound. It stops the music, or keeps one cue quiet.
    pub const SILENCE: Self = Self { path: None, volume: 1.0 };

    pub(super) const LOUDEST: f32 = 4.0;

    /// The file at an asset path, as loud as it was recorded.
    pub fn new(path: impl Into<AssetPath<'static>>) -> Self {
        Self { path: Some(path.into()), volume: 1.0 }
    }

    /// Multiplies its samples by `volume`, which is kept between 0 and 4.
    pub fn with_volume(self, volume: f32) -> Self {
        let is_heard = self.path.is_some() && !volume.is_nan();
        Self { volume: if is_heard { volume.clamp(0.0, Self::LOUDEST) } else { 1.0 }, ..self }
    }

    /// Its file, unless it is silence.
    pub fn path(&self) -> Option<&AssetPath<'static>> {
        self.path.as_ref()
    }

    /// What its samples are multiplied by.
    pub fn volume(&self) -> f32 {
        self.volume
    }
}

impl From<&'static str> for Sound {
    fn from(path: &'static str) -> Self {
        Self::new(path)
    }
}
