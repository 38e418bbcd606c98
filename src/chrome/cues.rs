//! How a theme sounds and feels.

use std::time::Duration;

use bevy::prelude::*;

use crate::layout::Sound;

/// A kind of event in the menus that a theme can give a sound and a rumble, through its [`Cues`].
///
/// Each of the player's presses plays at most one cue.
#[derive(Reflect, Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Cue {
    /// The input focus moved, or the tab changed.
    Move,
    /// A value changed. If the theme has no sound or rumble for this cue, that of `Move` is used.
    Change,
    /// A button was pressed.
    Confirm,
    /// The player went back.
    Back,
    /// The player confirmed a disabled control, or sent an action that was blocked or unhandled.
    Refuse,
    /// The input focus or a value could go no further.
    Edge,
    /// A dialog, a dropdown's list, a drawer or a pause menu opened. If the theme has no sound or
    /// rumble for this cue, that of `Confirm` is used.
    Open,
    /// A dialog, a dropdown's list, a drawer or a pause menu closed. If the theme has no sound or
    /// rumble for this cue, that of `Back` is used.
    Close,
}

impl Cue {
    /// Each cue, with its name in a file.
    pub(crate) const ALL: [(Self, &str); 8] = [
        (Self::Move, "move"),
        (Self::Change, "change"),
        (Self::Confirm, "confirm"),
        (Self::Back, "back"),
        (Self::Refuse, "refuse"),
        (Self::Edge, "edge"),
        (Self::Open, "open"),
        (Self::Close, "close"),
    ];

    fn fallback(self) -> Self {
        match self {
            Self::Change => Self::Move,
            Self::Open => Self::Confirm,
            Self::Close => Self::Back,
            Self::Move | Self::Confirm | Self::Back | Self::Refuse | Self::Edge => self,
        }
    }
}

/// A short vibration of a gamepad, which a theme can play for a [`Cue`].
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Rumble {
    /// The strength of the vibration, from 0 to 1.
    pub strength: f32,
    /// How long the vibration lasts. Bevy rounds this up to a multiple of 50 ms.
    pub duration: Duration,
}

impl Rumble {
    /// Creates a rumble with a `strength` from 0 to 1.
    pub fn new(strength: f32, duration: Duration) -> Self {
        Self { strength, duration }
    }
}

/// The sound and the rumble of each [`Cue`] in a [`Theme`](crate::chrome::Theme). Nothing is heard
/// or felt without the `audio` or the `sound` feature.
///
/// ```
/// # use bevy_screen_nav::{chrome::Cue, prelude::*};
/// let mut theme = Theme::dark();
/// theme.cues.set_sound(Cue::Confirm, "sounds/confirm.ogg");
/// ```
#[derive(Reflect, Clone, Debug, Default, PartialEq)]
#[reflect(opaque, Clone, Debug, Default, PartialEq)]
pub struct Cues {
    sounds: [Option<Sound>; Cue::ALL.len()],
    rumbles: [Option<Rumble>; Cue::ALL.len()],
}

impl Cues {
    /// Returns the sound for `cue`. If `cue` has none, `Change` falls back to `Move`, `Open` to
    /// `Confirm`, and `Close` to `Back`.
    pub fn sound(&self, cue: Cue) -> Option<&Sound> {
        self.sounds[cue as usize].as_ref().or(self.sounds[cue.fallback() as usize].as_ref())
    }

    /// Returns the rumble for `cue`. If `cue` has none, `Change` falls back to `Move`, `Open` to
    /// `Confirm`, and `Close` to `Back`.
    pub fn rumble(&self, cue: Cue) -> Option<Rumble> {
        self.rumbles[cue as usize].or(self.rumbles[cue.fallback() as usize])
    }

    /// Gives `cue` a sound.
    pub fn set_sound(&mut self, cue: Cue, sound: impl Into<Sound>) {
        self.sounds[cue as usize] = Some(sound.into());
    }

    /// Gives `cue` a rumble.
    pub fn set_rumble(&mut self, cue: Cue, rumble: Rumble) {
        self.rumbles[cue as usize] = Some(rumble);
    }
}
