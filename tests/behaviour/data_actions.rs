//! Values in actions, and the actions and items that a screen's options hold.

use crate::{data_game::*, support::*};

#[test]
fn set_writes_a_value_that_fits_and_the_next_action_sees_it() {
    let mut driver = camp_items(
        r#"Button(label: "Go", action: [
            Set("Camp.chosen", 2), Set("Camp.word", "Dear {Camp.crew.{Camp.chosen}.name}"), Set("Camp.real", "{Camp.gold}"),
            Set("Camp.guest", "{Camp.crew.0}"), Run("say", "{Camp.word}"),
        ])"#,
    );
    assert_eq!(driver.press(South).notes(), ["Dear Cy"]);
    assert_eq!((camp(&driver).real, &camp(&driver).guest), (25.0, &Some(mate(1, "Ann"))));
}

#[test]
fn a_number_that_does_not_fit_is_never_written() {
    let mut driver = camp_items(
        r#"Button(label: "Go", action: [Set("Camp.small", "{Camp.real}"), Run("note")])"#,
    );
    assert_eq!(camp(change(&mut driver, |camp| camp.real = 7.0).press(South)).small, 7);
    assert_eq!(driver.notes(), ["ran"]);
    for number in [256.0, -1.0, 1.5, f32::NAN, f32::INFINITY] {
        change(&mut driver, |camp| camp.real = number).frames(20).press(South);
        assert!(camp(&driver).small == 7 && driver.notes().is_empty(), "{number}");
        assert!(!driver.outcome().is_handled());
    }
    assert!(!driver.act(Action::set("Camp.crew.3.wage", 1)).is_handled());
    assert!(!driver.act(Action::set("Camp.real", 1e300)).is_handled());
    assert!(!driver.act(Action::run_with("pay", -1)).is_handled());
}

#[test]
fn params_keep_their_types_and_show_in_titles_and_items() {
    let mut driver = camp_screens(
        r#"Screen(name: "List", items: [For(each: "Camp.crew", called: "mate", index: "i", items: [
            Button(label: "{mate.name}", action: Push((name: "Page", params: (at: "{i}", greeting: "Hi {mate.name}")))),
        ])]),
        Screen(name: "Page", path: "crew/:at", options: (title: "No. {params.at}"), items: [
            Text("{params.greeting}"), Text("{Camp.crew.{params.at}.wage}"),
        ])"#,
    );
    assert_eq!(texts(driver.choose("Bob")), ["Hi Bob", "20"]);
    assert_eq!(
        driver.state().params(driver.screen("Page")),
        Some(&Params::new().with("at", 1).with("greeting", "Hi Bob"))
    );
    assert_shows(driver.send(|nav| nav.set_params(Params::new().with("at", 2))), "No. 2");
    assert_eq!(texts(&driver), ["Hi Bob", "30"]);
    assert_eq!(texts(driver.press(East).settle().send(|nav| nav.open_link("/crew/0"))), ["10"]);
    assert_no_warnings();
}

#[test]
fn braces_from_a_link_or_from_code_stay_text() {
    let mut driver = camp_screens(
        r#"Screen(name: "Start", options: (title: "Sets {a, b} and {name}"), items: [Text("-")]),
        Screen(name: "Page", path: "say/:word", items: [Text("{params.word}"), Button(label: "Say", action: Run("say", "{params.word}"))])"#,
    );
    assert_shows(&driver, "Sets {a, b} and {name}");
    driver.send(|nav| nav.open_link("/say/%7BCamp.gold%7D")).choose("Say");
    assert_eq!(texts(&driver)[0], "{Camp.gold}");
    assert_eq!(driver.notes(), ["{Camp.gold}"]);
    driver.act(Action::run_with("say", "{Camp.gold}").then(Action::toast("Got {Camp.gold}")));
    assert_eq!(driver.notes(), ["{Camp.gold}"]);
    assert_shows(driver.frames(2), "Got {Camp.gold}");
}

#[test]
fn the_badge_of_an_unopened_tab_follows_its_value() {
    let tabs = r#"Tabs(screens: [Screen(name: "A", items: [Text("-")]), Screen(name: "B", options: (badge: "{Camp.gold}"), items: [Text("-")])])"#;
    let mut driver = start(camp_app(), layout(tabs));
    assert_shows(&driver, "25");
    assert_shows(change(&mut driver, |camp| camp.gold = 3), "3");
    change(&mut driver, |camp| camp.gold = 0);
    assert!(!shows(&driver, "0") && !shows(&driver, "3"));
}

#[test]
fn a_screen_acts_each_time_that_it_gets_or_loses_focus() {
    let mut driver = camp_screens(
        r#"Screen(name: "Start", items: [Text("-")]),
        Screen(name: "Page", params: (n: 4), options: (on_focus: Run("say", "in {params.n}"), on_blur: Run("say", "out {params.n}")), items: [Text("-")])"#,
    );
    for (action, note) in [
        (Action::push("Page"), "in 4"),
        (Action::push("Start"), "out 4"),
        (Action::pop(), "in 4"),
        (Action::pop(), "out 4"),
    ] {
        assert_eq!(driver.send(|nav| nav.send(action)).notes(), [note]);
    }
    assert_no_warnings();
}

#[test]
fn items_in_a_header_show_values_and_can_be_reached() {
    let mut driver = camp_screens(
        r#"Screen(name: "Page", options: (
            header_start: [Text(name: "Start", text: "{Camp.gold} gold")],
            header_end: [Button(label: "Shop", action: Run("pay", "{Camp.gold}"))],
        ), items: [Button(label: "Play", action: Back)])"#,
    );
    assert_eq!(driver.focus(), "Play");
    assert_shows(change(&mut driver, |camp| camp.gold = 3), "3 gold");
    let [start, end, play] = ["Start", "Shop", "Play"].map(|label| driver.centre(label));
    assert!(start.x < play.x && play.x < end.x && end.y < play.y);
    assert_eq!(driver.choose("Shop").notes(), ["paid 3"]);
}

#[test]
fn a_full_header_stays_inside_a_phone() {
    let mut driver = camp_screens(
        r#"Screen(name: "Page", options: (header_end: [
            Text(name: "Gold", text: "{Camp.gold:thousands} pieces"), Meter(value: 1), Button(label: "Treasury", action: Back),
        ]), items: [Button(label: "Play", action: Back)])"#,
    );
    driver.resize(390.0, 844.0).settle().frames(3);
    assert!(driver.rect(driver.find("Gold")).min.x >= 0.0);
    let button = driver.go_to("Treasury").settle().find("Treasury");
    assert!(driver.rect(button).max.x <= 390.0);
}
