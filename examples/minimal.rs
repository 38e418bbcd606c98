use bevy::prelude::*;
use bevy_screen_nav::prelude::*;
use serde::{Deserialize, Serialize};

#[derive(Component, Serialize, Deserialize)]
struct Title;

#[derive(Component, Serialize, Deserialize)]
struct Weapon {
    id: u32,
}

fn main() {
    App::new()
        .add_plugins((DefaultPlugins, NavigationPlugins))
        .add_screen(title)
        .add_screen(weapon)
        .add_systems(Startup, |mut commands: Commands| {
            let layout = Layout::stack().screen::<Title>().screen::<Weapon>();
            commands.spawn(Camera2d);
            commands.spawn(NavigationRoot::from(layout));
        })
        .run();
}

fn title(screen: Build<Title>, mut commands: Commands) {
    let open = menu_button("Iron sword", Action::push(Weapon { id: 7 }));
    commands.entity(screen.entity).with_child(open);
}

fn weapon(screen: Build<Weapon>, mut commands: Commands) {
    commands.entity(screen.entity).insert(children![
        Text::new(format!("Weapon number {}", screen.id)),
        menu_button("Put it back", Action::back()),
    ]);
}
