//! RON as people and serializers write it.

use std::time::Duration;

use ron::{extensions::Extensions, ser::PrettyConfig};

use crate::support::*;

fn one_screen(keys: &str) -> Result<Layout, String> {
    let text = format!(r#"Stack(screens: [Screen(name: "A", {keys})])"#);
    Layout::from_ron("m.ron", text).map_err(|error| error.to_string())
}

#[test]
fn each_spelling_loads_as_the_plain_one_does() {
    let black = "red: 0.0, green: 0.0, blue: 0.0, alpha: 1.0";
    let pairs = [
        (
            r#"path: Some("a"), when: Some(["x"]), single: Some(true)"#,
            r#"path: "a", when: "x", single: true"#,
        ),
        (
            "path: None, navigator: None, options: None, params: None, when: None, id_param: None",
            "",
        ),
        (
            r#"options: Some((title: Some("Hi"), header: None, on_menu: Some(Back)))"#,
            r#"options: (title: "Hi", on_menu: Back)"#,
        ),
        (
            "options: (transition: Some(None), presentation: Some(Modal))",
            "options: (transition: None, presentation: Modal)",
        ),
        (
            r#"options: (on_menu: Push(to: (name: "A", params: None), navigator: None, pop: Some(true)))"#,
            r#"options: (on_menu: Push(to: "A", pop: true))"#,
        ),
        (
            r#"navigator: Some(Tabs(initial: None, back_behavior: Some(None), screens: [Screen(name: "B")]))"#,
            r#"navigator: Tabs(back_behavior: None, screens: [Screen(name: "B")])"#,
        ),
        (
            r#"navigator: Stack(back_behavior: None, options: (on_menu: Push(Some("B"))), screens: [Screen(name: "B")])"#,
            r#"navigator: Stack(options: (on_menu: Push("B")), screens: [Screen(name: "B")])"#,
        ),
        (&format!("options: (scrim: Srgba({black}))"), r##"options: (scrim: "#000")"##),
        (&format!("options: (scrim: ({black}))"), r##"options: (scrim: "#000")"##),
        (r#"options: (icon: "icons\\a.png")"#, r#"options: (icon: "icons/a.png")"#),
    ];
    for (spelling, plain) in pairs {
        assert_eq!(one_screen(spelling), Ok(one_screen(plain).unwrap()), "{spelling}");
    }
    assert_ne!(one_screen("options: (transition: None)"), one_screen(""));
    assert!(
        Layout::from_ron("m.ron", r#"Stack(screens: [Screen(name: "A")]) // The end."#).is_ok()
    );
}

/// A layout as an editor's own types might hold it.
#[derive(Serialize)]
enum Block {
    Stack(Navigator),
    Tabs { back_behavior: BackBehavior, initial: Option<String>, screens: Vec<Block> },
    Screen(Entry),
}

#[derive(Serialize)]
struct Navigator {
    screens: Vec<Block>,
}

#[derive(Serialize, Default)]
struct Entry {
    name: Word,
    path: Option<String>,
    params: Option<Level>,
    options: Option<Looks>,
    navigator: Option<Box<Block>>,
}

#[derive(Serialize, Default)]
struct Word(String);

#[derive(Component, Clone, Debug, PartialEq, Serialize, Deserialize)]
struct Level {
    id: Id,
    mode: Mode,
    lives: Option<u8>,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
struct Id(u32);

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
enum Mode {
    Race(Rules),
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
struct Rules {
    laps: u8,
}

#[derive(Serialize)]
struct Looks {
    title: Option<String>,
    badge: Option<String>,
    duration: Option<Duration>,
    split_at: f64,
    detents: Option<Vec<f32>>,
    scrim: Option<Color>,
    transition: Option<Transition>,
    on_menu: Option<Move>,
}

#[derive(Serialize)]
enum Move {
    Push(Target),
}

#[derive(Serialize)]
struct Target {
    name: String,
    params: Option<Rules>,
}

#[test]
fn whatever_rons_pretty_printer_emits_loads_the_same() {
    const TITLE: &str = "Say \"hi\" \\ é";
    let level = Level { id: Id(7), mode: Mode::Race(Rules { laps: 3 }), lives: Some(2) };
    let scrim = Color::hsla(20.0, 0.5, 0.25, 0.5);
    let looks = Looks {
        title: Some(TITLE.into()),
        badge: None,
        duration: Some(Duration::from_millis(1500)),
        split_at: 700.0,
        detents: Some(vec![0.5, 1.0]),
        scrim: Some(scrim),
        transition: Some(Transition::SlideFrom(Edge::Top)),
        on_menu: Some(Move::Push(Target { name: "Tab".into(), params: Some(Rules { laps: 1 }) })),
    };
    let entry = |name: &str| Entry { name: Word(name.into()), ..default() };
    let tabs = Block::Tabs {
        back_behavior: BackBehavior::None,
        initial: None,
        screens: vec![Block::Screen(entry("Tab"))],
    };
    let file = Block::Stack(Navigator {
        screens: vec![
            Block::Screen(Entry { params: Some(level.clone()), ..entry("Level") }),
            Block::Screen(Entry {
                path: Some("hub".into()),
                options: Some(looks),
                navigator: Some(Box::new(tabs)),
                ..entry("Hub")
            }),
        ],
    });
    let options = ScreenOptions::new()
        .title(TITLE)
        .duration(Duration::from_millis(1500))
        .split_at(700.0_f32)
        .detents([0.5, 1.0])
        .scrim(scrim)
        .transition(Transition::SlideFrom(Edge::Top))
        .on_menu(Action::push(Destination::new("Tab").param("laps", 1)));
    let hub = holder("Hub", Layout::tabs().back_behavior(BackBehavior::None).with("Tab"))
        .path("hub")
        .options(options);

    for (extensions, style) in
        (0..16).flat_map(|extensions| (0..8).map(move |style| (extensions, style)))
    {
        let config = PrettyConfig::new()
            .extensions(Extensions::from_bits_truncate(extensions))
            .struct_names(style & 1 > 0)
            .number_suffixes(style & 2 > 0)
            .escape_strings(style & 4 > 0)
            .enumerate_arrays(style & 4 > 0);
        let text = ron::ser::to_string_pretty(&file, config).unwrap();
        let read =
            Layout::from_ron("m.ron", &text).unwrap_or_else(|error| panic!("{error}\n{text}"));
        let tree = read.reducer().unwrap().start();
        let params = tree.focused().find_map(|key| tree.screen(key)).unwrap().params();
        assert_eq!(params.to().as_ref(), Ok(&level), "{text}");
        assert_eq!(
            read,
            Layout::stack()
                .with(ScreenEntry::named("Level").params(params.clone()))
                .with(hub.clone()),
            "{text}"
        );
    }
}

#[test]
fn a_key_on_the_wrong_level_is_told_where_it_goes() {
    for (keys, place) in [
        (r#"title: "Hi""#, "inside `options: (title: ..)`"),
        (r#"options: (path: "a")"#, "on a `Screen(..)` or a `Group(..)`, beside its `options`"),
        ("options: (single: None)", "on a `Screen(..)`, beside its `options`"),
        (
            r#"screens: [Screen(name: "B")]"#,
            "on a navigator, as in `navigator: Stack(screens: ..)`",
        ),
    ] {
        let error = one_screen(keys).unwrap_err();
        assert!(error.ends_with(&format!("here; it goes {place}")), "{error}");
    }
}

#[test]
fn a_param_in_braces_works_and_is_told_the_right_spelling() {
    watch(&mut App::new());
    let links = one_screen(r#"path: "items/{id}""#).unwrap().links().unwrap();
    assert_eq!(links.open("/items/7").unwrap(), Destination::new("A").param("id", "7"));
    assert_logged("m.ron:1:41: `{id}` is read as a param; write it `:id`");
}
