//! A game in reactive mode can sleep in a menu, and is kept awake while anything moves.

use std::collections::BTreeSet;

use bevy::{
    ecs::{
        change_detection::Tick,
        message::MessageCursor,
        schedule::{InternedScheduleLabel, ScheduleLabel},
    },
    window::RequestRedraw,
};

use crate::{
    data_game::{Camp, change, many},
    support::*,
};

/// Tabs in a drawer over another screen, with every piece of chrome, a scrolled list and a shortcut.
fn rich(mut app: App) -> Driver {
    let screens = r#"Stack(screens: [Screen(name: "Title"), Screen(name: "Game", options: (input: Gameplay)),
        Screen(name: "Sheet", options: (presentation: Sheet), items: [Toggle(label: "A", value: true), Bindings("MenuAction")]),
        Screen(name: "Home", navigator: Drawer(options: (search: "Find"), screens: [
            Screen(name: "Tabs", navigator: Tabs(screens: [Screen(name: "List"), Screen(name: "Other")]))]))])"#;

    app.add_fallback_screen(|screen: Build<Params>, mut commands: Commands| {
        let list = Node {
            flex_direction: FlexDirection::Column,
            overflow: Overflow::scroll_y(),
            ..default()
        };
        let mut screen = commands.entity(screen.entity);
        screen.insert((list, Shortcut::new("Sort").bind(North)));
        (0..20).for_each(|row| _ = screen.with_child(button(&format!("Row {row}"))));
    });
    let mut driver = start(app, layout(screens));
    driver.send(|nav| nav.push("Home")).go_to("Row 19").settle().frames(4);
    driver
}

fn without_inspector() -> App {
    let (mut app, plugins) = (Driver::headless_app(), NavigationPlugins.build());
    #[cfg(feature = "inspector")]
    let plugins = plugins.disable::<bevy_screen_nav::inspector::InspectorPlugin>();
    app.add_plugins(plugins);
    watch(&mut app);
    app
}

/// Runs one frame, and returns a test of whether a tick fell in it.
fn frame(driver: &mut Driver) -> impl Fn(Tick) -> bool + use<> {
    let before = driver.world_mut().increment_change_tick();
    let after = driver.frames(1).world_mut().increment_change_tick();
    move |tick| tick.is_newer_than(before, after)
}

fn systems_run(driver: &mut Driver) -> Vec<String> {
    let is_recent = frame(driver);
    let schedules = driver.world().resource::<Schedules>().iter();
    let systems = schedules.flat_map(|(_, schedule)| schedule.systems().into_iter().flatten());
    let ran = systems
        .filter(|(_, system)| is_recent(system.get_last_run()))
        .map(|(_, system)| system.name().to_string());
    ran.filter(|name| {
        (name.starts_with("bevy_screen_nav") || name.contains("leafwing"))
            && !name.contains("::testing::")
    })
    .collect()
}

/// Resources are components too.
fn components_changed(driver: &mut Driver) -> BTreeSet<String> {
    let (is_recent, world) = (frame(driver), driver.world());
    let on_entity = |entity: EntityRef<'_>| -> Vec<String> {
        let changed = entity.archetype().components().iter().filter(|&&id| {
            entity.get_change_ticks_by_id(id).is_some_and(|ticks| is_recent(ticks.changed))
        });
        changed
            .filter_map(|&id| world.components().get_name(id))
            .map(|name| name.to_string())
            .collect()
    };
    world.iter_entities().flat_map(on_entity).collect()
}

fn asks_for_a_frame(driver: &mut Driver) -> bool {
    let mut cursor: MessageCursor<RequestRedraw> =
        driver.world().resource::<Messages<_>>().get_cursor_current();
    cursor.read(driver.frames(1).world().resource()).count() > 0
}

#[test]
fn an_idle_frame_runs_at_most_two_of_our_systems() {
    let mut driver = rich(without_inspector());
    assert!(systems_run(driver.hold(DPadUp)).len() > 15);
    driver.release(DPadUp);
    for action in [
        Action::set_params(Params::new()),
        Action::open_drawer(),
        Action::push("Sheet"),
        Action::push("Game"),
    ] {
        let ran = systems_run(driver.send(|nav| nav.send(action)).settle().frames(4));
        assert!(ran.len() <= 2, "{ran:#?}");
    }
}

