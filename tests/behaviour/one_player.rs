//! A screen that only the gamepad which opened it can work.

use std::time::Duration;

use bevy_screen_nav::input::MenuPress;

use crate::{
    couch::{at, share},
    support::*,
};

#[derive(Resource, Default)]
struct Presses(usize);

/// Whether the menus hear each of these gamepads.
fn heard(driver: &mut Driver, gamepads: [Entity; 2]) -> [bool; 2] {
    let count = |_: On<MenuPress>, mut presses: ResMut<Presses>| presses.0 += 1;
    let observer = driver.init_resource::<Presses>().world_mut().add_observer(count).id();
    let heard = gamepads.map(|gamepad| {
        driver.settle().frames(8).insert_resource(Presses(0));
        driver.use_gamepad(gamepad).press(DPadLeft).frames(8).world().resource::<Presses>().0 > 0
    });
    driver.world_mut().despawn(observer);
    heard
}

#[test]
fn a_screen_for_one_player_and_those_on_it_are_the_openers_until_it_closes() {
    let (mut driver, [one, two, _]) = at("Match");
    // The other player is in the middle of the action.
    driver.use_gamepad(one).press(South).frames(10).hold(North);
    driver.use_gamepad(two).press(Start).use_gamepad(one).release(North).settle();
    driver.press(DPadDown).press(Start).press(East).press(South).settle();
    assert_eq!((driver.path().to_string(), driver.focus()), ("Pause".into(), "Resume"));
    driver.use_gamepad(two).choose("Help");
    assert_eq!(driver.use_gamepad(one).press(East).settle().path(), "Help");
    driver.use_gamepad(two).choose("Close").choose("Leave");
    assert_eq!(driver.use_gamepad(one).choose("Play").path(), "Lobby");
}

#[test]
fn a_turn_ends_with_its_gamepad_with_play_and_with_its_tab() {
    let (mut driver, [one, two, _]) = at("Match");
    driver.use_gamepad(two).press(Start).settle().disconnect_gamepad(two);
    assert_eq!(driver.use_gamepad(one).choose("Resume").path(), "Match");

    let (mut driver, [one, two, _]) = at("Match");
    driver.use_gamepad(two).press(Start).settle().send(|nav| nav.push("Match")).settle();
    assert_eq!(driver.use_gamepad(one).press(Start).settle().choose("Help").path(), "Help");

    let tabs = r#"Tabs(screens: [Screen(name: "A"), Screen(name: "B", options: (one_player: true)), Screen(name: "C")])"#;
    let mut driver = menus(layout(tabs), three_buttons);
    let [one, two] = [None; 2].map(|vendor| driver.connect_gamepad(vendor));
    driver.use_gamepad(one).press(RightTrigger).settle();
    assert_eq!(driver.use_gamepad(two).press(RightTrigger).settle().path(), "B");
    driver.use_gamepad(one).press(RightTrigger).settle();
    assert_eq!(driver.use_gamepad(two).press(DPadDown).focus(), "C 2");
}

#[test]
fn it_goes_to_whoever_paused_while_the_other_is_busy() {
    for (is_shared, gap) in [(true, 0), (true, 2), (false, 0), (false, 2)] {
        let (mut driver, [one, two, _]) = at("Match");
        share(&mut driver, is_shared).use_gamepad(one).hold(North).frames(gap);
        driver.use_gamepad(two).press(Start).use_gamepad(one).release(North);
        assert_eq!(heard(&mut driver, [one, two]), [false, true], "{is_shared}, {gap}");
    }
}

#[test]
fn a_pause_for_a_lost_gamepad_is_everyones_however_busy_the_others_are() {
    for gap in [0, 2] {
        let (mut driver, [one, two, _]) = at("Match");
        driver.use_gamepad(two).press(North).frames(10).use_gamepad(one).hold(North).frames(gap);
        driver.disconnect_gamepad(two).release(North).settle().reconnect_gamepad(two, None);
        assert_eq!(driver.path(), "Pause");
        assert_eq!(heard(&mut driver, [one, two]), [true, true]);
    }
}

#[test]
fn coming_back_to_it_gives_it_to_nobody() {
    let (mut driver, [one, two, _]) = at("Match");
    driver.press(KeyCode::Escape).settle().use_gamepad(two).choose("Help").choose("Close");
    assert_eq!(heard(&mut driver, [one, two]), [true, true]);
}

#[test]
fn a_stick_that_was_pushed_out_of_turn_must_centre_first() {
    let (mut driver, [one, two, _]) = at("Match");
    driver.use_gamepad(one).press(Start).settle().use_gamepad(two).tilt(Vec2::NEG_Y).frames(5);
    assert_eq!(driver.use_gamepad(one).choose("Leave").frames(40).focus(), "Play");
    assert_eq!(driver.use_gamepad(two).tilt(Vec2::ZERO).tilt(Vec2::NEG_Y).focus(), "Quit");
}

#[test]
fn it_lasts_under_a_screen_of_an_outer_stack() {
    let nested = r#"Stack(screens: [
        Screen(name: "Match", navigator: Stack(screens: [
            Screen(name: "Play", options: (input: Gameplay, on_menu: Push("Pause"))),
            Screen(name: "Pause", options: (one_player: true), items: [Button(label: "Help", action: Push("Help"))]),
        ])),
        Screen(name: "Help"),
    ])"#;
    let mut driver = menus(layout(nested), three_buttons);
    let [one, two] = [None; 2].map(|vendor| driver.connect_gamepad(vendor));
    assert_eq!(driver.use_gamepad(one).press(Start).choose("Help").path(), "Help");
    assert_eq!(heard(&mut driver, [one, two]), [true, false]);
    assert_eq!(heard(driver.press(KeyCode::Escape), [one, two]), [true, false]);
}

#[test]
fn a_hold_or_the_games_own_code_can_open_it_and_its_assets_can_come_late() {
    let ron = r#"Stack(screens: [Screen(name: "Map"), Screen(name: "Bag", options: (one_player: true, assets: ["bag.theme.ron"]))])"#;
    let folder = tempfile::tempdir().unwrap();
    std::fs::write(folder.path().join("bag.theme.ron"), "()").unwrap();
    for button in [North, GamepadButton::Select] {
        let mut app = app_in(folder.path());
        app.add_fallback_screen(|screen: Build<Params>, mut commands: Commands| {
            let hold = Shortcut::new("Bag").bind(North).hold(Duration::from_millis(300));
            commands.entity(screen.entity).insert(hold.action(Action::navigate("Bag")));
        })
        .add_systems(Update, |gamepads: Query<&Gamepad>, mut nav: Navigation| {
            if gamepads.iter().any(|own| own.just_pressed(GamepadButton::Select)) {
                nav.push("Bag");
            }
        });
        app.world_mut().spawn(NavigationRoot::from(layout(ron)));
        let mut driver = Driver::new(app);
        let [one, two] = [None; 2].map(|vendor| driver.connect_gamepad(vendor));
        assert_eq!(driver.hold(button).frames(30).release(button).settle().path(), "Bag");
        assert_eq!(heard(&mut driver, [one, two]), [false, true], "{button:?}");
    }
}
