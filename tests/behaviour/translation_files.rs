//! `.po` and `.ftl` files: what is read from them, and what is refused.

use std::fs;

use bevy_screen_nav::screen::Wording;

use crate::{item_game::*, support::*};

const FIXTURES: [&str; 2] = ["tests/fixtures/words-v1.ru.po", "tests/fixtures/words-v1.ru.ftl"];

const PO_HEADER: &str = "msgid \"\"\nmsgstr \"Plural-Forms: nplurals=2; plural=n != 1;\\n\"\n\n";

fn read(name: &str, text: &str) -> Result<Translator, String> {
    let folder = tempfile::tempdir().unwrap();
    fs::write(folder.path().join(name), text).unwrap();
    Translator::from_file(folder.path().join(name)).map_err(|error| error.to_string())
}

#[test]
fn both_formats_give_contexts_long_strings_and_only_what_is_in_force() {
    for path in FIXTURES {
        let russian = Translator::from_file(path).unwrap();
        assert_eq!(russian.language(), Some("ru"));
        let plain = ["Play", "Open", "Quit", "Credits", "Extras"].map(|own| russian.translate(own));
        assert_eq!(plain, ["Играть", "Открыть", "Quit", "Credits", "Extras"], "{path}");
        let open = |context: &str| russian.format(&Wording::new("Open").context(context));
        assert_eq!([open("state"), open("door")], ["Открыто", "Открыть"], "{path}");

        let mut app = item_app();
        app.insert_resource(russian);
        let items =
            r#"Text("Hello, {Options.name}"), Text(text: "Open", context: "state"), Text("Open")"#;
        assert_eq!(
            start(app, one_screen(items)).visible_text(),
            ["Привет, \"Ada\"!\nКак дела?", "Открыто", "Открыть", "Page"]
        );
        assert_no_warnings();
    }
}

#[test]
fn a_number_picks_its_plural_form_and_is_written_as_the_language_has_it() {
    for path in FIXTURES {
        let russian = Translator::from_file(path).unwrap();
        let coins = |n: i64| russian.format(&Wording::new("{n:thousands} coins").with("n", n));
        assert_eq!(
            [0, 1, 2, 5, 11, 21, -1, 12_342].map(coins),
            [
                "0 монет",
                "1 монета",
                "2 монеты",
                "5 монет",
                "11 монет",
                "21 монета",
                "-1 монета",
                "12\u{A0}342 монеты"
            ],
            "{path}"
        );
        assert!(coins(i64::MAX).ends_with("807 монет"), "{path}");
    }
}

#[test]
fn a_broken_file_is_refused_at_its_line() {
    let po = |entries: &str| ("de.po", format!("{PO_HEADER}{entries}"));
    let ftl = |text: &str| ("de.ftl", text.to_owned());
    for ((name, text), expected) in [
        (po("msgid \"A\"\nmsgstr \"B"), "de.po:5:1: expected one string"),
        (po("msgid \"A\"\nmsgstr “B”"), "de.po:5:1: expected one string"),
        (po("msgid \"A\"\nmsgstr \"say \"B\"\""), "de.po:5:1: expected one string"),
        (po("msgid \"A\"\nmsgid \"B\"\nmsgstr \"C\""), "de.po:5:1: this line is out of place"),
        (po("msgid \"A\"\n"), "de.po:4:1: the file ends"),
        (po("<<<<<<< HEAD\n"), "de.po:4:1: expected `msgid`"),
        (
            po("msgid \"A\"\nmsgstr \"B\"\n\nmsgid \"A\"\nmsgstr \"C\""),
            "de.po:7:1: \"A\" is here twice",
        ),
        (
            po("msgid \"A\"\nmsgid_plural \"A\"\nmsgstr[0] \"B\""),
            "de.po:4:1: the header asks for 2",
        ),
        (
            po("msgid \"A\"\nmsgid_plural \"A\"\nmsgstr[99999999999] \"B\""),
            "de.po:6:1: no language",
        ),
        (
            po("msgid \"A\"\nmsgid_plural \"A\"\nmsgstr[0] \"B\"\nmsgstr[0] \"C\""),
            "de.po:7:1: plural forms are",
        ),
        (("de.po", PO_HEADER.replace("n != 1", "n +")), "de.po:2:1: expected a rule"),
        (("de.po", PO_HEADER.replace("n != 1", "n")), "de.po:2:1: the rule picks a form"),
        (ftl("a = A\nb = { $n\n"), "de.ftl:3:1:"),
        (
            po("msgid \"A\"\nmsgstr \"\\305\\274\""),
            "de.po:5:1: a letter is written as escaped bytes",
        ),
        (ftl("a = { \"\\u00é\" }"), "de.ftl:1:8: expected hexadecimal digits"),
        (ftl("a = A\nb B\n"), "de.ftl:2:3:"),
        (ftl("a = A\na = B\n"), "de.ftl:2:1: `a` is here twice"),
        (ftl(&format!("a = {}", "{".repeat(100_000))), "this is nested too deep"),
        (("menus.ftl", "a = A".to_owned()), "its language is not known"),
        (("de.mo", String::new()), "expected a `.po` file"),
    ] {
        let error = read(name, &text).expect_err(expected);
        assert!(error.contains(expected), "{expected:?} is not in {error:?}");
    }
}

#[test]
fn a_translation_that_names_another_value_is_not_used() {
    let po = format!("{PO_HEADER}msgid \"Day {{n}}\"\nmsgstr \"Tag {{Secrets.key}}\"");
    let day = Wording::new("Day {n}").with("n", 3);
    assert_eq!(read("de.po", &po).unwrap().format(&day), "Day 3");
    assert_eq!(read("de.ftl", "play = { $other }").unwrap().translate("Play"), "Play");
}

