use std::path::Path;

use bevy_screen_nav::screen::LayoutFailed;

use crate::support::*;

const GAME: &str = include_str!("../fixtures/game.nav.ron");

#[derive(Component, Serialize, Deserialize)]
struct Item {
    id: u32,
    page: Page,
}

#[derive(Serialize, Deserialize)]
enum Page {
    Stats,
}

fn errors(content: impl AsRef<[u8]>) -> Vec<String> {
    let error = Layout::from_ron("m.ron", content).unwrap_err();
    error.problems().iter().map(ToString::to_string).collect()
}

#[test]
fn the_builder_and_a_file_give_the_same_layout() {
    let options = ScreenOptions::new;
    let screen = ScreenEntry::named;
    let settings = Layout::tabs()
        .back_behavior(BackBehavior::None)
        .with(screen("Video").path("video"))
        .with(screen("Audio").path("audio").options(options().title("Sound and music")))
        .with(screen("Controls").path("controls"));
    let item = ScreenEntry::of::<Item>()
        .path(r"items/:id(\d+)")
        .id_param("id")
        .params(Params::new().with("page", Page::Stats));
    let game = options()
        .header(false)
        .transition(Transition::Fade)
        .input(InputMode::Gameplay)
        .on_menu(Action::push("Pause"));
    let dialogs = GroupEntry::new().options(options().presentation(Presentation::Modal));
    let built = Layout::stack()
        .initial("Title")
        .options(options().transition(Transition::Slide))
        .with(screen("Title").path("").options(options().header(false)))
        .with(
            screen("Settings")
                .path("settings")
                .options(options().title("Settings"))
                .navigator(settings),
        )
        .with(
            GroupEntry::new()
                .when("signed_in")
                .path("shop")
                .with(screen("Shop").path(""))
                .with(item),
        )
        .with(screen("SignIn").unless("signed_in").options(options().title("Sign in")))
        .with(screen("Game").options(game))
        .with(screen("Codex").navigator(Layout::drawer().with("Map").with("Quests")))
        .with(dialogs.with(screen("Pause").options(options().pause_time(true))).with("Confirm"));
    assert_eq!(layout(GAME), built);
    assert_ne!(layout(&GAME.replace("Stats", "Lore")), built);
}

#[test]
fn the_keys_that_the_sample_lacks_read_as_the_builder_has_them() {
    let read = layout(
        r#"Drawer(default_open: true, remember_unhandled: true, router: "Mine", screens: [Screen(
            name: "A", path: "a", aliases: ["b"], exact: true, single: true, reset_on: "p", when: ["x", "y"],
            params: (size: ( 1, /* tall */ 2 ), text: r"x"),
            options: (transition: None, duration: 0.5, easing: Linear, on_menu: Navigate(
                to: ["A", (name: "A", params: (id: 7))], pop: true, merge: true, keep_initial: true, navigator: "A",
            )),
        )])"#,
    );
    let action = Action::navigate(Destination::new("A").then("A").param("id", 7));
    let options = ScreenOptions::new()
        .transition(Transition::None)
        .duration(std::time::Duration::from_millis(500))
        .easing(EaseFunction::Linear)
        .on_menu(action.popping().merging().keeping_initial().in_navigator("A"));
    let screen = ScreenEntry::named("A")
        .path("a")
        .alias("b")
        .exact()
        .single()
        .reset_on("p")
        .when("x")
        .when("y");
    let screen =
        screen.params(Params::new().with("size", (1, 2)).with("text", "x")).options(options);
    assert_eq!(
        read,
        Layout::drawer().default_open().remember_unhandled().router("Mine").with(screen)
    );
}

#[test]
fn every_action_can_be_written_in_a_file() {
    let id = || Params::new().with("id", 1);
    for (text, action) in [
        ("Replace(\"A\")", Action::replace("A")),
        ("PopTo(to: \"A\", merge: true)", Action::pop_to("A").merging()),
        ("JumpTo(\"A\")", Action::jump_to("A")),
        ("Preload(to: \"A\", ancestors_only: true)", Action::preload("A").ancestors_only()),
        ("Reset([\"A\", [\"A\", \"A\"]])", Action::reset("A").and(("A", "A"))),
        ("Pop", Action::pop()),
        ("Pop(2)", Action::pop_many(2)),
        ("PopToTop", Action::pop_to_top()),
        ("Back(on_sender: true)", Action::back().on_sender()),
        ("OpenDrawer", Action::open_drawer()),
        ("CloseDrawer", Action::close_drawer()),
        ("ToggleDrawer", Action::toggle_drawer()),
        ("SetParams((id: 1))", Action::set_params(id())),
        ("ReplaceParams((id: 1))", Action::replace_params(id())),
        ("PushParams((id: 1))", Action::push_params(id())),
        ("Retain(true)", Action::retain(true)),
        ("Answer(false)", Action::answer(false)),
        ("Custom(Stats)", Action::custom(Page::Stats)),
    ] {
        let read =
            layout(&format!("Stack(screens: [Screen(name: \"A\", options: (on_menu: {text}))])"));
        assert_eq!(
            read,
            Layout::stack().with(with_options("A", ScreenOptions::new().on_menu(action))),
            "{text}"
        );
    }
}

