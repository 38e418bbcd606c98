//! Gives meaning to the blocks of a layout file, and collects what is wrong with them.

mod action;
mod block;
mod include;

use std::{path::Path, sync::Arc, time::Duration};

use bevy::color::{Color, Srgba};
use serde::de::DeserializeOwned;

use super::{
    GroupEntry, Layout, LayoutEntry, LayoutError, LayoutIndex, Problems, ScreenEntry,
    ScreenOptions,
    builder::Shared,
    error::{Source, Spot, Spots},
    files::Files,
    options::{FINITE_COLOUR, is_finite},
};
use crate::router::{
    FlagName, Identity, NavigatorKind, Params, Value, did_you_mean, nearest,
    syntax::{Body, Raw},
};
use block::{Block, Depth};
pub(super) use include::includes;

const SHARED_KEYS: &[&str] = &["options", "path", "when", "unless", "reset_on"];
const SCREEN_KEYS: &[&str] =
    &["name", "params", "id_param", "single", "aliases", "exact", "navigator"];
const NAVIGATOR_KEYS: &[&str] = &[
    "screens",
    "initial",
    "options",
    "back_behavior",
    "default_open",
    "remember_unhandled",
    "router",
];

pub(super) fn layout(files: &Files) -> Result<Layout, LayoutError> {
    let block = block::read(&files.main, Depth::TOP)?;
    let mut reader = Reader { files: Some(files), ..Reader::new(&files.main) };
    let layout = reader.through_includes(&block, Reader::navigator).unwrap_or_default();
    if !reader.is_incomplete {
        LayoutIndex::collecting(&layout, &mut reader.problems);
    }
    match reader.problems.into_result(()) {
        Ok(()) => Ok(layout),
        Err(mut error) => {
            error.partial = (!reader.is_incomplete).then(|| Arc::new(layout));
            Err(error)
        }
    }
}

/// Reads a file of the form `(key: value, ..)`, with the same errors as a layout file gets.
pub(crate) fn read_record<T>(
    file: &str,
    bytes: &[u8],
    keys: &[&str],
    read: impl FnOnce(&mut Reader<'_>, &[(&str, Raw<'_>)]) -> T,
) -> Result<T, LayoutError> {
    let source = Source::decode(Path::new(file), bytes)?;
    let record: Raw<'_> = source.parse()?;
    let mut reader = Reader::new(&source);
    let fields = reader.fields(record).unwrap_or_default();
    for (key, _) in fields.iter().filter(|(key, _)| !keys.contains(key)) {
        reader.unknown("key", key, keys);
    }
    let value = read(&mut reader, &fields);
    reader.problems.into_result(value)
}

/// One action, as a layout file has it.
#[cfg(any(feature = "testing", feature = "inspector"))]
pub(crate) fn read_action(text: &str) -> Result<crate::router::Action, LayoutError> {
    let source = Arc::new(Source { path: "action".into(), text: text.to_owned() });
    let mut reader = Reader::new(&source);
    let action = reader.action(source.parse()?);
    reader.problems.into_result(action.unwrap_or_default())
}

pub(crate) struct Reader<'a> {
    source: &'a Arc<Source>,
    problems: Problems,
    files: Option<&'a Files>,
    /// The files that include this one, outermost first.
    outer: Vec<&'a Arc<Source>>,
    /// The bytes read so far.
    size: usize,
    /// An included file is missing, so checking the whole would find false faults.
    is_incomplete: bool,
}

impl<'a> Reader<'a> {
    fn new(source: &'a Arc<Source>) -> Self {
        Self {
            source,
            problems: Problems::default(),
            files: None,
            outer: Vec::new(),
            size: source.text.len(),
            is_incomplete: false,
        }
    }

    pub(crate) fn fault(&mut self, at: &str, message: impl FnOnce() -> String) {
        self.problems.add(&Spot::of(self.source, at), message);
    }

    fn unknown(&mut self, what: &str, found: &str, known: &[&str]) {
        self.fault(found, || unknown(what, found, known));
    }

    fn spots(&self, block: &Block<'_>) -> Spots {
        let keys = block
            .values
            .iter()
            .map(|(key, value)| ((*key).to_owned(), Spot::of(self.source, value.text())));
        Spots { whole: Spot::of(self.source, block.tag), keys: Arc::new(keys.collect()) }
    }

