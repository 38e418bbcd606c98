//! Where a save is kept.

use std::{
    fs,
    io::{self, ErrorKind, Write},
    path::{Path, PathBuf},
};

use bevy::platform::dirs::preferences_dir;

use crate::layout::read_file;

/// A place for one root's save, such as a platform's cloud storage. Its methods run on a thread of
/// their own, one at a time, and may block.
pub trait SaveStore: Send + Sync + 'static {
    /// What errors call it.
    fn name(&self) -> String {
        "the saved state".to_owned()
    }

    /// The save, or `None` if there is none yet.
    ///
    /// # Errors
    /// If it cannot be fetched just now. The game starts fresh and saves nothing, so as not to lose it.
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

pub(super) enum FileStore {
    At(PathBuf),
    Preferences,
}

impl FileStore {
    fn path(&self) -> io::Result<PathBuf> {
        let Self::At(path) = self else {
            let nowhere =
                || io::Error::other("this platform has no folder for it; use `Persist::file`");
            let game = std::env::current_exe()?;
            let folder = preferences_dir().zip(game.file_stem()).map(|(all, game)| all.join(game));
            return Ok(folder.ok_or_else(nowhere)?.join("navigation.ron"));
        };
        // A link is followed, or the rename would replace it.
        Ok(if path.is_symlink() {
            fs::canonicalize(path).unwrap_or(path.clone())
        } else {
            path.clone()
        })
    }
}

fn beside(path: &Path, suffix: &str) -> PathBuf {
    path.with_added_extension(suffix)
}

impl SaveStore for FileStore {
    fn name(&self) -> String {
        self.path().map_or_else(|_| "navigation.ron".to_owned(), |path| path.display().to_string())
    }

    fn load(&self) -> io::Result<Option<Vec<u8>>> {
        match read_file(&self.path()?) {
            Err(error) if error.kind() == ErrorKind::NotFound => Ok(None),
            content => content.map(Some),
        }
    }

    fn save(&self, content: &[u8]) -> io::Result<()> {
        let path = self.path()?;
        path.parent().map_or(Ok(()), fs::create_dir_all)?;
        let draft = beside(&path, "tmp");
        let mut file = fs::File::create(&draft)?;
        file.write_all(content)?;
        // Without this, a power cut could leave the new name on an empty file.
        file.sync_all()?;
        drop(file);
        fs::rename(draft, path)
    }

    fn set_aside(&self) -> io::Result<()> {
        let path = self.path()?;
        let mut names = (1..=u32::MAX).map(|number| beside(&path, &format!("unusable-{number}")));
        fs::rename(&path, names.find(|name| !name.exists()).ok_or(ErrorKind::AlreadyExists)?)
    }
}
