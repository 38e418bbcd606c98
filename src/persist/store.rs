//! Where a save is kept.

use std::io;

/// What the default save is called.
pub(super) const USUAL_NAME: &str = "navigation.ron";

/// A place to keep one root's save, such as a platform's cloud storage. Implement this trait, and
/// give your store to `Persist::store`.
///
/// The methods run on a separate thread, one at a time, and may block. In a browser, they run
/// during the frame.
pub trait SaveStore: Send + Sync + 'static {
    /// Returns the name that error messages use for this store. The default is "the saved state".
    fn name(&self) -> String {
        "the saved state".to_owned()
    }

    /// Returns the content of the save, or `None` if there is no save yet.
    ///
    /// # Errors
    /// Return an error if the save cannot be fetched just now. The root then starts afresh and
    /// saves nothing, so that the existing save is not lost.
    fn load(&self) -> io::Result<Option<Vec<u8>>>;

    /// Replaces the save with `content`. If the write is cut short, the store should be left with
    /// either the whole old save or the whole new one.
    ///
    /// # Errors
    /// Return an error if the content was not stored. The plugin tries again at the next change, on
    /// suspend and on exit.
    fn save(&self, content: &[u8]) -> io::Result<()>;

    /// Moves or copies the present save to where [`Self::save`] will not replace it. The plugin
    /// calls this when the save cannot be used, because it is damaged or in a newer format.
    ///
    /// # Errors
    /// Return an error if the save could not be kept. The root then saves nothing.
    fn set_aside(&self) -> io::Result<()>;
}

/// Keeps an app from writing to any store, and from reading its saved state.
#[derive(bevy::prelude::Resource)]
pub(crate) struct NoPersistence;
