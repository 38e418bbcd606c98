//! From devices to presses.

use bevy::{input::keyboard::Key, time::TimeUpdateStrategy};
use bevy_screen_nav::input::MenuInputSettings;
use leafwing_input_manager::prelude::*;

use crate::support::*;

/// A grid of 3 columns, whose controls are named `row,column`.
fn grid() -> Driver {
    menus(stack(&["Grid"]).options(ScreenOptions::new().header(false)), |_, screen| {
        for (row, column) in (0..100).flat_map(|row| (0..3).map(move |column| (row, column))) {
            screen.with_child(control(
                &format!("{row},{column}"),
                column as f32 * 50.0,
                row as f32 * 7.0,
                40.0,
                6.0,
            ));
        }
    })
}

fn row(driver: &Driver) -> u32 {
    driver.focus().split(',').next().unwrap().parse().unwrap()
}

#[test]
fn one_flick_is_one_step_whatever_the_wobble() {
    let mut driver = grid();
    for y in [-0.3, -0.6, -0.45, -0.6, -1.0, -0.4, -0.6, 0.0] {
        driver.tilt(Vec2::Y * y);
    }
    assert_eq!(driver.focus(), "1,0");
    for (x, y) in [(0.5, -0.6), (0.72, -0.69), (0.6, -0.3), (0.0, 0.0)] {
        driver.tilt(Vec2::new(x, y));
    }
    assert_eq!(driver.focus(), "2,0");
    assert_eq!(driver.tilt(Vec2::X).tilt(Vec2::Y).focus(), "1,1");
}

#[test]
fn holding_repeats_after_a_delay_and_speeds_up_at_any_frame_rate() {
    let rows_at = |rate: u32| {
        let mut driver = grid();
        driver.insert_resource(TimeUpdateStrategy::ManualDuration(
            std::time::Duration::from_secs(1) / rate,
        ));
        driver.hold(DPadDown).frames(1);
        [3, 7, 10].map(|tenths| row(driver.frames((rate * tenths / 10) as usize)))
    };
    let [early, first, second] = rows_at(60);
    assert!(early == 1 && first > 3 && second - first > 2 * first, "{early} {first} {second}");
    assert_eq!([rows_at(10), rows_at(240)], [[early, first, second]; 2]);
}

#[test]
fn the_feel_is_configurable() {
    let mut driver = grid();
    let mut settings = driver.world_mut().resource_mut::<MenuInputSettings>();
    (settings.repeat_delay, settings.stick_press) = (Driver::FRAME * 2, 0.9);
    assert_eq!(row(driver.tilt(Vec2::Y * -0.8)), 0);
    assert_eq!(row(driver.tilt(Vec2::NEG_Y).frames(2)), 2);
}

#[test]
fn a_press_and_release_within_one_frame_counts() {
    let mut driver = grid();
    driver.connect_gamepad(None);
    assert_eq!(row(driver.hold(DPadDown).release(DPadDown).frames(1)), 1);
    assert_eq!(row(driver.hold(KeyCode::ArrowDown).release(KeyCode::ArrowDown).frames(3)), 2);
}

fn chain() -> Driver {
    menus(stack(&["Link"]), |_, screen| {
        let open = observe(|_: On<Activate>, mut nav: Navigation| nav.push("Link"));
        screen.insert(children![menu_button("Open", open), button("Other"), button("Last")]);
    })
}

#[test]
fn a_press_never_also_fires_in_the_next_screen() {
    let mut driver = chain();
    driver.connect_gamepad(None);
    assert_eq!(driver.hold(South).hold(KeyCode::Enter).frames(60).tree(), "-Link *Link");
    assert_eq!(driver.hold(DPadDown).frames(1).press(East).frames(60).focus(), "Open");
}

#[test]
fn a_click_and_a_confirm_in_one_frame_are_one_press() {
    let mut driver = chain();
    let place = driver.rect(driver.find("Open")).center();
    driver.move_mouse(place).hold(MouseButton::Left).frames(1);
    assert_eq!(driver.release(MouseButton::Left).press(KeyCode::Enter).tree(), "-Link *Link");
}

