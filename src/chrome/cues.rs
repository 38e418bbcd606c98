//! How a theme sounds and feels.

use std::time::Duration;

use bevy::prelude::*;

use crate::layout::Sound;

/// What came of a press, as far as the ear and the hand are concerned.
#[derive(Reflect, Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Cue {
    /// Focus or a tab moved.
    Move,
    /// A value changed. A theme that has nothing for it uses `Move`.
    Change,
    /// A button was pressed.
    Confirm,
    /// Back went somewhere.
    Back,
    /// The press was refused.
    Refuse,
    /// Focus or a value could go no further.
    Edge,
    /// A dialog, a list, a drawer or a pause menu opened. A theme that has nothing for it uses
    /// `Confirm`.
    Open,
    /// One of those closed. A theme that has nothing for it uses `Back`.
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

/// A short shake of a gamepad.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Rumble {
    /// From 0 to 1.
    pub strength: f32,
    /// How long it lasts. Bevy rounds this up to a multiple of 50 ms.
    pub duration: Duration,
}

impl Rumble {
    /// A shake of this `strength`, from 0 to 1.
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
    /// The sound for `cue`, or else that of the cue which stands in for it.
    pub fn sound(&self, cue: Cue) -> Option<&Sound> {
        self.sounds[cue as usize].as_ref().or(self.sounds[cue.fallback() as usize].as_ref())
    }

    /// The rumble for `cue`, or else that of the cue which stands in for it.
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
