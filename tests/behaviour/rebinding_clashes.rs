//! Rebinding leaves no two actions on one key unasked, hides no binding, and keeps a way out.

use bevy_screen_nav::menu::{ItemState, PlayerNumber, SavedBindings};
use leafwing_input_manager::prelude::*;

use crate::{double_clicks::double_click, item_game::*, support::*};

#[derive(Actionlike, Reflect, Clone, Copy, Debug, PartialEq, Eq, Hash)]
enum Gunner {
    Fire,
    Reload,
}

fn gunner_map() -> InputMap<Gunner> {
    InputMap::new([(Gunner::Fire, KeyCode::KeyF)]).with(Gunner::Reload, ModifierKey::Control)
}

/// A game that can be paused, with one diver who has `map` and one gunner.
fn game(map: InputMap<Diver>, items: &str) -> (Driver, Entity, Entity) {
    let mut app = item_app();
    app.add_plugins(InputManagerPlugin::<Gunner>::default())
        .add_bindings(map.clone())
        .add_bindings(gunner_map());
    let (diver, gunner) =
        (app.world_mut().spawn(map).id(), app.world_mut().spawn(gunner_map()).id());
    let screens = format!(
        r#"Stack(screens: [Screen(name: "Title", items: [{items}]),
            Screen(name: "Game", options: (input: Gameplay, on_menu: Push("Pause"))),
            Screen(name: "Pause", items: [Button(label: "Resume", action: Back)])])"#
    );
    (start(app, layout(&screens)), diver, gunner)
}

const DIVER: &str = r#"Bindings("Diver"), Button(label: "Defaults", action: ResetItems)"#;
const BOTH: &str = r#"Bindings("Diver"), Bindings("Gunner")"#;

/// Presses a row without walking to it, and then the new binding.
fn rebind<'a>(driver: &'a mut Driver, row: &str, new: impl Into<Binding>) -> &'a mut Driver {
    let entity = driver.frames(8).find(row);
    driver.world_mut().trigger(Activate { entity });
    driver.frames(3).press(new).frames(3)
}

/// The actions in an entity's map that a press sets off, as leafwing itself takes them apart.
fn actions_on<A: Actionlike>(
    driver: &Driver,
    player: Entity,
    press: impl Into<Binding>,
) -> Vec<String> {
    let (map, press) = (driver.get::<InputMap<A>>(player), Some(press.into()));
    let hears = |input: &dyn Buttonlike| {
        let is_chord = Reflect::as_any(input).is::<ButtonlikeChord>();
        !is_chord && input.decompose().inputs().iter().any(|part| Binding::of(&**part) == press)
    };
    let buttons = map
        .buttonlike_bindings()
        .filter(|(_, input)| hears(*input))
        .map(|(action, _)| format!("{action:?}"));
    let ends = map.dual_axislike_bindings().filter_map(|(action, input)| {
        let pad = Reflect::as_any(input).downcast_ref::<VirtualDPad>()?;
        let ends =
            [("up", &pad.up), ("down", &pad.down), ("left", &pad.left), ("right", &pad.right)];
        Some(
            ends.into_iter()
                .filter(|(_, end)| hears(&***end))
                .map(move |(way, _)| format!("{action:?} {way}")),
        )
    });
    let mut all: Vec<String> = buttons.chain(ends.flatten()).collect();
    all.sort();
    all
}

#[test]
fn a_default_that_an_update_adds_gives_way_to_the_key_that_the_player_chose() {
    let (mut before, ..) = game(diver_map(), DIVER);
    let saved =
        rebind(&mut before, "Jump", KeyCode::KeyH).world().resource::<SavedBindings>().clone();
    let (mut after, diver, _) = game(diver_map().with(Diver::OpenMap, KeyCode::KeyH), DIVER);
    after.insert_resource(saved);
    assert_eq!(actions_on::<Diver>(after.frames(2), diver, KeyCode::KeyH), ["Jump"]);
    assert_eq!(
        actions_on::<Diver>(after.choose("Defaults").frames(2), diver, KeyCode::KeyH),
        ["OpenMap"]
    );
}

