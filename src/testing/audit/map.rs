//! The screens that the audit got to, and what leads from one to another.

use std::{collections::BTreeSet, fmt::Write};

use crate::router::ScreenPath;

#[derive(Clone, Debug)]
pub(super) struct Passage {
    pub(super) from: ScreenPath,
    pub(super) by: String,
    pub(super) to: ScreenPath,
}

#[derive(Clone, Debug, Default)]
pub(super) struct Map {
    pub(super) reached: Vec<ScreenPath>,
    pub(super) unreached: Vec<ScreenPath>,
    pub(super) passages: Vec<Passage>,
}

impl Map {
    pub(super) fn mermaid(&self) -> String {
        let all = || self.reached.iter().chain(&self.unreached);
        let mut text = "flowchart LR\n".to_owned();
        for (id, path) in all().enumerate() {
            let class = if id < self.reached.len() { "" } else { ":::unreached" };
            _ = writeln!(text, "    s{id}[\"{}\"]{class}", escaped(&path.to_string()));
        }
        let id = |wanted: &ScreenPath| all().position(|path| path == wanted);
        let arrows = self
            .passages
            .iter()
            .filter_map(|passage| Some((id(&passage.from)?, id(&passage.to)?, &passage.by)));
        for (from, to, by) in arrows.filter(|(from, to, _)| from != to).collect::<BTreeSet<_>>() {
            _ = writeln!(text, "    s{from} -->|\"{}\"| s{to}", escaped(by));
        }
        text + "    classDef unreached stroke-dasharray: 4 4\n"
    }
}

/// Mermaid reads quotes, markup and Markdown inside a label, but not their entity codes.
fn escaped(text: &str) -> String {
    let escape = |c: char| {
        if c.is_alphanumeric() || c == ' ' { c.to_string() } else { format!("#{};", u32::from(c)) }
    };
    text.chars().map(escape).collect()
}
