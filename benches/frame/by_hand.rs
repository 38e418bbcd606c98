//! The baseline: `States` with `DespawnOnExit`, and Bevy's own directional navigation.

pub mod cards;
mod chrome;
pub mod rows;

use bevy::{
    input_focus::{FocusCause, InputFocus, directional_navigation::DirectionalNavigationPlugin},
    math::CompassOctant,
    prelude::*,
    ui::auto_directional_navigation::{AutoDirectionalNavigation, AutoDirectionalNavigator},
};

use crate::game::{Game, Options, Pictures, ROW_HEIGHT, Setup, fill, hud, list_node, list_row};

#[derive(States, Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Menu {
    First,
    Second,
}

pub fn gameplay(setup: Setup) -> Game {
    Game::new(setup, |app| _ = app.world_mut().spawn((Node::default(), hud())))
}

/// Each state shows this many screens, one over the other. With chrome, all but the `First` can go back.
pub fn menus(setup: Setup, buttons: usize, layers: usize) -> Game {
    game(setup, move |menu, _, commands| {
        let mut screen = |layer: usize| {
            let top = (layer + 1 == layers).then_some(menu == Menu::Second);
            let screen = match setup {
                Setup::Bare => commands.spawn(DespawnOnExit(menu)).id(),
                Setup::Single => chrome::screen(commands, DespawnOnExit(menu), top),
            };
            fill(commands.entity(screen), buttons, AutoDirectionalNavigation::default())
        };
        (0..layers).map(&mut screen).collect::<Vec<_>>()[layers - 1]
    })
}

/// One button, and then a page of settings.
pub fn settings() -> Game {
    one_button_and(|screen, (options, _), commands| rows::page(commands, screen, options))
}

/// One button, and then a grid of cards.
pub fn chapters() -> Game {
    let mut game = one_button_and(|screen, (_, pictures), commands| {
        cards::page(commands, screen, pictures.expect("the pictures are loaded"))
    });
    game.load_pictures();
    game
}

/// What a screen is built from.
type Data<'a> = (&'a Options, Option<&'a Pictures>);

/// One button, and then a list.
pub fn list(rows: usize) -> Game {
    let mut game = one_button_and(move |screen, _, commands| {
        let list = commands.spawn((list_node(), ChildOf(screen))).id();
        let row = |number: usize| {
            commands
                .spawn((list_row(number), AutoDirectionalNavigation::default(), ChildOf(list)))
                .id()
        };
        (0..rows).map(row).collect::<Vec<_>>()[0]
    });
    game.add_systems(Update, reveal.after(step).run_if(resource_changed::<InputFocus>));
    game
}

fn one_button_and(
    second: impl Fn(Entity, Data<'_>, &mut Commands<'_, '_>) -> Entity + Copy + Send + Sync + 'static,
) -> Game {
    game(Setup::Single, move |menu, data, commands| {
        let screen = chrome::screen(commands, DespawnOnExit(menu), Some(menu == Menu::Second));
        match menu {
            Menu::First => commands.spawn((list_row(0), ChildOf(screen))).id(),
            Menu::Second => second(screen, data, commands),
        }
    })
}

/// `build` returns the control to focus.
fn game(
    setup: Setup,
    build: impl Fn(Menu, Data<'_>, &mut Commands<'_, '_>) -> Entity + Copy + Send + Sync + 'static,
) -> Game {
    let enter = move |state: Res<State<Menu>>,
                      options: Res<Options>,
                      pictures: Option<Res<Pictures>>,
                      mut focus: ResMut<InputFocus>,
                      mut commands: Commands| {
        focus.set(
            build(**state, (&options, pictures.as_deref()), &mut commands),
            FocusCause::Navigated,
        );
    };
    Game::new(setup, |app| {
        app.add_plugins(DirectionalNavigationPlugin)
            .init_resource::<Options>()
            .insert_state(Menu::First)
            .add_systems(OnEnter(Menu::First), enter)
            .add_systems(OnEnter(Menu::Second), enter)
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

/// Scrolls the list around the focused row until that shows.
fn reveal(
    focus: Res<InputFocus>,
    rows: Query<(&UiGlobalTransform, &ChildOf)>,
    mut lists: Query<(&UiGlobalTransform, &ComputedNode, &mut ScrollPosition)>,
) {
    if let Some(Ok((row, list))) = focus.get().map(|row| rows.get(row))
        && let Ok((place, list, mut offset)) = lists.get_mut(list.parent())
    {
        let (away, room) =
            (row.translation.y - place.translation.y, (list.size.y - ROW_HEIGHT) / 2.0);
        if away.abs() > room && room > 0.0 {
            offset.y += away - away.clamp(-room, room);
        }
    }
}
