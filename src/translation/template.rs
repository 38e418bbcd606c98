//! Lists every text of a layout, and keeps translators' files in step with that list.

use std::{collections::HashMap, fs, io, path::Path};

use super::{
    entry::{Coverage, Entry, unusable},
    file::FileFormat,
    file_name::language_of,
};
use crate::{
    layout::{
        Details, ItemOptions, Key, Layout, LayoutError, LayoutIndex, Piece, ScreenItem, Spot,
        TextOption, decode, pieces,
    },
    router::{Action, ActionKind},
    screen::{Locale, SORTS, Wording, composed, own_words},
};

/// A list of the texts that a game shows, each with the places where it shows. Use it to write the
/// file that a translator starts from, and later to keep that file up to date.
///
/// ```no_run
/// # use bevy_screen_nav::{prelude::*, translation::TranslationTemplate};
/// let mut template = TranslationTemplate::new(&Layout::from_file("assets/menus.nav.ron")?)?;
/// template.add("Potion", "a ware in the shop");
/// println!("{}", template.update("assets/ru.po")?);
/// # Ok::<(), bevy_screen_nav::layout::LayoutError>(())
/// ```
#[derive(Clone, Debug, Default)]
pub struct TranslationTemplate {
    entries: Vec<Entry>,
    /// The index of each entry, by its text and its context.
    known: HashMap<(String, Option<String>), usize>,
}

impl TranslationTemplate {
    /// Collects the texts of a layout, and of the files that the layout includes.
    ///
    /// # Errors
    /// Fails if the layout has faults.
    pub fn new(layout: &Layout) -> Result<Self, LayoutError> {
        let (index, mut template) = (LayoutIndex::new(layout)?, Self::default());
        for id in index.routes.ids() {
            let (screen, details) = (index.routes.path(id).to_string(), index.details(id));
            template.add_options(&screen, &index.routes[id].rules.name, details);
            details.all_items().for_each(|item| template.add_item(&screen, item));
        }
        Ok(template)
    }

    /// Adds a text that is not in the layout, such as the name of an enum's variant. `place` tells
    /// the translator where the text shows.
    pub fn add(&mut self, wording: impl Into<Wording>, place: &str) -> &mut Self {
        let Wording { text, context, .. } = wording.into();
        self.note(&text, context.as_deref(), place, &Spot::default());
        self
    }

    /// Creates or updates the `.pot`, `.po` or `.ftl` file at `path`, and reports how much of it is
    /// translated.
    ///
    /// The file gets the template's texts and the plugin's own words. The translations that it
    /// already has are kept.
    ///
    /// # Errors
    /// Fails if the file cannot be read or written, if it has faults, or if the feature for its
    /// format is off. The file is then left as it is.
    pub fn update(&self, path: impl AsRef<Path>) -> Result<Coverage, LayoutError> {
        let (path, format) = (path.as_ref(), FileFormat::of(path.as_ref())?);
        let old = match fs::read(path) {
            Ok(bytes) if bytes.trim_ascii().is_empty() => None,
            Ok(bytes) => Some(decode(&path.display().to_string(), &bytes)?),
            Err(cause) if cause.kind() == io::ErrorKind::NotFound => None,
            Err(cause) => return Err(unusable(path, "read", &cause)),
        };
        let entries = &|language: Option<&str>| self.with_own_words(language.or(language_of(path)));
        let (text, coverage) = match format {
            #[cfg(feature = "fluent")]
            FileFormat::Fluent => super::fluent::update(path, old.as_deref(), &entries(None))?,
            #[cfg(feature = "gettext")]
            FileFormat::Gettext => super::gettext::update(path, old.as_deref(), entries)?,
        };
        let text = match old.is_some_and(|own| own.contains("\r\n")) {
            true => text.replace('\n', "\r\n"),
            false => text,
        };
        replace(path, &text).map_err(|cause| unusable(path, "written", &cause))?;
        Ok(coverage)
    }