    fn check_repeats<'k>(&mut self, keys: impl Iterator<Item = &'k str>) {
        let mut seen = std::collections::HashSet::new();
        for key in keys.filter(|key| !seen.insert(*key)) {
            self.fault(key, || format!("the key `{key}` appears twice"));
        }
    }

    fn check_keys(&mut self, block: &Block<'_>, known: &[&str]) {
        self.check_repeats(block.keys.iter().copied());
        for key in block.keys.iter().filter(|key| !known.contains(key)) {
            self.unknown("key", key, known);
        }
    }

    fn navigator(&mut self, block: &Block<'_>) -> Layout {
        let mut layout = Layout::of_kind(match block.tag {
            "Stack" => NavigatorKind::Stack,
            "Tabs" => NavigatorKind::Tabs,
            "Drawer" => NavigatorKind::Drawer,
            "Switch" => NavigatorKind::Switch,
            other => {
                self.unknown("navigator", other, &["Stack", "Tabs", "Drawer", "Switch"]);
                // It takes every key, so the misspelling sets off no further faults.
                NavigatorKind::Drawer
            }
        });
        layout.spots = self.spots(block);
        self.check_keys(block, NAVIGATOR_KEYS);
        for &(key, value) in &block.values {
            let rules = &mut layout.rules;
            match key {
                "initial" => rules.initial = self.value(value),
                "router" => rules.router = self.value(value),
                "back_behavior" => rules.back_behavior = self.value(value).unwrap_or_default(),
                "default_open" => rules.default_open = self.value(value).unwrap_or_default(),
                "remember_unhandled" => {
                    rules.remember_unhandled = self.value(value).unwrap_or_default()
                }
                "options" => layout.options = self.options(value, &mut layout.spots),
                _ => {}
            }
        }
        layout.entries = self.entries(block);
        layout
    }

    fn entries(&mut self, block: &Block<'_>) -> Vec<LayoutEntry> {
        block.screens.iter().filter_map(|entry| self.through_includes(entry, Self::entry)).collect()
    }

    fn entry(&mut self, entry: &Block<'_>) -> LayoutEntry {
        if !["Screen", "Group"].contains(&entry.tag) {
            self.unknown("entry", entry.tag, &["Screen", "Group", block::INCLUDE]);
        }
        if entry.tag == "Group" || entry.tag != "Screen" && !entry.screens.is_empty() {
            self.check_keys(entry, &[SHARED_KEYS, &["screens"]].concat());
            GroupEntry { shared: self.shared(entry), entries: self.entries(entry) }.into()
        } else {
            self.screen(entry).into()
        }
    }

    fn screen(&mut self, block: &Block<'_>) -> ScreenEntry {
        self.check_keys(block, &[SCREEN_KEYS, SHARED_KEYS].concat());
        let mut screen = ScreenEntry { shared: self.shared(block), ..ScreenEntry::default() };
        for &(key, value) in &block.values {
            match key {
                "name" => screen.name = self.value(value).unwrap_or_else(|| value.text().into()),
                "id_param" => screen.identity = self.value(value).map(Identity::Param),
                "single" => screen.single = self.value(value).unwrap_or_default(),
                "aliases" => screen.aliases = self.value(value).unwrap_or_default(),
                "exact" => screen.exact = self.value(value).unwrap_or_default(),
                "params" => {
                    screen.params = self.params(value).unwrap_or_default();
                    self.note_fields("params", value, &mut screen.shared.spots);
                }
                _ => {}
            }
        }
        screen.navigator = block
            .navigator
            .as_ref()
            .and_then(|inner| self.through_includes(inner, Self::navigator))
            .map(Box::new);
        screen
    }

    fn shared(&mut self, block: &Block<'_>) -> Shared {
        let mut shared = Shared { spots: self.spots(block), ..Shared::default() };
        for &(key, value) in &block.values {
            match key {
                "options" => shared.options = self.options(value, &mut shared.spots),
                "path" => shared.path = self.value(value),
                "when" => shared.when = self.flags(value),
                "unless" => shared.unless = self.flags(value),
                "reset_on" => shared.reset_on = self.flags(value),
                _ => {}
            }
        }
        shared
    }

    fn options(&mut self, value: Raw<'_>, spots: &mut Spots) -> ScreenOptions {
        let mut options = ScreenOptions::new();
        for (key, value) in self.fields(value).unwrap_or_default() {
            if !options.read(self, key, value) {
                self.unknown("option", key, ScreenOptions::KEYS);
            }
            Arc::make_mut(&mut spots.keys)
                .push((format!("options.{key}"), Spot::of(self.source, value.text())));
        }
        options
    }

    fn note_fields(&self, prefix: &str, value: Raw<'_>, spots: &mut Spots) {
        if let Body::Fields(fields) = value.body() {
            let spot =
                |(key, _): (&str, Raw<'_>)| (format!("{prefix}.{key}"), Spot::of(self.source, key));
            Arc::make_mut(&mut spots.keys).extend(fields.into_iter().map(spot));
        }
    }

    fn fields<'v>(&mut self, value: Raw<'v>) -> Option<Vec<(&'v str, Raw<'v>)>> {
        match value.body() {
            Body::Fields(fields) => {
                self.check_repeats(fields.iter().map(|(key, _)| *key));
                Some(fields)
            }
            Body::Tuple(items) if items.is_empty() => Some(Vec::new()),
            _ => {
                self.fault(value.text(), || "expected `(key: value, ..)`".into());
                None
            }
        }
    }

    /// One flag, or a list of them.
    fn flags(&mut self, value: Raw<'_>) -> Vec<FlagName> {
        one_or_many(value).into_iter().filter_map(|flag| self.value(flag)).collect()
    }

    pub(crate) fn value<T: DeserializeOwned>(&mut self, value: Raw<'_>) -> Option<T> {
        let parsed = value.parse().map_err(|error| {
            self.fault(value.text(), || match error {
                ron::Error::NoSuchEnumVariant { expected, found, .. } => {
                    unknown("value", &found, expected)
                }
                other => format!("`{}` does not fit here: {other}", excerpt(value.text())),
            });
        });
        parsed.ok()
    }

    pub(super) fn seconds(&mut self, value: Raw<'_>) -> Option<Duration> {
        let duration = Duration::try_from_secs_f64(self.value(value)?).ok();
        if duration.is_none() {
            let text = excerpt(value.text());
            self.fault(value.text(), || {
                format!("`{text}` is no duration: give seconds, finite and not negative")
            });
        }
        duration
    }

    /// A value that must also pass `is_sound`.
    pub(crate) fn checked<T: DeserializeOwned>(
        &mut self,
        value: Raw<'_>,
        expected: &str,
        is_sound: impl Fn(&T) -> bool,
    ) -> Option<T> {
        let read = self.value(value)?;
        if !is_sound(&read) {
            self.fault(value.text(), || format!("expected {expected}"));
        }
        Some(read)
    }

    /// Hex text, or one of Bevy's `Color`s in full.
    pub(crate) fn colour(&mut self, value: Raw<'_>) -> Option<Color> {
        if value.tag().is_some() && matches!(value.body(), Body::Tuple(_)) {
            return self.checked(value, FINITE_COLOUR, is_finite).filter(is_finite);
        }
        let hex = self.checked(value, "a colour such as \"#ffc454\"", |hex: &String| {
            Srgba::hex(hex).is_ok()
        })?;
        Srgba::hex(hex).ok().map(Color::from)
    }

    pub(super) fn params(&mut self, value: Raw<'_>) -> Option<Params> {
        let pairs: Vec<(String, Raw<'_>)> = match value.body() {
            Body::Map(pairs) => pairs
                .into_iter()
                .filter_map(|(key, value)| Some((self.value(key)?, value)))
                .collect(),
            _ => self
                .fields(value)?
                .into_iter()
                .map(|(key, value)| (key.to_owned(), value))
                .collect(),
        };
        Some(pairs.into_iter().map(|(key, value)| (key, Value::from_raw(value))).collect())
    }
}

fn one_or_many(value: Raw<'_>) -> Vec<Raw<'_>> {
    match value.body() {
        Body::List(items) => items,
        _ => vec![value],
    }
}

fn unknown(what: &str, found: &str, known: &[&str]) -> String {
    let hint = match nearest(found, known.iter().copied()) {
        None => format!("; expected one of {}", known.join(", ")),
        suggestion => did_you_mean(suggestion),
    };
    format!("unknown {what} `{}`{hint}", excerpt(found))
}

/// Enough of `text` to recognise it by.
fn excerpt(text: &str) -> &str {
    let line = text.lines().next().unwrap_or_default();
    &line[..line.floor_char_boundary(60)]
}
