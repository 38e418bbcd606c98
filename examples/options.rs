//! Settings that take effect, and menus that sound, from `assets/options/options.nav.ron`.
//! `--frame-rate` logs the frame rate each second.

use bevy::{
    diagnostic::{FrameTimeDiagnosticsPlugin, LogDiagnosticsPlugin},
    prelude::*,
};
use bevy_screen_nav::{
    chrome::ShippedTheme,
    persist::SaveSettingsPlugin,
    prelude::*,
    ready_settings::{Language, ReadySettingsPlugin},
    sound::SoundChannel,
};
use bevy_settings::{ReflectSettingsGroup, SettingsGroup};
use leafwing_input_manager::prelude::*;
use serde::{Deserialize, Serialize};

fn main() {
    let mut app = App::new();
    app.add_plugins((
        DefaultPlugins.set(assets()),
        plugin,
        SaveSettingsPlugin::new("bevy_screen_nav_options"),
    ));
    if std::env::args().any(|word| word == "--frame-rate") {
        app.add_plugins((FrameTimeDiagnosticsPlugin::default(), LogDiagnosticsPlugin::default()));
    }
    app.run();
}

pub fn assets() -> AssetPlugin {
    AssetPlugin { file_path: "assets/options".into(), ..default() }
}

pub fn plugin(app: &mut App) {
    let settings = ReadySettingsPlugin::default()
        .language(Language::new("en", "English"))
        .language(Language::new("nl", "Nederlands").file("nl.lang.ron"));
    app.add_plugins((NavigationPlugins, settings, InputManagerPlugin::<Hero>::default()))
        .init_resource::<Prefs>()
        .add_bindings(Hero::default_map())
        .silence_in_menus::<Hero>()
        .add_screen(level)
        .add_systems(Startup, start)
        .add_systems(Update, (run_and_jump, show_shadow_and_glow).chain());
}

fn start(mut commands: Commands, assets: Res<AssetServer>) {
    commands.spawn(Camera2d);
    commands.insert_resource(ThemeFile(assets.load(ShippedTheme::Clean)));
    commands.spawn(NavigationRoot::from(assets.load("options.nav.ron")));
}

/// The game's own settings.
#[derive(Resource, SettingsGroup, Reflect, Default)]
#[reflect(Resource, SettingsGroup, Default)]
struct Prefs {
    shadows: Quality,
    bloom: bool,
}

#[derive(Reflect, Clone, Copy, Default)]
enum Quality {
    #[default]
    Off,
    Hard,
    Soft,
}

#[derive(Actionlike, Reflect, Clone, Copy, Debug, PartialEq, Eq, Hash)]
enum Hero {
    RunLeft,
    RunRight,
    Jump,
}

impl Hero {
    fn default_map() -> InputMap<Self> {
        use {GamepadButton as Pad, Hero::*, KeyCode as Key};
        InputMap::new([(RunLeft, Key::KeyA), (RunRight, Key::KeyD), (Jump, Key::Space)])
            .with_multiple([(RunLeft, Key::ArrowLeft), (RunRight, Key::ArrowRight)])
            .with_multiple([
                (RunLeft, Pad::DPadLeft),
                (RunRight, Pad::DPadRight),
                (Jump, Pad::South),
            ])
    }
}

#[derive(Component, Serialize, Deserialize)]
struct Game;

/// The hero's place, and how fast it is rising.
#[derive(Component, Default)]
struct Runner {
    place: Vec2,
    rise: f32,
}

fn level(screen: Build<Game>, mut commands: Commands) {
    let body = Node {
        width: px(48),
        height: px(48),
        border_radius: BorderRadius::all(px(12)),
        ..default()
    };
    let look = (body, BackgroundColor(Color::srgb_u8(98, 214, 197)), BoxShadow::default());
    commands.spawn((Runner::default(), Hero::default_map(), look, ChildOf(screen.entity)));
}

fn run_and_jump(
    mut runners: Query<(&mut Runner, &mut UiTransform, &ActionState<Hero>)>,
    time: Res<Time>,
    assets: Res<AssetServer>,
    mut commands: Commands,
) {
    for (mut runner, mut transform, actions) in &mut runners {
        runner.rise -= 1800.0 * time.delta_secs();
        if actions.just_pressed(&Hero::Jump) && runner.place.y == 0.0 {
            runner.rise = 700.0;
            // The marker is all that the effects' volume needs.
            let sound = AudioPlayer::new(assets.load("jump.ogg"));
            commands.spawn((sound, PlaybackSettings::DESPAWN, SoundChannel::Effects));
        }
        let way = f32::from(actions.pressed(&Hero::RunRight))
            - f32::from(actions.pressed(&Hero::RunLeft));
        let moved = runner.place + Vec2::new(way * 300.0, runner.rise) * time.delta_secs();
        runner.place = moved.clamp(Vec2::new(-400.0, 0.0), Vec2::splat(400.0));
        transform.translation = Val2::px(runner.place.x, -runner.place.y);
    }
}

fn show_shadow_and_glow(mut runners: Query<(&Runner, &mut BoxShadow)>, prefs: Res<Prefs>) {
    for (runner, mut shadows) in &mut runners {
        let blur = match prefs.shadows {
            Quality::Off => None,
            Quality::Hard => Some(1),
            Quality::Soft => Some(10),
        };
        let shadow = blur.map(|blur| ShadowStyle {
            color: Color::BLACK,
            x_offset: px(12),
            y_offset: px(12.0 + runner.place.y),
            blur_radius: px(blur),
            ..default()
        });
        let glow = prefs.bloom.then(|| ShadowStyle {
            color: Color::srgb_u8(98, 214, 197),
            x_offset: px(0),
            y_offset: px(0),
            blur_radius: px(20),
            ..default()
        });
        shadows.0 = shadow.into_iter().chain(glow).collect();
    }
}
