//! Reads single values from a file, and collects what is wrong with them.

use std::{collections::HashMap, path::PathBuf, sync::Arc, time::Duration};

use bevy::{
    asset::AssetPath,
    color::{Color, Srgba},
};
use serde::de::DeserializeOwned;

use super::block::optional;
use crate::{
    layout::sound::Sound,
    layout::{
        error::{LayoutError, Problems},
        looks::{FINITE_COLOUR, is_finite},
        source::{Source, Spot, with_slashes},
        waits::ScreenAssets,
    },
    router::{
        FlagName, Params, Value, did_you_mean, nearest,
        syntax::{self, Body, Raw},
    },
};

pub(crate) struct Reader<'a> {
    pub(super) source: &'a Arc<Source>,
    pub(super) problems: Problems,
    /// The files that an `Include` can name.
    pub(super) files: Option<&'a HashMap<PathBuf, Fetched>>,
    /// The files that include this one, outermost first.
    pub(super) outer: Vec<&'a Arc<Source>>,
    /// The bytes read so far.
    pub(super) size: usize,
    /// An included file is missing, so checking the whole would find false faults.
    pub(super) is_incomplete: bool,
}

/// The fields of `(key: value, ..)`.
#[derive(Default)]
pub(crate) struct Record<'a>(Vec<(&'a str, Raw<'a>)>);

impl<'a> Record<'a> {
    /// A key's value, unless it is left out or is `None`.
    pub(crate) fn get(&self, wanted: &str) -> Option<Raw<'a>> {
        self.0
            .iter()
            .filter(|(key, _)| *key == wanted)
            .find_map(|&(key, value)| optional(key, value))
    }
}

pub(super) fn one_or_many(value: Raw<'_>) -> Vec<Raw<'_>> {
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
pub(super) fn excerpt(text: &str) -> &str {
    let line = text.lines().next().unwrap_or_default();
    &line[..line.floor_char_boundary(60)]
}

impl<'a> Reader<'a> {
    pub(in crate::layout) fn new(source: &'a Arc<Source>) -> Self {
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

    pub(super) fn unknown(&mut self, what: &str, found: &str, known: &[&str]) {
        self.fault(found, || unknown(what, found, known));
    }

    pub(super) fn check_repeats<'k>(&mut self, keys: impl Iterator<Item = &'k str>) {
        let mut seen = std::collections::HashSet::new();
        for key in keys.filter(|key| !seen.insert(*key)) {
            self.fault(key, || format!("the key `{key}` appears twice"));
        }
    }

    pub(in crate::layout) fn fields<'v>(
        &mut self,
        value: Raw<'v>,
    ) -> Option<Vec<(&'v str, Raw<'v>)>> {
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

    /// As [`Self::fields`], where each key must be one of `keys`.
    pub(crate) fn record<'v>(&mut self, value: Raw<'v>, keys: &[&str]) -> Option<Record<'v>> {
        let fields = self.fields(value)?;
        for (key, _) in fields.iter().filter(|(key, _)| !keys.contains(key)) {
            self.unknown("key", key, keys);
        }
        Some(Record(fields))
    }

    /// What `read` makes of one value, or of each in a list.
    pub(crate) fn each<T>(
        &mut self,
        value: Raw<'_>,
        mut read: impl FnMut(&mut Self, Raw<'_>) -> Option<T>,
    ) -> Vec<T> {
        one_or_many(value).into_iter().filter_map(|own| read(self, own)).collect()
    }

    pub(crate) fn asset_path(&mut self, value: Raw<'_>) -> Option<AssetPath<'static>> {
        let text = with_slashes(&self.value::<String>(value)?);
        let path = AssetPath::try_parse(&text).map(AssetPath::into_owned);
        path.inspect_err(|cause| {
            self.fault(value.text(), || format!("this is no asset path: {cause}"))
        })
        .ok()
    }

    /// A path, `(path: .., volume: ..)` or `Silence`.
    pub(crate) fn sound(&mut self, value: Raw<'_>) -> Option<Sound> {
        match (value.tag(), value.body()) {
            (Some("Silence"), Body::Leaf) => Some(Sound::SILENCE),
            (Some(other), Body::Leaf) => {
                self.fault(value.text(), || {
                    format!("`{other}` is no sound: give a path in quotes, or `Silence`")
                });
                None
            }
            (_, Body::Fields(_)) => {
                let fields = self.record(value, &["path", "volume"])?;
                let path = self.needed(value, &fields, "path")?;
                let is_sound = |volume: &f32| (0.0..=Sound::LOUDEST).contains(volume);
                let volume = fields
                    .get("volume")
                    .and_then(|own| self.checked(own, "a `volume` from 0 to 4", is_sound));
                Some(Sound::new(self.asset_path(path)?).with_volume(volume.unwrap_or(1.0)))
            }
            _ => self.asset_path(value).map(Sound::new),
        }
    }

    pub(super) fn assets(&mut self, value: Raw<'_>) -> Option<ScreenAssets> {
        Some(
            self.each(value, Self::asset_path)
                .into_iter()
                .fold(ScreenAssets::new(), ScreenAssets::path),
        )
    }

    /// One flag, or a list of them.
    pub(in crate::layout) fn flags(&mut self, value: Raw<'_>) -> Vec<FlagName> {
        self.each(value, Self::value)
    }

    pub(crate) fn value<T: DeserializeOwned>(&mut self, value: Raw<'_>) -> Option<T> {
        // ron refuses a number whose suffix is that of another type.
        let parsed =
            value.parse().or_else(|error| syntax::parse(&value.compact()).map_err(|_| error));
        // A serializer brackets a newtype of its own.
        let parsed = parsed.or_else(|error| match value.body() {
            Body::Tuple(items) if items.len() == 1 => items[0].parse().map_err(|_| error),
            _ => Err(error),
        });
        let parsed = parsed.map_err(|error| {
            self.fault(value.text(), || match error {
                ron::Error::NoSuchEnumVariant { expected, found, .. } => {
                    unknown("value", &found, expected)
                }
                other => format!("`{}` does not fit here: {other}", excerpt(value.text())),
            });
        });
        parsed.ok()
    }

    pub(in crate::layout) fn seconds(&mut self, value: Raw<'_>) -> Option<Duration> {
        if matches!(value.body(), Body::Fields(_)) {
            return self.value(value);
        }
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
        let srgba = value.parse::<Srgba>().ok().filter(|_| value.tag().is_none()).map(Color::from);
        if let Some(colour) = srgba.filter(is_finite) {
            return Some(colour);
        }
        if value.tag().is_some() && matches!(value.body(), Body::Tuple(_) | Body::Fields(_)) {
            return self.checked(value, FINITE_COLOUR, is_finite).filter(is_finite);
        }
        let hex = self.checked(value, "a colour such as \"#ffc454\"", |hex: &String| {
            Srgba::hex(hex).is_ok()
        })?;
        Srgba::hex(hex).ok().map(Color::from)
    }

    pub(in crate::layout) fn params(&mut self, value: Raw<'_>) -> Option<Params> {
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

pub(in crate::layout) enum Fetched {
    Text(Arc<Source>),
    Undecodable(LayoutError),
    /// With the cause.
    Missing(String),
}
