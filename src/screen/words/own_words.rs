//! The words that the plugin says by itself, in the languages that it ships.

use std::sync::OnceLock;

use super::catalogue::{Catalogue, table};
use crate::layout::read_table;

macro_rules! files {
    ($($code:literal)*) => {
        [$(($code, include_str!(concat!(env!("CARGO_MANIFEST_DIR"), "/languages/", $code, ".lang.ron")))),*]
    };
}

/// Each has the same originals.
const FILES: [(&str, &str); 7] = files!("de" "es" "fr" "ja" "pt" "ru" "zh");

fn pairs(file: &str) -> Vec<(String, String)> {
    read_table("", file.as_bytes()).unwrap_or_default()
}

/// The plugin's words in the language with this code, if it has them.
pub(super) fn of(language: &str) -> Option<&'static dyn Catalogue> {
    static TABLES: [OnceLock<Box<dyn Catalogue>>; FILES.len()] =
        [const { OnceLock::new() }; FILES.len()];
    let at = FILES.iter().position(|(own, _)| *own == language)?;
    Some(&**TABLES[at].get_or_init(|| Box::new(table(pairs(FILES[at].1)))))
}

/// Each of the plugin's words, with its translation into `language` if there is one.
#[cfg(any(feature = "fluent", feature = "gettext"))]
pub(crate) fn listed(language: &str) -> Vec<(String, Option<String>)> {
    let file = FILES.iter().find(|(own, _)| *own == language);
    let all = pairs(file.unwrap_or(&FILES[0]).1).into_iter();
    all.map(|(original, own)| (original, file.and(Some(own)))).collect()
}
