//! The languages that an audit runs in.

use bevy::{asset::LoadState, prelude::*};

use super::words::outside_braces;
use crate::{
    screen::{Catalogue, Request, TranslationFile, Translator},
    testing::{Driver, moves::Move},
};

pub(super) struct Language {
    pub(super) name: String,
    pub(super) switch: Move,
}

impl Language {
    pub(super) fn new(name: String, switch: impl Fn(&mut World) + Send + Sync + 'static) -> Self {
        let switch = Move::happen(format!("switch to {name}"), move |driver| {
            switch(driver.world_mut());
            // A setting takes a frame to ask for its file, and a loaded file two to take effect.
            driver.frames(1).settle_with_files().frames(2).transcribe();
        });
        Self { name, switch }
    }

    pub(super) fn made_up() -> Self {
        Self::new("a longer language".to_owned(), |world| {
            world.remove_resource::<TranslationFile>();
            world.insert_resource(Translator::of(Longer));
        })
    }
}

/// The made-up language.
struct Longer;

impl Catalogue for Longer {
    fn translate(&self, request: &Request<'_>) -> Option<String> {
        request.fill_translation(&lengthened(request.text))
    }
}

/// Doubles every third letter or so, which keeps the text readable, and within the game's font.
fn lengthened(text: &str) -> String {
    let (mut longer, mut owed) = (String::new(), 0);
    for (letter, is_text) in outside_braces(text) {
        longer.push(letter);
        owed += usize::from(is_text);
        if owed >= 3 && is_text && letter.is_alphabetic() {
            longer.push(letter);
            owed -= 3;
        }
    }
    longer
}

impl Driver {
    /// Why the table of translations did not load.
    pub(super) fn language_error(&self) -> Option<String> {
        let file = self.world().get_resource::<TranslationFile>()?;
        match self.world().resource::<AssetServer>().load_state(&file.0) {
            LoadState::Failed(error) => Some(error.to_string()),
            _ => None,
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_made_up_language_is_a_third_longer_and_keeps_placeholders() {
        assert_eq!(lengthened("Subtitles"), "Subbtittless");
        assert_eq!(lengthened("Hello, {Prefs.name} {{x"), "Helllo, {Prefs.name} {{xx");
        assert_eq!(
            lengthened("{Saves.all.{Saves.chosen}.hero}"),
            "{Saves.all.{Saves.chosen}.hero}"
        );
        assert_eq!(lengthened("A"), "A");
    }
}
