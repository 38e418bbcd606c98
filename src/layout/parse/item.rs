//! Items in a layout file: `Heading("Hello")`, or `Toggle(label: "Subtitles", bind: "Prefs.subtitles")`.

use std::sync::Arc;

use super::{block::optional, reader::Reader};
use crate::{
    layout::{
        item::{ItemKind, ItemOptions, ScreenItem},
        source::{Spot, Spots},
    },
    router::{
        Value,
        syntax::{Body, Raw},
    },
};

const SHARED_KEYS: &[&str] = &["name", "when", "unless", "enabled"];

impl Reader<'_> {
    pub(super) fn items(&mut self, value: Raw<'_>) -> Vec<ScreenItem> {
        self.each(value, Self::item)
    }

    fn item(&mut self, written: Raw<'_>) -> Option<ScreenItem> {
        let tag = written.tag().unwrap_or(written.text());
        let Some((_, kind)) = ItemKind::ALL.into_iter().find(|(name, _)| *name == tag) else {
            self.unknown("item", tag, &ItemKind::ALL.map(|(name, _)| name));
            return None;
        };
        let (first, known) = (kind.keys()[0], [kind.keys(), SHARED_KEYS].concat());
        let fields = match written.body() {
            Body::Tuple(inner)
                if inner.len() == 1 && matches!(inner[0].body(), Body::Fields(_)) =>
            {
                self.fields(inner[0])?
            }
            Body::Tuple(inner) if inner.len() == 1 => vec![(first, inner[0])],
            _ => self.fields(written)?,
        };
        let has_unknown = fields.iter().any(|(key, _)| !known.contains(key));
        for (key, _) in fields.iter().filter(|(key, _)| !known.contains(key)) {
            self.unknown("key", key, &known);
        }
        // `None` may be the very value that a row starts on.
        let given =
            |(key, value)| Some((key, if key == "value" { value } else { optional(key, value)? }));
        let fields: Vec<(&str, Raw<'_>)> =
            fields.into_iter().filter(|(key, _)| known.contains(key)).filter_map(given).collect();

        let mut item = ScreenItem::new(kind, "");
        let spots = fields
            .iter()
            .map(|(key, value)| ((*key).to_owned(), Spot::of(self.source, value.text())));
        item.spots = Spots { whole: Spot::of(self.source, tag), keys: Arc::new(spots.collect()) };
        fields.iter().for_each(|&(key, value)| self.item_key(&mut item, key, value));

        let has = |wanted: &str| {
            fields.iter().any(|(key, _)| *key == wanted || wanted == "bind" && *key == "value")
        };
        let needed =
            [first, "action", "range", "bind"].into_iter().filter(|key| kind.keys().contains(key));
        // A key that is missing may be one that was misspelt.
        for key in needed.filter(|key| !has(key) && !has_unknown) {
            self.fault(tag, || format!("`{tag}` needs `{key}`"));
        }
        (!has_unknown).then_some(item)
    }

    fn item_key(&mut self, item: &mut ScreenItem, key: &str, value: Raw<'_>) {
        match key {
            "path" => item.image = self.value(value),
            "name" => item.name = self.value(value),
            "description" => item.description = self.value(value),
            "when" => item.when = self.flags(value),
            "unless" => item.unless = self.flags(value),
            "enabled" => item.enabled = self.flags(value),
            "action" => item.action = self.action(value),
            "bind" => item.bind = self.value(value),
            "value" => item.value = Some(Value::from_raw(value)),
            "range" => item.range = self.value(value),
            "step" => item.step = self.value(value),
            "unit" => item.unit = self.value(value),
            "options" => item.options = self.item_options(value),
            "max_length" => item.max_length = self.value(value),
            "locked" => item.locked = self.each(value, Self::word),
            "confirm" => item.confirm = self.value(value),
            "revert_after" => item.revert_after = self.seconds(value),
            _ => item.label = self.value(value).unwrap_or_default(),
        }
    }

    /// `{"Label": value}`, a list of values that are their own labels, or the name of the game's list.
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

    /// A name, with quotes or without.
    fn word(&mut self, value: Raw<'_>) -> Option<String> {
        value.tag().map(String::from).or_else(|| self.value(value))
    }
}
