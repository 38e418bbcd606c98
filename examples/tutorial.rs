//! The game that `docs/tutorial.md` builds. Its menus are in `assets/game.nav.ron`.

use bevy::prelude::*;
use bevy_screen_nav::ready_settings::ReadySettingsPlugin;
use bevy_screen_nav::{chrome::ShippedTheme, prelude::*};
use serde::{Deserialize, Serialize};

fn main() {
    App::new().add_plugins((DefaultPlugins, menus)).run();
}

pub fn menus(app: &mut App) {
    app.add_plugins(NavigationPlugins).add_systems(Startup, start);
    app.init_resource::<Prefs>().add_plugins(ReadySettingsPlugin::default());
    app.add_screen(game).add_systems(Update, spin);
    app.add_screen(levels);
}

fn start(mut commands: Commands, assets: Res<AssetServer>) {
    commands.spawn(Camera2d);
    commands.insert_resource(ThemeFile(assets.load(ShippedTheme::Clean)));
    commands.spawn(NavigationRoot::from(assets.load("game.nav.ron")));
}

#[derive(Resource, Reflect)]
#[reflect(Resource, Default)]
struct Prefs {
    speed: Speed,
    clockwise: bool,
}

#[derive(Reflect, Clone, Copy)]
enum Speed {
    Slow = 1,
    Fast = 3,
    VeryFast = 6,
}

impl Default for Prefs {
    fn default() -> Self {
        Self { speed: Speed::Slow, clockwise: true }
    }
}

#[derive(Component, Serialize, Deserialize)]
struct Game {
    level: u8,
}

fn game(screen: Build<Game>, mut commands: Commands) {
    for number in 1..=screen.level {
        let size = Vec2::splat(200.0 + 40.0 * f32::from(number));
        let square = Sprite::from_color(Color::srgba(0.3, 0.7, 1.0, 0.4), size);
        commands.spawn((square, TiedToScreen(screen.entity)));
    }
}

fn spin(mut squares: Query<&mut Transform, With<Sprite>>, prefs: Res<Prefs>, time: Res<Time>) {
    let turn = f32::from(prefs.speed as u8) * time.delta_secs();
    for mut square in &mut squares {
        square.rotate_z(if prefs.clockwise { -turn } else { turn });
    }
}

#[derive(Component, Serialize, Deserialize)]
struct Levels;

fn levels(screen: Build<Levels>, mut commands: Commands) {
    let grid = Node {
        display: Display::Grid,
        grid_template_columns: RepeatedGridTrack::px(3, 100.0),
        row_gap: px(16),
        column_gap: px(16),
        ..default()
    };
    commands.spawn((grid, Children::spawn(SpawnIter((1..=6).map(tile))), ChildOf(screen.entity)));
}

fn tile(level: u8) -> impl Bundle {
    (
        ActionButton(Action::replace(Game { level })),
        Node {
            height: px(100),
            align_items: AlignItems::Center,
            justify_content: JustifyContent::Center,
            ..default()
        },
        BackgroundColor(Color::hsl(180.0 + 30.0 * f32::from(level), 0.5, 0.25)),
        children![(Text::new(level.to_string()), ThemedText::Title)],
    )
}

#[test]
fn no_player_can_get_stuck() {
    use bevy_screen_nav::testing::{Audit, Driver};

    let headless_game = || {
        let mut app = Driver::headless_app();
        app.add_plugins(menus);
        app
    };
    let report = Audit::new(headless_game).handheld().phone().run();
    assert!(report.is_clean() && report.is_complete(), "{report}");
}
