//! Several players at one root.

use std::time::Duration;

use bevy_screen_nav::{
    input::{MenuInputSettings, MenuPress, Prompts},
    testing::Audit,
};
use leafwing_input_manager::prelude::*;

use crate::{audit::only, item_game::*, support::*};

#[derive(Resource, Default)]
struct Joined(Vec<ActiveDevice>);

#[derive(Component, serde::Serialize, serde::Deserialize)]
struct Lobby;

const GAME: &str = r#"Stack(screens: [
    Screen(name: "Title", items: [Button(label: "Play", action: Push("Lobby")), Button(label: "Quit", action: Quit)]),
    Screen(name: "Lobby", items: [Button(label: "Begin", action: Run("begin")), Button(label: "Ready", action: Run("join"))]),
    Screen(name: "Match", options: (input: Gameplay, on_menu: Push("Pause"))),
    Screen(name: "Pause", options: (one_player: true, on_menu: Back), items: [
        Button(label: "Resume", action: Back),
        Button(label: "Help", action: Push("Help")),
        Button(label: "Leave", action: PopTo("Title")),
    ]),
    Screen(name: "Help", items: [
        Button(label: "Close", action: Back),
        Dropdown(label: "Size", options: ["Small", "Large"], value: "Small"),
        Button(label: "Quit", action: Quit, confirm: "Quit?"),
    ]),
])"#;

fn join(device: Single<&ActiveDevice>, mut joined: ResMut<Joined>) {
    joined.0.push(**device);
}

fn lobby(screen: Build<Lobby>, mut commands: Commands) {
    let join = Shortcut::new("Join").bind(North).action(Action::run("join"));
    commands.entity(screen.entity).insert(join);
}

/// North joins in the lobby, and a match takes two.
fn game() -> App {
    let mut app = app();
    app.init_resource::<Joined>()
        .add_menu_command("join", join)
        .add_menu_command("begin", |joined: Res<Joined>, mut nav: Navigation| {
            if joined.0.iter().any(|&device| device != joined.0[0]) {
                nav.replace("Match");
            }
        })
        .add_screen(lobby);
    let mut settings = app.world_mut().resource_mut::<MenuInputSettings>();
    (settings.several_players, settings.menu_on_gamepad_loss) = (true, true);
    app.world_mut().spawn(NavigationRoot::from(layout(GAME)));
    app
}

pub fn at(screen: &'static str) -> (Driver, [Entity; 3]) {
    let mut driver = Driver::new(game());
    let gamepads = [None; 3].map(|vendor| driver.connect_gamepad(vendor));
    driver.send(|nav| nav.push(screen)).settle();
    (driver, gamepads)
}

pub fn share(driver: &mut Driver, is_shared: bool) -> &mut Driver {
    driver.world_mut().resource_mut::<MenuInputSettings>().several_players = is_shared;
    driver
}

fn joined(driver: &Driver) -> &[ActiveDevice] {
    &driver.world().resource::<Joined>().0
}

#[test]
fn presses_at_the_same_moment_all_count_each_as_its_own_devices() {
    for (is_shared, gap, count) in [(true, 0, 3), (true, 1, 3), (false, 0, 1), (false, 1, 1)] {
        let (mut driver, gamepads) = at("Lobby");
        for gamepad in gamepads {
            share(&mut driver, is_shared).use_gamepad(gamepad).hold(North).frames(gap);
        }
        let joined = joined(driver.frames(10));
        assert_eq!(joined.len(), count, "{is_shared}, {gap}");
        let has_joined = |gamepad: Entity| joined.contains(&ActiveDevice::Gamepad(gamepad));
        assert!(!is_shared || gamepads.into_iter().all(has_joined), "{joined:?}");
    }
}

