//! Items over gameplay, and the screens that interrupt it.

use bevy::picking::hover::HoverMap;
use bevy_screen_nav::router::Blocker;

use crate::{data_game::*, support::*};

fn game() -> Driver {
    let mut driver = camp_screens(
        r#"Screen(name: "Game", options: (input: Gameplay, on_menu: Push("Pause")), items: [
            Meter(label: "Fuel", value: "{Camp.gold}", max: 100, at: TopLeft),
            Row(at: Bottom, items: [Glyph("Diver.Jump"), Text(name: "Hint", text: "jump")]),
            Text(name: "Middle", text: "Wave 1"),
            Button(label: "Pause", action: Push("Pause"), at: TopRight),
        ]),
        Screen(name: "Pause", options: (presentation: Modal, on_menu: Back), items: [Button(label: "Resume", action: Back)]),
        Screen(name: "Upgrade", options: (must_answer: true, grace: 0.4, grace_until_quiet: true), items: [
            Button(label: "Speed", action: [Run("note"), Back]),
        ]),
        Screen(name: "Over", options: (presentation: Modal, must_answer: true, on_menu: Run("note")), items: [
            Button(label: "Again", action: Reset(["Game"])),
        ])"#,
    );
    driver.settle();
    driver
}

#[test]
fn a_hud_takes_no_focus_and_lets_the_pointer_through_but_for_its_buttons() {
    let mut driver = game();
    assert_eq!(driver.press(South).press(KeyCode::Enter).press(DPadDown).path(), "Game");
    assert_eq!(driver.focused_control(), None);
    let root = driver.root();
    for place in ["Fuel", "Hint", "Middle"]
        .map(|label| driver.centre(label))
        .into_iter()
        .chain([vec2(300.0, 300.0)])
    {
        let world = driver.move_mouse(place).frames(1).world();
        let hits = world.resource::<HoverMap>().values().flat_map(|hits| hits.keys());
        let ours: Vec<_> =
            hits.filter(|&&hit| hit == root || world.get::<Node>(hit).is_some()).collect();
        assert!(ours.is_empty(), "{ours:?} at {place}");
    }
    assert_eq!(driver.tap("Pause").settle().path(), "Pause");
    let index = |driver: &Driver, label: &str| {
        driver.get::<bevy::ui::ComputedStackIndex>(driver.find(label)).0
    };
    assert!(index(&driver, "Fuel") < index(&driver, "Resume"));
    assert_eq!(
        driver
            .click("Resume")
            .settle()
            .click("Pause")
            .settle()
            .press(East)
            .settle()
            .press(KeyCode::Space)
            .path(),
        "Game"
    );
}

#[test]
fn a_glyph_shows_the_present_binding() {
    let mut driver = game();
    assert_shows(driver.press(KeyCode::KeyZ).frames(1), "J");
    assert_shows(driver.frames(30).press(South).frames(1), "A");
}

#[test]
fn a_player_who_is_mashing_chooses_nothing_until_they_stop() {
    for (mashed, owns_gamepad) in [
        (Binding::from(South), false),
        (South.into(), true),
        (KeyCode::Enter.into(), false),
        (KeyCode::Enter.into(), true),
    ] {
        let mut driver = game();
        let (root, gamepad) = (driver.root(), driver.connect_gamepad(None));
        if owns_gamepad {
            driver.insert(root, OwnsGamepad(gamepad));
        }
        driver.send(|nav| nav.push("Upgrade"));
        for _ in 0..12 {
            driver.press(mashed).frames(12);
        }
        assert!(driver.path() == "Upgrade" && driver.notes().is_empty(), "{mashed:?}");
        assert_eq!(driver.frames(seconds(0.5)).press(mashed).path(), "Game");
    }
}

#[test]
fn a_screen_that_must_be_answered_offers_no_other_way_out() {
    let mut driver = game();
    driver.send(|nav| nav.push("Upgrade")).settle().frames(seconds(1.0));
    assert!(!shows(&driver, "Back") && !driver.prompt_bindings().contains(&East.into()));
    driver.press(East).press(KeyCode::Escape).press(Start).press(MouseButton::Back);
    driver.swipe(vec2(2.0, 400.0), vec2(1000.0, 400.0), Driver::FRAME * 9).settle();
    assert_eq!(driver.path(), "Upgrade");
    driver.send(|nav| nav.press_back());
    assert!(matches!(driver.outcome(), Outcome::Blocked { by: Blocker::MustAnswer(_), .. }));
    assert_eq!(driver.choose("Speed").path(), "Game");
}

#[test]
fn one_action_opens_a_game_over_with_no_way_back_even_over_a_pause() {
    let mut driver = game();
    driver.press(Start).settle().send(|nav| nav.navigate("Over")).settle();
    assert_eq!(driver.press(East).settle().click_at(vec2(20.0, 400.0)).settle().path(), "Over");
    assert_eq!(driver.choose("Again").tree(), "*Game");
}

#[test]
fn no_swipe_opens_a_drawer_over_a_screen_that_must_be_answered() {
    for (must_answer, opens) in [(false, true), (true, false)] {
        let screens = format!(
            r#"Drawer(screens: [
                Screen(name: "Page", options: (must_answer: {must_answer}), items: [Button(label: "Stay", action: Back)]),
                Screen(name: "Other", items: [Text("-")]),
            ])"#
        );
        let mut driver = start(camp_app(), layout(&screens));
        driver.settle().swipe(vec2(2.0, 400.0), vec2(600.0, 400.0), Driver::FRAME * 9).settle();
        assert_eq!(driver.focus() != "Stay", opens);
    }
}
