//! Bevy watches the files that a load read only if it succeeded. This watches those of one that
//! failed, so that mending an included file is enough.

use std::collections::HashMap;

use bevy::{
    asset::{AssetLoadFailedEvent, AssetLoader, AssetPath, LoadContext, io::Reader},
    prelude::*,
};

use crate::layout::{
    builder::Layout,
    error::{LayoutError, load_error},
    source::Digest,
    text::read_bytes,
};

/// Any file, as an asset that Bevy reloads.
#[derive(Asset, TypePath)]
struct Watched(Digest);

#[derive(TypePath)]
struct WatchedLoader;

impl AssetLoader for WatchedLoader {
    type Asset = Watched;
    type Settings = ();
    type Error = LayoutError;

    async fn load(
        &self,
        reader: &mut dyn Reader,
        _: &(),
        context: &mut LoadContext<'_>,
    ) -> Result<Watched, LayoutError> {
        Ok(Watched(Digest::of(&read_bytes(reader, context).await?.1)))
    }
}

/// Each failed layout's included files, with what they held then.
#[derive(Resource, Default)]
struct Failed(HashMap<AssetPath<'static>, Vec<(Handle<Watched>, Option<Digest>)>>);

pub(super) fn register(app: &mut App) {
    let has_work = |failed: Res<Failed>, failures: Res<Messages<AssetLoadFailedEvent<Layout>>>| {
        !failed.0.is_empty() || !failures.is_empty()
    };
    app.init_asset::<Watched>()
        .register_asset_loader(WatchedLoader)
        .init_resource::<Failed>()
        .add_systems(Update, retry.run_if(has_work));
}

fn retry(
    mut failures: MessageReader<AssetLoadFailedEvent<Layout>>,
    mut failed: ResMut<Failed>,
    watched: Res<Assets<Watched>>,
    server: Res<AssetServer>,
) {
    for failure in failures.read() {
        let includes = load_error(&failure.error).includes.into_iter();
        let files = includes
            .map(|(path, digest)| {
                (AssetPath::from(path).with_source(failure.path.source().clone()), digest)
            })
            .filter(|(path, _)| !path.is_unapproved())
            .map(|(path, digest)| (server.load(path), digest));
        failed.0.insert(failure.path.clone(), files.collect());
    }
    failed.0.retain(|layout, files| {
        let is_edited = files
            .iter()
            .any(|(file, then)| watched.get(file).is_some_and(|now| Some(now.0) != *then));
        if is_edited {
            server.reload(layout);
        }
        !is_edited && !files.is_empty()
    });
}
