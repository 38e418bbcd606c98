//! How a game asks for the browser's address and history.

use bevy::prelude::*;

/// Spawn a root with this to tie it to the browser's address bar: the page opens on its address,
/// the address follows the player, and the browser's Back and Forward navigate. Guards are asked as
/// usual.
///
/// In an iframe it adds nothing to the history, which belongs to the page around it. Outside a
/// browser it does nothing.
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
    /// The link comes after `#`, as in `/game/#/shop/7`. It works on any host.
    #[default]
    Hash,
    /// The link comes after the page's `<base href>`, as in `/game/shop/7`. The server must give
    /// the page for each such path. On a page with no `<base>`, assets would be sought beside the
    /// link, so this warns and works as `Hash`.
    Path,
}
