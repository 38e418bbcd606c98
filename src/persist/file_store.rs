//! Saves in a file.

use std::{
    fs,
    io::{self, ErrorKind, Write},
    path::{Path, PathBuf},
    time::Duration,
};

use super::store::{SaveStore, USUAL_NAME};
use crate::layout::read_file;

pub(super) enum FileStore {
    At(PathBuf),
    Preferences,
    /// A file in a folder that the game names, among the user's preferences.
    #[cfg(feature = "settings")]
    InFolder {
        folder: String,
        name: String,
    },
}

impl FileStore {
    fn path(&self) -> io::Result<PathBuf> {
        let nowhere =
            |advice: &str| io::Error::other(format!("this platform has no folder for it{advice}"));
        let path = match self {
            Self::At(path) => path.clone(),
            Self::Preferences => {
                let program = || Some(PathBuf::from(std::env::current_exe().ok()?.file_stem()?));
                own_folder(program)
                    .ok_or_else(|| nowhere("; use `Persist::file`"))?
                    .join(USUAL_NAME)
            }
            #[cfg(feature = "settings")]
            Self::InFolder { folder, name } => {
                let whole = Some(PathBuf::from(folder)).filter(|folder| folder.is_absolute());
                whole
                    .or_else(|| own_folder(|| Some(folder.into())))
                    .ok_or_else(|| nowhere(""))?
                    .join(name)
            }
        };
        // A link is followed, or the rename would replace it.
        Ok(if path.is_symlink() { fs::canonicalize(&path).unwrap_or(path) } else { path })
    }
}

/// A phone gives each app a folder. On a desktop it is the one with this `name`, among the
/// user's preferences.
#[cfg_attr(any(target_os = "android", target_os = "ios"), expect(unused_variables))]
fn own_folder(name: impl FnOnce() -> Option<PathBuf>) -> Option<PathBuf> {
    cfg_select! {
        target_os = "android" => bevy::android::ANDROID_APP.get()?.internal_data_path(),
        target_os = "ios" => Some(std::env::home_dir()?.join("Library/Application Support")),
        _ => Some(bevy::platform::dirs::preferences_dir()?.join(name()?)),
    }
}

fn beside(path: &Path, suffix: &str) -> PathBuf {
    path.with_added_extension(suffix)
}

/// How many writers, or drafts left by a crash, one save can have.
const MAX_DRAFTS: u32 = 64;

/// A draft this old has no writer.
const STALE: Duration = Duration::from_secs(60);

fn drafts(path: &Path) -> impl Iterator<Item = PathBuf> {
    let others = (2..=MAX_DRAFTS).map(|number| format!("tmp-{number}"));
    std::iter::once("tmp".to_owned()).chain(others).map(|suffix| beside(path, &suffix))
}

/// A new file beside the save, which no other writer has.
fn create_draft(path: &Path) -> io::Result<(PathBuf, fs::File)> {
    let mut error = io::Error::from(ErrorKind::AlreadyExists);
    for draft in drafts(path) {
        match fs::File::create_new(&draft) {
            Ok(file) => return Ok((draft, file)),
            // Windows denies a name that another writer is just giving up.
            Err(cause)
                if matches!(
                    cause.kind(),
                    ErrorKind::AlreadyExists | ErrorKind::PermissionDenied
                ) && !draft.is_dir() =>
            {
                error = cause
            }
            Err(cause) => return Err(cause),
        }
    }
    Err(error)
}

fn remove_stale_drafts(path: &Path) {
    let age = |draft: &PathBuf| fs::metadata(draft).ok()?.modified().ok()?.elapsed().ok();
    for draft in drafts(path).filter(|draft| age(draft).is_some_and(|age| age > STALE)) {
        let _ = fs::remove_file(draft);
    }
}

/// Does something to a file, and on Windows tries again for a moment if another program has that
/// open, as a virus scanner has each new file.
fn patiently<T>(mut work: impl FnMut() -> io::Result<T>) -> io::Result<T> {
    /// Windows's numbers for a denied access, a sharing violation and a lock violation.
    const IN_USE: [i32; 3] = [5, 32, 33];
    let is_in_use =
        |error: &io::Error| error.raw_os_error().is_some_and(|code| IN_USE.contains(&code));
    for _ in 0..25 {
        match work() {
            Err(error) if cfg!(windows) && is_in_use(&error) => {
                std::thread::sleep(Duration::from_millis(20));
            }
            done => return done,
        }
    }
    work()
}

impl SaveStore for FileStore {
    fn name(&self) -> String {
        self.path().map_or_else(|_| USUAL_NAME.to_owned(), |path| path.display().to_string())
    }

    fn load(&self) -> io::Result<Option<Vec<u8>>> {
        let path = self.path()?;
        remove_stale_drafts(&path);
        match patiently(|| read_file(&path)) {
            Err(error) if error.kind() == ErrorKind::NotFound => Ok(None),
            content => content.map(Some),
        }
    }

    fn save(&self, content: &[u8]) -> io::Result<()> {
        let path = self.path()?;
        path.parent().map_or(Ok(()), fs::create_dir_all)?;
        let (draft, mut file) = create_draft(&path)?;
        let mut write = || {
            // Before the content, which a private save must not show in between.
            if let Ok(old) = fs::metadata(&path) {
                // Some file systems have no permissions to set.
                let _ = file.set_permissions(old.permissions());
            }
            file.write_all(content)?;
            // Without this, a power cut could leave the new name on an empty file.
            file.sync_all()
        };
        let written = write();
        drop(file);
        written
            .and_then(|()| patiently(|| fs::rename(&draft, &path)))
            .inspect_err(|_| _ = fs::remove_file(&draft))
    }

    fn set_aside(&self) -> io::Result<()> {
        let path = self.path()?;
        let mut names = (1..=u32::MAX).map(|number| beside(&path, &format!("unusable-{number}")));
        let aside = names.find(|name| !name.exists()).ok_or(ErrorKind::AlreadyExists)?;
        match patiently(|| fs::rename(&path, &aside)) {
            // Another game has set it aside.
            Err(error) if error.kind() == ErrorKind::NotFound => Ok(()),
            moved => moved,
        }
    }
}
