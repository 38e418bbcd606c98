//! The name of one of the game's values, as in `Prefs.audio.volume`.

use std::{fmt, sync::Arc};

/// A resource's short type name and then fields, with dots between them.
///
/// Any text makes one, so that a builder cannot fail. [`Self::check`] says whether it is well
/// formed.
#[derive(Clone, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct DataPath(Arc<str>);

impl DataPath {
    pub(crate) fn as_str(&self) -> &str {
        &self.0
    }

    /// The resource's name, and the name of each field under it.
    pub(crate) fn split(&self) -> (&str, impl Iterator<Item = &str>) {
        let mut names = self.0.split('.');
        (names.next().unwrap_or_default(), names)
    }

    pub(super) fn check(&self) -> Result<(), String> {
        match index_advice(&self.0) {
            Some(advice) => Err(advice),
            None if is_path(&self.0) => Ok(()),
            None => Err(format!(
                "`{self}` is no binding; write a resource's name and then fields, as in `Prefs.audio.volume`"
            )),
        }
    }
}

/// Whether `text` has the form `Resource.field.0`.
pub(super) fn is_path(text: &str) -> bool {
    text.split('.')
        .all(|name| !name.is_empty() && name.chars().all(|c| c.is_alphanumeric() || c == '_'))
}

/// How to correct `text`, if it is a path with a Rust index such as `[0]`.
pub(super) fn index_advice(text: &str) -> Option<String> {
    let dotted = text.replace('[', ".").replace(']', "");
    (text.contains('[') && is_path(&dotted))
        .then(|| format!("an index follows a dot: write `{dotted}`"))
}

impl From<&str> for DataPath {
    fn from(text: &str) -> Self {
        Self(text.into())
    }
}

impl From<String> for DataPath {
    fn from(text: String) -> Self {
        text.as_str().into()
    }
}

impl fmt::Display for DataPath {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.0)
    }
}

impl fmt::Debug for DataPath {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Debug::fmt(&self.0, f)
    }
}
