//! One function for each figure.

use std::time::Duration;

use bevy::{
    input::gamepad::GamepadButton::{DPadDown, DPadLeft, DPadRight, DPadUp},
    input_focus::InputFocus,
    prelude::*,
};
use bevy_screen_nav::{prelude::*, screen::ScreenHold, testing::Driver};

use crate::{
    by_hand::{self, Menu, show},
    game::{
        BUTTONS, CARDS, Game, PLAIN_LIST,
        Setup::{self, Bare, Single},
    },
    heap,
    timing::{ratio, time},
    values,
    with_plugin::{self, at_once, covering, send},
};

pub const ALL: [(&str, fn() -> f64); 23] = [
    ("idle_gameplay", || idle_gameplay(Bare)),
    ("idle_20_covered", || idle_covered(Bare, 20)),
    ("idle_200_covered", || idle_covered(Bare, 200)),
    ("open_screen", || both_ways(&[], Action::push("Menu"))),
    ("return_to_screen", || {
        let deep = Action::push("Menu");
        let down = Action::pop_many(2);
        change(
            Bare,
            "to one that was buried",
            &[&deep, &deep, &deep, &down],
            Action::pop(),
            at_once(),
        );
        both_ways(&[&deep], Action::pop())
    }),
    ("open_preloaded", || both_ways(&[&Action::preload("Menu")], Action::push("Menu"))),
    ("transition_frame", || slower_transition(Bare)),
    ("focus_move_1000", focus_move),
    ("action_growth", action_growth),
    ("load_growth", load_growth),
    ("idle_allocations", || {
        let games = [
            with_plugin::gameplay(Bare),
            covering(Bare, BUTTONS, 20),
            with_plugin::everything(),
            with_plugin::styled_title(),
            values::scores(1000),
        ];
        games.into_iter().map(allocations).fold(0.0, f64::max)
    }),
    ("leak_bytes", leak),
    ("single_idle_gameplay", || idle_gameplay(Single)),
    ("single_idle_20_covered", || idle_covered(Single, 20)),
    ("single_transition_frame", || slower_transition(Single)),
    ("single_return_to_screen", || {
        change(Single, "at once", &[&Action::push("Menu")], Action::pop(), at_once())
    }),
    ("action_frame_growth", action_frame_growth),
    ("open_items", open_items),
    ("open_styled", open_styled),
    ("open_long_list", open_long_list),
    ("step_long_list", step_long_list),
    ("hud_frame", values::hud_frame),
    ("change_one_of_1000", values::change_one_of_1000),
];

const LONG_LIST: usize = 100_000;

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

fn idle_gameplay(setup: Setup) -> f64 {
    idle(with_plugin::gameplay(setup), by_hand::gameplay(setup), 1)
}

fn on_second(mut game: Game) -> Game {
    show(&mut game, Menu::Second);
    game.frames(4);
    game
}

fn idle_covered(setup: Setup, screens: usize) -> f64 {
    let theirs = on_second(by_hand::menus(setup, BUTTONS, 1));
    idle(covering(setup, BUTTONS, screens), theirs, BUTTONS + setup.chrome_labels(1, true))
}

/// With no transition all of the work falls in one frame, as the baseline's does, so that is the figure.
fn both_ways(before: &[&Action], action: Action) -> f64 {
    change(Bare, "with a slide", before, action.clone(), ScreenOptions::new());
    change(Bare, "at once", before, action, at_once())
}

/// The frame of `action`, against the frame in which the baseline swaps one screen for another. With chrome, it must end on the
/// first screen.
fn change(
    setup: Setup,
    label: &str,
    before: &[&Action],
    action: Action,
    options: ScreenOptions,
) -> f64 {
    let (rest, shown, turns) =
        if options == at_once() { (4, BUTTONS, 300) } else { (20, 2 * BUTTONS, 100) };
    let (mut ours, mut theirs) =
        (with_plugin::menus(setup, BUTTONS, options), by_hand::menus(setup, BUTTONS, 1));
    let chrome = setup.chrome_labels(1, false);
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
        ours.assert_shows(shown + chrome);
        ours.frames(rest);
        send(&mut ours, Action::pop_to_top());
        ours.frames(rest);
        frame
    };
    ratio(label, turns, ours, || {
        let frame = swap(&mut theirs, Menu::Second, Menu::First);
        theirs.assert_shows(BUTTONS + chrome);
        frame
    })
}

/// The baseline's frame that goes from one menu to the other.
fn swap(game: &mut Game, from: Menu, to: Menu) -> Duration {
    show(game, from);
    game.frames(4);
    show(game, to);
    time(|| game.update())
}

/// Times the frame that opens a page, which must show at least this many labels.
fn opener(name: &str, labels: usize) -> impl FnMut() -> Duration {
    opener_in(with_plugin::pages(LONG_LIST), name, labels)
}

fn opener_in(mut game: Game, name: &str, labels: usize) -> impl FnMut() -> Duration {
    move || {
        send(&mut game, Action::push(name));
        let frame = time(|| game.update());
        assert!(game.labels() >= labels + Single.chrome_labels(1, true));
        game.frames(4);
        send(&mut game, Action::pop());
        game.frames(4);
        frame
    }
}

fn open_items() -> f64 {
    // Each row has a label, and two of three have a value in words.
    open_page((with_plugin::pages(LONG_LIST), "Settings"), (by_hand::settings(), "Rows"), 50)
}

fn open_styled() -> f64 {
    open_page((with_plugin::looks(), "Chapters"), (by_hand::chapters(), "Cards"), CARDS + 1)
}