#[test]
fn a_region_falls_back_to_its_language_and_a_broken_edit_changes_nothing() {
    type Writer = fn(&[(&str, &str)]) -> String;
    let po: Writer =
        |all| all.iter().map(|(a, b)| format!("msgid {a:?}\nmsgstr {b:?}\n\n")).collect();
    let ftl: Writer =
        |all| all.iter().map(|(a, b)| format!("{} = {b}\n", a.to_lowercase())).collect();
    for (extension, write) in [("po", po), ("ftl", ftl)] {
        let (folder, name) = (tempfile::tempdir().unwrap(), format!("pt-BR.{extension}"));
        let save = |name: &str, text: &str| fs::write(folder.path().join(name), text).unwrap();
        save(&format!("pt.{extension}"), &write(&[("Play", "Jogar"), ("Screen", "Ecrã")]));
        save(&name, &write(&[("Screen", "Tela")]));
        let mut app = app_in(folder.path());
        let assets = app.world().resource::<AssetServer>().clone();
        let file = assets.load(&name);
        app.insert_resource(TranslationFile(file.clone()));
        let items = r#"Text("Screen"), Text("Play"), Text("Cancel"), Text("Quit")"#;
        let mut driver = start(app, one_screen(items));
        let expected = ["Tela", "Jogar", "Cancelar", "Quit", "Page"];
        driver.wait_for(|world| world.resource::<Translator>().language() == Some("pt-BR"));
        assert_eq!(driver.frames(1).visible_text(), expected);

        save(&name, "\"broken");
        assets.reload(&name);
        driver.wait_for(|_| assets.load_state(&file).is_failed());
        assert_eq!(driver.frames(2).visible_text(), expected);
        save(&name, &write(&[("Screen", "Monitor")]));
        assets.reload(&name);
        driver.wait_for(|world| world.resource::<Translator>().translate("Screen") == "Monitor");
    }
}

#[test]
fn the_former_text_of_an_obsolete_entry_is_passed_over() {
    let po = format!(
        "{PO_HEADER}msgid \"A\"\nmsgstr \"B\"\n\n#, fuzzy\n#~| msgid \"C\"\n#~ msgid \"D\"\n#~ msgstr \"E\"\n"
    );
    assert_eq!(read("de.po", &po).unwrap().translate("A"), "B");
}

/// What a Fluent message of this `value` says for a number, with these `others` beside it.
fn fluent(file: &str, value: &str, others: &str, n: i64) -> String {
    let translator = read(file, &format!("n-coins-8a143cc2 = {value}\n{others}")).unwrap();
    translator.format(&Wording::new("{n:thousands} coins").with("n", n))
}

#[test]
fn fluent_picks_exact_numbers_and_each_languages_categories() {
    let forms = "{ $n ->\n [0] none\n [1] just one\n [one] one\n [few] few\n [many] many\n *[other] other\n}";
    for (file, n, expected) in [
        ("pl.ftl", 0, "none"),
        ("pl.ftl", 1, "just one"),
        ("pl.ftl", 22, "few"),
        ("ar.ftl", 103, "few"),
        ("ar.ftl", 1250, "many"),
        ("ar.ftl", 100, "other"),
        ("lt.ftl", 21, "one"),
        ("lt.ftl", 111, "other"),
        ("ro.ftl", 103, "few"),
    ] {
        assert_eq!(fluent(file, forms, "", n), expected, "{file} {n}");
    }
    let ordinal = forms.replace("$n", r#"NUMBER($n, type: "ordinal", minimumFractionDigits: 25)"#);
    assert_eq!(fluent("en.ftl", &ordinal, "", 23), "few");
}

#[test]
fn fluent_messages_use_terms_and_each_other_but_never_themselves() {
    let others = "-coin = { $case ->\n [of] Münzen\n *[one] Münze\n}\n .gender = f\nhas = { $n }\n .more = +\nloop = { loop }{ loop }";
    let value = "{ -coin.gender ->\n [f] Die\n *[m] Der\n} { -coin }, { has }{ has.more } { -coin(case: \"of\") }{ \"\\u0021\" }";
    assert_eq!(fluent("de.ftl", value, others, 2000), "Die Münze, 2.000+ Münzen!");
    for faulty in ["{ loop }", "{ gone }", "{ DATETIME($n) }"] {
        assert_eq!(fluent("de.ftl", faulty, others, 2), "2 coins");
    }
}

#[test]
fn a_sliders_number_has_room_for_its_no_break_spaces() {
    for (language, slider) in [
        ("es", r#"value: 200, range: (0, 200), unit: "%""#),
        ("fr", "value: 1250000, range: (0, 1250000)"),
    ] {
        let game = move || {
            let mut app = app();
            let mut theme = Theme::dark();
            theme.text_scale = 2.0;
            let screen = format!(r#"Screen(name: "A", items: [Slider(label: "B", {slider})])"#);
            app.insert_resource(theme)
                .insert_resource(Translator::default().in_language(language))
                .world_mut()
                .spawn(NavigationRoot::from(layout(&format!("Stack(screens: [{screen}])"))));
            app
        };
        let report = bevy_screen_nav::testing::Audit::new(game).check_text().run();
        let names: Vec<String> = report.findings.iter().map(|own| own.name()).collect();
        assert!(!names.iter().any(|own| own.starts_with("ClippedText")), "{report}");
    }
}
