//! The player's back always leads to a screen that the game could start on.

use std::time::Duration;

use bevy_screen_nav::{persist::SavedState, router::ScreenKey};
use fastrand::Rng;

use crate::support::*;

const LAYOUT: &str = r#"Stack(screens: [
    Screen(name: "Title", when: "title", path: ""),
    Screen(name: "Lobby", when: "online", path: "lobby", navigator: Stack(screens: [
        Screen(name: "Rooms", unless: "full"), Screen(name: "Queue", when: "full"), Screen(name: "Chat", path: "chat"),
    ])),
    Screen(name: "Settings", path: "settings", navigator: Tabs(screens: [Screen(name: "Video"), Screen(name: "Audio", path: "audio")])),
    Screen(name: "Credits", path: "credits", reset_on: "full"),
    Screen(name: "Sure", options: (presentation: Modal)),
    Screen(name: "Toast", options: (presentation: PassThrough)),
])"#;

fn game() -> Driver {
    let mut app = app();
    app.add_fallback_screen(|screen: Build<Params>, mut commands: Commands| {
        let action = match &*screen.name {
            "Lobby" | "Settings" | "Toast" => return,
            "Sure" => Action::answer(true),
            _ => Action::pop(),
        };
        commands.entity(screen.entity).with_child(menu_button("Done", action));
    });
    app.world_mut().navigation().set_flag("title", true);
    start(app, layout(LAYOUT))
}

fn go_online(driver: &mut Driver) -> &mut Driver {
    driver.send(|nav| {
        nav.set_flag("title", false);
        nav.set_flag("online", true);
    });
    driver.settle()
}

fn alone_in(screen: &str) -> Driver {
    let mut driver = game();
    go_online(driver.send(|nav| nav.push(screen)).settle());
    driver
}

#[test]
fn every_way_back_leads_to_the_screen_that_the_stack_would_now_start_on() {
    let ways: [fn(&mut Driver) -> &mut Driver; 5] = [
        |driver| driver.press(East),
        |driver| driver.press(KeyCode::Escape),
        |driver| driver.choose("Done"),
        |driver| driver.tap("Back"),
        |driver| {
            driver.swipe(Vec2::new(4.0, 300.0), Vec2::new(900.0, 300.0), Duration::from_millis(200))
        },
    ];
    for (number, way) in ways.into_iter().enumerate() {
        let mut driver = alone_in("Credits");
        assert!(driver.prompt_bindings().contains(&KeyCode::Escape.into()));
        assert_eq!(way(&mut driver).settle().tree(), "*Lobby *Rooms", "way {number}");
        assert!(!driver.visible_text().contains(&"Back"), "way {number}");
    }
    assert_eq!(alone_in("Sure").choose("Done").path(), "Lobby > Rooms");
}

#[test]
fn code_keeps_react_navigations_answers() {
    let mut driver = alone_in("Credits");
    assert!(!driver.state().can_go_back());
    assert_eq!(refusal(driver.act(Action::back())), Refusal::NowhereToGo);
    assert_eq!(driver.tree(), "*Credits");
}

#[test]
fn inner_history_and_guards_come_first() {
    let mut driver = alone_in("Settings");
    assert_eq!(driver.press(RightTrigger).settle().press(East).settle().path(), "Settings > Video");
    let settings = driver.screen("Settings");
    driver.insert(settings, Guard);
    assert_eq!(driver.press(East).settle().tree(), "*Settings *Video -Audio");
    driver.add_observer(|removal: On<RemovalBlocked>, mut nav: Navigation| {
        nav.resume(removal.blocked.clone())
    });
    assert_eq!(driver.press(East).settle().path(), "Lobby > Rooms");
}

#[test]
fn a_first_screen_that_the_game_chose_is_the_end_of_the_way() {
    let mut driver = alone_in("Settings");
    assert_eq!(
        driver.send(|nav| nav.reset("Credits")).settle().press(East).settle().path(),
        "Credits"
    );
    let mut driver = game();
    go_online(&mut driver).send(|nav| nav.replace("Credits")).settle();
    assert_eq!(driver.press(East).settle().path(), "Credits");
}

#[test]
fn a_screen_that_stood_in_between_two_states_is_not() {
    let mut driver = game();
    assert_eq!(driver.send(|nav| nav.set_flag("title", false)).path(), "Settings > Video");
    assert_eq!(go_online(&mut driver).press(East).settle().path(), "Lobby > Rooms");
}

