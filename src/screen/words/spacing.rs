//! Names in code, as a player reads them.

/// Turns a name in code into a label: `VeryHard` is "Very hard", and `HUDScale` is "HUD scale".
pub(crate) fn spaced(name: &str) -> String {
    let letters: Vec<char> = name.chars().collect();
    let mut label = String::new();
    for (at, &letter) in letters.iter().enumerate() {
        let before = at.checked_sub(1).map(|before| letters[before]);
        let starts_word =
            letter.is_uppercase() && letters.get(at + 1).is_some_and(|next| next.is_lowercase());
        // The x in "1920x1080" is no word.
        let is_in_size = at >= 2 && letters[at - 1] == 'x' && letters[at - 2].is_numeric();
        let ends_word = before.is_some_and(char::is_lowercase)
            && !is_in_size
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
    label.trim().to_owned()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_name_in_code_is_spaced_as_a_sentence() {
        let labels = ["VeryHard", "HUDScale", "Slot2", "Slot(2)", "MSAA", "MoveX"].map(spaced);
        assert_eq!(labels, ["Very hard", "HUD scale", "Slot 2", "Slot 2", "MSAA", "Move X"]);
        assert_eq!(["Res1920x1080", "_4K"].map(spaced), ["Res 1920x1080", "4K"]);
    }
}
