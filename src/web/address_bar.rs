//! How a game asks for the browser's address and history.

use bevy::prelude::*;

/// Ties a root to the browser's address bar and history. Spawn the root with this component.
///
/// The page opens on the screen that its address names, and the address then follows the player.
/// The browser's Back and Forward buttons navigate, and guards block them as usual. Only one root
/// can have the address bar at a time.
///
/// In an iframe, nothing is added to the history, which belongs to the page around the frame.
/// Outside a browser, this component does nothing.
///
/// ```
/// # use bevy::prelude::*;
/// # use bevy_screen_nav::{prelude::*, web::AddressBar};
/// fn start(mut commands: Commands, assets: Res<AssetServer>) {
///     commands.spawn((NavigationRoot::from(assets.load("menus.nav.ron")), AddressBar::Hash));
/// }
/// ```
#[derive(Component, Reflect, Clone, Copy, Debug, Default, PartialEq, Eq)]
#[component(immutable)]
#[reflect(Component, Default)]
#[non_exhaustive]
pub enum AddressBar {
    /// Puts the link after `#`, as in `/game/#/shop/7`. This works on any host, and is the default.
    #[default]
    Hash,
    /// Puts the link after the page's `<base href>`, as in `/game/shop/7`. Your server must serve
    /// the page for each such path.
    ///
    /// On a page with no `<base>`, the plugin logs a warning and uses `Hash`, because the browser
    /// would otherwise look for assets relative to the link.
    Path,
}
