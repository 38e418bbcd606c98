//! Where a save is kept.

use std::io;

/// What the default save is called.
pub(super) const USUAL_NAME: &str = "navigation.ron";

/// A place for one root's save, such as a platform's cloud storage. Its methods run on a thread of
/// their own, one at a time, and may block. In a browser they run during the frame.
pub trait SaveStore: Send + Sync + 'static {
    /// What errors call it.
    fn name(&self) -> String {
        "the saved state".to_owned()
    }

    /// The save, or `None` if there is none yet.
    ///
    /// # Errors
    /// If it cannot be fetched just now. The game starts fresh and saves nothing, so as not to lose
    /// it.
    fn load(&self) -> io::Result<Option<Vec<u8>>>;

    /// Replaces the save. It should leave the old one or the new one, whenever it is cut short.
    ///
    /// # Errors
    /// If it was not stored. The next change, a suspend or the exit tries again.
    fn save(&self, content: &[u8]) -> io::Result<()>;

    /// Keeps the present save, which cannot be used, where [`Self::save`] will not replace it.
    ///
    /// # Errors
    /// If it was not kept. The game then saves nothing.
    fn set_aside(&self) -> io::Result<()>;
}

/// Keeps an app from writing to any store, and from reading its saved state.
#[derive(bevy::prelude::Resource)]
pub(crate) struct NoPersistence;
