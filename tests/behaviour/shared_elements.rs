//! A tagged node flies to its twin.

use bevy::ui::OverrideClip;
use bevy_screen_nav::transition::{BackPreview, FadeAlpha};

use crate::support::*;

const SMALL: Rect = Rect { min: Vec2::new(100.0, 100.0), max: Vec2::new(140.0, 140.0) };
const LARGE: Rect = Rect { min: Vec2::new(800.0, 300.0), max: Vec2::new(1000.0, 600.0) };

/// With the element on the list, which is under a clip, and that on the detail.
fn opened(transition: Transition, is_reduced: bool) -> (Driver, [Entity; 2]) {
    let options =
        ScreenOptions::new().header(false).transition(transition).easing(EaseFunction::Linear);
    let mut driver = menus(stack(&["List", "Detail"]).options(options), |name, screen| {
        let own = if name == "List" { SMALL } else { LARGE };
        let gem = control(&format!("{name} gem"), own.min.x, own.min.y, own.width(), own.height());
        let inner = children![(Node { width: percent(100), ..default() }, FadeAlpha::default())];
        screen.insert(Node { overflow: Overflow::clip(), ..default() });
        screen.with_child((gem, SharedElement::new("gem"), GlobalZIndex(3), inner));
        screen.with_child((named(&format!("{name} other")), SharedElement::new(name)));
    });
    driver.world_mut().resource_mut::<DisplaySettings>().reduced_motion = is_reduced;
    driver.send(|nav| nav.push("Detail"));
    let gems = ["List gem", "Detail gem"].map(|name| driver.find(name));
    (driver, gems)
}

fn drawn(driver: &Driver, node: Entity) -> Rect {
    let place = driver.get::<UiGlobalTransform>(node);
    Rect::from_center_size(place.translation, place.matrix2 * driver.get::<ComputedNode>(node).size)
}

/// How far from the small place to the large both gems are, with what is in them. It fails if they are off that line.
#[track_caller]
fn progress(driver: &Driver, gems: [Entity; 2]) -> f32 {
    let share = (drawn(driver, gems[0]).min.x - SMALL.min.x) / (LARGE.min.x - SMALL.min.x);
    for node in gems.into_iter().flat_map(|gem| [gem, driver.get::<Children>(gem)[0]]) {
        let Rect { min, max } = drawn(driver, node);
        assert!(
            min.distance(SMALL.min.lerp(LARGE.min, share)) < 1.0
                && max.distance(SMALL.max.lerp(LARGE.max, share)) < 1.0
        );
        assert!(!driver.has::<CalculatedClip>(node));
    }
    let alphas = gems.map(|gem| driver.get::<FadeAlpha>(driver.get::<Children>(gem)[0]).get());
    assert!(alphas.contains(&1.0), "{alphas:?}");
    share
}

#[test]
fn it_flies_from_the_first_frame_in_any_transition_and_lands_as_it_was() {
    for transition in [Transition::Slide, Transition::Fade, Transition::Scale] {
        let (mut driver, gems) = opened(transition, false);
        let shares: Vec<f32> =
            (0..14).map(|frame| progress(driver.frames(frame.min(1)), gems)).collect();
        assert!(shares.is_sorted() && shares[0] < 0.1 && shares[13] > 0.9, "{shares:?}");
        assert!(!driver.has::<OverrideClip>(driver.find("Detail other")));
        assert_eq!(drawn(driver.settle(), gems[1]), LARGE);
        assert!(
            gems.iter()
                .all(|&gem| driver.get::<GlobalZIndex>(gem).0 == 3
                    && !driver.has::<OverrideClip>(gem))
        );

        let back = progress(driver.press(East).frames(5), gems);
        assert!((0.5..0.7).contains(&back), "{back}");
        assert_eq!(drawn(driver.settle(), gems[0]), SMALL);
    }
}

#[test]
fn it_turns_round_where_it_is_and_follows_a_swipe() {
    let (mut driver, gems) = opened(Transition::Slide, false);
    let out = progress(driver.frames(7), gems);
    assert!((out - progress(driver.press(KeyCode::Escape), gems) - 1.0 / 15.0).abs() < 0.01);

    let (mut driver, gems) = opened(Transition::Slide, false);
    let root = driver.settle().root();
    for held in [0.25, 0.75, 0.5] {
        driver.insert(root, BackPreview(held));
        assert!((progress(driver.frames(2), gems) + held - 1.0).abs() < 0.01);
    }
}

#[test]
fn with_reduced_motion_it_fades_in_its_place() {
    let (mut driver, gems) = opened(Transition::Slide, true);
    driver.frames(2);
    assert_eq!(gems.map(|gem| drawn(&driver, gem)), [SMALL, LARGE]);
    assert!(driver.get::<FadeAlpha>(driver.get::<Children>(gems[1])[0]).get() < 1.0);
}

#[test]
fn one_whose_twin_is_despawned_in_flight_returns_to_its_screen() {
    let (mut driver, gems) = opened(Transition::Fade, false);
    driver.frames(3).world_mut().despawn(gems[0]);
    assert_eq!(drawn(driver.frames(1), gems[1]), LARGE);
    assert_no_warnings();
}

#[test]
fn it_does_not_fly_over_a_notice_or_out_of_a_list_that_has_scrolled_it_away() {
    let (mut driver, gems) = opened(Transition::Fade, false);
    assert_eq!(drawn(driver.frames(2).send(|nav| nav.notice("Offline")), gems[1]), LARGE);

    let mut driver = menus(stack(&["List", "Detail"]), |name, screen| {
        let gem = (named(&format!("{name} gem")), SharedElement::new("gem"));
        match name {
            "List" => screen.with_child((scroller(200.0), children![(column(), rows(9)), gem])),
            _ => screen.with_child(gem),
        };
    });
    let gem = driver.send(|nav| nav.push("Detail")).find("Detail gem");
    assert!(!driver.has::<OverrideClip>(gem));
}

#[test]
fn under_a_dialog_the_one_behind_stays_where_it_is() {
    let (mut driver, gems) = opened(Transition::Fade, false);
    let overlay = ScreenOptions::new().presentation(Presentation::Overlay);
    driver.send(|nav| nav.set_options_for("Detail", overlay)).frames(5);
    assert!(
        drawn(&driver, gems[0]) == SMALL && drawn(&driver, gems[1]).min.x < LARGE.min.x - 100.0
    );
}
