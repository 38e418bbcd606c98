//! `search_items` finds a row in any tab, and takes the player to it.

use crate::{item_game::*, settings_game::*, support::*};

const LAYOUT: &str = r#"Stack(initial: "Options", screens: [
    Screen(name: "Options", options: (search_items: true), navigator: Tabs(back_behavior: None, screens: [
        Screen(name: "Game", items: [
            Choice(label: "Level", bind: "Options.level", description: "How loud the foes are."),
            Column(when: "cheats", items: [Toggle(label: "Secret volume", value: false)]),
            Toggle(label: "Disabled volume", value: false, enabled: "cheats"),
            Button(label: "Last", action: Run("note")),
        ]),
        Screen(name: "Sound", options: (title: "Audio"), items: [AllSettings(Sound)]),
        Screen(name: "Locked", options: (locked: true), items: [Toggle(label: "Locked volume", value: false)]),
        Screen(name: "Later", when: "cheats", items: [Toggle(label: "Later volume", value: false)]),
        Screen(name: "More", navigator: Stack(screens: [
            Screen(name: "First", items: [Button(label: "Keys", action: Push("Keys"))]),
            Screen(name: "Unreached", items: [Toggle(label: "Unreached volume", value: false)]),
            Screen(name: "Keys", items: [Section("Diving"), Bindings("Diver")]),
        ])),
    ])),
])"#;

fn game() -> Driver {
    start(ready_app(), layout(LAYOUT))
}

fn results(driver: &mut Driver, query: &str) -> Vec<String> {
    driver.press(KeyCode::KeyF).frames(2).type_text(query).frames(3);
    driver.visible_text().into_iter().filter(|own| own.contains(": ")).map(String::from).collect()
}

#[test]
fn typing_lists_the_rows_of_unopened_tabs_and_enter_goes_to_one() {
    let mut driver = game();
    let volumes = ["Master", "Music", "Effects", "Menu"].map(|own| format!("Audio: {own} volume"));
    assert_eq!(results(&mut driver, "VOL"), volumes);
    driver.walk([KeyCode::ArrowDown, KeyCode::ArrowDown, KeyCode::Enter]);
    assert_eq!(driver.settle().path(), "Options > Sound");
    assert_eq!(driver.focus(), "Music volume");
    assert_no_warnings();
}

#[test]
fn a_row_is_found_by_its_description_its_section_and_its_translation() {
    assert_eq!(results(&mut game(), "foes loud"), ["Game: Level"]);
    assert_eq!(results(&mut game(), "diving dash"), ["Keys: Diving: Dash"]);
    assert_eq!(results(&mut game(), "music")[0], "Audio: Music volume");
    let mut driver = game();
    driver.insert_resource(Translator::from_iter([("Level", "Difficulté")]));
    assert_eq!(results(&mut driver, "difficulte"), ["Game: Difficulté"]);
    let mut driver = game();
    assert!(results(&mut driver, "{Options.name}").is_empty() && shows(&driver, "Nothing found"));
}

#[test]
fn rows_that_a_flag_shows_are_found_once_it_is_on() {
    let mut driver = game();
    let found = results(driver.send(|nav| nav.set_flag("cheats", true)), "volume");
    assert!(
        ["Game: Secret volume", "Later: Later volume"]
            .iter()
            .all(|own| found.contains(&own.to_string())),
        "{found:?}"
    );
}

#[test]
fn a_mouse_goes_to_a_row_in_the_same_tab_or_deep_in_a_stack_which_keeps_its_way_back() {
    let mut driver = game();
    driver.click("Search").frames(2).type_text("last").frames(3).click("Game: Last").settle();
    assert_eq!((driver.focus().to_owned(), driver.notes()), ("Last".to_owned(), Vec::new()));
    driver
        .frames(30)
        .click("Search")
        .frames(2)
        .type_text("dash")
        .frames(3)
        .click("Keys: Diving: Dash")
        .settle();
    assert_eq!(
        (driver.path().to_string(), driver.focus()),
        ("Options > More > Keys".into(), "Dash")
    );
    assert_eq!(driver.press(East).settle().path(), "Options > More > First");
}

#[test]
fn a_gamepad_types_on_the_screens_keyboard_and_back_leaves_everything_as_it_was() {
    let mut driver = game();
    driver
        .go_to("Last")
        .press(North)
        .frames(2)
        .choose("M")
        .choose("u")
        .choose("t")
        .press(Start)
        .frames(3);
    assert_eq!(driver.focus(), "Audio: Mute in background");
    assert_eq!(driver.press(East).frames(2).focus(), "Last");
    driver.press(North).frames(2).choose("M").choose("u").choose("t").press(Start).frames(3);
    assert_eq!(driver.press(South).settle().focus(), "Mute in background");
}

#[test]
fn rows_of_one_name_are_told_apart_by_their_sections_and_escape_closes_at_once() {
    let ron = r#"Stack(screens: [Screen(name: "Page", options: (search_items: true), items: [
        Section("Music"), Toggle(label: "On", value: false), Section("Voice"), Toggle(label: "On", bind: "Options.sound.subtitles"),
    ])])"#;
    let mut driver = start(item_app(), layout(ron));
    assert_eq!(results(&mut driver, "on"), ["Music: On", "Voice: On"]);
    assert!(!shows(driver.press(KeyCode::Escape).frames(2), "Music: On"));
    results(&mut driver, "voice");
    driver.walk([KeyCode::Enter; 3]);
    assert!(options(&driver).sound.subtitles);
}

#[test]
fn a_page_with_no_tabs_searches_itself_until_the_option_is_taken_off() {
    let ron = format!(
        r#"Stack(screens: [Screen(name: "Page", options: (search_items: true), items: [{ROWS}])])"#
    );
    let mut driver = start(item_app(), layout(&ron));
    driver
        .press(KeyCode::KeyF)
        .frames(2)
        .type_text("limit")
        .frames(2)
        .press(KeyCode::Enter)
        .frames(2);
    assert_eq!(driver.press(KeyCode::Enter).frames(2).focus(), "Limit");
    assert!(!shows(&driver, "No limit"));
    driver.send(|nav| nav.set_options_for("Page", ScreenOptions::new().search_items(false)));
    assert!(!shows(driver.frames(2), "Search"));
}
