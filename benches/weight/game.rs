//! The small game that `scripts/weight` builds for the browser, with the plugin and without.

use bevy::prelude::*;

fn main() {
    let mut app = App::new();
    app.add_plugins(DefaultPlugins).add_systems(Startup, start);
    #[cfg(feature = "menus")]
    app.add_plugins(bevy_screen_nav::NavigationPlugins).add_systems(Startup, open_menus);
    app.run();
}

fn start(mut commands: Commands) {
    commands.spawn(Camera2d);
    commands.spawn((Button, children![Text::new("Play")]));
}

#[cfg(feature = "menus")]
fn open_menus(mut commands: Commands, assets: Res<AssetServer>) {
    use bevy_screen_nav::prelude::*;
    commands.spawn((NavigationRoot::from(assets.load("menus.nav.ron")), Persist::default()));
}
