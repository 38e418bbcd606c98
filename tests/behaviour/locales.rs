//! What follows from knowing the language: numbers, the plugin's own words, direction and keys.

use std::collections::BTreeMap;

use bevy_screen_nav::screen::Wording;

use crate::{item_game::*, support::*};

fn language(tag: &str) -> Translator {
    Translator::default().in_language(tag)
}

#[test]
fn numbers_are_written_as_each_language_has_them() {
    let numbers = Wording::new("{a:thousands} | {b:percent} | {c:.2} | {a}");
    let numbers = numbers.with("a", 1_234_567).with("b", 0.25).with("c", -1.5);
    for (tag, expected) in [
        ("en", "1,234,567 | 25% | -1.50 | 1234567"),
        ("de", "1.234.567 | 25\u{A0}% | -1,50 | 1234567"),
        ("fr", "1\u{202F}234\u{202F}567 | 25\u{A0}% | -1,50 | 1234567"),
        ("pt_BR.UTF-8", "1.234.567 | 25% | -1,50 | 1234567"),
        ("tr", "1.234.567 | %25 | -1,50 | 1234567"),
        ("hi", "12,34,567 | 25% | -1.50 | 1234567"),
        ("not a tag", "1,234,567 | 25% | -1.50 | 1234567"),
    ] {
        assert_eq!(language(tag).format(&numbers), expected, "{tag}");
    }
}

#[test]
fn rows_follow_the_languages_numbers_live() {
    let mut driver = with_items(
        r#"Text("{Options.gamma:.2}"), Slider(label: "Gamma", bind: "Options.gamma", range: (0, 1), step: 0.1),
        Slider(label: "Volume", value: 40, range: (0, 100), unit: "%"), Choice(label: "Speed", value: 1.5, options: [1.5, 2.5])"#,
    );
    driver.insert_resource(language("de"));
    driver.frames(2);
    ["0,10", "0,1", "40\u{A0}%", "1,5"].iter().for_each(|own| assert_shows(&driver, own));
}

#[test]
fn a_rust_screen_takes_values_and_no_text_is_translated_twice() {
    let found = |hero: &str| {
        Wording::new("{hero} has {n:thousands}").with("hero", hero.to_owned()).with("n", 2500)
    };
    let mut driver = page(move |screen| {
        _ = screen.with_child((Translated::from(found("Back")), ThemedText::Body))
    });
    assert_shows(&driver, "Back has 2,500");
    let marked = Translator::new(|text| Some(format!("<{text}>")));
    driver.insert_resource(marked.in_language("de"));
    assert_shows(driver.frames(2), "<Back has 2.500>");
    driver.send(|nav| nav.toast_with(found("{n}"))).frames(30);
    assert_shows(&driver, "<{n} has 2.500>");
}

#[test]
fn each_shipped_language_has_all_the_plugins_words_with_their_placeholders() {
    let read = |path: &str| -> BTreeMap<String, String> {
        ron::from_str(&std::fs::read_to_string(path).unwrap()).unwrap()
    };
    let placeholders = |text: &str| {
        let mut all: Vec<String> =
            text.split('{').skip(1).map(|own| own.split('}').next().unwrap().into()).collect();
        all.sort();
        all
    };
    let german = read("languages/de.lang.ron");
    for code in ["de", "es", "fr", "ja", "pt", "ru", "zh"] {
        let table = read(&format!("languages/{code}.lang.ron"));
        assert!(table.keys().eq(german.keys()), "{code}");
        for (original, own) in &table {
            assert_eq!(placeholders(original), placeholders(own), "{code}: {own}");
        }
        assert_eq!(language(code).translate("Cancel"), table["Cancel"]);
    }
    let own = Translator::from_iter([("Cancel", "Lieber nicht")]).in_language("de-AT");
    assert_eq!([own.translate("Cancel"), own.translate("Back")], ["Lieber nicht", "Zurück"]);
    assert_eq!(
        language("zh-TW").translate("Cancel"),
        "Cancel",
        "they are in simplified characters"
    );
}

