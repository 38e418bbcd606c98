//! The window follows the video settings, and they follow the window. `scripts/test-window` has the
//! tests that need a real one.

use bevy::window::{MonitorSelection, OnMonitor, PresentMode, VideoModeSelection, WindowMode};
use bevy_screen_nav::ready_settings::{DisplayMode, VideoSettings};
use tempfile::TempDir;

use crate::{item_game::*, settings_game::*, support::*};

const ROWS: &str = r#"AllSettings(Video), Button(label: "Defaults", action: ResetItems)"#;
const DESK: &[(u32, u32)] = &[(1920, 1080), (1280, 720), (1024, 768), (640, 480)];

fn on_monitors(mut app: App, monitors: &[(&str, &[(u32, u32)])]) -> (Driver, Vec<Entity>) {
    let all = monitors.iter().map(|(name, sizes)| plug_in(app.world_mut(), name, sizes)).collect();
    (start(app, one_screen(ROWS)), all)
}

fn at_desk(app: App) -> Driver {
    on_monitors(app, &[("Desk", DESK)]).0
}

fn video(driver: &Driver) -> &VideoSettings {
    driver.world().resource()
}

fn size(driver: &Driver) -> (u32, u32) {
    window(driver).physical_size().into()
}

#[test]
fn a_kept_resolution_resizes_the_window_and_is_there_in_the_first_frame_of_the_next_run() {
    let folder = TempDir::new().unwrap();
    let mut driver = at_desk(saving_app(folder.path()));
    driver.choose("Resolution");
    assert!(
        shows(&driver, "1920 x 1080")
            && !shows(&driver, "2560 x 1440")
            && !shows(&driver, "640 x 480")
    );
    assert_eq!(size(driver.choose("1600 x 900").frames(seconds(2.0))), (1600, 900));
    assert_eq!(saved(folder.path()), "", "it was saved before it was kept");
    driver.choose("Keep").frames(seconds(1.0));
    assert_eq!(
        saved(folder.path()).split_once("[screen_nav_video]\n").unwrap().1,
        "window_size = [1600, 900]\n"
    );
    quit(driver);

    let mut app = saving_app(folder.path());
    app.add_systems(Startup, |window: Single<&Window>, mut notes: ResMut<Notes>| {
        notes.push(window.physical_size().to_string())
    });
    let mut driver = at_desk(app);
    assert_eq!(driver.notes(), ["[1600, 900]"]);
    assert_eq!(size(driver.choose("Defaults").choose("Keep")), (1280, 720));
    assert_no_warnings();
}

#[test]
fn a_mode_that_is_not_kept_undoes_itself_and_is_never_saved() {
    let folder = TempDir::new().unwrap();
    let (mut driver, monitors) = on_monitors(saving_app(folder.path()), &[("Desk", DESK)]);
    driver.choose("Window mode").choose("Borderless");
    assert_eq!(
        window(&driver).mode,
        WindowMode::BorderlessFullscreen(MonitorSelection::Entity(monitors[0]))
    );
    // The window has the monitor's size meanwhile.
    driver.window_mut().resolution.set_physical_resolution(1920, 1080);
    driver.frames(seconds(16.0));
    assert_eq!((window(&driver).mode, size(&driver)), (WindowMode::Windowed, (1280, 720)));
    quit(driver);
    assert_eq!(saved(folder.path()), "");
}

#[test]
fn fullscreen_has_the_best_mode_of_its_size_or_else_the_monitors_own() {
    let mode = |driver: &Driver| match window(driver).mode {
        WindowMode::Fullscreen(_, VideoModeSelection::Specific(own)) => {
            (own.physical_size.x, own.refresh_rate_millihertz)
        }
        other => panic!("it is {other:?}"),
    };
    let mut driver = at_desk(ready_app());
    assert_eq!(
        mode(driver.choose("Window mode").choose("Fullscreen").choose("Keep")),
        (1920, 144_000)
    );
    assert!(!shows(driver.choose("Resolution"), "1600 x 900"));
    assert_eq!(mode(driver.choose("1024 x 768").choose("Keep")).0, 1024);
    set::<VideoSettings>(&mut driver, |own| own.fullscreen_size = UVec2::new(1111, 777));
    assert_eq!(mode(&driver).0, 1920);
    assert_shows(&driver, "1920 x 1080");
    assert_eq!(size(driver.choose("Window mode").choose("Windowed").choose("Keep")), (1280, 720));
}

#[test]
fn the_rows_follow_what_the_player_and_the_game_do_to_the_window() {
    let mut driver = at_desk(ready_app());
    driver.window_mut().resolution.set_physical_resolution(1000, 700);
    assert_shows(driver.frames(2), "1000 x 700");
    driver.window_mut().resolution.set_physical_resolution(0, 0);
    assert_eq!(
        video(driver.frames(2)).window_size,
        UVec2::new(1000, 700),
        "a minimised window has no size"
    );
    driver.window_mut().resolution.set_physical_resolution(1000, 700);
    driver.window_mut().mode = WindowMode::BorderlessFullscreen(MonitorSelection::Current);
    driver.window_mut().present_mode = PresentMode::Mailbox;
    assert_shows(driver.frames(2), "Borderless");
    assert!(!video(&driver).vsync && !shows(&driver, "Keep this?"));
    assert_eq!(window(&driver).present_mode, PresentMode::Mailbox);
    assert_eq!(window(driver.choose("Vsync")).present_mode, PresentMode::AutoVsync);
    assert_shows(
        driver.go_to("Resolution"),
        "A borderless game has the monitor's own resolution.\nMore pixels look sharper, and fewer run faster.",
    );
}

