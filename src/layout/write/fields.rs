//! Values, and the `key: value` pairs of one block, as text.

use std::time::Duration;

use bevy::color::{Color, Srgba};
use serde::Serialize;

use crate::{
    layout::sound::Sound,
    router::{FlagName, Params, syntax},
};

/// A value's text, or why a file cannot say it.
pub(crate) type Written = Result<String, String>;

#[derive(Default)]
pub(super) struct Fields(pub(super) Vec<String>);

impl Fields {
    pub(super) fn add(&mut self, key: &str, text: String) {
        self.0.push(format!("{key}: {text}"));
    }

    pub(super) fn unless_default<T: Serialize + Default + PartialEq>(
        &mut self,
        key: &str,
        own: &T,
    ) -> Result<(), String> {
        self.if_some(key, Some(own).filter(|own| **own != T::default()))
    }

    pub(super) fn if_some(
        &mut self,
        key: &str,
        own: Option<&impl Serialize>,
    ) -> Result<(), String> {
        own.map_or(Ok(()), |own| value(own).map(|text| self.add(key, text)))
    }

    pub(super) fn flags(&mut self, key: &str, all: &[FlagName]) -> Result<(), String> {
        if !all.is_empty() {
            self.add(key, flags(all)?);
        }
        Ok(())
    }

    pub(super) fn close(self, tag: &str) -> String {
        match self.0.iter().any(|field| field.contains('\n')) {
            true => format!("{tag}(\n{})", indented(&self.0)),
            false => format!("{tag}({})", self.0.join(", ")),
        }
    }
}

/// Every line break here is the writer's own, since strings escape theirs.
pub(super) fn indented(items: &[String]) -> String {
    items.iter().map(|item| format!("    {},\n", item.replace('\n', "\n    "))).collect()
}

pub(super) fn sound(sound: &Sound) -> Written {
    let Some(path) = sound.path() else { return Ok("Silence".to_owned()) };
    let (path, volume) = (value(&path.to_string())?, sound.volume());
    Ok(if volume == 1.0 { path } else { format!("(path: {path}, volume: {volume:?})") })
}

pub(super) fn value(value: &impl Serialize) -> Written {
    syntax::writer().to_string(value).map_err(|error| error.to_string())
}

pub(super) fn flags(all: &[FlagName]) -> Written {
    match all {
        [only] => value(only),
        _ => value(&all),
    }
}

pub(super) fn seconds(duration: &Duration) -> Written {
    value(&duration.as_secs_f64())
}

pub(super) fn params(params: &Params) -> Written {
    params.fault().map_or_else(|| Ok(params.to_string()), |fault| Err(fault.to_string()))
}

pub(super) fn list(items: impl Iterator<Item = Written>) -> Written {
    Ok(format!("[{}]", items.collect::<Result<Vec<_>, _>>()?.join(", ")))
}

/// Hex where that loses nothing.
pub(super) fn colour(colour: &Color) -> Written {
    let hex = colour.to_srgba().to_hex();
    if Srgba::hex(&hex).map(Color::from).ok() == Some(*colour) {
        value(&hex)
    } else {
        value(colour)
    }
}
