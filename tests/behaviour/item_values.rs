//! A row writes only what the player chose, and can reach every value.

use crate::{item_game::*, support::*};

#[derive(Resource, Reflect, Clone, Debug, Default)]
#[reflect(Resource, Default)]
struct Dials {
    small: u8,
    seed: u64,
    signed: i64,
    wide: u128,
    single: f32,
    double: f64,
    output: String,
}

fn app_with(dials: Dials) -> App {
    let mut app = item_app();
    app.insert_resource(dials);
    app
}

fn slider(dials: Dials, field: &str, keys: &str) -> Driver {
    start(
        app_with(dials),
        one_screen(&format!(r#"Slider(label: "Dial", bind: "Dials.{field}", {keys})"#)),
    )
}

fn in_rust(dials: Dials, item: ScreenItem) -> Driver {
    let mut app = app_with(dials);
    app.add_fallback_screen(move |screen: Build<Params>, mut commands: Commands| {
        commands.entity(screen.entity).with_child(item.clone());
    });
    start(app, stack(&["Page"]))
}

fn dials(driver: &Driver) -> &Dials {
    driver.world().resource()
}

fn presses(driver: &mut Driver, button: GamepadButton, count: usize) -> &Dials {
    driver.walk(std::iter::repeat_n(button, count));
    dials(driver.frames(1))
}

/// A place on a slider's track.
fn track(driver: &Driver) -> Vec2 {
    let row = driver.rect(driver.find("Dial"));
    Vec2::new(row.max.x - 220.0, row.center().y)
}

#[test]
fn a_choice_steps_past_an_option_that_is_listed_twice() {
    let mut app = item_app();
    let modes = [(640_u32, 480_u32), (1920, 1080), (1920, 1080), (640, 480), (2560, 1440)];
    app.add_item_options("modes", move || modes.map(|size| (format!("{size:?}"), size)).to_vec());
    let mut driver =
        start(app, one_screen(r#"Choice(label: "Size", bind: "Options.size", options: "modes")"#));
    driver.walk([DPadRight; 2]);
    assert_eq!(options(&driver).size, (2560, 1440));
}

#[test]
fn a_row_with_no_options_comes_alive_when_the_game_finds_some() {
    let mut app = app_with(default());
    app.add_item_options("outputs", |all: Res<Notes>| {
        all.iter().map(|own| (own.clone(), own.clone())).collect::<Vec<_>>()
    });
    let items = r#"Toggle(label: "Hints", value: true), Dropdown(label: "Output", bind: "Dials.output", options: "outputs")"#;
    let mut driver = start(app, one_screen(items));
    assert!(!driver.frames(30).would_redraw());
    assert_eq!(driver.press(DPadDown).frames(30).focus(), "Hints");
    driver.world_mut().resource_mut::<Notes>().push("Headset".into());
    assert_eq!(driver.frames(20).press(DPadDown).focus(), "Output");
}

#[test]
fn a_slider_for_the_ui_scale_moves_one_way_under_a_steady_drag() {
    let mut app = app_with(Dials { single: 1.0, ..default() });
    app.add_systems(Update, |dials: Res<Dials>, mut scale: ResMut<UiScale>| scale.0 = dials.single);
    let item = r#"Slider(label: "Dial", bind: "Dials.single", range: (0.5, 2.0), step: 0.1)"#;
    let mut driver = start(app, one_screen(item));
    let place = track(&driver);
    driver.move_mouse(place).hold(MouseButton::Left).frames(2);
    let seen: Vec<f32> = (1..150)
        .map(|step| dials(driver.move_mouse(place + Vec2::X * step as f32)).single)
        .collect();
    assert!(seen.is_sorted() && seen[148] == 2.0, "{seen:?}");
}

#[test]
fn a_drag_ends_when_its_screen_is_covered() {
    let covers = [Action::push("Other"), Action::notice("Offline")];
    for cover in covers {
        let mut driver = start(
            app_with(default()),
            layout(
                r#"Stack(screens: [Screen(name: "Page", items: [Slider(label: "Dial", bind: "Dials.small", range: (0, 100))]),
                Screen(name: "Other", items: [Text("Other")])])"#,
            ),
        );
        let place = track(&driver);
        let chosen = dials(driver.move_mouse(place).hold(MouseButton::Left).frames(2)).small;
        driver.act(cover);
        driver.frames(2).move_mouse(place + Vec2::X * 60.0).frames(2).press(East).settle();
        driver.move_mouse(place + Vec2::X * 90.0).release(MouseButton::Left).frames(2);
        assert_eq!((dials(&driver).small, chosen > 0), (chosen, true));
    }
}

#[test]
fn a_slider_whose_range_is_one_value_writes_no_other() {
    let item = ScreenItem::slider("Players", 4.0..=4.0).bind("Dials.small");
    let mut driver = in_rust(Dials { small: 4, ..default() }, item);
    assert_eq!(presses(&mut driver, DPadLeft, 3).small, 4);
    assert_eq!(presses(&mut driver, DPadRight, 3).small, 4);
    assert_no_warnings();
}

#[test]
fn a_slider_reaches_an_end_that_is_just_past_a_stop_and_leaves_it_again() {
    let mut driver = slider(default(), "single", "range: (0, 1), step: 0.3333");
    assert_eq!(presses(&mut driver, DPadRight, 6).single, 1.0);
    assert_eq!(presses(&mut driver, DPadLeft, 1).single, 0.6666);
    let mut driver = slider(default(), "seed", "range: (0, 10001), step: 5000");
    assert_eq!(presses(&mut driver, DPadRight, 3).seed, 10001);
    assert_eq!(presses(&mut driver, DPadLeft, 1).seed, 10000);
}

#[test]
fn a_slider_made_from_f32s_shows_no_noise() {
    let tenth = f64::from(0.1_f32);
    let item = ScreenItem::slider("Speed", tenth..=2.0).step(tenth).bind("Dials.single");
    assert_shows(&in_rust(Dials { single: 1.0, ..default() }, item), "1.0");
}

#[test]
fn a_slider_with_many_decimals_or_a_wide_type_is_exact() {
    let mut driver = slider(default(), "double", "range: (0, 0.000001), step: 0.0000000001");
    assert_eq!(presses(&mut driver, DPadRight, 3).double, 3e-10);
    assert_shows(&driver, "0.0000000003");

    let mut driver = slider(
        Dials { seed: 9007199254740993, ..default() },
        "seed",
        "range: (0, 18446744073709551615), step: 1",
    );
    assert_shows(&driver, "9007199254740993");
    assert_eq!(presses(&mut driver, DPadRight, 2).seed, 9007199254740995);

    let mut driver =
        slider(default(), "signed", "range: (-9223372036854775808, 9223372036854775807)");
    assert_eq!(presses(&mut driver, DPadRight, 12).signed, i64::MAX);
    assert_eq!(presses(&mut driver, DPadLeft, 22).signed, i64::MIN);
}

#[test]
fn a_slider_that_cannot_be_exact_is_refused_with_its_place() {
    let faults = [
        (
            "single",
            "range: (0, 100000), step: 0.001",
            "1:116: a `f32` cannot tell such fine steps apart",
        ),
        ("single", "range: (0, 1e39)", "1:97: expected a `range` that a `f32` holds"),
        (
            "seed",
            "range: (0, 9007199254740993)",
            "1:95: expected a `range` whose ends have at most 15 digits",
        ),
        ("wide", "range: (0, 100)", "1:74: a `Slider` needs a number of at most 64 bits"),
    ];
    for (field, keys, fault) in faults {
        assert_eq!(slider(default(), field, keys).visible_text(), [""; 0]);
        assert_logged(fault);
    }
}

#[test]
fn a_row_changes_an_immutable_resource_by_replacing_it() {
    #[derive(Resource, Reflect, Clone, Debug, Default, PartialEq)]
    #[component(immutable)]
    #[reflect(Resource, Default)]
    struct Frozen {
        subtitles: bool,
    }
    let mut app = item_app();
    app.register_type::<Frozen>().init_resource::<Frozen>();
    let mut driver =
        start(app, one_screen(r#"Toggle(label: "Subtitles", bind: "Frozen.subtitles")"#));
    assert!(driver.press(South).frames(4).world().resource::<Frozen>().subtitles);
    assert!(!driver.press(South).frames(4).world().resource::<Frozen>().subtitles);
}

#[test]
fn a_value_reads_with_no_trace_of_code() {
    let items = r#"Text("{Dials.single}/{Dials.double}/{Options.size}"), Slider(label: "Dial", bind: "Dials.single", range: (0, 1))"#;
    let driver = start(
        app_with(Dials { single: f32::NAN, double: f64::INFINITY, ..default() }),
        one_screen(items),
    );
    assert_shows(&driver, "-/Unlimited/640, 480");
    assert_shows(&driver, "-");
}

#[test]
fn a_sliders_ends_are_exactly_those_that_it_was_given() {
    let mut driver = slider(default(), "double", "range: (0, 6.283185307179586)");
    assert_eq!(presses(&mut driver, DPadRight, 21).double, std::f64::consts::TAU);
    let mut driver =
        slider(default(), "double", "range: (1700000000.125, 1700000000.875), step: 0.125");
    assert_eq!(presses(&mut driver, DPadRight, 2).double, 1700000000.25);
    let mut driver = slider(default(), "double", "range: (0, 100.01), step: 10");
    assert_eq!(presses(&mut driver, DPadRight, 10).double, 100.0);
    assert_eq!(presses(&mut driver, DPadRight, 1).double, 100.01);
}