#[test]
fn mouse_back_and_android_back_go_back() {
    let mut driver = chain();
    assert_eq!(driver.press(South).press(South).press(MouseButton::Back).tree(), "-Link *Link");
    assert_eq!(driver.press_logical(Key::BrowserBack).tree(), "*Link");
}

#[test]
fn any_gamepad_drives_the_primary_root_and_only_the_one_in_use_is_missed() {
    let mut driver = grid();
    driver.add_observer(|lost: On<GamepadLost>, mut notes: ResMut<Notes>| {
        notes.push(lost.gamepad.to_string())
    });
    let first = driver.connect_gamepad(None);
    let second = driver.press(DPadDown).connect_gamepad(None);
    assert_eq!(row(driver.press(DPadDown).tilt(Vec2::NEG_Y)), 3);
    assert_eq!(
        driver.disconnect_gamepad(first).disconnect_gamepad(second).notes(),
        [second.to_string()]
    );
    assert_eq!(row(driver.frames(60)), 3, "its stick is not stuck");
}

#[test]
fn bindings_change_at_run_time() {
    let mut driver = chain();
    let root = driver.root();
    let mut map = driver.world_mut().get_mut::<InputMap<MenuAction>>(root).unwrap();
    map.swap_confirm_and_back();
    map.remove(&MenuAction::Confirm, KeyCode::Space);
    map.insert(MenuAction::Confirm, KeyCode::KeyZ);
    assert_eq!(
        driver.press(East).press(KeyCode::KeyZ).press(KeyCode::Space).tree(),
        "-Link -Link *Link"
    );
    assert_eq!(driver.press(South).press(KeyCode::Escape).tree(), "*Link");
}

#[derive(Actionlike, Reflect, Clone, Copy, Debug, PartialEq, Eq, Hash)]
enum Hero {
    Jump,
    #[actionlike(DualAxis)]
    Run,
}

fn playing(mode: InputMode) -> Driver {
    let mut app = app();
    let note = |hero: Single<&ActionState<Hero>>, mut notes: ResMut<Notes>| {
        let heard = [
            (hero.just_pressed(&Hero::Jump), "jump"),
            (hero.just_released(&Hero::Jump), "land"),
            (hero.axis_pair(&Hero::Run) != Vec2::ZERO, "run"),
        ];
        notes.extend(heard.into_iter().filter(|(is_on, _)| *is_on).map(|(_, word)| word.into()));
    };
    app.add_plugins(InputManagerPlugin::<Hero>::default()).silence_in_menus::<Hero>();
    app.add_systems(Update, note).add_systems(FixedUpdate, note).add_fallback_screen(
        |screen: Build<Params>, mut commands: Commands| {
            let content = if screen.name == "Pause" {
                Action::back()
            } else {
                Action::set_params(Params::new().with("pressed", true))
            };
            commands.entity(screen.entity).with_child(menu_button("Go", content));
        },
    );
    app.world_mut()
        .spawn(InputMap::new([(Hero::Jump, South)]).with_dual_axis(Hero::Run, GamepadStick::LEFT));
    let game =
        with_options("Game", ScreenOptions::new().input(mode).on_menu(Action::push("Pause")));
    start(
        app,
        Layout::stack()
            .with(game)
            .with(modal("Pause").options(ScreenOptions::new().pause_time(true))),
    )
}

#[test]
fn the_games_actions_are_silent_in_a_menu_and_until_the_button_is_released() {
    let mut driver = playing(InputMode::Gameplay);
    driver
        .press(Start)
        .tilt(Vec2::X)
        .tilt(Vec2::ZERO)
        .hold(South)
        .frames(10)
        .release(South)
        .frames(3);
    assert_eq!(driver.path(), "Game");
    assert_eq!(driver.press(Start).press(South).frames(3).notes(), [""; 0]);
    assert_eq!(driver.press(South).notes()[0], "jump");
    assert!(driver.tilt(Vec2::X).notes().contains(&"run".into()));
}

