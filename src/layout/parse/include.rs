//! `Include("shop.nav.ron")`, in place of a navigator or of an entry.

use std::{path::PathBuf, sync::Arc};

use super::{
    block::{self, Block, Depth, INCLUDE},
    reader::{Fetched, Reader, excerpt},
};
use crate::{
    layout::{
        limits::{MAX_FILE, TOO_LARGE},
        source::{Source, normalised, resolve},
    },
    router::MAX_DEPTH,
};

/// The files that `source` names. Its faults are left for the real reading to report.
pub(in crate::layout) fn includes(source: &Source) -> Vec<PathBuf> {
    let has_any = source.text.contains(INCLUDE);
    let Some(Ok(top)) = has_any.then(|| block::read(source, Depth::TOP)) else { return Vec::new() };
    let (mut pending, mut paths) = (vec![&top], Vec::new());
    while let Some(block) = pending.pop() {
        let name = block.include.and_then(|(name, _)| name.parse::<String>().ok());
        paths.extend(name.and_then(|name| resolve(source, &name)));
        pending.extend(block.screens.iter().chain(block.navigator.as_deref()));
    }
    paths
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
