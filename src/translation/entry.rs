//! One text of a template, and the report on a file that has been brought up to date.

use std::{fmt, io, path::Path};

use crate::{
    layout::LayoutError,
    screen::{Argument, NumberStyle, Phrase, SORTS},
};

#[derive(Clone, Debug)]
pub(super) struct Entry {
    pub(super) text: String,
    pub(super) context: Option<String>,
    /// Where it shows, in words.
    pub(super) places: Vec<String>,
    /// Where it was written, as `file:line`.
    pub(super) sources: Vec<String>,
    /// The plugin's own translation into the file's language.
    pub(super) shipped: Option<String>,
}

impl Entry {
    /// Whether the player would be left with the original if a file lacked it. The name of a key
    /// may well stay as it is printed.
    pub(super) fn is_needed(&self) -> bool {
        self.shipped.is_none() && !self.context.as_deref().is_some_and(|own| SORTS.contains(&own))
    }

    /// What a report calls it.
    pub(super) fn title(&self) -> String {
        title(&self.text, self.context.as_deref())
    }
}

pub(super) fn title(text: &str, context: Option<&str>) -> String {
    context.map_or_else(|| format!("{text:?}"), |context| format!("{text:?} ({context})"))
}

/// The number that an argument shows, as digits with at most a sign and a point. A time is none.
pub(super) fn amount_of(argument: &Argument<'_>) -> Option<String> {
    match argument.value {
        Phrase::Number(_, NumberStyle::Clock) => None,
        Phrase::Number(english, _) => Some(english.replace([',', '%'], "")),
        _ => None,
    }
}

pub(super) fn unusable(path: &Path, verb: &str, cause: &io::Error) -> LayoutError {
    LayoutError::single(None, format!("{} cannot be {verb}: {cause}", path.display()))
}

/// A report of how much of a [`TranslationTemplate`](super::TranslationTemplate) a file translates,
/// which `TranslationTemplate::update` returns. Its `Display` text has the counts, and then lists
/// the texts.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Coverage {
    /// How many of the texts the file translates.
    pub translated: usize,
    /// The texts that neither the file nor the plugin translates. The file's fallback, such as
    /// `pt.po` for `pt-BR.po`, may still translate them.
    pub missing: Vec<String>,
    /// The texts whose translation names a value in braces that the original lacks. Such a
    /// translation is not used.
    pub faulty: Vec<String>,
    /// The texts that the file has and the template does not. They are kept in the file.
    pub unused: Vec<String>,
}

impl Coverage {
    /// Counts an entry. `is_sound` is `None` if the file has no translation of it.
    pub(super) fn count(&mut self, entry: &Entry, is_sound: Option<bool>) {
        match is_sound {
            Some(true) => self.translated += 1,
            Some(false) => self.faulty.push(entry.title()),
            None => self.missing.extend(entry.is_needed().then(|| entry.title())),
        }
    }
}

impl fmt::Display for Coverage {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let lists =
            [("missing", &self.missing), ("faulty", &self.faulty), ("unused", &self.unused)];
        write!(f, "{} translated", self.translated)?;
        lists.iter().try_for_each(|(name, all)| write!(f, ", {} {name}", all.len()))?;
        lists.iter().try_for_each(|(name, all)| {
            all.iter().try_for_each(|text| write!(f, "\n  {name}: {text}"))
        })
    }
}
