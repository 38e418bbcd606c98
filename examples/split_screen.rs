//! Two players, each with a root, a camera and a gamepad. The keyboard drives player one too.

use bevy::{camera::Viewport, prelude::*};
use bevy_screen_nav::prelude::*;
use serde::{Deserialize, Serialize};

#[derive(Component, Serialize, Deserialize)]
struct Lobby;

#[derive(Component, Serialize, Deserialize)]
struct Ready {
    ship: String,
}

/// On a root and on its camera: 0 or 1.
#[derive(Component, Clone, Copy)]
struct Player(u32);

fn main() -> AppExit {
    App::new().add_plugins((DefaultPlugins, plugin)).run()
}

pub fn plugin(app: &mut App) {
    app.add_plugins(NavigationPlugins)
        .add_screen(lobby)
        .add_screen(ready)
        .add_systems(Startup, start)
        .add_systems(Update, (hand_out_gamepads, split_window))
        .add_observer(|lost: On<GamepadLost>, mut commands: Commands| {
            commands.entity(lost.entity).remove::<OwnsGamepad>();
        });
}

fn start(mut commands: Commands) {
    for player in [Player(0), Player(1)] {
        let camera = commands
            .spawn((player, Camera2d, Camera { order: player.0 as isize, ..default() }))
            .id();
        let title = ScreenOptions::new().title(format!("Player {}", player.0 + 1));
        let layout = Layout::stack().options(title).screen::<Lobby>().screen::<Ready>();
        commands.spawn((player, NavigationRoot::from(layout), UiTargetCamera(camera)));
    }
}

fn hand_out_gamepads(
    gamepads: Query<Entity, With<Gamepad>>,
    owners: Query<&OwnsGamepad>,
    waiting: Query<(Entity, &Player), (With<NavigationRoot>, Without<OwnsGamepad>)>,
    mut commands: Commands,
) {
    let free = gamepads.iter().filter(|&gamepad| owners.iter().all(|owned| owned.0 != gamepad));
    for ((root, _), gamepad) in
        waiting.iter().sort_by_key::<&Player, _>(|player| player.0).zip(free)
    {
        commands.entity(root).insert(OwnsGamepad(gamepad));
    }
}

fn split_window(window: Single<&Window>, mut cameras: Query<(&Player, &mut Camera)>) {
    const GAP: u32 = 4;
    let half =
        UVec2::new(window.physical_width().saturating_sub(GAP) / 2, window.physical_height())
            .max(UVec2::ONE);
    for (Player(index), mut camera) in &mut cameras {
        camera.viewport = Some(Viewport {
            physical_position: UVec2::X * (half.x + GAP) * index,
            physical_size: half,
            ..default()
        });
    }
}

fn lobby(screen: Build<Lobby>, mut commands: Commands) {
    for ship in ["Dart", "Hauler", "Comet"] {
        commands
            .entity(screen.entity)
            .with_child(menu_button(ship, Action::push(Ready { ship: ship.into() })));
    }
}

fn ready(screen: Build<Ready>, mut commands: Commands) {
    commands.entity(screen.entity).insert(children![
        (Text::new(format!("Ready in the {}", screen.ship)), ThemedText::Heading),
        menu_button("Change ship", Action::back()),
    ]);
}
