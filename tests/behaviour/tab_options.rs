//! The options of headers, tabs and drawers that a front end leans on.

use std::time::Duration;

use bevy::input::touch::TouchPhase;
use bevy_screen_nav::{
    input::DrawerDrag,
    transition::{FadeAlpha, Sheet, TabPreview},
};

use crate::support::*;

fn run(screens: &str) -> Driver {
    let mut driver = menus(layout(screens), |name, screen| {
        screen.with_child((button(&format!("In {name}")), FadeAlpha::default()));
    });
    driver.world_mut().resource_mut::<Theme>().show_prompts = false;
    driver
}

fn back_buttons(driver: &mut Driver) -> usize {
    let labelled = driver.all::<With<AccessibleLabel>>();
    labelled.into_iter().filter(|&node| spoken(driver, node).1 == "Back").count()
}

#[test]
fn the_first_screen_of_a_pushed_stack_has_one_back_button_unless_it_is_hidden() {
    for (outer, inner, buttons) in [
        ("header: false", "", 1),
        ("presentation: Modal", "", 1),
        ("", "", 1),
        ("header: false", "header_back: false", 0),
        ("header_back: false", "", 0),
    ] {
        let mut driver = run(&format!(
            r#"Stack(screens: [Screen(name: "Title"),
            Screen(name: "Options", options: ({outer}), navigator: Stack(screens: [Screen(name: "General", options: ({inner}))]))])"#
        ));
        assert_eq!(
            back_buttons(driver.send(|nav| nav.push("Options")).settle()),
            buttons,
            "{outer} {inner}"
        );
        let left = if buttons == 1 { driver.tap("Back") } else { driver.press(East) };
        assert_eq!(left.settle().path(), "Title");
        assert_eq!(back_buttons(driver.send(|nav| nav.reset("Options")).settle()), 0);
    }
}

#[test]
fn a_header_has_colours_of_its_own() {
    let mut driver = run(
        r##"Stack(screens: [Screen(name: "A", options: (header_background: "#ff0000", header_tint: "#00ff00"))])"##,
    );
    let title = driver.all::<With<Label>>()[0];
    let bar = driver.get::<ChildOf>(driver.get::<ChildOf>(title).parent()).parent();
    let colours = (driver.get::<BackgroundColor>(bar).0, driver.get::<TextColor>(title).0);
    assert_eq!(colours, (Srgba::RED.into(), Srgba::GREEN.into()));
}

const TABS: &str = r#"Tabs(screens: [
    Screen(name: "Home", options: (title: "Your home", tab_label: "Start", pop_to_top_on_blur: true),
        navigator: Stack(screens: [Screen(name: "Feed"), Screen(name: "Post")])),
    Screen(name: "Arena", options: (locked: true)),
    Screen(name: "Mail", navigator: Stack(screens: [Screen(name: "Inbox"), Screen(name: "Letter")])),
])"#;

#[test]
fn a_locked_tab_shows_and_no_device_opens_it_until_it_is_unlocked() {
    let mut driver = run(TABS);
    assert!(shows(&driver, "Start") && shows(&driver, "Arena") && !shows(&driver, "Your home"));
    assert_eq!(driver.tap("Arena").send(|nav| nav.press_tab("Arena")).path(), "Home > Feed");
    assert_eq!(driver.press(RightTrigger).settle().path(), "Mail > Inbox");
    driver.swipe(Vec2::new(200.0, 500.0), Vec2::new(1100.0, 500.0), Duration::from_millis(200));
    assert_eq!(driver.settle().path(), "Home > Feed");
    driver.send(|nav| nav.set_options_for("Arena", ScreenOptions::new().locked(false)));
    assert_eq!(driver.settle().tap("Arena").path(), "Arena");
}

#[test]
fn a_tab_that_asks_pops_to_its_top_once_it_is_out_of_sight() {
    let mut driver = run(TABS);
    driver.send(|nav| nav.push("Post")).settle().press(RightTrigger).frames(3);
    assert!(shows(&driver, "In Post"));
    driver.settle().send(|nav| nav.push("Letter")).settle().press(RightTrigger).settle();
    assert_eq!(driver.tree(), "*Home *Feed -Mail -Inbox *Letter");
    assert_no_warnings();
}

