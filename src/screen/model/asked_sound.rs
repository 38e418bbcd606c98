//! What the live screens want to be heard. Playing it is the business of a later layer.

use bevy::prelude::*;

use crate::layout::Sound;

/// It exists if a plugin plays sound.
#[derive(Resource, Default, PartialEq)]
pub(crate) struct AskedSound {
    /// `None` while no live screen names any music.
    pub(crate) music: Option<Sound>,
    pub(crate) pauses_effects: bool,
}
