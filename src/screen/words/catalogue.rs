//! Where translations come from: a game's function, a table, or a translator's file.

use std::{borrow::Cow, collections::HashMap};

use bevy::prelude::*;
use icu_normalizer::ComposingNormalizerBorrowed;

use super::phrase::Phrase;
use crate::layout::{Piece, pieces};

/// The contexts that tell the name of a key or a button from a menu's word.
pub(crate) const SORTS: [&str; 2] = ["key", "button"];

/// A source of translations.
pub(crate) trait Catalogue: Send + Sync {
    /// The translation with its values in it, if there is one for exactly this context.
    fn translate(&self, request: &Request<'_>) -> Option<String>;
}

/// One text to translate.
#[derive(Clone, Copy)]
pub(crate) struct Request<'a> {
    pub(crate) text: &'a str,
    pub(crate) context: Option<&'a str>,
    /// It is `None` for a text whose braces are no placeholders.
    pub(crate) arguments: Option<&'a [Argument<'a>]>,
}

/// The value of one placeholder.
pub(crate) struct Argument<'a> {
    /// What the text has between the braces.
    pub(crate) key: &'a str,
    #[cfg_attr(not(any(feature = "fluent", feature = "gettext")), expect(dead_code))]
    pub(crate) value: &'a Phrase,
    /// The value in the player's language.
    pub(crate) words: String,
}

impl Request<'_> {
    /// Puts the values into `template`, unless that names one which is not given. A value is never
    /// read for placeholders itself.
    pub(crate) fn fill(&self, template: &str) -> Option<String> {
        let Some(arguments) = self.arguments else { return Some(template.to_owned()) };
        let words = pieces(template).ok()?.into_iter().map(|piece| match piece {
            Piece::Text(text) => Some(text),
            Piece::Value(key) => {
                arguments.iter().find(|own| own.key == key).map(|own| own.words.as_str())
            }
        });
        words.collect()
    }

    /// Does what [`Self::fill`] does, and warns of a translation that cannot be used.
    pub(crate) fn fill_translation(&self, translation: &str) -> Option<String> {
        let (filled, text) = (self.fill(translation), self.text);
        if filled.is_none() && translation != text {
            warn_once!(
                "the translation {translation:?} is not used: its braces must hold what those of {text:?} do"
            );
        }
        filled
    }
}

/// A function from an original to its translation. It is given a context in brackets after the
/// text, as in "Home (key)".
pub(super) struct Hook<F>(pub(super) F);

impl<F: Fn(&str) -> Option<String> + Send + Sync> Catalogue for Hook<F> {
    fn translate(&self, request: &Request<'_>) -> Option<String> {
        let Some(context) = request.context else {
            return request.fill_translation(&self.0(request.text)?);
        };
        let mut found = self.0(&format!("{} ({context})", request.text))?;
        // A hook that returns or rewrites every text has left the context in.
        if let Some((open, close)) = found.rfind(" (").zip(found.rfind(')')).filter(|(a, b)| a < b)
            && (SORTS.contains(&context) || found[open + 2..close].eq_ignore_ascii_case(context))
        {
            found.replace_range(open..=close, "");
        }
        request.fill_translation(&found)
    }
}

/// A catalogue of originals, each with its translation. An empty translation counts as missing.
pub(super) fn table(pairs: Vec<(String, String)>) -> impl Catalogue {
    let entry = |(original, own): (String, String)| (composed(&original).into_owned(), own);
    let table: HashMap<String, String> = pairs.into_iter().map(entry).collect();
    Hook(move |text: &str| table.get(&*composed(text)).filter(|own| !own.is_empty()).cloned())
}

/// `text` with each accent joined to its letter. Editors differ in whether they write `é` as one
/// character or as two.
pub(crate) fn composed(text: &str) -> Cow<'_, str> {
    if text.is_ascii() {
        text.into()
    } else {
        ComposingNormalizerBorrowed::new_nfc().normalize(text)
    }
}
