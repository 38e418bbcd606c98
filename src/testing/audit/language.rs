//! The languages that an audit runs in, and the words that they lack.

use std::sync::{Arc, Mutex, PoisonError};

use bevy::{asset::LoadState, prelude::*};

use crate::{
    screen::{Catalogue, Request, TranslationFile, Translator},
    testing::{Driver, moves::Move},
};

pub(super) struct Language {
    pub(super) name: String,
    pub(super) switch: Move,
}

/// The texts that the translator had nothing for.
#[derive(Resource, Clone, Default)]
struct Untranslated(Arc<Mutex<Vec<String>>>);

impl Language {
    pub(super) fn new(name: String, switch: impl Fn(&mut World) + Send + Sync + 'static) -> Self {
        let switch = Move::happen(format!("switch to {name}"), move |driver| {
            switch(driver.world_mut());
            // A setting takes a frame to ask for its file, and a loaded file two to take effect.
            let world = driver.frames(1).settle_with_files().frames(2).world_mut();
            let missing = Untranslated::default();
            world.insert_resource(missing.clone());
            world.resource_mut::<Translator>().on_missing = Some(Arc::new(move |text| {
                if has_words(text) {
                    missing.0.lock().unwrap_or_else(PoisonError::into_inner).push(text.to_owned());
                }
            }));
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

/// A number, a single letter and a cap such as LB are the same in every language.
fn has_words(text: &str) -> bool {
    let letters = outside_braces(text).filter(|&(own, is_text)| is_text && own.is_alphabetic());
    let letters: Vec<char> = letters.map(|(letter, _)| letter).collect();
    letters.len() > 2 || letters.len() == 2 && !letters.iter().all(char::is_ascii_uppercase)
}

/// Each character, with whether it is text and no part of a placeholder.
fn outside_braces(text: &str) -> impl Iterator<Item = (char, bool)> {
    text.chars().scan((0_usize, ' '), |(depth, last), letter| {
        let was_inside = *depth > 0;
        *depth = match (letter, std::mem::replace(last, letter)) {
            // `{{` is a brace.
            ('{', '{') if *depth == 1 => 0,
            ('{', _) => *depth + 1,
            ('}', _) => depth.saturating_sub(1),
            _ => *depth,
        };
        Some((letter, !was_inside && *depth == 0))
    })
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
    /// Those since the last call.
    pub(super) fn take_untranslated(&self) -> Vec<String> {
        let missing = self.world().get_resource::<Untranslated>();
        let mut missing = missing.map(|own| own.0.lock().unwrap_or_else(PoisonError::into_inner));
        missing.as_deref_mut().map(std::mem::take).unwrap_or_default()
    }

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