#[test]
fn arabic_mirrors_the_menus_and_another_language_turns_them_back() {
    let mut driver =
        with_items(r#"Row([Button(label: "A", action: Back), Button(label: "B", action: Back)])"#);
    let mut is_mirrored_in = |tag: &str| {
        driver.insert_resource(language(tag));
        driver.frames(3);
        driver.centre("A").x > driver.centre("B").x
    };
    assert_eq!(
        ["ar", "ru", "he", "az-Arab", "en"].map(&mut is_mirrored_in),
        [true, false, true, true, false]
    );
}

#[test]
fn the_on_screen_keyboard_has_the_languages_letters_and_their_capitals() {
    use GamepadButton::LeftTrigger;
    for (tag, small, capitals) in [
        ("tr", ["i", "ı"], ["İ", "I"]),
        ("ru", ["я", "ё"], ["Я", "Ё"]),
        ("de", ["i", "ß"], ["I", "ß"]),
    ] {
        let mut driver = with_items(ROWS);
        driver.insert_resource(language(tag));
        driver.frames(2).choose("Name");
        driver.frames(2);
        let places =
            small.map(|own| driver.visible_text().iter().position(|it| *it == own).expect(own));
        driver.press(LeftTrigger).frames(2);
        assert_eq!(places.map(|at| driver.visible_text()[at]), capitals, "{tag}");
    }
}

#[test]
fn long_labels_wrap_or_shrink_and_none_is_cut_off_on_a_phone() {
    let game = || {
        let (word, words) =
            ("Geschwindigkeitsbegrenzung", "Einstellungen fuer die Steuerung mit dem Gamepad");
        let screens = format!(
            r#"Drawer(screens: [Screen(name: "A", options: (title: "{words}"), navigator: Tabs(screens: [
                Screen(name: "B", options: (title: "{word}"), items: [
                    Heading("{word}"), Button(label: "{words} {word}", action: Toast("{words}")),
                    Toggle(label: "{words}", value: true),
                    Choice(label: "{word}", value: 1, options: {{"{words}": 1, "{word}": 2}}),
                ]),
                Screen(name: "C", options: (title: "{words}"), items: [Button(label: "{word}", action: OpenDrawer)]),
            ]))])"#
        );
        let mut app = item_app();
        app.world_mut().spawn(NavigationRoot::from(layout(&screens)));
        app
    };
    let report = bevy_screen_nav::testing::Audit::new(game).window(390.0, 844.0).check_text().run();
    let cut: Vec<_> = report
        .findings
        .iter()
        .filter(|own| own.fault == bevy_screen_nav::testing::Fault::ClippedText)
        .collect();
    assert!(cut.is_empty() && report.screens_reached >= 2, "{report}");
}

#[test]
fn a_card_is_no_taller_for_a_text_that_could_wrap_and_does_not() {
    let height = |words: &str| {
        let face = format!(r#"Text("{words}"), Text("Unbreakable")"#);
        let driver = with_items(&format!(
            r#"Grid(columns: 2, items: [Button(label: "Card", action: Back, items: [{face}])])"#
        ));
        driver.rect(driver.find("Card")).height()
    };
    assert_eq!(height("a b c d"), height("abcd"));
}

#[test]
fn the_focused_row_stays_in_sight_when_a_language_makes_those_above_it_taller() {
    let mut driver = with_items(&format!(
        r#"{} Button(label: "Last", action: Back)"#,
        r#"Toggle(label: "Row", value: true),"#.repeat(8)
    ));
    driver.resize(390.0, 700.0).settle().go_to("Last").frames(5);
    driver.insert_resource(Translator::from_iter([("Row", "Row of many words ".repeat(4))]));
    let last = driver.frames(10).find("Last");
    assert!(driver.rect(last).max.y < 700.0, "{:?}", driver.rect(last));
}

#[test]
fn a_search_fields_long_hint_wraps_inside_the_field() {
    let hint = "Einstellungen und Steuerung durchsuchen";
    let screen = format!(
        r#"Stack(screens: [Screen(name: "A", options: (search: "{hint}"), items: [Text("B")])])"#
    );
    let mut driver = start(item_app(), layout(&screen));
    driver.resize(390.0, 844.0).settle();
    let field = driver.all::<With<bevy::text::EditableText>>()[0];
    let texts = driver.all::<With<Text>>();
    let text = texts.into_iter().find(|&own| driver.get::<Text>(own).0 == hint).unwrap();
    let (field, text) = (driver.rect(field), driver.rect(text));
    assert!(text.height() > 40.0 && field.union(text) == field, "{text:?} in {field:?}");
}
