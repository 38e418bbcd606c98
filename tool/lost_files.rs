//! Notes the pictures, fonts and sounds that a layout or a theme names, and that are not there.

use std::{
    collections::BTreeSet,
    fs,
    path::{Component, Path, PathBuf},
    sync::{Arc, Mutex, PoisonError},
};

use bevy::{
    asset::{AssetPath, UntypedAssetLoadFailedEvent, io::AssetSourceId},
    prelude::*,
};

/// What is wrong with each, in words. All the apps of an audit add to one list.
#[derive(Clone, Default)]
pub struct LostFiles(Arc<Mutex<BTreeSet<String>>>);

impl LostFiles {
    pub fn watch(&self, app: &mut App, assets: &Path) {
        let (all, assets) = (self.0.clone(), assets.to_owned());
        let mut checked = BTreeSet::new();
        let note =
            move |pictures: Query<&ImageNode, Changed<ImageNode>>,
                  mut failures: MessageReader<UntypedAssetLoadFailedEvent>| {
                // An app may be gone before it hears that one of its pictures has failed.
                let shown = pictures.iter().filter_map(|own| own.image.path());
                let paths = shown.chain(failures.read().map(|own| &own.path));
                let files = paths.filter(|own| *own.source() == AssetSourceId::Default);
                let mut all = all.lock().unwrap_or_else(PoisonError::into_inner);
                for file in files.map(AssetPath::path) {
                    if checked.insert(file.to_owned()) {
                        all.extend(fault(&assets, file));
                    }
                }
            };
        app.add_systems(Last, note);
    }

    /// Those since the last call.
    pub fn take(&self) -> BTreeSet<String> {
        std::mem::take(&mut self.0.lock().unwrap_or_else(PoisonError::into_inner))
    }
}

fn fault(assets: &Path, file: &Path) -> Option<String> {
    let with_slashes = |path: &Path| path.display().to_string().replace('\\', "/");
    let written = with_slashes(file);
    match spelling_on_disk(assets, file).filter(|own| assets.join(own).exists()) {
        None => Some(format!("{written} is not in the assets folder")),
        Some(on_disk) if on_disk != file => Some(format!(
            "{written} is spelt {} in the assets folder, and so is not found on Linux, on a phone or on the web",
            with_slashes(&on_disk)
        )),
        Some(_) => None,
    }
}

/// The path of the file that Windows and macOS would open, which ignore case.
fn spelling_on_disk(assets: &Path, file: &Path) -> Option<PathBuf> {
    file.components().try_fold(PathBuf::new(), |found, part| {
        let Component::Normal(name) = part else { return Some(found.join(part)) };
        let lower = name.to_string_lossy().to_lowercase();
        let entries = fs::read_dir(assets.join(&found)).ok()?.flatten().map(|own| own.file_name());
        let alike = entries.filter(|own| own.to_string_lossy().to_lowercase() == lower);
        Some(found.join(alike.max_by_key(|own| own == name)?))
    })
}
