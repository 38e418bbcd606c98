//! `advance` moves on after a time or at any press, which then does nothing else.

use bevy::input::{keyboard::Key, touch::TouchPhase};

use crate::support::*;

const SCREENS: &str = r#"Stack(options: (header: false, transition: None), screens: [
    Screen(name: "Studio", options: (advance: (after: 2.0, action: Replace("Engine")))),
    Screen(name: "Engine", options: (advance: (action: Push("Title")))),
    Screen(name: "Title"),
])"#;

fn logos() -> Driver {
    menus(layout(SCREENS), |name, screen| {
        let whole = Node { width: percent(100), height: percent(100), ..default() };
        if name == "Title" {
            screen.with_child((Name::new("Play"), Focusable, whole, noting("played")));
        }
    })
}

#[test]
fn it_moves_on_once_on_real_time_and_with_no_time_waits_asleep() {
    let mut driver = logos();
    driver.world_mut().resource_mut::<Time<Virtual>>().pause();
    assert!(driver.frames(seconds(1.8)).path() == "Studio" && driver.would_redraw());
    assert!(driver.visible_text().is_empty());
    assert_eq!(driver.frames(seconds(0.3)).tree(), "*Engine");
    assert!(driver.frames(seconds(5.0)).path() == "Engine" && !driver.would_redraw());
    assert_no_warnings();
}

#[test]
fn each_kind_of_press_skips_one_logo_and_does_nothing_else() {
    let presses: [fn(&mut Driver) -> &mut Driver; 8] = [
        |driver| driver.press(South),
        |driver| driver.press(East),
        |driver| driver.press(GamepadButton::LeftThumb),
        |driver| driver.press(KeyCode::KeyZ),
        |driver| driver.press(KeyCode::Enter),
        |driver| driver.press_logical(Key::BrowserBack),
        |driver| driver.click_at(Vec2::splat(200.0)),
        |driver| {
            driver.touch(0, TouchPhase::Started, Vec2::splat(200.0)).frames(3).touch(
                0,
                TouchPhase::Ended,
                Vec2::splat(200.0),
            )
        },
    ];
    for (seed, press) in (0..24).zip(presses.iter().cycle()) {
        let mut driver = logos();
        assert_eq!(press(driver.rough(seed)).frames(2).path(), "Engine", "{seed}");
        assert_eq!(press(&mut driver).frames(9).tree(), "-Engine *Title", "{seed}");
        assert!(driver.notes().is_empty(), "{seed}");
    }
    assert_no_warnings();
}

#[test]
fn noise_and_system_chords_are_no_press() {
    let mut driver = logos();
    driver.move_mouse(Vec2::splat(90.0)).wheel(Vec2::Y).tilt(Vec2::X).tilt(Vec2::ZERO);
    assert_eq!(driver.hold(KeyCode::AltLeft).frames(2).press(KeyCode::Enter).path(), "Studio");
}

#[test]
fn a_press_as_the_time_runs_out_moves_on_once() {
    for frame in 114..122 {
        let mut driver = logos();
        let was = driver.frames(frame).path();
        driver.press(KeyCode::Enter).frames(2);
        assert_eq!(driver.tree(), if was == "Studio" { "*Engine" } else { "-Engine *Title" });
    }
    assert_no_warnings();
}

#[test]
fn it_waits_under_a_notice_and_a_wrong_action_is_located() {
    let mut driver = logos();
    driver.send(|nav| nav.notice("No controller")).frames(seconds(3.0));
    assert_eq!(driver.press(South).frames(2).path(), "Studio");
    assert_eq!(driver.frames(seconds(2.1)).path(), "Engine");

    let fault = |from: &str, to: &str| {
        Layout::from_ron("m", SCREENS.replace(from, to)).unwrap_err().to_string()
    };
    assert!(
        fault("Replace(\"Engine", "Replace(\"Engin")
            .starts_with("m:2:47: this action names `Engin`")
    );
    assert!(fault("after:", "aftr:").contains("did you mean `after`"));
    assert!(fault("action: Push(\"Title\")", "after: 1").contains("needs an `action`"));
}
