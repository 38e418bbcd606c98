//! The id of a text's message, and the variable of each of its values.
//!
//! Translators' files hold these, so the rules here can never change.

use crate::{
    layout::{Piece, path_and_format, pieces, values_in},
    screen::composed,
};

/// An id is made of the first words of its text, up to this many characters.
const LONGEST_STEM: usize = 48;

/// The ids that a text's message may have. The first is made from its words. A text that is an id
/// itself, as `menu-play` is, may have that one too.
pub(super) fn message_ids(text: &str, context: Option<&str>) -> impl Iterator<Item = String> {
    let is_id = text.contains('-') && !text.contains(' ');
    let ids = [Some(id_of(text)), is_id.then(|| text.to_owned())].into_iter().flatten();
    ids.map(move |id| match context {
        Some(context) => format!("{id}_{}", with_hash(stem_of(context), context, str::to_owned)),
        None => id,
    })
}

/// "Not enough gold" is `not-enough-gold`. Any text that cannot be read back from such an id gets
/// a hash too, so "Quit" and "Quit?" differ.
fn id_of(text: &str) -> String {
    let names = variables(text);
    let word = |piece: Piece<'_>| match piece {
        Piece::Text(words) => words.to_owned(),
        Piece::Value(key) => {
            names.iter().filter(|own| own.0 == key).map(|own| format!(" {} ", own.1)).collect()
        }
    };
    let words = pieces(text).map_or(text.to_owned(), |all| all.into_iter().map(word).collect());
    let as_sentence = |stem: &str| stem[..1].to_uppercase() + &stem[1..];
    with_hash(stem_of(&composed(&words)), text, as_sentence)
}

/// The words in small letters, with hyphens between them. It starts with a letter.
fn stem_of(words: &str) -> String {
    let words = words.split(|own: char| !own.is_ascii_alphanumeric()).filter(|own| !own.is_empty());
    let mut stem = words.collect::<Vec<_>>().join("-").to_ascii_lowercase();
    if !stem.starts_with(char::is_alphabetic) {
        stem.insert_str(0, "text-");
    }
    stem.truncate(LONGEST_STEM);
    stem.trim_end_matches('-').to_owned()
}

/// `stem`, with the FNV-1a hash of `text` unless `spell` makes that text of its words.
fn with_hash(stem: String, text: &str, spell: fn(&str) -> String) -> String {
    if spell(&stem.replace('-', " ")) == text {
        return stem;
    }
    let mix = |hash: u32, byte: u8| (hash ^ u32::from(byte)).wrapping_mul(0x0100_0193);
    format!("{stem}-{:08x}", composed(text).bytes().fold(0x811C_9DC5, mix))
}

/// Each different placeholder of `text`, with its variable. That is the last name in its path, and
/// has a number after it if an earlier placeholder has the same.
pub(super) fn variables(text: &str) -> Vec<(&str, String)> {
    let mut all: Vec<(&str, String)> = Vec::new();
    for key in values_in(text) {
        let is_name = |own: &&str| own.starts_with(char::is_alphabetic) && own.is_ascii();
        let names = path_and_format(key).0.rsplit(['.', '/', '{', '}']);
        let name = names.into_iter().find(is_name).unwrap_or("value");
        let mut numbered = (2..).map(|number| format!("{name}-{number}"));
        let is_free = |name: &String| all.iter().all(|own| own.1 != *name);
        let free = Some(name.to_owned()).filter(is_free).or_else(|| numbered.find(is_free));
        if all.iter().all(|own| own.0 != key) {
            all.push((key, free.unwrap_or_default()));
        }
    }
    all
}
