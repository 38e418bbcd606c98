//! The window loses focus, is minimised, is replaced, or is one of several.

use bevy::{
    input::{
        ButtonState,
        keyboard::{Key, KeyboardInput},
    },
    text::EditableText,
    window::{AppLifecycle, CursorGrabMode, CursorOptions, PrimaryWindow},
};
use bevy_screen_nav::input::MenuInputSettings;

use crate::support::*;

#[test]
fn a_gamepad_does_not_work_the_menus_of_a_window_in_the_background_unless_the_game_asks() {
    let mut driver = five();
    assert_eq!(driver.set_window_focus(false).press(DPadDown).press(South).notes(), [""; 0]);
    assert_eq!(driver.hold(South).frames(1).set_window_focus(true).notes(), [""; 0]);
    assert_eq!(driver.release(South).frames(1).press(South).notes(), ["A 1"]);
    driver.world_mut().resource_mut::<MenuInputSettings>().gamepads_in_background = true;
    assert_eq!(driver.set_window_focus(false).press(South).notes(), ["A 1"]);
}

#[test]
fn keys_typed_in_another_window_leave_the_menu_and_its_field_alone() {
    let mut driver = page(|screen| {
        _ = screen
            .insert(children![button("One"), (named("Field"), EditableText::default(), TextInput)])
    });
    let window = driver.world_mut().spawn(Window::default()).id();
    let type_elsewhere = |driver: &mut Driver| {
        for state in [ButtonState::Pressed, ButtonState::Released] {
            let (key_code, logical_key) = (KeyCode::Space, Key::Space);
            driver
                .emit(KeyboardInput {
                    key_code,
                    logical_key,
                    state,
                    text: Some(" ".into()),
                    repeat: false,
                    window,
                })
                .frames(1);
        }
    };
    type_elsewhere(&mut driver);
    assert_eq!(driver.notes(), [""; 0]);
    type_elsewhere(driver.press(KeyCode::ArrowDown).press(KeyCode::Enter).frames(1));
    let field = driver.type_text("a").find("Field");
    assert_eq!(driver.get::<EditableText>(field).value().to_string(), "a");
}

fn shooter() -> Driver {
    let playing = ScreenOptions::new()
        .input(InputMode::Gameplay)
        .cursor(CursorMode::Locked)
        .on_menu(Action::push("Pause"));
    menus(Layout::stack().with(with_options("Game", playing)).with(modal("Pause")), resume_button)
}

/// Bevy grabs anew only when `CursorOptions` is marked changed.
#[test]
fn a_locked_cursor_is_grabbed_again_when_the_window_returns_and_in_a_new_window() {
    let mut driver = shooter();
    driver.add_systems(
        Last,
        |cursors: Query<&CursorOptions, Changed<CursorOptions>>, mut notes: ResMut<Notes>| {
            notes.extend(cursors.iter().map(|cursor| format!("{:?}", cursor.grab_mode)))
        },
    );
    driver.set_window_focus(false).notes();
    assert_eq!(driver.set_window_focus(true).notes(), ["Locked"]);

    let old = driver.window();
    driver.world_mut().entity_mut(old).remove::<PrimaryWindow>();
    let new = driver.world_mut().spawn((Window::default(), PrimaryWindow)).id();
    driver.frames(1);
    let grabs = [old, new].map(|window| driver.get::<CursorOptions>(window).grab_mode);
    assert_eq!(grabs, [CursorGrabMode::None, CursorGrabMode::Locked]);
}

#[test]
fn each_interruption_opens_the_menu_once_and_only_if_it_is_set_to() {
    type Interruption = (fn(&mut MenuInputSettings) -> &mut bool, fn(&mut Driver));
    let interruptions: [Interruption; 3] = [
        (
            |settings| &mut settings.menu_on_focus_loss,
            |driver| _ = driver.set_window_focus(false).set_window_focus(true),
        ),
        (
            |settings| &mut settings.menu_on_suspend,
            |driver| {
                _ = driver.emit(AppLifecycle::WillSuspend).frames(1).emit(AppLifecycle::Suspended)
            },
        ),
        (
            |settings| &mut settings.menu_on_gamepad_loss,
            |driver| {
                let gamepad = driver.connect_gamepad(None);
                driver.press(North).frames(1).disconnect_gamepad(gamepad);
            },
        ),
    ];
    for (setting, interrupt) in interruptions {
        let mut driver = shooter();
        interrupt(&mut driver);
        assert_eq!(driver.settle().tree(), "*Game");
        *setting(&mut driver.world_mut().resource_mut()) = true;
        for _ in 0..2 {
            interrupt(&mut driver);
            assert_eq!(driver.settle().tree(), "-Game *Pause");
        }
    }
}

/// Windows reports a minimised window as 0 by 0.
fn minimise_and_restore(driver: &mut Driver) -> &mut Driver {
    driver.resize(0.0, 0.0).frames(10).resize(1280.0, 720.0).settle().frames(10)
}

#[test]
fn minimising_keeps_focus_in_a_split_views_list() {
    let layout = Layout::stack()
        .with(with_options("List", ScreenOptions::new().split_at(800.0)))
        .with("Detail");
    let mut driver = menus(layout, |name, screen| {
        screen.with_child(menu_button(format!("In {name}"), Action::push("Detail")));
    });
    assert_eq!(
        minimise_and_restore(driver.press(South).settle().go_to("In List")).focus(),
        "In List"
    );
}

#[test]
fn minimising_keeps_a_lists_offset() {
    let mut driver = page(|screen| {
        let area =
            Node { width: percent(60), height: vh(50), overflow: Overflow::scroll_y(), ..column() };
        let rows = (0..40).map(|row| menu_button(format!("Row {row} with some more words"), ()));
        screen.with_child((Name::new("List"), area, Children::spawn(SpawnIter(rows))));
    });
    let offset = driver.go_to("Row 20 with some more words").settle().offset();
    assert_eq!(minimise_and_restore(&mut driver).offset(), offset);
}

#[test]
fn gameplay_that_follows_a_cut_scene_while_the_player_is_away_is_paused() {
    let cut_scene = with_options("Intro", ScreenOptions::new().input(InputMode::Gameplay));
    let mut driver = start(app(), game_and_pause().with(cut_scene).initial("Intro"));
    driver
        .world_mut()
        .resource_mut::<bevy_screen_nav::input::MenuInputSettings>()
        .menu_on_focus_loss = true;
    driver.set_window_focus(false).frames(10).send(|nav| nav.replace("Game"));
    assert_eq!(driver.settle().path(), "Pause");
}
