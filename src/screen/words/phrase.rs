//! Words as they are before translation.

use crate::layout::{ScreenOptions, TextOption};

/// Something to say in any language.
#[derive(Clone, Debug, PartialEq)]
pub(crate) enum Phrase {
    Text(String),
    /// A text with placeholders, and the value of each.
    Template(String, Vec<(String, Phrase)>),
    /// What is in the player's language already.
    Verbatim(String),
    /// A number, as English writes it in this style.
    Number(String, NumberStyle),
    /// Several phrases, with a separator between them.
    Joined(Vec<Phrase>, &'static str),
    /// A phrase that may have a translation of its own in this context.
    InContext(Box<Phrase>, String),
    /// The name of a key or a button. It is translated only with its sort as its context.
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

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum NumberStyle {
    Plain,
    Thousands,
    Percent,
    Clock,
}

impl Phrase {
    /// A text with the one placeholder `key`.
    pub(crate) fn with(template: &str, key: &str, value: Self) -> Self {
        Self::Template(template.to_owned(), vec![(key.to_owned(), value)])
    }

    /// A number with no separators.
    pub(crate) fn number(number: impl ToString) -> Self {
        Self::Number(number.to_string(), NumberStyle::Plain)
    }

    pub(crate) fn in_context(self, context: Option<&str>) -> Self {
        match context {
            Some(context) => Self::InContext(Box::new(self), context.to_owned()),
            None => self,
        }
    }

    pub(crate) fn original(&self) -> &str {
        match self {
            Self::Text(text)
            | Self::Template(text, _)
            | Self::Verbatim(text)
            | Self::Number(text, _) => text,
            Self::Labelled { name, .. } | Self::Renamed { name, .. } => name,
            Self::Joined(all, _) => all.first().map_or("", Self::original),
            Self::InContext(inner, _) => inner.original(),
        }
    }
}

impl ScreenOptions {
    /// The words of one of its texts, if that is set.
    pub(crate) fn phrase(&self, option: TextOption) -> Option<Phrase> {
        let text = self.text(option)?.to_owned();
        Some(match self.is_filled[option as usize] {
            true => Phrase::Verbatim(text),
            false => Phrase::Text(text).in_context(self.context.as_deref()),
        })
    }

    /// The words of its title, which are the screen's `name` if it has none.
    pub(crate) fn title_or(&self, name: &str) -> Phrase {
        self.phrase(TextOption::Title)
            .unwrap_or_else(|| Phrase::from(name).in_context(self.context.as_deref()))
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
