//! The browser's address and history, as links and numbered entries.

use bevy::prelude::*;
use js_sys::{Object, Reflect};
use wasm_bindgen::JsValue;
use web_sys::{Url, Window};

use super::page;
use crate::web::AddressBar;

/// The key of an entry's number in `history.state`.
const NUMBER: &str = "bevy_screen_nav";

#[derive(Clone)]
pub(super) struct History {
    window: Window,
    /// What comes before a link in the path, with no slash at its end. With `None`, a link comes
    /// after `#`.
    base: Option<String>,
}

impl History {
    pub(super) fn new(bar: AddressBar) -> Option<Self> {
        let window = web_sys::window()?;
        let base = (bar == AddressBar::Path).then(|| {
            base_path(&window).or_else(|| {
                warn!("`AddressBar::Path` needs a `<base href>` that the page's address is under, so links go after `#` instead");
                None
            })
        });
        Some(Self { base: base.flatten(), window })
    }

    /// The history of a frame is that of the page around it.
    pub(super) fn is_shared(&self) -> bool {
        self.window.top().ok().flatten().is_none_or(|top| !Object::is(&top, &self.window))
    }

    /// The link in the address. It is `None` for an anchor of the page's own, such as `#comments`.
    pub(super) fn link(&self) -> Option<String> {
        let location = self.window.location();
        let hash = location.hash().ok()?;
        let Some(base) = &self.base else {
            return match hash.strip_prefix('#') {
                None => Some("/".to_owned()),
                Some(link) => link.starts_with('/').then(|| link.to_owned()),
            };
        };
        let path = location.pathname().ok()?;
        let path = path.strip_prefix(base)?;
        let path = if matches!(path, "" | "/index.html") { "/" } else { path };
        Some(format!("{path}{}{hash}", location.search().ok()?))
    }

    /// The number of the present entry, if the game has given it one. They count from the one that
    /// the page was opened on.
    pub(super) fn number(&self) -> Option<usize> {
        let state = self.window.history().ok()?.state().ok()?;
        Some(Reflect::get(&state, &NUMBER.into()).ok()?.as_f64()? as usize)
    }

    /// Adds an entry, and returns whether the browser took it.
    pub(super) fn push(&self, number: usize, link: &str) -> bool {
        self.write(number, Some(link), web_sys::History::push_state_with_url)
    }

    /// Numbers the present entry, and gives it `link` if there is one.
    pub(super) fn replace(&self, number: usize, link: Option<&str>) {
        self.write(number, link, web_sys::History::replace_state_with_url);
    }

    /// The browser answers later, with a `popstate`.
    pub(super) fn go(&self, steps: isize) {
        _ = self.window.history().and_then(|history| history.go_with_delta(steps as i32));
    }

    fn write(
        &self,
        number: usize,
        link: Option<&str>,
        write: impl Fn(&web_sys::History, &JsValue, &str, Option<&str>) -> Result<(), JsValue>,
    ) -> bool {
        let attempt = || {
            let (history, state) = (self.window.history()?, Object::new());
            Reflect::set(&state, &NUMBER.into(), &(number as f64).into())?;
            write(&history, &state, "", link.map(|link| self.address(link)).transpose()?.as_deref())
        };
        // Safari takes only so many in a minute, and a sandboxed frame may take none.
        attempt().inspect_err(|_| warn_once!("the browser has refused a change of address")).is_ok()
    }

    /// It is whole, since a relative one would be read against the page's `<base>`.
    fn address(&self, link: &str) -> Result<String, JsValue> {
        let location = self.window.location();
        if let Some(base) = &self.base {
            return Ok(format!("{}{base}{link}", location.origin()?));
        }
        let address = Url::new(&location.href()?)?;
        address.set_hash(if link == "/" { "" } else { link });
        Ok(address.href())
    }
}

fn base_path(window: &Window) -> Option<String> {
    let document = page::document()?;
    document.query_selector("base[href]").ok()??;
    let base = Url::new_with_base(".", &document.base_uri().ok()??).ok()?;
    let (location, path) = (window.location(), base.pathname());
    let is_under = location.origin().ok()? == base.origin()
        && format!("{}/", location.pathname().ok()?).starts_with(&path);
    is_under.then(|| path.trim_end_matches('/').to_owned())
}
