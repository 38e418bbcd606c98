//! A book on disk. Its index lists the files that are its own, and no other is ever touched.

use std::{
    collections::{BTreeMap, BTreeSet},
    fs, io,
    path::{Path, PathBuf},
};

use serde::{Deserialize, Serialize};

use super::error::BookError;
use crate::persist::read_versioned;

const VERSION: u32 = 1;
const INDEX: &str = "book.ron";
const PAGE: &str = "index.html";

#[derive(Default, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub(super) struct Index {
    version: u32,
    /// The file of each picture, by the picture's name.
    pictures: BTreeMap<String, String>,
    /// The book's other files.
    others: BTreeSet<String>,
    #[serde(skip)]
    folder: PathBuf,
}

/// Whether a book could have given a file this name. An index that names any other is not obeyed.
fn is_own_name(file: &str) -> bool {
    let picture = file.strip_prefix("pictures/").or(file.strip_prefix("earlier/"));
    let is_plain = |stem: &str| stem.chars().all(|own| own.is_ascii_alphanumeric() || own == '-');
    file == PAGE || picture.and_then(|own| own.strip_suffix(".png")).is_some_and(is_plain)
}

fn exists(file: &Path) -> bool {
    file.symlink_metadata().is_ok()
}

impl Index {
    pub(super) fn of_book(folder: &Path) -> Result<Self, BookError> {
        let file = folder.join(INDEX);
        let fault = |cause: String| BookError::Read { file: file.clone(), cause };
        let bytes = fs::read(&file).map_err(|cause| fault(cause.to_string()))?;
        let index: Self =
            read_versioned(INDEX, &bytes, VERSION).map_err(|cause| fault(cause.to_string()))?;
        if let Some(name) = index.files().find(|own| !is_own_name(own)) {
            return Err(fault(format!("no book has a file {name:?}")));
        }
        Ok(Self { folder: folder.to_owned(), ..index })
    }

    /// Each picture's name and file.
    pub(super) fn pictures(&self) -> impl Iterator<Item = (&str, PathBuf)> {
        self.pictures.iter().map(|(name, file)| (name.as_str(), self.folder.join(file)))
    }

    pub(super) fn has(&self, name: &str) -> bool {
        self.pictures.contains_key(name)
    }

    fn files(&self) -> impl Iterator<Item = &String> {
        self.pictures.values().chain(&self.others)
    }

    fn save(&self) -> Result<(), BookError> {
        let style = ron::ser::PrettyConfig::new().new_line("\n");
        // Numbers and strings cannot fail to serialize.
        let text = ron::ser::to_string_pretty(self, style).unwrap_or_default() + "\n";
        write(&self.folder.join(INDEX), text.as_bytes())
    }
}

/// Where a book is about to be written, with the index of the one that is there now.
pub(super) struct Folder(Index);

/// A file of the book's.
pub(super) struct File<'a> {
    /// Its path within the folder.
    pub(super) path: String,
    /// The name of the picture that it is, unless it is a copy of an earlier one.
    pub(super) picture: Option<String>,
    pub(super) content: &'a [u8],
}

impl Folder {
    pub(super) fn open(path: &Path) -> Result<Self, BookError> {
        fs::create_dir_all(path).map_err(|cause| unwritable(path, &cause))?;
        let folder = Self(match exists(&path.join(INDEX)) {
            true => Index::of_book(path)?,
            false => Index { version: VERSION, folder: path.to_owned(), ..Index::default() },
        });
        folder.claim(PAGE)?;
        Ok(folder)
    }

    fn claim(&self, file: &str) -> Result<(), BookError> {
        let path = self.0.folder.join(file);
        match exists(&path) && self.0.files().all(|own| own != file) {
            true => Err(BookError::InTheWay(path)),
            false => Ok(()),
        }
    }

    /// Writes the book, removes what only the last one had, and returns the page's path. Unless
    /// this one `is_whole`, the pictures that it lacks are kept for the next one to compare with.
    pub(super) fn write<'a>(
        mut self,
        page: &'a str,
        mut files: Vec<File<'a>>,
        is_whole: bool,
    ) -> Result<PathBuf, BookError> {
        files.push(File { path: PAGE.to_owned(), picture: None, content: page.as_bytes() });
        files.iter().try_for_each(|own| self.claim(&own.path))?;
        let folder = self.0.folder.clone();
        let mut stale: BTreeSet<String> = self.0.files().cloned().collect();
        // If this is cut short, the next book must still know these files for its own.
        self.0.others.extend(files.iter().map(|own| own.path.clone()));
        self.0.save()?;

        let mut index = Index { version: VERSION, folder: folder.clone(), ..Index::default() };
        if !is_whole {
            index.pictures = self.0.pictures;
            index.pictures.values().for_each(|kept| _ = stale.remove(kept));
        }
        for File { path, picture, content } in files {
            write(&folder.join(&path), content)?;
            stale.remove(&path);
            match picture {
                Some(name) => _ = index.pictures.insert(name, path),
                None => _ = index.others.insert(path),
            }
        }
        stale.iter().try_for_each(|own| remove(&folder.join(own)))?;
        index.save()?;
        Ok(folder.join(PAGE))
    }
}

fn unwritable(file: &Path, cause: &io::Error) -> BookError {
    BookError::Write { file: file.to_owned(), cause: cause.to_string() }
}

fn remove(file: &Path) -> Result<(), BookError> {
    match fs::remove_file(file) {
        Err(cause) if cause.kind() != io::ErrorKind::NotFound => Err(unwritable(file, &cause)),
        _ => Ok(()),
    }
}

/// The old file goes first, so that a link in its place is not followed to someone else's.
fn write(file: &Path, content: &[u8]) -> Result<(), BookError> {
    remove(file)?;
    let folder = file.parent().map_or(Ok(()), fs::create_dir_all);
    folder.and_then(|()| fs::write(file, content)).map_err(|cause| unwritable(file, &cause))
}
