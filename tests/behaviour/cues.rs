//! One press gives one sound and one rumble. These tests listen as another audio crate would.

use std::time::Duration;

use bevy::input::gamepad::GamepadRumbleRequest;
use bevy_screen_nav::{
    chrome::{Cue, Rumble},
    layout::Sound,
    sound::{MenuSound, SoundSettings},
};

use crate::{item_game::*, settings_game::*, support::*};

fn sounding_theme() -> Theme {
    use Cue::*;
    let mut theme = Theme::dark();
    for cue in [Move, Change, Confirm, Back, Refuse, Edge, Open, Close] {
        theme.cues.set_sound(cue, Sound::new(format!("{cue:?}")));
    }
    theme
}

fn listening(ron: &str) -> Driver {
    let mut app = ready_app();
    app.insert_resource(sounding_theme()).add_observer(
        |sound: On<MenuSound>, mut notes: ResMut<Notes>| notes.push(sound.path.to_string()),
    );
    start(app, layout(ron))
}

const MENUS: &str = r#"Stack(screens: [
    Screen(name: "Title", items: [
        Button(label: "Settings", action: Push("Settings")),
        Button(label: "Play", action: Push("Game"), sound: "Own"),
        Button(label: "Quiet", action: Toast("Hush"), sound: Silence),
        Button(label: "Nowhere", action: Pop, sound: "Own"),
        Button(label: "Quit", action: Quit, confirm: "Sure?"),
    ]),
    Screen(name: "Settings", items: [
        Toggle(label: "Subtitles", bind: "Options.sound.subtitles"),
        Slider(label: "Volume", bind: "Options.sound.volume", range: (0, 60), step: 10),
        Dropdown(label: "Level", bind: "Options.level"),
        Slider(label: "Long", value: 0, range: (0, 1000), step: 1),
        Button(label: "Done", action: Back),
    ]),
    Screen(name: "Game", options: (input: Gameplay, on_menu: Push("Pause"))),
    Screen(name: "Pause", options: (presentation: Modal, on_menu: Back), items: [Button(label: "Resume", action: Back)]),
])"#;

#[track_caller]
fn assert_heard(driver: &mut Driver, script: &[(GamepadButton, &str)]) {
    for (at, &(button, expected)) in script.iter().enumerate() {
        assert_eq!(
            driver.press(button).settle().notes().join(" "),
            expected,
            "press {at}, {button:?}"
        );
    }
}

#[test]
fn each_press_gives_the_one_sound_that_says_most() {
    let driver = &mut listening(MENUS);
    assert_heard(
        driver,
        &[
            (East, "Refuse"),
            (DPadLeft, "Edge"),
            (South, "Confirm"),
            (South, "Change"),
            (DPadDown, "Move"),
        ],
    );
    assert_heard(
        driver,
        &[
            (DPadRight, "Change"),
            (DPadRight, "Edge"),
            (DPadDown, "Move"),
            (South, "Open"),
            (East, "Close"),
        ],
    );
    assert_heard(
        driver,
        &[
            (South, "Open"),
            (DPadDown, "Move"),
            (South, "Change"),
            (East, "Back"),
            (DPadDown, "Move"),
        ],
    );
    assert_heard(
        driver,
        &[
            (South, "Own"),
            (South, ""),
            (Start, "Open"),
            (Start, "Close"),
            (Start, "Open"),
            (South, "Close"),
        ],
    );
    driver.act(Action::back());
    assert_heard(
        driver.settle(),
        &[
            (DPadDown, "Move"),
            (South, ""),
            (DPadDown, "Move"),
            (South, "Refuse"),
            (DPadDown, "Move"),
            (South, "Open"),
        ],
    );
}

#[test]
fn a_tap_and_a_click_sound_as_a_press_does() {
    for press in [Driver::tap, Driver::click] {
        let mut driver = listening(MENUS);
        for (label, expected) in [
            ("Settings", "Confirm"),
            ("Subtitles", "Change"),
            ("Level", "Open"),
            ("Easy", "Change"),
            ("Done", "Back"),
        ] {
            let mut heard = press(driver.frames(30), label).settle().notes();
            // The mouse moves the focus on its way.
            heard.retain(|own| own != "Move");
            assert_eq!(heard, [expected], "{label}");
        }
    }
}

#[test]
fn a_click_on_a_tab_is_a_move_and_a_held_volume_is_heard_as_it_shows() {
    let mut driver = listening(
        r#"Stack(screens: [Screen(name: "Options", options: (hold_changes: true), navigator: Tabs(screens: [
        Screen(name: "First", items: [Text("Hi")]), Screen(name: "Second", items: [Setting(setting: MasterVolume, step: 50)]),
    ]))])"#,
    );
    assert_eq!(driver.tap("Second").settle().notes(), ["Move"]);
    driver.add_observer(|own: On<MenuSound>, mut notes: ResMut<Notes>| {
        notes.push(format!("{:.2}", own.volume))
    });
    driver.go_to("Master volume").frames(10).notes();
    assert!(driver.press(DPadLeft).notes().contains(&"0.32".to_owned()));
}

