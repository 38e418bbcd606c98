//! What is wrong with a file, collected so that one pass reports it all.

use std::{fmt, path::PathBuf, sync::Arc};

use bevy::{asset::AssetLoadError, prelude::*};

use super::{
    builder::Layout,
    source::{Digest, Position, Spot},
};
use crate::router::sort_by_key;

/// One fault in a layout. It prints as `file:line:column: message`.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
#[non_exhaustive]
pub struct Problem {
    /// Where the fault is in its file. This is `None` if the fault has no place in a file, as in a
    /// layout that was built in code.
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

/// The faults of a layout, a theme file or a save file. The error prints one [`Problem`] on each
/// line.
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
    /// Returns the faults, sorted by file and then by position. At most 200 are listed.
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
            let problem = Problem { position: at.position(), message: message() };
            // A ready-made item has several keys at one place, which may all have the same fault.
            if problem.position.is_none() || self.listed.last() != Some(&problem) {
                self.listed.push(problem);
            }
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
        sort_by_key(&mut self.listed, Problem::clone);
        self.listed.dedup();
        Err(LayoutError {
            problems: self.listed,
            unlisted: self.unlisted,
            includes: Vec::new(),
            partial: None,
        })
    }
}

/// The loader's own error, if that is what it is.
pub(crate) fn load_error(error: &AssetLoadError) -> LayoutError {
    let ours = match error {
        AssetLoadError::AssetLoaderError(loader) => loader.error().downcast_ref::<LayoutError>(),
        _ => None,
    };
    ours.cloned().unwrap_or_else(|| LayoutError::single(None, error.to_string()))
}
