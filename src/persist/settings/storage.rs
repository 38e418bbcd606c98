//! Where each platform keeps a file of settings. The places are those of Bevy's own plugin.

use crate::persist::store::SaveStore;

/// The store of the file called `name`, or of a numbered copy that was kept of it.
pub(super) fn store_of(app_name: &str, name: &str, copy: Option<u32>) -> impl SaveStore + use<> {
    let suffix = copy.map(|number| format!(".unusable-{number}")).unwrap_or_default();
    cfg_select! {
        all(target_family = "wasm", target_os = "unknown") => {
            crate::persist::browser_store::BrowserStore::with_key(format!("{app_name}-{name}{suffix}"))
        }
        _ => {
            let (folder, name) = (app_name.to_owned(), format!("{name}.toml{suffix}"));
            crate::persist::file_store::FileStore::InFolder { folder, name }
        }
    }
}

/// Whether a failed save should be logged. A browser that refuses storage is mentioned only once.
pub(super) fn is_failure_news() -> bool {
    cfg_select! {
        all(target_family = "wasm", target_os = "unknown") => {
            crate::persist::browser_store::is_refusal_news()
        }
        _ => true,
    }
}

/// Runs `save` with the name of an app that does not exist. Returns the name and the text of the
/// one file that Bevy has then saved for that app, and removes the file.
#[cfg(all(not(bevy_0_20), not(all(target_family = "wasm", target_os = "unknown"))))]
pub(super) fn catch_bevys_save(save: &dyn Fn(&str)) -> Option<(String, String)> {
    use std::{fs, hash::BuildHasher, path::PathBuf};

    let preferences = bevy::platform::dirs::preferences_dir()?;
    let unique = format!("bevy_screen_nav-{:x}", std::hash::RandomState::new().hash_one(()));
    let try_in = |parent: PathBuf| {
        let folder = std::path::absolute(parent.join(&unique)).ok()?;
        fs::create_dir(&folder).ok()?;
        // Bevy joins the app's name to the preferences folder, which a whole path replaces.
        folder.to_str().into_iter().for_each(save);
        let file = fs::read_dir(&folder).ok().and_then(|mut all| Some(all.next()?.ok()?.path()));
        let text = file.as_ref().and_then(|file| fs::read_to_string(file).ok());
        let _ = fs::remove_dir_all(&folder);
        Some((file?.file_stem()?.to_str()?.to_owned(), text.filter(|text| !text.is_empty())?))
    };
    [std::env::temp_dir(), preferences].into_iter().find_map(try_in)
}

/// Runs `save` with the name of an app that does not exist. Returns the name and the text of the
/// one item that Bevy has then saved for that app, and removes the item.
#[cfg(all(not(bevy_0_20), all(target_family = "wasm", target_os = "unknown")))]
pub(super) fn catch_bevys_save(save: &dyn Fn(&str)) -> Option<(String, String)> {
    use crate::persist::browser_store::{try_writing, with_storage};

    const APP_NAME: &str = "bevy_screen_nav.scratch";
    try_writing().ok()?;
    save(APP_NAME);
    let caught = with_storage(|storage| {
        for key in (0..storage.length()?).filter_map(|at| storage.key(at).ok()?) {
            if let Some(name) = key.strip_prefix(APP_NAME).and_then(|own| own.strip_prefix('-')) {
                let text = storage.get_item(&key)?;
                storage.remove_item(&key)?;
                return Ok(text.map(|text| (name.to_owned(), text)));
            }
        }
        Ok(None)
    });
    caught.ok()?
}
