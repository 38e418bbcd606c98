//! Keys match exactly, and prompts say what a press would really do.

use bevy::{
    input::{
        ButtonState::{Pressed, Released},
        keyboard::Key,
    },
    text::EditableText,
};
use leafwing_input_manager::prelude::*;

use crate::support::*;

#[test]
fn alt_enter_and_other_system_chords_do_nothing() {
    use KeyCode::*;
    for modifier in [AltLeft, AltRight, ControlLeft, SuperLeft] {
        let mut driver = menus(Layout::tabs().with("A").with("B"), |name, screen| {
            five_buttons(name, screen.insert((Shortcut::new("Reset").bind(KeyR), noting("reset"))));
        });
        driver.hold(modifier).frames(2).walk([Enter, Space, Tab, ArrowDown, KeyE, KeyR]);
        driver.hold(ShiftLeft).press(Tab).hold(Enter).frames(1).release(modifier).frames(3);
        assert_eq!((driver.notes(), driver.focus()), (vec![], "A 1"), "{modifier:?}");
    }
}

#[test]
fn a_chord_or_a_modifier_that_the_game_binds_still_works_and_a_crouching_player_can_pause() {
    let mut driver = five();
    let root = driver.root();
    let mut map = driver.world_mut().get_mut::<InputMap<MenuAction>>(root).unwrap();
    map.insert(MenuAction::Down, ButtonlikeChord::modified(ModifierKey::Control, KeyCode::KeyN));
    map.insert(MenuAction::Confirm, KeyCode::AltLeft);
    driver
        .hold(KeyCode::ControlLeft)
        .press(KeyCode::KeyN)
        .frames(1)
        .release(KeyCode::ControlLeft)
        .frames(1);
    assert_eq!(driver.press(KeyCode::AltLeft).notes(), ["A 2"]);

    let mut driver = menus(game_and_pause(), resume_button);
    assert_eq!(driver.hold(KeyCode::ControlLeft).frames(9).press(KeyCode::Escape).path(), "Pause");
}

#[test]
fn androids_dpad_centre_confirms() {
    assert_eq!(five().press_logical(Key::Enter).frames(2).notes(), ["A 1"]);
}

#[test]
fn a_prompt_names_a_key_by_the_players_layout_if_the_font_can() {
    for (typed, shown) in [("a", "A"), ("й", "Q")] {
        let mut driver = menus(Layout::tabs().with("One").with("Two"), five_buttons);
        for state in [Pressed, Released] {
            driver.key(KeyCode::KeyQ, Key::Character(typed.into()), state);
        }
        assert_eq!(driver.settle().path(), "Two");
        assert!(driver.visible_text().contains(&shown), "{:?}", driver.visible_text());
        let glyph = Glyph::new(KeyCode::KeyQ, default()).on(driver.world().resource());
        assert_eq!(glyph.name(), typed.to_uppercase());
    }
}

#[test]
fn a_key_is_not_named_after_what_it_types_with_a_modifier() {
    let modifiers = [
        (KeyCode::AltRight, Key::AltGraph),
        (KeyCode::CapsLock, Key::AltGraph),
        (KeyCode::ShiftLeft, Key::Shift),
    ];
    for (code, meaning) in modifiers {
        for frames_until_release in [0, 1] {
            let mut driver = five();
            driver.key(code, meaning.clone(), Pressed).frames(1);
            driver.key(KeyCode::KeyQ, Key::Character("@".into()), Pressed);
            driver.frames(frames_until_release).key(code, meaning.clone(), Released).frames(1);
            let glyph = Glyph::new(KeyCode::KeyQ, default()).on(driver.world().resource());
            assert_eq!(glyph.name(), "Q", "{code:?}, {frames_until_release}");
        }
    }
}

#[test]
fn prompts_offer_nothing_while_a_press_would_be_captured() {
    let mut driver = menus(stack(&["Title", "Controls"]), five_buttons);
    let button = driver.send(|nav| nav.push("Controls")).settle().find("Controls 1");
    driver.insert(button, CaptureInput);
    assert!(!driver.frames(3).visible_text().contains(&"Back"));
    assert!(driver.press(KeyCode::KeyJ).frames(1).visible_text().contains(&"Back"));
}

#[test]
fn a_button_is_offered_only_for_what_it_would_do() {
    let mut driver = menus(stack(&["Title", "Editor"]), |_, screen| {
        let outer = Shortcut::new("Outer").bind(East);
        let inner = (Node::default(), Shortcut::new("Discard").bind(East));
        let typed = (Node::default(), Shortcut::new("Typed").bind(KeyCode::KeyT));
        screen.insert((outer, children![inner, typed]));
    });
    let text = driver.send(|nav| nav.push("Editor")).press(DPadUp).settle().visible_text();
    assert_eq!(text, ["Editor", "B", "Discard", "A", "Select"]);

    let mut driver = page(|screen| {
        screen.with_child((
            named("Notes"),
            EditableText { allow_newlines: true, ..default() },
            TextInput,
        ));
    });
    assert_eq!(driver.press(KeyCode::Enter).prompt_bindings(), [Binding::from(KeyCode::Escape)]);
}

#[test]
fn a_crouching_player_can_use_a_shortcut() {
    let layout =
        Layout::stack().with(with_options("Game", ScreenOptions::new().input(InputMode::Both)));
    let mut driver = menus(layout, |_, screen| {
        screen.with_child((
            Node::default(),
            Shortcut::new("Map").bind(KeyCode::KeyR),
            noting("map"),
        ));
    });
    assert_eq!(driver.hold(KeyCode::ControlLeft).frames(2).press(KeyCode::KeyR).notes(), ["map"]);
}
