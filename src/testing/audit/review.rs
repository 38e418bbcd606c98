//! Compares the menus with a snapshot that was committed.

use std::{fs, path::Path};

use super::{
    report::AuditReport,
    snapshot::{Snapshot, VERSION},
};
use crate::persist::{SaveError, read_versioned};

/// With this in the environment, a test writes the file and does not compare.
const UPDATE: &str = "UPDATE_MENU_SNAPSHOT";

impl AuditReport {
    /// Returns a description of the menus as RON text, to commit and to compare in code review.
    ///
    /// The snapshot lists each screen with the control that is focused first, where its controls
    /// lead, and how many presses it takes to reach each. It has one line for each control, and is
    /// the same from run to run.
    pub fn snapshot(&self) -> String {
        let style = ron::ser::PrettyConfig::new().depth_limit(4).new_line("\n");
        // Numbers and strings cannot fail to serialize.
        ron::ser::to_string_pretty(&self.snapshot, style).unwrap_or_default() + "\n"
    }

    /// Lists what has changed since an earlier [snapshot](Self::snapshot), in lines such as
    /// `Settings: Subtitles: 4 presses, now 9`.
    ///
    /// `content` is the earlier snapshot, and `file` is only the name to use in errors.
    ///
    /// # Errors
    /// Fails if the earlier snapshot is damaged, or is in a newer format.
    pub fn changes_since(
        &self,
        file: &str,
        content: impl AsRef<[u8]>,
    ) -> Result<Vec<String>, SaveError> {
        Ok(read_versioned::<Snapshot>(file, content.as_ref(), VERSION)?.changes_to(&self.snapshot))
    }

    /// Fails a test unless the [snapshot](Self::snapshot) matches the committed file at `path`.
    /// With `UPDATE_MENU_SNAPSHOT=1` in the environment, this writes the file instead.
    ///
    /// # Panics
    /// Panics with a list of the changes if the menus differ from the file. Also panics if the file
    /// cannot be read or written, or if the audit is not complete.
    #[track_caller]
    pub fn assert_snapshot(&self, path: impl AsRef<Path>) {
        let (path, file) = (path.as_ref(), path.as_ref().display().to_string());
        assert!(
            self.is_complete(),
            "{file} is not compared, since the audit reached `max_tries` or its `time_limit`"
        );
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
