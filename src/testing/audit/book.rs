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

/// The result of [`Audit::write_book`]: a web page with a picture of every screen, and the audit's
/// report.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Book {
    /// What the audit found. Its `unexplored` also lists any picture that could not be taken.
    pub report: AuditReport,
    /// The file to open in a browser.
    pub page: PathBuf,
    /// The book's pictures, in the order in which the page shows them.
    pub pictures: Vec<Picture>,
    /// A line for each picture that differs from the earlier book, as in `Title, phone: changed`.
    /// It is `None` unless [`Audit::compare_with`] has named such a book.
    pub changes: Option<Vec<String>>,
}

/// One picture of a [`Book`].
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Picture {
    /// The picture's name, which says what it shows, in which window or profile, and in which
    /// language. An example is `Title, phone, ru.po`.
    pub name: String,
    /// The path of the picture's PNG file.
    pub file: PathBuf,
    /// The translatable texts that the picture shows, untranslated, as the layout or the code has
    /// them.
    pub texts: Vec<String>,
    /// The findings that the page outlines on the picture. Each has its
    /// [name](super::Finding::name), and its rectangle in the picture's pixels.
    pub outlines: Vec<(String, Rect)>,
}

impl Book {
    /// Returns the code that a program should exit with. It is 1 if a picture differs from the
    /// earlier book, or else the [report's code](AuditReport::exit_code).
    pub fn exit_code(&self) -> u8 {
        if self.changes.iter().all(Vec::is_empty) { self.report.exit_code() } else { 1 }
    }

    /// Fails a test unless every picture is the same as in the earlier book that was given to
    /// [`Audit::compare_with`].
    ///
    /// # Panics
    /// Panics with a list of the changes if a picture differs. Also panics if the book is not
    /// complete, or if it was not compared with an earlier book.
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

/// Prints the book's report, its changes and the path of its page.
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
    /// Makes [`Self::write_book`] show what differs from the book in the folder `earlier`. That may
    /// be the same folder that the new book is written to.
    pub fn compare_with(mut self, earlier: impl Into<PathBuf>) -> Self {
        self.plan.earlier_book = Some(earlier.into());
        self
    }

    /// Runs the audit, and writes a web page to `folder` with a picture of each screen, dialog and
    /// popup, in each window size, profile and language.
    ///
    /// This needs the `book` feature and a renderer, which may be a software one. It opens no
    /// window.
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
    /// Fails if there is no renderer, if the earlier book cannot be read, or if the folder cannot
    /// be written. Also fails if the book would overwrite a file that no book has written.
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
