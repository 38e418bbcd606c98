//! A start that dies before it shows a menu has the next one undo the settings.

use std::{fs, path::Path};

use bevy::window::AppLifecycle;
use bevy_screen_nav::{
    persist::SaveSettingsPlugin,
    ready_settings::{DisplayMode, VideoSettings},
};
use bevy_settings::{ReflectSettingsGroup, SettingsGroup};
use tempfile::TempDir;

use crate::{item_game::*, settings_game::*, support::*};

#[derive(Resource, SettingsGroup, Reflect, Clone, Copy, Default)]
#[reflect(Resource, SettingsGroup, Default, no_auto_register)]
struct Graphics {
    shadows: u8,
    hints: bool,
}

const NOTICE: &str = "The game did not start last time, so your latest settings have been undone.";

const LAYOUT: &str = r#"Stack(screens: [
    Screen(name: "Logo", options: (advance: (after: 0.5, action: Replace("Page"))), items: [Heading("Logo")]),
    Screen(name: "Page", items: [
        Setting(WindowMode),
        Presets(label: "Quality", options: {"Low": {"Graphics.shadows": 0}, "Fair": {"Graphics.shadows": 1}, "High": {"Graphics.shadows": 2}}),
        Toggle(label: "Hints", bind: "Graphics.hints"),
    ]),
    Screen(name: "Unopened", items: [Slider(label: "Shadows", bind: "Graphics.shadows", range: (0, 2), undo_after_crash: true)]),
])"#;

fn game(folder: &Path) -> App {
    let mut app = ready_app();
    plug_in(app.world_mut(), "Desk", &[(1920, 1080)]);
    app.register_type::<Graphics>().add_plugins(SaveSettingsPlugin::new(folder.to_str().unwrap()));
    app
}

/// A start that has come as far as its logo. Dropping it kills it.
fn at_logo(folder: &Path) -> Driver {
    let mut driver = start(game(folder), layout(LAYOUT));
    assert_eq!(driver.frames(15).path(), "Logo");
    driver
}

fn at_menu(folder: &Path) -> Driver {
    let mut driver = at_logo(folder);
    driver.frames(seconds(1.0)).settle();
    driver
}

fn values(driver: &Driver) -> (DisplayMode, u8, bool) {
    let Graphics { shadows, hints } = *driver.world().resource();
    (driver.world().resource::<VideoSettings>().mode, shadows, hints)
}

/// A folder in which "Fair" has been seen to work, and the rest has been changed since.
fn after_risky_changes() -> TempDir {
    let folder = TempDir::new().unwrap();
    let mut driver = at_menu(folder.path());
    driver.choose("Quality");
    quit(driver);
    let mut driver = at_menu(folder.path());
    driver
        .choose("Quality")
        .choose("Hints")
        .choose("Window mode")
        .choose("Borderless")
        .choose("Keep");
    quit(driver);
    folder
}

const CHANGED: (DisplayMode, u8, bool) = (DisplayMode::Borderless, 2, true);
const UNDONE: (DisplayMode, u8, bool) = (DisplayMode::Windowed, 1, true);

#[test]
fn after_a_death_the_guarded_values_are_those_that_last_worked_and_the_player_is_told_once() {
    let deaths: [fn(&Path); 3] = [
        |folder| drop(game(folder)),
        |folder| drop(at_logo(folder)),
        |folder| {
            let mut driver = at_logo(folder);
            driver.world_mut().write_message(AppExit::error());
            driver.frames(1);
        },
    ];
    for die in deaths {
        let folder = after_risky_changes();
        die(folder.path());
        // The game's own value is back before any later plugin can read it.
        let app = game(folder.path());
        assert_eq!(app.world().resource::<Graphics>().shadows, 1);
        // The notice waits for a start that shows a menu.
        quit(start(app, layout(LAYOUT)));
        let mut driver = at_menu(folder.path());
        assert_eq!(values(&driver), UNDONE);
        assert_shows(&driver, NOTICE);
        driver.choose("OK");
        drop(driver);
        let driver = at_menu(folder.path());
        assert!(values(&driver) == UNDONE && !shows(&driver, NOTICE));
    }
}