/// Each one makes the threads meet in every frame, even if nothing around it runs.
#[test]
fn the_plugin_adds_no_sync_point_to_a_frame() {
    let sync_points = |mut app: App| -> Vec<usize> {
        app.finish();
        app.update();
        let schedules = app.world().resource::<Schedules>();
        let count = |label: InternedScheduleLabel| {
            let systems = schedules.get(label).unwrap().systems().unwrap();
            systems.filter(|(_, system)| system.name().contains("apply_deferred")).count()
        };
        [First.intern(), PreUpdate.intern(), PostUpdate.intern(), Last.intern()].map(count).into()
    };
    let alone = sync_points(Driver::headless_app());
    assert!(alone.iter().sum::<usize>() > 4);
    assert_eq!(sync_points(without_inspector()), alone);
}

#[test]
fn an_idle_frame_marks_nothing_changed_that_bevy_alone_would_not() {
    let mut driver = rich(without_inspector());
    assert!(components_changed(driver.hold(DPadUp)).iter().any(|name| name.contains("RootFocus")));
    let with = components_changed(driver.release(DPadUp).settle().frames(8));
    let mut plain = Driver::headless_app();
    driver.insert_resource(plain.world_mut().remove_resource::<Schedules>().unwrap());
    let without = components_changed(driver.frames(8));
    // Bevy swaps the buffers of messages at each fixed step.
    let ours: Vec<&String> = with
        .difference(&without)
        .filter(|name| !name.contains("Messages<") && !name.contains("Fixed"))
        .collect();
    assert!(ours.is_empty(), "{ours:#?}");
}

#[test]
fn a_screen_that_shows_the_games_data_rests_while_that_does() {
    let mut app = without_inspector();
    app.insert_resource(Camp { gold: 2, crew: many(100), ..default() });
    let screens = r#"Stack(screens: [Screen(name: "Page", when: "{Camp.gold}", options: (title: "{Camp.gold}", header_end: [Text("{Camp.gold}")]), items: [
        Meter(value: "{Camp.gold}", max: 3, icon: "looks/star.png"),
        For(each: "Camp.crew", called: "mate", key: "mate.id", highlighted: "shown", items: [Toggle(label: "{mate.name}", bind: "mate.awake")]),
    ])])"#;
    let mut driver = start(app, layout(screens));
    driver.wait_for(|world| {
        world
            .resource::<Assets<Image>>()
            .iter()
            .any(|(id, _)| world.resource::<AssetServer>().get_path(id).is_some())
    });
    change(driver.press(DPadDown), |camp| camp.gold = 1).settle().frames(8);
    assert!(shows(&driver, "Mate 1") && !asks_for_a_frame(&mut driver));
    let changed = components_changed(&mut driver);
    let is_ours = |name: &&String| {
        name.starts_with("bevy_screen_nav") || name.ends_with("::Text") || name.ends_with("::Node")
    };
    assert_eq!(changed.iter().filter(is_ours).collect::<Vec<_>>(), [] as [&String; 0]);
}

#[test]
fn a_transition_a_drawer_and_a_held_button_ask_for_frames_until_they_end() {
    let mut driver = rich(app());
    assert!(!asks_for_a_frame(&mut driver));
    for action in [Action::open_drawer(), Action::back(), Action::push("Sheet"), Action::pop()] {
        driver.act(action.clone());
        assert!((0..10).all(|_| asks_for_a_frame(&mut driver)), "{action}");
        assert!(!asks_for_a_frame(driver.settle().frames(2)), "{action}");
    }
    driver.hold(DPadUp);
    assert!((0..60).all(|_| asks_for_a_frame(&mut driver)));
    assert!(!asks_for_a_frame(driver.release(DPadUp).frames(3)));
}

#[test]
fn the_first_frame_after_a_long_rest_answers_in_full() {
    let mut driver = rich(app());
    let control = driver.frames(200).press(DPadUp).focused_control().unwrap();
    assert!(driver.focus() == "Row 18" && driver.has::<Outline>(control));
    assert_eq!(driver.get::<BackgroundColor>(control).0, Theme::default().accent);
    assert_eq!(driver.frames(200).press(East).path(), "Title");
    assert!(driver.focus() == "Row 0" && driver.has::<ShownScreen>(driver.screen("Title")));

    let lost = driver.settle().frames(200).focused_control().unwrap();
    driver.insert(lost, Visibility::Hidden);
    assert_eq!(driver.frames(1).focus(), "Row 1");
}