#[test]
fn nor_is_one_that_a_game_started_on_before_any_flag_was_set() {
    let mut driver = start(app(), layout(LAYOUT));
    assert_eq!(driver.send(|nav| nav.set_flag("title", true)).press(East).settle().path(), "Title");
}

#[test]
fn a_first_screen_of_its_own_state_stays_when_an_earlier_one_comes_to_exist() {
    let mut driver = game();
    go_online(&mut driver).send(|nav| nav.set_flag("title", true));
    assert_eq!(driver.press(East).settle().path(), "Lobby > Rooms");
}

#[test]
fn an_overlay_does_not_keep_an_emptied_stack_from_starting_again() {
    assert_eq!(alone_in("Toast").tree(), "-Lobby *Rooms *Toast");
}

#[test]
fn the_way_back_is_saved() {
    const SAVE: &str = include_str!("../fixtures/save-v1-lost-first.ron");
    let stranded = alone_in("Credits");
    assert_eq!(
        SavedState::capture(stranded.world(), stranded.root()),
        SavedState::from_ron("save", SAVE).ok()
    );
    let mut driver = game();
    let root = driver.root();
    SavedState::from_ron("save", SAVE).unwrap().restore(driver.world_mut(), root);
    assert_eq!(driver.settle().path(), "Credits");
    assert_eq!(driver.press(East).settle().path(), "Title");
}

fn first_screen(driver: &Driver) -> ScreenKey {
    driver.state().tree().unwrap().root().unwrap().screens()[0]
}

/// Does one thing at random, and returns the screen that the game reset to, if it did.
fn disturb(driver: &mut Driver, random: &mut Rng) -> Option<ScreenKey> {
    let name = random.choice([
        "Title", "Lobby", "Chat", "Settings", "Audio", "Credits", "Sure", "Toast", "Toast",
    ])?;
    let screens = driver.all::<With<Screen>>();
    match random.u8(..16) {
        0..4 => _ = driver.send(|nav| nav.push(name)),
        4..7 => {
            _ = driver.send(|nav| {
                nav.set_flag(["title", "online", "full"][random.usize(..3)], random.bool())
            })
        }
        7..9 => {
            _ = driver.send(|nav| {
                nav.open_link(
                    ["/", "/lobby/chat", "/settings/audio", "/credits"][random.usize(..4)],
                )
            })
        }
        9 => _ = driver.send(|nav| nav.from(screens[random.usize(..screens.len())]).navigate(name)),
        10 => {
            let nodes = driver.all::<(With<Node>, With<ChildOf>)>();
            driver.world_mut().despawn(random.choice(nodes)?);
        }
        11 if driver.act(Action::reset("Credits")).is_handled() => {
            return Some(first_screen(driver));
        }
        _ => _ = driver.press(random.choice([East, South, DPadDown, DPadUp, RightTrigger])?),
    }
    driver.frames(random.usize(1..4));
    None
}

#[test]
fn after_random_flags_overlays_links_despawns_and_presses_back_leads_to_a_start() {
    for seed in 0..40 {
        let (mut driver, mut random) = (game(), Rng::with_seed(seed));
        let chosen: Vec<ScreenKey> =
            (0..30).filter_map(|_| disturb(&mut driver, &mut random)).collect();
        let mut before = String::new();
        while std::mem::replace(&mut before, driver.frames(2).tree()) != before {
            driver.press(East);
        }
        let (tree, reducer) =
            (driver.state().tree().unwrap(), driver.state().reducer(driver.root()).unwrap());
        let left = tree.root().unwrap().screens().iter().filter_map(|&key| tree.screen(key));
        let left: Vec<_> = left.filter(|screen| screen.name() != "Toast").collect();
        let inner = left[0].navigator().and_then(|inner| tree.screen(inner.active()?));
        let path: Vec<_> = [Some(left[0]), inner]
            .into_iter()
            .flatten()
            .map(|screen| screen.name().clone())
            .collect();
        // A screen of the present state may be first, though a flag has since added one before it.
        let is_start = *reducer.start().focused_path() == path
            || path.first().is_some_and(|first| first == "Lobby")
                && path.last().is_some_and(|last| last != "Chat")
            || chosen.contains(&first_screen(&driver));
        assert!(left.len() == 1 && is_start, "seed {seed}\n{driver:?}");
    }
}
