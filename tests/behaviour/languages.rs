//! One hook translates every word, and identity never rests on a translation.

use bevy::{a11y::AccessibilityNode, asset::LoadState};
use bevy_screen_nav::{input::PromptLabels, persist::SavedState};

use crate::{item_game::*, support::*};

fn bracketed() -> Translator {
    Translator::new(|text| Some(format!("<{text}>")))
}

/// Every word that is shown or spoken and has not been through [`bracketed`] exactly once.
fn untranslated(driver: &mut Driver) -> Vec<String> {
    let nodes = driver.all::<(With<AccessibilityNode>, With<Node>)>();
    let labels = nodes.iter().map(|&node| spoken(driver, node).1);
    let is_plain = |words: &&str| {
        words.contains(char::is_alphabetic) && (!words.contains('<') || words.contains("<<"))
    };
    let mut all: Vec<String> = driver
        .visible_text()
        .into_iter()
        .chain(labels)
        .filter(is_plain)
        .map(String::from)
        .collect();
    all.sort();
    all.dedup();
    all
}

#[test]
fn every_word_follows_the_language_live_and_a_players_own_text_does_not() {
    let screens = format!(
        r#"Stack(screens: [Screen(name: "Title", items: [Heading("Hello")]),
        Screen(name: "Home", options: (search: "Find"), navigator: Drawer(screens: [Screen(name: "Tabs", navigator: Tabs(screens: [
            Screen(name: "Rows", items: [{ROWS} Bindings("Diver"), Button(label: "Quit", action: Quit, confirm: "Sure?"),
                Toggle(label: "Risky", value: true, revert_after: 9)]),
            Screen(name: "Unopened", options: (badge: "New"), items: [Text("Soon")]),
        ]))]))])"#
    );
    for opener in ["Subtitles", "Limit", "Name", "Jump", "Quit", "Risky"] {
        let mut driver = start(item_app(), layout(&screens));
        driver.send(|nav| nav.push("Home")).choose(opener).send(|nav| nav.toast("Saved"));
        let (english, focus) = (driver.visible_text().join("|"), driver.focused_control());
        driver.insert_resource(bracketed());
        let mut left = untranslated(driver.frames(1));
        // The keyboard's letters are the game's `KeyboardKeys`.
        left.retain(|words| opener != "Name" || words.len() > 1 && words != "Ada|");
        assert_eq!(left, ["Ada"], "{opener}");
        assert!(shows(&driver, "<Unopened>") && driver.focused_control() == focus);
        driver.insert_resource(Translator::default());
        assert_eq!(driver.frames(1).visible_text().join("|"), english);
    }
}

