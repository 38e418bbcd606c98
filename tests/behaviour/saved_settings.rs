//! With `SaveSettingsPlugin`, no update, file or failure costs more than the value that is wrong.

use std::{collections::BTreeMap, fs, path::Path};

use bevy::window::AppLifecycle;
use bevy_screen_nav::persist::SaveSettingsPlugin;
use bevy_settings::{ReflectSettingsGroup, SettingsGroup, SettingsPlugin};
use tempfile::TempDir;

use crate::{item_game::*, support::*};

#[derive(Reflect, Clone, Debug, Default, PartialEq)]
struct Seat {
    name: String,
    team: u8,
}

#[derive(Reflect, Clone, Debug, Default, PartialEq)]
enum Mode {
    #[default]
    Windowed,
    Sized {
        width: u32,
        height: u32,
    },
}

#[derive(Reflect, Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[reflect(Serialize, Deserialize)]
#[serde(rename_all = "camelCase")]
struct Radio {
    call_sign: String,
    side_band: Vec<Option<u8>>,
    squelch_level: u8,
}

#[derive(Resource, SettingsGroup, Reflect, Clone, Debug, Default, PartialEq)]
#[reflect(Resource, SettingsGroup, Default, no_auto_register)]
struct Hangar {
    pilot: String,
    hints: bool,
    seats: Vec<Seat>,
    host: Option<Seat>,
    mode: Mode,
    radio: Radio,
    later: Later,
}

/// Shapes that a later version has changed.
#[derive(Reflect, Clone, Debug, PartialEq)]
struct Later {
    radios: Vec<Radio>,
    scroll: Scroll,
    turns: Vec<Turn>,
    volumes: BTreeMap<String, u8>,
}

impl Default for Later {
    fn default() -> Self {
        let volumes = [("music".to_owned(), 80)].into();
        Self { radios: Vec::new(), scroll: Scroll::Auto, turns: Vec::new(), volumes }
    }
}

#[derive(Reflect, Clone, Debug, PartialEq, Serialize, Deserialize)]
#[reflect(Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
enum Scroll {
    Auto,
    Fixed { bpm: u32, is_smooth: bool },
}

#[derive(Reflect, Clone, Debug, PartialEq)]
enum Turn {
    Grown(u32, bool),
    Shrunk(u32),
}

#[derive(Resource, SettingsGroup, Reflect, Clone, Debug, PartialEq)]
#[reflect(Resource, SettingsGroup, Default, no_auto_register)]
struct FrameCap(Option<u32>);

impl Default for FrameCap {
    fn default() -> Self {
        Self(Some(60))
    }
}

#[derive(Resource, SettingsGroup, Reflect, Clone, Debug, PartialEq)]
#[reflect(Resource, SettingsGroup, Default, no_auto_register)]
struct Rules {
    hazards: Vec<String>,
    seats: [Option<u8>; 2],
    gamma: u8,
    seed: u64,
}

impl Default for Rules {
    fn default() -> Self {
        Self { hazards: vec!["ice".into(), "fire".into()], seats: [None, None], gamma: 5, seed: 0 }
    }
}

#[derive(Resource, SettingsGroup, Reflect, Clone, Debug, Default, PartialEq)]
#[component(immutable)]
#[reflect(Resource, SettingsGroup, Default, no_auto_register)]
#[settings_group(file = "video", group = "screen", key = "look")]
enum Filter {
    #[default]
    Sharp,
    Soft,
}

const PAGE: &str = r#"Toggle(label: "Hints", bind: "Hangar.hints"),
    Choice(label: "Cap", bind: "FrameCap", options: {"60": 60, "Off": None}),
    Choice(label: "Hazards", bind: "Rules.hazards", options: {"All": ["ice", "fire"], "No": []}),
    Choice(label: "Filter", bind: "Filter"), Bindings("Diver"), Button(label: "Exit", action: Quit)"#;

/// The folder's name is joined to the user's preferences folder, which a whole path replaces.
fn run_with<P: Plugin>(plugin: fn(&str) -> P, folder: &Path) -> Driver {
    let mut app = item_app();
    app.register_type::<Hangar>().register_type::<FrameCap>().register_type::<Rules>();
    app.register_type::<Filter>().add_plugins(plugin(folder.to_str().unwrap()));
    app.world_mut().spawn(diver_map());
    start(app, one_screen(PAGE))
}

fn run(folder: &Path) -> Driver {
    run_with(SaveSettingsPlugin::new, folder)
}

fn loaded<R: Resource + Clone>(folder: &Path) -> R {
    run(folder).world().resource::<R>().clone()
}

fn folder_of(file: impl AsRef<[u8]>) -> TempDir {
    let folder = tempfile::tempdir().unwrap();
    fs::write(folder.path().join("settings.toml"), file).unwrap();
    folder
}

