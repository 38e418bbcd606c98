//! An action passes over the screens deep in a stack, and nothing shows it.

use fastrand::Rng;

use crate::{
    sight::{Film, Sight, film},
    support::*,
};

const LAYOUT: &str = r#"Stack(screens: [
    Screen(name: "Page"),
    Screen(name: "Other", options: (when_covered: Rebuild), unless: "gone"),
    Screen(name: "Game", options: (input: Gameplay, cursor: Hidden)),
    Screen(name: "Paused", options: (pause_time: true)),
    Screen(name: "Backdrop", options: (when_covered: Drawn)),
    Screen(name: "List", options: (split_at: 900.0)),
    Screen(name: "Dialog", options: (presentation: Modal)),
    Screen(name: "Hud", options: (presentation: PassThrough)),
    Screen(name: "Inner", navigator: Stack(screens: [Screen(name: "Page"), Screen(name: "Paused", options: (pause_time: true))])),
])"#;

const RARE: [&str; 8] = ["Other", "Game", "Paused", "Backdrop", "List", "Dialog", "Hud", "Inner"];

/// Every frame, and after each step what the game can read of every screen.
fn play(seed: u64, is_kept_awake: bool) -> (Vec<Sight>, Vec<Vec<String>>) {
    let mut app = app();
    app.add_plugins(film).add_fallback_screen(|screen: Build<Params>, mut commands: Commands| {
        commands.entity(screen.entity).with_child(button(&screen.name));
    });
    app.add_observer(|changed: On<ScreenParamsChanged>, mut notes: ResMut<Notes>| {
        notes.push(changed.name.to_string())
    });
    let mut driver = start(app, layout(LAYOUT));
    if is_kept_awake {
        driver.keep_awake();
    }
    let (mut random, mut readings) = (Rng::with_seed(seed), Vec::new());
    for _ in 0..150 {
        let mut screens = driver.all::<With<Screen>>();
        screens.sort_by_key(|&screen| driver.get::<Screen>(screen).key());
        let reading = |&screen: &Entity| {
            format!(
                "{:?} {}",
                driver.get::<ScreenOptions>(screen),
                driver.has::<ShownScreen>(screen)
            )
        };
        readings.push(screens.iter().map(reading).collect());
        readings.push(driver.notes());
        let any = screens[random.usize(..screens.len())];
        let options = match random.u8(..5) {
            0 => ScreenOptions::new().pause_time(random.bool()),
            1 => ScreenOptions::new().when_covered(WhenCovered::Drawn),
            2 => ScreenOptions::new().presentation(Presentation::Overlay),
            3 => ScreenOptions::new().input(InputMode::Both),
            _ => ScreenOptions::new().title("New"),
        };
        driver.send(|nav| match random.u8(..32) {
            0..12 => (0..random.u8(1..4)).for_each(|_| nav.push("Page")),
            12..17 => nav.push(RARE[random.usize(..RARE.len())]),
            17..21 => nav.pop(),
            21 | 22 => nav.send(Action::pop_many(random.usize(2..9))),
            23 | 24 => nav.from(any).set_options(options),
            25 | 26 => nav.from(any).set_params(Params::new().with("n", random.u8(..))),
            27 | 28 => nav.from(any).answer(true),
            29 => nav.set_flag("gone", random.bool()),
            30 => nav.set_options_for("Other", options),
            _ => nav.preload("Other"),
        });
        driver.frames([0, 1, 3][random.usize(..3)]);
    }
    assert!(driver.all::<With<Screen>>().len() > 20, "the stack is not deep");
    (driver.world_mut().remove_resource::<Film>().unwrap().0, readings)
}

#[test]
fn a_deep_stack_looks_and_reads_the_same_as_if_every_screen_were_looked_at() {
    for seed in 0..3 {
        let ((sights, readings), (expected, read_in_full)) = (play(seed, false), play(seed, true));
        for (frame, (sight, expected)) in sights.iter().zip(&expected).enumerate() {
            assert_eq!(sight.difference(expected), None, "seed {seed}, frame {frame}");
        }
        assert!(readings == read_in_full, "seed {seed}");
    }
}

#[test]
fn a_covered_screen_has_the_new_safe_area_in_its_first_frame_back() {
    let mut driver = menus(
        stack(&["A", "B"]).options(ScreenOptions::new().transition(Transition::None)),
        three_buttons,
    );
    let top = driver.rect(driver.screen("A")).min.y;
    (0..9).for_each(|_| _ = driver.act(Action::push("B")));
    driver.world_mut().resource_mut::<SafeArea>().top_left.y = 40.0;
    driver.settle().act(Action::pop_to_top());
    assert_eq!(driver.rect(driver.screen("A")).min.y, top + 40.0);
}
