//! Translations from gettext's `.po` files and Fluent's `.ftl` files, which need the `gettext` and
//! `fluent` features.
//!
//! To use such a file, load it into [`TranslationFile`](crate::screen::TranslationFile), or give it
//! to a `Language` of `ReadySettingsPlugin`. `TranslationTemplate` writes the file that a
//! translator starts from, and keeps that file up to date.
//!
//! # Inside
//!
//! 1. `file` picks the format, and finds the language and its fallback through `file_name`.
//! 2. `gettext` and `fluent` each read their format, and write a `template`'s `entry`s in it.
//! 3. `direction` mirrors the menus for a language that is read from right to left.

mod direction;
#[cfg(any(feature = "fluent", feature = "gettext"))]
mod entry;
#[cfg(any(feature = "fluent", feature = "gettext"))]
mod file;
#[cfg(any(feature = "fluent", feature = "gettext"))]
mod file_name;
#[cfg(feature = "fluent")]
mod fluent;
#[cfg(feature = "gettext")]
mod gettext;
#[cfg(any(feature = "fluent", feature = "gettext"))]
mod template;

use bevy::{ecs::schedule::ScheduleLabel, prelude::*};

#[cfg(any(feature = "fluent", feature = "gettext"))]
pub use {entry::Coverage, template::TranslationTemplate};

use crate::{
    ecs::{WakeIf, Watch, batch, step},
    screen::{Intake, Translator},
};

/// The plugin that loads `.po` and `.ftl` files, and mirrors the menus for a language that is read
/// from right to left.
///
/// The `languages` feature adds it to `NavigationPlugins`. Loading the files needs the `gettext` or
/// the `fluent` feature too.
#[derive(Clone, Copy, Debug, Default)]
pub struct TranslationPlugin;

impl Plugin for TranslationPlugin {
    fn build(&self, app: &mut App) {
        let follow = batch(app, Direction, step(direction::follow_language))
            .wake_on(Watch::new().resource::<Translator>());
        app.init_resource::<direction::IsMirroredByLanguage>().add_systems(
            PostUpdate,
            follow.after(Intake::Themes).before(Intake::Saves).ambiguous_with_all(),
        );
        #[cfg(any(feature = "fluent", feature = "gettext"))]
        file::register_loader(app);
    }

    #[cfg(any(feature = "fluent", feature = "gettext"))]
    fn finish(&self, app: &mut App) {
        // `AssetPlugin` may have been added after this plugin.
        file::register_loader(app);
    }
}

#[derive(ScheduleLabel, Clone, Debug, PartialEq, Eq, Hash)]
struct Direction;
