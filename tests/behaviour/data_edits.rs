//! A question or an edit that is under way while its list changes.

use crate::{data_game::*, support::*};

fn put_first(camp: &mut Camp) {
    camp.crew.insert(0, mate(4, "Di"));
}

fn wages(driver: &Driver) -> Vec<u32> {
    camp(driver).crew.iter().map(|mate| mate.wage).collect()
}

/// A row for each of the crew, with no `key`. The player is on Bob's.
fn on_bobs_row(options: &str, row: &str) -> Driver {
    let mut driver = camp_screens(&format!(
        r#"Screen(name: "Page", options: ({options}), items: [
            For(each: "Camp.crew", called: "mate", items: [{row}]), Button(label: "Apply", action: ApplyItems),
        ])"#
    ));
    driver.press(DPadDown);
    driver
}

#[test]
fn a_question_outside_a_for_acts_on_the_element_that_it_named_or_on_none() {
    let ask =
        r#"Button(label: "Pay", confirm: "Pay {mate.name}?", action: Run("pay", "{mate.id}"))"#;
    let with = |path: &str| format!(r#"With(path: "{path}", called: "mate", items: [{ask}])"#);
    let listed = format!(
        r#"For(each: "Camp.crew", called: "own", highlighted: "mate", items: [Button(label: "{{own.name}}", action: Back)]), {ask}"#
    );
    for (items, edit, paid) in [
        (with("Camp.crew.{Camp.chosen}"), put_first as fn(&mut Camp), &["paid 3"][..]),
        (with("Camp.crew.{Camp.chosen}"), |camp| camp.chosen = 0, &["paid 3"]),
        (with("Camp.guest"), |camp| camp.guest = Some(mate(4, "Di")), &[]),
        (listed, put_first, &["paid 3"]),
    ] {
        let mut driver = camp_items(&items);
        change(&mut driver, |camp| (camp.chosen, camp.guest) = (2, Some(mate(3, "Cy"))));
        driver.settle().walk([DPadDown; 3]);
        assert_shows(change(driver.press(South).settle(), edit), "Pay Cy?");
        assert_eq!(driver.press(DPadDown).press(South).settle().notes(), paid, "{items}");
    }
}

#[test]
fn an_open_question_follows_its_values() {
    let mut driver = camp_items(
        r#"For(each: "Camp.crew", called: "mate", key: "mate.id", items: [
            Button(label: "Hire", confirm: "Hire for {mate.wage}?", action: Run("pay", "{mate.wage}")),
        ])"#,
    );
    assert_shows(driver.press(South).settle(), "Hire for 10?");
    assert_shows(change(&mut driver, |camp| camp.crew[0].wage = 90), "Hire for 90?");
    assert_eq!(driver.choose("Hire").notes(), ["paid 90"]);
}

#[test]
fn typing_never_goes_into_the_element_that_has_taken_its_place() {
    let mut driver = on_bobs_row("", r#"Field(label: "Name", bind: "mate.name")"#);
    driver.frames(30).press(KeyCode::Enter).frames(2).type_text("x").frames(2);
    change(&mut driver, put_first).frames(2).type_text("y").press(KeyCode::Enter).frames(2);
    assert_eq!(camp(&driver).crew[1].name, "Ann");
    assert!(camp(&driver).crew[2].name.starts_with("Bob"));
}

#[test]
fn an_open_dropdown_never_sets_the_element_that_has_taken_its_place() {
    let mut driver =
        on_bobs_row("", r#"Dropdown(label: "Wage", bind: "mate.wage", options: [10, 20, 30, 40])"#);
    change(driver.press(South).settle().press(DPadDown), put_first).settle().press(South).settle();
    assert_eq!(wages(&driver), [40, 10, 20, 30]);
}

#[test]
fn a_held_change_stays_with_its_element() {
    let slider = r#"Slider(label: "Wage", bind: "mate.wage", range: (0, 50), step: 10)"#;
    let mut driver = on_bobs_row("hold_changes: true", slider);
    change(driver.press(DPadRight), put_first).choose("Apply");
    assert_eq!(wages(&driver), [40, 10, 30, 30]);
}

#[test]
fn a_change_is_undone_in_its_own_element() {
    let mut driver = on_bobs_row(
        "",
        r#"Choice(label: "Wage", bind: "mate.wage", options: [10, 20, 30, 40], revert_after: 2)"#,
    );
    driver.press(DPadRight).frames(seconds(1.0));
    assert_eq!(wages(change(&mut driver, put_first)), [40, 10, 30, 30]);
    assert_eq!(wages(driver.frames(seconds(4.0))), [40, 10, 20, 30]);
}
