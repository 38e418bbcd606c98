//! How a language writes numbers, and which way it is read.

use icu_decimal::{DecimalFormatter, input::Decimal, options::GroupingStrategy};
use icu_locale_core::LanguageIdentifier;

use super::{catalogue::Catalogue, own_words, phrase::NumberStyle};

const RIGHT_TO_LEFT: [&str; 12] =
    ["ar", "ckb", "dv", "fa", "he", "iw", "ks", "ps", "sd", "ug", "ur", "yi"];
const RIGHT_TO_LEFT_SCRIPTS: [&str; 4] = ["Arab", "Hebr", "Syrc", "Thaa"];

/// The languages that put a space before the per cent sign, and those that put the sign first.
const SPACED_PER_CENT: [&str; 17] = [
    "be", "ca", "cs", "da", "de", "es", "fi", "fr", "hr", "lt", "nb", "no", "ro", "ru", "sk", "sl",
    "sv",
];
const LEADING_PER_CENT: [&str; 2] = ["eu", "tr"];

#[derive(Clone)]
pub(crate) struct Locale {
    /// The tag as it was given, with hyphens between its parts.
    pub(crate) tag: String,
    pub(crate) is_right_to_left: bool,
    pub(crate) own_words: Option<&'static dyn Catalogue>,
    pub(crate) id: LanguageIdentifier,
}

impl std::fmt::Debug for Locale {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        f.write_str(&self.tag)
    }
}

impl Locale {
    /// A tag that is not understood gives a language that is written as English is.
    pub(crate) fn new(tag: &str) -> Self {
        let tag = tag.split(['.', '@']).next().unwrap_or_default().replace('_', "-");
        let id = tag.parse().unwrap_or(LanguageIdentifier::UNKNOWN);
        let is_right_to_left = match id.script {
            Some(script) => RIGHT_TO_LEFT_SCRIPTS.contains(&script.as_str()),
            None => RIGHT_TO_LEFT.contains(&id.language.as_str()),
        };
        let mut locale = Self { tag, is_right_to_left, own_words: None, id };
        // The plugin's own Chinese is in simplified characters.
        if !locale.is_traditional_chinese() {
            locale.own_words = own_words::of(locale.language());
        }
        locale
    }

    /// The first part of the tag, such as `pt`.
    pub(crate) fn language(&self) -> &str {
        self.id.language.as_str()
    }

    pub(crate) fn is_traditional_chinese(&self) -> bool {
        let script = self.id.script.as_ref().map(|own| own.as_str());
        let region = self.id.region.as_ref().map(|own| own.as_str());
        self.language() == "zh"
            && matches!((script, region), (Some("Hant"), _) | (None, Some("TW" | "HK" | "MO")))
    }

    /// Writes a number that is given as English has it.
    pub(super) fn write_number(&self, english: &str, style: NumberStyle) -> String {
        let grouping = match style {
            NumberStyle::Thousands => GroupingStrategy::Auto,
            NumberStyle::Plain | NumberStyle::Percent | NumberStyle::Clock => {
                GroupingStrategy::Never
            }
        };
        // A formatter cannot be shared between threads, and is quick to make.
        let formatter = DecimalFormatter::try_new((&self.id).into(), grouping.into());
        let write = |part: &str| {
            let number: Decimal = part.replace([',', '%'], "").parse().ok()?;
            Some(formatter.as_ref().ok()?.format(&number).to_string())
        };
        let Some(parts) = english.split(':').map(write).collect::<Option<Vec<String>>>() else {
            return english.to_owned();
        };
        let number = parts.join(":");
        match (style, self.language()) {
            (NumberStyle::Percent, own) if LEADING_PER_CENT.contains(&own) => {
                let (sign, digits) = number.split_at(usize::from(number.starts_with('-')));
                format!("{sign}%{digits}")
            }
            (NumberStyle::Percent, own) if SPACED_PER_CENT.contains(&own) => number + "\u{A0}%",
            (NumberStyle::Percent, _) => number + "%",
            _ => number,
        }
    }

    /// A paragraph is laid out in the direction of its first letter. So a right-to-left text that
    /// starts with a Latin name gets a mark before that.
    pub(super) fn in_reading_direction(&self, mut words: String) -> String {
        let is_mirrored = |letter: char| ('\u{590}'..='\u{8FF}').contains(&letter);
        if self.is_right_to_left
            && words.chars().find(|own| own.is_alphabetic()).is_some_and(|own| !is_mirrored(own))
            && words.contains(is_mirrored)
        {
            words.insert(0, '\u{200F}');
        }
        words
    }
}
