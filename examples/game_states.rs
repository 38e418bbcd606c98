//! Menus that follow the game's own `States`, with one Settings for both the title and the pause menu.

use std::time::Duration;

use bevy::{
    prelude::*,
    ui_widgets::{Activate, observe},
};
use bevy_screen_nav::prelude::*;
use serde::{Deserialize, Serialize};

fn main() {
    App::new().add_plugins((DefaultPlugins, plugin)).run();
}

#[derive(States, Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub enum Phase {
    #[default]
    Splash,
    Title,
    Loading,
    Playing,
}

/// Each state has a flag, and each flag its screens. Settings has none, so it outlives a change of state,
/// and back then leads to the new state's first screen.
const MENUS: &str = r#"Stack(screens: [
    Screen(name: "Logo", when: "splash", options: (header: false, transition: Fade)),
    Screen(name: "Title", when: "title", options: (header: false, transition: Fade)),
    Screen(name: "Loading", when: "loading", options: (header: false, transition: Fade)),
    Group(when: "playing", screens: [
        Screen(name: "Game", options: (input: Gameplay, transition: Fade, on_menu: Push("Pause"))),
        Screen(name: "Pause", options: (presentation: Modal, title: "Paused", pause_time: true, on_menu: Back)),
    ]),
    Screen(name: "Settings"),
])"#;

pub fn plugin(app: &mut App) {
    app.add_plugins(NavigationPlugins)
        .init_state::<Phase>()
        .add_state_flag("splash", Phase::Splash)
        .add_state_flag("title", Phase::Title)
        .add_state_flag("loading", Phase::Loading)
        .add_state_flag("playing", Phase::Playing)
        .add_screen(logo)
        .add_screen(title)
        .add_screen(loading)
        .add_screen(pause)
        .add_screen(settings)
        .add_systems(Startup, start)
        .add_systems(OnEnter(Phase::Playing), spawn_level)
        .add_systems(Update, (move_on, spin));
}

fn start(mut commands: Commands) -> Result {
    commands.spawn(Camera2d);
    commands.spawn(NavigationRoot::from(Layout::from_ron("menus", MENUS)?));
    Ok(())
}

/// A button that changes the game's state. The menus follow by themselves.
fn enter(label: &str, phase: Phase) -> impl Bundle + use<> {
    menu_button(
        label.to_owned(),
        observe(move |_: On<Activate>, mut next: ResMut<NextState<Phase>>| next.set(phase)),
    )
}

#[derive(Component, Serialize, Deserialize)]
struct Logo;

fn logo(screen: Build<Logo>, mut commands: Commands) {
    commands
        .entity(screen.entity)
        .with_child((Text::new("A small studio presents"), ThemedText::Heading));
}

#[derive(Component, Serialize, Deserialize)]
struct Title;

fn title(screen: Build<Title>, mut commands: Commands) {
    commands.entity(screen.entity).insert(children![
        (Text::new("Spinning Square"), ThemedText::Heading),
        enter("Play", Phase::Loading),
        menu_button("Settings", Action::push(Settings)),
    ]);
}

#[derive(Component, Serialize, Deserialize)]
struct Loading;

fn loading(screen: Build<Loading>, mut commands: Commands) {
    commands.entity(screen.entity).with_child((Text::new("Loading..."), ThemedText::Muted));
}

#[derive(Component, Serialize, Deserialize)]
struct Pause;

fn pause(screen: Build<Pause>, mut commands: Commands) {
    commands.entity(screen.entity).insert(children![
        menu_button("Resume", Action::back()),
        menu_button("Settings", Action::push(Settings)),
        enter("Quit to title", Phase::Title),
    ]);
}

#[derive(Component, Serialize, Deserialize)]
struct Settings;

fn settings(screen: Build<Settings>, mut commands: Commands) {
    let switch = |_: On<Activate>, mut theme: ResMut<Theme>| {
        *theme = if *theme == Theme::dark() { Theme::light() } else { Theme::dark() };
    };
    commands.entity(screen.entity).insert(children![
        menu_button("Switch theme", observe(switch)),
        menu_button("Done", Action::back())
    ]);
}

// The game from here on knows nothing of the menus.

/// Stands for a logo's animation, and for a level's assets.
fn move_on(
    phase: Res<State<Phase>>,
    mut next: ResMut<NextState<Phase>>,
    time: Res<Time<Real>>,
    mut since: Local<Duration>,
) {
    if phase.is_changed() {
        *since = time.elapsed();
    }
    match phase.get() {
        _ if time.elapsed() - *since < Duration::from_secs(1) => {}
        Phase::Splash => next.set(Phase::Title),
        Phase::Loading => next.set(Phase::Playing),
        Phase::Title | Phase::Playing => {}
    }
}

fn spawn_level(mut commands: Commands) {
    commands.spawn((
        Sprite::from_color(Color::WHITE, Vec2::splat(400.0)),
        DespawnOnExit(Phase::Playing),
    ));
}

fn spin(mut sprites: Query<&mut Transform, With<Sprite>>, time: Res<Time>) {
    sprites.iter_mut().for_each(|mut sprite| sprite.rotate_z(time.delta_secs()));
}