    fn with_own_words(&self, language: Option<&str>) -> Vec<Entry> {
        let locale = language.map(Locale::new).filter(|own| own.own_words.is_some());
        let mut all = self.clone();
        for (original, shipped) in own_words(locale.as_ref().map_or("", Locale::language)) {
            let with_sort = |sort: &&'static str| {
                Some((original.strip_suffix(&format!(" ({sort})"))?, Some(*sort)))
            };
            let (text, context) = SORTS.iter().find_map(with_sort).unwrap_or((&original, None));
            if let Some(entry) = all.note(text, context, "the plugin's own word", &Spot::default())
            {
                entry.shipped = shipped;
            }
        }
        all.entries
    }

    fn add_options(&mut self, screen: &str, name: &str, details: &Details) {
        let (options, context) = (&details.options, details.options.context.as_deref());
        for option in TextOption::ALL {
            let usual = (option == TextOption::Title).then_some(name);
            if let Some(text) = options.text(option).or(usual) {
                let place = format!("{screen}: {}", option.name());
                self.note(text, context, &place, details.spot_of_option(option.name()));
            }
        }
        for (option, action) in options.actions() {
            self.add_action(action, &format!("{screen}: {option}"), details.spot_of_option(option));
        }
    }

    fn add_item(&mut self, screen: &str, item: &ScreenItem) {
        let (keys, at) = (item.keys(), |key: Key| item.spots().of(key.name()));
        let place = format!("{screen}: {:?} {:?}", item.tag(), item.title());
        let listed = match &keys.options {
            Some(ItemOptions::Listed(all)) => &all[..],
            Some(ItemOptions::Supplied(_)) | None => &[],
        };
        let labels = listed.iter().map(|own| &own.0).chain(keys.presets.iter().map(|own| &own.0));
        let texts = (item.texts().chain(keys.unit.as_deref().map(|own| (Key::Unit, own))))
            .chain(labels.map(|own| (Key::Options, own.as_str())));
        for (key, text) in texts {
            let place = match key {
                Key::Text | Key::Label => format!("{screen}: {:?}", item.tag()),
                _ => format!("{place}, {}", key.name()),
            };
            self.note(text, keys.context.as_deref(), &place, at(key));
        }
        item.actions().for_each(|(key, action)| self.add_action(action, &place, at(key)));
    }

    fn add_action(&mut self, action: &Action, place: &str, at: &Spot) {
        for part in action.parts() {
            if let ActionKind::Toast(text) | ActionKind::Notice(text) = &part.kind {
                self.note(text, None, &format!("{place}, {}", part.kind.tag()), at);
            }
        }
    }

    /// Lists a text at one more place, unless there is nothing in it to translate.
    fn note(
        &mut self,
        text: &str,
        context: Option<&str>,
        place: &str,
        at: &Spot,
    ) -> Option<&mut Entry> {
        let text = composed(Some(text).filter(|own| is_translatable(own))?).into_owned();
        let context = context.map(|own| composed(own).into_owned());
        let count = self.entries.len();
        let index = *self.known.entry((text.clone(), context.clone())).or_insert(count);
        if index == count {
            let (places, sources) = (Vec::new(), Vec::new());
            self.entries.push(Entry { text, context, places, sources, shipped: None });
        }
        let entry = &mut self.entries[index];
        let source = at.position().and_then(|own| {
            Some(format!("{}:{}", Path::new(&own.file).file_name()?.display(), own.line))
        });
        // Each goes into a comment of one line.
        for (all, own) in
            [(&mut entry.places, Some(place.to_owned())), (&mut entry.sources, source)]
        {
            let own = own.map(|own| own.replace(char::is_control, " "));
            all.extend(own.filter(|own| !all.contains(own)));
        }
        Some(entry)
    }
}

/// Whether a text has words, or several values that another language may put in another order.
fn is_translatable(text: &str) -> bool {
    let all = pieces(text).unwrap_or_else(|_| vec![Piece::Text(text)]);
    let has_words =
        |own: &Piece<'_>| matches!(own, Piece::Text(words) if words.contains(char::is_alphabetic));
    all.iter().any(has_words) || all.iter().filter(|own| matches!(own, Piece::Value(_))).count() > 1
}

/// Writes beside the file first, so that a failure cannot cost a translator's work.
fn replace(path: &Path, text: &str) -> io::Result<()> {
    let path = &fs::canonicalize(path).unwrap_or_else(|_| path.to_owned());
    let draft = path.with_added_extension("tmp");
    path.parent().map_or(Ok(()), fs::create_dir_all)?;
    fs::write(&draft, text).and_then(|()| fs::rename(&draft, path))
}
