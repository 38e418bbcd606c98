//! Each kind of item, for a screen reader. It also prints the words that a speech engine would be
//! given, for a player who has none.
//!
//! `cargo run --example screen_reader --features screen_reader`

use bevy::prelude::*;
use bevy_screen_nav::{
    prelude::*,
    screen_reader::{Narration, NarrationPlugin},
};
use leafwing_input_manager::prelude::*;

#[derive(Resource, Reflect)]
#[reflect(Resource)]
struct Prefs {
    subtitles: bool,
    volume: u8,
    pace: Pace,
    name: String,
    fuel: f32,
    ports: Vec<u32>,
}

#[derive(Reflect)]
enum Pace {
    Slow,
    Steady,
    Fast,
}

#[derive(Actionlike, Reflect, Clone, Copy, Debug, PartialEq, Eq, Hash)]
enum Ship {
    Brake,
}

fn main() {
    App::new()
        .add_plugins((DefaultPlugins, plugin))
        .add_observer(|said: On<Narration>| println!("{}", said.text))
        .run();
}

pub fn plugin(app: &mut App) {
    let (name, ports) = ("Ada".to_owned(), (1..=100).collect());
    app.add_plugins((NavigationPlugins, NarrationPlugin))
        .insert_resource(Prefs {
            subtitles: false,
            volume: 40,
            pace: Pace::Steady,
            name,
            fuel: 0.75,
            ports,
        })
        .add_bindings(InputMap::new([(Ship::Brake, KeyCode::KeyB)]))
        .add_systems(Startup, start);
}

fn start(mut commands: Commands, assets: Res<AssetServer>) {
    commands.spawn(Camera2d);
    commands.spawn(NavigationRoot::from(assets.load("screen_reader.nav.ron")));
}
