//! Rebinding the actions of bevy_enhanced_input.

use bevy::math::CompassQuadrant;
use bevy_enhanced_input::prelude::{
    self as input, ActionValue, Actions, Axial, Bidirectional, Bindings, Cardinal,
    EnhancedInputPlugin, InputAction, InputContextAppExt, InputModKeys, ModKeys, Scale, WithBundle,
    actions, bindings,
};
use bevy_screen_nav::menu::{PlayerNumber, RebindingAppExt, SavedBindings};

use crate::{item_game::*, rebinding_slots::*, support::*};

#[derive(Component)]
struct Pilot;

macro_rules! actions_of {
    ($($name:ident $output:ty,)*) => {$(
        #[derive(InputAction)]
        #[action_output($output)]
        struct $name;
    )*};
}

actions_of!(Boost bool, QuickSave bool, Steer Vec2, Roll f32, Throttle f32, Look Vec2,);

fn pilot_actions() -> impl Bundle {
    actions!(Pilot[
        (input::Action::<Boost>::new(), bindings![KeyCode::KeyB, South]),
        (input::Action::<QuickSave>::new(), bindings![KeyCode::KeyP.with_mod_keys(ModKeys::CONTROL)]),
        (input::Action::<Steer>::new(), Bindings::spawn((Cardinal::wasd_keys().with(Scale::splat(2.0)), Axial::right_stick()))),
        (input::Action::<Roll>::new(), Bindings::spawn(Bidirectional::new(RightTrigger, GamepadButton::LeftTrigger))),
        (input::Action::<Throttle>::new(), bindings![GamepadButton::RightTrigger2]),
        (input::Action::<Look>::new(), bindings![input::Binding::mouse_motion()]),
    ])
}

fn pilot_app() -> App {
    let mut app = item_app();
    app.add_plugins(EnhancedInputPlugin)
        .add_input_context::<Pilot>()
        .add_context_bindings::<Pilot>(pilot_actions());
    app
}

const ROWS: &str = r#"Bindings(actions: "Pilot", keyboard_slots: 2, chords: true), Button(label: "Defaults", action: ResetItems)"#;

fn spawn_pilot(driver: &mut Driver, more: impl Bundle) -> Entity {
    let pilot = driver.world_mut().spawn((Pilot, pilot_actions(), more)).id();
    driver.frames(1);
    pilot
}

fn value<A: InputAction>(driver: &mut Driver, pilot: Entity, all: &[Binding]) -> Vec2 {
    while_held(driver, all, |driver| {
        let action = driver
            .get::<Actions<Pilot>>(pilot)
            .iter()
            .find(|&own| driver.has::<input::Action<A>>(own));
        driver.get::<ActionValue>(action.unwrap()).as_axis2d()
    })
}

#[test]
fn the_rows_are_there_before_any_context_is() {
    let driver = start(pilot_app(), one_screen(ROWS));
    for (row, expected) in [
        ("Boost", "[[Key(KeyB)]] [[Button(South)]]"),
        ("Quick save", "[[Modifier(Control), Key(KeyP)]] []"),
        ("Steer up", "[[Key(KeyW)]] [[RightStick(North)]]"),
        ("Steer left", "[[Key(KeyA)]] [[RightStick(West)]]"),
        ("Roll -", "[] [[Button(LeftTrigger)]]"),
        ("Throttle", "[] [[Button(RightTrigger2)]]"),
        ("Look", "[] []"),
    ] {
        assert_eq!(inputs(&driver, row), expected, "{row}");
    }
    assert_no_warnings();
}

#[test]
fn every_sort_of_input_can_be_bound_and_works_at_once() {
    let mut driver = start(pilot_app(), one_screen(ROWS));
    let pilot = spawn_pilot(&mut driver, ());
    let all: [(usize, &[Binding], &[Binding]); 6] = [
        (0, &[key(KeyCode::KeyU)], &[key(KeyCode::KeyB)]),
        (0, &[key(KeyCode::ShiftLeft), key(KeyCode::KeyI)], &[key(KeyCode::KeyI)]),
        (0, &[MouseButton::Middle.into()], &[key(KeyCode::KeyU)]),
        (2, &[North.into()], &[South.into()]),
        (
            2,
            &[Binding::LeftStick(CompassQuadrant::West)],
            &[Binding::LeftStick(CompassQuadrant::East)],
        ),
        (2, &[GamepadButton::LeftTrigger2.into(), North.into()], &[North.into()]),
    ];
    for (slot, new, other) in all {
        bind(&mut driver, "Boost", slot, new);
        assert_eq!(
            [new, other].map(|own| value::<Boost>(&mut driver, pilot, own).x),
            [1.0, 0.0],
            "{new:?}"
        );
    }
    bind(&mut driver, "Boost", 0, &[Binding::Wheel(CompassQuadrant::North)]);
    driver.add_observer(|_: On<input::Start<Boost>>, mut notes: ResMut<Notes>| {
        notes.push("boost".into())
    });
    assert!(driver.wheel(Vec2::NEG_Y).frames(2).notes().is_empty());
    assert_eq!(driver.wheel(Vec2::Y).frames(2).notes(), ["boost"]);
    assert_no_warnings();
}

