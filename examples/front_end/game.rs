//! The stand-in game: its settings, its actions, and a stone that rolls and jumps.

use bevy::prelude::*;
use bevy_screen_nav::{prelude::*, sound::SoundChannel};
use bevy_settings::{ReflectSettingsGroup, SettingsGroup};
use leafwing_input_manager::prelude::*;
use serde::{Deserialize, Serialize};

#[derive(Resource, SettingsGroup, Reflect)]
#[reflect(Resource, SettingsGroup, Default)]
pub struct Prefs {
    name: String,
    difficulty: Difficulty,
}

/// Each is a speed, in pixels a second.
#[derive(Reflect, Clone, Copy)]
enum Difficulty {
    Easy = 200,
    Normal = 300,
    Hard = 500,
}

impl Default for Prefs {
    fn default() -> Self {
        Self { name: "Pebble".into(), difficulty: Difficulty::Normal }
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
        .add_systems(Update, roll);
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

fn roll(
    mut stones: Query<(&mut Transform, &mut Stone, &ActionState<Hero>)>,
    prefs: Res<Prefs>,
    time: Res<Time>,
    assets: Res<AssetServer>,
    mut commands: Commands,
) {
    for (mut place, mut stone, actions) in &mut stones {
        let way = f32::from(actions.pressed(&Hero::RollRight))
            - f32::from(actions.pressed(&Hero::RollLeft));
        let is_jumping = actions.just_pressed(&Hero::Jump) && place.translation.y == GROUND;
        if is_jumping {
            let sound = AudioPlayer::new(assets.load("jump.ogg"));
            commands.spawn((sound, PlaybackSettings::DESPAWN, SoundChannel::Effects));
        }
        stone.0 = if is_jumping { 700.0 } else { stone.0 - 1800.0 * time.delta_secs() };
        place.translation +=
            Vec3::new(way * f32::from(prefs.difficulty as u16), stone.0, 0.0) * time.delta_secs();
        place.translation.y = place.translation.y.max(GROUND);
        place.rotate_z(-way * 8.0 * time.delta_secs());
    }
}
