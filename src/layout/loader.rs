//! Layouts as assets. `retry` reloads one that failed when a file that it includes is mended.

mod retry;

use bevy::{
    asset::{AssetLoader, AssetPath, LoadContext, io::Reader},
    prelude::*,
};

use super::{builder::Layout, error::LayoutError, files::Files, text::read_bytes};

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