#[test]
fn closing_quickly_is_no_death_and_nor_is_a_crash_once_a_menu_has_shown() {
    let ends: [fn(&Path); 4] = [
        |folder| quit(at_logo(folder)),
        |folder| _ = at_logo(folder).emit(AppLifecycle::Suspended).frames(1),
        |folder| {
            let mut driver = at_logo(folder);
            driver.world_mut().write_message(AppExit::from_code(130));
            driver.frames(1);
        },
        |folder| drop(at_menu(folder)),
    ];
    for end in ends {
        let folder = after_risky_changes();
        end(folder.path());
        let driver = at_menu(folder.path());
        assert!(values(&driver) == CHANGED && !shows(&driver, NOTICE));
    }
}

#[test]
fn values_that_worked_once_and_die_twice_give_way_to_the_defaults() {
    let folder = after_risky_changes();
    quit(at_menu(folder.path()));
    drop(at_logo(folder.path()));
    assert_eq!(values(&at_logo(folder.path())), CHANGED);
    let driver = at_menu(folder.path());
    assert!(values(&driver) == (DisplayMode::Windowed, 0, true) && shows(&driver, NOTICE));
}

#[test]
fn a_hud_beside_a_logo_proves_nothing() {
    let folder = after_risky_changes();
    let mut driver = start(game(folder.path()), layout(LAYOUT));
    driver.world_mut().spawn(NavigationRoot::from(one_screen(r#"Text("HUD")"#)));
    assert_eq!(driver.frames(15).path(), "Logo");
    drop(driver);
    assert_eq!(values(&at_menu(folder.path())), UNDONE);
}

#[test]
fn a_start_that_was_closed_quickly_has_proved_nothing() {
    let folder = after_risky_changes();
    quit(at_logo(folder.path()));
    drop(at_logo(folder.path()));
    assert_eq!(values(&at_menu(folder.path())), UNDONE);
}

#[test]
fn a_death_with_nothing_to_undo_is_not_mentioned() {
    let folder = after_risky_changes();
    quit(at_menu(folder.path()));
    drop(at_logo(folder.path()));
    let driver = at_menu(folder.path());
    assert!(values(&driver) == CHANGED && !shows(&driver, NOTICE));
}

#[test]
fn a_file_that_kills_the_very_first_start_gives_way_to_the_defaults() {
    let folder = TempDir::new().unwrap();
    fs::write(folder.path().join("settings.toml"), "[screen_nav_video]\nmode = \"Fullscreen\"")
        .unwrap();
    assert_eq!(values(&at_logo(folder.path())).0, DisplayMode::Fullscreen);
    assert_eq!(values(&at_menu(folder.path())).0, DisplayMode::Windowed);
}

#[test]
fn the_fixture_of_a_death_opens_whole_and_a_damaged_record_undoes_nothing() {
    let folder = after_risky_changes();
    fs::write(folder.path().join("last-start.toml"), b"\xff is_starting = ").unwrap();
    assert_eq!(values(&at_menu(folder.path())), CHANGED);
    assert_logged("last-start.toml cannot be used");
    fs::write(
        folder.path().join("last-start.toml"),
        include_str!("../fixtures/last-start-v1.toml"),
    )
    .unwrap();
    let driver = at_menu(folder.path());
    assert_eq!((values(&driver), window(&driver).physical_width()), (UNDONE, 1024));
}

#[test]
fn a_game_that_guards_nothing_has_no_record() {
    let (folder, mut app) = (TempDir::new().unwrap(), item_app());
    app.add_plugins(SaveSettingsPlugin::new(folder.path().to_str().unwrap()));
    start(app, one_screen(ROWS)).frames(20);
    assert!(!folder.path().join("last-start.toml").exists());
}
