//! A click that opens something does not also answer it, and one press is not also a click.

use crate::{item_game::*, support::*};

/// Two clicks in one place, a tenth of a second apart.
pub fn double_click<'a>(driver: &'a mut Driver, label: &str) -> &'a mut Driver {
    let place = driver.centre(label);
    driver.click_at(place).frames(4).click_at(place).frames(4)
}

fn double_tap<'a>(driver: &'a mut Driver, label: &str) -> &'a mut Driver {
    use bevy::input::touch::TouchPhase::{Ended, Started};
    let place = driver.centre(label);
    for (finger, place) in [(1, place), (2, place + 9.0)] {
        driver.touch(finger, Started, place).frames(3).touch(finger, Ended, place).frames(4);
    }
    driver
}

/// Eight buttons, of which `wipe` is the one at `place`.
fn column_with(wipe: &str, place: usize) -> String {
    let slot = |number: usize| format!(r#"Button(label: "Slot {number}", action: Run("note"))"#);
    let mut items: Vec<String> = (0..7).map(slot).collect();
    items.insert(place, wipe.to_owned());
    items.join(",")
}

const WIPE: &str = r#"Button(label: "Wipe", action: Run("note"), confirm: "Wipe every save?")"#;

#[test]
fn a_double_click_or_tap_neither_answers_nor_closes_the_question_that_it_opens() {
    for (place, twice) in (0..8).flat_map(|place| [(place, true), (place, false)]) {
        let mut driver = with_items(&column_with(WIPE, place));
        if twice {
            double_click(&mut driver, "Wipe")
        } else {
            double_tap(&mut driver, "Wipe")
        };
        assert_eq!(driver.settle().notes(), [""; 0], "row {place}");
        assert_shows(&driver, "Wipe every save?");
    }
}

#[test]
fn a_double_click_does_not_answer_a_modal_screen() {
    for place in 2..6 {
        let items = column_with(r#"Button(label: "Wipe", action: Push("Sure"))"#, place);
        let mut driver = start(
            item_app(),
            layout(&format!(
                r#"Stack(screens: [Screen(name: "Page", items: [{items}]),
                Screen(name: "Sure", options: (presentation: Modal), items: [
                    Button(label: "No", action: Back), Button(label: "Yes", action: Run("note"))])])"#
            )),
        );
        assert_eq!(double_click(&mut driver, "Wipe").settle().notes(), [""; 0], "row {place}");
        assert_eq!(driver.path(), "Sure");
    }
}

#[test]
fn a_double_click_on_an_answer_does_not_press_what_lay_beneath_it() {
    let mut driver = with_items(&column_with(WIPE, 0));
    driver.click("Wipe").frames(40);
    assert_eq!(double_click(&mut driver, "Cancel").notes(), [""; 0]);
}

#[test]
fn a_later_click_in_the_same_place_counts_and_so_do_both_halves_on_a_plain_button() {
    let mut driver = with_items(&column_with(WIPE, 0));
    assert_eq!(double_click(&mut driver, "Slot 3").notes(), ["ran", "ran"]);
    let place = driver.frames(40).click("Wipe").frames(2).centre("Cancel");
    assert_eq!(driver.click_at(place).frames(40).click_at(place).frames(2).notes(), ["ran"]);
}

#[test]
fn a_gamepads_confirm_that_comes_again_as_a_click_acts_once() {
    let click = MouseButton::Left.into();
    for (first, second, gap) in
        (0..3).flat_map(|gap| [(South.into(), click, gap), (click, South.into(), gap)])
    {
        let [first, second]: [Binding; 2] = [first, second];
        let mut driver = with_items(r#"Button(label: "Go", action: Run("note"))"#);
        driver.connect_gamepad(None);
        let place = driver.centre("Go");
        driver.move_mouse(place).frames(10).hold(first).frames(gap).hold(second).frames(6);
        driver.release(first).frames(gap).release(second).frames(20);
        assert_eq!(driver.notes(), ["ran"], "{first:?}, and {gap} frames later {second:?}");
        assert_eq!(driver.click_at(place).frames(2).notes(), ["ran"]);
    }
}

#[test]
fn a_double_click_does_not_press_a_button_that_takes_the_place_of_the_first_unless_it_is_alike() {
    let cases = [
        (r#"Push("Sure")"#, "Yes", 0),
        (r#"SetFlag("asked", true)"#, "Yes", 0),
        (r#"Push("Sure")"#, "Wipe", 1),
    ];
    for (action, second, runs) in cases {
        let mut driver = start(
            item_app(),
            layout(&format!(
                r#"Stack(options: (transition: None), screens: [
                Screen(name: "Page", items: [Button(label: "Wipe", action: {action}, unless: "asked"),
                    Button(label: "Really", action: Run("note"), when: "asked")]),
                Screen(name: "Sure", items: [Button(label: "{second}", action: Run("note"))])])"#
            )),
        );
        assert_eq!(double_click(&mut driver, "Wipe").notes().len(), runs, "{action} to {second}");
    }
}
