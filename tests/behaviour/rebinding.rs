//! Rebinding a game's actions from a `Bindings` item.

use bevy::math::CompassQuadrant::{North as Up, West as Left};
use bevy_screen_nav::menu::{PlayerNumber, SavedBindings};
use leafwing_input_manager::prelude::*;

use crate::{item_game::*, support::*};

fn game() -> (Driver, Entity) {
    let items = r#"Bindings(actions: "Diver", locked: [OpenMap]), Button(label: "Defaults", action: ResetItems)"#;
    let mut driver = with_items(items);
    let diver = driver.world_mut().spawn(diver_map()).id();
    (driver, diver)
}

fn rebind<'a>(driver: &'a mut Driver, row: &str, new: impl Into<Binding>) -> &'a mut Driver {
    driver.frames(8).choose(row).frames(8).move_mouse(Vec2::splat(50.0)).press(new).frames(3)
}

/// Whether the game would see `action` at a press of `binding`.
fn sets_off(
    driver: &mut Driver,
    diver: Entity,
    binding: impl Into<Binding>,
    action: Diver,
) -> bool {
    // Nothing here takes the press for the menu.
    let (root, binding) = (driver.root(), binding.into());
    let menus = driver.world_mut().entity_mut(root).take::<InputMap<MenuAction>>().unwrap();
    driver.move_mouse(Vec2::splat(50.0));
    let is_pressed = |driver: &Driver| driver.get::<ActionState<Diver>>(diver).pressed(&action);
    let was_seen = is_pressed(driver.hold(binding)) || is_pressed(driver.frames(1));
    driver.release(binding).frames(2).insert(root, menus);
    was_seen
}

#[test]
fn any_key_button_wheel_step_trigger_or_stick_direction_can_be_bound_and_works_at_once() {
    let (mut driver, diver) = game();
    let all = [
        KeyCode::Space.into(),
        KeyCode::Escape.into(),
        MouseButton::Left.into(),
        Binding::Wheel(Up),
        GamepadButton::RightTrigger2.into(),
        East.into(),
        Binding::LeftStick(Left),
    ];
    for new in all {
        assert_eq!(rebind(&mut driver, "Jump", new).focus(), "Jump", "{new:?}");
        assert!(sets_off(&mut driver, diver, new, Diver::Jump), "{new:?}");
    }
    assert!(!sets_off(&mut driver, diver, KeyCode::KeyJ, Diver::Jump));
    assert_shows(&driver, "L-stick Left");
    assert_eq!(*driver.choose("Defaults").get::<InputMap<Diver>>(diver), diver_map());
}

#[test]
fn a_rough_player_rebinds_with_one_press() {
    let (mut driver, diver) = game();
    for (seed, new) in (0..12).zip([GamepadButton::West, South].into_iter().cycle()) {
        driver.rough(seed).press(South).press(new);
        assert_eq!(driver.focus(), "Jump", "seed {seed}");
        let expected: Vec<Box<dyn Buttonlike>> = vec![Box::new(KeyCode::KeyJ), Box::new(new)];
        assert_eq!(
            driver.get::<InputMap<Diver>>(diver).get_buttonlike(&Diver::Jump),
            Some(&expected),
            "seed {seed}"
        );
    }
}

#[test]
fn every_device_can_cancel_and_so_does_waiting() {
    let ways: [fn(&mut Driver) -> &mut Driver; 7] = [
        |driver| {
            use bevy::input::touch::TouchPhase::{Ended, Started};
            let on_panel = driver.rect(driver.find("Cancel")).center() - Vec2::Y * 90.0;
            driver.touch(1, Started, on_panel).frames(2).touch(1, Ended, on_panel)
        },
        |driver| driver.hold(East).frames(45).release(East),
        |driver| driver.hold(KeyCode::Escape).frames(45).release(KeyCode::Escape),
        |driver| driver.click("Cancel"),
        |driver| driver.tap("Cancel"),
        |driver| driver.press_logical(bevy::input::keyboard::Key::BrowserBack),
        |driver| {
            assert_shows(driver.frames(150), "3");
            driver.frames(160)
        },
    ];
    let (mut driver, diver) = game();
    for (number, way) in ways.into_iter().enumerate() {
        assert_eq!(driver.frames(8).choose("Jump").frames(8).focus(), "Cancel");
        assert_eq!(way(&mut driver).frames(3).focus(), "Jump", "way {number}");
        assert_eq!(*driver.get::<InputMap<Diver>>(diver), diver_map(), "way {number}");
    }
}

#[test]
fn a_clash_swaps_and_says_so_unless_the_other_is_locked() {
    let (mut driver, diver) = game();
    assert_shows(rebind(&mut driver, "Jump", KeyCode::KeyK), "Swapped with Dash");
    assert!(sets_off(&mut driver, diver, KeyCode::KeyJ, Diver::Dash));
    assert_shows(rebind(&mut driver, "Jump", KeyCode::KeyL), "Needed for Open map");
    assert_shows(rebind(&mut driver, "Jump", Binding::RightStick(Up)), "Needed for Swim up");
    assert_shows(rebind(&mut driver, "Swim up", KeyCode::KeyK), "Swapped with Jump");
    assert_eq!(
        driver
            .hold(KeyCode::KeyK)
            .frames(1)
            .get::<ActionState<Diver>>(diver)
            .axis_pair(&Diver::Swim),
        Vec2::Y
    );
}

