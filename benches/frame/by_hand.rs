//! The baseline: `States` with `DespawnOnExit`, and Bevy's own directional navigation.

use bevy::{
    input_focus::{FocusCause, InputFocus, directional_navigation::DirectionalNavigationPlugin},
    math::CompassOctant,
    prelude::*,
    ui::auto_directional_navigation::{AutoDirectionalNavigation, AutoDirectionalNavigator},
};

use crate::game::{Game, fill, hud};

#[derive(States, Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Menu {
    First,
    Second,
}

pub fn gameplay() -> Game {
    Game::new(|app| _ = app.world_mut().spawn((Node::default(), hud())))
}

/// Each state shows this many screens, one over the other.
pub fn menus(buttons: usize, layers: usize) -> Game {
    let build =
        move |state: Res<State<Menu>>, mut focus: ResMut<InputFocus>, mut commands: Commands| {
            for _ in 0..layers {
                let first = fill(
                    commands.spawn(DespawnOnExit(**state)),
                    buttons,
                    AutoDirectionalNavigation::default(),
                );
                focus.set(first, FocusCause::Navigated);
            }
        };
    Game::new(|app| {
        app.add_plugins(DirectionalNavigationPlugin)
            .insert_state(Menu::First)
            .add_systems(OnEnter(Menu::First), build)
            .add_systems(OnEnter(Menu::Second), build)
            .add_systems(Update, (step, ring.run_if(resource_changed::<InputFocus>)).chain());
    })
}

pub fn show(game: &mut Game, menu: Menu) {
    game.insert_resource(NextState::Pending(menu));
}

fn step(gamepads: Query<&Gamepad>, mut navigator: AutoDirectionalNavigator) {
    for button in gamepads.iter().flat_map(Gamepad::get_just_pressed) {
        _ = navigator.navigate(match button {
            GamepadButton::DPadUp => CompassOctant::North,
            GamepadButton::DPadDown => CompassOctant::South,
            GamepadButton::DPadLeft => CompassOctant::West,
            GamepadButton::DPadRight => CompassOctant::East,
            _ => continue,
        });
    }
}

fn ring(focus: Res<InputFocus>, mut ringed: Local<Option<Entity>>, mut commands: Commands) {
    if let Some(Ok(mut old)) =
        std::mem::replace(&mut *ringed, focus.get()).map(|old| commands.get_entity(old))
    {
        old.remove::<Outline>();
    }
    if let Some(new) = focus.get() {
        commands.entity(new).insert(Outline::new(px(2), px(2), Color::WHITE));
    }
}
