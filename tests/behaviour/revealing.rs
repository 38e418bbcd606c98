//! What a direction or a bumper does when there is nothing plain to move to.

use bevy::input::gamepad::GamepadButton::{LeftTrigger, RightTrigger};
use bevy_screen_nav::focus::FocusDirection;

use crate::support::*;

#[test]
fn going_back_up_shows_the_banner_above_the_first_control() {
    let mut driver = page(|screen| {
        screen.with_child((scroller(400.0), children![sized(300.0, 200.0), (column(), rows(20))]));
    });
    assert_eq!(
        driver.go_to("Row 19").go_to("Row 0").press(DPadUp).press(DPadUp).settle().offset(),
        0.0
    );
    assert_eq!(driver.focus(), "Row 0");
}

#[test]
fn directions_scroll_credits_that_have_no_controls_to_each_end() {
    for [down, up] in [
        [DPadDown, DPadUp].map(Binding::from),
        [KeyCode::ArrowDown, KeyCode::ArrowUp].map(Binding::from),
    ] {
        let mut driver = menus(stack(&["Title", "Credits"]), |_, screen| {
            screen.with_child((scroller(400.0), children![sized(300.0, 2000.0)]));
        });
        driver.send(|nav| nav.push("Credits")).settle();
        assert_eq!(driver.hold(down).frames(180).release(down).offset(), 1600.0);
        assert_eq!(driver.hold(up).frames(180).offset(), 0.0);
    }
}

#[test]
fn the_end_of_one_list_does_not_scroll_the_list_beside_it() {
    let mut driver = page(|screen| {
        screen.with_child((
            Node::default(),
            children![(column(), children![button("Only")]), (scroller(200.0), rows(20))],
        ));
    });
    driver.add_observer(|felt: On<MenuFeedback>, mut notes: ResMut<Notes>| {
        notes.push(format!("{:?}", felt.kind))
    });
    let only = driver.find("Only");
    driver.world_mut().entity_mut(only).get_mut::<Node>().unwrap().height = px(200);
    assert_eq!(driver.frames(1).press(DPadDown).notes(), ["HitEdge"]);
    assert_eq!(driver.offset(), 0.0);
}

#[test]
fn a_picker_keeps_left_and_right_and_says_that_its_value_changed() {
    let mut driver = page(|screen| {
        let pick =
            |mut press: On<DirectionPressed>, mut value: Local<u8>| match (press.direction, *value)
            {
                (FocusDirection::Right, 0) => *value = 1,
                (FocusDirection::Left, 1) => *value = 0,
                _ => press.hit_edge(),
            };
        let picker = (named("Level"), KeepsDirections::Horizontal, observe(pick));
        screen.insert(children![
            (Node::default(), children![picker, (named("Beside"), Focusable)]),
            button("Below")
        ]);
    });
    driver.add_observer(|felt: On<MenuFeedback>, mut notes: ResMut<Notes>| {
        notes.push(format!("{:?}", felt.kind))
    });
    assert_eq!(
        driver.walk([DPadRight, DPadRight, DPadLeft, DPadDown]),
        ["Level", "Level", "Level", "Below"]
    );
    assert_eq!(driver.notes(), ["Changed", "HitEdge", "Changed", "Moved"]);
}

#[test]
fn bumpers_get_past_a_tab_whose_press_is_prevented() {
    let mut driver = start(app(), Layout::tabs().with("A").with("Compose").with("C"));
    driver.add_observer(|mut press: On<TabPressed>| {
        if press.name == "Compose" {
            press.prevent();
        }
    });
    let paths = [RightTrigger, RightTrigger, LeftTrigger, LeftTrigger, RightTrigger]
        .map(|bumper| driver.press(bumper).settle().path().to_string());
    assert_eq!(paths, ["A", "C", "C", "A", "A"]);
}

#[test]
fn a_bumper_asks_again_for_a_tab_that_a_press_may_have_unlocked() {
    let mut driver = menus(Layout::tabs().with("A").with("Shop").with("C"), three_buttons);
    driver.add_observer(|mut press: On<TabPressed>, notes: Res<Notes>| {
        if notes.is_empty() {
            press.prevent();
        }
    });
    assert_eq!(
        driver.press(RightTrigger).choose("A 2").press(RightTrigger).settle().path(),
        "Shop"
    );
}
