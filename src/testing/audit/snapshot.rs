//! A short text of the menus, and how two of them differ.

use serde::{Deserialize, Serialize};

pub(super) const VERSION: u32 = 1;

#[derive(Clone, Debug, Default, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub(super) struct Snapshot {
    version: u32,
    screens: Vec<ScreenRecord>,
}

#[derive(Clone, Debug, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub(super) struct ScreenRecord {
    pub(super) screen: String,
    pub(super) presses: usize,
    /// What else it takes to get there, such as a link.
    #[serde(default, skip_serializing_if = "String::is_empty")]
    pub(super) after: String,
    #[serde(default, skip_serializing_if = "String::is_empty")]
    pub(super) focus: String,
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub(super) controls: Vec<ControlRecord>,
}

#[derive(Clone, Debug, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub(super) struct ControlRecord {
    pub(super) label: String,
    /// From the start of the game until it has focus.
    pub(super) presses: usize,
    #[serde(default, skip_serializing_if = "String::is_empty")]
    pub(super) to: String,
}

/// Adds a line if the two differ.
fn compare(changes: &mut Vec<String>, name: &str, before: String, after: String) {
    if before != after {
        changes.push(format!("{name}: {before}, now {after}"));
    }
}

fn compare_presses(changes: &mut Vec<String>, name: &str, before: usize, after: usize) {
    if before != after {
        changes.push(format!(
            "{name}: {before} press{}, now {after}",
            if before == 1 { "" } else { "es" }
        ));
    }
}

/// Pairs what has the same key, and adds a line for each that is gone or new.
fn pair<'a, T>(
    changes: &mut Vec<String>,
    (before, after): (&'a [T], &'a [T]),
    name: impl Fn(&T) -> String,
) -> Vec<(String, &'a T, &'a T)> {
    let find = |among: &'a [T], own: &T| among.iter().find(|other| name(other) == name(own));
    for (side, other, word) in [(before, after, "gone"), (after, before, "new")] {
        let alone = side.iter().filter(|own| find(other, own).is_none());
        changes.extend(alone.map(|own| format!("{}: {word}", name(own))));
    }
    before.iter().filter_map(|own| Some((name(own), own, find(after, own)?))).collect()
}

fn said(lead: &str, text: &str, none: &str) -> String {
    if text.is_empty() { none.to_owned() } else { format!("{lead}{text}") }
}

impl Snapshot {
    pub(super) fn new(screens: Vec<ScreenRecord>) -> Self {
        Self { version: VERSION, screens }
    }

    pub(super) fn changes_to(&self, now: &Self) -> Vec<String> {
        let mut changes = Vec::new();
        let screens = pair(&mut changes, (&self.screens, &now.screens), |own| own.screen.clone());
        for (screen, before, after) in screens {
            compare_presses(&mut changes, &screen, before.presses, after.presses);
            let way = |own: &ScreenRecord| said("reached after ", &own.after, "reached by presses");
            compare(&mut changes, &screen, way(before), way(after));
            let focus = |own: &ScreenRecord| said("first focus on ", &own.focus, "no focus");
            compare(&mut changes, &screen, focus(before), focus(after));
            let shift = after.presses.wrapping_sub(before.presses);
            let name = |own: &ControlRecord| format!("{screen}: {}", own.label);
            for (name, before, after) in
                pair(&mut changes, (&before.controls, &after.controls), name)
            {
                // The screen's own line has said that all of it is further away.
                if before.presses.wrapping_add(shift) != after.presses {
                    compare_presses(&mut changes, &name, before.presses, after.presses);
                }
                let end = |own: &ControlRecord| said("to ", &own.to, "to no other screen");
                compare(&mut changes, &name, end(before), end(after));
            }
        }
        changes
    }
}