#[test]
fn taps_within_one_frame_all_count_and_keep_a_sleeping_game_awake() {
    let (mut driver, gamepads) = at("Lobby");
    for gamepad in gamepads {
        driver.use_gamepad(gamepad).hold(North).release(North);
    }
    assert!(driver.frames(2).would_redraw());
    assert_eq!(joined(driver.frames(3)).len(), 3);
}

#[test]
fn the_keyboard_is_a_player_too_and_each_step_says_whose_it_is() {
    let (mut driver, [one, ..]) = at("Pause");
    driver.add_observer(
        |press: On<MenuPress>, devices: Query<&ActiveDevice>, mut joined: ResMut<Joined>| {
            joined.0.extend(devices.get(press.entity).ok());
        },
    );
    driver.use_gamepad(one).hold(DPadDown).hold(KeyCode::ArrowDown).frames(3);
    assert_eq!(joined(&driver), [ActiveDevice::Gamepad(one), ActiveDevice::Keyboard]);
    assert_eq!(driver.focus(), "Leave");
}

#[test]
fn a_press_that_waits_for_its_frame_does_not_reach_the_next_screen() {
    let (mut driver, [one, two, _]) = at("Match");
    driver.send(|nav| nav.push("Help")).settle();
    driver.use_gamepad(one).hold(Start).hold(East).use_gamepad(two).hold(East).frames(10);
    assert_eq!(driver.path(), "Match");
    let (mut driver, [one, two, _]) = at("Match");
    driver.use_gamepad(one).hold(Start).use_gamepad(two).hold(Start).frames(10);
    assert_eq!(driver.path(), "Pause");
}

fn together(driver: &mut Driver, presses: [(Entity, GamepadButton); 2]) -> &mut Driver {
    driver.frames(2);
    presses.iter().for_each(|&(own, button)| _ = driver.use_gamepad(own).hold(button));
    driver.frames(5);
    presses.iter().for_each(|&(own, button)| _ = driver.use_gamepad(own).release(button));
    driver.settle()
}

#[test]
fn a_press_that_waits_does_not_pass_into_or_out_of_a_popup() {
    for opener in ["Quit", "Size"] {
        let (mut driver, [one, two, _]) = at("Help");
        together(driver.go_to(opener), [(one, South), (two, South)]);
        assert_ne!(driver.focus(), opener);
        together(&mut driver, [(one, East), (two, East)]);
        assert_eq!((driver.path().to_string(), driver.focus()), ("Help".into(), opener));
    }
    let (mut driver, [one, two, _]) = at("Help");
    driver.send(|nav| nav.notice("Saved")).settle();
    assert_eq!(together(&mut driver, [(one, South), (two, South)]).path(), "Help");
    assert_eq!(driver.focus(), "Close");
}

#[test]
fn a_confirm_is_for_the_control_that_was_shown_and_anothers_step_follows_it() {
    let (mut driver, [one, two, _]) = at("Lobby");
    together(driver.go_to("Ready"), [(one, DPadUp), (two, South)]);
    assert_eq!((joined(&driver), driver.focus()), (&[ActiveDevice::Gamepad(two)][..], "Begin"));
}

#[test]
fn a_click_is_the_mouses_and_takes_no_other_players_press_away() {
    for gap in [0, 4] {
        let (mut driver, [one, ..]) = at("Lobby");
        let ready = driver.rect(driver.find("Ready")).center();
        driver.move_mouse(ready).hold(MouseButton::Left).frames(3);
        driver.use_gamepad(one).hold(North).frames(gap).release(MouseButton::Left).frames(4);
        let mut expected = [ActiveDevice::Mouse, ActiveDevice::Gamepad(one)];
        expected.rotate_left(gap.min(1));
        assert_eq!(joined(&driver), expected);
    }
}