#[test]
fn a_direction_keeps_its_modifiers_in_either_slot_and_a_reset_leaves_nothing_behind() {
    let mut driver = start(pilot_app(), one_screen(ROWS));
    let pilot = spawn_pilot(&mut driver, ());
    let made = driver.all::<With<input::Binding>>().len();
    bind(
        bind(&mut driver, "Steer down", 0, &[key(KeyCode::KeyN)]),
        "Steer down",
        1,
        &[key(KeyCode::KeyO)],
    );
    go_to_slot(&mut driver, "Steer up", 0).press(KeyCode::Delete);
    let steers = |driver: &mut Driver| {
        [KeyCode::KeyN, KeyCode::KeyO, KeyCode::KeyS, KeyCode::KeyW]
            .map(|own| value::<Steer>(driver, pilot, &[key(own)]).y)
    };
    assert_eq!(steers(&mut driver), [-2.0, -2.0, 0.0, 0.0]);
    assert_eq!(
        value::<Steer>(&mut driver, pilot, &[key(KeyCode::KeyN), key(KeyCode::KeyO)]).y,
        -2.0
    );
    assert_eq!(steers(driver.choose("Defaults")), [0.0, 0.0, -2.0, 2.0]);
    assert_eq!(driver.all::<With<input::Binding>>().len(), made);
    assert_no_warnings();
}

#[test]
fn a_change_lasts_through_a_respawn_and_a_new_run_for_its_own_player_alone() {
    let mut driver = start(pilot_app(), one_screen(ROWS));
    let (old, new) = ([key(KeyCode::KeyB)], [key(KeyCode::KeyU)]);
    let first = spawn_pilot(&mut driver, ());
    bind(&mut driver, "Boost", 0, &new).world_mut().despawn(first);
    let mut next_run = pilot_app();
    next_run.insert_resource(driver.world().resource::<SavedBindings>().clone());
    for driver in [&mut driver, &mut start(next_run, one_screen(ROWS))] {
        let (again, second) = (spawn_pilot(driver, ()), spawn_pilot(driver, PlayerNumber(2)));
        assert_eq!([old, new].map(|own| value::<Boost>(driver, again, &own).x), [0.0, 1.0]);
        assert_eq!([old, new].map(|own| value::<Boost>(driver, second, &own).x), [1.0, 0.0]);
    }
}

#[test]
fn clashes_swap_within_a_context_and_glyphs_follow() {
    let mut driver = start(pilot_app(), one_screen(&format!(r#"Glyph("Pilot.Boost"), {ROWS}"#)));
    let pilot = spawn_pilot(&mut driver, ());
    let own = driver.world_mut().spawn(ActionGlyph::in_context::<Pilot, Boost>()).id();
    assert_eq!(
        note(bind(&mut driver, "Boost", 0, &[key(KeyCode::KeyD)]), "Boost"),
        "Swapped with Steer right"
    );
    assert_eq!(value::<Steer>(&mut driver, pilot, &[key(KeyCode::KeyB)]), Vec2::X * 2.0);
    assert_eq!(driver.get::<Glyph>(own).binding, key(KeyCode::KeyD));
    assert_eq!(
        note(
            bind(&mut driver, "Boost", 2, &[Binding::RightStick(CompassQuadrant::North)]),
            "Boost"
        ),
        "Needed for Steer up"
    );
}

#[test]
fn a_context_that_has_only_some_actions_yet_leaves_the_other_rows_working() {
    let mut driver = start(pilot_app(), one_screen(ROWS));
    let boost = actions!(Pilot[(input::Action::<Boost>::new(), bindings![KeyCode::KeyB])]);
    driver.world_mut().spawn((Pilot, boost));
    driver.frames(1);
    assert_eq!(
        note(bind(&mut driver, "Boost", 0, &[key(KeyCode::KeyW)]), "Boost"),
        "Swapped with Steer up"
    );
}

#[test]
fn a_second_player_with_the_same_keys_takes_nothing_from_the_first() {
    let mut app = pilot_app();
    app.add_actions_mode::<Pilot>("flying").add_actions_mode::<Diver>("diving");
    let mut driver = start(app, one_screen(r#"Bindings(actions: "Diver", keyboard_slots: 1)"#));
    bind(&mut driver, "Jump", 0, &[key(KeyCode::KeyS)]);
    spawn_pilot(&mut driver, PlayerNumber(2));
    assert_eq!(inputs(driver.frames(2), "Jump"), "[[Key(KeyS)]] [[Button(South)]]");
    assert_no_warnings();
}

#[test]
fn an_added_binding_is_silenced_in_menus_and_at_rest_nothing_is_written() {
    let mut app = pilot_app();
    app.silence_context_in_menus::<Pilot>();
    let mut driver = start(app, one_screen(ROWS));
    let pilot = spawn_pilot(&mut driver, ());
    bind(&mut driver, "Boost", 1, &[key(KeyCode::KeyU)]);
    assert_eq!(value::<Boost>(&mut driver, pilot, &[key(KeyCode::KeyU)]).x, 0.0);
    driver
        .send(|nav| nav.set_options_for("Page", ScreenOptions::new().input(InputMode::Gameplay)))
        .frames(5);
    assert_eq!(value::<Boost>(&mut driver, pilot, &[key(KeyCode::KeyU)]).x, 1.0);
    let ticks = |driver: &mut Driver| {
        let all = driver.all::<With<input::Binding>>().into_iter();
        all.map(|own| {
            driver.world().entity(own).get_ref::<input::Binding>().unwrap().last_changed()
        })
        .collect::<Vec<_>>()
    };
    assert_eq!(ticks(&mut driver), ticks(driver.frames(5)));
}
