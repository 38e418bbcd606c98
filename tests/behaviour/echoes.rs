//! One press has one effect, however many devices report it.

use bevy_screen_nav::input::MenuInputSettings;

use crate::support::*;

/// Each screen's one button opens the next.
fn chain() -> Driver {
    menus(stack(&["A", "B", "C"]), |name, screen| {
        screen.with_child(menu_button("Next", Action::push(if name == "A" { "B" } else { "C" })));
    })
}

/// One press, which a second gamepad or the keyboard reports `lag` frames later.
fn echoed(
    driver: &mut Driver,
    button: GamepadButton,
    echo: impl Into<Binding>,
    lag: usize,
) -> &mut Driver {
    if driver.all::<With<Gamepad>>().is_empty() {
        _ = [0x054C, 0x28DE].map(|vendor| driver.connect_gamepad(Some(vendor)));
    }
    let (pads, echo) = (driver.all::<With<Gamepad>>(), echo.into());
    driver.use_gamepad(pads[0]).hold(button).frames(lag).use_gamepad(pads[1]).hold(echo).frames(5);
    driver.release(echo).use_gamepad(pads[0]).release(button).settle()
}

#[test]
fn a_step_that_two_devices_report_is_one_step_and_leaves_the_gamepads_prompts() {
    for lag in [0, 1] {
        for echo in [Binding::from(DPadDown), KeyCode::ArrowDown.into()] {
            let mut driver = five();
            assert_eq!(echoed(&mut driver, DPadDown, echo, lag).focus(), "A 2");
            assert_eq!(driver.device().gamepad(), Some(driver.all::<With<Gamepad>>()[0]));
        }
    }
}

#[test]
fn a_confirm_or_a_back_that_is_echoed_a_frame_later_is_one_press() {
    assert_eq!(echoed(&mut chain(), South, South, 1).path(), "B");
    assert_eq!(echoed(&mut chain(), South, KeyCode::Enter, 1).path(), "B");
    for hold_to_peek in [None, Some(Driver::FRAME * 20)] {
        for (echo, lag) in [(Binding::from(East), 0), (East.into(), 1), (KeyCode::Escape.into(), 1)]
        {
            let mut driver = chain();
            driver.world_mut().resource_mut::<MenuInputSettings>().hold_to_peek = hold_to_peek;
            driver.walk([KeyCode::Enter; 2]);
            assert_eq!(echoed(driver.settle(), East, echo, lag).path(), "B");
        }
    }
}

#[test]
fn the_escape_that_echoes_start_does_not_close_the_menu_again() {
    let mut driver = menus(game_and_pause(), resume_button);
    assert_eq!(echoed(&mut driver, Start, KeyCode::Escape, 1).path(), "Pause");
}

#[test]
fn a_held_direction_that_is_echoed_repeats_no_faster() {
    let [alone, with_echo] = [false, true].map(|is_echoed| {
        let mut driver = page(|screen| _ = screen.with_child((scroller(400.0), rows(30))));
        driver.hold(DPadDown).frames(1);
        if is_echoed {
            driver.hold(KeyCode::ArrowDown);
        }
        driver.frames(50).focus().to_owned()
    });
    assert_eq!(alone, with_echo);
}

#[test]
fn quick_presses_on_one_device_all_count_even_while_an_echo_lingers() {
    let mut driver = five();
    driver.hold(DPadDown).frames(1).hold(KeyCode::ArrowDown).frames(1).release(DPadDown).frames(1);
    assert_eq!(driver.press(DPadDown).press(DPadDown).focus(), "A 4");
}

#[test]
fn another_devices_press_counts_once_the_first_is_no_longer_new() {
    assert_eq!(five().hold(DPadDown).frames(12).press(KeyCode::ArrowDown).focus(), "A 3");
}

#[test]
fn rebinding_takes_neither_the_echo_of_its_confirm_nor_that_of_its_answer() {
    for lag in [0, 1] {
        let mut driver = menus(Layout::tabs().with("Controls").with("Video"), |_, screen| {
            let ask = |press: On<Activate>, mut commands: Commands| {
                _ = commands.entity(press.entity).insert(CaptureInput)
            };
            let note = |got: On<InputCaptured>, mut notes: ResMut<Notes>| {
                notes.push(format!("{:?}", got.binding))
            };
            screen.with_child(menu_button("Jump", (observe(ask), observe(note))));
        });
        assert_eq!(echoed(&mut driver, South, KeyCode::Enter, lag).notes(), [""; 0]);
        assert_eq!(echoed(&mut driver, North, KeyCode::KeyE, lag).notes(), ["Button(North)"]);
        assert_eq!(driver.path(), "Controls");
    }
}

#[test]
fn the_echo_of_the_press_that_resumes_reaches_neither_the_menu_nor_the_game() {
    let escape = Binding::from(KeyCode::Escape);
    let pairs = [
        (East, escape),
        (Start, escape),
        (Start, Start.into()),
        (South, South.into()),
        (South, KeyCode::Space.into()),
    ];
    for ((button, echo), lag) in pairs.into_iter().flat_map(|pair| [(pair, 1), (pair, 3)]) {
        let mut driver = menus(game_and_pause(), resume_button);
        let jump =
            |keys: Res<ButtonInput<KeyCode>>, pads: Query<&Gamepad>, mut notes: ResMut<Notes>| {
                if keys.pressed(KeyCode::Space) || pads.iter().any(|pad| pad.pressed(South)) {
                    notes.push("jump".into());
                }
            };
        driver.add_systems(Update, jump.run_if(not(menu_has_input)));
        driver.send(|nav| nav.push("Pause")).settle();
        assert_eq!(echoed(&mut driver, button, echo, lag).path(), "Game", "{echo:?} {lag}");
        assert_eq!(driver.notes(), [""; 0], "{echo:?} {lag}");
        assert_eq!(driver.press(KeyCode::Space).notes(), ["jump"]);
    }
}

#[test]
fn a_rough_player_pauses_and_resumes() {
    let mut driver = menus(game_and_pause(), resume_button);
    driver.world_mut().resource_mut::<MenuInputSettings>().menu_on_focus_loss = true;
    for seed in 0..25 {
        assert_eq!(driver.rough(seed).press(Start).settle().path(), "Pause", "seed {seed}");
        assert_eq!(driver.press(East).settle().path(), "Game", "seed {seed}");
    }
}

#[test]
fn the_echo_of_a_shortcut_does_not_fire_the_next_screens() {
    for echo in [Binding::from(North), KeyCode::KeyR.into()] {
        let mut driver = menus(stack(&["A", "B"]), |name, screen| {
            let shortcut = Shortcut::new(name).bind(North).bind(KeyCode::KeyR);
            screen.with_child((
                Node::default(),
                shortcut.action(Action::navigate("B")),
                noting(name),
            ));
        });
        assert_eq!(echoed(&mut driver, North, echo, 1).notes(), ["A"]);
    }
}

#[test]
fn the_space_that_echoes_confirm_is_not_typed_into_the_field() {
    use bevy::text::EditableText;
    let mut driver =
        page(|screen| _ = screen.with_child((named("Field"), EditableText::new(""), TextInput)));
    let field = echoed(&mut driver, South, KeyCode::Space, 1).find("Field");
    assert_eq!(driver.type_text("a b").frames(2).get::<EditableText>(field).value(), "a b");
}
