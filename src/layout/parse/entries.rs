//! Gives meaning to the blocks of a file: navigators, groups and screens.

use std::sync::Arc;

use bevy::log::warn;

use super::{
    block::{Block, INCLUDE, optional},
    reader::Reader,
};
use crate::{
    layout::{
        builder::{GroupEntry, Layout, LayoutEntry, ScreenEntry, Shared},
        options::{ScreenOptions, option_table},
        source::{Position, Spot, Spots},
    },
    link::braced,
    router::{
        Identity, NavigatorKind,
        syntax::{Body, Raw},
    },
};

const SHARED_KEYS: &[&str] = &["options", "path", "when", "unless", "reset_on"];

const SCREEN_KEYS: &[&str] =
    &["name", "params", "id_param", "single", "aliases", "exact", "navigator", "items"];

const NAVIGATOR_KEYS: &[&str] = &[
    "screens",
    "initial",
    "options",
    "back_behavior",
    "default_open",
    "remember_unhandled",
    "router",
];

impl Reader<'_> {
    fn spots(&self, block: &Block<'_>) -> Spots {
        let keys = block
            .values
            .iter()
            .map(|(key, value)| ((*key).to_owned(), Spot::of(self.source, value.text())));
        Spots { whole: Spot::of(self.source, block.tag), keys: Arc::new(keys.collect()) }
    }

    fn check_keys(&mut self, block: &Block<'_>, known: &[&str]) {
        self.check_repeats(block.keys.iter().copied());
        for key in block.keys.iter().filter(|key| !known.contains(key)) {
            self.misplaced("key", key, known);
        }
    }

    /// Reports a key that is not among those `known` here, with its proper place if it has one.
    fn misplaced(&mut self, what: &str, key: &str, known: &[&str]) {
        let place = match key {
            _ if ScreenOptions::KEYS.contains(&key) => format!("inside `options: ({key}: ..)`"),
            _ if SHARED_KEYS.contains(&key) && key != "options" => {
                "on a `Screen(..)` or a `Group(..)`, beside its `options`".to_owned()
            }
            _ if SCREEN_KEYS.contains(&key) => "on a `Screen(..)`, beside its `options`".to_owned(),
            _ if NAVIGATOR_KEYS.contains(&key) && key != "options" => {
                format!("on a navigator, as in `navigator: Stack({key}: ..)`")
            }
            _ => return self.unknown(what, key, known),
        };
        self.fault(key, || format!("unknown {what} `{key}` here; it goes {place}"));
    }

    pub(super) fn navigator(&mut self, block: &Block<'_>) -> Layout {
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
                // Where there is no history, `None` can only mean that it is not set.
                "back_behavior"
                    if value.text() == "None"
                        && matches!(rules.kind, NavigatorKind::Stack | NavigatorKind::Switch) => {}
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
            self.unknown("entry", entry.tag, &["Screen", "Group", INCLUDE]);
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
                "aliases" => {
                    screen.aliases = self.value(value).unwrap_or_default();
                    screen.aliases.iter().for_each(|alias| self.check_braces(alias, value));
                }
                "exact" => screen.exact = self.value(value).unwrap_or_default(),
                "items" => screen.items = self.items(value),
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
                "path" => {
                    shared.path =
                        self.value(value).inspect(|path: &String| self.check_braces(path, value))
                }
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
            if !ScreenOptions::KEYS.contains(&key) {
                self.misplaced("option", key, ScreenOptions::KEYS);
            }
            let Some(value) = optional(key, value) else { continue };
            self.option(&mut options, key, value);
            Arc::make_mut(&mut spots.keys)
                .push((format!("options.{key}"), Spot::of(self.source, value.text())));
        }
        options
    }

    /// It is a warning, since a layout that has this fault has always loaded.
    fn check_braces(&self, path: &str, at: Raw<'_>) {
        for segment in
            path.split('/').filter(|segment| segment.contains('{') && !segment.contains(['(', ')']))
        {
            let Some(Position { file, line, column }) = Spot::of(self.source, at.text()).position()
            else {
                continue;
            };
            match braced(segment) {
                Some(key) => warn!(
                    "{file}:{line}:{column}: `{segment}` is read as a param; write it `:{key}`"
                ),
                None => warn!(
                    "{file}:{line}:{column}: `{segment}` is read as plain text; write a param as `:id`, in a segment of its own"
                ),
            }
        }
    }

    pub(super) fn note_fields(&self, prefix: &str, value: Raw<'_>, spots: &mut Spots) {
        if let Body::Fields(fields) = value.body() {
            let spot =
                |(key, _): (&str, Raw<'_>)| (format!("{prefix}.{key}"), Spot::of(self.source, key));
            Arc::make_mut(&mut spots.keys).extend(fields.into_iter().map(spot));
        }
    }
}

macro_rules! read_options {
    ($($(#[$doc:meta])* $key:ident: $kind:ty = $read:ident,)*) => {
        impl Reader<'_> {
            fn option(&mut self, options: &mut ScreenOptions, key: &str, value: Raw<'_>) {
                match key {
                    $(stringify!($key) => options.$key = self.$read(value),)*
                    _ => {}
                }
            }
        }
    };
}

option_table!(read_options);
