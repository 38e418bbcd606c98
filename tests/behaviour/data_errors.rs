//! Faults in a layout's paths, which are found before any screen opens.

use bevy_screen_nav::chrome::PlaceholderPlugin;

use crate::{data_game::*, support::*};

/// What is said about these items, which stand on the second line of their file. The crew is empty.
fn fault(items: &str) -> String {
    let ron = format!(
        "Stack(screens: [Screen(name: \"Page\", params: (level: 1), items: [\n{items}\n])])"
    );
    match Layout::from_ron("test.nav.ron", ron) {
        Err(error) => error.to_string(),
        Ok(layout) => {
            let mut app = camp_app();
            app.insert_resource(Camp::default());
            start(app, layout);
            log()
        }
    }
}

#[test]
fn each_fault_is_located_and_names_its_cause() {
    let each = |items: &str| {
        format!(r#"For(each: "Camp.crew", called: "mate", index: "i", items: [{items}])"#)
    };
    for (items, cause) in [
        (r#"Text("{Cmap.gold}")"#.into(), "did you mean `Camp`"),
        (each(r#"Text("{mate.nmae}")"#), "`Mate` has no field `nmae`; did you mean `name`"),
        (each(r#"Text("{mtae.name}")"#), "did you mean `mate`"),
        (each(r#"Text(text: "A", when: "mate.awake")"#), "write `{mate.awake}`"),
        (
            each(r#"Button(label: "A", action: Run("pay", "{mate.name}"))"#),
            "the command `pay` cannot take",
        ),
        (each(r#"Button(label: "A", action: Set("i", 1))"#), "an index cannot be changed"),
        (each(r#"Toggle(label: "A", bind: "mate.wage")"#), "`u32`"),
        (r#"Text(text: "A", when: "Camp.gold > 3")"#.into(), "write `{Camp.gold} > 3`"),
        (r#"Text(text: "A", when: "Camp.guest")"#.into(), "write `{Camp.guest}`"),
        (r#"Text(text: "A", when: "{Camp.gold} = 3")"#.into(), "write `==`"),
        (r#"Text(text: "A", when: "{Camp.gold} > Camp.small")"#.into(), "write `{Camp.small}`"),
        (r#"Text(text: "A", when: "{Camp.word} < 3")"#.into(), "only numbers have an order"),
        (r#"Text(text: "A", when: "{Weather} == Clam")"#.into(), "did you mean `Calm`"),
        (each(r#"Text("{i + 1}")"#), "no arithmetic"),
        (r#"Text("{Camp.crew.len}")"#.into(), "`:thousands`"),
        (r#"Text("{Camp.voyage.mile}")"#.into(), "did you mean `miles`"),
        (r#"Button(label: "A", action: Toast("{Purse.gold}"))"#.into(), "`{Purse.gold}` is left as text"),
        (r#"Button(label: "A", action: Set("Camp.gold", "{Camp.crew}"))"#.into(), "that is no `u32`"),
        (each(r#"Button(label: "A", action: Run("pay", "{mate}"))"#), "the command `pay` cannot take"),
        (r#"For(each: "Camp.crew", called: "mate", key: "mate.name", items: [Field(label: "A", bind: "mate.name")])"#.into(), "no row may change it"),
        (r#"Text("{Camp.gold:clcok}")"#.into(), "did you mean `clock`"),
        (r#"Text("{Camp.word:percent}")"#.into(), "this format needs a number"),
        (r#"Text("{Captian/Vigour.now}")"#.into(), "did you mean `Captain`"),
        (r#"Text("{Vigour.now}")"#.into(), "`Player/Vigour`"),
        (r#"Text("{params.levle}")"#.into(), "did you mean `level`"),
        (r#"Text("{Camp.crew.{Camp.word}.name}")"#.into(), "an index is a whole number"),
        (
            r#"For(each: "Camp.gold", called: "coin", items: [Text("A")])"#.into(),
            "`For` needs a list",
        ),
        (
            r#"For(each: "{Camp.crew}", called: "mate", items: [Text("A")])"#.into(),
            "takes no braces",
        ),
        (
            r#"For(each: "Camp.crew", called: "mate", key: "mate.di", items: [Text("A")])"#.into(),
            "no field `di`",
        ),
        (r#"For(each: "Camp.crew", called: "params", items: [Text("A")])"#.into(), "is taken"),
        (r#"Meter(value: "{Camp.word}")"#.into(), "a `Meter` needs a number"),
        (r#"Image("{Camp.gold}")"#.into(), "a picture needs a text"),
        (r#"Glyph("Diver.Jmup")"#.into(), "did you mean `Jump`"),
        (r#"Button(label: "A", action: Set("Camp.small", 300))"#.into(), "does not fit a `u8`"),
        (r#"Button(label: "A", action: Set("Weather", Calm))"#.into(), "`SetState`"),
        (r#"Button(label: "A", action: Run("pay"))"#.into(), "takes a value"),
        (r#"Button(label: "A", action: Run("note", 1))"#.into(), "takes no value"),
    ] {
        let said: String = fault(&items);
        assert!(said.contains("test.nav.ron:2:") && said.contains(cause), "{items}\n{said}");
    }
}

#[test]
fn included_items_see_the_names_around_them_and_have_faults_in_their_own_file() {
    let folder = tempfile::tempdir().unwrap();
    let load = |items: &str| {
        let outer = r#"Stack(screens: [Screen(name: "Page", items: [For(each: "Camp.crew", called: "mate", items: [Include("mate.items.ron")])])])"#;
        std::fs::write(folder.path().join("game.nav.ron"), outer).unwrap();
        std::fs::write(folder.path().join("mate.items.ron"), items).unwrap();
        Layout::from_file(folder.path().join("game.nav.ron")).map_err(|error| error.to_string())
    };
    let driver = start(camp_app(), load(r#"[Text("{mate.name}"), Text("+")]"#).unwrap());
    assert_eq!(texts(&driver), ["Ann", "+", "Bob", "+", "Cy", "+"]);
    for (items, cause) in [
        (r#"[Text("{mat.name}")]"#, "did you mean `mate`"),
        (r#"[Include("mate.items.ron")]"#, "mate.items.ron"),
        (r#"[Text("A""#, "mate.items.ron"),
    ] {
        let said = load(items).unwrap_err();
        assert!(said.contains("mate.items.ron:1:") && said.contains(cause), "{said}");
    }
}

#[test]
fn placeholders_stand_in_for_lists_and_show_both_sides_of_a_condition() {
    let mut app = camp_app();
    app.add_plugins(PlaceholderPlugin);
    let items = r#"For(each: "Ships.all", called: "ship", key: "ship.id", items: [
        Button(label: "{ship.name}", when: "{ship.afloat}", action: [Set("Ships.chosen", "{ship.id}"), Run("sail", "{ship.id}")]),
        Text(text: "Sunk at {ship.time:clock}", unless: "{ship.afloat}"),
    ])"#;
    let mut driver = start(app, page_layout(items));
    assert_eq!(texts(&driver), ["[name 1]", "[name 2]", "Sunk at 1:05"]);
    assert!(driver.press(South).outcome().is_handled());
    assert_no_warnings();
}
