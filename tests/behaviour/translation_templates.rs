//! The files that translators start from, and how they are kept up to date.

use std::fs;

use bevy_screen_nav::{screen::Wording, translation::TranslationTemplate};

use crate::{item_game::one_screen, support::*};

#[path = "../../examples/translations.rs"]
#[expect(dead_code, reason = "its `main` reads the command line")]
mod command;

fn template(items: &str) -> TranslationTemplate {
    TranslationTemplate::new(&one_screen(items)).unwrap()
}

#[test]
fn it_has_every_text_with_its_place_and_the_plugins_own_words() {
    let folder = tempfile::tempdir().unwrap();
    let at = |name: &str| folder.path().join(name);
    fs::write(at("more.items.ron"), r#"[Text("Included")]"#).unwrap();
    let screens = r#"Stack(screens: [
        Screen(name: "First", items: [Include("more.items.ron"), Text("{Hero.gold}")]),
        Screen(name: "Second", options: (title: "Camp", badge: "New"), items: [
            Button(label: "Rest", description: "Sleep.", confirm: "Now?", action: Toast("Rested")),
            Choice(label: "Fire", context: "camp", value: 1, options: {"Low": 1}),
        ]),
    ])"#;
    fs::write(at("menus.nav.ron"), screens).unwrap();
    command::update(&[at("menus.nav.ron"), at("menus.pot"), at("template.ftl")]).unwrap();
    let [pot, ftl] = ["menus.pot", "template.ftl"].map(|own| fs::read_to_string(at(own)).unwrap());
    for text in
        ["First", "Included", "Camp", "New", "Rest", "Sleep.", "Now?", "Rested", "Low", "Back"]
    {
        assert!(pot.contains(&format!("msgid {text:?}\n")), "{text} is not in\n{pot}");
        assert!(ftl.contains(&format!(" = {text}\n")), "{text} is not in\n{ftl}");
    }
    assert!(pot.contains("#. First: Text\n#: more.items.ron:1\nmsgid \"Included\""), "{pot}");
    assert!(pot.contains("msgctxt \"camp\"\nmsgid \"Fire\"") && ftl.contains("fire_camp = Fire"));
    assert!(!pot.contains("Hero.gold") && !pot.contains("msgid \"Second\""));
}

#[test]
fn an_update_keeps_the_translators_work_and_reports_what_is_missing_or_unused() {
    for name in ["words-v1.ru.po", "words-v1.ru.ftl"] {
        let folder = tempfile::tempdir().unwrap();
        let path = folder.path().join(name);
        fs::copy(format!("tests/fixtures/{name}"), &path).unwrap();
        let template =
            template(r#"Text("Play"), Text("Quit"), Text("Hello, {Options.name}"), Text("Open")"#);
        let coverage = template.update(&path).unwrap();
        assert_eq!(coverage.translated, 3, "{coverage}");
        assert_eq!(coverage.missing, ["\"Page\"", "\"Quit\""], "{name}");
        assert!(coverage.unused.iter().any(|own| own.contains("coins")), "{coverage}");

        let text = fs::read_to_string(&path).unwrap();
        let old = fs::read_to_string(format!("tests/fixtures/{name}")).unwrap();
        let is_russian = |own: char| ('А'..='я').contains(&own);
        for kept in old.split(|own| !is_russian(own)).chain(["A translator's remark."]) {
            assert!(text.contains(kept), "{kept} is gone from\n{text}");
        }
        let coins = Wording::new("{n:thousands} coins").with("n", 2);
        assert_eq!(Translator::from_file(&path).unwrap().format(&coins), "2 монеты");
        assert_eq!(template.update(&path).unwrap(), coverage);
        assert_eq!(fs::read_to_string(&path).unwrap(), text, "a second run changes nothing");
    }
}

#[test]
fn a_broken_file_and_one_that_is_not_ours_are_left_as_they_are() {
    let folder = tempfile::tempdir().unwrap();
    for (name, text) in [("ru.po", "msgid \"A"), ("ru.ftl", "a = {"), ("menus.ftl", "a = A")] {
        let path = folder.path().join(name);
        fs::write(&path, text).unwrap();
        assert!(template("").update(&path).unwrap_err().to_string().contains(name));
        assert_eq!(fs::read_to_string(&path).unwrap(), text);
    }
}

#[test]
fn any_text_comes_back_from_a_template_as_it_went_in() {
    let texts = [
        "Say \"hi\" \\ now",
        "Two\nlines\t!",
        " Edges ",
        "{{Braces}} of {n}",
        "#. *[x] -y",
        "Привет",
        "Quit",
        "Quit?",
        "QUIT",
    ];
    let (folder, mut template) = (tempfile::tempdir().unwrap(), TranslationTemplate::default());
    texts.iter().for_each(|own| _ = template.add(*own, "a place\nmsgid \"of two lines\""));
    let at = |name: &str| folder.path().join(name);
    template.update(at("template.ftl")).unwrap();
    fs::rename(at("template.ftl"), at("en.ftl")).unwrap();
    assert_eq!(template.update(at("en.ftl")).unwrap().missing, [""; 0]);
    let english = Translator::from_file(at("en.ftl")).unwrap();
    for text in texts {
        let wording = Wording::new(text).with("n", 7);
        assert_eq!(english.format(&wording), Translator::default().format(&wording));
    }
    let first = template.update(at("de.po")).unwrap();
    assert_eq!((first.missing.len(), template.update(at("de.po")).unwrap()), (texts.len(), first));
}

#[test]
fn the_quests_files_are_whole_and_up_to_date() {
    let folder = tempfile::tempdir().unwrap();
    for name in ["ru.po", "ar.po", "ja.ftl"] {
        let (own, copy) = (format!("assets/quest/{name}"), folder.path().join(name));
        fs::copy(&own, &copy).unwrap();
        let files =
            ["assets/quest/quest.nav.ron".into(), "assets/quest/words.txt".into(), copy.clone()];
        let report = command::update(&files).unwrap();
        assert!(report.ends_with(" 0 missing, 0 faulty, 0 unused"), "{report}");
        assert_eq!(fs::read_to_string(copy).unwrap(), fs::read_to_string(own).unwrap());
    }
}
