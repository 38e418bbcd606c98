//! Input that nobody checked: 100,000 of each kind.

use bevy_screen_nav::{persist::SavedState, screen::ScreenPlugin};
use fastrand::Rng;

use crate::{random::mutated, support::*};

const COUNT: usize = 100_000;
const GAME: &str = include_str!("../fixtures/game.nav.ron");

/// Routing alone, which is all that a link or a save reaches.
fn game() -> (App, Entity) {
    #[derive(Component, Serialize, Deserialize)]
    struct Item {
        id: u32,
    }
    let mut app = App::new();
    app.add_plugins(ScreenPlugin)
        .add_fallback_screen(|_: Build<Params>| {})
        .add_screen(|_: Build<Item>| {});
    let root = app
        .world_mut()
        .spawn(NavigationRoot::from(layout(
            &GAME.replace(", params: (page: Stats)", "").replace("params: (page: Stats),", ""),
        )))
        .id();
    app.world_mut().navigation().set_flag("signed_in", true);
    app.update();
    (app, root)
}

#[track_caller]
fn assert_sound(app: &App, root: Entity) {
    let state = app.world().resource::<NavigationState>();
    assert_eq!(state.reducer(root).unwrap().validate(state.tree().unwrap()), Ok(()));
    assert!(state.focused_screen().is_some());
}

#[test]
fn a_mutated_layout_loads_or_has_a_located_error() {
    let seeds = [
        r#"Stack(initial: "A", screens: [Screen(name: "A", path: "a/:id?", params: (id: 7))])"#,
        r#"Tabs(back_behavior: Order, screens: [Group(when: ["x"], screens: [Screen(name: "é")])])"#,
        r##"Drawer(options: (duration: 0.5, detents: [0.5], scrim: "#fff"), screens: [Screen(name: "A")])"##,
        r#"Switch(screens: [Screen(name: "A", options: (on_menu: Push(to: ["A", (name: "A")], pop: true)))])"#,
    ];
    let (random, mut loaded) = (&mut Rng::with_seed(1), 0);
    for round in 0..COUNT {
        match Layout::from_ron(
            "m",
            mutated(random, if round % 50 == 0 { GAME } else { seeds[round % seeds.len()] }),
        ) {
            Ok(layout) => {
                loaded += 1;
                layout.reducer().unwrap().start();
                assert_eq!(Layout::from_ron("m", layout.to_ron().unwrap()), Ok(layout));
            }
            Err(error) => assert!(
                error.problems().iter().all(|problem| problem.position.is_some()),
                "{error}"
            ),
        }
    }
    assert!((1000..COUNT / 2).contains(&loaded), "{loaded}");
}

#[test]
fn a_mutated_link_opens_a_screen_with_a_path_or_changes_nothing() {
    let seeds = [
        "mygame://shop/items/7?page=Stats&x=%C3%A9#Buy",
        "https://example.com/settings/audio?a=1+2",
        "/shop/items/4294967295",
    ];
    let ((mut app, root), random, mut opened) = (game(), &mut Rng::with_seed(2), 0);
    for round in 0..COUNT / 50 {
        let mut nav = app.world_mut().navigation();
        nav.navigator_of(root).reset("Title");
        (0..50).for_each(|_| {
            nav.open_link(String::from_utf8_lossy(&mutated(random, seeds[round % seeds.len()])))
        });
        app.update();
        assert_sound(&app, root);
        let state = app.world().resource::<NavigationState>();
        assert!(state.link(state.focused_screen().unwrap()).is_ok(), "{}", state.focused_path());
        opened += usize::from(state.focused_path() != "Title");
    }
    assert!(opened > 1000, "{opened}");
}

#[test]
fn a_mutated_save_is_refused_or_restores_a_sound_state() {
    let whole = include_str!("../fixtures/save-v1.ron");
    let small = r#"(version:1,tree:(screens:{0:(navigator:(screens:[1,2],active:2)),1:(name:"Title",holder:0),2:(name:"Item",holder:0,params:{"id":"7"})},last_key:2))"#;
    let ((mut app, root), random, mut restored) = (game(), &mut Rng::with_seed(3), 0);
    for round in 0..COUNT {
        if let Ok(saved) = SavedState::from_ron(
            "save",
            mutated(random, if round % 10 == 0 { whole } else { small }),
        ) {
            restored += 1;
            saved.restore(app.world_mut(), root);
            app.world_mut().navigation().back();
            app.update();
            assert_sound(&app, root);
        }
    }
    assert!((1000..COUNT / 2).contains(&restored), "{restored}");
}