#[test]
fn an_unopened_tab_has_its_computed_title_and_badge() {
    let mut app = app();
    app.add_options_for("Mail", |notes: Res<Notes>| {
        ScreenOptions::new().title("Post office").badge(notes.len().to_string())
    });
    let mut driver = start(app, layout(TABS));
    driver.world_mut().resource_mut::<Notes>().push(default());
    assert!(shows(driver.frames(1), "Post office") && shows(&driver, "1"));
    assert_eq!(driver.tree(), "*Home *Feed");
}

#[test]
fn with_reduced_motion_a_drawer_and_a_sheet_fade_in_place() {
    let mut driver = run(
        r#"Stack(screens: [Screen(name: "Home", navigator: Drawer(options: (drawer: Slide), screens: [Screen(name: "A")])),
        Screen(name: "Sheet", options: (presentation: Sheet, detents: [0.4, 0.9]))])"#,
    );
    driver.world_mut().resource_mut::<DisplaySettings>().reduced_motion = true;
    let content = driver.frames(1).centre("In A");
    let entry = driver.send(|nav| nav.open_drawer()).settle().focused_control().unwrap();
    driver.insert(entry, FadeAlpha::default());
    let open = driver.rect(entry);
    driver.press(East).frames(2);
    assert!((0.2..0.9).contains(&driver.get::<FadeAlpha>(entry).get()));
    assert!(driver.rect(entry) == open && driver.centre("In A") == content);

    driver.settle().send(|nav| nav.open_drawer()).settle();
    driver
        .swipe(Vec2::new(280.0, 500.0), Vec2::new(80.0, 500.0), Duration::from_millis(200))
        .frames(2);
    assert_eq!(driver.rect(entry).min.x, open.min.x - 200.0);

    let sheet = driver.settle().send(|nav| nav.push("Sheet")).settle().screen("Sheet");
    driver.world_mut().get_mut::<Sheet>(sheet).unwrap().detent = 1;
    let inside = driver.find("In Sheet");
    let mut last = (0.4, 1.0);
    for _ in 0..20 {
        let now =
            (driver.frames(1).get::<Sheet>(sheet).height(), driver.get::<FadeAlpha>(inside).get());
        assert!(
            (now.0 == last.0 || now.1 == 0.0) && (now.1 - last.1).abs() < 0.2,
            "{last:?} {now:?}"
        );
        last = now;
    }
    assert_eq!(last, (0.9, 1.0));
}

#[test]
fn a_games_own_chrome_can_read_how_far_a_swipe_has_gone() {
    let drag = |driver: &mut Driver, from: f32, to: f32| {
        driver.touch(0, TouchPhase::Started, Vec2::new(from, 600.0)).frames(1);
        driver.touch(0, TouchPhase::Moved, Vec2::new(to, 600.0)).frames(2);
    };
    let mut driver = run(TABS);
    drag(&mut driver, 1000.0, 680.0);
    let tabs = driver.all::<With<TabPreview>>()[0];
    assert!(
        driver.get::<TabPreview>(tabs).tab == "Mail"
            && driver.get::<TabPreview>(tabs).progress == 0.25
    );

    let mut driver = run(r#"Drawer(screens: [Screen(name: "A")])"#);
    drag(&mut driver, 10.0, 110.0);
    let drawer = driver.all::<With<DrawerDrag>>()[0];
    assert_eq!(driver.get::<DrawerDrag>(drawer).travel, 100.0);
}

#[test]
fn neither_a_link_nor_the_players_back_reaches_a_locked_tab() {
    let mut driver = run(r#"Tabs(back_behavior: Order, screens: [Screen(name: "Home"),
        Screen(name: "Arena", path: "arena", options: (locked: true)), Screen(name: "Mail")])"#);
    assert_eq!(driver.send(|nav| nav.open_link("/arena")).path(), "Home");
    assert_logged("`Arena` is locked");
    assert_eq!(driver.press(RightTrigger).settle().path(), "Mail");
    assert_eq!(driver.press(East).settle().path(), "Home");
    assert_eq!(driver.send(|nav| nav.jump_to("Arena")).path(), "Arena");
}

#[test]
fn a_tab_that_asks_pops_to_its_top_even_if_the_player_returns_in_mid_transition() {
    let mut driver = run(TABS);
    driver.send(|nav| nav.push("Post")).settle().press(RightTrigger).frames(3);
    assert_eq!(driver.press(GamepadButton::LeftTrigger).settle().path(), "Home > Feed");
    driver.send(|nav| nav.push("Post")).settle().press(RightTrigger).frames(3);
    assert_eq!(driver.send(|nav| nav.navigate("Post")).settle().path(), "Home > Post");
}