#[test]
fn a_default_on_either_key_of_a_pair_is_shown_replaced_and_swapped() {
    let (mut driver, diver, gunner) = game(diver_map(), BOTH);
    assert_shows(&driver, "Ctrl");
    assert_shows(rebind(&mut driver, "Jump", KeyCode::ControlRight), "Swapped with Reload");
    assert_eq!(actions_on::<Gunner>(&driver, gunner, KeyCode::KeyJ), ["Reload"]);
    assert_eq!(actions_on::<Diver>(&driver, diver, KeyCode::ControlRight), ["Jump"]);

    let (mut driver, _, gunner) = game(diver_map(), BOTH);
    assert_eq!(
        actions_on::<Gunner>(rebind(&mut driver, "Reload", KeyCode::KeyH), gunner, KeyCode::KeyH),
        ["Reload"]
    );
    assert_eq!(actions_on::<Gunner>(&driver, gunner, KeyCode::ControlLeft), [""; 0]);
}

#[test]
fn a_row_shows_its_spare_bindings_and_its_chords() {
    let chord = ButtonlikeChord::modified(ModifierKey::Shift, KeyCode::KeyP);
    let (driver, ..) =
        game(diver_map().with(Diver::Dash, KeyCode::KeyU).with(Diver::Dash, chord), DIVER);
    assert_eq!(driver.get::<ItemState>(driver.find("Dash")).value_text, "K, U, Shift+P, Y");
    assert!(["U", "Shift", "P"].iter().all(|key| shows(&driver, key)));
}

