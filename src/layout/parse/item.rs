//! Items in a layout file: `Heading("Hello")`, or `Toggle(label: "Hints", bind: "Prefs.hints")`.

use std::sync::Arc;

use super::{
    block::{INCLUDE, optional},
    reader::{Reader, one_or_many},
};
use crate::{
    layout::{
        data_path::DataPath,
        item::{
            data::{ItemOptions, Keys, ScreenItem},
            keys::{Key, key_table},
            kinds::{KINDS, KindRules},
        },
        source::{Spot, Spots},
    },
    router::{
        Params, Value,
        syntax::{Body, Raw},
    },
};

macro_rules! read_keys {
    ($($(#[$doc:meta])* $key:ident $name:ident: $field:ty = $form:ident $(, $more:ident $of:tt)*;)*) => {
        impl Reader<'_> {
            fn item_key(&mut self, keys: &mut Keys, key: Key, value: Raw<'_>) {
                match key {
                    $(Key::$key => keys.$name = self.$form(value),)*
                }
            }
        }
    };
}
key_table!(read_keys);

impl Reader<'_> {
    pub(super) fn items(&mut self, value: Raw<'_>) -> Vec<ScreenItem> {
        let mut all = Vec::new();
        for written in one_or_many(value) {
            match written.tag() {
                Some(INCLUDE) => all.extend(self.included_items(written, Self::items)),
                _ => all.extend(self.item(written)),
            }
        }
        all
    }

    pub(super) fn item_list(&mut self, value: Raw<'_>) -> Option<Vec<ScreenItem>> {
        Some(self.items(value))
    }

    fn item(&mut self, written: Raw<'_>) -> Option<ScreenItem> {
        let tag = written.tag().unwrap_or(written.text());
        let Some(kind) = KINDS.iter().find(|kind| kind.name == tag) else {
            self.unknown(
                "item",
                tag,
                &KINDS.iter().map(|kind| kind.name).chain([INCLUDE]).collect::<Vec<_>>(),
            );
            return None;
        };
        let (mut keys, mut given, mut has_unknown) = (Keys::default(), Vec::new(), false);
        let mut spots = Spots { whole: Spot::of(self.source, tag), ..Spots::default() };
        for (name, value) in self.item_fields(kind, written)? {
            let Some(key) = kind.keys().find(|key| key.name() == name) else {
                self.unknown("key", name, &kind.keys().map(Key::name).collect::<Vec<_>>());
                if !has_unknown && kind.keys().any(|key| key == Key::Params) {
                    self.fault(name, || "a kind's own keys go in `params: (..)`".to_owned());
                }
                has_unknown = true;
                continue;
            };
            // `None` leaves a key out, but it may be the very value that an item starts on.
            let value = if key == Key::Value { Some(value) } else { optional(name, value) };
            let Some(value) = value else { continue };
            Arc::make_mut(&mut spots.keys)
                .push((name.to_owned(), Spot::of(self.source, value.text())));
            if key == Key::Params {
                self.note_fields(name, value, &mut spots);
            }
            self.item_key(&mut keys, key, value);
            given.push(key);
        }
        // A key that seems to be missing may be the one that was misspelt.
        if has_unknown {
            return None;
        }
        for group in kind.needs.iter().filter(|group| !group.iter().any(|key| given.contains(key)))
        {
            self.fault(tag, || format!("`{tag}` needs `{}`", group[0].name()));
        }
        Some(ScreenItem::written_at(spots, kind.tag, keys))
    }

    /// The keys of `Kind(key: value, ..)`, `Kind((key: value, ..))` or `Kind(value)`. A kind that
    /// needs no key may also stand alone.
    fn item_fields<'v>(
        &mut self,
        kind: &KindRules,
        written: Raw<'v>,
    ) -> Option<Vec<(&'v str, Raw<'v>)>> {
        match written.body() {
            Body::Tuple(inner) if inner.len() == 1 => match (inner[0].body(), kind.first_key()) {
                (Body::Fields(_), _) | (_, None) => self.fields(inner[0]),
                (_, Some(first)) => Some(vec![(first.name(), inner[0])]),
            },
            Body::Leaf if kind.needs.is_empty() => Some(Vec::new()),
            _ => self.fields(written),
        }
    }

    fn data_path(&mut self, value: Raw<'_>) -> Option<DataPath> {
        self.value::<String>(value).map(DataPath::from)
    }

    fn any_value(&mut self, value: Raw<'_>) -> Option<Value> {
        Some(Value::from_raw(value))
    }

    /// `{"Label": value}`, a list of values that are their own labels, or the name of the game's
    /// list.
    fn item_options(&mut self, value: Raw<'_>) -> Option<ItemOptions> {
        let listed = match value.body() {
            Body::Map(pairs) => pairs
                .into_iter()
                .map(|(label, value)| Some((self.value(label)?, Value::from_raw(value))))
                .collect::<Option<_>>()?,
            Body::List(values) => values
                .into_iter()
                .map(Value::from_raw)
                .map(|value| (value.to_text(), value))
                .collect(),
            _ => return self.value(value).map(ItemOptions::Supplied),
        };
        Some(ItemOptions::Listed(listed))
    }

    /// `{"Label": {"path": value, ..}, ..}`
    fn presets(&mut self, value: Raw<'_>) -> Vec<(String, Params)> {
        let preset = |(label, values): (String, Raw<'_>), reader: &mut Self| {
            let values = reader.text_map(values, r#"{"Prefs.bloom": false}"#).into_iter();
            (label, values.map(|(path, own)| (path, Value::from_raw(own))).collect())
        };
        let all = self.text_map(value, r#"{"Low": {"Prefs.bloom": false}}"#);
        all.into_iter().map(|own| preset(own, self)).collect()
    }

    /// The entries of a map with texts for keys. A fault shows the `example`.
    fn text_map<'v>(&mut self, value: Raw<'v>, example: &str) -> Vec<(String, Raw<'v>)> {
        let Body::Map(pairs) = value.body() else {
            self.fault(value.text(), || format!("expected a map, as in `{example}`"));
            return Vec::new();
        };
        pairs.into_iter().filter_map(|(key, own)| Some((self.value(key)?, own))).collect()
    }

    /// One name or a list of them, with quotes or without.
    fn words(&mut self, value: Raw<'_>) -> Vec<String> {
        self.each(value, |reader, word| word.tag().map(String::from).or_else(|| reader.value(word)))
    }
}
