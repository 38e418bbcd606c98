//! Random actions on random layouts.

use std::collections::BTreeSet;

use bevy_screen_nav::{
    router::{NavigationTree, NavigatorState},
    screen::ScreenOf,
};
use fastrand::Rng;

use crate::support::*;

const NAMES: [&str; 7] = ["A", "B", "C", "D", "E", "F", "G"];

/// The screens that have had a focus and not yet its blur, and the same for the "did" pair.
#[derive(Resource, Default)]
struct Open([BTreeSet<Entity>; 2]);

fn random_layout(random: &mut Rng, depth: usize) -> Layout {
    let behaviors = [
        BackBehavior::FirstRoute,
        BackBehavior::Order,
        BackBehavior::History,
        BackBehavior::FullHistory,
    ];
    let mut layout = match random.u32(..6) {
        0 => Layout::tabs().back_behavior(behaviors[random.usize(..4)]),
        1 => Layout::drawer().back_behavior(behaviors[random.usize(..4)]),
        2 => Layout::switch(),
        3 => Layout::stack().remember_unhandled(),
        _ => Layout::stack(),
    };
    let mut names = NAMES;
    random.shuffle(&mut names);
    for (index, name) in names.into_iter().take(random.usize(1..5)).enumerate() {
        let options = ScreenOptions::new();
        let screen = ScreenEntry::named(name);
        let screen = match random.u32(..12) {
            0 if index > 0 => screen.when("flag"),
            1 if index > 0 => screen.unless("flag"),
            2 => screen.reset_on("flag"),
            3 => screen.id_param("id"),
            4 => screen.options(options.presentation(Presentation::Modal)),
            5 => screen.options(options.presentation(Presentation::PassThrough)),
            6 => screen.options(options.when_covered(WhenCovered::Rebuild)),
            7 => screen.options(options.when_covered(WhenCovered::Drawn)),
            8 => screen.options(options.transition(Transition::None)),
            9 => screen.options(options.presentation(Presentation::Sheet)),
            10 => screen.options(options.split_at(600.0)),
            _ => screen,
        };
        layout = layout.with(if depth > 0 && random.u32(..3) == 0 {
            screen.navigator(random_layout(random, depth - 1))
        } else {
            screen
        });
    }
    layout
}

fn random_action(random: &mut Rng) -> Action {
    let params = Params::new().with("id", random.u8(..2));
    let mut to = Destination::new(NAMES[random.usize(..7)]);
    if random.u32(..4) == 0 {
        to = to.then(NAMES[random.usize(..7)]);
    }
    let to = to.params(params.clone());
    match random.u32(..20) {
        0..3 => Action::navigate(to),
        3 => Action::navigate(to).popping().keeping_initial(),
        4..7 => Action::push(to),
        7 => Action::replace(to),
        8 => Action::replace(to).on_sender(),
        9 => Action::pop_to(to),
        10 => Action::reset(to),
        11 => Action::preload(to),
        12 => Action::retain(random.bool()),
        13 => Action::push_params(params),
        14 => Action::toggle_drawer(),
        15 => Action::pop_many(random.usize(..4)).on_sender(),
        16 => Action::answer(1),
        17 => Action::pop_to_top(),
        _ => Action::back(),
    }
}

/// Checks that each live screen has its entity, and lists them.
fn live(
    driver: &Driver,
    root: Entity,
    tree: &NavigationTree,
    navigator: &NavigatorState,
    holder: Entity,
) -> Vec<Entity> {
    let mut all = Vec::new();
    for &key in navigator.screens().iter().chain(navigator.parked()) {
        let (state, entity) =
            (tree.screen(key).unwrap(), driver.state().entity(root, key).unwrap());
        assert_eq!(driver.get::<Screen>(entity).name(), state.name());
        assert_eq!(driver.get::<ScreenOf>(entity).holder(), holder);
        assert_ne!(driver.has::<ShownScreen>(entity), driver.has::<DormantScreen>(entity));
        all.push(entity);
        all.extend(
            state.navigator().into_iter().flat_map(|inner| live(driver, root, tree, inner, entity)),
        );
    }
    all
}

fn with<C: Component>(driver: &mut Driver) -> BTreeSet<Entity> {
    let world = driver.world_mut();
    world.query_filtered::<Entity, With<C>>().iter(world).collect()
}

