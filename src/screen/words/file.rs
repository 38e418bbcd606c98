//! A table of translations as a `.lang.ron` asset.

use bevy::{
    asset::{AssetLoader, LoadContext, io::Reader},
    prelude::*,
};

use super::translator::Translator;
use crate::layout::{LayoutError, read_bytes, read_table};

/// A resource that makes the [`Translator`] follow a `.lang.ron` asset, even when the asset is
/// reloaded. Remove the resource to go back to the original texts.
///
/// The file is a map from each original text to its translation, as in `{"Play": "Spelen"}`.
///
/// ```
/// # use bevy::prelude::*;
/// # use bevy_screen_nav::prelude::*;
/// fn choose_dutch(mut commands: Commands, assets: Res<AssetServer>) {
///     commands.insert_resource(TranslationFile(assets.load("nl.lang.ron")));
/// }
/// ```
#[derive(Resource, Reflect, Clone, Debug)]
#[reflect(Resource)]
pub struct TranslationFile(pub Handle<Translator>);

#[derive(Default, TypePath)]
#[type_path = "bevy_screen_nav::screen"]
struct TranslationLoader;

impl AssetLoader for TranslationLoader {
    type Asset = Translator;
    type Settings = ();
    type Error = LayoutError;

    async fn load(
        &self,
        reader: &mut dyn Reader,
        _: &(),
        context: &mut LoadContext<'_>,
    ) -> Result<Translator, LayoutError> {
        let (file, bytes) = read_bytes(reader, context).await?;
        read_table(&file, &bytes).map(Translator::from_iter)
    }

    fn extensions(&self) -> &[&str] {
        &["lang.ron"]
    }
}

pub(in crate::screen) fn register_asset(app: &mut App) {
    app.init_asset::<Translator>().register_asset_loader(TranslationLoader);
}

pub(in crate::screen) fn follow_file(
    file: Option<Res<TranslationFile>>,
    tables: Res<Assets<Translator>>,
    mut changes: MessageReader<AssetEvent<Translator>>,
    mut translator: ResMut<Translator>,
    mut had_file: Local<bool>,
    mut followed: Local<Translator>,
) {
    let was_followed = std::mem::replace(&mut *had_file, file.is_some());
    let Some(file) = file else {
        // The game may have put a hook of its own in its place.
        if was_followed && (!translator.is_changed() || translator.has_words_of(&followed)) {
            *translator = Translator::default();
        }
        return;
    };
    let arrivals =
        changes.read().filter(|change| change.is_added(&file.0) || change.is_modified(&file.0));
    let is_new = arrivals.count() > 0 || file.is_changed();
    if let Some(table) = tables.get(&file.0).filter(|_| is_new) {
        (*translator, *followed) = (table.clone(), table.clone());
    }
}
