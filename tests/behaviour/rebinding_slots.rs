//! Several slots for a device, clearing one, chords, modes, and rebinding that is held.

use bevy_screen_nav::menu::{ItemState, PlayerNumber, RebindingAppExt, SavedBindings};
use leafwing_input_manager::prelude::*;

use crate::{item_game::*, support::*};

const SLOTS: &str = r#"Bindings(actions: "Diver", keyboard_slots: 2, chords: true), Button(label: "Defaults", action: ResetItems)"#;

fn game(app: App, layout: Layout) -> (Driver, Entity) {
    let mut driver = start(app, layout);
    let diver = driver.world_mut().spawn(diver_map()).id();
    (driver, diver)
}

/// Moves to a row's slot with the keyboard.
pub fn go_to_slot<'a>(driver: &'a mut Driver, row: &str, slot: usize) -> &'a mut Driver {
    driver.frames(8).go_to(row).frames(8).walk([KeyCode::ArrowLeft; 3]);
    driver.walk(vec![KeyCode::ArrowRight; slot]);
    driver
}

/// Presses `all` together for a row's slot.
pub fn bind<'a>(driver: &'a mut Driver, row: &str, slot: usize, all: &[Binding]) -> &'a mut Driver {
    go_to_slot(driver, row, slot).press(KeyCode::Enter).frames(8).move_mouse(Vec2::splat(50.0));
    all.iter().for_each(|&own| _ = driver.hold(own).frames(3));
    all.iter().for_each(|&own| _ = driver.release(own));
    driver.frames(8)
}

pub fn inputs(driver: &Driver, row: &str) -> String {
    let state = driver.get::<ItemState>(driver.find(row));
    format!("{:?} {:?}", state.keyboard_inputs, state.gamepad_inputs)
}

pub fn note(driver: &Driver, row: &str) -> String {
    driver.get::<ItemState>(driver.find(row)).note.clone()
}

/// Reads the game's state while `all` are held, and the menus hear none of them.
pub fn while_held<T>(driver: &mut Driver, all: &[Binding], read: impl Fn(&Driver) -> T) -> T {
    let root = driver.root();
    let menus = driver.world_mut().entity_mut(root).take::<InputMap<MenuAction>>().unwrap();
    all.iter().for_each(|&own| _ = driver.hold(own));
    let seen = read(driver.frames(1));
    all.iter().for_each(|&own| _ = driver.release(own));
    driver.frames(2).insert(root, menus);
    seen
}

pub fn key(code: KeyCode) -> Binding {
    code.into()
}

fn jumps(driver: &mut Driver, diver: Entity, all: &[Binding]) -> bool {
    while_held(driver, all, |driver| driver.get::<ActionState<Diver>>(diver).pressed(&Diver::Jump))
}

fn swims(driver: &mut Driver, diver: Entity, code: KeyCode) -> Vec2 {
    while_held(driver, &[key(code)], |driver| {
        driver.get::<ActionState<Diver>>(diver).axis_pair(&Diver::Swim)
    })
}

#[test]
fn a_second_slot_adds_a_binding_and_a_slot_can_be_cleared_by_any_device() {
    let (mut driver, diver) = game(item_app(), one_screen(SLOTS));
    bind(&mut driver, "Jump", 1, &[key(KeyCode::KeyU)]);
    assert_eq!(inputs(&driver, "Jump"), "[[Key(KeyJ)], [Key(KeyU)]] [[Button(South)]]");
    assert!([KeyCode::KeyJ, KeyCode::KeyU].iter().all(|&own| jumps(
        &mut driver,
        diver,
        &[key(own)]
    )));
    assert_shows(go_to_slot(&mut driver, "Jump", 0), "Clear");
    assert_eq!(inputs(driver.press(KeyCode::Delete), "Jump"), "[[Key(KeyU)]] [[Button(South)]]");
    assert!(!jumps(&mut driver, diver, &[key(KeyCode::KeyJ)]));
    assert!(!shows(go_to_slot(&mut driver, "Jump", 1).frames(2), "Clear"));
    go_to_slot(&mut driver, "Jump", 2).frames(8).press(GamepadButton::West);
    go_to_slot(&mut driver, "Jump", 0).press(KeyCode::Enter).frames(8).click("Clear");
    assert_eq!(inputs(driver.frames(2), "Jump"), "[] []");
    assert_eq!(*driver.choose("Defaults").get::<InputMap<Diver>>(diver), diver_map());
    assert_no_warnings();
}