#[test]
fn the_menus_own_confirm_and_back_are_never_left_unbound() {
    let mut driver = with_items(r#"Bindings("MenuAction")"#);
    assert_shows(rebind(&mut driver, "Page up", South), "Needed for Confirm");
    assert_shows(rebind(&mut driver, "Page up", DPadDown), "Needed for Down");
    assert_shows(rebind(&mut driver, "Confirm", East), "Swapped with Back");
    assert_eq!(driver.frames(8).press(East).frames(1).focus(), "Cancel");
}

#[test]
fn each_player_rebinds_their_own_map_and_one_that_is_spawned_later_has_the_changes() {
    let (mut driver, first) = game();
    let [_, pad] = [(); 2].map(|()| driver.connect_gamepad(None));
    driver
        .world_mut()
        .spawn((NavigationRoot::from(one_screen(r#"Bindings("Diver")"#)), OwnsGamepad(pad)));
    driver.frames(3).use_gamepad(pad).press(South).frames(8).press(GamepadButton::West).frames(2);
    let second = driver.world_mut().spawn(diver_map().with_gamepad(pad)).id();
    assert!(sets_off(driver.frames(1), second, GamepadButton::West, Diver::Jump));
    assert_eq!(*driver.get::<InputMap<Diver>>(first), diver_map());
}

#[test]
fn stored_bindings_rebind_the_player_and_a_glyph_follows_them_and_the_device() {
    let stored: SavedBindings = ron::from_str(include_str!("../fixtures/bindings-v1.ron")).unwrap();
    let (mut driver, _) = game();
    rebind(rebind(&mut driver, "Jump", KeyCode::Space), "Dash", Binding::LeftStick(Up));
    assert_eq!(*driver.world().resource::<SavedBindings>(), stored);

    let (mut driver, diver) = game();
    let hint = driver.world_mut().spawn(ActionGlyph::new(Diver::Jump)).id();
    assert_eq!(driver.frames(1).get::<Glyph>(hint).binding, KeyCode::KeyJ.into());
    driver.insert_resource(stored);
    assert_eq!(driver.frames(1).get::<Glyph>(hint).binding, KeyCode::Space.into());
    assert!(sets_off(&mut driver, diver, KeyCode::Space, Diver::Jump));
    assert_eq!(driver.frames(8).press(DPadDown).get::<Glyph>(hint).binding, South.into());
}

#[test]
fn a_player_keeps_their_bindings_when_their_root_goes() {
    let (mut driver, _) = game();
    let [_, pad] = [(); 2].map(|()| driver.connect_gamepad(None));
    let menu = (NavigationRoot::from(one_screen(r#"Bindings("Diver")"#)), OwnsGamepad(pad));
    let menu = driver.world_mut().spawn(menu).id();
    driver.frames(3).use_gamepad(pad).press(South).frames(8).press(GamepadButton::West).frames(2);
    driver.world_mut().despawn(menu);
    let second = driver.frames(2).world_mut().spawn(diver_map().with_gamepad(pad)).id();
    assert!(sets_off(driver.frames(1), second, GamepadButton::West, Diver::Jump));
}

#[test]
fn a_map_with_a_number_is_that_players_alone() {
    let (mut driver, first) = game();
    let second = driver.world_mut().spawn((diver_map(), PlayerNumber(2))).id();
    rebind(&mut driver, "Jump", KeyCode::KeyH);
    assert_eq!(*driver.get::<InputMap<Diver>>(second), diver_map());
    let root = driver.root();
    driver.insert(root, PlayerNumber(2));
    rebind(&mut driver, "Jump", KeyCode::KeyG);
    assert!(sets_off(&mut driver, first, KeyCode::KeyH, Diver::Jump));
    assert!(sets_off(&mut driver, second, KeyCode::KeyG, Diver::Jump));
}

#[test]
fn a_screen_with_a_number_rebinds_that_player() {
    let (mut driver, first) = game();
    let second = driver.world_mut().spawn((diver_map(), PlayerNumber(2))).id();
    let screen = driver.state().focused_screen().unwrap();
    driver.insert(screen, PlayerNumber(2));
    rebind(&mut driver, "Jump", KeyCode::KeyG);
    assert_eq!(*driver.get::<InputMap<Diver>>(first), diver_map());
    assert!(sets_off(&mut driver, second, KeyCode::KeyG, Diver::Jump));
}

#[test]
fn a_binding_that_two_share_by_default_is_no_clash_and_an_unseen_one_is_not_replaced() {
    let map = diver_map().with(Diver::Dash, KeyCode::KeyJ).with(Diver::Dash, KeyCode::KeyM);
    let mut app = item_app();
    app.add_bindings(map.clone());
    let mut driver = start(app, one_screen(r#"Bindings("Diver")"#));
    let diver = driver.world_mut().spawn(map.clone()).id();
    let dash = |driver: &Driver| {
        driver.get::<InputMap<Diver>>(diver).get_buttonlike(&Diver::Dash).cloned()
    };
    rebind(rebind(&mut driver, "Jump", KeyCode::KeyH), "Jump", KeyCode::KeyJ);
    assert_eq!(dash(&driver).as_ref(), map.get_buttonlike(&Diver::Dash));
    assert_shows(rebind(&mut driver, "Open map", KeyCode::KeyM), "Taken from Dash");
    assert!(!sets_off(&mut driver, diver, KeyCode::KeyL, Diver::Dash));
}

#[test]
fn the_on_screen_keyboard_gives_way_to_a_rebound_confirm_and_typing_sets_off_no_action() {
    let mut driver =
        with_items(r#"Field(label: "Name", bind: "Options.name"), Bindings("MenuAction")"#);
    rebind(&mut driver, "Back", KeyCode::KeyX);
    rebind(&mut driver, "Confirm", GamepadButton::West);
    driver.frames(8).choose("Name").frames(8).press(GamepadButton::West);
    driver.frames(8).type_text("xy").frames(8).press(Start);
    assert_eq!(options(&driver).name, "Adaaxy");
}