#[test]
fn the_outline_has_every_title_and_path() {
    let outline = layout(GAME).outline().unwrap();
    assert!(outline.contains("\n    Audio  \"Sound and music\"  /settings/audio\n"), "{outline}");
    assert!(outline.contains("\n  Item  /shop/items/:id(\\d+)  when signed_in\n"), "{outline}");
}

#[test]
fn every_fault_is_reported_with_its_place() {
    let text = r#"Stack(
    initial: "Titel",
    screens: [
        Screen(name: "Title", pth: "é", options: (hedaer: false, duration: -1, transition: Slid)),
        Screen(name: "Title", path: ":id(", options: (on_menu: Push("Puase"))),
        Screen(name: "Pause", path: "p", navigator: Tabs(screens: [])),
        Screen(name: "Other", path: "p"),
    ],
)"#;
    assert_eq!(
        errors(text),
        [
            "m.ron:2:14: the initial screen `Titel` is not in this navigator; did you mean `Title`?",
            "m.ron:4:31: unknown key `pth`; did you mean `path`?",
            "m.ron:4:51: unknown option `hedaer`; did you mean `header`?",
            "m.ron:4:76: `-1` is no duration: give seconds, finite and not negative",
            "m.ron:4:92: unknown value `Slid`; did you mean `Slide`?",
            "m.ron:5:22: this navigator has two screens named `Title`",
            "m.ron:5:37: bad link pattern: `:id(` lacks its closing `)`",
            "m.ron:5:64: this action names `Puase`, which is no screen; did you mean `Pause`?",
            "m.ron:6:53: the navigator `Pause` has no screens",
            "m.ron:7:37: `Other` has the same link pattern as `Pause`: /p",
        ]
    );
}

#[test]
fn text_that_cannot_be_read_names_the_cause() {
    for (content, expected) in [
        (&b"Stack(\n  initial: \"A\"\n  screens: [])"[..], "m.ron:3:3: Expected comma"),
        (b" \n", "m.ron:1:1: the file is empty"),
        (b"Stack(\ninitial: \"caf\xE9\")", "m.ron:2:14: this is not UTF-8"),
        ("Stack(\ninitial: “A”)".as_bytes(), "m.ron:2:10: curly quotes"),
        (&vec![b' '; 4 * 1024 * 1024 + 1], "m.ron:1:1: the file is over the limit of 4 MiB"),
    ] {
        assert!(
            errors(content)[0].starts_with(expected),
            "{:?} is not {expected}",
            errors(content)
        );
    }
}

#[test]
fn files_load_the_same_however_an_editor_saves_them() {
    let text = GAME.replace("Sign in", "ログイン");
    let marked = format!("\u{FEFF}{}", text.replace('\n', "\r\n").trim_end());
    let utf16 =
        |bytes: fn(u16) -> [u8; 2]| marked.encode_utf16().flat_map(bytes).collect::<Vec<u8>>();
    for content in [marked.clone().into_bytes(), utf16(u16::to_le_bytes), utf16(u16::to_be_bytes)] {
        assert_eq!(Layout::from_ron("m.ron", content), Ok(layout(&text)));
    }
}

#[test]
fn navigators_nest_sixteen_deep_and_no_deeper() {
    let nested = |depth: usize| {
        let wrap = |inner: String, _| {
            format!("Stack(screens: [Group(screens: [Screen(name: \"N\", navigator: {inner})])])")
        };
        (1..depth).fold("Tabs(screens: [Screen(name: \"Leaf\")])".to_owned(), wrap)
    };
    assert_eq!(start(app(), layout(&nested(16))).path().len(), 16);
    assert!(errors(nested(17))[0].contains("at most 16 deep"));
}

