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

#[test]
fn a_slide_comes_from_any_edge_shades_what_is_below_and_mirrors_for_right_to_left() {
    for (edge, is_mirrored, expected) in [
        (Edge::Left, false, Vec2::new(-640.0, 0.0)),
        (Edge::Top, false, Vec2::new(0.0, -360.0)),
        (Edge::Bottom, true, Vec2::new(0.0, 360.0)),
        (Edge::Right, true, Vec2::new(-640.0, 0.0)),
    ] {
        let mut driver = game(Transition::SlideFrom(edge));
        driver.world_mut().resource_mut::<DisplaySettings>().right_to_left = is_mirrored;
        driver.act(Action::push("B"));
        let screen = driver.frames(4).screen("B");
        let screen = driver.get::<Screen>(screen).clone();
        let shade = |driver: &Driver| driver.get::<BackgroundColor>(screen.frame()).0.alpha();
        assert_eq!(driver.rect(screen.card()).min.round(), expected);
        assert!((shade(&driver) - 0.3).abs() < 0.001);
        assert_eq!(shade(driver.settle()), 0.0);
    }
}

#[test]
fn a_games_own_lens_is_named_in_ron() {
    #[derive(Clone)]
    struct Unfold;
    impl bevy_tweening::Lens<bevy_screen_nav::transition::ScreenPose> for Unfold {
        fn lerp(&mut self, mut pose: Mut<'_, bevy_screen_nav::transition::ScreenPose>, ratio: f32) {
            pose.scale.y = ratio;
        }
    }
    let mut app = app();
    app.add_transition("Unfold", Unfold);
    let screens = r#"Stack(options: (transition: Custom("Unfold"), duration: 0.5, easing: Linear), screens: [Screen(name: "A")])"#;
    let mut driver = start(app, layout(screens));
    driver.act(Action::push("A"));
    let card = driver.get::<Screen>(driver.screen("A")).card();
    assert!((driver.frames(14).get::<UiTransform>(card).scale.y - 0.5).abs() < 0.001);
    assert_eq!(*driver.settle().get::<UiTransform>(card), UiTransform::IDENTITY);

    driver.send(|nav| {
        nav.set_options_for(
            "A",
            ScreenOptions::new().transition(Transition::Custom("Unfld".into())),
        )
    });
    driver.act(Action::push("A"));
    assert_logged("did you mean `Unfold`?");
}

#[test]
fn reduced_motion_is_a_short_fade() {
    let mut driver = game(Transition::Slide);
    driver.world_mut().resource_mut::<DisplaySettings>().reduced_motion = true;
    driver.act(Action::push("B"));
    let screen = driver.screen("B");
    assert!(left(&driver, screen) == 0.0 && driver.get::<BackgroundColor>(screen).0.alpha() < 0.2);
    assert_eq!(driver.frames(7).get::<BackgroundColor>(screen).0, RED);
}

#[test]
fn start_and_end_pair_up_when_a_transition_turns_round_or_its_root_goes() {
    let mut driver = game(Transition::Slide);
    driver.add_observer(|event: On<TransitionStarted>, mut notes: ResMut<Notes>| {
        notes.push(format!("start {}", event.closing))
    });
    driver.add_observer(|event: On<TransitionEnded>, mut notes: ResMut<Notes>| {
        notes.push(format!("end {}", event.closing))
    });
    driver.act(Action::push("B"));
    driver.frames(3).act(Action::back());
    assert_eq!(driver.settle().notes(), ["start false", "end false", "start true", "end true"]);
    driver.act(Action::push("B"));
    let root = driver.root();
    driver.world_mut().despawn(root);
    assert_eq!(driver.notes(), ["start false", "end false"]);
}

#[test]
fn a_fade_reaches_borders_images_gradients_shadows_and_outlines() {
    let mut driver = game(Transition::Fade);
    driver.act(Action::push("B"));
    let parts = (
        (BorderColor::all(RED), ImageNode::solid_color(RED), Outline::new(px(1), px(0), RED)),
        BoxShadow::new(RED, px(0), px(0), px(0), px(0)),
        BackgroundGradient::from(LinearGradient::to_top(vec![RED.into()])),
        ChildOf(driver.screen("B")),
    );
    let node = driver.world_mut().spawn(parts).id();
    let alphas = |driver: &Driver| {
        let Gradient::Linear(gradient) = &driver.get::<BackgroundGradient>(node).0[0] else {
            panic!("it is linear")
        };
        let colours = [
            driver.get::<BorderColor>(node).left,
            driver.get::<ImageNode>(node).color,
            driver.get::<Outline>(node).color,
            driver.get::<BoxShadow>(node)[0].color,
            gradient.stops[0].color,
        ];
        colours.map(|colour| (colour.alpha() * 100.0).round())
    };
    assert_eq!(alphas(driver.frames(4)), [40.0; 5]);
    assert_eq!(alphas(driver.settle()), [80.0; 5]);
}
