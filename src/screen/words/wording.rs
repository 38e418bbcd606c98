//! A text of the game's own, with its values and its context.

use bevy::prelude::*;

use super::phrase::Phrase;
use crate::{
    layout::{path_and_format, values_in},
    screen::data::{Datum, formatted},
};

/// A text to translate, together with the values that it shows.
///
/// The text takes the same placeholders in braces, formats and plural forms as the texts of a
/// layout. Give a `Wording` to `Translated::from`, `Translator::format`, `toast_with` or
/// `notice_with`.
///
/// ```
/// # use bevy::prelude::*;
/// # use bevy_screen_nav::{prelude::*, screen::Wording};
/// let loot = Wording::new("{hero} found {gold:thousands} coins")
///     .with("hero", "Ada")
///     .with("gold", 1250);
/// assert_eq!(Translator::default().format(&loot), "Ada found 1,250 coins");
///
/// // On a node, it follows the player's language.
/// let line = (Translated::from(loot), ThemedText::Body);
/// ```
#[derive(Clone, Debug, PartialEq)]
#[must_use]
pub struct Wording {
    pub(crate) text: String,
    pub(crate) context: Option<String>,
    values: Vec<(String, Datum)>,
}

impl Wording {
    /// Creates a wording from a text in the original language. Write `{name}` where a value goes,
    /// and `{{` for a literal brace.
    pub fn new(text: impl Into<String>) -> Self {
        Self { text: text.into(), context: None, values: Vec::new() }
    }

    /// Sets the value of the placeholder `{name}`, such as a number, a `Duration` or a string.
    ///
    /// A string is not translated, unless the placeholder is `{name:translate}`. A placeholder with
    /// no value that it can show stays in the text as it is written, and a warning is logged.
    pub fn with(mut self, name: impl Into<String>, value: impl Reflect) -> Self {
        self.values.push((name.into(), Datum::of_reflected(&value)));
        self
    }

    /// Sets a context, which tells this text apart from the same words elsewhere, so that each can
    /// have its own translation. If the context has no translation, the text's usual translation is
    /// used.
    pub fn context(mut self, context: impl Into<String>) -> Self {
        self.context = Some(context.into());
        self
    }

    pub(crate) fn phrase(&self) -> Phrase {
        let value = |key: &str| {
            let (name, format) = path_and_format(key);
            let given = self.values.iter().rfind(|(own, _)| own == name);
            let words = given.and_then(|(_, value)| formatted(value.clone(), format));
            let words = words.unwrap_or_else(|| {
                warn_once!("{:?} has no value that `{{{key}}}` can show", self.text);
                Phrase::Verbatim(format!("{{{key}}}"))
            });
            (key.to_owned(), words)
        };
        Phrase::Template(self.text.clone(), values_in(&self.text).map(value).collect())
            .in_context(self.context.as_deref())
    }
}

impl From<&str> for Wording {
    fn from(text: &str) -> Self {
        Self::new(text)
    }
}