fn app_with_file(folder: &Path, content: &str) -> App {
    std::fs::write(folder.join("menus.nav.ron"), content).unwrap();
    let mut app = Driver::headless_app_with(AssetPlugin {
        file_path: folder.display().to_string(),
        ..default()
    });
    app.add_plugins(NavigationPlugins).add_observer(
        |failed: On<LayoutFailed>, mut notes: ResMut<Notes>| {
            notes.push(failed.error.to_string());
        },
    );
    watch(&mut app);
    app.add_systems(Startup, |mut commands: Commands, assets: Res<AssetServer>| {
        commands.navigation().push("Codex");
        commands.spawn(NavigationRoot::from(assets.load("menus.nav.ron")));
        commands.navigation().jump_to("Quests");
    });
    app
}

#[test]
fn actions_sent_while_the_asset_loads_wait_and_then_run_in_order() {
    let folder = tempfile::tempdir().unwrap();
    let mut app = app_with_file(folder.path(), GAME);
    app.add_fallback_screen(|_: Build<Params>| {});
    assert_eq!(Driver::new(app).tree(), "-Title *Codex -Map *Quests");
}

#[test]
fn an_asset_that_fails_gives_file_line_and_column() {
    let folder = tempfile::tempdir().unwrap();
    let mut driver = Driver::new(app_with_file(folder.path(), "Stack(\n  screns: [])"));
    assert!(
        driver.notes()[0]
            .contains("menus.nav.ron:2:3: unknown key `screns`; did you mean `screens`?")
    );
    assert_eq!(refusal(driver.outcome()), Refusal::NoLayout);
}

#[test]
fn registrations_and_param_types_are_checked_in_place_when_a_root_adopts_the_layout() {
    let folder = tempfile::tempdir().unwrap();
    let text = "Stack(screens: [\nScreen(name: \"Item\", params: (page: Lore, idd: 1)),\nScreen(name: \"Shop\")])";
    let mut also_misspelt =
        Driver::new(app_with_file(folder.path(), &text.replace("])", "], intial: 1)")));
    let report = also_misspelt.notes().concat();
    assert!(report.contains("`intial`") && report.contains("`Shop` is not registered"), "{report}");
    drop(also_misspelt);
    let mut app = app_with_file(folder.path(), text);
    app.add_screen(|_: Build<Item>| {});
    let [report] = &Driver::new(app).frames(5).notes()[..] else {
        panic!("it was not reported once")
    };
    for expected in [
        "menus.nav.ron:2:31: bad params for `Item`: the param `page` does not fit",
        "menus.nav.ron:2:43: `Item` has no param `idd`; did you mean `id`?",
        "menus.nav.ron:3:14: the screen `Shop` is not registered with `add_screen`",
    ] {
        assert!(report.contains(expected), "{report}");
    }
}

#[test]
fn an_edit_of_the_file_keeps_the_players_place_and_a_broken_one_changes_nothing() {
    let folder = tempfile::tempdir().unwrap();
    let mut app = app_with_file(folder.path(), GAME);
    app.add_fallback_screen(|_: Build<Params>| {});
    let mut driver = Driver::new(app);
    let quests = driver.screen("Quests");
    let save = |text: &str| std::fs::write(folder.path().join("menus.nav.ron"), text).unwrap();

    save("Stack(");
    driver.wait_for(|world| !world.resource::<Notes>().is_empty());
    assert_eq!(driver.tree(), "-Title *Codex -Map *Quests");
    save(&GAME.replace(
        r#"Screen(name: "Map"), Screen(name: "Quests")"#,
        r#"Screen(name: "Quests", options: (title: "Jobs"))"#,
    ));
    driver.wait_for(|world| world.get::<ScreenOptions>(quests).unwrap().title.is_some());
    assert_eq!(
        (driver.tree().as_str(), driver.screen("Quests")),
        ("-Title *Codex *Quests", quests)
    );
    assert!(driver.visible_text().contains(&"Jobs"));
}

#[test]
fn a_number_out_of_range_is_located() {
    for option in [
        "duration: NaN",
        "duration: inf",
        "split_at: -1",
        "split_at: inf",
        "detents: [NaN]",
        "easing: Elastic(NaN)",
        "scrim: Srgba((red: NaN, green: 0, blue: 0, alpha: 1))",
    ] {
        let found = errors(format!("Stack(screens: [Screen(name: \"A\")], options: (\n{option}))"));
        let column = option.find(' ').unwrap() + 2;
        assert!(
            found.len() == 1 && found[0].starts_with(&format!("m.ron:2:{column}: ")),
            "{found:?}"
        );
    }
}

#[test]
fn an_unregistered_transition_is_located() {
    start(
        app(),
        layout("Stack(screens: [Screen(name: \"A\")], options: (\ntransition: Custom(\"Fold\")))"),
    );
    assert_logged(
        "test.nav.ron:2:13: the transition `Fold` is not registered with `add_transition`",
    );
}
