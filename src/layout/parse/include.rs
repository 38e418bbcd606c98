//! `Include("shop.nav.ron")`, in place of a navigator, an entry or some items.

use std::{path::PathBuf, sync::Arc};

use super::{
    block::{self, Block, Depth, INCLUDE},
    reader::{Fetched, Reader, excerpt},
};
use crate::{
    layout::{
        item::data::ScreenItem,
        limits::{MAX_FILE, TOO_LARGE},
        source::{Source, normalised, resolve},
    },
    router::{
        MAX_DEPTH,
        syntax::{Body, Raw},
    },
};

/// The keys under which items can stand.
const HOLDS_ITEMS: [&str; 5] = ["items", "empty", "options", "header_start", "header_end"];

/// The files that `source` names. Its faults are left for the real reading to report.
pub(in crate::layout) fn includes(source: &Source) -> Vec<PathBuf> {
    if !source.text.contains(INCLUDE) {
        return Vec::new();
    }
    // The file is a part of a layout, or else it holds items.
    let top = block::read(source, Depth::TOP).ok();
    let (mut blocks, mut names) = (Vec::from_iter(&top), Vec::new());
    let mut values =
        Vec::from_iter(top.is_none().then(|| source.parse::<Raw<'_>>().ok()).flatten());
    while let Some(block) = blocks.pop() {
        names.extend(block.include.map(|(name, _)| name));
        values.extend(item_lists(&block.values));
        blocks.extend(block.screens.iter().chain(block.navigator.as_deref()));
    }
    while let Some(value) = values.pop() {
        match value.text().contains(INCLUDE).then(|| value.body()) {
            _ if value.tag() == Some(INCLUDE) => names.extend(file_name(value)),
            Some(Body::List(inside) | Body::Tuple(inside)) => values.extend(inside),
            Some(Body::Fields(fields)) => values.extend(item_lists(&fields)),
            Some(Body::Leaf | Body::Map(_)) | None => {}
        }
    }
    names.into_iter().filter_map(|name| resolve(source, &name.parse::<String>().ok()?)).collect()
}

fn item_lists<'v>(fields: &[(&str, Raw<'v>)]) -> impl Iterator<Item = Raw<'v>> {
    fields.iter().filter(|(key, _)| HOLDS_ITEMS.contains(key)).map(|&(_, value)| value)
}

/// What is inside the brackets of `Include(name)`.
fn file_name(include: Raw<'_>) -> Option<Raw<'_>> {
    match include.body() {
        Body::Tuple(inside) if inside.len() == 1 => Some(inside[0]),
        _ => None,
    }
}

impl<'a> Reader<'a> {
    /// Reads `block` with `read`, or the file that it includes if it is an `Include`.
    pub(super) fn through_includes<T>(
        &mut self,
        block: &Block<'_>,
        read: fn(&mut Self, &Block<'_>) -> T,
    ) -> Option<T> {
        let Some((name, depth)) = block.include else { return Some(read(self, block)) };
        let included =
            self.value::<String>(name).and_then(|text| self.source_of(&text, name.text()));
        let inner = included.and_then(|source| {
            let block = block::read(source, depth).map_err(|error| self.problems.extend(error));
            Some((source, block.ok()?))
        });
        let Some((source, block)) = inner else {
            self.is_incomplete = true;
            return None;
        };
        self.outer.push(std::mem::replace(&mut self.source, source));
        let value = self.through_includes(&block, read);
        self.source = self.outer.pop()?;
        value
    }

    /// The items that `read` finds in the file that `include` names.
    pub(super) fn included_items(
        &mut self,
        include: Raw<'_>,
        read: fn(&mut Self, Raw<'_>) -> Vec<ScreenItem>,
    ) -> Vec<ScreenItem> {
        let Some(name) = file_name(include) else {
            let message =
                "`Include` takes only the name of a file, as in `Include(\"ware.items.ron\")`";
            self.fault(include.text(), || message.into());
            return Vec::new();
        };
        let included =
            self.value::<String>(name).and_then(|text| self.source_of(&text, name.text()));
        let inner = included.and_then(|source| {
            let list = source.parse::<Raw<'_>>().map_err(|error| self.problems.extend(error));
            Some((source, list.ok()?))
        });
        let Some((source, list)) = inner else {
            self.is_incomplete = true;
            return Vec::new();
        };
        self.outer.push(std::mem::replace(&mut self.source, source));
        let items = read(self, list);
        self.source = self.outer.pop().unwrap_or(source);
        items
    }

    fn source_of(&mut self, name: &str, at: &str) -> Option<&'a Arc<Source>> {
        let Some(path) = resolve(self.source, name) else {
            self.fault(at, || {
                format!("`{}` must be a file's path from this file's folder", excerpt(name))
            });
            return None;
        };
        let open =
            || self.outer.iter().chain([&self.source]).map(|source| normalised(&source.path));
        let message = match self.files?.get(&path) {
            _ if open().any(|other| other == path) => {
                let cycle = open().skip_while(|other| *other != path).chain([path.clone()]);
                let names: Vec<String> = cycle.map(|path| path.display().to_string()).collect();
                format!("these files include each other: {}", names.join(" > "))
            }
            _ if self.outer.len() >= MAX_DEPTH => format!("includes nest at most {MAX_DEPTH} deep"),
            // Each use counts, or a few small files that each include the next twice would never
            // end.
            Some(Fetched::Text(source)) if self.size + source.text.len() <= MAX_FILE => {
                self.size += source.text.len();
                return Some(source);
            }
            Some(Fetched::Text(_)) | None => TOO_LARGE.to_owned(),
            Some(Fetched::Missing(cause)) => format!("{} cannot be read: {cause}", path.display()),
            Some(Fetched::Undecodable(error)) => {
                self.problems.extend(error.clone());
                return None;
            }
        };
        self.fault(at, || message);
        None
    }
}
