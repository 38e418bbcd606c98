//! A game's ordinary mistakes are neither fatal nor silent.

use bevy::ecs::world::DeferredWorld;
use bevy_screen_nav::persist::Persist;

use crate::support::*;

#[derive(Component, Serialize, Deserialize)]
struct A;

#[track_caller]
fn assert_logged_once(expected: &str) {
    let log = log();
    assert_eq!(log.matches(expected).count(), 1, "{log}");
}

#[test]
fn a_loop_through_a_builder_ends_and_is_reported() {
    let mut app = app();
    app.add_screen(|screen: Build<A>, mut notes: ResMut<Notes>, mut commands: Commands| {
        notes.push(String::new());
        assert!(notes.len() < 600, "the frame does not end");
        commands.entity(screen.entity).despawn();
        commands.navigation().navigate("B");
    });
    assert_eq!(start(app, stack(&["A", "B"])).frames(5).path(), "B");
    assert_logged("256");
}

#[test]
fn so_does_one_that_leaves_ever_more_screens_to_build() {
    let mut app = app();
    app.add_screen(|screen: Build<A>, mut notes: ResMut<Notes>, mut commands: Commands| {
        notes.push(String::new());
        commands.entity(screen.entity).despawn();
        commands.navigation().push(A);
    });
    assert!(start(app, stack(&["A"])).notes().len() < 1500);
    assert_logged("256");
}

#[test]
fn a_loop_through_presses_ends_and_is_reported() {
    let mut driver = start(app(), Layout::tabs().with("A").with("B"));
    driver.add_observer(|_: On<BackPressed>, mut nav: Navigation| nav.press_back());
    driver.add_observer(|press: On<TabPressed>, mut nav: Navigation| nav.press_tab(&press.name));
    assert_eq!(driver.press(RightTrigger).settle().path(), "B");
    assert_logged_once("keep sending more");
    assert_eq!(driver.press(East).settle().path(), "A");
    assert_logged_once("keep sending more");
}

#[test]
fn a_loop_through_new_roots_ends() {
    let mut driver = start(app(), stack(&["A", "B"]));
    driver.add_observer(
        |routed: On<ActionRouted>, mut notes: ResMut<Notes>, mut commands: Commands| {
            notes.push(String::new());
            assert!(notes.len() < 600, "the frame does not end");
            commands.entity(routed.entity).try_despawn();
            commands.spawn(NavigationRoot::from(stack(&["A", "B"]))).navigation().push("B");
        },
    );
    driver.send(|nav| nav.push("B"));
    assert_logged("256");
}

const EVERY_KIND: &str = r#"Stack(screens: [
    Screen(name: "A", options: (search: "Find")),
    Screen(name: "Hub", navigator: Drawer(screens: [Screen(name: "Pages", navigator: Tabs(screens: [Screen(name: "B"), Screen(name: "C")]))])),
    Screen(name: "Sure", options: (presentation: Sheet, title: "Sure?")),
])"#;

/// Plays through every kind of chrome, while the `nth` time that a `C` is added, or inserted, despawns something.
/// Returns whether it happened that often.
fn despawn_from_observer<const AT_INSERT: bool, C: Component>(
    nth: usize,
    levels_up: usize,
) -> bool {
    let mut app = app();

    app.add_fallback_screen(|screen: Build<Params>, mut commands: Commands| {
        // Not `children!`, which panics by itself if a child is despawned as it is spawned.
        commands.entity(screen.entity).with_child((named("One"), Focusable));
    });
    let despawn = move |own: Entity, world: &mut DeferredWorld<'_>| {
        let mut notes = world.resource_mut::<Notes>();
        notes.push(String::new());
        if notes.len() == nth {
            let line = std::iter::successors(Some(own), |&node| {
                Some(world.get::<ChildOf>(node)?.parent())
            });
            let victim = line.take(levels_up + 1).last().unwrap();
            world.commands().entity(victim).try_despawn();
        }
    };
    match AT_INSERT {
        false => app.add_observer(move |event: OnAdd<C>, mut world: DeferredWorld| {
            despawn(event.entity, &mut world)
        }),
        true => app.add_observer(move |event: OnInsert<C>, mut world: DeferredWorld| {
            despawn(event.entity, &mut world)
        }),
    };
    let mut driver = start(app, layout(EVERY_KIND));
    for action in [
        Action::push("Hub"),
        Action::jump_to("C"),
        Action::open_drawer(),
        Action::push("Sure"),
        Action::pop_to_top(),
    ] {
        driver.send(|nav| nav.send(action)).frames(1);
    }
    driver.notes().len() >= nth
}