#[test]
fn losing_any_gamepad_that_has_been_used_pauses_and_anyone_resumes() {
    for (is_shared, path) in [(true, "Pause"), (false, "Match")] {
        let (mut driver, [one, two, unused]) = at("Match");
        share(&mut driver, is_shared).use_gamepad(one).press(South).frames(10);
        driver.use_gamepad(two).press(South).frames(10);
        assert_eq!(driver.disconnect_gamepad(unused).settle().path(), "Match");
        assert_eq!(driver.disconnect_gamepad(one).settle().path(), path);
        driver.connect_gamepad(None);
        assert_eq!(driver.press(South).settle().path(), "Match");
    }
}

#[test]
fn a_rebinding_is_not_answered_by_another_players_gamepad() {
    let mut driver = with_items(r#"Bindings(actions: "Diver")"#);
    let diver = driver.world_mut().spawn(diver_map()).id();
    let [one, two] = [None; 2].map(|vendor| driver.connect_gamepad(vendor));
    share(&mut driver, true).use_gamepad(one).frames(8).choose("Jump").frames(8);
    driver.use_gamepad(two).press(RightTrigger).frames(8);
    driver.use_gamepad(one).press(GamepadButton::West).frames(8);
    let expected: Vec<Box<dyn Buttonlike>> =
        vec![Box::new(KeyCode::KeyJ), Box::new(GamepadButton::West)];
    assert_eq!(driver.get::<InputMap<Diver>>(diver).get_buttonlike(&Diver::Jump), Some(&expected));
    assert_eq!(driver.use_gamepad(two).press(DPadDown).focus(), "Dash");
}

#[test]
fn a_shortcut_shows_its_button_while_another_player_uses_the_keyboard() {
    for (is_shared, expected) in [(true, Some(North.into())), (false, None)] {
        let (mut driver, _) = at("Lobby");
        let root = driver.press(KeyCode::ArrowDown).root();
        let prompts = share(&mut driver, is_shared).frames(2).get::<Prompts>(root);
        assert_eq!((prompts[0].label.as_str(), prompts[0].binding), ("Join", expected));
    }
}

#[test]
fn a_rough_driver_brings_no_gamepad_that_could_join() {
    for seed in 0..6 {
        let (mut driver, [one, two, _]) = at("Lobby");
        driver.rough(seed).use_gamepad(one).press(North).use_gamepad(two).press(North);
        assert_eq!(joined(&driver), [one, two].map(ActiveDevice::Gamepad), "seed {seed}");
        assert_eq!(driver.all::<With<Gamepad>>().len(), 3);
    }
}

fn audit(game: fn() -> App) -> Audit {
    Audit::new(game).patience(Duration::from_secs(1))
}

fn join_two(driver: &mut Driver) {
    driver.choose("Play").press(North).connect_gamepad(None);
    driver.press(North);
}

#[test]
fn the_audit_gets_past_a_lobby_after_a_script() {
    assert!(audit(game).run().findings.iter().any(|own| own.name() == "UnreachableScreen: Match"));
    let report = audit(game).start_after("two players join", join_two).run();
    assert!(report.is_clean() && report.screens_reached == report.screens, "{report}");
}

#[test]
fn the_audit_finds_a_lobby_that_only_two_players_cannot_leave() {
    let game = || {
        let mut app = app();
        app.init_resource::<Joined>().add_screen(lobby).add_observer(
            |mut back: On<BackPressed>, joined: Res<Joined>| {
                if joined.0.iter().any(|&device| device != joined.0[0]) {
                    _ = back.take();
                }
            },
        );
        let ron = r#"Stack(screens: [
            Screen(name: "Title", items: [Button(label: "Play", action: Push("Lobby"))]),
            Screen(name: "Lobby", options: (header: false), items: [Toggle(label: "Teams", value: false)]),
        ])"#;
        app.add_menu_command("join", join).world_mut().spawn(NavigationRoot::from(layout(ron)));
        app
    };
    assert!(audit(game).run().is_clean());
    let finding = only(audit(game).start_after("two players join", join_two), "NoWayOut: Lobby");
    let mut driver = Driver::new(game());
    assert_eq!(driver.play(&finding.moves).press(East).settle().path(), "Lobby");
}
