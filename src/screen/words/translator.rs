//! The hook that translates.

use std::{collections::HashMap, fmt, sync::Arc};

use bevy::prelude::*;

use crate::layout::{Piece, pieces};

type Hook = dyn Fn(&str) -> Option<String> + Send + Sync;

/// Translates every word that the plugin shows or speaks. Changing it relabels live screens.
///
/// It is given each text as the layout or the code has it. The default changes none.
///
/// ```
/// # use bevy::prelude::*;
/// # use bevy_screen_nav::prelude::*;
/// let table = Translator::from_iter([("Play", "Spelen"), ("Back", "Terug")]);
/// assert_eq!(table.translate("Play"), "Spelen");
/// assert_eq!(table.translate("Quit"), "Quit");
///
/// App::new().insert_resource(Translator::new(|text| Some(text.to_uppercase())));
/// ```
#[derive(Resource, Asset, Reflect, Clone, Default)]
#[reflect(opaque, Resource, Clone, Debug, Default)]
pub struct Translator(Option<Arc<Hook>>);

impl Translator {
    /// Asks `hook` for each text. Where that has `None`, the original shows.
    pub fn new(hook: impl Fn(&str) -> Option<String> + Send + Sync + 'static) -> Self {
        Self(Some(Arc::new(hook)))
    }

    /// `text` in the player's language.
    pub fn translate(&self, text: &str) -> String {
        self.look_up(text).unwrap_or_else(|| text.to_owned())
    }

    pub(crate) fn look_up(&self, text: &str) -> Option<String> {
        self.0.as_ref().filter(|_| !text.is_empty())?(text)
    }

    pub(crate) fn say(&self, phrase: &Phrase) -> String {
        let (template, values) = match phrase {
            Phrase::Text(text) => return self.translate(text),
            Phrase::Verbatim(text) => return text.clone(),
            Phrase::Template(template, values) => (template, values),
        };
        let values: &Vec<(&str, String)> =
            &values.iter().map(|(key, value)| (key.as_str(), self.say(value))).collect();
        let translated = self.translate(template);
        fill(&translated, values).unwrap_or_else(|| {
            if translated != *template {
                warn_once!("the translation {translated:?} is not used: its braces must hold what those of {template:?} do");
            }
            fill(template, values).unwrap_or_else(|| template.clone())
        })
    }
}

/// A value is never read for placeholders itself. It is `None` if `template` names one that is not
/// given.
fn fill(template: &str, values: &[(&str, String)]) -> Option<String> {
    let words = pieces(template).ok()?.into_iter().map(|piece| match piece {
        Piece::Text(text) => Some(text),
        Piece::Value(key) => {
            values.iter().find(|(own, _)| *own == key).map(|(_, value)| value.as_str())
        }
    });
    words.collect()
}

/// A table of originals, each with its translation. An empty translation counts as missing.
impl<O: Into<String>, T: Into<String>> FromIterator<(O, T)> for Translator {
    fn from_iter<I: IntoIterator<Item = (O, T)>>(pairs: I) -> Self {
        let table: HashMap<String, String> =
            pairs.into_iter().map(|(original, own)| (original.into(), own.into())).collect();
        Self::new(move |text| table.get(text).filter(|own| !own.is_empty()).cloned())
    }
}

impl fmt::Debug for Translator {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Translator").finish_non_exhaustive()
    }
}

/// Something to say in any language.
#[derive(Clone, Debug, PartialEq)]
pub(crate) enum Phrase {
    Text(String),
    /// A text with placeholders, and the value of each.
    Template(String, Vec<(String, Phrase)>),
    /// What is in the player's language already.
    Verbatim(String),
}

impl Phrase {
    /// A text with the one placeholder `key`.
    pub(crate) fn with(template: &str, key: &str, value: impl ToString) -> Self {
        Self::Template(
            template.to_owned(),
            vec![(key.to_owned(), Self::Verbatim(value.to_string()))],
        )
    }

    pub(crate) fn original(&self) -> &str {
        let (Self::Text(text) | Self::Template(text, _) | Self::Verbatim(text)) = self;
        text
    }
}

impl Default for Phrase {
    fn default() -> Self {
        Self::Text(String::new())
    }
}

impl From<&str> for Phrase {
    fn from(text: &str) -> Self {
        Self::Text(text.to_owned())
    }
}
