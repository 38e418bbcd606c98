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

/// One item in the storage.
pub(super) struct BrowserStore {
    key: String,
    /// Whether its caller logs every failure, so that no one else need mention a refusal.
    is_always_logged: bool,
}

impl BrowserStore {
    /// A site's games share one storage, so the key starts with the page's own path.
    pub(super) fn new(file: &Path) -> Self {
        let page = || Url::new(&web_sys::window()?.document()?.base_uri().ok()??).ok();
        let path = page().map(|page| page.pathname()).unwrap_or_default();
        let game = path.strip_suffix("/index.html").unwrap_or(&path).trim_end_matches('/');
        Self { key: format!("{game}/{}", file.display()), is_always_logged: true }
    }

    /// An item whose caller logs a failure only if [`is_refusal_news`].
    #[cfg(feature = "settings")]
    pub(super) fn with_key(key: String) -> Self {
        Self { key, is_always_logged: false }
    }

    fn failure(&self, cause: String) -> io::Error {
        IS_REFUSAL_TOLD.fetch_or(self.is_always_logged, Relaxed);
        io::Error::other(cause)
    }
}

pub(super) fn with_storage<T>(
    work: impl FnOnce(&Storage) -> Result<T, JsValue>,
) -> Result<T, String> {
    let storage = web_sys::window().map_or(Ok(None), |window| window.local_storage());
    let done = storage.and_then(|storage| work(&storage.ok_or(JsValue::NULL)?));
    done.map_err(|error| {
        let cause = Reflect::get(&error, &"message".into()).ok().and_then(|own| own.as_string());
        format!("the browser refuses storage: {}", cause.as_deref().unwrap_or("it has none"))
    })
}

impl SaveStore for BrowserStore {
    fn name(&self) -> String {
        self.key.clone()
    }

    fn load(&self) -> io::Result<Option<Vec<u8>>> {
        Ok(with_storage(|storage| storage.get_item(&self.key))
            .map_err(|cause| self.failure(cause))?
            .map(String::into_bytes))
    }

    fn save(&self, content: &[u8]) -> io::Result<()> {
        with_storage(|storage| storage.set_item(&self.key, &String::from_utf8_lossy(content)))
            .map_err(|cause| self.failure(cause))
    }

    fn set_aside(&self) -> io::Result<()> {
        with_storage(|storage| {
            let Some(content) = storage.get_item(&self.key)? else { return Ok(()) };
            let mut keys = (1..=u32::MAX).map(|number| format!("{}.unusable-{number}", self.key));
            let free = keys.find(|key| !matches!(storage.get_item(key), Ok(Some(_))));
            storage.set_item(&free.unwrap_or_default(), &content)?;
            storage.remove_item(&self.key)
        })
        .map_err(|cause| self.failure(cause))
    }
}

/// Whether the log has yet to say that the browser keeps nothing. The caller then says so.
#[cfg(feature = "settings")]
pub(super) fn is_refusal_news() -> bool {
    !IS_REFUSAL_TOLD.swap(true, Relaxed)
}

/// Tries a small write. Do this before Bevy's own plugin saves, since that says nothing when
/// storage is refused, and panics when it is full.
#[cfg(feature = "settings")]
pub(super) fn try_writing() -> Result<(), String> {
    const KEY: &str = "bevy_screen_nav.room";
    with_storage(|storage| {
        storage.set_item(KEY, &" ".repeat(512))?;
        storage.remove_item(KEY)
    })
}
