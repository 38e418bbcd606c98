//! A whole front end from `assets/front_end`, with no screen written in Rust. F2 changes the skin.

mod art;
mod game;

use bevy::{input::common_conditions::input_just_pressed, prelude::*};
use bevy_screen_nav::{
    persist::SaveSettingsPlugin,
    prelude::*,
    ready_settings::{Language, ReadySettingsPlugin},
};

fn main() -> Result {
    if std::env::args().any(|word| word == "--paint") {
        return art::paint_all();
    }
    App::new()
        .add_plugins((DefaultPlugins.set(assets()), plugin, SaveSettingsPlugin::new("moss")))
        .run();
    Ok(())
}

pub fn assets() -> AssetPlugin {
    AssetPlugin { file_path: "assets/front_end".into(), ..default() }
}

pub fn plugin(app: &mut App) {
    let settings = ReadySettingsPlugin::default()
        .language(Language::new("en", "English"))
        .language(Language::new("nl", "Nederlands").file("nl.lang.ron"));
    app.add_plugins((NavigationPlugins, settings, game::plugin))
        .init_resource::<game::Prefs>()
        .add_bindings(game::Hero::default_map())
        .add_menu_command("new_game", |mut nav: Navigation| nav.set_flag("has_save", true))
        .add_systems(Startup, (start, change_skin))
        .add_systems(Update, change_skin.run_if(input_just_pressed(KeyCode::F2)));
}

fn start(mut commands: Commands, assets: Res<AssetServer>) {
    commands.spawn(Camera2d);
    commands.spawn(NavigationRoot::from(assets.load("front_end.nav.ron")));
}

fn change_skin(mut commands: Commands, assets: Res<AssetServer>, now: Option<Res<ThemeFile>>) {
    let [stone, plain] = ["stone.theme.ron", "plain.theme.ron"].map(|path| assets.load(path));
    let is_stone = now.is_some_and(|now| now.0 == stone);
    commands.insert_resource(ThemeFile(if is_stone { plain } else { stone }));
}
