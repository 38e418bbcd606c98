//! The hook that translates.

use std::{borrow::Cow, collections::HashMap, fmt, sync::Arc};

use bevy::prelude::*;
use icu_normalizer::ComposingNormalizerBorrowed;

use crate::layout::{Piece, ScreenOptions, TextOption, pieces};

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

    fn translate_labelled(&self, name: &str, sort: &str) -> String {
        let Some(mut found) = self.look_up(&format!("{name} ({sort})")) else {
            return name.to_owned();
        };
        // A hook that returns or rewrites every text has left the label in.
        if let Some((open, close)) = found.rfind(" (").zip(found.rfind(')')).filter(|(a, b)| a < b)
        {
            found.replace_range(open..=close, "");
        }
        found
    }

    /// The words of a template with only its values translated, for a text that the game is given.
    pub(crate) fn say_values(&self, phrase: &Phrase) -> String {
        let Phrase::Template(template, values) = phrase else { return self.say(phrase) };
        fill(template, &self.say_each(values)).unwrap_or_else(|| template.clone())
    }

    fn say_each<'a>(&self, values: &'a [(String, Phrase)]) -> Vec<(&'a str, String)> {
        values.iter().map(|(key, value)| (key.as_str(), self.say(value))).collect()
    }

    pub(crate) fn say(&self, phrase: &Phrase) -> String {
        let (template, values) = match phrase {
            Phrase::Text(text) => return self.translate(text),
            Phrase::Verbatim(text) => return text.clone(),
            Phrase::Joined(all, separator) => {
                return all.iter().map(|own| self.say(own)).collect::<Vec<_>>().join(separator);
            }
            Phrase::Labelled { name, sort } => return self.translate_labelled(name, sort),
            Phrase::Renamed { name, former } => {
                let found = self.look_up(name).or_else(|| self.look_up(former));
                return found.unwrap_or_else(|| name.clone());
            }
            Phrase::Template(template, values) => (template, values),
        };
        let values = &self.say_each(values);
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

/// `text` with each accent joined to its letter. Editors differ in whether they write `é` as one
/// character or as two.
fn composed(text: &str) -> Cow<'_, str> {
    if text.is_ascii() {
        text.into()
    } else {
        ComposingNormalizerBorrowed::new_nfc().normalize(text)
    }
}

/// A table of originals, each with its translation. An empty translation counts as missing.
impl<O: Into<String>, T: Into<String>> FromIterator<(O, T)> for Translator {
    fn from_iter<I: IntoIterator<Item = (O, T)>>(pairs: I) -> Self {
        let entry = |(original, own): (O, T)| (composed(&original.into()).into_owned(), own.into());
        let table: HashMap<String, String> = pairs.into_iter().map(entry).collect();
        Self::new(move |text| table.get(&*composed(text)).filter(|own| !own.is_empty()).cloned())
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
    /// Several phrases, with a separator between them.
    Joined(Vec<Phrase>, &'static str),
    /// A name that is translated with its sort after it, as "Home (key)", and shown without.
    Labelled {
        name: String,
        sort: &'static str,
    },
    /// A text that a translation may know by a `former` wording.
    Renamed {
        name: String,
        former: String,
    },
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
        match self {
            Self::Text(text) | Self::Template(text, _) | Self::Verbatim(text) => text,
            Self::Labelled { name, .. } | Self::Renamed { name, .. } => name,
            Self::Joined(all, _) => all.first().map_or("", Self::original),
        }
    }
}

impl ScreenOptions {
    /// The words of one of its texts, if that is set.
    pub(crate) fn phrase(&self, option: TextOption) -> Option<Phrase> {
        let sort = if self.is_filled[option as usize] { Phrase::Verbatim } else { Phrase::Text };
        self.text(option).map(|text| sort(text.to_owned()))
    }

    /// The words of its title, which are the screen's `name` if it has none.
    pub(crate) fn title_or(&self, name: &str) -> Phrase {
        self.phrase(TextOption::Title).unwrap_or_else(|| name.into())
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