#[test]
fn a_translation_fills_the_same_placeholders_and_can_name_no_other() {
    let mut driver =
        with_items(r#"Text("Hi {Options.name}"), Text("Level {Options.level}"), Text("Bye")"#);
    let table = [
        ("Hi {Options.name}", "{Options.name}, hoi"),
        ("Ada", "no"),
        ("Normal", "Gewoon"),
        ("Bye", "{Options.limit}"),
    ];
    driver.insert_resource(Translator::from_iter(table));
    assert_eq!(driver.frames(1).visible_text(), ["Ada, hoi", "Level Gewoon", "Bye", "Page"]);
}

#[test]
fn a_save_returns_to_the_same_button_in_another_language() {
    let mut driver = five();
    driver.insert_resource(bracketed());
    driver.frames(1).go_to("<A 4>");
    let saved = SavedState::capture(driver.world(), driver.root()).unwrap();
    let mut next = five();
    next.insert_resource(Translator::new(|text| Some(text.replace('A', "B"))));
    let root = next.frames(1).root();
    saved.restore(next.world_mut(), root);
    assert_eq!(next.settle().focus(), "B 4");
}

#[test]
fn a_label_that_the_game_wrote_over_is_left_alone_and_its_own_text_can_follow() {
    let mut driver = page(|screen| {
        screen.insert(children![
            button("Score"),
            Translated::text("Lives"),
            (Focusable, Translated::label("Close"))
        ]);
    });
    let label = driver.get::<Children>(driver.find("Score"))[0];
    driver.insert(label, Text::new("Score 3"));
    driver.insert_resource(bracketed());
    assert_eq!(driver.frames(1).visible_text()[..2], ["Score 3", "<Lives>"]);
    driver.find("<Close>");
}

#[test]
fn prompt_labels_still_work_and_name_the_headers_back_button() {
    let mut driver = menus(stack(&["A", "B"]), |_, _| {});
    driver.send(|nav| nav.push("B")).settle().world_mut().resource_mut::<PromptLabels>().back =
        "Zurueck".into();
    assert!(driver.frames(1).focus() == "Zurueck" && shows(&driver, "Zurueck"));
    driver.insert_resource(bracketed());
    assert_eq!(driver.frames(1).focus(), "<Zurueck>");
}

#[test]
fn a_table_loads_reloads_keeps_its_last_good_words_and_can_be_removed() {
    let folder = tempfile::tempdir().unwrap();
    let save = |text: &str| std::fs::write(folder.path().join("nl.lang.ron"), text).unwrap();
    save(include_str!("../fixtures/words-v1.lang.ron"));
    let mut app = app_in(folder.path());
    let assets = app.init_resource::<Options>().world().resource::<AssetServer>().clone();
    let table = assets.load("nl.lang.ron");
    app.insert_resource(TranslationFile(table.clone()));
    let mut driver = start(
        app,
        one_screen(r#"Text("Play"), Text("Hello, {Options.name}"), Text("Untranslated")"#),
    );
    let plays = |word: &'static str| {
        move |world: &mut World| world.resource::<Translator>().translate("Play") == word
    };
    assert_eq!(
        driver.wait_for(plays("Spelen")).visible_text(),
        ["Spelen", "Hallo Ada!", "Untranslated", "Page"]
    );

    save(r#"{"Play": "Start"}"#);
    assets.reload("nl.lang.ron");
    assert!(shows(driver.wait_for(plays("Start")), "Hello, Ada"));
    save("{\"Play\": \"A\",\n\"Play\": 7}");
    assets.reload("nl.lang.ron");
    driver.wait_for(|_| assets.load_state(&table).is_failed());
    let LoadState::Failed(error) = assets.load_state(&table) else { unreachable!() };
    assert!(
        error.to_string().contains("nl.lang.ron:2:1: the key `\"Play\"` appears twice"),
        "{error}"
    );
    assert!(shows(driver.frames(2), "Start"));
    driver.world_mut().remove_resource::<TranslationFile>();
    assert!(shows(driver.frames(1), "Play"));

    driver.insert_resource(TranslationFile(table));
    driver.frames(2).insert_resource(bracketed()).world_mut().remove_resource::<TranslationFile>();
    assert!(shows(driver.frames(2), "<Play>"));
}

#[test]
fn a_value_in_an_open_question_follows_the_language() {
    let mut driver =
        with_items(r#"Button(label: "Go", action: Quit, confirm: "On {Options.level}?")"#);
    driver.press(South).insert_resource(bracketed());
    assert!(shows(driver.frames(1), "<On <Normal>?>"));
}

#[test]
fn keys_are_named_in_words_and_not_as_in_code() {
    use KeyCode::*;
    let keys = [ShiftLeft, BracketLeft, NumpadAdd, Numpad7, PageUp, CapsLock, ControlRight, F11];
    assert_eq!(
        keys.map(|key| Glyph::new(key, default()).name()),
        ["Left Shift", "[", "Num +", "Num 7", "Page up", "Caps lock", "Right Ctrl", "F11"]
    );
    assert_eq!(Glyph::new(GamepadButton::Other(17), default()).name(), "Button 17");
}

#[test]
fn a_keys_name_does_not_take_the_translation_of_a_menus_word() {
    let mut driver = page(|screen| {
        let keys =
            [KeyCode::Home, KeyCode::End, KeyCode::ShiftLeft, KeyCode::Escape].map(Binding::from);
        for binding in keys.into_iter().chain([Start.into()]) {
            screen.with_child(Glyph::new(binding, default()));
        }
    });
    driver.world_mut().resource_mut::<Theme>().show_prompts = false;
    driver.insert_resource(Translator::from_iter([
        ("Home", "Startseite"),
        ("End", "Beenden"),
        ("End (key)", "Ende"),
        ("ShiftLeft", "Umschalt"),
        ("Esc", "Abbr."),
        ("Menu", "Speisekarte"),
    ]));
    assert_eq!(driver.frames(2).visible_text(), ["Home", "Ende", "Umschalt", "Abbr.", "Menu"]);
    driver.insert_resource(bracketed());
    assert_shows(driver.frames(2), "<Home>");
}

#[test]
fn a_translation_matches_however_its_accents_are_composed() {
    let (composed, decomposed) = ("Caf\u{E9}", "Cafe\u{301}");
    for (key, asked) in [(composed, decomposed), (decomposed, composed)] {
        assert_eq!(Translator::from_iter([(key, "Kroeg")]).translate(asked), "Kroeg");
    }
}
