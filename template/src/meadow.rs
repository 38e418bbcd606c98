//! The play itself: a lantern catches fireflies, and dodges bats. Replace this with your game.

use std::f32::consts::TAU;

use bevy::{camera::ScalingMode, prelude::*, sprite::SpriteScalingMode, window::PrimaryWindow};
use bevy_screen_nav::{prelude::*, sound::SoundChannel};
use leafwing_input_manager::prelude::*;

use super::{
    controls::{self, Control},
    round::{Game, Round},
    settings::Prefs,
};

/// The length of the window's shorter side, in the meadow's units.
const SIDE: f32 = 720.0;
const FIREFLIES: usize = 6;
const LANTERN_SPEED: f32 = 300.0;
/// How near the lantern must be to something to touch it.
const REACH: f32 = 44.0;
const DASH_SECONDS: f32 = 0.25;
const SECONDS_BETWEEN_DASHES: f32 = 1.0;
/// How long the bats do no harm, at the start and after a hit.
const SAFE_SECONDS: f32 = 2.0;

pub fn plugin(app: &mut App) {
    let play = (measure, steer, fly, catch_fireflies, meet_bats).chain();
    app.init_resource::<Meadow>().add_systems(Update, play.run_if(screen_focused::<Game>));
}

pub fn projection() -> Projection {
    let scaling_mode = ScalingMode::AutoMin { min_width: SIDE, min_height: SIDE };
    Projection::from(OrthographicProjection {
        scaling_mode,
        ..OrthographicProjection::default_2d()
    })
}

#[derive(Resource)]
pub struct Meadow {
    /// The top right corner. The meadow's middle is at zero, and it fills the window.
    corner: Vec2,
    dice: fastrand::Rng,
}

impl Default for Meadow {
    fn default() -> Self {
        Self { corner: Vec2::splat(SIDE / 2.0), dice: fastrand::Rng::with_seed(1) }
    }
}

impl Meadow {
    fn any_direction(&mut self) -> Vec2 {
        Vec2::from_angle(self.dice.f32() * TAU)
    }

    fn any_place_near_the_edge(&mut self) -> Vec3 {
        (self.any_direction() * self.corner * 0.9).extend(1.0)
    }
}

#[derive(Component)]
pub struct Lantern {
    since_dash: f32,
    since_hit: f32,
}

#[derive(Component)]
pub struct Firefly;

#[derive(Component)]
struct Bat;

#[derive(Component)]
struct Backdrop;

#[derive(Component, Default)]
struct Velocity(Vec2);

/// Fills the meadow. `TiedToScreen` despawns it all when the player leaves the `Game` screen.
pub fn spawn(
    In(screen): In<Entity>,
    round: Res<Round>,
    mut meadow: ResMut<Meadow>,
    assets: Res<AssetServer>,
    mut commands: Commands,
) {
    let sprite = |name: &str| Sprite::from_image(assets.load(format!("pictures/{name}.png")));
    let image_mode = SpriteImageMode::Scale(SpriteScalingMode::FillCenter);
    commands.spawn((Backdrop, Sprite { image_mode, ..sprite("night") }, TiedToScreen(screen)));
    commands.spawn((
        Lantern { since_dash: SECONDS_BETWEEN_DASHES, since_hit: 0.0 },
        Control::defaults(),
        Velocity::default(),
        sprite("lantern"),
        Transform::from_xyz(0.0, 0.0, 2.0),
        TiedToScreen(screen),
    ));
    let mut creature = |name: &str, speed: f32| {
        let place = Transform::from_translation(meadow.any_place_near_the_edge());
        (sprite(name), place, Velocity(meadow.any_direction() * speed), TiedToScreen(screen))
    };
    for _ in 0..FIREFLIES {
        commands.spawn((Firefly, creature("firefly", 50.0)));
    }
    for _ in 0..round.level().bats {
        commands.spawn((Bat, creature("bat", round.level().bat_speed)));
    }
}