/// Each side is a game, and the name under which the plugin opens its page.
fn open_page(ours: (Game, &str), (mut theirs, their_page): (Game, &str), labels: usize) -> f64 {
    let mut open_theirs = || swap(&mut theirs, Menu::First, Menu::Second);
    let with_no_items = opener_in(with_plugin::baseline_pages(), their_page, labels);
    ratio("the baseline's nodes, on a screen of the plugin", 300, with_no_items, &mut open_theirs);
    let figure = ratio("items", 300, opener_in(ours.0, ours.1, labels), open_theirs);
    theirs.assert_shows(labels + Single.chrome_labels(1, true));
    figure
}

fn open_long_list() -> f64 {
    const IN_VIEW: usize = 13;
    ratio(
        "against a plain list in the plugin",
        300,
        opener("List", IN_VIEW),
        opener("Plain", PLAIN_LIST),
    );
    let mut theirs = by_hand::list(PLAIN_LIST);
    ratio("against one by hand", 300, opener("List", IN_VIEW), || {
        swap(&mut theirs, Menu::First, Menu::Second)
    })
}

fn slower_transition(setup: Setup) -> f64 {
    transition(setup, Transition::Slide).max(transition(setup, Transition::Fade))
}

fn transition(setup: Setup, transition: Transition) -> f64 {
    let label = format!("{transition:?}");
    let options = ScreenOptions::new()
        .transition(transition)
        .easing(EaseFunction::Linear)
        .duration(Driver::FRAME * 4400);
    let (mut ours, mut theirs) =
        (with_plugin::menus(setup, BUTTONS, options), on_second(by_hand::menus(setup, BUTTONS, 2)));
    send(&mut ours, Action::push("Menu"));
    ours.frames(1000);
    let figure = ratio(&label, 1000, || warm_frame(&mut ours), || warm_frame(&mut theirs));
    let labels = 2 * BUTTONS + setup.chrome_labels(2, true);
    ours.assert_shows(labels);
    theirs.assert_shows(labels);
    assert!(
        ours.world_mut().query::<&ScreenHold>().iter(ours.world()).next().is_some(),
        "it ended early"
    );
    figure
}

/// The frame that reads a press of the d-pad, which must move the focus.
fn step(game: &mut Game, button: GamepadButton) -> Duration {
    let before = game.world().resource::<InputFocus>().get();
    game.update();
    game.set_button(button, true);
    let frame = time(|| game.update());
    assert_ne!(game.world().resource::<InputFocus>().get(), before);
    game.set_button(button, false);
    game.update();
    frame
}

fn focus_move() -> f64 {
    let games = || (with_plugin::menus(Bare, 1000, at_once()), by_hand::menus(Bare, 1000, 1));
    let (ours, theirs) = games();
    idle(ours, theirs, 1000);
    // Round a square, so that no step merely undoes the last.
    let stepper = |mut game: Game| {
        let mut steps =
            [DPadRight, DPadDown, DPadLeft, DPadUp].into_iter().flat_map(|step| [step; 20]).cycle();
        game.assert_shows(1000);
        move || step(&mut game, steps.next().unwrap_or(DPadUp))
    };
    let (ours, theirs) = games();
    ratio("frame with a step", 800, stepper(ours), stepper(theirs))
}

fn step_long_list() -> f64 {
    let opened = |name: &str| {
        let mut game = with_plugin::pages(LONG_LIST);
        send(&mut game, Action::push(name));
        game.frames(4);
        let world = game.world_mut();
        world
            .query::<&mut VirtualList>()
            .iter_mut(world)
            .for_each(|mut list| list.go_to(LONG_LIST / 2));
        game.frames(4);
        game
    };
    // Down and up 30 rows. Only the steps that scroll count.
    let stepper = |mut game: Game| {
        let mut steps = [DPadDown, DPadUp].into_iter().flat_map(|step| [step; 29]).cycle();
        let mut lists = game.world_mut().query::<&ScrollPosition>();
        let mut offset = move |game: &Game| lists.iter(game.world()).map(|own| own.y).sum::<f32>();
        move || {
            let mut tries = steps
                .by_ref()
                .take(58)
                .map(|button| (offset(&game), step(&mut game, button), offset(&game)));
            tries.find(|(before, _, after)| before != after).expect("no step scrolls").1
        }
    };
    ratio(
        "against a plain list in the plugin",
        800,
        stepper(opened("List")),
        stepper(opened("Plain")),
    );
    ratio(
        "against one by hand",
        800,
        stepper(opened("List")),
        stepper(on_second(by_hand::list(PLAIN_LIST))),
    )
}

/// Each action has its own frame and the next, in which focus and chrome settle.
fn action_frame_growth() -> f64 {
    let pusher = |height: usize| {
        let mut game = covering(Single, 10, height - 1);
        game.keep_only(with_plugin::plugins());
        move || {
            let frames = [(Action::push("Menu"), height + 1), (Action::pop(), height)].map(
                |(action, height)| {
                    send(&mut game, action);
                    let frames = time(|| game.frames(2));
                    let stack = game
                        .world()
                        .resource::<NavigationState>()
                        .tree()
                        .and_then(|tree| tree.root());
                    assert_eq!(stack.map(|stack| stack.screens().len()), Some(height));
                    frames
                },
            );
            frames.into_iter().sum()
        }
    };
    ratio("push and pop", 500, pusher(1000), pusher(10))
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
    game.keep_only(with_plugin::plugins());
    let (idle, _) = heap::measure(|| game.frames(FRAMES));
    send(&mut game, Action::push("Menu"));
    let (busy, _) = heap::measure(|| game.update());
    assert!(busy > 100, "the plugin's systems are not running");
    println!("#   {idle} in {FRAMES} idle frames; {busy} in one that opens a screen");
    idle as f64 / FRAMES as f64
}

fn leak() -> f64 {
    let mut game = with_plugin::menus(Bare, BUTTONS, ScreenOptions::new().pause_time(true));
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
