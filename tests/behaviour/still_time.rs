//! Bevy's messages expire as usual while virtual time stands still, and the game can sleep.

use bevy::{
    input::{
        ButtonState::{Pressed, Released},
        keyboard::{Key, KeyboardFocusLost},
        mouse::MouseMotion,
    },
    picking::pointer::PointerInput,
    window::WindowEvent,
};

use crate::support::*;

#[test]
fn mouse_motion_in_a_pause_menu_does_not_turn_the_camera_on_resume() {
    let mut driver = menus(game_and_pause(), resume_button);
    let look = |mut motion: MessageReader<MouseMotion>, mut notes: ResMut<Notes>| {
        notes.extend(motion.read().map(|motion| motion.delta.x.to_string()));
    };
    driver.add_systems(Update, look.run_if(not(menu_has_input)));
    driver.press(KeyCode::Escape).settle();
    for _ in 0..100 {
        driver.emit(MouseMotion { delta: Vec2::X * 5.0 }).frames(1);
    }
    assert_eq!(driver.frames(60).press(KeyCode::Enter).frames(3).path(), "Game");
    assert_eq!(driver.emit(MouseMotion { delta: Vec2::X }).frames(1).notes(), ["1"]);
}

#[derive(Message)]
struct Damage;

#[test]
fn each_of_bevys_messages_is_read_once_and_dropped_and_the_games_are_kept() {
    let stops: [fn(&mut Time<Virtual>); 2] =
        [|time| time.pause(), |time| time.set_relative_speed(0.0)];
    for stop in stops {
        let mut driver = page(|screen| three_buttons("A", screen));
        let count = |mut moves: MessageReader<CursorMoved>, mut notes: ResMut<Notes>| {
            notes.extend(moves.read().map(|_| String::new()));
        };
        driver.add_message::<Damage>().add_systems(First, count);
        let place = driver.centre("A 2");
        driver.move_mouse(place).frames(3).notes();
        stop(&mut driver.world_mut().resource_mut());
        driver.frames(1).world_mut().write_message(Damage);
        for step in 1..=20_u8 {
            driver.move_mouse(place + Vec2::X * f32::from(step));
        }
        assert_eq!(driver.frames(3).notes().len(), 20);
        let world = driver.world();
        let kept = [
            world.resource::<Messages<WindowEvent>>().len(),
            world.resource::<Messages<PointerInput>>().len(),
            world.resource::<Messages<PointerMove>>().len(),
            world.resource::<Messages<Damage>>().len(),
        ];
        assert_eq!(kept, [0, 0, 0, 1]);
    }
}

#[test]
fn a_game_stopped_by_relative_speed_zero_sleeps_again() {
    let mut driver = menus(stack(&["A", "B"]), three_buttons);
    driver.world_mut().resource_mut::<Time<Virtual>>().set_relative_speed(0.0);
    assert!(driver.send(|nav| nav.push("B")).would_redraw());
    assert!(!driver.settle().frames(60).would_redraw());
}

#[test]
fn a_letter_that_is_let_go_after_shift_does_not_keep_the_game_awake() {
    let mut driver = page(|screen| three_buttons("A", screen));
    driver
        .key(KeyCode::ShiftLeft, Key::Shift, Pressed)
        .key(KeyCode::KeyW, Key::Character("W".into()), Pressed)
        .key(KeyCode::ShiftLeft, Key::Shift, Released)
        .key(KeyCode::KeyW, Key::Character("w".into()), Released);
    assert!(!driver.frames(10).would_redraw());
    assert!(!driver.emit(KeyboardFocusLost).frames(120).would_redraw());
}

#[test]
fn a_held_key_that_means_nothing_does_not_keep_the_game_awake() {
    assert!(
        !page(|screen| three_buttons("A", screen))
            .hold(KeyCode::CapsLock)
            .frames(10)
            .would_redraw()
    );
}

#[test]
fn winits_own_events_do_not_pile_up_in_a_pause() {
    use bevy::winit::RawWinitWindowEvent;
    let mut app = app();
    app.add_message::<RawWinitWindowEvent>();
    let mut driver = start(app, game_and_pause());
    driver.send(|nav| nav.push("Pause")).settle();
    for _ in 0..50 {
        let event = winit::event::WindowEvent::RedrawRequested;
        driver.world_mut().write_message(RawWinitWindowEvent {
            window_id: winit::window::WindowId::dummy(),
            event,
        });
        driver.frames(1);
    }
    assert!(driver.world().resource::<Messages<RawWinitWindowEvent>>().len() <= 2);
}
