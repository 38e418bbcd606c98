//! A short text of the menus, to commit and to compare.

use std::{fs, path::Path};

use serde::{Deserialize, Serialize};

use super::report::AuditReport;
use crate::persist::{SaveError, read_versioned};

const VERSION: u32 = 1;

/// With this in the environment, a test writes the file and does not compare.
const UPDATE: &str = "UPDATE_MENU_SNAPSHOT";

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

    fn changes_to(&self, now: &Self) -> Vec<String> {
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

impl AuditReport {
    /// Each screen with its first focus, where its controls lead, and the presses that it takes to get to each. It is RON,
    /// with a line for each control, and the same from run to run.
    pub fn snapshot(&self) -> String {
        let style = ron::ser::PrettyConfig::new().depth_limit(4).new_line("\n");
        // Numbers and strings cannot fail to serialize.
        ron::ser::to_string_pretty(&self.snapshot, style).unwrap_or_default() + "\n"
    }

    /// What has changed since an earlier [snapshot](Self::snapshot), as in `Settings: Subtitles: 4 presses, now 9`.
    /// `file` names it in errors.
    ///
    /// # Errors
    /// If it is damaged, or from a newer format.
    pub fn changes_since(
        &self,
        file: &str,
        content: impl AsRef<[u8]>,
    ) -> Result<Vec<String>, SaveError> {
        Ok(read_versioned::<Snapshot>(file, content.as_ref(), VERSION)?.changes_to(&self.snapshot))
    }

    /// Compares the [snapshot](Self::snapshot) with a committed file. With `UPDATE_MENU_SNAPSHOT=1` in the environment, it
    /// writes the file instead.
    ///
    /// # Panics
    /// With what has changed, if the file cannot be used, or if the audit is not complete.
    #[track_caller]
    pub fn assert_snapshot(&self, path: impl AsRef<Path>) {
        let (path, file) = (path.as_ref(), path.as_ref().display().to_string());
        assert!(self.is_complete(), "{file} is not compared, since the audit reached `max_tries`");
        if std::env::var_os(UPDATE).is_some_and(|value| value == "1") {
            let folder = path.parent().map_or(Ok(()), fs::create_dir_all);
            if let Err(cause) = folder.and_then(|()| fs::write(path, self.snapshot())) {
                panic!("{file} cannot be written: {cause}");
            }
            return;
        }
        let content = fs::read(path)
            .map_err(|cause| SaveError::Read { file: file.clone(), cause: cause.to_string() });
        let complaint = match content.and_then(|content| self.changes_since(&file, content)) {
            Ok(changes) if changes.is_empty() => return,
            Ok(changes) => format!("the menus differ from {file}:\n  {}", changes.join("\n  ")),
            Err(error) => error.to_string(),
        };
        panic!("{complaint}\nTo write it from today's menus, run this with {UPDATE}=1.");
    }
}
