//! Items in a layout file: reading, writing, and what is wrong with them.

use crate::{item_game::*, support::*};

#[test]
fn items_are_written_back_equal_and_are_what_the_builder_makes() {
    let built = ScreenEntry::named("Page").items([
        ScreenItem::heading("A \"{{title}}\"").when("a").unless("b"),
        ScreenItem::section("Rows"),
        ScreenItem::text("Hello, {Options.name}").name("greeting"),
        ScreenItem::image("logo.png"),
        ScreenItem::button(
            "Go",
            Action::run("note")
                .then(Action::set_flag("a", false))
                .then(Action::open_link("/"))
                .then(Action::quit()),
        )
        .enabled("c"),
        ScreenItem::toggle("Hints").value(true).description("Helps."),
        ScreenItem::slider("Gamma", 0.0..=1.5).step(0.1).unit("x").bind("Options.gamma"),
        ScreenItem::choice("Size").options_from("sizes").bind("Options.size"),
        ScreenItem::dropdown("Limit").options([("Low", 30), ("None", 0)]).bind("Options.limit"),
        ScreenItem::field("Name").max_length(6).bind("Options.name"),
        ScreenItem::bindings::<Diver>().locked("Jump"),
        ScreenItem::custom("logo"),
    ]);
    let written = r#"
        Heading(text: "A \"{{title}}\"", when: "a", unless: "b"), Section("Rows"),
        Text(text: "Hello, {Options.name}", name: "greeting"), Image("logo.png"),
        Button(label: "Go", action: [Run("note"), SetFlag("a", false), OpenLink("/"), Quit], enabled: "c"),
        Toggle(label: "Hints", value: true, description: Some("Helps.")),
        Slider(label: "Gamma", range: (0, 1.5), step: 0.1, unit: "x", bind: "Options.gamma"),
        Choice(label: "Size", options: "sizes", bind: "Options.size"),
        Dropdown(label: "Limit", options: {"Low": 30, "None": 0}, bind: "Options.limit"),
        Field(label: "Name", max_length: 6, bind: "Options.name"), Bindings(actions: "Diver", locked: [Jump]), Custom("logo")"#;
    let built = Layout::stack().with(built);
    assert_eq!(one_screen(written), built);
    assert_eq!(layout(&built.to_ron().unwrap()), built);
    assert!(built.outline().unwrap().contains("\n    - Section(\"Rows\")\n"));
}

#[test]
fn a_fault_that_shows_without_the_game_is_located() {
    let too_many = r#"Text("a"),"#.repeat(257);
    for (item, fault) in [
        (r#"Togle(label: "A")"#, "2:1: unknown item `Togle`; did you mean `Toggle`?"),
        (r#"Toggle(lable: "A", bind: "A.b")"#, "2:8: unknown key `lable`; did you mean `label`?"),
        (r#"Toggle(label: "A")"#, "2:1: `Toggle` needs `bind`"),
        (
            r#"Button(label: "A", action: [Back, Push("Pgae")])"#,
            "2:28: this action names `Pgae`, which is no screen; did you mean `Page`?",
        ),
        (
            r#"Slider(label: "A", bind: "A.b", range: (5, 1))"#,
            "2:40: expected a `range` of two finite numbers, the lower first",
        ),
        (
            r#"Slider(label: "A", bind: "A.b", range: (0, 1), step: 0)"#,
            "2:54: expected a `step` that is finite and above 0",
        ),
        (
            r#"Choice(label: "A", bind: "A.b", options: [])"#,
            "2:42: expected from 1 to 256 `options`",
        ),
        (r#"Text("a {")"#, "2:6: `{` opens a value such as `{Prefs.name}`; write `{{` for a brace"),
        (r#"Text("{A.b[1]}")"#, "2:6: an index follows a dot: write `A.b.1`"),
        (r#"Toggle(label: "A", bind: "A.b[1]")"#, "2:26: an index follows a dot: write `A.b.1`"),
        (&too_many, "2:2561: a screen has at most 256 items"),
    ] {
        let text = format!("Stack(screens: [Screen(name: \"Page\", items: [\n{item}])])");
        assert_eq!(Layout::from_ron("m", text).unwrap_err().to_string(), format!("m:{fault}"));
    }
}

#[test]
fn a_wrong_binding_type_or_name_is_located_with_the_nearest_right_one() {
    let mut driver = with_items(r#"Text("Fine")"#);
    let root = driver.root();
    for (item, fault) in [
        (
            r#"Toggle(label: "A", bind: "Optoins.gamma")"#,
            "1:71: `Optoins` is no registered type with `#[reflect(Resource)]`; did you mean `Options`?",
        ),
        (
            r#"Text("{Options.sound.volme}")"#,
            "1:51: `Sound` has no field `volme`; did you mean `volume`?",
        ),
        (
            r#"Toggle(label: "A", bind: "Options.gamma")"#,
            "1:71: a `Toggle` needs a `bool`, and `Options.gamma` is a `f32`",
        ),
        (
            r#"Slider(label: "A", range: (0, 300), bind: "Options.sound.volume")"#,
            "1:72: expected a `range` of whole numbers from 0 to 255",
        ),
        (r#"Choice(label: "A", bind: "Options.level", options: [Esay])"#, "did you mean `Easy`?"),
        (
            r#"Choice(label: "A", bind: "Options.size", options: "size")"#,
            "`size` is not registered with `add_item_options`; did you mean `sizes`?",
        ),
        (
            r#"Button(label: "A", action: Run("not"))"#,
            "1:73: the command `not` is not registered with `add_menu_command`; did you mean `note`?",
        ),
        (
            r#"Button(label: "A", action: SetState((Phase: Over)))"#,
            "the state `Phase` is not registered with `add_screen_state`",
        ),
        (
            r#"Bindings(actions: "Diver", locked: "Jmup")"#,
            "`Jmup` is no action of `Diver`; did you mean `Jump`?",
        ),
        (r#"Custom("logo")"#, "`logo` is not registered with `add_custom_item`"),
    ] {
        driver.insert(root, NavigationRoot::from(one_screen(item)));
        assert_shows(driver.frames(1), "Fine");
        assert_logged(fault);
    }
}
