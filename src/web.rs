//! What a browser needs. On any other platform this does nothing.
//!
//! A game asks for an `address_bar` on every platform. All that touches the page is in `browser`.

mod address_bar;
#[cfg(all(target_family = "wasm", target_os = "unknown"))]
mod browser;

use bevy::prelude::*;

pub use address_bar::AddressBar;

/// In a browser: follows the page's insets, visibility and pointer lock, lets a phone type into
/// text fields, and serves an [`AddressBar`].
#[derive(Clone, Copy, Debug, Default)]
pub struct WebPlugin;

impl Plugin for WebPlugin {
    fn build(&self, app: &mut App) {
        app.register_type::<AddressBar>();
        #[cfg(all(target_family = "wasm", target_os = "unknown"))]
        browser::plugin(app);
    }
}
