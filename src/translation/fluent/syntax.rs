//! Parses a `.ftl` file, and locates its faults.

use std::{collections::HashSet, path::Path};

use fluent_bundle::FluentResource;
use fluent_syntax::ast::Entry;

use crate::layout::{LayoutError, Position};

/// The parser recurses once for each brace or bracket that is open.
const MOST_OPEN: usize = 64;

pub(super) fn parse(path: &Path, text: String) -> Result<FluentResource, LayoutError> {
    let fault = |text: &str, at: usize, message: String| {
        let before = &text[..text.floor_char_boundary(at)];
        LayoutError::single(Some(Position::after(&path.display().to_string(), before)), message)
    };
    if let Some(at) = too_deep(&text) {
        return Err(fault(&text, at, "this is nested too deep".to_owned()));
    }
    let resource = FluentResource::try_new(text).map_err(|(partial, faults)| {
        let (at, message) = faults.first().map(|own| (own.pos.start, own.to_string())).unzip();
        fault(partial.source(), at.unwrap_or(0), message.unwrap_or_default())
    })?;
    let (mut seen, text) = (HashSet::new(), resource.source());
    for entry in resource.entries() {
        let (id, is_term) = match entry {
            Entry::Message(own) => (own.id.name, false),
            Entry::Term(own) => (own.id.name, true),
            _ => continue,
        };
        if !seen.insert((id, is_term)) {
            let at = id.as_ptr().addr() - text.as_ptr().addr();
            return Err(fault(text, at, format!("`{id}` is here twice")));
        }
    }
    Ok(resource)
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