fn measure(
    window: Single<&Window, With<PrimaryWindow>>,
    mut backdrops: Query<&mut Sprite, With<Backdrop>>,
    mut meadow: ResMut<Meadow>,
) {
    // A minimised window has no size.
    let size = window.size().max(Vec2::ONE);
    meadow.corner = size / size.min_element() * SIDE / 2.0;
    for mut backdrop in &mut backdrops {
        backdrop.custom_size = Some(meadow.corner * 2.0);
    }
}

fn steer(
    lantern: Single<(&mut Lantern, &mut Velocity, &Transform, &ActionState<Control>)>,
    camera: Single<(&Camera, &GlobalTransform)>,
    touches: Res<Touches>,
    time: Res<Time>,
) {
    let (mut lantern, mut velocity, place, actions) = lantern.into_inner();
    lantern.since_dash += time.delta_secs();
    if actions.just_pressed(&Control::Dash) && lantern.since_dash >= SECONDS_BETWEEN_DASHES {
        lantern.since_dash = 0.0;
    }
    let (camera, eye) = *camera;
    let finger = touches.first_pressed_position();
    let heading = match finger.and_then(|own| camera.viewport_to_world_2d(eye, own).ok()) {
        Some(goal) => ((goal - place.translation.xy()) / REACH).clamp_length_max(1.0),
        None => controls::heading(actions),
    };
    let boost = if lantern.since_dash < DASH_SECONDS { 3.0 } else { 1.0 };
    velocity.0 = heading * LANTERN_SPEED * boost;
}

/// Moves everything, and turns it back at the meadow's edge.
fn fly(
    mut fliers: Query<(&mut Transform, &mut Velocity, Has<Bat>)>,
    meadow: Res<Meadow>,
    prefs: Res<Prefs>,
    time: Res<Time>,
) {
    for (mut place, mut velocity, is_bat) in &mut fliers {
        let pace = if is_bat { prefs.difficulty.pace() } else { 1.0 };
        let wanted = place.translation.xy() + velocity.0 * pace * time.delta_secs();
        let inside = wanted.clamp(REACH - meadow.corner, meadow.corner - REACH);
        velocity.0 = Vec2::select(wanted.cmpeq(inside), velocity.0, -velocity.0);
        place.translation = inside.extend(place.translation.z);
    }
}

fn catch_fireflies(
    lantern: Single<&Transform, With<Lantern>>,
    mut fireflies: Query<&mut Transform, (With<Firefly>, Without<Lantern>)>,
    mut round: ResMut<Round>,
    mut meadow: ResMut<Meadow>,
    assets: Res<AssetServer>,
    mut commands: Commands,
) {
    for mut firefly in fireflies.iter_mut().filter(|own| touch(own, &lantern)) {
        round.catch_one();
        firefly.translation = meadow.any_place_near_the_edge();
        commands.spawn(sound(&assets, "sounds/catch.ogg"));
    }
}

fn meet_bats(
    lantern: Single<(&mut Lantern, &mut Sprite, &Transform)>,
    bats: Query<&Transform, With<Bat>>,
    mut round: ResMut<Round>,
    time: Res<Time>,
    assets: Res<AssetServer>,
    mut commands: Commands,
) {
    let (mut lantern, mut sprite, place) = lantern.into_inner();
    lantern.since_hit += time.delta_secs();
    let is_safe = lantern.since_hit < SAFE_SECONDS;
    sprite.color.set_alpha(if is_safe { 0.5 } else { 1.0 });
    if !is_safe && bats.iter().any(|bat| touch(bat, place)) {
        lantern.since_hit = 0.0;
        round.lives = round.lives.saturating_sub(1);
        commands.spawn(sound(&assets, "sounds/hurt.ogg"));
    }
}

fn touch(one: &Transform, other: &Transform) -> bool {
    one.translation.xy().distance(other.translation.xy()) < REACH
}

/// `SoundChannel` makes the sound follow the player's volume for effects.
fn sound(assets: &AssetServer, path: &'static str) -> impl Bundle {
    (AudioPlayer::new(assets.load(path)), PlaybackSettings::DESPAWN, SoundChannel::Effects)
}