fn folder_with(rest: &str) -> TempDir {
    folder_of(format!("[hangar]\npilot = \"Kittiwake\"\n{rest}"))
}

fn text_of(folder: &TempDir, file: &str) -> String {
    fs::read_to_string(folder.path().join(file)).unwrap()
}

fn seat(name: &str, team: u8) -> Seat {
    Seat { name: name.into(), team }
}

#[test]
fn a_file_that_bevy_saved_opens_whole_and_bevy_opens_ours() {
    let folder = folder_of(include_str!("../fixtures/settings-v1.toml"));
    let mut driver = run(folder.path());
    let mut hangar = Hangar {
        pilot: "Kittiwake".into(),
        hints: true,
        seats: vec![seat("Ann", 2)],
        mode: Mode::Sized { width: 800, height: 600 },
        ..default()
    };
    assert_eq!(
        (driver.world().resource(), driver.world().resource()),
        (&hangar, &FrameCap(Some(144)))
    );
    assert_shows(&driver, "U");
    assert_no_warnings();

    driver.choose("Hints").frames(40);
    hangar.hints = false;
    assert_eq!(run_with(SettingsPlugin::new, folder.path()).world().resource::<Hangar>(), &hangar);
}

#[test]
fn what_toml_cannot_hold_opens_from_its_fixture() {
    let driver = run(folder_of(include_str!("../fixtures/settings-ron-v1.toml")).path());
    let rules = Rules { hazards: Vec::new(), seats: [Some(7), None], gamma: 5, seed: u64::MAX };
    assert_eq!((driver.world().resource(), driver.world().resource()), (&rules, &FrameCap(None)));
    assert_shows(&driver, "Shift");
}

#[test]
fn a_group_keeps_the_file_section_and_key_that_its_derive_names() {
    let folder = tempfile::tempdir().unwrap();
    run(folder.path()).choose("Filter").frames(40);
    assert_eq!(text_of(&folder, "video.toml"), "[screen]\nlook = \"Soft\"\n");
    assert_eq!(loaded::<Filter>(folder.path()), Filter::Soft);
    assert!(!folder.path().join("settings.toml").exists(), "nothing in that file has changed");
}

#[test]
fn the_game_starts_after_an_update_adds_a_field_to_a_lists_entry_an_option_or_a_variant() {
    let older = "seats = [{ name = \"Ann\" }]\nhost = { team = 4 }\nmode = { Sized = { width = 800 } }\n\
        radio = { callSign = \"Tern\", sideBand = [1] }\n";
    let expected = Hangar {
        pilot: "Kittiwake".into(),
        hints: false,
        seats: vec![seat("Ann", 0)],
        host: Some(seat("", 4)),
        mode: Mode::Sized { width: 800, height: 0 },
        radio: Radio { call_sign: "Tern".into(), side_band: vec![Some(1)], squelch_level: 0 },
        later: default(),
    };
    assert_eq!(loaded::<Hangar>(folder_with(older).path()), expected);
}

#[test]
fn a_value_of_the_wrong_type_is_named_and_costs_no_other() {
    let folder =
        folder_with("seats = [{ name = \"Ann\", team = 900 }, 7, { name = \"Bo\", team = 2.0 }]\n");
    assert_eq!(loaded::<Hangar>(folder.path()).seats, [seat("Ann", 0), seat("Bo", 2)]);
    assert_logged("settings.toml, `hangar.seats.0.team` is 900, which is no `u8`");
}

#[test]
fn none_and_an_emptied_list_come_back_as_they_were_chosen() {
    let folder = tempfile::tempdir().unwrap();
    let mut driver = run(folder.path());
    driver.go_to("Cap").press(DPadRight).go_to("Hazards").press(DPadRight);
    driver.world_mut().resource_mut::<Hangar>().radio.side_band = vec![None, Some(3)];
    assert_eq!(driver.frames(60).world().resource::<FrameCap>(), &FrameCap(None));
    assert_eq!(loaded::<FrameCap>(folder.path()), FrameCap(None));
    assert_eq!(loaded::<Rules>(folder.path()).hazards, [""; 0]);
    assert_eq!(loaded::<Hangar>(folder.path()).radio.side_band, [None, Some(3)]);
}

#[test]
fn what_the_game_wrote_is_saved_on_suspend_as_it_is_on_exit_by_either_plugin() {
    let leaves: [fn(&mut World); 2] = [
        |world| _ = world.write_message(AppExit::Success),
        |world| _ = world.write_message(AppLifecycle::Suspended),
    ];
    let runs: [fn(&Path) -> Driver; 2] = [run, |folder| run_with(SettingsPlugin::new, folder)];
    for (leave, run) in leaves.into_iter().flat_map(|leave| runs.map(|run| (leave, run))) {
        let folder = tempfile::tempdir().unwrap();
        let mut driver = run(folder.path());
        driver.world_mut().resource_mut::<Rules>().gamma = 9;
        leave(driver.frames(2).world_mut());
        driver.frames(1);
        assert_eq!(loaded::<Rules>(folder.path()).gamma, 9);
    }
}

