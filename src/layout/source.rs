//! A file's text, and places in it.

use std::{
    fmt,
    hash::{DefaultHasher, Hasher},
    path::{Component, Path, PathBuf},
    sync::Arc,
};

use super::limits::MAX_FILE;

/// The text of a layout file, kept so that a fault found later can still be located.
pub(crate) struct Source {
    pub(super) path: PathBuf,
    pub(super) text: String,
}

impl Source {
    pub(super) fn file(&self) -> String {
        self.path.display().to_string()
    }
}

/// Where something was written, if it came from a file. It never makes two layouts unequal.
#[derive(Clone, Default)]
pub(crate) struct Spot(Option<(Arc<Source>, usize)>);

impl Spot {
    /// The start of `slice`, which is part of the source's text.
    pub(super) fn of(source: &Arc<Source>, slice: &str) -> Self {
        let offset = slice.as_ptr().addr().wrapping_sub(source.text.as_ptr().addr());
        Self(Some((Arc::clone(source), offset)))
    }

    pub(crate) fn position(&self) -> Option<Position> {
        let (source, offset) = self.0.as_ref()?;
        Some(Position::after(&source.file(), source.text.get(..*offset)?))
    }
}

impl PartialEq for Spot {
    fn eq(&self, _: &Self) -> bool {
        true
    }
}

impl fmt::Debug for Spot {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("_")
    }
}

/// Where an item and each of its keys were written.
#[derive(Clone, Debug, Default)]
pub(crate) struct Spots {
    pub(super) whole: Spot,
    /// Shared, since each index of the layout keeps them too.
    pub(super) keys: Arc<Vec<(String, Spot)>>,
}

impl Spots {
    pub(super) fn has(&self, key: &str) -> bool {
        self.keys.iter().any(|(known, _)| known == key)
    }

    /// The place of a key, as in `path` or `params.id`, or failing that of the whole item.
    pub(crate) fn of(&self, key: &str) -> &Spot {
        self.keys.iter().find(|(known, _)| known == key).map_or(&self.whole, |(_, spot)| spot)
    }
}

impl PartialEq for Spots {
    fn eq(&self, _: &Self) -> bool {
        true
    }
}

/// A place in a file, as a line and a column.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
#[non_exhaustive]
pub struct Position {
    /// The file's name or asset path.
    pub file: String,
    /// The number of the line, counted from 1.
    pub line: usize,
    /// The number of the character within the line, counted from 1.
    pub column: usize,
}

impl Position {
    /// The place that follows `before`, the text from the start of the file.
    pub(crate) fn after(file: &str, before: &str) -> Self {
        let line = before.bytes().filter(|&byte| byte == b'\n').count() + 1;
        let column = before.rsplit('\n').next().unwrap_or_default().chars().count() + 1;
        Self { file: file.to_owned(), line, column }
    }
}

/// Tells whether a file's content has changed.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) struct Digest(u64);

impl Digest {
    pub(super) fn of(bytes: &[u8]) -> Self {
        let mut hasher = DefaultHasher::new();
        hasher.write(&bytes[..bytes.len().min(MAX_FILE)]);
        Self(hasher.finish())
    }
}

/// The file that `Include(name)` means in `source`. `None` unless the name is a relative path.
pub(super) fn resolve(source: &Source, name: &str) -> Option<PathBuf> {
    let name = with_slashes(name);
    let name = Path::new(&name);
    let is_relative = !name.has_root() && name.is_relative() && name.file_name().is_some();
    is_relative.then(|| normalised(&source.path.with_file_name(name)))
}

/// A path that was written for Windows. In `"menus\new.ron"`, RON has read `\n` as a line break.
pub(super) fn with_slashes(path: &str) -> String {
    path.replace('\\', "/")
        .replace('\n', "/n")
        .replace('\r', "/r")
        .replace('\t', "/t")
        .replace('\0', "/0")
}

/// Without `.` and `..`, so that one file has one name.
pub(super) fn normalised(path: &Path) -> PathBuf {
    let mut plain = PathBuf::new();
    for part in path.components() {
        match part {
            Component::CurDir => {}
            Component::ParentDir if plain.file_name().is_some() => _ = plain.pop(),
            _ => plain.push(part),
        }
    }
    plain
}