#[test]
fn at_random_moments_an_observer_may_despawn_a_node_its_parent_or_its_root() {
    let plays: [(fn(usize, usize) -> bool, usize); 9] = [
        (despawn_from_observer::<false, Node>, 1),
        (despawn_from_observer::<false, Screen>, 1),
        (despawn_from_observer::<true, ScreenOptions>, 1),
        (despawn_from_observer::<false, ShownScreen>, 1),
        (despawn_from_observer::<false, FocusedScreen>, 1),
        (despawn_from_observer::<false, FocusedControl>, 1),
        (despawn_from_observer::<true, ChildOf>, 7),
        (despawn_from_observer::<true, Visibility>, 11),
        (despawn_from_observer::<true, UiTransform>, 13),
    ];
    for (play, stride) in plays {
        let played =
            (1..).step_by(stride).take_while(|&nth| play(nth, [0, 1, 99][nth % 3])).count();
        assert!(played > 0);
    }
}

#[test]
#[should_panic = "the game's own"]
fn any_other_error_still_reaches_the_games_handler() {
    menus(stack(&["A"]), |_, screen| {
        screen.commands().queue(|_: &mut World| -> Result { Err("the game's own".into()) })
    });
}

#[test]
fn a_builder_that_lacked_a_resource_runs_once_it_is_there() {
    #[derive(Resource)]
    struct Fonts;
    let mut app = app();
    app.add_screen(|screen: Build<A>, _: Res<Fonts>, mut commands: Commands| {
        commands.entity(screen.entity).with_child(button("Play"));
    });
    let mut driver = start(app, stack(&["A", "B"]));
    driver.frames(30).insert_resource(Fonts);
    assert_logged_once("the screen `A` could not be built");
    assert_eq!(driver.frames(2).focus(), "Play");
    driver.send(|nav| nav.push("B")).settle().press(East).settle();
    assert_eq!(driver.visible_text().iter().filter(|&&text| text == "Play").count(), 1);
}

#[test]
fn a_misspelt_flag_that_leaves_nothing_to_show_is_reported() {
    for wrong in ["titel", "main_menu"] {
        let mut app = app();
        app.add_flag("title", || true);
        let inner = Layout::stack().with(ScreenEntry::named("Title").when(wrong));
        start(app, Layout::stack().with(holder("Front", inner))).frames(200);
        assert_logged_once(&format!(
            "`Title` waits for the flag `{wrong}`, which no `add_flag`, `add_state_flag` or `set_flag` has named; did you mean `title`?"
        ));
    }
}

#[test]
fn a_flag_that_nobody_has_set_yet_is_no_mistake() {
    let mut driver = start(app(), Layout::stack().with(ScreenEntry::named("Pause").when("paused")));
    driver.send(|nav| nav.set_flag("online", true));
    assert_eq!(driver.frames(200).send(|nav| nav.set_flag("paused", true)).path(), "Pause");
    let mut driver = start(app(), stack(&["A"]).with(ScreenEntry::named("Bonus").when("dlc")));
    driver.send(|nav| nav.set_flag("dcl", true)).frames(200);
    assert_no_warnings();
}

#[test]
fn a_root_whose_handle_loads_nothing_is_reported_and_still_waits() {
    let mut driver = start(app(), stack(&["A"]));
    let handle = driver.world().resource::<Assets<Layout>>().reserve_handle();
    let root = driver.world_mut().spawn(NavigationRoot::from(handle.clone())).id();
    driver.frames(120);
    assert_logged_once("has a handle that is loading no layout");
    driver.world_mut().resource_mut::<Assets<Layout>>().insert(&handle, stack(&["B"])).unwrap();
    assert!(driver.frames(2).state().is_ready(root));
}

#[test]
fn a_forgotten_root_that_takes_the_input_is_reported() {
    let mut driver = five();
    let panel = (NavigationRoot::from(stack(&["Panel"])), sized(200.0, 200.0));
    driver.world_mut().spawn(panel);
    driver.frames(3).press(DPadDown);
    assert_no_warnings();
    driver.world_mut().spawn(NavigationRoot::from(stack(&["Newer"])));
    driver.frames(3).walk([DPadDown; 2]);
    assert_logged_once("go to the older root");
}

#[test]
fn two_roots_with_one_file_are_reported() {
    let (folder, mut app) = (tempfile::tempdir().unwrap(), app());
    for name in ["one.ron", "two.ron", "./one.ron"] {
        app.world_mut()
            .spawn((NavigationRoot::from(stack(&["A"])), Persist::file(folder.path().join(name))));
    }
    Driver::new(app).frames(5);
    assert_logged_once("one.ron, and will write over each other");
}
