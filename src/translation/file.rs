//! Reads a translator's file in the format that its name has, as an asset or straight from disk.

use std::path::Path;

use bevy::{
    asset::{AssetLoader, AssetPath, LoadContext, io::Reader},
    prelude::*,
};

use super::file_name::fallback_of;
use crate::{
    layout::{LayoutError, decode, read_bytes},
    screen::Translator,
};

/// The formats that the game's features let it read.
#[derive(Clone, Copy)]
pub(super) enum FileFormat {
    #[cfg(feature = "fluent")]
    Fluent,
    #[cfg(feature = "gettext")]
    Gettext,
}

impl FileFormat {
    pub(super) fn of(path: &Path) -> Result<Self, LayoutError> {
        let extension = path.extension().unwrap_or_default().to_ascii_lowercase();
        match extension.to_str() {
            #[cfg(feature = "fluent")]
            Some("ftl") => Ok(Self::Fluent),
            #[cfg(feature = "gettext")]
            Some("po" | "pot") => Ok(Self::Gettext),
            _ => {
                let expected = "expected a `.po` file with the `gettext` feature, or a `.ftl` file with `fluent`";
                Err(LayoutError::single(None, format!("{}: {expected}", path.display())))
            }
        }
    }
}

fn read(path: &Path, bytes: &[u8]) -> Result<Translator, LayoutError> {
    let (format, text) = (FileFormat::of(path)?, decode(&path.display().to_string(), bytes)?);
    match format {
        #[cfg(feature = "fluent")]
        FileFormat::Fluent => super::fluent::read(path, &text),
        #[cfg(feature = "gettext")]
        FileFormat::Gettext => super::gettext::read(path, &text),
    }
}

#[cfg(not(all(target_family = "wasm", target_os = "unknown")))]
impl Translator {
    /// Reads a `.po` or a `.ftl` file from disk with no `App`. If the file has a fallback, such as
    /// `pt.po` for `pt-BR.po`, that is read too.
    ///
    /// # Errors
    /// Fails if either file cannot be read or has faults, or if the feature for its format is off.
    pub fn from_file(path: impl AsRef<Path>) -> Result<Self, LayoutError> {
        let read_one = |path: &Path| match crate::layout::read_file(path) {
            Ok(bytes) => read(path, &bytes),
            Err(cause) => Err(super::entry::unusable(path, "read", &cause)),
        };
        let own = read_one(path.as_ref())?;
        Ok(match fallback_of(path.as_ref()).filter(|path| path.exists()) {
            Some(path) => own.or(&read_one(&path)?),
            None => own,
        })
    }
}

#[derive(Default, TypePath)]
struct CatalogueLoader;

impl AssetLoader for CatalogueLoader {
    type Asset = Translator;
    type Settings = ();
    type Error = LayoutError;

    async fn load(
        &self,
        reader: &mut dyn Reader,
        _: &(),
        context: &mut LoadContext<'_>,
    ) -> Result<Translator, LayoutError> {
        let (_, bytes) = read_bytes(reader, context).await?;
        let own = read(context.path().path(), &bytes)?;
        let Some(path) = fallback_of(context.path().path()) else { return Ok(own) };
        let source = context.path().source().clone_owned();
        match context.read_asset_bytes(AssetPath::from(path.clone()).with_source(source)).await {
            // Some web servers answer with a page for a file that they lack.
            Ok(bytes) if !bytes.starts_with(b"<") => Ok(own.or(&read(&path, &bytes)?)),
            _ => Ok(own),
        }
    }

    fn extensions(&self) -> &[&str] {
        &[
            #[cfg(feature = "fluent")]
            "ftl",
            #[cfg(feature = "gettext")]
            "po",
        ]
    }
}

#[derive(Resource)]
struct HasLoader;

/// Acts once, as soon as the app has assets.
pub(super) fn register_loader(app: &mut App) {
    if app.world().contains_resource::<AssetServer>()
        && !app.world().contains_resource::<HasLoader>()
    {
        app.register_asset_loader(CatalogueLoader).insert_resource(HasLoader);
    }
}
