//! Text that is typed is neither lost nor changed.

use bevy::{
    input::{
        ButtonState,
        keyboard::{Key, KeyboardInput, NativeKeyCode},
    },
    text::{EditableText, EditableTextFilter},
    window::Ime,
};
use bevy_screen_nav::menu::{KeyboardKeys, TextEntered};

use crate::{item_game::*, support::*};

/// A field for the name "Ada", which takes six characters.
fn field() -> Driver {
    with_items(
        r#"Field(label: "Name", bind: "Options.name", max_length: 6), Button(label: "Next", action: Back)"#,
    )
}

fn editing() -> Driver {
    let mut driver = field();
    driver.press(KeyCode::Enter).frames(20);
    assert_eq!(editor_text(&mut driver).as_deref(), Some("Ada"));
    driver
}

fn editor_text(driver: &mut Driver) -> Option<String> {
    let editor = driver.all::<With<EditableText>>().pop()?;
    Some(driver.get::<EditableText>(editor).value().to_string())
}

/// A press and its release, for the next frame to read.
fn stroke<'a>(driver: &'a mut Driver, key_code: KeyCode, text: &str) -> &'a mut Driver {
    let logical_key = match key_code {
        KeyCode::Enter => Key::Enter,
        KeyCode::Tab => Key::Tab,
        KeyCode::Space => Key::Space,
        _ => Key::Character(text.into()),
    };
    let window = driver.window();
    for state in [ButtonState::Pressed, ButtonState::Released] {
        let (logical_key, text) = (logical_key.clone(), state.is_pressed().then(|| text.into()));
        driver.emit(KeyboardInput { key_code, logical_key, state, text, repeat: false, window });
    }
    driver
}

#[test]
fn return_on_an_iphones_keyboard_ends_the_typing() {
    let mut driver = editing();
    stroke(&mut driver, KeyCode::Unidentified(NativeKeyCode::Unidentified), "\n");
    assert_eq!((editor_text(driver.frames(4)), &*options(&driver).name), (None, "Ada"));
}

#[test]
fn control_with_alt_types_on_windows_as_altgr_does_everywhere() {
    let control_alt = [(KeyCode::ControlLeft, Key::Control), (KeyCode::AltLeft, Key::Alt)];
    for (held, types) in [
        (&[(KeyCode::AltRight, Key::AltGraph)][..], true),
        (&control_alt[..], cfg!(windows)),
        (&control_alt[..1], false),
        (&control_alt[1..], cfg!(target_os = "macos")),
    ] {
        // The second is the on-screen keyboard.
        for open in [Binding::from(KeyCode::Enter), South.into()] {
            let mut driver = field();
            driver.press(open).frames(20);
            for (code, key) in held {
                driver.key(*code, key.clone(), ButtonState::Pressed);
            }
            stroke(&mut driver, KeyCode::KeyQ, "@").frames(1);
            for (code, key) in held {
                driver.key(*code, key.clone(), ButtonState::Released);
            }
            stroke(driver.frames(8), KeyCode::Enter, "\r").frames(4);
            assert_eq!(
                options(&driver).name,
                if types { "Ada@" } else { "Ada" },
                "{held:?} {open:?}"
            );
        }
    }
}

#[test]
fn a_letter_in_the_same_frame_as_the_key_that_ends_the_typing_is_kept() {
    for (last, text) in [(KeyCode::Enter, "\r"), (KeyCode::Tab, "\t")] {
        let mut driver = editing();
        stroke(stroke(&mut driver, KeyCode::KeyM, "m"), last, text);
        assert_eq!(
            (editor_text(driver.frames(4)), &*options(&driver).name),
            (None, "Adam"),
            "{last:?}"
        );
    }
}

