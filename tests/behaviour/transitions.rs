use std::time::Duration;

use bevy::{time::TimeUpdateStrategy, window::RequestRedraw};

use crate::support::*;

const RED: Color = Color::srgba(1.0, 0.0, 0.0, 0.8);

/// Transitions that take ten frames, at an even pace.
fn even(transition: Transition) -> ScreenOptions {
    ScreenOptions::new()
        .transition(transition)
        .duration(Driver::FRAME * 10)
        .easing(EaseFunction::Linear)
}

fn game(transition: Transition) -> Driver {
    let layout = stack(&["A", "B"]).with(modal("Dialog")).options(even(transition));
    menus(layout, |_, screen| {
        _ = screen.insert(BackgroundColor(RED)).with_child((Text::new("Words"), TextColor(RED)))
    })
}

fn left(driver: &Driver, screen: Entity) -> f32 {
    driver.rect(screen).min.x.round()
}

#[test]
fn a_slide_shows_in_the_frame_of_the_press_and_turns_round_where_it_is() {
    let mut driver = game(Transition::Slide);
    driver.world_mut().resource_mut::<Time<Virtual>>().pause();
    driver.act(Action::push("B"));
    let [a, b] = ["A", "B"].map(|name| driver.screen(name));
    assert_eq!(left(&driver, b), 1152.0);
    driver.frames(4);
    assert_eq!((left(&driver, a), left(&driver, b)), (-192.0, 640.0));
    driver.act(Action::back());
    assert_eq!(left(&driver, b), 768.0);
    assert_eq!(left(driver.settle(), a), 0.0);
    assert!(!driver.exists(b));
}

#[test]
fn tabs_slide_the_way_that_they_lie() {
    let mut driver = start(
        app(),
        Layout::tabs().options(even(Transition::Slide)).initial("B").with("A").with("B").with("C"),
    );
    driver.press(KeyCode::KeyQ);
    assert_eq!(left(&driver, driver.screen("A")), -1152.0);
    driver.settle().act(Action::jump_to("C"));
    assert_eq!(left(&driver, driver.screen("C")), 1152.0);
}

#[test]
fn a_fade_dims_everything_and_leaves_colours_as_the_game_last_set_them() {
    let mut driver = game(Transition::Fade);
    driver.act(Action::push("B"));
    let screen = driver.frames(4).screen("B");
    let text = driver.get::<Children>(screen)[0];
    assert!((driver.get::<BackgroundColor>(screen).0.alpha() - 0.4).abs() < 0.001);
    assert!((driver.get::<TextColor>(text).alpha() - 0.4).abs() < 0.001);
    driver.add_systems(
        Update,
        move |mut colours: Query<&mut TextColor>, mut is_done: Local<bool>| {
            if !std::mem::replace(&mut *is_done, true) {
                let mut colour = colours.get_mut(text).unwrap();
                assert_eq!(colour.0, RED);
                colour.0 = Color::WHITE;
            }
        },
    );
    driver.settle();
    assert_eq!(
        (driver.get::<BackgroundColor>(screen).0, driver.get::<TextColor>(text).0),
        (RED, Color::WHITE)
    );
}

#[test]
fn a_dialog_is_centred_over_a_dimmed_screen() {
    let mut driver = game(Transition::Scale);
    driver.act(Action::push("Dialog"));
    driver.settle();
    let dialog = driver.get::<Screen>(driver.screen("Dialog")).clone();
    let card = driver.rect(dialog.card());
    assert!(card.center().distance(Vec2::new(640.0, 360.0)) < 1.0 && card.width() < 400.0);
    assert_eq!(
        driver.get::<BackgroundColor>(dialog.frame()).0,
        driver.world().resource::<Theme>().scrim
    );
    assert!(driver.has::<ShownScreen>(driver.screen("A")));
}

#[test]
fn none_is_instant_and_a_long_frame_skips_nothing() {
    let mut driver = game(Transition::None);
    let a = driver.screen("A");
    driver.act(Action::replace("B"));
    assert!(!driver.exists(a));

    let mut driver = game(Transition::Slide);
    driver.insert_resource(TimeUpdateStrategy::ManualDuration(Duration::from_secs(2)));
    driver.act(Action::push("B"));
    assert!(left(&driver, driver.screen("B")) > 640.0);
}

#[test]
fn ten_pushes_in_ten_frames_all_count_and_only_a_transition_asks_for_frames() {
    let mut driver = game(Transition::Slide);
    let redraws = |driver: &mut Driver| {
        driver.world_mut().resource_mut::<Messages<RequestRedraw>>().drain().count()
    };
    for _ in 0..10 {
        driver.act(Action::push("B"));
        assert!(redraws(&mut driver) > 0);
    }
    assert_eq!(driver.tree().matches('B').count(), 10);
    redraws(driver.settle());
    assert_eq!(redraws(driver.frames(2)), 0);
    assert_eq!(driver.world_mut().query::<&ShownScreen>().iter(driver.world()).count(), 1);
}
