//! Under a `PassThrough` overlay, everything happens as it would without one.

use std::time::Duration;

use bevy_screen_nav::screen::NavigatorLayers;

use crate::support::*;

const LAYOUT: &str = r#"Stack(screens: [
    Screen(name: "Title"),
    Screen(name: "Shop", path: "shop", options: (on_menu: PopToTop)),
    Screen(name: "Item", path: "item"),
    Screen(name: "Hub", navigator: Stack(screens: [Screen(name: "Map"), Screen(name: "Mail")])),
    Group(options: (presentation: PassThrough), screens: [Screen(name: "Toast"), Screen(name: "Invite")]),
])"#;

fn shop() -> Driver {
    let mut driver = menus(layout(LAYOUT), |name, screen| match name {
        "Toast" => {}
        "Invite" => _ = screen.with_child(control("Join", 0.0, 400.0, 100.0, 40.0)),
        _ => _ = screen.with_child(menu_button("Leave", Action::back())),
    });
    driver.send(|nav| nav.push("Shop")).settle();
    driver
}

fn under(overlay: &str) -> Driver {
    let mut driver = shop();
    driver.send(|nav| nav.push(overlay)).settle();
    driver
}

#[test]
fn every_way_back_leaves_the_screen_and_keeps_the_overlay() {
    let ways: [fn(&mut Driver) -> &mut Driver; 6] = [
        |driver| driver.press(East),
        |driver| driver.press(KeyCode::Escape),
        |driver| driver.press(Start),
        |driver| driver.choose("Leave"),
        |driver| driver.click("Back"),
        |driver| {
            driver.swipe(Vec2::new(4.0, 300.0), Vec2::new(900.0, 300.0), Duration::from_millis(200))
        },
    ];
    for (number, way) in ways.into_iter().enumerate() {
        let mut driver = under("Toast");
        let toast = driver.screen("Toast");
        assert_eq!(way(&mut driver).settle().tree(), "-Title *Toast", "way {number}");
        assert_eq!(driver.screen("Toast"), toast);
    }
}

#[test]
fn any_action_from_beneath_does_what_it_would_with_no_overlay() {
    let actions = [
        Action::push("Item"),
        Action::navigate("Shop"),
        Action::navigate("Title").popping(),
        Action::navigate("Mail"),
        Action::replace("Item"),
        Action::pop_many(5),
        Action::pop_to("Title"),
        Action::reset("Item"),
        Action::answer(1),
        Action::push_params(Params::new().with("page", 2)),
    ];
    for action in actions {
        let [plain, covered] = [shop(), under("Toast")].map(|mut driver| {
            let shop = driver.screen("Shop");
            driver.send(|nav| nav.from(shop).send(action.clone())).settle();
            (driver.tree().replace('*', "-"), driver.outcome())
        });
        assert_eq!(covered, (plain.0 + " -Toast", plain.1), "{action}");
    }
}

#[test]
fn a_screen_that_opens_beneath_slides_in_under_the_overlay_and_takes_the_focus() {
    let mut driver = under("Toast");
    let [shop, toast] = ["Shop", "Toast"].map(|name| driver.screen(name));
    let item = driver.send(|nav| nav.from(shop).push("Item")).frames(2).screen("Item");
    let navigator = driver.get::<Screen>(shop).navigator();
    assert_eq!(driver.get::<NavigatorLayers>(navigator).drawn(), [shop, item, toast]);
    assert_eq!(driver.settle().choose("Leave").tree(), "-Title -Shop *Toast");
}

#[test]
fn a_link_opens_beneath_it_and_the_players_own_link_is_that_of_their_screen() {
    let mut driver = under("Toast");
    assert_eq!(driver.send(|nav| nav.open_link("/item")).tree(), "-Title -Shop -Item *Toast");
    assert_eq!(driver.state().link(driver.root()).unwrap(), "/item");
}

#[test]
fn code_with_no_sender_and_the_overlay_itself_still_reach_the_top() {
    assert_eq!(under("Toast").send(|nav| nav.back()).tree(), "-Title *Shop");
    let mut driver = under("Toast");
    let [shop, toast] = ["Shop", "Toast"].map(|name| driver.screen(name));
    driver.send(|nav| nav.from(shop).navigate("Toast")).send(|nav| nav.from(shop).push("Invite"));
    assert_eq!(driver.tree(), "-Title -Shop -Toast *Invite");
    assert_eq!(driver.send(|nav| nav.from(toast).back()).tree(), "-Title -Shop *Invite");
}

#[test]
fn an_overlay_that_holds_the_focused_control_has_the_input() {
    let mut driver = under("Invite");
    assert_eq!(driver.go_to("Join").press(East).settle().tree(), "-Title *Shop");
    assert_eq!(driver.focus(), "Leave");
}

#[test]
fn back_is_offered_only_if_the_screen_beneath_can_go_back() {
    let mut driver = under("Toast");
    driver
        .add_observer(|_: On<BackUnhandled>, mut notes: ResMut<Notes>| notes.push("quit?".into()));
    assert!(!driver.press(East).settle().prompt_bindings().contains(&East.into()));
    assert_eq!(driver.press(East).notes(), ["quit?"]);
    assert_eq!(driver.tree(), "-Title *Toast");
}

#[test]
fn a_guard_blocks_and_resumes_beneath_it() {
    let mut driver = under("Toast");
    let shop = driver.screen("Shop");
    driver.insert(shop, Guard);
    driver.add_observer(
        |removal: On<RemovalBlocked>, mut nav: Navigation, mut notes: ResMut<Notes>| {
            notes.push(removal.name.to_string());
            nav.from(removal.entity).push("Item");
            nav.resume(removal.blocked.clone());
        },
    );
    assert_eq!(driver.press(East).settle().tree(), "-Title *Toast");
    assert_eq!(driver.notes(), ["Shop"]);
}

#[test]
fn resume_and_start_unpause_a_game_under_a_toast() {
    for press in [South, Start] {
        let toast =
            with_options("Toast", ScreenOptions::new().presentation(Presentation::PassThrough));
        let mut driver = menus(game_and_pause().with(toast), resume_button);
        driver.send(|nav| nav.push("Toast")).settle().press(Start).settle();
        assert!(driver.world().resource::<Time<Virtual>>().is_paused());
        assert_eq!(driver.press(press).settle().tree(), "-Game *Toast");
        assert!(!driver.world().resource::<Time<Virtual>>().is_paused());
    }
}

#[test]
fn an_overlay_goes_with_its_own_stack() {
    let inner = r#"Stack(screens: [Screen(name: "Map"), Screen(name: "Toast", options: (presentation: PassThrough))])"#;
    let mut driver = start(app(), stack(&["Title"]).with(holder("Hub", layout(inner))));
    driver.send(|nav| nav.push("Hub")).send(|nav| nav.push("Toast")).settle();
    assert_eq!(driver.press(East).settle().tree(), "*Title");
    assert_eq!(driver.all::<With<Screen>>().len(), 1);
}