#[test]
fn the_button_that_pauses_cannot_be_taken_away_or_given_to_the_game() {
    let (mut driver, diver, _) = game(diver_map(), r#"Bindings("Diver"), Bindings("MenuAction")"#);
    assert_shows(rebind(&mut driver, "Page up", Start), "Needed for Menu");
    assert_shows(rebind(&mut driver, "Jump", Start), "Needed for Menu");
    assert_eq!(actions_on::<Diver>(&driver, diver, Start), [""; 0]);
    driver.send(|nav| nav.push("Game")).settle();
    assert_eq!(driver.press(Start).settle().path(), "Pause");
}

#[test]
fn a_swap_does_not_put_a_key_where_it_clashes_in_turn() {
    let map = diver_map().with(Diver::OpenMap, KeyCode::KeyJ);
    let (mut driver, diver, _) = game(map, DIVER);
    assert_shows(rebind(&mut driver, "Jump", KeyCode::KeyK), "Taken from Dash");
    assert_eq!(actions_on::<Diver>(&driver, diver, KeyCode::KeyJ), ["OpenMap"]);
}

#[test]
fn another_types_key_is_refused_if_no_row_shows_it_and_a_reset_undoes_both_halves_of_a_swap() {
    let (mut driver, ..) = game(diver_map(), DIVER);
    assert_shows(rebind(&mut driver, "Jump", KeyCode::KeyF), "Needed for Fire");

    let (mut both, ..) = game(diver_map(), BOTH);
    let swapped =
        rebind(&mut both, "Jump", KeyCode::KeyF).world().resource::<SavedBindings>().clone();
    driver.insert_resource(swapped);
    assert_eq!(*driver.frames(2).choose("Defaults").world().resource::<SavedBindings>(), default());
}

#[test]
fn types_that_overlap_by_default_may_share_and_the_row_says_so() {
    let (mut driver, diver, gunner) =
        game(diver_map().with(Diver::Dash, KeyCode::ControlLeft), BOTH);
    assert_shows(rebind(&mut driver, "Jump", KeyCode::KeyF), "Also used for Fire");
    assert_eq!(actions_on::<Diver>(&driver, diver, KeyCode::KeyF), ["Jump"]);
    assert_eq!(actions_on::<Gunner>(&driver, gunner, KeyCode::KeyF), ["Fire"]);
}

#[test]
fn two_players_at_one_keyboard_swap_too() {
    let (mut driver, ..) = game(diver_map(), DIVER);
    let second = driver
        .world_mut()
        .spawn((InputMap::new([(Diver::Dash, KeyCode::KeyO)]), PlayerNumber(2)))
        .id();
    assert_shows(rebind(&mut driver, "Jump", KeyCode::KeyO), "Swapped with Dash (player 2)");
    assert_eq!(actions_on::<Diver>(&driver, second, KeyCode::KeyJ), ["Dash"]);
}

#[test]
fn a_double_click_on_a_row_does_not_bind_the_mouse() {
    let (mut driver, diver, _) = game(diver_map(), DIVER);
    assert_shows(double_click(&mut driver, "Jump"), "Press a key or a button");
    assert_eq!(*driver.frames(400).get::<InputMap<Diver>>(diver), diver_map());
}

#[test]
fn a_modifier_is_bound_at_its_release_and_not_as_part_of_a_shortcut() {
    let shortcuts: [fn(&mut Driver) -> &mut Driver; 2] = [
        |driver| driver.set_window_focus(false),
        |driver| driver.press(KeyCode::Tab).frames(3).press(KeyCode::Tab).frames(3),
    ];
    for shortcut in shortcuts {
        let (mut driver, diver, _) = game(diver_map(), DIVER);
        shortcut(driver.choose("Jump").frames(8).hold(KeyCode::AltLeft).frames(5));
        driver.release(KeyCode::AltLeft).frames(400).set_window_focus(true);
        assert_eq!(*driver.get::<InputMap<Diver>>(diver), diver_map());
        assert_shows(rebind(&mut driver, "Jump", KeyCode::AltLeft), "Left Alt");
    }
}

#[test]
fn after_random_rebinding_every_live_binding_is_shown_none_clashes_and_there_is_a_way_out() {
    use KeyCode::*;
    let keys =
        [KeyJ, KeyK, KeyL, KeyW, KeyF, KeyH, KeyU, KeyO, Enter, Escape, ControlLeft, ControlRight];
    let presses: Vec<Binding> = keys
        .map(Binding::from)
        .into_iter()
        .chain([South, East, North, Start, RightTrigger].map(Binding::from))
        .collect();
    let rows = [
        "Jump",
        "Dash",
        "Open map",
        "Swim up",
        "Swim left",
        "Fire",
        "Reload",
        "Menu",
        "Confirm",
        "Back",
        "Page up",
    ];
    for seed in 0..4 {
        let mut random = fastrand::Rng::with_seed(seed);
        let map = diver_map().with(Diver::Dash, KeyU);
        let (mut driver, diver, gunner) = game(map, &format!(r#"{BOTH}, Bindings("MenuAction")"#));
        let second =
            driver.world_mut().spawn((InputMap::new([(Diver::Jump, KeyO)]), PlayerNumber(2))).id();
        let (root, mut history) = (driver.root(), Vec::new());
        for _ in 0..30 {
            let (row, new) = (random.choice(rows).unwrap(), *random.choice(&presses).unwrap());
            history.push((row, new));
            rebind(&mut driver, row, new);
            for &press in &presses {
                let own = [
                    actions_on::<Diver>(&driver, diver, press),
                    actions_on::<Gunner>(&driver, gunner, press),
                ]
                .concat();
                let menu = actions_on::<MenuAction>(&driver, root, press);
                let in_play = own.len()
                    + actions_on::<Diver>(&driver, second, press).len()
                    + usize::from(menu.contains(&"Menu".into()));
                assert!(in_play <= 1, "{press:?} is on {own:?} and {menu:?} after {history:?}");
                assert!(
                    menu.len() <= 1 || menu == ["Back", "Menu"],
                    "{press:?} is on {menu:?} after {history:?}"
                );
                for action in own.iter().chain(&menu) {
                    let label =
                        action.replace("Map", " map").replace("Up", " up").replace("Tab", " tab");
                    let state = driver.get::<ItemState>(driver.find(&label));
                    let shown = state.keyboard_inputs.iter().chain(&state.gamepad_inputs).flatten().any(|&own| {
                        own == press || matches!(own, Binding::Modifier(pair) if pair.keycodes().map(Binding::from).contains(&press))
                    });
                    assert!(shown, "{action} hides {press:?} after {history:?}");
                }
            }
            for needed in [MenuAction::Confirm, MenuAction::Back, MenuAction::Menu] {
                let inputs =
                    driver.get::<InputMap<MenuAction>>(root).get_buttonlike(&needed).unwrap();
                let on_gamepad: Vec<bool> = inputs
                    .iter()
                    .map(|own| matches!(Binding::of(&**own), Some(Binding::Button(_))))
                    .collect();
                assert!(
                    on_gamepad.contains(&true) && on_gamepad.contains(&false),
                    "{needed:?} after {history:?}"
                );
            }
        }
        assert_ne!(*driver.world().resource::<SavedBindings>(), default());
    }
}

#[test]
fn a_default_that_an_update_adds_gives_way_to_the_players_pause_key() {
    let (mut before, ..) = game(diver_map(), r#"Bindings("MenuAction")"#);
    let saved =
        rebind(&mut before, "Menu", KeyCode::KeyP).world().resource::<SavedBindings>().clone();
    let (mut after, diver, _) = game(diver_map().with(Diver::Dash, KeyCode::KeyP), DIVER);
    after.insert_resource(saved);
    assert_eq!(actions_on::<Diver>(after.frames(2), diver, KeyCode::KeyP), [""; 0]);
}
