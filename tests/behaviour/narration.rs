//! The words that a speech engine is given.

use bevy_screen_nav::screen_reader::{Narration, NarrationPlugin};

use crate::{
    item_game::{edit, item_app},
    support::*,
};

#[path = "../../examples/screen_reader.rs"]
#[expect(dead_code, reason = "its `main` opens a window")]
mod example;

fn note(said: On<Narration>, mut notes: ResMut<Notes>) {
    notes.push(format!("{}{}", if said.interrupts { "" } else { "then: " }, said.text));
}

fn game() -> Driver {
    let mut app = Driver::headless_app();
    watch(app.add_plugins(example::plugin));
    app.add_observer(note);
    Driver::new(app)
}

fn after(driver: &mut Driver, button: GamepadButton) -> Vec<String> {
    driver.notes();
    driver.press(button).settle().frames(3).notes()
}

#[test]
fn a_screen_is_read_out_once_and_then_each_control_that_gets_the_focus() {
    let mut driver = game();
    assert_eq!(
        driver.frames(30).notes(),
        [
            "Title. Far Harbour. Welcome, Ada. Fuel, 75%. B. Brake. Settings, button, 1 of 4. Sound and controls."
        ]
    );
    assert_eq!(after(&mut driver, DPadDown), ["Ports, button, 2 of 4"]);
    assert_eq!(after(&mut driver, South), ["Ports. Port 1, button, 1 of 100"]);
    assert_eq!(
        after(driver.press(East).settle().go_to("Save"), DPadDown),
        ["Sail, unavailable, button, 4 of 4. You have no crew."]
    );
}

#[test]
fn a_change_says_only_the_new_value() {
    let mut driver = game();
    driver.choose("Settings").settle();
    let presses = [South, DPadDown, DPadRight, DPadDown, DPadRight, DPadDown];
    assert_eq!(
        presses.map(|own| after(&mut driver, own).join("|")),
        [
            "On",
            "Volume, 40%, slider, 2 of 6",
            "50%",
            "Pace, Steady, choice, 3 of 6",
            "Fast",
            "Flag, Red, list, 4 of 6"
        ]
    );
}

#[test]
fn a_dialog_is_read_out_and_a_toast_waits_its_turn() {
    let mut driver = game();
    assert_eq!(
        after(driver.go_to("Save"), South),
        ["Replace the old save? Cancel, button, 1 of 2"]
    );
    driver.press(DPadDown).notes();
    let said = driver.press(South).frames(40).notes();
    assert_eq!(said, ["Save, button, 3 of 4", "then: Saved"]);
    assert_eq!(driver.frames(seconds(5.0)).notes(), [""; 0]);
}

#[test]
fn it_speaks_the_players_language() {
    let mut driver = game();
    driver.insert_resource(Translator::from_iter([("Ports", "Häfen")]).in_language("de"));
    driver.frames(3);
    assert_eq!(after(&mut driver, DPadDown), ["Häfen, Schaltfläche, 2 von 4"]);
}

#[test]
fn the_on_screen_keyboard_says_what_has_been_typed() {
    let mut driver = game();
    driver.choose("Settings").choose("Name").frames(30);
    assert_eq!(after(&mut driver, South), ["then: Adaa"]);
}

#[test]
fn a_header_is_read_and_so_is_a_text_that_comes_or_changes_but_no_clock() {
    let mut app = item_app();
    app.add_plugins(NarrationPlugin).add_observer(note);
    let screens = r#"Stack(screens: [Screen(name: "Shop", options: (header_end: [Text("{Options.limit} crowns")]), items: [
        Text("0"), Text("0"), Text(text: "You are broke", when: "{Options.limit} < 1"), Button(label: "Buy", action: Back, description: "A wagon."),
    ])])"#;
    let mut driver = start(app, layout(screens));
    assert_eq!(driver.frames(30).notes(), ["Shop. 0. 0. 60 crowns. Buy, button. A wagon."]);
    let mut after = |wait: f32, limit: u32| {
        edit(driver.frames(seconds(wait)), |own| own.limit = limit).frames(3).notes()
    };
    assert_eq!(after(0.0, 50), ["then: 50 crowns"]);
    assert_eq!([after(1.0, 49), after(1.0, 48), after(1.0, 47)].concat(), [""; 0]);
    assert_eq!(after(2.5, 0), ["then: You are broke. 0 crowns"]);
}
