use bevy::input_focus::InputFocus;
use bevy_screen_nav::{focus::RootFocus, input::Prompts};

use crate::{split_screen_example, support::*};

fn two_players() -> (Driver, [Entity; 2], [Entity; 2]) {
    let mut app = Driver::headless_app();
    app.add_plugins(split_screen_example::plugin);
    let mut driver = Driver::new(app);
    let gamepads = [None, Some(0x054C)].map(|vendor| driver.connect_gamepad(vendor));
    let roots = driver.frames(1).state().roots().collect::<Vec<_>>().try_into().unwrap();
    (driver, roots, gamepads)
}

fn place(driver: &Driver, root: Entity) -> String {
    let control = driver.get::<RootFocus>(root).control().unwrap();
    format!(
        "{}: {}",
        driver.state().tree_of(root).unwrap().focused_path(),
        driver.label(control).unwrap()
    )
}

#[test]
fn each_player_has_their_own_state_focus_prompts_and_half_of_the_window() {
    let (mut driver, roots, [one, two]) = two_players();
    driver.use_gamepad(one).hold(DPadDown).use_gamepad(two).hold(South).frames(1);
    assert_eq!(roots.map(|root| place(&driver, root)), ["Lobby: Hauler", "Ready: Change ship"]);
    let prompts = roots
        .map(|root| driver.get::<Prompts>(root))
        .map(|prompts| (prompts.len(), prompts[0].brand));
    assert_eq!(prompts, [(1, GamepadBrand::Xbox), (2, GamepadBrand::PlayStation)]);
    assert_eq!(
        driver.world().resource::<InputFocus>().get(),
        driver.get::<RootFocus>(roots[0]).control()
    );
    assert!(driver.rect(roots[0]).max.x <= 640.0 && driver.rect(roots[1]).min.x >= 640.0);
}

#[test]
fn the_keyboard_the_mouse_and_a_spare_gamepad_never_touch_player_two() {
    let (mut driver, roots, _) = two_players();
    driver.connect_gamepad(None);
    let theirs = driver.rect(driver.get::<RootFocus>(roots[1]).control().unwrap()).center();
    driver.press(South).press(KeyCode::ArrowDown).click_at(theirs);
    assert_eq!(roots.map(|root| place(&driver, root)), ["Lobby: Hauler", "Lobby: Dart"]);
}

#[test]
fn code_reaches_the_primary_root_unless_it_names_another() {
    let mut driver = start(app(), stack(&["A", "B", "C"]));
    let second = driver.world_mut().spawn(NavigationRoot::from(stack(&["A", "B", "C"]))).id();
    driver.send(|nav| {
        nav.push("B");
        nav.from(second).push("C");
    });
    assert_eq!(driver.path(), "B");
    let first = driver.root();
    driver.world_mut().despawn(first);
    assert_eq!(driver.path(), "C");
}

#[test]
fn the_driver_chooses_in_the_root_of_the_gamepad_in_use_however_rough() {
    let (mut driver, roots, [one, two]) = two_players();
    driver.rough(1).use_gamepad(one).go_to("Hauler").use_gamepad(two).choose("Comet");
    assert_eq!(roots.map(|root| place(&driver, root)), ["Lobby: Hauler", "Ready: Change ship"]);
    assert!(shows(&driver, "Ready in the Comet"));
    assert_eq!((driver.focus(), driver.path()), ("Hauler", driver.state().focused_path()));
    assert_eq!(driver.all::<With<Gamepad>>().len(), 2);
}