#[test]
fn the_on_screen_keyboard_takes_real_keys_of_one_frame_in_their_order() {
    let mut driver = field();
    driver.press(South).frames(20);
    stroke(
        stroke(stroke(&mut driver, KeyCode::KeyM, "m"), KeyCode::Space, " "),
        KeyCode::KeyB,
        "b",
    )
    .frames(8);
    assert_shows(&driver, "Adam b|");
    stroke(
        stroke(driver.press(KeyCode::Backspace).frames(8), KeyCode::KeyC, "c"),
        KeyCode::Enter,
        "\r",
    );
    assert_eq!(options(driver.frames(4)).name, "Adam c");
}

#[test]
fn a_word_from_an_ime_that_is_too_long_gives_what_fits() {
    let mut driver = editing();
    let window = driver.window();
    driver.emit(Ime::Commit { window, value: "日本語入力".into() }).frames(4);
    assert_eq!(options(&driver).name, "Ada日本語");
}

#[test]
fn a_value_that_is_over_its_length_is_stored_as_it_was_shown() {
    let mut driver = field();
    edit(&mut driver, |options| options.name = "Wolfeschlegelstein".into()).press(South).frames(9);
    assert_shows(&driver, "Wolfeschlegelstein|");
    assert_eq!(options(driver.press(Start).frames(9)).name, "Wolfeschlegelstein");
    driver
        .press(KeyCode::Enter)
        .frames(20)
        .press(KeyCode::Backspace)
        .type_text("x")
        .press(KeyCode::Enter);
    assert_eq!(options(driver.frames(4)).name, "Wolfeschlegelstei");
}

#[test]
fn no_symbol_is_cut_in_two() {
    let mut driver = field();
    let name = driver.find("Name");
    driver.world_mut().trigger(TextEntered::new(name, "abc🇳🇱🇯🇵"));
    assert_eq!(options(driver.frames(2)).name, "abc🇳🇱");
    driver.world_mut().resource_mut::<KeyboardKeys>().letters = "e\u{301}x".into();
    driver.press(South).frames(9).press(GamepadButton::West).frames(9);
    assert_shows(&driver, "abc|");
    driver.walk([South, South, Start]);
    assert_eq!(options(driver.frames(2)).name, "abce\u{301}");
}

#[test]
fn a_shortcut_does_not_type_its_letter_but_alt_gr_does() {
    use KeyCode::{AltLeft, AltRight, ControlLeft, SuperLeft};
    for (held, name) in [
        (&[ControlLeft][..], "Ada"),
        (&[SuperLeft], "Ada"),
        (&[AltLeft], "Ada"),
        (&[ControlLeft, AltRight], "Adaś"),
    ] {
        let mut driver = field();
        driver.press(South).frames(20);
        held.iter().for_each(|&key| _ = driver.hold(key));
        stroke(driver.frames(2), KeyCode::KeyS, "ś").frames(9);
        assert_eq!(options(driver.press(Start).frames(2)).name, name, "{held:?}");
    }
}

#[test]
fn entered_text_passes_a_fields_filter_and_limit_in_a_few_edits() {
    let mut driver = page(|screen| {
        let text = EditableText { max_characters: Some(5000), ..EditableText::new("old") };
        screen.with_child((text, EditableTextFilter::new(char::is_alphabetic), named("Code")));
    });
    let code = driver.find("Code");
    driver.world_mut().trigger(TextEntered::new(code, format!("a1b{}", "c".repeat(9000))));
    driver.world_mut().flush();
    assert!(
        driver.get::<EditableText>(code).pending_edits.len() < 5,
        "each edit lays the whole text out"
    );
    assert_eq!(editor_text(driver.frames(1)), Some(format!("ab{}", "c".repeat(4997))));
}

#[test]
fn a_change_of_theme_does_not_end_the_typing_in_a_header() {
    let mut driver = start(
        app(),
        Layout::stack().with(with_options("List", ScreenOptions::new().search("Find"))),
    );
    driver.press(KeyCode::Enter).frames(20).type_text("ab").insert_resource(Theme::light());
    assert_eq!(editor_text(driver.frames(3).type_text("c")).as_deref(), Some("abc"));
    let editor = driver.all::<With<EditableText>>()[0];
    assert_eq!(driver.get::<TextColor>(editor).0, Theme::light().text);
}
