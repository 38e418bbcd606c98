//! A layout as an indented tree, for people to read.

use std::fmt::Write;

use super::{builder::Layout, error::LayoutError, index::LayoutIndex, write};
use crate::router::RouteId;

impl Layout {
    /// Describes the layout as an indented tree, for people to read. Each screen has a line with
    /// its title, link pattern and conditions, followed by its items.
    ///
    /// # Errors
    /// Fails if the layout has faults.
    pub fn outline(&self) -> Result<String, LayoutError> {
        let index = LayoutIndex::new(self)?;
        let lines = index.routes.ids().map(|id| line(&index, id));
        Ok(std::iter::once(format!("{:?}", self.rules.kind))
            .chain(lines)
            .collect::<Vec<_>>()
            .join("\n"))
    }
}

fn line(index: &LayoutIndex, id: RouteId) -> String {
    let route = &index.routes[id];
    let path = index.routes.path(id);
    let mut line = format!("{}{}", "  ".repeat(path.len()), route.rules.name);
    let mut note = |note: std::fmt::Arguments<'_>| _ = write!(line, "  {note}");
    if let Some(navigator) = &route.navigator {
        note(format_args!("({:?})", navigator.kind));
    }
    if let Some(title) = &index.details(id).options.title {
        note(format_args!("\"{title}\""));
    }
    if let Some(pattern) = index.links.pattern(&path) {
        note(format_args!("{pattern}"));
    }
    for condition in &route.rules.conditions {
        note(format_args!("{condition}"));
    }
    for own in index.details(id).item_lists().into_iter().flatten() {
        let written = write::item(own).unwrap_or_else(|_| format!("{:?}", own.tag()));
        let new_line = format!("\n{}", "  ".repeat(path.len() + 1));
        _ = write!(line, "{new_line}- {}", written.replace('\n', &format!("{new_line}  ")));
    }
    line
}