#[test]
fn state_entities_and_events_agree_and_nothing_is_left_behind() {
    let mut app = app();
    app.init_resource::<Open>()
        .add_fallback_screen(|screen: Build<Params>, mut commands: Commands| {
            commands.entity(screen.entity).with_child(button("Press"));
            commands.spawn(TiedToScreen(screen.entity));
        })
        .add_observer(|event: On<ScreenFocused>, mut open: ResMut<Open>| {
            assert!(open.0[0].insert(event.entity))
        })
        .add_observer(|event: On<ScreenBlurred>, mut open: ResMut<Open>| {
            assert!(open.0[0].remove(&event.entity))
        })
        .add_observer(|event: On<ScreenDidFocus>, mut open: ResMut<Open>| {
            assert!(open.0[1].insert(event.entity))
        })
        .add_observer(|event: On<ScreenDidBlur>, mut open: ResMut<Open>| {
            assert!(open.0[1].remove(&event.entity))
        });
    let mut driver = Driver::new(app);
    let mut entities_at_rest = None;
    let mut handled = 0;
    for seed in 0..80 {
        let mut random = Rng::with_seed(seed);
        let roots = [(); 2].map(|()| {
            driver.world_mut().spawn(NavigationRoot::from(random_layout(&mut random, 2))).id()
        });
        let mut senders = roots.to_vec();
        let mut earlier = driver.frames(1).state().tree().unwrap().clone();
        for step in 0..60 {
            let sender = senders[random.usize(..senders.len())];
            match random.u32(..30) {
                0 | 1 => _ = driver.send(|nav| nav.set_flag("flag", random.bool())),
                2 if !roots.contains(&sender) => driver.insert(sender, Guard),
                3 => {
                    let now = driver.state().tree().unwrap().clone();
                    driver.send(|nav| nav.set_tree(std::mem::replace(&mut earlier, now)));
                }
                4 => driver.insert(roots[0], NavigationRoot::from(random_layout(&mut random, 2))),
                _ => {
                    handled += u32::from(
                        driver
                            .send(|nav| nav.from(sender).send(random_action(&mut random)))
                            .outcome()
                            .is_handled(),
                    )
                }
            }
            let is_settled = step % 20 == 19;
            if is_settled {
                driver.settle()
            } else {
                driver.frames(1)
            };

            let (mut screens, mut focused) = (BTreeSet::new(), BTreeSet::new());
            for root in roots {
                let tree = driver.state().tree_of(root).unwrap();
                assert_eq!(
                    driver.state().reducer(root).unwrap().validate(tree),
                    Ok(()),
                    "seed {seed}, step {step}"
                );
                screens.extend(live(&driver, root, tree, tree.root().unwrap(), root));
                let leaf = tree.focused().last().unwrap();
                assert!(
                    tree.screen(leaf).unwrap().navigator().is_none(),
                    "seed {seed}, step {step}"
                );
                focused.extend(tree.focused().map(|key| driver.state().entity(root, key).unwrap()));
            }
            assert_eq!(with::<FocusedScreen>(&mut driver), focused, "seed {seed}, step {step}");
            assert!(
                with::<ShownScreen>(&mut driver).is_superset(&focused),
                "seed {seed}, step {step}"
            );
            assert_eq!(driver.world().resource::<Open>().0[0], focused, "seed {seed}, step {step}");
            if is_settled {
                assert_eq!(
                    driver.world().resource::<Open>().0[1],
                    focused,
                    "seed {seed}, step {step}"
                );
                assert_eq!(with::<Screen>(&mut driver), screens, "seed {seed}, step {step}");
            }
            senders = screens.into_iter().chain(roots).collect();
        }

        driver.act(random_action(&mut random));
        roots.into_iter().for_each(|root| _ = driver.world_mut().despawn(root));
        assert_eq!(
            driver.frames(1).world().resource::<Open>().0,
            [BTreeSet::new(), BTreeSet::new()]
        );
        assert!(
            with::<Node>(&mut driver).is_empty() && with::<TiedToScreen>(&mut driver).is_empty(),
            "seed {seed}"
        );
        // Resources are entities too, and some are made on first use.
        let count = driver
            .world_mut()
            .query_filtered::<(), Without<bevy::ecs::resource::IsResource>>()
            .iter(driver.world())
            .count();
        assert_eq!(count, *entities_at_rest.get_or_insert(count), "seed {seed}");
        let log = log();
        assert!(!log.contains("ERROR") && !log.contains("WARN bevy_ecs"), "seed {seed}\n{log}");
    }
    assert!(handled > 1000, "only {handled} actions did anything");
}

#[test]
fn random_drags_among_actions_and_resizes_leave_nothing_stuck() {
    use bevy::input::touch::TouchPhase::{Canceled, Ended, Moved, Started};
    let mut app = app();
    app.add_fallback_screen(|screen: Build<Params>, mut commands: Commands| {
        commands.entity(screen.entity).with_child(button("Press"));
        commands.spawn((Slot::HeaderEnd.of(screen.entity), button("Item")));
    });
    let mut driver = Driver::new(app);
    let mut moved_frames = 0;
    for seed in 0..30 {
        let mut random = Rng::with_seed(seed);
        let root =
            driver.world_mut().spawn(NavigationRoot::from(random_layout(&mut random, 2))).id();
        let mut cards = driver.world_mut().query_filtered::<&Screen, With<ShownScreen>>();
        let mut is_displaced = |driver: &Driver| {
            cards
                .iter(driver.world())
                .any(|screen| *driver.get::<UiTransform>(screen.card()) != UiTransform::IDENTITY)
        };
        for round in 0..8 {
            for _ in 0..4 {
                driver.act(random_action(&mut random));
            }
            let width = driver.settle().window_mut().width();
            let mut place =
                Vec2::new([5.0, width - 5.0, width / 2.0][random.usize(..3)], random.f32() * 720.0);
            let step = [Vec2::X, Vec2::NEG_X, Vec2::Y][random.usize(..3)] * random.f32() * 150.0;
            driver.touch(0, Started, place).frames(1);
            for _ in 0..6 {
                place += step;
                moved_frames += u32::from(is_displaced(driver.touch(0, Moved, place).frames(1)));
                match random.u32(..20) {
                    0 | 1 => _ = driver.act(random_action(&mut random)),
                    2 => _ = driver.resize([400.0, 1280.0][random.usize(..2)], 720.0),
                    3 => _ = driver.insert_resource(Theme::light()),
                    _ => {}
                }
            }
            // The last round's root is despawned under the finger.
            if round == 7 {
                driver.world_mut().despawn(root);
            }
            driver.touch(0, if random.bool() { Ended } else { Canceled }, place).settle();
            assert!(!is_displaced(driver.frames(2)), "seed {seed}, round {round}\n{driver:?}");
        }
        assert!(with::<Node>(&mut driver).is_empty(), "seed {seed}");
        let log = log();
        assert!(!log.contains("ERROR") && !log.contains("WARN bevy_ecs"), "seed {seed}\n{log}");
    }
    assert!(moved_frames > 50, "only {moved_frames} frames had a screen under the finger");
}
