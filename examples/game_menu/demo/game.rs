//! The game: catch falling embers, and jump over the crawlers.
//!
//! None of it checks for a pause. The `Pause` screen stops virtual time, and everything here moves by that.

use bevy::prelude::*;
use bevy_screen_nav::{input::MenuInputSettings, prelude::*};
use leafwing_input_manager::prelude::*;
use serde::{Deserialize, Serialize};

use super::{
    art::{Art, GOLD, GROUND, sprite},
    nights::Nights,
    preferences::{Pace, Preferences},
    screens::GameOver,
};

const EDGE: f32 = 450.0;
const STANDING: f32 = GROUND + 30.0;
const LIVES: u32 = 3;

#[derive(Component, Reflect, Serialize, Deserialize)]
#[reflect(Component)]
pub struct Game;

#[derive(Actionlike, Reflect, Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum HeroAction {
    Left,
    Right,
    Jump,
}

fn default_bindings() -> InputMap<HeroAction> {
    use HeroAction::*;
    InputMap::new([
        (Left, KeyCode::ArrowLeft),
        (Right, KeyCode::ArrowRight),
        (Jump, KeyCode::Space),
    ])
    .with_multiple([
        (Left, GamepadButton::DPadLeft),
        (Right, GamepadButton::DPadRight),
        (Jump, GamepadButton::South),
    ])
    .with(Left, GamepadControlDirection::LEFT_LEFT.threshold(0.3))
    .with(Right, GamepadControlDirection::LEFT_RIGHT.threshold(0.3))
}

/// On the `Game` screen, so that it lasts exactly as long. The HUD reads it as `Game/Run`.
#[derive(Component, Reflect)]
#[reflect(Component)]
pub struct Run {
    pub score: u32,
    pub lives: u32,
    pub elapsed: f32,
    next_ember: f32,
    next_crawler: f32,
    hurt_at: f32,
    #[reflect(ignore)]
    random: fastrand::Rng,
}

#[derive(Component, Default)]
pub struct Hero {
    rise: f32,
}

#[derive(Component)]
struct Drifter {
    velocity: Vec2,
    is_harmful: bool,
}

#[derive(Event, Clone, Copy)]
pub enum Happening {
    Jumped,
    Caught,
    Hurt,
}

pub fn plugin(app: &mut App) {
    app.add_plugins(InputManagerPlugin::<HeroAction>::default())
        .silence_in_menus::<HeroAction>()
        .add_bindings(default_bindings())
        .add_screen(game)
        .add_systems(Startup, pause_when_called_away)
        .add_systems(
            Update,
            (move_hero, spawn_drifters, move_drifters).chain().run_if(screen_focused::<Game>),
        )
        .add_systems(Update, shake.after(move_drifters));
}

fn game(screen: Build<Game>, art: Res<Art>, mut commands: Commands) {
    let random = fastrand::Rng::with_seed(screen.entity.to_bits());
    let run = Run {
        score: 0,
        lives: LIVES,
        elapsed: 0.0,
        next_ember: 0.0,
        next_crawler: 4.0,
        hurt_at: f32::MIN,
        random,
    };
    commands.entity(screen.entity).insert(run);
    commands.spawn((
        Hero::default(),
        TiedToScreen(screen.entity),
        default_bindings(),
        sprite(&art.hero, Color::WHITE, 50.0, 60.0),
        Transform::from_xyz(0.0, STANDING, 1.0),
        children![(
            sprite(&art.glow, GOLD.with_alpha(0.5), 220.0, 220.0),
            Transform::from_xyz(17.0, -10.0, -0.5)
        )],
    ));
}

fn pause_when_called_away(mut settings: ResMut<MenuInputSettings>) {
    (settings.menu_on_gamepad_loss, settings.menu_on_suspend) = (true, true);
}

/// A finger walks the hero towards it, and a touch in the upper half jumps.
fn touch_controls(touches: &Touches, window: &Window, hero: f32) -> (f32, bool) {
    let towards = |touch: Vec2| ((touch.x / window.width() * 2.0 - 1.0) * EDGE - hero) / 40.0;
    let jumps = touches.iter_just_pressed().any(|touch| touch.position().y < window.height() / 2.0);
    (touches.first_pressed_position().map_or(0.0, towards), jumps)
}