#[test]
fn a_gamepad_starts_on_its_own_slot_and_a_slot_takes_only_its_own_device() {
    let (mut driver, _) = game(item_app(), one_screen(SLOTS));
    driver.press(South).frames(8).press(GamepadButton::West).frames(3);
    assert_eq!(inputs(&driver, "Jump"), "[[Key(KeyJ)]] [[Button(West)]]");
    assert_eq!(
        note(bind(&mut driver, "Jump", 1, &[North.into()]), "Jump"),
        "That cannot be used here"
    );
}

#[test]
fn a_direction_gets_a_second_key_or_none() {
    let (mut driver, diver) = game(item_app(), one_screen(SLOTS));
    bind(&mut driver, "Swim up", 1, &[key(KeyCode::KeyI)]);
    go_to_slot(&mut driver, "Swim down", 0).press(KeyCode::Delete);
    let heard =
        [KeyCode::KeyW, KeyCode::KeyI, KeyCode::KeyS].map(|own| swims(&mut driver, diver, own));
    assert_eq!(heard, [Vec2::Y, Vec2::Y, Vec2::ZERO]);
    let swim = |driver: &Driver| driver.get::<ActionState<Diver>>(diver).axis_pair(&Diver::Swim);
    assert_eq!(while_held(&mut driver, &[key(KeyCode::KeyW), key(KeyCode::KeyI)], swim), Vec2::Y);
    assert_eq!(
        note(go_to_slot(&mut driver, "Swim up", 2).press(KeyCode::Enter), "Swim up"),
        "This cannot be changed"
    );
    assert_eq!(
        note(bind(&mut driver, "Dash", 1, &[key(KeyCode::KeyI)]), "Dash"),
        "Taken from Swim up"
    );
    assert_eq!(
        note(bind(&mut driver, "Jump", 1, &[key(KeyCode::KeyW)]), "Jump"),
        "Needed for Swim up"
    );
    driver.choose("Defaults");
    assert_eq!(
        [KeyCode::KeyI, KeyCode::KeyS].map(|own| swims(&mut driver, diver, own)),
        [Vec2::ZERO, Vec2::NEG_Y]
    );
}

