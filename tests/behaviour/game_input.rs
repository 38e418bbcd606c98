//! The press that leaves a menu never reaches the game.

use bevy::input::{
    ButtonState, gamepad::GamepadButtonStateChangedEvent, keyboard::Key, touch::TouchPhase,
};
use leafwing_input_manager::prelude::*;

use crate::support::*;

#[derive(Actionlike, Reflect, Clone, Copy, Debug, PartialEq, Eq, Hash)]
enum Hero {
    Jump,
}

#[derive(States, Clone, Debug, Default, PartialEq, Eq, Hash)]
enum Phase {
    #[default]
    Title,
    Playing,
}

fn hero() -> impl Bundle {
    InputMap::new([(Hero::Jump, South)]).with(Hero::Jump, KeyCode::Space)
}

fn with_heroes() -> App {
    let jump = |heroes: Query<&ActionState<Hero>>, mut notes: ResMut<Notes>| {
        notes.extend(heroes.iter().filter(|hero| hero.pressed(&Hero::Jump)).map(|_| "jump".into()))
    };
    let mut app = app();
    app.add_plugins(InputManagerPlugin::<Hero>::default()).silence_in_menus::<Hero>();
    app.add_systems(Update, jump).add_systems(FixedUpdate, jump);
    app
}

fn gameplay() -> ScreenEntry {
    with_options("Game", ScreenOptions::new().input(InputMode::Gameplay))
}

/// A real press lasts about a tenth of a second.
#[track_caller]
fn assert_only_the_second_press_jumps(mut driver: Driver, press: Binding) {
    assert_eq!(driver.hold(press).frames(6).release(press).frames(3).notes(), [""; 0]);
    assert!(!driver.hold(press).frames(3).notes().is_empty());
}

#[test]
fn the_press_on_play_does_not_make_a_newly_spawned_hero_jump() {
    for press in [South.into(), KeyCode::Space.into()] {
        let mut app = with_heroes();
        app.add_fallback_screen(|screen: Build<Params>, mut commands: Commands| {
            match screen.name.as_ref() {
                "Title" => {
                    _ = commands
                        .entity(screen.entity)
                        .with_child(menu_button("Play", Action::push("Game")))
                }
                _ => _ = commands.spawn(hero()),
            }
        });
        assert_only_the_second_press_jumps(start(app, stack(&["Title"]).with(gameplay())), press);
    }
}

#[test]
fn nor_one_that_a_state_spawns_in_the_same_frame_whether_or_not_the_root_stays() {
    for despawns_root in [false, true] {
        let mut app = with_heroes();
        let play = |_: On<Activate>, mut next: ResMut<NextState<Phase>>| next.set(Phase::Playing);
        let enter = move |root: Single<Entity, With<NavigationRoot>>, mut commands: Commands| {
            commands.spawn(hero());
            if despawns_root {
                commands.entity(*root).despawn();
            }
        };
        app.init_state::<Phase>()
            .add_state_flag("playing", Phase::Playing)
            .add_systems(OnEnter(Phase::Playing), enter)
            .add_fallback_screen(move |screen: Build<Params>, mut commands: Commands| {
                commands.entity(screen.entity).with_child(menu_button("Play", observe(play)));
            });
        let title = ScreenEntry::named("Title").unless("playing");
        let driver = start(app, Layout::stack().with(title).with(gameplay().when("playing")));
        assert_only_the_second_press_jumps(driver, South.into());
    }
}

/// A paused game that notes whatever Bevy's own input says.
fn paused() -> Driver {
    let mut driver = menus(game_and_pause(), |name, screen| {
        resume_button(name, screen);
        let close = Shortcut::new("Close").bind(KeyCode::KeyI).action(Action::back());
        screen.with_child((Node::default(), close));
    });
    let note = |keys: Res<ButtonInput<KeyCode>>,
                logical: Res<ButtonInput<Key>>,
                pads: Query<&Gamepad>,
                mut notes: ResMut<Notes>| {
        notes.extend(
            keys.get_pressed().chain(keys.get_just_released()).map(|key| format!("{key:?}")),
        );
        notes.extend(logical.get_pressed().map(|key| format!("{key:?}")));
        for pad in &pads {
            let is_touched =
                |&button: &GamepadButton| pad.pressed(button) || pad.get(button) > Some(0.0);
            notes.extend(
                [South, East, Start]
                    .into_iter()
                    .filter(is_touched)
                    .map(|button| format!("{button:?}")),
            );
        }
    };
    driver.add_systems(FixedUpdate, note.run_if(not(menu_has_input)));
    driver.add_systems(Update, note.run_if(not(menu_has_input)));
    driver.send(|nav| nav.push("Pause")).settle().notes();
    driver
}

