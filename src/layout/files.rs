//! A layout file with the files that it includes, however they are fetched.

use std::{
    collections::HashMap,
    path::{Path, PathBuf},
    sync::Arc,
};

use super::{
    builder::Layout,
    error::LayoutError,
    limits::MAX_FILE,
    parse::{self, Fetched},
    source::{Digest, Source, normalised},
    text::read_file,
};

impl Layout {
    /// Reads and checks a layout from the content of a `.nav.ron` file. `file` is only the name
    /// that errors give for the file.
    ///
    /// ```
    /// # use bevy_screen_nav::prelude::*;
    /// let layout = Layout::from_ron("menus.nav.ron", r#"Stack(screens: [Screen(name: "Title")])"#)?;
    /// assert_eq!(layout, Layout::stack().with("Title"));
    /// # Ok::<(), bevy_screen_nav::layout::LayoutError>(())
    /// ```
    ///
    /// # Errors
    /// Returns every fault that can be found without knowing what the game has registered. An
    /// `Include` is a fault here, because this function reads no files.
    pub fn from_ron(file: &str, content: impl AsRef<[u8]>) -> Result<Self, LayoutError> {
        let refuse = |_: &Path| {
            Err("`from_ron` reads no files; use `from_file`, or load an asset".to_owned())
        };
        Files::new(Path::new(file), content.as_ref())?.fetch_and_parse(refuse)
    }

    /// Reads and checks a layout file, and the files that it includes, straight from the file
    /// system. No asset server is needed.
    ///
    /// # Errors
    /// Fails if a file cannot be read. Otherwise, returns every fault that can be found without
    /// knowing what the game has registered.
    pub fn from_file(path: impl AsRef<Path>) -> Result<Self, LayoutError> {
        let path = path.as_ref();
        let content = read_file(path).map_err(|error| {
            LayoutError::single(None, format!("{} cannot be read: {error}", path.display()))
        })?;
        Files::new(path, &content)?
            .fetch_and_parse(|path| read_file(path).map_err(|error| error.to_string()))
    }
}

pub(super) struct Files {
    main: Arc<Source>,
    fetched: HashMap<PathBuf, Fetched>,
    digests: Vec<(PathBuf, Option<Digest>)>,
    wanted: Vec<PathBuf>,
    size: usize,
}

impl Files {
    pub(super) fn new(path: &Path, content: &[u8]) -> Result<Self, LayoutError> {
        let main = Source::decode(path, content)?;
        Ok(Self {
            wanted: parse::includes(&main),
            fetched: HashMap::from([(normalised(path), Fetched::Text(Arc::clone(&main)))]),
            digests: Vec::new(),
            size: main.text.len(),
            main,
        })
    }

    /// A file to fetch and then [provide](Self::provide).
    pub(super) fn next_wanted(&mut self) -> Option<PathBuf> {
        let mut wanted = std::iter::from_fn(|| self.wanted.pop());
        wanted.find(|path| !self.fetched.contains_key(path)).filter(|_| self.size <= MAX_FILE)
    }

    pub(super) fn provide(&mut self, path: PathBuf, content: Result<Vec<u8>, String>) {
        self.digests.push((path.clone(), content.as_deref().ok().map(Digest::of)));
        let fetched = match content.map(|bytes| Source::decode(&path, &bytes)) {
            Ok(Ok(source)) => {
                self.size += source.text.len();
                self.wanted.extend(parse::includes(&source));
                Fetched::Text(source)
            }
            Ok(Err(error)) => Fetched::Undecodable(error),
            Err(cause) => Fetched::Missing(cause),
        };
        self.fetched.insert(path, fetched);
    }

    pub(super) fn parse(self) -> Result<Layout, LayoutError> {
        parse::layout(&self.main, &self.fetched).map_err(|mut error| {
            error.includes = self.digests;
            error
        })
    }

    fn fetch_and_parse(
        mut self,
        fetch: impl Fn(&Path) -> Result<Vec<u8>, String>,
    ) -> Result<Layout, LayoutError> {
        while let Some(path) = self.next_wanted() {
            let content = fetch(&path);
            self.provide(path, content);
        }
        self.parse()
    }
}
