//! Six ways that games arrange a menu, all from the files in `assets/looks`.
//!
//! F1 changes the theme, F2 the size of the text, F3 the reading direction and F4 the contrast.
//! `--audit` checks the menus, and `--book FOLDER` writes a picture of each on each device.

use bevy::{camera::ScalingMode, prelude::*};
use bevy_screen_nav::{
    prelude::*,
    testing::{Audit, Driver},
};

const THEMES: [&str; 4] =
    ["looks.theme.ron", "clean.theme.ron", "fantasy.theme.ron", "pixel.theme.ron"];

fn main() -> AppExit {
    let headless = || {
        let assets = AssetPlugin { watch_for_changes_override: Some(false), ..assets() };
        let mut app = Driver::headless_app_with(assets);
        app.add_plugins(plugin);
        app
    };
    let audit = Audit::parallel(headless).reuse_apps().handheld().television().phone();
    (audit.run_if_asked(std::env::args_os()))
        .unwrap_or_else(|| App::new().add_plugins((DefaultPlugins.set(assets()), plugin)).run())
}

pub fn assets() -> AssetPlugin {
    AssetPlugin { file_path: "assets/looks".into(), ..default() }
}

pub fn plugin(app: &mut App) {
    app.add_plugins(NavigationPlugins)
        .init_resource::<Prefs>()
        .add_systems(Startup, start)
        .add_systems(Update, (change_theme, change_display));
}

#[derive(Resource, Reflect)]
#[reflect(Resource, Default)]
struct Prefs {
    hints: bool,
    speed: u8,
}

impl Default for Prefs {
    fn default() -> Self {
        Self { hints: true, speed: 3 }
    }
}

fn start(mut commands: Commands, assets: Res<AssetServer>) {
    // The game's own scene, which shows through the title screen and fills any window.
    let scaling_mode = ScalingMode::AutoMax { max_width: 1280.0, max_height: 720.0 };
    let view = OrthographicProjection { scaling_mode, ..OrthographicProjection::default_2d() };
    commands.spawn((Camera2d, Projection::from(view)));
    commands.spawn(Sprite::from_image(assets.load("scene.png")));

    commands.insert_resource(ThemeFile(assets.load(THEMES[0])));
    commands.spawn(NavigationRoot::from(assets.load("looks.nav.ron")));
}

fn change_theme(
    keys: Res<ButtonInput<KeyCode>>,
    assets: Res<AssetServer>,
    mut file: ResMut<ThemeFile>,
    mut shown: Local<usize>,
) {
    if keys.just_pressed(KeyCode::F1) {
        *shown = (*shown + 1) % THEMES.len();
        file.0 = assets.load(THEMES[*shown]);
    }
}

fn change_display(
    keys: Res<ButtonInput<KeyCode>>,
    mut theme: ResMut<Theme>,
    mut display: ResMut<DisplaySettings>,
) {
    if keys.just_pressed(KeyCode::F2) {
        theme.text_scale = if theme.text_scale == 1.0 { 2.0 } else { 1.0 };
    }
    if keys.just_pressed(KeyCode::F3) {
        display.right_to_left = !display.right_to_left;
    }
    if keys.just_pressed(KeyCode::F4) {
        theme.copy_colors_from(&Theme::high_contrast());
    }
}