#[test]
fn the_monitor_row_comes_and_goes_with_a_second_monitor_and_the_window_outlasts_that() {
    let mut driver = at_desk(ready_app());
    assert!(!shows(&driver, "Monitor"));
    let second = plug_in(driver.world_mut(), "Desk", &[(2560, 1440)]);
    driver.frames(3).choose("Monitor").choose("2: 2560 x 1440").choose("Keep");
    assert_eq!(
        window(&driver).position,
        WindowPosition::Centered(MonitorSelection::Entity(second))
    );
    let own = driver.window();
    driver.insert(own, OnMonitor(second));
    assert_eq!(video(driver.frames(2)).monitor, "Desk (2)");
    driver.world_mut().despawn(second);
    assert!(driver.frames(3).exists(own) && !shows(&driver, "Monitor"));
    let other = plug_in(driver.world_mut(), "Other", DESK);
    assert_shows(driver.frames(3), "1: 1920 x 1080");
    driver.world_mut().despawn(other);
    let back = plug_in(driver.world_mut(), "Desk", &[(2560, 1440)]);
    assert_eq!(
        window(driver.frames(3)).position,
        WindowPosition::Centered(MonitorSelection::Entity(back))
    );
}

#[test]
fn settings_that_this_machine_cannot_have_give_way_to_ones_that_it_can() {
    let run = |text: &str| {
        let folder = TempDir::new().unwrap();
        std::fs::write(folder.path().join("settings.toml"), format!("[screen_nav_video]\n{text}"))
            .unwrap();
        on_monitors(saving_app(folder.path()), &[("Desk", DESK)])
    };
    let (driver, monitors) =
        run("mode = \"Fullscreen\"\nmonitor = \"Gone\"\nfullscreen_size = [3840, 2160]");
    assert!(
        matches!(window(&driver).mode, WindowMode::Fullscreen(MonitorSelection::Entity(own), _) if own == monitors[0])
    );
    assert_eq!(video(&driver).monitor, "Gone", "it may only be switched off");
    for (text, expected) in
        [("[9000, 9000]", (1920, 1080)), ("[2, 2]", (320, 240)), ("[0, 0]", (1280, 720))]
    {
        let (driver, _) = run(&format!("window_size = {text}"));
        assert_eq!((size(&driver), video(&driver).window_size.into()), (expected, expected));
    }
}

#[test]
fn a_browser_and_a_phone_show_only_the_rows_that_work_there() {
    let rows = |flag: &str| {
        let mut driver = at_desk(ready_app());
        driver.send(|nav| nav.set_flag(flag, true)).frames(3);
        ["Window mode", "Resolution", "Vsync", "Frame limit"].map(|own| shows(&driver, own))
    };
    assert_eq!(rows("platform.web"), [true, false, false, false]);
    assert_eq!(rows("platform.mobile"), [false, false, false, true]);
    assert_eq!(rows("other"), [true; 4]);
}

#[test]
fn the_games_own_defaults_are_applied_and_are_what_a_reset_goes_back_to() {
    let (mut app, mut defaults) = (ready_app(), VideoSettings::default());
    (defaults.mode, defaults.frame_limit) = (DisplayMode::Borderless, 60);
    app.insert_resource(defaults);
    let mut windows = app.world_mut().query::<&mut Window>();
    windows.single_mut(app.world_mut()).unwrap().present_mode = PresentMode::Mailbox;
    let mut driver = at_desk(app);
    assert_eq!(window(&driver).present_mode, PresentMode::Mailbox);
    assert!(matches!(window(&driver).mode, WindowMode::BorderlessFullscreen(_)));
    assert_eq!(video(driver.go_to("Frame limit").press(DPadLeft)).frame_limit, 30);
    assert_eq!(video(driver.choose("Defaults")).frame_limit, 60);
}

#[test]
fn held_changes_reach_the_window_together_and_are_asked_about_once() {
    let mut app = ready_app();
    plug_in(app.world_mut(), "Desk", DESK);
    let ron = r#"Stack(screens: [Screen(name: "Page", options: (hold_changes: true), items: [
        AllSettings(Video), Button(label: "Apply", action: ApplyItems),
    ])])"#;
    let mut driver = start(app, layout(ron));
    driver.choose("Window mode").choose("Fullscreen").choose("Resolution").choose("1024 x 768");
    assert_eq!((window(&driver).mode, size(&driver)), (WindowMode::Windowed, (1280, 720)));
    assert!(matches!(window(driver.choose("Apply")).mode, WindowMode::Fullscreen(..)));
    driver.choose("Revert");
    assert_eq!((window(&driver).mode, size(&driver)), (WindowMode::Windowed, (1280, 720)));
    assert!(!shows(&driver, "Keep this?"));
}
