//! The resource that every word passes through.

use std::{fmt, sync::Arc};

use bevy::prelude::*;

#[cfg(feature = "languages")]
use super::locale::Locale;
use super::{
    catalogue::{Argument, Catalogue, Hook, Request, table},
    phrase::Phrase,
    wording::Wording,
};

/// The resource that translates every text that the plugin shows or speaks. Changing the resource
/// relabels the live screens.
///
/// The translator is given each text as it is written in the layout or in your code. The default
/// translator changes no text. Make one from a function with [`Self::new`], or collect one from
/// pairs of an original and its translation.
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
pub struct Translator {
    /// They are asked in this order.
    catalogues: Arc<[Arc<dyn Catalogue>]>,
    #[cfg(feature = "languages")]
    pub(crate) locale: Option<Arc<Locale>>,
    #[cfg(feature = "testing")]
    pub(crate) listener: Option<Arc<dyn Listener>>,
}

/// Hears all that a [`Translator`] is asked, for the audit.
#[cfg(feature = "testing")]
pub(crate) trait Listener: Send + Sync {
    /// A text has no translation.
    fn missing(&self, text: &str);
    /// A phrase has come out as these words.
    fn said(&self, phrase: &Phrase, words: &str);
}

impl Translator {
    /// Creates a translator that calls `hook` for each text. Where `hook` returns `None`, the
    /// original text is shown.
    pub fn new(hook: impl Fn(&str) -> Option<String> + Send + Sync + 'static) -> Self {
        Self::of(Hook(hook))
    }

    pub(crate) fn of(catalogue: impl Catalogue + 'static) -> Self {
        Self { catalogues: Arc::new([Arc::new(catalogue) as Arc<dyn Catalogue>]), ..default() }
    }

    /// Whether one is a copy of the other, whatever language each has been given since.
    pub(super) fn has_words_of(&self, other: &Self) -> bool {
        Arc::ptr_eq(&self.catalogues, &other.catalogues)
    }

    /// Returns this translator, with `fallback` added for the texts that this one has no
    /// translation for. Only the translations of `fallback` are used, and not its language.
    #[must_use]
    pub fn or(mut self, fallback: &Self) -> Self {
        self.catalogues = self.catalogues.iter().chain(&*fallback.catalogues).cloned().collect();
        self
    }

    /// Returns this translator with its language set, by a tag such as `de` or `pt-BR`.
    ///
    /// Numbers, the reading direction, the on-screen keyboard and the plugin's own words then
    /// follow that language.
    ///
    /// ```
    /// # use bevy_screen_nav::{prelude::*, screen::Wording};
    /// let german = Translator::default().in_language("de");
    /// assert_eq!(german.translate("Back"), "Zurück");
    /// assert_eq!(german.format(&Wording::new("{n:thousands}").with("n", 12_500)), "12.500");
    /// ```
    #[cfg(feature = "languages")]
    #[must_use]
    pub fn in_language(mut self, tag: &str) -> Self {
        self.locale = Some(Arc::new(Locale::new(tag)));
        self
    }

    /// Returns the tag of this translator's language, such as `de`, or `None` if no language has
    /// been set.
    #[cfg(feature = "languages")]
    pub fn language(&self) -> Option<&str> {
        self.locale.as_ref().map(|own| own.tag.as_str())
    }

    /// Returns the translation of `text`, or `text` itself if there is no translation.
    pub fn translate(&self, text: &str) -> String {
        self.say(&text.into())
    }

    /// Returns the translation of `wording`, with its values filled in. If there is no translation,
    /// the values are filled into the original text.
    pub fn format(&self, wording: &Wording) -> String {
        self.say(&wording.phrase())
    }

    pub(crate) fn say(&self, phrase: &Phrase) -> String {
        let words = self.say_in(phrase, None);
        #[cfg(feature = "testing")]
        self.listener.iter().for_each(|own| own.said(phrase, &words));
        words
    }

    /// The words of a template with only its values translated, for a text that the game is given.
    /// Its numbers stay as the game can read them.
    pub(crate) fn say_values(&self, phrase: &Phrase) -> String {
        let Phrase::Template(text, values) = phrase else { return self.say(phrase) };
        let arguments = arguments(values, &|value| match value {
            Phrase::Number(number, _) => number.clone(),
            other => self.say(other),
        });
        let request = Request { text, context: None, arguments: Some(&arguments) };
        request.fill(text).unwrap_or_else(|| text.clone())
    }

    fn say_in(&self, phrase: &Phrase, context: Option<&str>) -> String {
        let plain = |text| Request { text, context, arguments: None };
        match phrase {
            Phrase::Text(text) => self.say_text(plain(text)),
            Phrase::Template(text, values) => {
                let arguments = arguments(values, &|value| self.say_in(value, context));
                self.say_text(Request { text, context, arguments: Some(&arguments) })
            }
            #[cfg(feature = "languages")]
            Phrase::Number(number, style) if let Some(locale) = &self.locale => {
                locale.write_number(number, *style)
            }
            Phrase::Verbatim(text) | Phrase::Number(text, _) => text.clone(),
            Phrase::Joined(all, separator) => {
                all.iter().map(|own| self.say_in(own, context)).collect::<Vec<_>>().join(separator)
            }
            Phrase::InContext(inner, context) => self.say_in(inner, Some(context)),
            Phrase::Labelled { name, sort } => {
                let found = self.look_up(&Request { context: Some(sort), ..plain(name) });
                found.unwrap_or_else(|| name.clone())
            }
            Phrase::Renamed { name, former } => self
                .in_catalogues(&plain(name))
                .or_else(|| self.in_catalogues(&plain(former)))
                .unwrap_or_else(|| self.translate(name)),
        }
    }

    /// The translation for the text's context, or else its usual one, or else the original.
    fn say_text(&self, request: Request<'_>) -> String {
        let in_context = request.context.and_then(|_| self.look_up(&request));
        in_context.or_else(|| self.look_up(&Request { context: None, ..request })).unwrap_or_else(
            || {
                #[cfg(feature = "testing")]
                self.listener.iter().for_each(|own| own.missing(request.text));
                request.fill(request.text).unwrap_or_else(|| request.text.to_owned())
            },
        )
    }

    fn in_catalogues(&self, request: &Request<'_>) -> Option<String> {
        let mut all = self.catalogues.iter().filter(|_| !request.text.is_empty());
        all.find_map(|own| own.translate(request))
    }

    fn look_up(&self, request: &Request<'_>) -> Option<String> {
        let found = self.in_catalogues(request);
        #[cfg(feature = "languages")]
        if let Some(locale) = &self.locale {
            let found = found.or_else(|| locale.own_words?.translate(request));
            return found.map(|words| locale.in_reading_direction(words));
        }
        found
    }
}

fn arguments<'a>(
    values: &'a [(String, Phrase)],
    say: &dyn Fn(&Phrase) -> String,
) -> Vec<Argument<'a>> {
    values.iter().map(|(key, value)| Argument { key, value, words: say(value) }).collect()
}

/// Collects a translator from pairs of an original text and its translation. An empty translation
/// counts as missing.
impl<O: Into<String>, T: Into<String>> FromIterator<(O, T)> for Translator {
    fn from_iter<I: IntoIterator<Item = (O, T)>>(pairs: I) -> Self {
        let pairs = pairs.into_iter().map(|(original, own)| (original.into(), own.into()));
        Self::of(table(pairs.collect()))
    }
}

impl fmt::Debug for Translator {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Translator").finish_non_exhaustive()
    }
}
