//! Puts names and values into words for the player.

use crate::{
    router::{Value, syntax::Raw},
    screen::Phrase,
};

const ON: &str = "On";
const OFF: &str = "Off";
pub(crate) const CANCEL: &str = "Cancel";

/// Turns a name in code into a label: `VeryHard` is "Very hard", and `HUDScale` is "HUD scale".
pub(crate) fn spaced(name: &str) -> String {
    let letters: Vec<char> = name.chars().collect();
    let mut label = String::new();
    for (at, &letter) in letters.iter().enumerate() {
        let before = at.checked_sub(1).map(|before| letters[before]);
        let starts_word =
            letter.is_uppercase() && letters.get(at + 1).is_some_and(|next| next.is_lowercase());
        let ends_word = before.is_some_and(char::is_lowercase)
            && (letter.is_uppercase() || letter.is_numeric());
        if before.is_some_and(char::is_alphanumeric) && (starts_word || ends_word) {
            label.push(' ');
        }
        match letter {
            '_' | '(' => label.push(' '),
            ')' => {}
            _ if starts_word && before.is_some() => label.extend(letter.to_lowercase()),
            _ => label.push(letter),
        }
    }
    label
}

/// A value as the player reads it.
pub(crate) fn readable(value: &Value) -> Phrase {
    let written = value.to_string();
    match (value.to::<bool>(), value.to::<f64>()) {
        (Ok(on), _) => if on { ON } else { OFF }.into(),
        (_, Ok(number)) if written.contains('.') => Phrase::Verbatim(trimmed(number, 4)),
        _ if Raw::new(&written).is_ok_and(|raw| raw.tag() == Some(&written)) => {
            Phrase::Text(spaced(&written))
        }
        _ => Phrase::Verbatim(value.to_text()),
    }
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

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_name_in_code_is_spaced_as_a_sentence() {
        let labels = ["VeryHard", "HUDScale", "Slot2", "Slot(2)", "MSAA", "MoveX"].map(spaced);
        assert_eq!(labels, ["Very hard", "HUD scale", "Slot 2", "Slot 2", "MSAA", "Move X"]);
    }
}