fn move_hero(
    mut heroes: Query<(&mut Hero, &mut Transform, &ActionState<HeroAction>)>,
    touches: Res<Touches>,
    window: Single<&Window>,
    time: Res<Time>,
    mut commands: Commands,
) {
    for (mut hero, mut transform, actions) in &mut heroes {
        let (touch_walk, touch_jump) = touch_controls(&touches, &window, transform.translation.x);
        let buttons = f32::from(actions.pressed(&HeroAction::Right))
            - f32::from(actions.pressed(&HeroAction::Left));
        let walk = (buttons + touch_walk).clamp(-1.0, 1.0);
        if walk != 0.0 {
            transform.scale.x = walk.signum();
        }
        let place = &mut transform.translation;
        if place.y <= STANDING && (actions.just_pressed(&HeroAction::Jump) || touch_jump) {
            hero.rise = 720.0;
            commands.trigger(Happening::Jumped);
        }
        place.x = (place.x + walk * 380.0 * time.delta_secs()).clamp(-EDGE, EDGE);
        place.y = (place.y + hero.rise * time.delta_secs()).max(STANDING);
        hero.rise = if place.y > STANDING { hero.rise - 1900.0 * time.delta_secs() } else { 0.0 };
    }
}

fn spawn_drifters(
    run: Single<(Entity, &mut Run), With<FocusedScreen>>,
    art: Res<Art>,
    preferences: Res<Preferences>,
    nights: Res<Nights>,
    time: Res<Time>,
    mut commands: Commands,
) {
    let (screen, mut run) = run.into_inner();
    run.elapsed += time.delta_secs();
    let start = match preferences.pace {
        Pace::Gentle => 0.7,
        Pace::Steady => 1.0,
        Pace::Frantic => 1.5,
    };
    let pace = start + nights.chosen as f32 * 0.15 + run.elapsed / 60.0;
    if run.elapsed >= run.next_ember {
        run.next_ember = run.elapsed + 0.9;
        let velocity = Vec2::new(run.random.f32() * 40.0 - 20.0, -130.0 * pace);
        commands.spawn((
            (Drifter { velocity, is_harmful: false }, TiedToScreen(screen)),
            sprite(&art.gem, GOLD, 24.0, 24.0),
            Transform::from_xyz((run.random.f32() * 1.8 - 0.9) * EDGE, 340.0, 0.0),
            children![(sprite(&art.glow, GOLD, 90.0, 90.0), Transform::from_xyz(0.0, 0.0, -0.5))],
        ));
    }
    if run.elapsed >= run.next_crawler {
        run.next_crawler = run.elapsed + (2.5 + run.random.f32() * 2.0) / pace;
        let side = if run.random.bool() { 1.0 } else { -1.0 };
        commands.spawn((
            (
                Drifter { velocity: Vec2::X * -side * 170.0 * pace, is_harmful: true },
                TiedToScreen(screen),
            ),
            sprite(&art.crawler, Color::WHITE, 50.0, 30.0),
            Transform::from_xyz(side * 620.0, GROUND + 15.0, 0.0),
        ));
    }
}

fn move_drifters(
    mut drifters: Query<(Entity, &Drifter, &mut Transform), Without<Hero>>,
    heroes: Query<&Transform, With<Hero>>,
    mut run: Single<&mut Run, With<FocusedScreen>>,
    mut nights: ResMut<Nights>,
    time: Res<Time>,
    mut commands: Commands,
) {
    for (entity, drifter, mut transform) in &mut drifters {
        transform.translation += (drifter.velocity * time.delta_secs()).extend(0.0);
        let place = transform.translation.xy();
        let is_touching = heroes.iter().any(|hero| hero.translation.xy().distance(place) < 42.0);
        if is_touching && drifter.is_harmful && run.lives > 0 {
            (run.lives, run.hurt_at) = (run.lives - 1, run.elapsed);
            commands.trigger(Happening::Hurt);
        } else if is_touching {
            run.score += 1;
            commands.trigger(Happening::Caught);
        }
        if is_touching || place.y < GROUND || place.x.abs() > 640.0 {
            commands.entity(entity).despawn();
        }
    }
    if run.lives == 0 {
        nights.finish(run.score);
        commands.navigation().push(GameOver { score: run.score });
    }
}

fn shake(
    runs: Query<&Run, With<FocusedScreen>>,
    preferences: Res<Preferences>,
    mut camera: Single<&mut Transform, With<Camera>>,
) {
    let since_hurt = runs
        .iter()
        .next()
        .filter(|_| preferences.screen_shake)
        .map(|run| run.elapsed - run.hurt_at);
    camera.translation.x = since_hurt
        .filter(|&since| since < 0.35)
        .map_or(0.0, |since| (since * 70.0).sin() * (0.35 - since) * 40.0);
}
