//! Notes the pictures, fonts and sounds that a layout or a theme names, and that are not there.

use std::{
    collections::BTreeSet,
    path::{Path, PathBuf},
    sync::{Arc, Mutex, PoisonError},
};

use bevy::{
    asset::{AssetPath, UntypedAssetLoadFailedEvent, io::AssetSourceId},
    prelude::*,
};

/// Each as the layout or the theme names it. All the apps of an audit add to one list.
#[derive(Clone, Default)]
pub struct LostFiles(Arc<Mutex<BTreeSet<PathBuf>>>);

impl LostFiles {
    pub fn watch(&self, app: &mut App, assets: &Path) {
        let (all, assets) = (self.0.clone(), assets.to_owned());
        let note =
            move |pictures: Query<&ImageNode, Changed<ImageNode>>,
                  mut failures: MessageReader<UntypedAssetLoadFailedEvent>| {
                // An app may be gone before it hears that one of its pictures has failed.
                let shown = pictures.iter().filter_map(|own| own.image.path());
                let is_lost = |own: &&AssetPath<'_>| {
                    *own.source() == AssetSourceId::Default && !assets.join(own.path()).exists()
                };
                let lost = shown.chain(failures.read().map(|own| &own.path)).filter(is_lost);
                let mut all = all.lock().unwrap_or_else(PoisonError::into_inner);
                all.extend(lost.map(|own| own.path().to_owned()));
            };
        app.add_systems(Last, note);
    }

    /// Those since the last call.
    pub fn take(&self) -> BTreeSet<PathBuf> {
        std::mem::take(&mut self.0.lock().unwrap_or_else(PoisonError::into_inner))
    }
}
