//! Moves each drawn screen towards where the state says that it belongs.

use std::time::Duration;

use bevy::{ecs::world::DeferredWorld, prelude::*};

use super::{
    events,
    fade::set_opacity,
    motion::{self, Animating, Heading, Motion, ScreenPose},
    pace::{LONGEST_STEP, paced},
    preview::Scrub,
};
use crate::{
    ecs::{Edit, Later, Lookup, mark, request_frame},
    layout::ScreenOptions,
    router::NavigatorKind,
    screen::{Navigator, NavigatorLayers, Screen, ScreenHold, ScreensRearranged, SplitView},
};

pub(super) fn begin_transition(change: On<ScreensRearranged>, mut world: DeferredWorld) {
    let ScreensRearranged { entity: navigator, entering, backward } = change.event().clone();
    world.later(move |world| {
        for screen in entering {
            start_motion(world, screen, |world, options| {
                Motion::entering(world, options, backward)
            });
        }
        mark::<Animating>(world, navigator, true);
        move_screens(world, navigator, Duration::ZERO);
    });
}

fn start_motion(
    world: &mut World,
    screen: Entity,
    motion: impl FnOnce(&World, &ScreenOptions) -> Motion,
) {
    let Some(options) = world.get(screen) else { return };
    let motion = motion(world, options);
    if let Ok(mut screen) = world.get_entity_mut(screen) {
        screen.insert(motion);
    }
}

pub(super) fn step_transitions(world: &mut World) {
    let delta = world.get_resource::<Time<Real>>().map_or(LONGEST_STEP, |time| time.delta());
    let delta = paced(delta, world.resource());
    for navigator in world.all_with::<Animating>() {
        move_screens(world, navigator, delta);
    }
    request_frame(world);
}

/// What the cards in front of a screen do to it.
#[derive(Default)]
struct Cover {
    /// One of them is there to stay.
    is_coming: bool,
    /// One of them has arrived.
    is_complete: bool,
    pose: ScreenPose,
}

/// Moves each drawn screen towards where the state says that it belongs. Since that is worked out
/// anew each time, a transition that is interrupted turns round where it is.
fn move_screens(world: &mut World, navigator: Entity, delta: Duration) {
    let Some(layers) = world.get::<NavigatorLayers>(navigator).cloned() else { return };
    let Some(&Navigator { kind, .. }) = world.get(navigator) else { return };
    let is_stack = kind == NavigatorKind::Stack;
    let list = world.get::<SplitView>(navigator).map(|view| view.list);
    let front = layers.shown().last().copied().filter(|_| layers.shown().len() > 1);
    let scrub = world
        .get::<Scrub>(navigator)
        .and_then(|scrub| Some((scrub.screen.or(front)?, scrub.presence)));
    let mut cover = Cover::default();
    let mut is_over = true;
    for &screen in layers.drawn().iter().rev() {
        let is_shown = layers.shown().contains(&screen);
        let is_exiting = !is_shown
            && (!cover.is_coming || world.get::<Motion>(screen).is_some_and(Motion::is_exiting));
        let heading = match scrub.filter(|(scrubbed, _)| *scrubbed == screen) {
            _ if is_exiting => Heading::Out,
            Some((_, presence)) => Heading::Held(presence),
            None => Heading::In,
        };
        if !matches!(heading, Heading::In) && world.get::<Motion>(screen).is_none() {
            start_motion(world, screen, Motion::arrived);
        }
        let is_moving = motion::advance(world, screen, delta, heading);
        let is_held = if is_shown || is_exiting { is_moving } else { !cover.is_complete };
        mark::<ScreenHold>(world, screen, is_held);
        events::announce(
            world,
            screen,
            is_moving.then_some(is_exiting || is_stack && matches!(heading, Heading::Held(_))),
        );
        is_over &= is_shown && !is_moving;

        if list == Some(screen) {
            // The cards in front are beside it, not over it.
            cover.pose = default();
        }
        let pose = world.get::<ScreenPose>(screen).copied().unwrap_or_default().under(cover.pose);
        let mut shade = 0.0;
        if let Some(options) =
            world.get::<ScreenOptions>(screen).filter(|options| options.is_card())
        {
            cover.is_coming |= is_shown;
            cover.is_complete |= !is_exiting && !is_moving;
            let (motion, is_see_through) = (world.get::<Motion>(screen), options.is_see_through());
            cover.pose = motion
                .map(|motion| motion.effect_below(is_see_through, is_stack))
                .unwrap_or_default()
                .under(cover.pose);
            shade = motion
                .filter(|_| is_moving && is_stack && !is_see_through)
                .map_or(0.0, Motion::shade);
        }
        apply_pose(world, screen, pose, shade);
    }

    // A screen keeps its last pose until it is no longer drawn, or it would flash back for a frame.
    let Some(mut animating) = world.get_mut::<Animating>(navigator) else { return };
    let mut posed = std::mem::replace(&mut animating.0, layers.drawn().to_vec());
    posed.extend(layers.drawn());
    for screen in posed.into_iter().filter(|screen| is_over || !layers.drawn().contains(screen)) {
        apply_pose(world, screen, ScreenPose::default(), 0.0);
        events::announce(world, screen, None);
        world.try_remove::<Motion>(screen);
        world.try_remove::<ScreenPose>(screen);
    }
    mark::<Animating>(world, navigator, !is_over);
}

/// On a frame whose background is a passing shade, and not a dialog's scrim.
#[derive(Component, Default)]
struct Shaded;

fn apply_pose(world: &mut World, screen: Entity, pose: ScreenPose, shade: f32) {
    let Some((frame, card)) =
        world.get::<Screen>(screen).map(|screen| (screen.frame(), screen.card()))
    else {
        return;
    };
    let translation = match pose.shift {
        Vec2::ZERO => Val2::ZERO,
        shift => Val2::percent(shift.x * 100.0, shift.y * 100.0),
    };
    let Some(mut transform) = world.get_mut::<UiTransform>(card) else { return };
    transform.set_if_neq(UiTransform { translation, scale: pose.scale, rotation: pose.rotation });
    if shade > 0.0 || world.get::<Shaded>(frame).is_some() {
        let Some(mut background) = world.get_mut::<BackgroundColor>(frame) else { return };
        background.0 = if shade > 0.0 { Color::BLACK.with_alpha(shade) } else { Color::NONE };
        mark::<Shaded>(world, frame, shade > 0.0);
    }
    set_opacity(frame, pose.opacity)(world);
}
