//! Menus in a browser: `scripts/web browser`. The address follows the player, and the browser's Back and Forward work.

mod report;

use bevy::{asset::AssetMetaCheck, prelude::*};
use bevy_screen_nav::{
    input::MenuInputSettings, persist::SaveSettingsPlugin, prelude::*, web::AddressBar,
};
use bevy_settings::{ReflectSettingsGroup, SettingsGroup};
use serde::{Deserialize, Serialize};

#[derive(Resource, SettingsGroup, Reflect)]
#[reflect(Resource, SettingsGroup, Default)]
struct Diver {
    name: String,
    flippers: bool,
}

impl Default for Diver {
    fn default() -> Self {
        Self { name: "Kit".into(), flippers: false }
    }
}

#[derive(Component, Serialize, Deserialize)]
struct Pools;

#[derive(Component, Serialize, Deserialize)]
struct Pool {
    id: u32,
}

fn main() {
    // Bevy would ask the server for a `.meta` file beside each asset.
    let assets = AssetPlugin { meta_check: AssetMetaCheck::Never, ..default() };
    App::new()
        .add_plugins((DefaultPlugins.set(assets), plugin, report::plugin))
        .add_plugins(SaveSettingsPlugin::new("tide-pools"))
        .run();
}

pub fn plugin(app: &mut App) {
    app.add_plugins(NavigationPlugins)
        .init_resource::<Diver>()
        .add_screen(pools)
        .add_screen(pool)
        .add_systems(Startup, start);
}

fn start(mut commands: Commands, assets: Res<AssetServer>, mut input: ResMut<MenuInputSettings>) {
    input.menu_on_suspend = true;
    commands.spawn((Camera2d, Msaa::Off));
    let root = NavigationRoot::from(assets.load("browser.nav.ron"));
    commands.spawn((root, AddressBar::Path, Persist::default()));
}

fn pools(screen: Build<Pools>, mut commands: Commands) {
    let list = Node {
        flex_direction: FlexDirection::Column,
        row_gap: px(10),
        padding: UiRect::all(px(10)),
        overflow: Overflow::scroll_y(),
        ..default()
    };
    let button = |id: u32| menu_button(format!("Pool {id}"), Action::push(Pool { id }));
    commands
        .entity(screen.entity)
        .with_child((list, Children::spawn(SpawnIter((1..=40).map(button)))));
}

fn pool(screen: Build<Pool>, mut commands: Commands) {
    commands.entity(screen.entity).insert(children![
        (Text::new(format!("{} crabs live here.", screen.id)), ThemedText::Body),
        menu_button("Next pool", Action::push(Pool { id: screen.id.saturating_add(1) })),
    ]);
}