/// A limit on the size of files stands in for a full disk. It holds for a whole process, so the
/// test runs itself again as one.
#[test]
#[cfg(unix)]
fn a_full_disk_leaves_the_settings_that_were_saved() {
    if let Some(folder) = std::env::var_os("FOLDER_ON_FULL_DISK") {
        let mut driver = run(folder.as_ref());
        assert_eq!(driver.world().resource::<Filter>(), &Filter::Soft);
        assert_eq!(
            driver.choose("Hints").frames(40).world().resource::<Hangar>().pilot,
            "Kittiwake"
        );
        return assert_logged("settings.toml was not saved, and will be tried again");
    }
    let folder = folder_with("");
    run(folder.path()).choose("Filter").frames(40);
    let files = || fs::read_dir(folder.path()).unwrap().count();
    let before = files();
    let game = std::process::Command::new("sh")
        .args(["-c", r#"trap '' XFSZ; ulimit -f 0; exec "$0" --exact "$1""#])
        .arg(std::env::current_exe().unwrap())
        .arg("saved_settings::a_full_disk_leaves_the_settings_that_were_saved")
        .env("FOLDER_ON_FULL_DISK", folder.path())
        .output();
    let report = String::from_utf8(game.unwrap().stdout).unwrap();
    assert!(report.contains("1 passed"), "{report}");
    assert_eq!(loaded::<Hangar>(folder.path()).pilot, "Kittiwake");
    assert_eq!(files(), before, "no draft is left");
}

#[test]
fn a_save_that_failed_is_tried_again_after_a_while_and_at_exit() {
    let thens: [fn(&mut Driver); 2] = [
        |driver| assert!(driver.go_to("Exit").press(South).frames(2).has_exited()),
        |driver| assert!(!driver.frames(seconds(5.5)).would_redraw()),
    ];
    for then in thens {
        let parent = tempfile::tempdir().unwrap();
        let folder = parent.path().join("game");
        let mut driver = run(&folder);
        fs::write(&folder, "in the way").unwrap();
        driver.choose("Hints").frames(40);
        fs::remove_file(&folder).unwrap();
        then(&mut driver);
        assert!(loaded::<Hangar>(&folder).hints);
    }
}

#[test]
fn a_damaged_file_gives_all_that_is_sound_in_it_and_is_kept_as_a_copy() {
    let slips = [
        "hints = fa",
        "seats = [{ name = \"Ann\"\n",
        "hints = true\nhints = true\n",
        "host = \"Ann\n",
        "\0\0\0\0\n",
        "[frame_cap\nframe_cap = 60\n",
        "[rules]\nseed = 1\n",
    ];
    for slip in slips {
        let folder = folder_with(&format!("{slip}\n[rules]\ngamma = 9\n"));
        let original = text_of(&folder, "settings.toml");
        run(folder.path()).go_to("Hazards").press(DPadRight).frames(40);
        assert_logged("settings.toml is damaged, and the rest of it is used: line");
        assert_eq!(text_of(&folder, "settings.toml.unusable-1"), original);
        let next = run(folder.path());
        let (hangar, rules) = (next.world().resource::<Hangar>(), next.world().resource::<Rules>());
        assert_eq!(
            (&*hangar.pilot, rules.gamma, rules.hazards.len()),
            ("Kittiwake", 9, 0),
            "{slip:?}"
        );
        assert_no_warnings();
    }
}

#[test]
fn a_file_opens_as_notepad_saves_it() {
    let text = "\u{FEFF}[hangar]\r\npilot = \"Zoë\"\r\n";
    for bytes in
        [text.as_bytes().to_vec(), text.encode_utf16().flat_map(u16::to_le_bytes).collect()]
    {
        assert_eq!(loaded::<Hangar>(folder_of(bytes).path()).pilot, "Zoë");
    }
    assert_no_warnings();
}

#[test]
fn what_a_newer_game_saved_outlasts_a_change_in_an_older_one() {
    let folder = folder_with("mode = \"Borderless\"\nhdr = true\n[online]\nserver = \"north\"\n");
    let kept = || {
        ["Borderless", "hdr", "north"].map(|word| text_of(&folder, "settings.toml").contains(word))
    };
    let mut driver = run(folder.path());
    driver.choose("Hints").frames(40);
    assert!(loaded::<Hangar>(folder.path()).hints);
    assert_eq!(kept(), [true; 3]);
    driver.world_mut().resource_mut::<Hangar>().mode = Mode::Sized { width: 1, height: 2 };
    driver.frames(40);
    assert_eq!(kept(), [false, true, true]);
}

#[test]
fn a_group_whose_resource_is_away_keeps_its_last_value() {
    let folder = folder_with("");
    let mut driver = run(folder.path());
    driver.choose("Hints").frames(1).world_mut().remove_resource::<Hangar>();
    driver.go_to("Cap").press(DPadRight).frames(40);
    let hangar = loaded::<Hangar>(folder.path());
    assert_eq!((&*hangar.pilot, hangar.hints), ("Kittiwake", true));
}

#[test]
fn two_copies_of_the_game_keep_each_others_changes() {
    let folder = folder_with("");
    let (mut first, mut second) = (run(folder.path()), run(folder.path()));
    first.choose("Hints").frames(40);
    second.world_mut().resource_mut::<Hangar>().pilot = "Tern".into();
    second.frames(40);
    let hangar = loaded::<Hangar>(folder.path());
    assert_eq!((&*hangar.pilot, hangar.hints), ("Tern", true));
}

#[test]
fn one_saved_binding_of_the_wrong_shape_leaves_the_others() {
    let folder = folder_with(
        "[saved_bindings.changed]\n\"Diver.Jump.keyboard\" = \"[Key(Nope), Key(KeyU)]\"\n\"Diver.Dash.keyboard\" = [\"Key(KeyO)\"]\n",
    );
    let driver = run(folder.path());
    assert!(shows(&driver, "U") && shows(&driver, "K"), "{:?}", driver.visible_text());
}

#[test]
fn no_file_leaves_confirm_unbound() {
    let files = [
        r#""MenuAction.Confirm.gamepad" = "[]""#,
        r#""MenuAction.Confirm.gamepad" = "[LeftStick(North)]""#,
        r#""MenuAction.Confirm.gamepad" = "[Button(East)]""#,
        r#""MenuAction.PageUp.gamepad" = "[Button(South)]""#,
    ];
    for file in files {
        let folder = folder_with(&format!("[saved_bindings.changed]\n{file}\n"));
        assert!(
            run(folder.path()).press(South).frames(1).world().resource::<Hangar>().hints,
            "{file}"
        );
    }
}

#[test]
fn an_update_keeps_values_under_serdes_names_in_changed_tuples_and_beside_a_bad_entry_of_a_map() {
    let older = r#"[hangar.later]
        radios = [{ callSign = "Tern", sideBand = [2] }]
        scroll = { fixed = { bpm = 300 } }
        turns = [{ Grown = 7 }, { Shrunk = [8, true] }]
        volumes = { music = 300, voice = 5 }"#;
    let expected = Later {
        radios: vec![Radio {
            call_sign: "Tern".into(),
            side_band: vec![Some(2)],
            squelch_level: 0,
        }],
        scroll: Scroll::Fixed { bpm: 300, is_smooth: false },
        turns: vec![Turn::Grown(7, false), Turn::Shrunk(8)],
        volumes: [("music".to_owned(), 80), ("voice".to_owned(), 5)].into(),
    };
    assert_eq!(loaded::<Hangar>(folder_with(older).path()).later, expected);
}

#[test]
fn a_slip_in_a_header_or_in_one_entry_of_a_list_costs_nothing_else() {
    for header in ["[rules]", "x[rules]", "[rules]=", "rules]"] {
        let folder = folder_with(&format!(
            "{header}\nhazards = [\n  \"mud\",\n  \"fog,\n  \"tar\"\n]\ngamma = 9\n"
        ));
        let rules = loaded::<Rules>(folder.path());
        assert_eq!((rules.hazards, rules.gamma), (vec!["mud".into(), "tar".into()], 9), "{header}");
    }
}

#[test]
fn two_copies_of_the_game_keep_each_others_changes_to_one_list_and_one_map() {
    let folder =
        folder_with("seats = [{ name = \"Ann\", team = 1 }]\n[hangar.later.volumes]\nvoice = 5\n");
    let (mut first, mut second) = (run(folder.path()), run(folder.path()));
    let mut own = first.world_mut().resource_mut::<Hangar>();
    (own.seats, own.later.volumes) = (vec![seat("Bo", 2)], default());
    first.frames(40);
    let mut own = second.world_mut().resource_mut::<Hangar>();
    own.seats.push(seat("Cy", 3));
    own.later.volumes.insert("wind".into(), 1);
    second.frames(40);
    let hangar = loaded::<Hangar>(folder.path());
    assert_eq!(hangar.seats, [seat("Cy", 3), seat("Bo", 2)]);
    assert_eq!(hangar.later.volumes, [("wind".to_owned(), 1)].into());
}
