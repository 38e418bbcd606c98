//! Puts values into words for the player.

use super::datum::Datum;
use crate::{
    layout::Format,
    router::{
        Value,
        syntax::{Body, Raw},
    },
    screen::words::{
        phrase::{NumberStyle, Phrase},
        spacing::spaced,
    },
};

const ON: &str = "On";
const OFF: &str = "Off";
/// What stands for a number that is none.
const NO_NUMBER: &str = "-";

/// A value as the player reads it.
pub(crate) fn readable(value: &Value) -> Phrase {
    let written = value.to_string();
    match (value.to::<bool>(), value.to::<f64>()) {
        (Ok(on), _) => if on { ON } else { OFF }.into(),
        (_, Ok(number)) if !number.is_finite() => not_finite(number),
        (_, Ok(number)) if written.contains('.') => Phrase::number(trimmed(number, 4)),
        (_, Ok(_)) => Phrase::number(written),
        _ => Raw::new(&written)
            .ok()
            .and_then(in_parts)
            .unwrap_or_else(|| Phrase::Verbatim(value.to_text())),
    }
}

/// A value in one of a layout's formats, unless it is of a sort that the format does not take.
pub(crate) fn formatted(value: Datum, format: Format) -> Option<Phrase> {
    let number = value.to_f64();
    let words = match (format, value, number) {
        (Format::Translate, Datum::Text(text), _) => return Some(Phrase::Text(text)),
        (Format::Translate, Datum::Variant(name), _) => return Some(Phrase::Text(spaced(&name))),
        (Format::Plain, Datum::Text(text), _) => return Some(Phrase::Verbatim(text)),
        (_, _, None) => return None,
        (_, _, Some(number)) if !number.is_finite() => return Some(not_finite(number)),
        (Format::Plain | Format::Translate, Datum::Whole(number), _) => number.to_string(),
        (Format::Plain | Format::Translate, _, Some(number)) => trimmed(number, 4),
        (Format::FromOne, _, Some(number)) => trimmed(number + 1.0, 4),
        (Format::Thousands(0), Datum::Whole(number), _) => in_thousands(&number.to_string()),
        (Format::Thousands(decimals), _, Some(number)) => in_thousands(&fixed(number, decimals)),
        (Format::Decimals(decimals), _, Some(number)) => fixed(number, decimals),
        (Format::Percent(decimals), _, Some(number)) => fixed(number * 100.0, decimals) + "%",
        (Format::Clock(decimals), _, Some(seconds)) => clock(seconds, decimals),
    };
    let style = match format {
        Format::Thousands(_) => NumberStyle::Thousands,
        Format::Percent(_) => NumberStyle::Percent,
        Format::Clock(_) => NumberStyle::Clock,
        Format::Plain | Format::Decimals(_) | Format::FromOne | Format::Translate => {
            NumberStyle::Plain
        }
    };
    Some(Phrase::Number(words, style))
}

/// Writes a number with exactly this many decimals. A half is rounded away from zero.
fn fixed(number: f64, decimals: usize) -> String {
    let scale = 10_f64.powi(decimals as i32);
    let rounded = Some((number * scale).round() / scale).filter(|own| own.is_finite());
    // Adding zero turns -0 into 0.
    format!("{:.decimals$}", rounded.unwrap_or(number) + 0.0)
}

fn in_thousands(number: &str) -> String {
    let (mut text, first) = (number.to_owned(), usize::from(number.starts_with('-')));
    let end = number.find('.').unwrap_or(number.len());
    (first + 1..end).rev().skip(2).step_by(3).for_each(|at| text.insert(at, ','));
    text
}

/// Writes `1:05` or `1:01:05`. As on a stopwatch, what is left over is cut off and not rounded.
fn clock(seconds: f64, decimals: usize) -> String {
    let scale = 10_u64.pow(decimals as u32);
    // The product of 0.29 and 100 is just under 29.
    let ticks = (seconds.abs() * scale as f64 + 1e-6) as u64;
    let (whole, sign) = (ticks / scale, if seconds < 0.0 && ticks > 0 { "-" } else { "" });
    let (hours, minutes, seconds) = (whole / 3600, whole / 60 % 60, whole % 60);
    let text = match hours {
        0 => format!("{sign}{minutes}:{seconds:02}"),
        _ => format!("{sign}{hours}:{minutes:02}:{seconds:02}"),
    };
    if decimals == 0 { text } else { format!("{text}.{:0decimals$}", ticks % scale) }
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
