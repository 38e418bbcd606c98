//! The stand-in game: its settings, its actions, and a stone that rolls and jumps.

use bevy::{
    prelude::*,
    window::{MonitorSelection, PrimaryWindow, WindowMode},
};
use bevy_screen_nav::prelude::*;
use bevy_settings::{ReflectSettingsGroup, SettingsGroup};
use leafwing_input_manager::prelude::*;
use serde::{Deserialize, Serialize};

#[derive(Resource, SettingsGroup, Reflect)]
#[reflect(Resource, SettingsGroup, Default)]
pub struct Prefs {
    name: String,
    difficulty: Difficulty,
    audio: Audio,
    fullscreen: bool,
    frame_limit: u32,
}

#[derive(Reflect)]
enum Difficulty {
    Easy,
    Normal,
    Hard,
}

#[derive(Reflect)]
struct Audio {
    volume: u8,
    subtitles: bool,
}

impl Default for Prefs {
    fn default() -> Self {
        let (name, audio) = ("Pebble".into(), Audio { volume: 70, subtitles: true });
        Self { name, difficulty: Difficulty::Normal, audio, fullscreen: false, frame_limit: 60 }
    }
}

#[derive(Actionlike, Reflect, Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Hero {
    RollLeft,
    RollRight,
    Jump,
}

impl Hero {
    pub fn default_map() -> InputMap<Self> {
        use {GamepadButton as Pad, Hero::*};
        InputMap::new([
            (RollLeft, KeyCode::KeyA),
            (RollRight, KeyCode::KeyD),
            (Jump, KeyCode::Space),
        ])
        .with_multiple([
            (RollLeft, Pad::DPadLeft),
            (RollRight, Pad::DPadRight),
            (Jump, Pad::South),
        ])
    }
}

#[derive(Component, Serialize, Deserialize)]
struct Game;

/// How fast it is rising.
#[derive(Component)]
struct Stone(f32);

const GROUND: f32 = -150.0;

pub fn plugin(app: &mut App) {
    app.add_plugins(InputManagerPlugin::<Hero>::default())
        .silence_in_menus::<Hero>()
        .add_screen(level)
        .add_systems(Update, (roll, follow_fullscreen.run_if(resource_changed::<Prefs>)));
}

/// The layout's `assets` have loaded by the time that this runs.
fn level(screen: Build<Game>, assets: Res<AssetServer>, mut commands: Commands) {
    let scenery = Sprite {
        custom_size: Some(Vec2::new(2560.0, 1440.0)),
        ..Sprite::from_image(assets.load("levels/first.png"))
    };
    commands.spawn((scenery, TiedToScreen(screen.entity)));
    commands.spawn((
        (Stone(0.0), Hero::default_map(), TiedToScreen(screen.entity)),
        (
            Sprite::from_color(Color::srgb_u8(150, 156, 150), Vec2::splat(48.0)),
            Transform::from_xyz(0.0, GROUND, 1.0),
        ),
    ));
    let corner = Node {
        position_type: PositionType::Absolute,
        left: px(20),
        top: px(20),
        column_gap: px(8),
        align_items: AlignItems::Center,
        ..default()
    };
    let hint =
        children![ActionGlyph::new(Hero::Jump), (Translated::text("Jump"), ThemedText::Body)];
    commands.entity(screen.entity).with_child((corner, hint));
}

fn roll(mut stones: Query<(&mut Transform, &mut Stone, &ActionState<Hero>)>, time: Res<Time>) {
    for (mut place, mut stone, actions) in &mut stones {
        let way = f32::from(actions.pressed(&Hero::RollRight))
            - f32::from(actions.pressed(&Hero::RollLeft));
        let is_jumping = actions.just_pressed(&Hero::Jump) && place.translation.y == GROUND;
        stone.0 = if is_jumping { 700.0 } else { stone.0 - 1800.0 * time.delta_secs() };
        place.translation += Vec3::new(way * 300.0, stone.0, 0.0) * time.delta_secs();
        place.translation.y = place.translation.y.max(GROUND);
        place.rotate_z(-way * 8.0 * time.delta_secs());
    }
}

fn follow_fullscreen(prefs: Res<Prefs>, mut window: Single<&mut Window, With<PrimaryWindow>>) {
    window.mode = match prefs.fullscreen {
        true => WindowMode::BorderlessFullscreen(MonitorSelection::Current),
        false => WindowMode::Windowed,
    };
}
