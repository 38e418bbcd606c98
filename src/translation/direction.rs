//! Mirrors the menus for a language that is read from right to left.

use bevy::prelude::*;

use crate::screen::{DisplaySettings, Translator};

#[derive(Resource, Default)]
pub(super) struct IsMirroredByLanguage(bool);

/// It writes only when the language's direction changes, so a game can still set its own.
pub(super) fn follow_language(world: &mut World) {
    let locale = &world.resource::<Translator>().locale;
    let wanted = locale.as_ref().is_some_and(|own| own.is_right_to_left);
    if world.resource::<IsMirroredByLanguage>().0 != wanted {
        world.resource_mut::<IsMirroredByLanguage>().0 = wanted;
        world.resource_mut::<DisplaySettings>().right_to_left = wanted;
    }
}
