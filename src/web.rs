//! Make the menus work in a browser. On any other platform, this module does nothing.
//!
//! [`WebPlugin`] is among the `NavigationPlugins`, and needs no set-up. To tie a root to the
//! browser's address and its Back button, spawn the root with an [`AddressBar`].
//!
//! # Inside
//!
//! A game asks for an `address_bar` on every platform. All that touches the page is in `browser`.

mod address_bar;
#[cfg(all(target_family = "wasm", target_os = "unknown"))]
mod browser;

use bevy::prelude::*;

pub use address_bar::AddressBar;

/// The plugin that ties the menus to a browser. On any other platform, it does nothing.
///
/// The plugin follows the page's insets, visibility and pointer lock, and lets a phone's keyboard
/// type into text fields. It also keeps the address in step with a root that has an [`AddressBar`].
#[derive(Clone, Copy, Debug, Default)]
pub struct WebPlugin;

impl Plugin for WebPlugin {
    fn build(&self, app: &mut App) {
        app.register_type::<AddressBar>();
        #[cfg(all(target_family = "wasm", target_os = "unknown"))]
        browser::plugin(app);
    }
}
