//! Adds a pause menu to a game that is already built on `States`.

use bevy::{
    prelude::*,
    ui_widgets::{Activate, observe},
};
use bevy_screen_nav::prelude::*;
use serde::{Deserialize, Serialize};

fn main() {
    App::new().add_plugins((DefaultPlugins, plugin)).run();
}

pub fn plugin(app: &mut App) {
    app.add_plugins((game, NavigationPlugins))
        .add_screen(pause)
        .add_systems(OnEnter(Phase::Playing), add_menus);
}

#[derive(Component, Serialize, Deserialize)]
struct Pause;

/// The menus last as long as the state does. Time runs again when they go.
fn add_menus(mut commands: Commands) {
    let playing = ScreenOptions::new().input(InputMode::Gameplay).on_menu(Action::push(Pause));
    let paused = ScreenOptions::new()
        .presentation(Presentation::Modal)
        .title("Paused")
        .pause_time(true)
        .on_menu(Action::back());
    let layout = Layout::stack()
        .with(ScreenEntry::named("Playing").options(playing))
        .with(ScreenEntry::of::<Pause>().options(paused));
    commands.spawn((NavigationRoot::from(layout), DespawnOnExit(Phase::Playing)));
}

fn pause(screen: Build<Pause>, mut commands: Commands) {
    let quit =
        observe(|_: On<Activate>, mut phase: ResMut<NextState<Phase>>| phase.set(Phase::Title));
    commands.entity(screen.entity).insert(children![
        menu_button("Resume", Action::back()),
        menu_button("Quit to title", quit)
    ]);
}

// The game from here on knows nothing of the menus.

#[derive(States, Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Phase {
    Title,
    Playing,
}

fn game(app: &mut App) {
    app.insert_state(Phase::Title)
        .add_systems(Startup, |mut commands: Commands| _ = commands.spawn(Camera2d))
        .add_systems(OnEnter(Phase::Title), |mut commands: Commands| {
            commands.spawn((
                Text2d::new("Press Enter or Start to play, then Escape or Start to pause"),
                DespawnOnExit(Phase::Title),
            ));
        })
        .add_systems(OnEnter(Phase::Playing), |mut commands: Commands| {
            commands.spawn((
                Sprite::from_color(Color::WHITE, Vec2::splat(400.0)),
                DespawnOnExit(Phase::Playing),
            ));
        })
        .add_systems(Update, (start.run_if(in_state(Phase::Title)), spin));
}

fn start(
    keys: Res<ButtonInput<KeyCode>>,
    gamepads: Query<&Gamepad>,
    mut phase: ResMut<NextState<Phase>>,
) {
    if keys.just_pressed(KeyCode::Enter)
        || gamepads.iter().any(|pad| pad.just_pressed(GamepadButton::Start))
    {
        phase.set(Phase::Playing);
    }
}

fn spin(mut sprites: Query<&mut Transform, With<Sprite>>, time: Res<Time>) {
    sprites.iter_mut().for_each(|mut sprite| sprite.rotate_z(time.delta_secs()));
}
