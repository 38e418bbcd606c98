//! Finds the values that a link's texts stand for, by trying each reading on the route's type.

use std::collections::BTreeMap;

use super::{error::ParamError, value::Value};
use crate::router::syntax::{self, Body, Raw};

/// Each key of a link, with its texts in order.
pub(crate) type LinkTexts = BTreeMap<String, Vec<String>>;

/// A type that blames no one param, as with `flatten`, has its readings tried in every combination.
const MAX_TRIES: usize = 256;

struct Guess<'a> {
    key: &'a str,
    /// The likeliest first. `None` leaves the param out.
    readings: Vec<Option<Value>>,
    /// Which of them is plain text.
    text: usize,
    chosen: usize,
}

impl<'a> Guess<'a> {
    fn new(key: &'a str, texts: &[String]) -> Self {
        let last = texts.last().map_or("", String::as_str);
        let items: Vec<String> =
            texts.iter().filter(|text| !text.is_empty()).map(|text| syntax::quoted(text)).collect();
        let list = Some(Value(format!("[{}]", items.join(",")).into()));
        let raw = Raw::new(last).ok().filter(|raw| !last.starts_with('"') && raw.compact() == last);
        let is_word = |raw: Raw<'_>| {
            raw.tag()
                .is_some_and(|tag| !["true", "false"].contains(&tag) && !last.starts_with("r#"))
                && matches!(raw.body(), Body::Leaf)
        };

        let mut readings: Vec<Option<Value>> = Vec::new();
        readings.extend((texts.len() > 1).then(|| list.clone()));
        readings.extend(raw.filter(|&raw| !is_word(raw)).map(|raw| Some(Value::from_raw(raw))));
        let text = readings.len();
        readings.push(Some(Value::from_text(last)));
        readings.extend(raw.filter(|&raw| is_word(raw)).map(|raw| Some(Value::from_raw(raw))));
        readings.extend(last.is_empty().then_some(None));
        readings.push(list);
        Self { key, readings, text, chosen: 0 }
    }
}

/// Calls `check` with one reading of `texts` after another, and returns the first that it takes.
pub(crate) fn guess<T>(
    texts: &LinkTexts,
    check: impl Fn(&mut dyn Iterator<Item = (&str, Value)>) -> Result<T, ParamError>,
) -> Result<T, ParamError> {
    let mut guesses: Vec<Guess<'_>> =
        texts.iter().map(|(key, texts)| Guess::new(key, texts)).collect();
    // What is wrong with the text as it stands says most to whoever wrote the link.
    let (mut plainest, mut tries) = (None, 0);
    loop {
        let mut chosen = guesses
            .iter()
            .filter_map(|guess| Some((guess.key, guess.readings[guess.chosen].clone()?)));
        let fault = match check(&mut chosen) {
            Ok(read) => return Ok(read),
            Err(fault) => fault,
        };
        tries += 1;
        let has_more = match guesses.iter_mut().find(|guess| fault.field() == Some(guess.key)) {
            Some(blamed) => {
                if blamed.chosen == blamed.text {
                    plainest = Some(fault.clone());
                }
                blamed.chosen += 1;
                blamed.chosen < blamed.readings.len()
            }
            None => fault.field().is_none() && next_combination(&mut guesses),
        };
        if !has_more || tries == MAX_TRIES {
            return Err(plainest
                .filter(|plain: &ParamError| plain.field() == fault.field())
                .unwrap_or(fault));
        }
    }
}

/// Counts through the readings up to plain text, as an odometer does. Returns `false` after the
/// last.
fn next_combination(guesses: &mut [Guess<'_>]) -> bool {
    guesses.iter_mut().any(|guess| {
        guess.chosen = if guess.chosen < guess.text { guess.chosen + 1 } else { 0 };
        guess.chosen > 0
    })
}
