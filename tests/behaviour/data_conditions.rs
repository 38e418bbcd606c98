//! `when`, `unless` and `enabled` on the game's values.

use crate::{data_game::*, support::*};

#[test]
fn a_condition_holds_by_its_value_or_its_comparison() {
    for (condition, holds) in [
        ("{Camp.gold}", true),
        ("{Camp.small}", false),
        ("{Camp.word}", false),
        ("{Camp.guest}", false),
        ("{Camp.stores}", false),
        ("{Camp.crew}", true),
        ("{Camp.crew.0.awake}", true),
        ("{Camp.gold} == 25", true),
        ("{Camp.gold}!=25", false),
        ("{Camp.gold} < 25", false),
        ("{Camp.gold} <= 25.0", true),
        ("{Camp.gold} > -1", true),
        ("30 >= {Camp.gold}", true),
        ("{Camp.gold} >= {Camp.crew.2.wage}", false),
        ("{Camp.crew} > 2", true),
        ("{Camp.real} == 0.1", true),
        ("{Camp.crew.1.name} == Bob", true),
        ("{Camp.crew.1.name} == 'Bob b'", false),
        ("{Camp.guest} == None", true),
        ("{Weather} == Calm", true),
        ("{Weather} != HighWind", true),
    ] {
        let mut driver = camp_items(&format!(
            r#"Text(text: "On", when: "{condition}"), Text(text: "Off", unless: "{condition}")"#
        ));
        change(&mut driver, |camp| camp.real = 0.1);
        assert_eq!(texts(&driver), [if holds { "On" } else { "Off" }], "{condition}");
    }
}

#[test]
fn a_missing_value_hides_its_item_whichever_key_reads_it() {
    let driver = camp_items(
        r#"Text(text: "A", when: "{Captain/Vigour.now} < 20"), Text(text: "B", unless: "{Captain/Vigour.now} < 20"),
        Button(label: "C", action: Back, enabled: "{Camp.crew.7.awake}"), Button(label: "D", action: Run("pay", "{Camp.guest.id}"))"#,
    );
    assert!(texts(&driver).is_empty());
    assert_no_warnings();
}

#[test]
fn a_control_that_says_why_it_is_disabled_takes_focus_and_no_press() {
    let mut driver = camp_items(
        r#"Button(label: "First", action: Run("note")),
        Button(label: "Mute", action: Run("note"), enabled: "{Camp.gold} > 30"),
        Button(label: "Hire", action: Run("note"), enabled: "{Camp.gold} > 30", why_disabled: "You have {Camp.gold}"),
        Slider(label: "Small", bind: "Camp.small", range: (0, 9), step: 1, enabled: "{Camp.gold} > 30", why_disabled: "No")"#,
    );
    assert_eq!(driver.press(DPadDown).focus(), "Hire");
    assert_shows(&driver, "You have 25");
    driver
        .press(South)
        .press(KeyCode::Enter)
        .click("Hire")
        .tap("Hire")
        .go_to("Small")
        .press(DPadRight);
    assert!(driver.notes().is_empty() && camp(&driver).small == 0);
    change(&mut driver, |camp| camp.gold = 31).choose("Hire");
    assert!(driver.notes() == ["ran"] && !shows(&driver, "You have 31"));
}

#[test]
fn screens_and_groups_come_and_go_with_a_value() {
    let mut driver = camp_screens(
        r#"Screen(name: "Page", items: [Button(label: "Spend", action: [Set("Camp.gold", 0), Push("Poor")])]),
        Group(when: "{Camp.gold} > 0", screens: [Screen(name: "Rich", items: [Text("Rich")])]),
        Screen(name: "Poor", unless: "{Camp.gold}", items: [Text("Poor")])"#,
    );
    assert!(!driver.act(Action::push("Poor")).is_handled());
    assert!(driver.act(Action::push("Rich")).is_handled());
    assert_eq!(change(&mut driver, |camp| camp.gold = 0).path(), "Page");
    assert_eq!(change(&mut driver, |camp| camp.gold = 5).choose("Spend").path(), "Poor");
}
