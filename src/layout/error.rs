use std::{
    fmt,
    path::{Path, PathBuf},
    sync::Arc,
};

use serde::Deserialize;

use super::{Layout, files::Digest};
use crate::router::syntax;

/// The text of a layout file, kept so that a fault found later can still be located.
pub(crate) struct Source {
    pub(super) path: PathBuf,
    pub(super) text: String,
}

impl Source {
    pub(crate) fn decode(path: &Path, bytes: &[u8]) -> Result<Arc<Self>, LayoutError> {
        let text = super::text::decode(&path.display().to_string(), bytes)?;
        Ok(Arc::new(Self { path: path.to_owned(), text }))
    }

    fn file(&self) -> String {
        self.path.display().to_string()
    }

    pub(crate) fn parse<'a, T: Deserialize<'a>>(&'a self) -> Result<T, LayoutError> {
        syntax::reader().from_str(&self.text).map_err(|error| self.syntax_error(&error))
    }

    pub(super) fn syntax_error(&self, error: &ron::error::SpannedError) -> LayoutError {
        let ron::error::Position { line, col: column } = error.span.end;
        let position = Position { file: self.file(), line, column };
        let culprit = self.text.lines().nth(line - 1).and_then(|text| text.chars().nth(column - 1));
        let message = match culprit {
            Some('“' | '”' | '„' | '‘' | '’') => {
                "curly quotes are not RON; use straight ones (\")".to_owned()
            }
            Some('\u{A0}') => "a no-break space is not RON; use a plain one".to_owned(),
            _ => error.code.to_string(),
        };
        LayoutError::single(Some(position), message)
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

    fn position(&self) -> Option<Position> {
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

/// A place in a file.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
#[non_exhaustive]
pub struct Position {
    /// The file's name or asset path.
    pub file: String,
    /// From 1.
    pub line: usize,
    /// From 1, in characters.
    pub column: usize,
}

impl Position {
    /// The place that follows `before`, the text from the start of the file.
    pub(super) fn after(file: &str, before: &str) -> Self {
        let line = before.bytes().filter(|&byte| byte == b'\n').count() + 1;
        let column = before.rsplit('\n').next().unwrap_or_default().chars().count() + 1;
        Self { file: file.to_owned(), line, column }
    }
}

/// One fault in a layout. It prints as `file:line:column: message`.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
#[non_exhaustive]
pub struct Problem {
    /// Where it is, unless the layout was built in code.
    pub position: Option<Position>,
    /// What is wrong.
    pub message: String,
}

impl fmt::Display for Problem {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        if let Some(Position { file, line, column }) = &self.position {
            write!(f, "{file}:{line}:{column}: ")?;
        }
        f.write_str(&self.message)
    }
}

/// Everything that is wrong with a layout, or with a theme's or a save's file, one [`Problem`] to a line.
#[derive(Clone, PartialEq, thiserror::Error)]
pub struct LayoutError {
    problems: Vec<Problem>,
    unlisted: usize,
    /// The included files that were tried, with what they held.
    pub(super) includes: Vec<(PathBuf, Option<Digest>)>,
    /// What could be read, for the checks that need the game.
    pub(crate) partial: Option<Arc<Layout>>,
}

impl LayoutError {
    /// The faults, in file order.
    pub fn problems(&self) -> &[Problem] {
        &self.problems
    }

    pub(crate) fn single(position: Option<Position>, message: impl Into<String>) -> Self {
        Self {
            problems: vec![Problem { position, message: message.into() }],
            unlisted: 0,
            includes: Vec::new(),
            partial: None,
        }
    }
}

impl fmt::Display for LayoutError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let lines: Vec<String> = self.problems.iter().map(Problem::to_string).collect();
        f.write_str(&lines.join("\n"))?;
        if self.unlisted > 0 {
            write!(f, "\nand {} more", self.unlisted)?;
        }
        Ok(())
    }
}

impl fmt::Debug for LayoutError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, f)
    }
}

/// Collects faults, so that one pass reports them all.
#[derive(Default)]
pub(crate) struct Problems {
    listed: Vec<Problem>,
    unlisted: usize,
}

impl Problems {
    /// Locating a fault and suggesting a name each read the whole file, so only this many get that.
    const MOST: usize = 200;

    pub(crate) fn add(&mut self, at: &Spot, message: impl FnOnce() -> String) {
        if self.listed.len() < Self::MOST {
            self.listed.push(Problem { position: at.position(), message: message() });
        } else {
            self.unlisted += 1;
        }
    }

    pub(crate) fn extend(&mut self, error: LayoutError) {
        let room = Self::MOST.saturating_sub(self.listed.len());
        self.unlisted += error.unlisted + error.problems.len().saturating_sub(room);
        self.listed.extend(error.problems.into_iter().take(room));
    }

    pub(crate) fn into_result<T>(mut self, value: T) -> Result<T, LayoutError> {
        if self.listed.is_empty() {
            return Ok(value);
        }
        self.listed.sort();
        self.listed.dedup();
        Err(LayoutError {
            problems: self.listed,
            unlisted: self.unlisted,
            includes: Vec::new(),
            partial: None,
        })
    }
}
