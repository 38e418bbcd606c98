//! Saves in a browser's `localStorage`.

use std::{
    io,
    path::Path,
    sync::atomic::{AtomicBool, Ordering::Relaxed},
};

use js_sys::Reflect;
use wasm_bindgen::JsValue;
use web_sys::{Storage, Url};

use super::store::SaveStore;

/// Whether the log has said that the browser keeps nothing.
static IS_REFUSAL_TOLD: AtomicBool = AtomicBool::new(false);

/// With its key.
pub(super) struct BrowserStore(String);

impl BrowserStore {
    /// A site's games share one storage, so the key starts with the page's own path.
    pub(super) fn new(file: &Path) -> Self {
        let page = || Url::new(&web_sys::window()?.document()?.base_uri().ok()??).ok();
        let path = page().map(|page| page.pathname()).unwrap_or_default();
        let game = path.strip_suffix("/index.html").unwrap_or(&path).trim_end_matches('/');
        Self(format!("{game}/{}", file.display()))
    }
}

fn with_storage<T>(work: impl FnOnce(&Storage) -> Result<T, JsValue>) -> Result<T, String> {
    let storage = web_sys::window().map_or(Ok(None), |window| window.local_storage());
    let done = storage.and_then(|storage| work(&storage.ok_or(JsValue::NULL)?));
    done.map_err(|error| {
        let cause = Reflect::get(&error, &"message".into()).ok().and_then(|own| own.as_string());
        format!("the browser refuses storage: {}", cause.as_deref().unwrap_or("it has none"))
    })
}

/// For a failure that its caller logs.
fn told(cause: String) -> io::Error {
    IS_REFUSAL_TOLD.store(true, Relaxed);
    io::Error::other(cause)
}

impl SaveStore for BrowserStore {
    fn name(&self) -> String {
        self.0.clone()
    }

    fn load(&self) -> io::Result<Option<Vec<u8>>> {
        Ok(with_storage(|storage| storage.get_item(&self.0)).map_err(told)?.map(String::into_bytes))
    }

    fn save(&self, content: &[u8]) -> io::Result<()> {
        with_storage(|storage| storage.set_item(&self.0, &String::from_utf8_lossy(content)))
            .map_err(told)
    }

    fn set_aside(&self) -> io::Result<()> {
        with_storage(|storage| {
            let Some(content) = storage.get_item(&self.0)? else { return Ok(()) };
            let mut keys = (1..=u32::MAX).map(|number| format!("{}.unusable-{number}", self.0));
            let free = keys.find(|key| !matches!(storage.get_item(key), Ok(Some(_))));
            storage.set_item(&free.unwrap_or_default(), &content)?;
            storage.remove_item(&self.0)
        })
        .map_err(told)
    }
}

/// Bevy says nothing when storage is refused, and panics when it is full.
#[cfg(feature = "settings")]
pub(super) fn has_room_for_settings() -> bool {
    const KEY: &str = "bevy_screen_nav.room";
    const ROOM: usize = 32 * 1024;
    let tried = with_storage(|storage| {
        storage.set_item(KEY, &" ".repeat(ROOM))?;
        storage.remove_item(KEY)
    });
    if let Err(cause) = &tried
        && !IS_REFUSAL_TOLD.swap(true, Relaxed)
    {
        bevy::log::error!("the settings cannot be saved: {cause}");
    }
    tried.is_ok()
}
