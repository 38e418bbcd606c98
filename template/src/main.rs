//! A small finished game. Its menus and its HUD are in `assets/menus.nav.ron`, and none is in Rust.

// On Windows, a release opens no console.
#![cfg_attr(not(debug_assertions), windows_subsystem = "windows")]

mod controls;
mod credits;
mod levels;
mod meadow;
mod round;
mod saves;
mod settings;
#[cfg(test)]
mod tests;

use bevy::{asset::AssetMetaCheck, prelude::*};
use bevy_screen_nav::{persist::SaveSettingsPlugin, prelude::*};

fn main() -> AppExit {
    let window = Window { title: "Glimmer".into(), fit_canvas_to_parent: true, ..default() };
    let bevy = DefaultPlugins
        .set(WindowPlugin { primary_window: Some(window), ..default() })
        // Some web hosts answer a request for a missing `.meta` file with a page, not an error.
        .set(AssetPlugin { meta_check: AssetMetaCheck::Never, ..default() });
    App::new()
        .add_plugins((bevy, plugin))
        // This saves the settings and the slots. Tests leave it out, so they touch no real file.
        // The name must be your game's alone, so put your own domain in it before you ship.
        .add_plugins(SaveSettingsPlugin::new(concat!("com.example.", env!("CARGO_PKG_NAME"))))
        .run()
}

/// The whole game, without the window and the saving.
fn plugin(app: &mut App) {
    app.add_plugins(NavigationPlugins)
        .add_plugins((
            controls::plugin,
            credits::plugin,
            meadow::plugin,
            round::plugin,
            saves::plugin,
            settings::plugin,
        ))
        .add_systems(Startup, show_menus);
}

fn show_menus(mut commands: Commands, assets: Res<AssetServer>) {
    commands.spawn((Camera2d, meadow::projection()));
    commands.insert_resource(ThemeFile(assets.load("menus.theme.ron")));
    commands.spawn(NavigationRoot::from(assets.load("menus.nav.ron")));
}
