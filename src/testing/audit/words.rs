//! What the translator is asked in one app, and which of that is on show.

use std::{
    collections::{BTreeSet, HashMap},
    fmt,
    sync::{Arc, Mutex, MutexGuard, PoisonError},
};

use bevy::prelude::*;

use crate::{
    screen::{Listener, Phrase, Translator},
    testing::Driver,
};

/// A text as the layout or the code has it.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(super) struct Original {
    pub(super) text: String,
    context: Option<String>,
}

impl fmt::Display for Original {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.text)?;
        self.context.iter().try_for_each(|context| write!(f, " ({context})"))
    }
}

pub(super) type Originals = BTreeSet<Original>;

#[derive(Default)]
struct Heard {
    missing: Vec<String>,
    /// Each result of the translator's, with the texts that went into it.
    results: HashMap<String, Originals>,
}

#[derive(Resource, Clone, Default)]
struct Transcript(Arc<Mutex<Heard>>);

impl Transcript {
    fn heard(&self) -> MutexGuard<'_, Heard> {
        self.0.lock().unwrap_or_else(PoisonError::into_inner)
    }
}

impl Listener for Transcript {
    fn missing(&self, text: &str) {
        if has_words(text) {
            self.heard().missing.push(text.to_owned());
        }
    }

    fn said(&self, phrase: &Phrase, words: &str) {
        let mut all = Originals::new();
        gather(phrase, None, &mut all);
        if !all.is_empty() {
            self.heard().results.entry(words.to_owned()).or_default().append(&mut all);
        }
    }
}

/// Listens to every translator that the app will have. A game may load its first language late.
pub(super) fn transcribe_always(app: &mut App) {
    let listen = |transcript: Res<Transcript>, mut translator: ResMut<Translator>| {
        if translator.listener.is_none() {
            translator.listener = Some(Arc::new(transcript.clone()));
        }
    };
    app.init_resource::<Transcript>()
        .add_systems(First, listen.run_if(resource_exists::<Translator>));
}

fn gather(phrase: &Phrase, context: Option<&str>, all: &mut Originals) {
    match phrase {
        Phrase::Text(text) | Phrase::Template(text, _) | Phrase::Renamed { name: text, .. } => {
            let own = || Original { text: text.clone(), context: context.map(String::from) };
            all.extend(has_words(text).then(own));
        }
        Phrase::Joined(parts, _) => parts.iter().for_each(|own| gather(own, context, all)),
        Phrase::InContext(inner, context) => gather(inner, Some(context), all),
        Phrase::Verbatim(_) | Phrase::Number(..) | Phrase::Labelled { .. } => {}
    }
    if let Phrase::Template(_, values) = phrase {
        values.iter().for_each(|(_, value)| gather(value, context, all));
    }
}

/// Whether a node's `text` shows `words`: alone, as a line of several, or as a number's unit.
fn shows(text: &str, words: &str) -> bool {
    let is_line = || format!("\n{text}\n").contains(&format!("\n{words}\n"));
    let is_number = |rest: &str| rest.ends_with(char::is_numeric);
    text == words
        || text.contains('\n') && is_line()
        || text.strip_suffix(words).is_some_and(is_number)
}

/// A number, a single letter and a cap such as LB are the same in every language.
fn has_words(text: &str) -> bool {
    let letters = outside_braces(text).filter(|&(own, is_text)| is_text && own.is_alphabetic());
    let letters: Vec<char> = letters.map(|(letter, _)| letter).collect();
    letters.len() > 2 || letters.len() == 2 && !letters.iter().all(char::is_ascii_uppercase)
}

/// Each character, with whether it is text and no part of a placeholder.
pub(super) fn outside_braces(text: &str) -> impl Iterator<Item = (char, bool)> {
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

impl Driver {
    /// Listens to the translator that is there now, from the next frame on. That frame translates
    /// every live text again.
    pub(super) fn transcribe(&mut self) -> &mut Self {
        let (transcript, world) = (Transcript::default(), self.world_mut());
        world.insert_resource(transcript.clone());
        world.resource_mut::<Translator>().listener = Some(Arc::new(transcript));
        self
    }

    /// Whether the game has put another translator in place of the one that was listened to.
    pub(super) fn has_changed_language(&self) -> bool {
        self.heard().is_some() && self.world().resource::<Translator>().listener.is_none()
    }

    fn heard(&self) -> Option<MutexGuard<'_, Heard>> {
        self.world().get_resource().map(Transcript::heard)
    }

    /// The texts that have lacked a translation since the last call.
    pub(super) fn take_untranslated(&self) -> Vec<String> {
        self.heard().map(|mut own| std::mem::take(&mut own.missing)).unwrap_or_default()
    }

    /// Every text that the translator has been given.
    pub(super) fn originals_asked(&self) -> Originals {
        self.heard().iter().flat_map(|own| own.results.values().flatten()).cloned().collect()
    }

    /// The translatable texts among the live nodes.
    pub(super) fn words_on_show(&mut self) -> Originals {
        self.originals_on_show().into_iter().map(|(original, _)| original).collect()
    }

    /// Each translatable text among the live nodes, with the node that shows it.
    pub(super) fn originals_on_show(&mut self) -> Vec<(Original, Entity)> {
        let nodes = self.live_nodes();
        let Some(heard) = self.heard() else { return Vec::new() };
        let mut all = Vec::new();
        for node in nodes {
            let Some(text) = self.world().get::<Text>(node) else { continue };
            let results = heard.results.iter().filter(|(words, _)| shows(text, words));
            let originals: BTreeSet<&Original> = results.flat_map(|(_, own)| own).collect();
            all.extend(originals.into_iter().map(|own| (own.clone(), node)));
        }
        all
    }
}
