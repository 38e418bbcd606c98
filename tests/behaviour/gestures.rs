//! Drags, frame by frame.

use bevy::{
    input::touch::TouchPhase::{Canceled, Ended, Moved, Started},
    ui_widgets::{Slider, SliderRange, SliderValue, slider_self_update},
    window::WindowFocused,
};
use bevy_screen_nav::{input::SwipeCancelled, transition::BackPreview};

use crate::support::*;

/// Puts a finger down and moves it in a line, a step to a frame. It stays down.
pub fn drag(driver: &mut Driver, from: Vec2, to: Vec2, frames: u32) {
    driver.touch(0, Started, from).frames(1);
    for frame in 1..=frames {
        driver.touch(0, Moved, from.lerp(to, frame as f32 / frames as f32)).frames(1);
    }
}

/// Lifts the finger after a rest, so that it has no speed.
pub fn let_go(driver: &mut Driver, at: Vec2) -> &mut Driver {
    driver.frames(10).touch(0, Ended, at).frames(1)
}

pub fn at(x: f32, y: f32) -> Vec2 {
    Vec2::new(x, y)
}

fn pushed(options: ScreenOptions) -> (Driver, Entity) {
    let mut driver = menus(stack(&["A", "C"]).with(with_options("B", options)), |name, screen| {
        screen.with_child((control(name, 0.0, 200.0, 1280.0, 100.0), OlderButton, noting(name)));
    });
    driver.add_observer(|_: On<SwipeCancelled>, mut notes: ResMut<Notes>| {
        notes.push("cancelled".into())
    });
    driver.act(Action::push("B"));
    let screen = driver.settle().screen("B");
    (driver, screen)
}

#[test]
fn the_screen_follows_the_finger_over_the_one_beneath_and_returns_if_let_go_early() {
    let (mut driver, screen) = pushed(default());
    drag(&mut driver, at(10.0, 300.0), at(330.0, 300.0), 8);
    let beneath = driver.screen("A");
    assert_eq!(
        (driver.rect(screen).min.x.round(), driver.rect(beneath).min.x.round()),
        (320.0, -288.0)
    );
    let_go(&mut driver, at(330.0, 300.0));
    assert!((100.0..320.0).contains(&driver.rect(screen).min.x), "it returns from where it is");
    assert_eq!(
        driver.settle().notes(),
        ["cancelled"],
        "and the button that it began on is not pressed"
    );
    assert!(driver.path() == "B" && driver.has::<DormantScreen>(beneath));
}

#[test]
fn a_swipe_commits_by_distance_or_by_speed() {
    let (mut driver, screen) = pushed(default());
    drag(&mut driver, at(10.0, 300.0), at(700.0, 300.0), 8);
    assert_eq!(let_go(&mut driver, at(700.0, 300.0)).path(), "A");
    assert!((690.0..1000.0).contains(&driver.rect(screen).min.x), "it leaves from where it is");

    let (mut driver, _) = pushed(default());
    drag(&mut driver, at(10.0, 300.0), at(210.0, 300.0), 4);
    assert_eq!(driver.touch(0, Ended, at(260.0, 300.0)).frames(1).path(), "A");
}

#[test]
fn the_mouse_swipes_too_in_logical_pixels_and_right_to_left_from_the_other_edge() {
    let (mut driver, screen) = pushed(default());
    driver.window_mut().resolution.set_scale_factor_override(Some(2.0));
    driver.resize(1280.0, 720.0).world_mut().resource_mut::<DisplaySettings>().right_to_left = true;
    driver
        .frames(2)
        .move_mouse(at(1250.0, 400.0))
        .hold(MouseButton::Left)
        .frames(1)
        .move_mouse(at(550.0, 400.0));
    assert_eq!(driver.rect(screen).min.x.round(), -700.0);
    assert_eq!(driver.frames(10).release(MouseButton::Left).frames(1).path(), "A");
}

#[test]
fn a_swipe_needs_the_edge_and_the_screens_leave_and_respects_a_guard() {
    for (options, start, is_guarded) in [
        (ScreenOptions::new(), 60.0, false),
        (ScreenOptions::new().swipe(false), 10.0, false),
        (ScreenOptions::new(), 10.0, true),
    ] {
        let (mut driver, screen) = pushed(options);
        if is_guarded {
            driver.insert(screen, Guard);
        }
        drag(&mut driver, at(start, 300.0), at(900.0, 300.0), 8);
        assert_eq!(let_go(&mut driver, at(900.0, 300.0)).settle().path(), "B");
        assert_eq!((driver.rect(screen).min.x, driver.notes()), (0.0, vec![]));
    }
}

