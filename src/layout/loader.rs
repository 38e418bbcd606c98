//! Layouts as assets.

mod retry;

use bevy::{
    asset::{AssetLoadError, AssetLoader, AssetPath, AsyncReadExt, LoadContext, io::Reader},
    prelude::*,
};

use super::{Layout, LayoutError, files::Files, text::MAX_FILE};

pub(crate) fn register_asset(app: &mut App) {
    app.init_asset::<Layout>().register_asset_loader(LayoutLoader);
    if app.world().resource::<AssetServer>().watching_for_changes() {
        retry::register(app);
    }
}

#[derive(Default, TypePath)]
struct LayoutLoader;

impl AssetLoader for LayoutLoader {
    type Asset = Layout;
    type Settings = ();
    type Error = LayoutError;

    async fn load(
        &self,
        reader: &mut dyn Reader,
        _: &(),
        context: &mut LoadContext<'_>,
    ) -> Result<Layout, LayoutError> {
        let (_, bytes) = read_bytes(reader, context).await?;
        let mut files = Files::new(context.path().path(), &bytes)?;
        while let Some(path) = files.next_wanted() {
            let asset =
                AssetPath::from(path.clone()).with_source(context.path().source().clone_owned());
            let content = match asset.is_unapproved() {
                true => Err("it lies outside the assets folder".to_owned()),
                false => context.read_asset_bytes(asset).await.map_err(|error| error.to_string()),
            };
            files.provide(path, content);
        }
        files.parse()
    }

    fn extensions(&self) -> &[&str] {
        &["nav.ron"]
    }
}

/// An asset's name for errors, and its content.
pub(crate) async fn read_bytes(
    reader: &mut dyn Reader,
    context: &LoadContext<'_>,
) -> Result<(String, Vec<u8>), LayoutError> {
    let file = context.path().path().display().to_string();
    let mut bytes = Vec::new();
    match reader.take(MAX_FILE as u64 + 1).read_to_end(&mut bytes).await {
        Ok(_) => Ok((file, bytes)),
        Err(error) => Err(LayoutError::single(None, format!("{file} cannot be read: {error}"))),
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
