//! Parses a `.ftl` file, and locates its faults.

use std::{collections::HashSet, path::Path};

use fluent_syntax::{
    ast::{Entry, Resource},
    parser::{ParserError, parse_runtime},
};

use crate::layout::{LayoutError, Position};

/// The parser recurses once for each brace or bracket that is open.
const MOST_OPEN: usize = 64;

pub(super) fn parse(path: &Path, text: &str) -> Result<Resource<String>, LayoutError> {
    let fault = |at: usize, message: &str| {
        let before = &text[..text.floor_char_boundary(at)];
        LayoutError::single(Some(Position::after(&path.display().to_string(), before)), message)
    };
    let first = |all: Vec<ParserError>| fault(all[0].pos.start, &all[0].to_string());
    if let Some(at) = too_deep(text) {
        return Err(fault(at, "this is nested too deep"));
    } else if let Some(at) = cut_escape(text) {
        return Err(fault(at, "expected hexadecimal digits, as in `\\u00A0`"));
    }
    let mut seen = HashSet::new();
    // Only a tree that borrows the text knows where each id is.
    for entry in parse_runtime(text).map_err(|own| first(own.1))?.body {
        let (id, is_term) = match entry {
            Entry::Message(own) => (own.id.name, false),
            Entry::Term(own) => (own.id.name, true),
            _ => continue,
        };
        if !seen.insert((id, is_term)) {
            let at = id.as_ptr().addr() - text.as_ptr().addr();
            return Err(fault(at, &format!("`{id}` is here twice")));
        }
    }
    parse_runtime(text.to_owned()).map_err(|own| first(own.1))
}

/// Where a letter that is not ASCII cuts an escape short. The parser would panic there.
fn cut_escape(text: &str) -> Option<usize> {
    let is_cut = |&(at, _): &(usize, &str)| {
        let mut after = text[at + 1..].chars();
        let digits = match after.next() {
            Some('u') => 4,
            Some('U') => 6,
            _ => 0,
        };
        after.take(digits).find(|own| !own.is_ascii_hexdigit()).is_some_and(|own| !own.is_ascii())
    };
    text.match_indices('\\').find(is_cut).map(|own| own.0)
}

/// Where one message has more than [`MOST_OPEN`] braces and brackets open.
fn too_deep(text: &str) -> Option<usize> {
    let mut open = 0_usize;
    text.find(|letter: char| {
        open = match letter {
            '{' | '(' => open + 1,
            '}' | ')' => open.saturating_sub(1),
            '=' => 0,
            _ => open,
        };
        open > MOST_OPEN
    })
}