#[test]
fn what_the_game_does_by_itself_is_silent() {
    let mut driver = listening(MENUS);
    driver.act(Action::push("Settings"));
    edit(driver.settle(), |own| own.sound.volume = 10);
    driver.send(|nav| nav.notice("Hello")).settle();
    for action in [Action::push("Game"), Action::push("Pause"), Action::back()] {
        driver.act(action);
        driver.settle();
    }
    assert_eq!(driver.notes(), Vec::<String>::new());
}

#[test]
fn a_held_direction_sounds_less_often_than_it_steps_and_not_at_all_at_the_end() {
    let mut driver = listening(MENUS);
    driver.choose("Settings").go_to("Long").notes();
    driver.hold(DPadRight).frames(seconds(2.0)).notes();
    assert!((8..=14).contains(&driver.frames(seconds(1.0)).notes().len()));
    driver.release(DPadRight).go_to("Volume").frames(10).notes();
    assert_eq!(driver.hold(DPadRight).frames(seconds(2.0)).notes(), ["Change"]);
}

#[test]
fn a_cue_with_no_sound_borrows_one_and_has_the_players_volume_in_it() {
    let (mut app, mut theme) = (ready_app(), Theme::dark());
    theme.cues.set_sound(Cue::Move, Sound::new("tick").with_volume(0.5));
    app.insert_resource(theme).add_observer(|own: On<MenuSound>, mut notes: ResMut<Notes>| {
        notes.push(format!("{:?} {} {:.3}", own.cue, own.path, own.volume));
    });
    let mut driver = start(
        app,
        one_screen(
            "Setting(setting: MenuVolume, step: 50), Setting(setting: EffectsVolume, step: 25)",
        ),
    );
    assert_heard(
        &mut driver,
        &[
            (DPadLeft, "Change tick 0.158"),
            (DPadDown, "Move tick 0.158"),
            (DPadLeft, "Change tick 0.310"),
        ],
    );
    set::<SoundSettings>(&mut driver, |own| own.master = 0);
    assert_heard(&mut driver, &[(DPadUp, "Move tick 0.000"), (East, "")]);
}

#[test]
fn only_the_gamepad_that_pressed_rumbles() {
    let mut driver = listening(MENUS);
    let rumble = Rumble::new(0.5, Duration::from_millis(80));
    driver.world_mut().resource_mut::<Theme>().cues.set_rumble(Cue::Refuse, rumble);
    let (_, second) = (driver.connect_gamepad(None), driver.connect_gamepad(None));
    let mut cursor = driver.world().resource::<Messages<GamepadRumbleRequest>>().get_cursor();
    let mut felt = |driver: &mut Driver| {
        let name = |own: &GamepadRumbleRequest| match *own {
            GamepadRumbleRequest::Stop { gamepad } => (gamepad, 0.0, 0),
            GamepadRumbleRequest::Add { gamepad, intensity, duration } => {
                (gamepad, intensity.strong_motor, duration.as_millis())
            }
        };
        cursor.read(driver.world().resource()).map(name).collect::<Vec<_>>()
    };
    assert_eq!(felt(driver.use_gamepad(second).press(East)), [(second, 0.0, 0), (second, 0.5, 80)]);
    assert_eq!(felt(driver.frames(10).press(DPadDown)), []);
    assert_eq!(felt(driver.frames(10).press(KeyCode::Escape)), []);
}

#[test]
fn a_themes_file_gives_cues_over_its_base_and_names_its_mistakes() {
    let theme = Theme::from_file("tests/fixtures/sounds-v1.theme.ron").unwrap();
    assert_eq!(theme.cues.sound(Cue::Change), Some(&Sound::new("tick.ogg").with_volume(0.5)));
    assert_eq!(theme.cues.sound(Cue::Edge), Some(&Sound::SILENCE));
    assert_eq!(theme.cues.rumble(Cue::Refuse), Some(Rumble::new(1.0, Duration::from_millis(250))));
    let folder = tempfile::tempdir().unwrap();
    for (text, expected) in [
        (r#"(sounds: (confrim: "a.ogg"))"#, "did you mean `confirm`"),
        ("(rumble: (edge: 2))", "a `strength` from 0 to 1"),
        ("(rumble: (edge: (strength: 1, seconds: 60)))", "a `seconds` from 0 to 1"),
        ("(sounds: (move: (volume: 1)))", "needs the key `path`"),
    ] {
        std::fs::write(folder.path().join("a.theme.ron"), text).unwrap();
        let error = Theme::from_file(folder.path().join("a.theme.ron")).unwrap_err().to_string();
        assert!(error.contains(expected), "{text}: {error}");
    }
}