#[test]
fn a_chord_is_bound_shown_and_swapped_and_does_not_clash_with_its_last_key() {
    let (mut driver, diver) =
        game(item_app(), one_screen(&format!(r#"Glyph("Diver.Jump"), {SLOTS}"#)));
    let (keys, buttons) = (
        [key(KeyCode::ControlLeft), key(KeyCode::KeyK)],
        [GamepadButton::LeftTrigger2.into(), North.into()],
    );
    bind(bind(&mut driver, "Jump", 2, &buttons), "Jump", 0, &keys);
    assert_eq!(
        inputs(&driver, "Jump"),
        "[[Modifier(Control), Key(KeyK)]] [[Button(LeftTrigger2), Button(North)]]"
    );
    assert_eq!(inputs(&driver, "Dash"), "[[Key(KeyK)]] [[Button(North)]]");
    assert_eq!(driver.visible_text().iter().filter(|own| **own == "+").count(), 3);
    assert!(
        jumps(&mut driver, diver, &[key(KeyCode::ControlRight), keys[1]])
            && jumps(&mut driver, diver, &buttons)
    );
    assert!(!jumps(&mut driver, diver, &keys[1..]) && !jumps(&mut driver, diver, &buttons[1..]));
    assert_eq!(note(bind(&mut driver, "Dash", 0, &keys), "Dash"), "Swapped with Jump");
    assert_eq!(
        inputs(bind(&mut driver, "Dash", 0, &keys[..1]), "Dash"),
        "[[Key(ControlLeft)]] [[Button(North)]]"
    );
}

#[test]
fn the_menus_keep_their_last_confirm_and_take_no_chord() {
    let mut driver =
        with_items(r#"Bindings(actions: "MenuAction", keyboard_slots: 2, chords: true)"#);
    go_to_slot(&mut driver, "Confirm", 2).press(KeyCode::Delete);
    assert_eq!(note(&driver, "Confirm"), "The menus need this");
    assert_eq!(
        note(go_to_slot(&mut driver, "Back", 0).press(KeyCode::Delete), "Back"),
        "The menus need this"
    );
    bind(&mut driver, "Confirm", 0, &[key(KeyCode::ShiftLeft), key(KeyCode::KeyK)]);
    assert_eq!(note(&driver, "Confirm"), "That cannot be used here");
}

#[test]
fn the_fixture_of_whole_slots_opens_whole_and_plain_changes_keep_the_older_form() {
    let mut app = item_app();
    app.insert_resource(
        ron::from_str::<SavedBindings>(include_str!("../fixtures/bindings-only-v1.ron")).unwrap(),
    );
    let (mut driver, diver) = game(app, one_screen(SLOTS));
    assert_eq!(
        inputs(driver.frames(2), "Jump"),
        "[[Modifier(Control), Key(KeyJ)], [Key(Space)]] [[Button(South)]]"
    );
    assert_eq!(
        [KeyCode::KeyI, KeyCode::KeyS].map(|own| swims(&mut driver, diver, own)),
        [Vec2::Y, Vec2::ZERO]
    );
    let changed = |driver: &Driver| {
        driver.world().entity(diver).get_ref::<InputMap<Diver>>().unwrap().last_changed()
    };
    assert_eq!(changed(&driver), changed(driver.frames(3)));
    bind(&mut driver, "Dash", 1, &[key(KeyCode::KeyU)]);
    let saved = ron::to_string(driver.world().resource::<SavedBindings>()).unwrap();
    assert!(saved.contains(r#""Diver.Dash.keyboard":"[Key(KeyK),Key(KeyU)]""#), "{saved}");
    assert_no_warnings();
}

#[test]
fn actions_clash_only_if_they_are_live_in_one_mode() {
    let mut app = item_app();
    app.add_actions_mode::<Diver>("water").add_single_action_mode(Diver::Jump, "land");
    app.add_single_action_mode(Diver::OpenMap, "land")
        .add_single_action_mode(Diver::OpenMap, "water");
    let (mut driver, _) = game(app, one_screen(SLOTS));
    assert_eq!(note(bind(&mut driver, "Jump", 0, &[key(KeyCode::KeyK)]), "Jump"), "");
    assert_eq!(inputs(&driver, "Dash"), "[[Key(KeyK)]] [[Button(North)]]");
    assert_eq!(
        note(bind(&mut driver, "Open map", 0, &[key(KeyCode::KeyK)]), "Open map"),
        "Swapped with Jump, Dash"
    );
}

#[test]
fn a_chord_cannot_have_the_pause_button_and_a_row_without_chords_keeps_the_games_own() {
    let ron = format!(
        r#"Stack(screens: [Screen(name: "Page", options: (on_menu: Back), items: [{SLOTS}])])"#
    );
    let (mut driver, _) = game(item_app(), layout(&ron));
    assert_eq!(
        note(bind(&mut driver, "Jump", 2, &[North.into(), Start.into()]), "Jump"),
        "Needed for Menu"
    );

    let mut app = item_app();
    app.add_bindings(InputMap::new([(
        Diver::Jump,
        ButtonlikeChord::modified(ModifierKey::Control, KeyCode::KeyJ),
    )]));
    let mut driver = start(app, one_screen(r#"Bindings(actions: "Diver", keyboard_slots: 2)"#));
    go_to_slot(&mut driver, "Jump", 0).press(KeyCode::Delete);
    bind(&mut driver, "Jump", 0, &[key(KeyCode::KeyU)]);
    assert_eq!(inputs(&driver, "Jump"), "[[Key(KeyU)], [Modifier(Control), Key(KeyJ)]] []");
}

#[test]
fn a_second_player_has_their_own_defaults_before_they_are_spawned() {
    let mut app = item_app();
    app.add_bindings_for(PlayerNumber(2), InputMap::new([(Diver::Jump, KeyCode::Numpad0)]));
    let mut driver = start(app, one_screen(SLOTS));
    let note = note(bind(&mut driver, "Dash", 0, &[key(KeyCode::Numpad0)]), "Dash");
    assert_eq!(note, "Swapped with Jump (player 2)");
    let root = driver.root();
    driver.insert(root, PlayerNumber(2));
    assert_eq!(inputs(driver.frames(2), "Jump"), "[[Key(KeyK)]] []");
}

#[test]
fn hold_changes_holds_rebinding_until_it_is_applied() {
    let ron = format!(
        r#"Stack(screens: [
        Screen(name: "Title", items: [Button(label: "Keys", action: Push("Keys"))]),
        Screen(name: "Keys", options: (hold_changes: true), items: [{SLOTS}, Button(label: "Save", action: ApplyItems)]),
    ])"#
    );
    let (mut driver, diver) = game(item_app(), layout(&ron));
    let new = [key(KeyCode::KeyU)];
    assert!(inputs(bind(driver.choose("Keys"), "Jump", 0, &new), "Jump").contains("KeyU"));
    assert!(!jumps(&mut driver, diver, &new));
    assert_eq!(driver.press(East).choose("Discard").path(), "Title");
    assert!(inputs(driver.choose("Keys"), "Jump").contains("KeyJ"));

    bind(bind(&mut driver, "Jump", 0, &new), "Jump", 0, &[key(KeyCode::KeyJ)]);
    assert_eq!(driver.press(East).settle().path(), "Title", "nothing was left to ask about");
    bind(driver.choose("Keys"), "Jump", 0, &new).choose("Save");
    assert!(jumps(&mut driver, diver, &new));
    assert!(jumps(driver.choose("Defaults"), diver, &new));
    driver.press(East).choose("Apply");
    assert_eq!(*driver.world().resource::<SavedBindings>(), SavedBindings::default());
}

#[test]
fn slots_wrap_on_a_phone_and_keep_their_glyphs_inside() {
    let mut driver = with_items(r#"Bindings(actions: "MenuAction", keyboard_slots: 2)"#);
    for width in [320.0, 390.0, 600.0, 1280.0] {
        driver.resize(width, 844.0).frames(4);
        let glyphs = driver.all::<With<Glyph>>();
        let in_slot = |&glyph: &Entity| {
            let mut around = std::iter::successors(Some(glyph), |&own| {
                driver.world().get(own).map(ChildOf::parent)
            });
            let slot = around.find(|&own| driver.get::<Node>(own).border != UiRect::DEFAULT)?;
            Some((driver.rect(slot), driver.rect(glyph)))
        };
        let all: Vec<(Rect, Rect)> = glyphs.iter().filter_map(in_slot).collect();
        assert!(all.len() >= 12);
        for (slot, glyph) in all {
            assert!(slot.min.x <= glyph.min.x && glyph.max.x <= slot.max.x, "at {width}");
            assert!(slot.min.x >= 0.0 && slot.max.x <= width, "at {width}");
        }
    }
}
