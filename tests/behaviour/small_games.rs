//! The examples that each stand for a first use of the crate.

use crate::support::*;

#[path = "../../examples/game_states.rs"]
#[expect(dead_code, reason = "its `main` opens a window")]
pub mod game_states;
#[path = "../../examples/own_look.rs"]
#[expect(dead_code, reason = "its `main` opens a window")]
pub mod own_look;
#[path = "../../examples/pause_menu.rs"]
#[expect(dead_code, reason = "its `main` opens a window")]
pub mod pause_menu;
#[path = "../../examples/sign_in.rs"]
#[expect(dead_code, reason = "its `main` opens a window")]
pub mod sign_in;

fn game(plugin: fn(&mut App)) -> App {
    let mut app = Driver::headless_app();
    watch(app.add_plugins((bevy::scene::ScenePlugin, plugin)));
    app
}

#[test]
fn a_pause_menu_comes_and_goes_with_the_games_own_state() {
    let mut driver = Driver::new(game(pause_menu::plugin));
    let is_paused = |driver: &mut Driver| driver.world().resource::<Time<Virtual>>().is_paused();
    for _ in 0..2 {
        assert_eq!(driver.hold(Start).frames(5).release(Start).frames(1).path(), "Playing");
        assert!(is_paused(driver.press(Start)) && !is_paused(driver.choose("Resume")));
        assert!(!is_paused(driver.press(KeyCode::Escape).choose("Quit to title")));
        assert_eq!(
            *driver.world().resource::<State<pause_menu::Phase>>(),
            pause_menu::Phase::Title
        );
    }
    assert_no_warnings();
}

#[test]
fn a_look_of_the_games_own_is_played_by_every_device() {
    let mut driver = Driver::new(game(own_look::plugin));
    assert_eq!(driver.choose("Open it").choose("Herbs").path(), "Journal > Herbs");
    assert_eq!(
        driver.click("Beasts").settle().visible_text(),
        ["Beasts", "Herbs", "Wolves fear fire.", "Close"]
    );
    assert_eq!(driver.press(KeyCode::KeyE).path(), "Journal > Herbs");
    assert_eq!(driver.settle().tap("Close").path(), "Cover");
    assert_no_warnings();
}

#[test]
fn an_invite_waits_for_sign_in_and_a_dialog_answers() {
    let mut app = game(sign_in::plugin);
    app.add_systems(Startup, |mut nav: Navigation| nav.open_link("mygame://lobby/42"));
    let mut driver = Driver::new(app);
    assert!(driver.visible_text().contains(&"A friend is waiting for you."));
    assert_eq!(driver.choose("Sign in").tree(), "-Home *Lobby(id: 42)");
    assert!(driver.visible_text().contains(&"Invite friends with mygame://lobby/42"));
    assert_eq!(driver.choose("Leave").choose("Sign out").choose("Stay").path(), "Home");
    assert_eq!(driver.choose("Sign out").choose("Yes").tree(), "*SignIn");
    assert_no_warnings();
}

#[test]
fn a_gameplay_screen_needs_no_registration_unless_one_looks_meant_for_it() {
    #[derive(Component, Serialize, Deserialize)]
    struct Arena;
    for (name, starts) in [("Playing", true), ("Arnea", false)] {
        let mut app = Driver::headless_app();
        watch(app.add_plugins(NavigationPlugins).add_screen(|_: Build<Arena>| {}));
        let driver = start(
            app,
            Layout::stack()
                .with(with_options(name, ScreenOptions::new().input(InputMode::Gameplay))),
        );
        assert_eq!(
            (driver.path() == name, log().contains("did you mean `Arena`?")),
            (starts, !starts)
        );
    }
}

#[test]
fn the_press_that_a_menu_acts_on_does_not_reach_a_game_that_reads_keys_itself() {
    let mut driver = Driver::new(game(pause_menu::plugin));
    driver
        .press(KeyCode::Enter)
        .frames(2)
        .press(KeyCode::Escape)
        .go_to("Quit to title")
        .press(KeyCode::Enter)
        .frames(3);
    assert_eq!(*driver.world().resource::<State<pause_menu::Phase>>(), pause_menu::Phase::Title);

    let mut driver = menus(stack(&["A", "B"]), |_, _| {});
    let is_heard = |driver: &mut Driver, key: KeyCode| {
        driver.press(key).world().resource::<ButtonInput<KeyCode>>().just_pressed(key)
    };
    assert!(
        is_heard(&mut driver, KeyCode::Enter) && is_heard(&mut driver, KeyCode::Escape),
        "they had no effect"
    );
    assert!(!is_heard(driver.send(|nav| nav.push("B")), KeyCode::Escape));
}

#[test]
fn menus_follow_the_games_states_and_share_one_settings_screen() {
    let mut driver = Driver::new(game(game_states::plugin));
    assert_eq!(driver.path(), "Logo");
    assert_eq!(driver.frames(90).choose("Settings").choose("Done").path(), "Title");
    assert_eq!(driver.choose("Play").frames(2).path(), "Loading");
    assert_eq!(
        driver.frames(90).press(Start).settle().choose("Settings").tree(),
        "-Game -Pause *Settings"
    );
    // The match ends while Settings is open.
    driver
        .world_mut()
        .resource_mut::<NextState<game_states::Phase>>()
        .set(game_states::Phase::Title);
    assert_eq!(driver.frames(2).choose("Done").tree(), "*Title");
    assert!(!driver.world().resource::<Time<Virtual>>().is_paused());
    assert_no_warnings();
}
