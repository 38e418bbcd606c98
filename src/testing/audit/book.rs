//! Pictures of all that an audit reaches, as a page.
//!
//! 1. The audit notes each sight. `errands` has `shoot` go there again, with a renderer.
//! 2. `marks` says where on such a `shot` the texts and the findings are.
//! 3. `compare` finds what differs from an earlier book.
//! 4. `page` and its `flow` write the `html`, and `folder` puts all of it on disk.

mod compare;
mod errands;
mod error;
mod flow;
mod folder;
mod html;
mod marks;
mod page;
mod shoot;
mod shot;

use std::{
    fmt,
    path::{Path, PathBuf},
};

use bevy::prelude::*;

pub use error::BookError;

use super::{clock::Clock, passes::survey_all, report::AuditReport, settings::Audit};
use crate::testing::renderer::Renderers;
use compare::Change;
use folder::{File, Folder, Index};
use shot::Shot;

/// A book that [`Audit::write_book`] has written.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Book {
    /// What the audit found. Its `unexplored` also lists any picture that could not be taken.
    pub report: AuditReport,
    /// The file to open in a browser.
    pub page: PathBuf,
    /// Its pictures, in the order of the page.
    pub pictures: Vec<Picture>,
    /// A line for each picture that differs from the earlier book, as in `Title, phone: changed`.
    /// It is `None` unless [`Audit::compare_with`] has named such a book.
    pub changes: Option<Vec<String>>,
}

/// One picture of a [`Book`].
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Picture {
    /// What it shows, in which window or profile and in which language: `Title, phone, ru.po`.
    pub name: String,
    /// Its PNG file.
    pub file: PathBuf,
    /// The translatable texts that it shows, as the layout or the code has them.
    pub texts: Vec<String>,
    /// The [name](super::Finding::name) of each finding that the page outlines on it, and where, in
    /// the picture's pixels.
    pub outlines: Vec<(String, Rect)>,
}

impl Book {
    /// What a program should exit with: 1 if a picture differs from the earlier book, or else the
    /// [report's code](AuditReport::exit_code).
    pub fn exit_code(&self) -> u8 {
        if self.changes.iter().all(Vec::is_empty) { self.report.exit_code() } else { 1 }
    }

    /// Fails a test unless each picture is as the earlier book has it.
    ///
    /// # Panics
    /// With what has changed, if the book is not complete, or if it was compared with none.
    #[track_caller]
    pub fn assert_unchanged(&self) {
        let page = self.page.display();
        let changes = self.changes.as_ref().expect("give `compare_with` an earlier book");
        assert!(
            changes.is_empty(),
            "the pictures differ:\n  {}\nSee {page}.",
            changes.join("\n  ")
        );
        assert!(self.report.is_complete(), "{page} is not complete:\n{}", self.report);
    }
}

/// Its report, its changes, and where its page is.
impl fmt::Display for Book {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        writeln!(f, "{}", self.report)?;
        if let Some(changes) = &self.changes {
            writeln!(f, "changes: {}", changes.len())?;
            changes.iter().try_for_each(|change| writeln!(f, "  {change}"))?;
        }
        write!(f, "pictures: {}, in {}", self.pictures.len(), self.page.display())
    }
}

impl Audit {
    /// Has [`Self::write_book`] show what differs from the book in this folder. That may be the
    /// folder that it is about to write.
    pub fn compare_with(mut self, earlier: impl Into<PathBuf>) -> Self {
        self.plan.earlier_book = Some(earlier.into());
        self
    }

    /// Runs the audit, and writes a page with a picture of each screen, dialog and popup, in each
    /// window, profile and language. It needs the `book` feature, and no window.
    ///
    /// ```no_run
    /// # use bevy_screen_nav::testing::{Audit, Driver};
    /// # let my_game = Driver::headless_app;
    /// let book = Audit::parallel(my_game).handheld().phone().write_book("target/book")?;
    /// println!("Open {}", book.page.display());
    /// # Ok::<(), bevy_screen_nav::testing::BookError>(())
    /// ```
    ///
    /// # Errors
    /// If there is no renderer, if the earlier book cannot be read, if the folder cannot be written,
    /// or if a file that is not the book's own is in the way.
    pub fn write_book(&self, folder: impl AsRef<Path>) -> Result<Book, BookError> {
        // Whatever can fail at once does so before minutes of work.
        let folder = Folder::open(folder.as_ref())?;
        let earlier = self.plan.earlier_book.as_deref().map(Index::of_book).transpose()?;
        let renderers = Renderers::find().ok_or(BookError::NoRenderer)?;

        // The audit gets half of the time, and the pictures all that is left.
        let limit = self.plan.time_limit;
        let mut clock = Clock::start(limit.map(|own| own / 2), &self.plan.progress);
        let mut survey = survey_all(self, &clock, true);
        clock.limit = limit;
        let shots = errands::shoot_all(self, &renderers, &mut survey, &clock);
        let is_whole = survey.report.is_complete();
        let changes = earlier.map(|own| compare::changes(&own, &shots, is_whole)).transpose()?;

        let page = page::write(&survey, &shots, changes.as_deref());
        let page =
            folder.write(&page, files(&shots, changes.as_deref().unwrap_or_default()), is_whole)?;
        let picture = |shot: &Shot| Picture {
            name: shot.name(),
            file: page.with_file_name(shot.file()),
            texts: shot.originals().iter().map(ToString::to_string).collect(),
            outlines: shot.marks.iter().map(|own| (own.finding.name(), own.rect)).collect(),
        };
        Ok(Book {
            report: survey.report,
            pictures: shots.iter().map(picture).collect(),
            changes: changes.map(|all| all.iter().map(ToString::to_string).collect()),
            page,
        })
    }
}

/// Each picture, and a copy of each earlier one that differs.
fn files<'a>(shots: &'a [Shot], changes: &'a [Change]) -> Vec<File<'a>> {
    let own =
        |shot: &'a Shot| File { path: shot.file(), picture: Some(shot.name()), content: &shot.png };
    let earlier = |change: &'a Change| {
        let (content, _) = change.before.as_ref()?;
        Some(File { path: change.earlier_file(), picture: None, content })
    };
    shots.iter().map(own).chain(changes.iter().filter_map(earlier)).collect()
}
