//! Puts names and values into words for the player.

use crate::{
    router::{
        Value,
        syntax::{Body, Raw},
    },
    screen::{Phrase, spaced},
};

const ON: &str = "On";
const OFF: &str = "Off";
/// What stands for a number that is none.
pub(crate) const NO_NUMBER: &str = "-";
pub(crate) const CANCEL: &str = "Cancel";

/// A value as the player reads it.
pub(crate) fn readable(value: &Value) -> Phrase {
    let written = value.to_string();
    match (value.to::<bool>(), value.to::<f64>()) {
        (Ok(on), _) => if on { ON } else { OFF }.into(),
        (_, Ok(number)) if !number.is_finite() => not_finite(number),
        (_, Ok(number)) if written.contains('.') => Phrase::Verbatim(trimmed(number, 4)),
        _ => Raw::new(&written)
            .ok()
            .and_then(in_parts)
            .unwrap_or_else(|| Phrase::Verbatim(value.to_text())),
    }
}

pub(crate) fn not_finite(number: f64) -> Phrase {
    if number == f64::INFINITY { "Unlimited".into() } else { Phrase::Verbatim(NO_NUMBER.into()) }
}

/// A variant's name and the values inside it, or those in a list or a tuple, with no brackets.
fn in_parts(raw: Raw<'_>) -> Option<Phrase> {
    let name = raw.tag().map(|tag| Phrase::Text(spaced(tag)));
    let parts: Vec<Raw<'_>> = match raw.body() {
        Body::Leaf => return name,
        Body::Tuple(all) | Body::List(all) => all,
        Body::Fields(all) => all.into_iter().map(|(_, own)| own).collect(),
        Body::Map(all) => all.into_iter().map(|(_, own)| own).collect(),
    };
    let parts = parts.into_iter().map(|own| readable(&Value::from_raw(own.inside_some())));
    let parts = Phrase::Joined(parts.collect(), ", ");
    Some(match name {
        Some(name) => Phrase::Joined(vec![name, parts], " "),
        None => parts,
    })
}

/// Writes a number with at most this many decimals, and no zeros at their end.
pub(crate) fn trimmed(number: f64, decimals: usize) -> String {
    // Formatting a float is slow, and most numbers here are whole.
    if number == f64::from(number as i32) {
        return (number as i32).to_string();
    }
    let text = format!("{number:.decimals$}");
    let text =
        if text.contains('.') { text.trim_end_matches('0').trim_end_matches('.') } else { &text };
    if text == "-0" { "0" } else { text }.to_owned()
}
