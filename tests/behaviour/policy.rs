use bevy::window::{CursorGrabMode, CursorOptions};

use crate::support::*;

#[derive(States, Clone, Copy, Debug, Default, PartialEq, Eq, Hash, Serialize, Deserialize)]
enum Phase {
    #[default]
    Menu,
    Playing,
    Paused,
}

fn screens() -> Layout {
    layout(
        r#"Stack(screens: [
            Screen(name: "Title"),
            Screen(name: "Game", options: (input: Gameplay, cursor: Locked, states: (Phase: Playing))),
            Screen(name: "Pause", options: (pause_time: true, states: (Phase: Paused))),
            Screen(name: "Settings"),
        ])"#,
    )
}

fn game() -> Driver {
    let mut app = app();
    app.init_state::<Phase>().add_screen_state::<Phase>();
    start(app, screens())
}

/// Whether time is paused, whether the cursor is locked, and the state.
fn policy(driver: &mut Driver) -> (bool, bool, Phase) {
    let world = driver.frames(1).world_mut();
    let cursor = world.query::<&CursorOptions>().single(world).unwrap();
    assert_eq!(cursor.visible, cursor.grab_mode != CursorGrabMode::Locked);
    (
        world.resource::<Time<Virtual>>().is_paused(),
        !cursor.visible,
        **world.resource::<State<Phase>>(),
    )
}

#[test]
fn each_screen_gets_what_it_declares_and_settings_over_pause_stays_paused() {
    let mut driver = game();
    for (action, expected) in [
        (Action::push("Game"), (false, true, Phase::Playing)),
        (Action::push("Pause"), (true, false, Phase::Paused)),
        (Action::push("Settings"), (true, false, Phase::Paused)),
        (Action::push("Game"), (false, true, Phase::Playing)),
        (Action::pop_many(2), (true, false, Phase::Paused)),
        (Action::pop_to_top(), (false, false, Phase::Menu)),
    ] {
        driver.act(action.clone());
        assert_eq!(policy(&mut driver), expected, "after {action}");
    }
}

#[test]
fn what_was_there_is_restored_in_any_order_and_across_roots() {
    for first_leaves_first in [true, false] {
        let mut driver = game();
        let mut roots =
            [driver.root(), driver.world_mut().spawn(NavigationRoot::from(screens())).id()];
        driver.send(|nav| {
            roots.into_iter().for_each(|root| nav.from(root).reset(Destination::new("Pause")))
        });
        roots.rotate_left(usize::from(first_leaves_first));
        assert_eq!(
            policy(driver.send(|nav| nav.from(roots[0]).reset("Title"))),
            (true, false, Phase::Paused)
        );
        driver.world_mut().despawn(roots[1]);
        assert_eq!(policy(&mut driver), (false, false, Phase::Menu));
    }
}

#[test]
fn a_game_that_was_paused_already_stays_paused() {
    let mut driver = game();
    driver.world_mut().resource_mut::<Time<Virtual>>().pause();
    driver.act(Action::push("Pause"));
    assert!(policy(driver.press(East)).0);
}

#[test]
fn a_state_is_set_in_code_too_but_cannot_also_be_a_condition() {
    let layout =
        || Layout::stack().with(with_options("Game", ScreenOptions::new().state(Phase::Playing)));
    let with_phase = || {
        let mut app = app();
        app.init_state::<Phase>().add_screen_state::<Phase>();
        app
    };
    assert_eq!(policy(&mut start(with_phase(), layout())).2, Phase::Playing);
    let mut both = with_phase();
    both.add_state_flag("paused", Phase::Paused);
    assert!(start(both, layout()).state().tree().is_none());
    assert_logged("the state `Phase`, set by `Game`, is also read by a condition");
}

#[test]
fn any_entity_can_be_tied_to_a_screens_life_or_its_focus() {
    let mut driver = game();
    driver.act(Action::push("Game"));
    let game = driver.screen("Game");
    let level = driver.world_mut().spawn((Transform::default(), TiedToScreen(game))).id();
    let music = driver.world_mut().spawn(TiedToFocus(game)).id();
    driver.act(Action::push("Pause"));
    assert_eq!((driver.exists(level), driver.exists(music)), (true, false));
    driver.act(Action::pop_to_top());
    assert!(!driver.settle().exists(level));
}

#[test]
fn nested_gameplay_leaves_the_world_in_view_and_in_reach_and_a_drawer_frees_the_cursor() {
    let hud = ScreenOptions::new().input(InputMode::Gameplay).cursor(CursorMode::Locked);
    let shell = holder("Shell", Layout::drawer().with(with_options("Hud", hud)));
    let mut app = app();
    app.init_state::<Phase>().world_mut().spawn((
        sized(1280.0, 720.0),
        GlobalZIndex(-1),
        bevy::ui_widgets::Button,
        noting("world"),
    ));
    let mut driver = start(app, Layout::stack().with(shell));
    assert_eq!(driver.click_at(Vec2::splat(400.0)).notes(), ["world"]);
    let card = driver.get::<Screen>(driver.screen("Shell")).card();
    assert_eq!(driver.get::<BackgroundColor>(card).0, Color::NONE);
    assert!(policy(&mut driver).1);
    assert!(!policy(driver.send(|nav| nav.open_drawer())).1);
}
