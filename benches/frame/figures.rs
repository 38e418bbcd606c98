//! One function for each figure.

use std::time::Duration;

use bevy::{input_focus::InputFocus, prelude::*};
use bevy_screen_nav::{prelude::*, screen::ScreenHold, testing::Driver};

use crate::{
    by_hand::{self, Menu, show},
    game::{BUTTONS, Game},
    heap,
    timing::{ratio, time},
    with_plugin::{self, send},
};

pub const ALL: [(&str, fn() -> f64); 12] = [
    ("idle_gameplay", || idle(with_plugin::gameplay(), by_hand::gameplay(), 1)),
    ("idle_20_covered", || idle(covering(20), by_hand::menus(BUTTONS, 1), BUTTONS)),
    ("idle_200_covered", || idle(covering(200), by_hand::menus(BUTTONS, 1), BUTTONS)),
    ("open_screen", || both_ways(&[], Action::push("Menu"))),
    ("return_to_screen", || {
        let deep = Action::push("Menu");
        let down = Action::pop_many(2);
        change("to one that was buried", &[&deep, &deep, &deep, &down], Action::pop(), at_once());
        both_ways(&[&deep], Action::pop())
    }),
    ("open_preloaded", || both_ways(&[&Action::preload("Menu")], Action::push("Menu"))),
    ("transition_frame", || transition(Transition::Slide).max(transition(Transition::Fade))),
    ("focus_move_1000", focus_move),
    ("action_growth", action_growth),
    ("load_growth", load_growth),
    ("idle_allocations", || allocations(with_plugin::gameplay()).max(allocations(covering(20)))),
    ("leak_bytes", leak),
];

fn at_once() -> ScreenOptions {
    ScreenOptions::new().transition(Transition::None)
}

/// Each screen has been on show before it is covered.
fn covering(screens: usize) -> Game {
    let mut game = with_plugin::menus(BUTTONS, at_once());
    for _ in 0..screens {
        send(&mut game, Action::push("Menu"));
        game.frames(2);
    }
    game
}

/// The first frame warms the caches that the other side has just used.
fn warm_frame(game: &mut Game) -> Duration {
    game.update();
    time(|| game.update())
}

fn idle(mut ours: Game, mut theirs: Game, labels: usize) -> f64 {
    ours.assert_shows(labels);
    theirs.assert_shows(labels);
    ratio("idle frame", 2000, || warm_frame(&mut ours), || warm_frame(&mut theirs))
}

/// With no transition all of the work falls in one frame, as the baseline's does, so that is the figure.
fn both_ways(before: &[&Action], action: Action) -> f64 {
    change("with a slide", before, action.clone(), ScreenOptions::new());
    change("at once", before, action, at_once())
}

/// The frame of `action`, against the frame in which the baseline swaps one screen for another.
fn change(label: &str, before: &[&Action], action: Action, options: ScreenOptions) -> f64 {
    let (rest, shown, turns) =
        if options == at_once() { (4, BUTTONS, 300) } else { (20, 2 * BUTTONS, 100) };
    let (mut ours, mut theirs) = (with_plugin::menus(BUTTONS, options), by_hand::menus(BUTTONS, 1));
    let focused = |game: &Game| game.world().resource::<NavigationState>().focused_screen();
    let ours = || {
        for &before in before {
            send(&mut ours, before.clone());
            ours.update();
        }
        ours.frames(rest);
        let old = focused(&ours);
        send(&mut ours, action.clone());
        let frame = time(|| ours.update());
        assert_ne!(focused(&ours), old);
        ours.assert_shows(shown);
        ours.frames(rest);
        send(&mut ours, Action::pop_to_top());
        ours.frames(rest);
        frame
    };
    let mut menus = [Menu::Second, Menu::First].into_iter().cycle();
    ratio(label, turns, ours, || {
        theirs.frames(4);
        menus.next().into_iter().for_each(|menu| show(&mut theirs, menu));
        let frame = time(|| theirs.update());
        theirs.assert_shows(BUTTONS);
        frame
    })
}

fn transition(transition: Transition) -> f64 {
    let label = format!("{transition:?}");
    let options = ScreenOptions::new()
        .transition(transition)
        .easing(EaseFunction::Linear)
        .duration(Driver::FRAME * 4400);
    let (mut ours, mut theirs) = (with_plugin::menus(BUTTONS, options), by_hand::menus(BUTTONS, 2));
    send(&mut ours, Action::push("Menu"));
    ours.frames(1000);
    let figure = ratio(&label, 1000, || warm_frame(&mut ours), || warm_frame(&mut theirs));
    ours.assert_shows(2 * BUTTONS);
    theirs.assert_shows(2 * BUTTONS);
    assert!(
        ours.world_mut().query::<&ScreenHold>().iter(ours.world()).next().is_some(),
        "it ended early"
    );
    figure
}

