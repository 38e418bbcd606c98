//! Emberfall: a small game with the menus of a shipped one. Its layout is `assets/menus.nav.ron`.

mod demo;
mod sound;

use bevy::prelude::*;

fn main() -> AppExit {
    let window = Window { title: "Emberfall".into(), ..default() };
    App::new()
        .add_plugins(DefaultPlugins.set(WindowPlugin { primary_window: Some(window), ..default() }))
        .add_plugins((demo::plugin, sound::plugin))
        .run()
}
