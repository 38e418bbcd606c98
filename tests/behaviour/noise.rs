//! Noise changes neither the active device nor the focus.

use std::time::Duration;

use bevy::{
    input::{
        gamepad::{GamepadConnection, GamepadConnectionEvent, RawGamepadEvent},
        keyboard::Key,
    },
    time::TimeUpdateStrategy,
};
use bevy_screen_nav::input::Prompts;

use crate::support::*;

#[test]
fn a_nudge_of_the_mouse_leaves_the_gamepads_prompts_and_focus_and_a_real_move_does_not() {
    let mut driver = five();
    let place = driver.centre("A 5");
    driver.move_mouse(place).press(DPadUp).press(DPadUp).move_mouse(place + Vec2::X).frames(1);
    for nudge in 1..8_u8 {
        driver.frames(30).move_mouse(place + Vec2::X * 4.0 * f32::from(nudge));
    }
    assert_eq!((driver.prompt_bindings(), driver.focus()), (vec![South.into()], "A 3"));
    for step in 0..8_u8 {
        driver.move_mouse(place + Vec2::X * (28.0 + 3.0 * f32::from(step)));
    }
    assert_eq!((driver.device(), driver.focus()), (ActiveDevice::Mouse, "A 5"));
}

#[test]
fn a_stuck_stick_falls_silent_once_the_player_uses_anything_else() {
    for is_key in [true, false] {
        let mut driver = five();
        driver.tilt(Vec2::NEG_Y).frames(10);
        let press = if is_key { Binding::from(KeyCode::ArrowUp) } else { DPadUp.into() };
        assert_eq!(driver.press(press).frames(90).focus(), "A 1");
        assert_eq!(driver.device() == ActiveDevice::Keyboard, is_key);
        assert!(!driver.would_redraw());
        assert_eq!(driver.tilt(Vec2::ZERO).tilt(Vec2::NEG_Y).focus(), "A 2");
    }
}

#[test]
fn a_stick_that_rolls_on_after_the_pause_does_not_move_or_scroll_the_menu() {
    for strength in [1.0, 0.45] {
        let mut driver =
            menus(game_and_pause(), |_, screen| _ = screen.with_child((scroller(200.0), rows(20))));
        driver.tilt(Vec2::X * strength).tilt_right(Vec2::NEG_Y).frames(30).press(Start);
        for step in 0..=9_u8 {
            driver.tilt(Vec2::from_angle((-10.0 * f32::from(step)).to_radians()));
        }
        driver.frames(40);
        assert_eq!((driver.focus(), driver.offset()), ("Row 0", 0.0));
        assert_eq!(driver.tilt(Vec2::ZERO).tilt(Vec2::NEG_Y).focus(), "Row 1");
    }
}

#[test]
fn nor_does_one_that_is_held_as_a_root_is_spawned() {
    let mut app = app();
    app.add_fallback_screen(|screen: Build<Params>, mut commands: Commands| {
        five_buttons("A", &mut commands.entity(screen.entity))
    });
    let mut driver = Driver::new(app);
    driver.tilt(Vec2::NEG_Y).world_mut().spawn(NavigationRoot::from(stack(&["A"])));
    assert_eq!(driver.frames(60).focus(), "A 1");
}

#[test]
fn a_short_press_after_a_sleep_is_one_step() {
    let mut driver = five();
    // The render world sends the time two frames late, so both frames after the press are as long
    // as a sleep.
    driver.hold(KeyCode::ArrowDown).frames(1);
    driver.insert_resource(TimeUpdateStrategy::ManualDuration(Duration::from_secs(3)));
    driver.frames(2).insert_resource(TimeUpdateStrategy::ManualDuration(Driver::FRAME));
    assert_eq!(driver.frames(2).release(KeyCode::ArrowDown).frames(1).focus(), "A 2");
}

#[test]
fn androids_back_and_volume_buttons_leave_touch_as_the_device() {
    let mut driver = menus(stack(&["A", "B"]), |_, screen| {
        _ = screen.with_child(menu_button("Open", Action::push("B")))
    });
    driver.tap("Open").settle().press_logical(Key::AudioVolumeUp);
    assert_eq!(driver.press_logical(Key::BrowserBack).settle().path(), "A");
    assert_eq!(driver.device(), ActiveDevice::Touch);
}

#[test]
fn prompts_start_on_a_gamepad_that_is_plugged_in_while_no_key_has_been_pressed() {
    let mut driver = five();
    driver.add_observer(|_: On<GamepadLost>, mut notes: ResMut<Notes>| notes.push("lost".into()));
    let gamepad = driver.connect_gamepad(Some(0x28DE));
    assert_eq!(driver.frames(5).prompt_bindings(), [Binding::from(South)]);
    assert_eq!(driver.disconnect_gamepad(gamepad).frames(1).device(), ActiveDevice::Keyboard);
    assert_eq!(driver.notes(), [""; 0], "nobody was using it");
    driver.press(KeyCode::ArrowDown).connect_gamepad(None);
    assert_eq!(driver.frames(5).device(), ActiveDevice::Keyboard);
}

#[test]
fn a_playstation_pad_that_reconnects_gets_its_glyphs_back() {
    for keeps_entity in [true, false] {
        let mut driver = five();
        let pad = driver.connect_gamepad(Some(0x054C));
        driver.press(DPadDown).frames(2).disconnect_gamepad(pad).settle();
        // bevy_gilrs gives a returning pad its old entity, unless it is plugged in elsewhere.
        let pad = if keeps_entity { pad } else { driver.world_mut().spawn_empty().id() };
        let connection = GamepadConnection::Connected {
            name: "Pad".into(),
            vendor_id: Some(0x054C),
            product_id: None,
        };
        let event = GamepadConnectionEvent::new(pad, connection);
        driver.world_mut().write_message(event.clone());
        driver.world_mut().write_message(RawGamepadEvent::Connection(event));
        let root = driver.frames(2).root();
        assert_eq!(driver.get::<Prompts>(root)[0].brand, GamepadBrand::PlayStation);
    }
}

#[test]
fn a_stuck_stick_stays_silent_when_the_window_returns() {
    let mut driver = five();
    driver.tilt(Vec2::NEG_Y).frames(2).press(KeyCode::ArrowUp);
    driver.set_window_focus(false).frames(5).set_window_focus(true);
    assert_eq!(driver.frames(60).focus(), "A 1");
}

#[test]
fn a_stick_that_is_tilted_as_it_connects_does_nothing_until_it_has_centred() {
    use bevy::input::gamepad::RawGamepadAxisChangedEvent;
    for frames_to_report in [0, 2] {
        let mut driver = five();
        driver.press(KeyCode::ArrowDown).frames(20);
        let gamepad = driver.world_mut().spawn_empty().id();
        let connected =
            GamepadConnection::Connected { name: "Pad".into(), vendor_id: None, product_id: None };
        let connected = GamepadConnectionEvent::new(gamepad, connected);
        driver.world_mut().write_message(connected.clone());
        driver.world_mut().write_message(RawGamepadEvent::Connection(connected));
        let tilt = RawGamepadAxisChangedEvent::new(gamepad, GamepadAxis::LeftStickY, -1.0);
        driver.frames(frames_to_report).world_mut().write_message(RawGamepadEvent::Axis(tilt));
        driver.frames(90);
        assert_eq!((driver.device(), driver.focus()), (ActiveDevice::Keyboard, "A 2"));
        assert_eq!(driver.use_gamepad(gamepad).tilt(Vec2::ZERO).tilt(Vec2::NEG_Y).focus(), "A 3");
    }
}