#[test]
fn the_press_on_resume_does_not_reach_a_fixed_step_that_reads_pressed() {
    let keys = [KeyCode::Space, KeyCode::Escape, KeyCode::KeyI].map(Binding::from);
    for press in keys.into_iter().chain([South, East, Start].map(Binding::from)) {
        let mut driver = paused();
        assert_eq!(driver.hold(press).frames(6).release(press).frames(2).path(), "Game");
        assert_eq!(driver.notes(), [""; 0], "{press:?}");
        assert!(!driver.hold(press).frames(1).notes().is_empty(), "{press:?}");
    }
}

#[test]
fn nor_do_the_repeats_that_a_keyboard_sends() {
    let mut driver = paused();
    for _ in 0..5 {
        driver.key(KeyCode::Space, Key::Space, ButtonState::Pressed).frames(2);
    }
    assert_eq!((driver.path().to_string(), driver.notes()), ("Game".to_owned(), vec![]));
}

#[test]
fn a_key_that_is_held_ready_does_reach_the_game() {
    let mut driver = paused();
    driver.hold(KeyCode::KeyW).frames(3).hold(KeyCode::Enter).frames(3);
    let notes = driver.notes();
    assert!(
        notes.contains(&"KeyW".to_owned()) && !notes.contains(&"Enter".to_owned()),
        "{notes:?}"
    );
}

#[test]
fn a_game_that_reads_messages_hears_the_release_of_each_press() {
    let mut driver = paused();
    let note = |mut changes: MessageReader<GamepadButtonStateChangedEvent>,
                mut notes: ResMut<Notes>| {
        notes.extend(changes.read().map(|change| format!("{:?}", change.state)));
    };
    driver.add_systems(Update, note);
    assert_eq!(
        driver.hold(South).frames(6).release(South).frames(2).notes(),
        ["Pressed", "Released"]
    );
}

#[test]
fn a_press_that_the_game_answers_itself_by_way_of_a_state_does_not_reach_it_either() {
    let presses: [fn(&mut Driver); 3] = [
        |driver| _ = driver.hold(KeyCode::KeyF).frames(8).release(KeyCode::KeyF),
        |driver| _ = driver.hold(MouseButton::Left).frames(8).release(MouseButton::Left),
        |driver| {
            _ = driver.touch(0, TouchPhase::Started, Vec2::ONE).frames(8).touch(
                0,
                TouchPhase::Ended,
                Vec2::ONE,
            )
        },
    ];
    let is_touched = |keys: Res<ButtonInput<KeyCode>>,
                      mouse: Res<ButtonInput<MouseButton>>,
                      touches: Res<Touches>| {
        keys.pressed(KeyCode::KeyF)
            || mouse.pressed(MouseButton::Left)
            || touches.iter().count() > 0
            || touches.any_just_released()
    };
    for press in presses {
        let mut app = app();
        let play = |mut next: ResMut<NextState<Phase>>| next.set(Phase::Playing);
        let fire = |mut notes: ResMut<Notes>| notes.push("fire".into());
        app.init_state::<Phase>()
            .add_state_flag("playing", Phase::Playing)
            .add_systems(Update, play.run_if(is_touched))
            .add_systems(FixedUpdate, fire.run_if(is_touched).run_if(not(menu_has_input)));
        let title = ScreenEntry::named("Title").unless("playing");
        let mut driver = start(app, Layout::stack().with(title).with(gameplay().when("playing")));
        press(&mut driver);
        assert!(driver.frames(2).notes().is_empty() && driver.path() == "Game");
        press(&mut driver);
        assert!(!driver.notes().is_empty());
    }
}