#[test]
fn an_interrupted_swipe_leaves_nothing_stuck_and_a_second_finger_has_no_say() {
    let interruptions: [fn(&mut Driver); 3] = [
        |driver| _ = driver.touch(0, Canceled, at(900.0, 300.0)),
        |driver| {
            _ = driver
                .world_mut()
                .write_message(WindowFocused { window: Entity::PLACEHOLDER, focused: false })
        },
        |driver| _ = driver.send(|nav| nav.push("C")).frames(1).send(|nav| nav.back()),
    ];
    for interrupt in interruptions {
        let (mut driver, screen) = pushed(default());
        drag(&mut driver, at(10.0, 300.0), at(900.0, 300.0), 8);
        driver
            .touch(1, Started, at(50.0, 600.0))
            .frames(1)
            .touch(1, Ended, at(50.0, 600.0))
            .frames(1);
        assert_eq!(driver.rect(screen).min.x.round(), 890.0);
        interrupt(&mut driver);
        assert_eq!(driver.settle().notes(), ["cancelled"]);
        assert!(
            driver.path() == "B"
                && driver.rect(screen).min.x == 0.0
                && !driver.has::<BackPreview>(driver.root())
        );
    }
}

#[test]
fn a_progress_value_drives_the_same_preview() {
    let (mut driver, screen) = pushed(default());
    let root = driver.root();
    driver.insert(root, BackPreview(0.25));
    assert_eq!(driver.frames(1).rect(screen).min.x.round(), 320.0);
    assert!(driver.has::<ShownScreen>(driver.screen("A")));
    driver.world_mut().entity_mut(root).remove::<BackPreview>();
    assert_eq!(driver.settle().rect(screen).min.x, 0.0);
}

/// A list of 400 by 400 in the corner, whose first row is a slider and whose second scrolls sideways.
fn list() -> Driver {
    page(|screen| {
        let area = Node {
            position_type: PositionType::Absolute,
            left: px(0),
            top: px(0),
            flex_direction: FlexDirection::Column,
            overflow: Overflow::scroll_y(),
            ..sized(400.0, 400.0)
        };
        let slider = (
            Name::new("Slider"),
            Slider::default(),
            SliderRange::new(0.0, 400.0),
            observe(slider_self_update),
            sized(400.0, 100.0),
        );
        let shelf = (
            Name::new("Shelf"),
            Node { overflow: Overflow::scroll_x(), ..sized(400.0, 100.0) },
            children![sized(2000.0, 100.0)],
        );
        screen.with_child((
            Name::new("List"),
            area,
            children![slider, shelf, (Focusable, noting("row"), sized(400.0, 9000.0))],
        ));
    })
}

fn offsets(driver: &Driver) -> (f32, f32, f32) {
    let offset =
        |name: &str| driver.get::<ScrollPosition>(driver.find(name)).0.element_sum().round();
    (offset("List"), offset("Shelf"), driver.get::<SliderValue>(driver.find("Slider")).0.round())
}

#[test]
fn exactly_one_of_slider_shelf_and_list_wins_a_drag() {
    for (from, to, expected) in [
        (at(100.0, 90.0), at(200.0, 60.0), (0.0, 0.0, 100.0)),
        (at(100.0, 90.0), at(100.0, 10.0), (80.0, 0.0, 0.0)),
        (at(300.0, 190.0), at(200.0, 160.0), (0.0, 100.0, 0.0)),
        (at(300.0, 190.0), at(270.0, 90.0), (100.0, 0.0, 0.0)),
        (at(300.0, 390.0), at(300.0, 290.0), (100.0, 0.0, 0.0)),
    ] {
        let mut driver = list();
        drag(&mut driver, from, to, 5);
        assert_eq!(offsets(let_go(&mut driver, to).frames(5)), expected, "from {from} to {to}");
        assert!(driver.notes().is_empty());
    }
}

#[test]
fn a_list_coasts_and_a_tap_only_stops_it() {
    let mut driver = list();
    drag(&mut driver, at(300.0, 390.0), at(300.0, 190.0), 5);
    let early = offsets(driver.touch(0, Ended, at(300.0, 150.0)).frames(5)).0;
    let later = offsets(driver.frames(5)).0;
    assert!(early > 300.0 && later > early + 50.0, "{early} {later}");
    let tap = |driver: &mut Driver| {
        driver
            .touch(0, Started, at(99.0, 99.0))
            .frames(1)
            .touch(0, Ended, at(99.0, 99.0))
            .frames(1)
            .notes()
    };
    assert!(tap(&mut driver).is_empty());
    assert_eq!(offsets(driver.frames(5)).0, later);
    assert_eq!(tap(&mut driver), ["row"]);
}

#[test]
fn holding_back_peeks_and_a_short_press_goes_on_release() {
    let (mut driver, screen) = pushed(default());
    driver.world_mut().resource_mut::<bevy_screen_nav::input::MenuInputSettings>().hold_to_peek =
        Some(Driver::FRAME * 10);
    assert_eq!(driver.hold(East).frames(30).rect(screen).min.x.round(), 768.0);
    assert_eq!(driver.release(East).settle().rect(screen).min.x, 0.0);
    assert_eq!(driver.hold(East).frames(5).path(), "B");
    assert_eq!(driver.release(East).frames(1).path(), "A");
}

#[test]
fn the_response_distance_is_configurable() {
    let (mut driver, _) = pushed(default());
    driver.world_mut().resource_mut::<bevy_screen_nav::input::MenuInputSettings>().swipe_edge =
        100.0;
    drag(&mut driver, at(60.0, 300.0), at(900.0, 300.0), 8);
    assert_eq!(let_go(&mut driver, at(900.0, 300.0)).path(), "A");
}
