//! The driver's own conveniences. The other modules use the rest of it.

use std::time::Duration;

use bevy_screen_nav::testing::Recording;

use crate::{demo, support::*};

#[test]
fn it_goes_to_a_control_by_the_d_pad_through_a_scrolling_grid() {
    let mut driver = Driver::new(demo_app());
    driver.choose("Inventory").go_to("Quiet Opal");
    assert_eq!(driver.focused_label(), Some("Quiet Opal"));
    assert!(
        Rect::new(0.0, 0.0, 1280.0, 720.0)
            .contains(driver.rect(driver.find("Quiet Opal")).center())
    );
    assert_eq!(
        driver.press(South).take_actions().last(),
        Some(&Action::push(Destination::new("Item").param("id", 91)))
    );
}

#[test]
#[should_panic(expected = "the d-pad cannot reach \"Outside\"")]
fn going_to_a_control_out_of_reach_fails() {
    page(|screen| {
        _ = screen
            .with_child((Node::default(), FocusGroup::new().trap(), children![button("Inside")]))
            .with_child(button("Outside"))
    })
    .go_to("Outside");
}

#[test]
#[should_panic(expected = "has the label \"Play\", as a layout failed")]
fn a_failure_names_the_layout_that_kept_the_menus_from_starting() {
    start(app(), stack(&["A", "A"])).choose("Play");
}

#[test]
fn a_swipe_has_its_speed() {
    for (time, path) in [(3000, "B"), (100, "A")] {
        let mut driver = menus(stack(&["A", "B"]), three_buttons);
        driver.send(|nav| nav.push("B")).settle();
        assert_eq!(
            driver
                .swipe(Vec2::new(5.0, 300.0), Vec2::new(300.0, 300.0), Duration::from_millis(time))
                .path(),
            path
        );
    }
}

#[test]
fn one_screen_is_mounted_alone_with_its_params_and_its_actions_are_recorded() {
    let mut app = demo_app();
    watch(&mut app);
    let mut driver = Driver::mount(app, Destination::new("GameOver").param("score", 12));
    assert!(driver.visible_text().contains(&"Embers caught: 12"));
    driver.choose("Play again").click("Title");
    assert_eq!(
        driver.take_actions(),
        [Action::reset("Title").and("Game"), Action::pop_to("Title")]
    );
    assert_eq!(
        (driver.tree().as_str(), driver.take_actions()),
        ("*GameOver(score: 12)", Vec::new())
    );
    assert_no_warnings();
}

#[test]
fn a_failed_assertion_prints_the_tree_and_the_last_actions() {
    const FAIL: &str = "SCREEN_NAV_FAIL";
    if std::env::var_os(FAIL).is_some() {
        let mut driver = menus(stack(&["A", "B"]), three_buttons);
        driver.send(|nav| nav.push("B")).press(East).send(|nav| nav.push("C"));
        assert_eq!(driver.path(), "C");
    }
    let mut child = std::process::Command::new(std::env::current_exe().unwrap());
    let output = child
        .args(["--exact", "driver::a_failed_assertion_prints_the_tree_and_the_last_actions"])
        .env(FAIL, "1")
        .output()
        .unwrap();
    let printed = String::from_utf8_lossy(&[output.stdout, output.stderr].concat()).into_owned();
    for expected in [
        "* A\nfocused control: Some(\"A 1\")",
        "Push B (sent at tests",
        "Back (sent by the player): handled",
        "unhandled: there is no screen `C`",
    ] {
        assert!(printed.contains(expected), "{printed}");
    }
}

const RECORDING: &str = include_str!("../fixtures/recording-v1.ron");

fn demo_app() -> App {
    let mut app = Driver::headless_app();
    app.add_plugins(demo::plugin);
    app
}

#[test]
fn the_version_1_recording_from_a_real_window_replays() {
    let recording = Recording::from_ron("r", RECORDING).unwrap();
    assert_eq!(Recording::from_ron("r", recording.to_ron()).as_ref(), Ok(&recording));
    assert_eq!(Driver::new(demo_app()).replay(&recording).path(), "Settings > Controls");
}

#[test]
#[should_panic(expected = "but its replay in")]
fn a_replay_that_ends_elsewhere_fails() {
    Driver::new(demo_app())
        .replay(&Recording::from_ron("r", RECORDING.replace("KeyQ", "KeyZ")).unwrap());
}

#[test]
fn a_damaged_recording_is_refused_with_the_cause() {
    for (from, to, cause) in [
        ("version: 1", "version: 2", "format version 2"),
        ("Frames(1, ", "Frames(1, -", "out of range"),
        ("last_key: ", "last_key: -", "r:"),
    ] {
        assert!(
            Recording::from_ron("r", RECORDING.replacen(from, to, 1))
                .unwrap_err()
                .to_string()
                .contains(cause)
        );
    }
}

#[test]
fn a_press_on_an_unplugged_gamepad_is_reported() {
    let mut driver = five();
    let gamepad = driver.connect_gamepad(None);
    driver.disconnect_gamepad(gamepad).use_gamepad(gamepad).press(South);
    assert_logged("is unplugged");
}

#[test]
fn it_gives_up_early_on_a_layout_that_has_failed() {
    let mut driver = start(crate::item_game::item_app(), stack(&["Unregistered"]));
    let mut frames = 0;
    let wait = std::panic::AssertUnwindSafe(|| {
        driver.wait_for(|_| {
            frames += 1;
            false
        });
    });
    let message = std::panic::catch_unwind(wait).unwrap_err().downcast::<String>().unwrap();
    assert!(
        message.contains("as a layout failed") && frames <= 1000,
        "{message} after {frames} frames"
    );
}