fn focus_move() -> f64 {
    use GamepadButton::{DPadDown, DPadLeft, DPadRight, DPadUp};
    idle(with_plugin::menus(1000, at_once()), by_hand::menus(1000, 1), 1000);
    // Round a square, so that no step merely undoes the last.
    let stepper = |mut game: Game| {
        let mut steps =
            [DPadRight, DPadDown, DPadLeft, DPadUp].into_iter().flat_map(|step| [step; 20]).cycle();
        game.assert_shows(1000);
        move || {
            let (step, before) =
                (steps.next().unwrap_or(DPadUp), game.world().resource::<InputFocus>().get());
            game.update();
            game.set_button(step, true);
            let frame = time(|| game.update());
            assert_ne!(game.world().resource::<InputFocus>().get(), before);
            game.set_button(step, false);
            game.update();
            frame
        }
    };
    ratio(
        "frame with a step",
        800,
        stepper(with_plugin::menus(1000, at_once())),
        stepper(by_hand::menus(1000, 1)),
    )
}

fn action_growth() -> f64 {
    let pusher = |screens: usize, height: usize| {
        let layout = (0..screens)
            .fold(Layout::stack(), |layout, number| layout.with(&*format!("S{number}")));
        let reducer = layout.reducer().expect("the layout is sound");
        let mut tree = reducer.start();
        (1..height)
            .for_each(|number| _ = reducer.reduce(&mut tree, &Action::push(format!("S{number}"))));
        let actions = [Action::push(format!("S{}", screens - 1)), Action::pop()];
        move || {
            time(|| {
                actions
                    .iter()
                    .cycle()
                    .take(200)
                    .for_each(|action| assert!(reducer.reduce(&mut tree, action).is_handled()))
            }) / 100
        }
    };
    ratio("push and pop", 1000, pusher(500, 100), pusher(50, 10))
}

fn load_growth() -> f64 {
    let loader = |screens: usize| {
        let tab = |n: usize| {
            format!(
                "Screen(name: \"S{n}\", path: r\"s{n}/:id(\\d+)\", params: (id: 0), options: (title: \"Tab {n}\", on_menu: Push(\"S0\"))),\n"
            )
        };
        let holder = |n: usize| {
            format!(
                "Screen(name: \"S{n}\", path: \"s{n}\", navigator: Tabs(screens: [\n{}])),\n",
                (n + 1..n + 10).map(tab).collect::<String>()
            )
        };
        let text = format!(
            "Stack(screens: [\n{}])",
            (0..screens).step_by(10).map(holder).collect::<String>()
        );
        move || {
            time(|| {
                Layout::from_ron("bench.nav.ron", &text)
                    .and_then(|layout| layout.links())
                    .expect("the layout is sound")
            })
        }
    };
    ratio("load", 40, loader(5000), loader(500))
}

/// What idle frames allocate under schedules that hold the plugin's systems and no others.
fn allocations(mut game: Game) -> f64 {
    const FRAMES: usize = 1000;
    let alone =
        App::new().add_plugins(with_plugin::plugins()).world_mut().remove_resource::<Schedules>();
    game.insert_resource(alone.expect("an app has schedules"));
    game.use_one_thread();
    game.frames(30);
    let (idle, _) = heap::measure(|| game.frames(FRAMES));
    send(&mut game, Action::push("Menu"));
    let (busy, _) = heap::measure(|| game.update());
    assert!(busy > 100, "the plugin's systems are not running");
    println!("#   {idle} in {FRAMES} idle frames; {busy} in one that opens a screen");
    idle as f64 / FRAMES as f64
}

fn leak() -> f64 {
    let mut game = with_plugin::menus(BUTTONS, ScreenOptions::new().pause_time(true));
    assert!(game.world().resource::<Time<Virtual>>().is_paused());
    let mut cycles = |count: usize| {
        for action in [Action::push("Menu"), Action::pop()].into_iter().cycle().take(2 * count) {
            send(&mut game, action);
            game.update();
        }
        game.frames(30);
    };
    cycles(1000);
    heap::measure(|| cycles(9000)).1 as f64
}