#[test]
fn gameplay_binds_only_the_menu_button_and_both_gives_input_to_both() {
    let mut driver = playing(InputMode::Gameplay);
    assert_eq!(driver.walk([South, East, DPadDown]), [""; 3]);
    assert_eq!(driver.tree(), "*Game");
    assert_eq!(driver.press(KeyCode::Escape).path(), "Pause");
    assert_eq!(driver.press(KeyCode::Escape).path(), "Game");

    let mut driver = playing(InputMode::Both);
    assert_eq!(driver.press(South).tree(), "*Game(pressed: true)");
    assert_eq!(driver.notes()[0], "jump");
}

#[test]
fn one_observer_hears_every_kind_of_feedback() {
    let mut driver = menus(stack(&["A", "B"]), |_, screen| {
        screen.insert(children![
            menu_button("Bad", Action::push("Nope")),
            menu_button("Open", Action::push("B"))
        ]);
    });
    let gamepad = driver.connect_gamepad(None);
    driver.add_observer(move |felt: On<MenuFeedback>, mut notes: ResMut<Notes>| {
        assert_eq!(felt.gamepad, Some(gamepad));
        notes.push(format!("{:?}", felt.kind));
    });
    driver.walk([South, DPadDown, DPadDown, South, East, East]);
    assert_eq!(
        driver.notes(),
        ["Confirmed", "Refused", "Moved", "HitEdge", "Confirmed", "WentBack", "Refused"]
    );
    driver.frames(1).act(Action::back());
    assert!(driver.notes().is_empty(), "the game's own actions make no sound");
}

#[test]
fn a_button_that_is_already_down_is_no_press_of_its_new_meaning() {
    let mut driver = chain();
    let root = driver.press(South).press(DPadDown).hold(South).frames(1).root();
    driver.world_mut().get_mut::<InputMap<MenuAction>>(root).unwrap().swap_confirm_and_back();
    assert_eq!(driver.frames(3).tree(), "-Link *Link");
    driver.hold(KeyCode::ShiftLeft).hold(KeyCode::Tab).frames(1);
    assert_eq!(driver.release(KeyCode::ShiftLeft).frames(3).focus(), "Open");
}

#[test]
fn escape_goes_back_from_a_shared_screen_that_has_no_menu_action() {
    let mut driver =
        start(app(), stack(&["Game", "Bag"]).options(ScreenOptions::new().input(InputMode::Both)));
    driver.act(Action::push("Bag"));
    assert_eq!(driver.press(KeyCode::Escape).path(), "Game");
}

#[test]
fn a_capture_takes_one_press_from_the_menu_and_the_game_and_a_click_cancels_it() {
    let mut driver = playing(InputMode::Both);
    driver.add_observer(|got: On<InputCaptured>, mut notes: ResMut<Notes>| {
        notes.push(format!("{:?}", got.binding))
    });
    let (screen, button) = (driver.screen("Game"), driver.find("Go"));
    for (binding, expected) in [
        (Binding::from(South), &["Button(South)"][..]),
        (MouseButton::Back.into(), &["Mouse(Back)"]),
        (MouseButton::Left.into(), &[]),
    ] {
        driver.insert(screen, CaptureInput);
        driver.insert(button, CaptureInput);
        assert_eq!(driver.press(binding).frames(3).notes(), expected);
        assert!(driver.tree() == "*Game" && !driver.has::<CaptureInput>(button));
    }
}

#[test]
fn a_back_that_an_observer_takes_still_gives_feedback() {
    let mut driver = chain();
    driver.add_observer(|mut press: On<BackPressed>| _ = press.take());
    driver.add_observer(|felt: On<MenuFeedback>, mut notes: ResMut<Notes>| {
        notes.push(format!("{:?}", felt.kind))
    });
    assert_eq!(driver.press(East).notes(), ["WentBack"]);
}

#[test]
fn the_menus_bindings_can_be_stored_with_serde() {
    _ = app();
    let stored = ron::to_string(&MenuAction::default_map()).unwrap();
    assert_eq!(ron::from_str(&stored), Ok(MenuAction::default_map()));
}
