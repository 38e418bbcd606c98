//! Tweens between two states. They run on real time, and move only `UiTransform` and alpha.

mod fade;
mod motion;

use std::time::Duration;

use bevy::{prelude::*, window::RequestRedraw};

use crate::{
    layout::ScreenOptions,
    screen::{NavigationSystems, NavigatorLayers, Screen, ScreenHold, ScreensRearranged, mark},
};
use fade::Opacity;
use motion::{Motion, Pose};

/// A longer frame, as when a screen loads, counts as this long, so that the transition is still seen.
const LONGEST_STEP: Duration = Duration::from_millis(50);

/// Plays each screen's `transition`. Without it, screens change at once.
#[derive(Clone, Copy, Debug, Default)]
pub struct TransitionPlugin;

impl Plugin for TransitionPlugin {
    fn build(&self, app: &mut App) {
        let step = step.run_if(any_with_component::<Animating>).in_set(NavigationSystems::Animate);
        app.add_observer(begin).add_systems(PostUpdate, step).add_plugins(fade::plugin);
    }
}

/// On a navigator with a transition under way: the screens that it has posed.
#[derive(Component, Default)]
struct Animating(Vec<Entity>);

fn begin(change: On<ScreensRearranged>, mut commands: Commands) {
    let ScreensRearranged { entity: navigator, entering, backward } = change.event().clone();
    commands.queue(move |world: &mut World| {
        for screen in entering {
            start(world, screen, |options| Motion::entering(options, backward));
        }
        mark::<Animating>(world, navigator, true);
        direct(world, navigator, Duration::ZERO);
    });
}

fn start(
    world: &mut World,
    screen: Entity,
    motion: impl FnOnce(&ScreenOptions) -> Motion,
) -> Option<()> {
    let mut screen = world.get_entity_mut(screen).ok()?;
    screen.insert(motion(screen.get()?));
    Some(())
}

fn step(world: &mut World, navigators: &mut QueryState<Entity, With<Animating>>) {
    let delta = world
        .get_resource::<Time<Real>>()
        .map_or(LONGEST_STEP, |time| time.delta().min(LONGEST_STEP));
    for navigator in navigators.iter(world).collect::<Vec<_>>() {
        direct(world, navigator, delta);
    }
    if let Some(mut redraws) = world.get_resource_mut::<Messages<RequestRedraw>>() {
        redraws.write(RequestRedraw);
    }
}

/// What the cards in front of a screen do to it.
#[derive(Default)]
struct Cover {
    /// One of them is there to stay.
    is_coming: bool,
    /// One of them has arrived.
    is_complete: bool,
    pose: Pose,
}

/// Moves each drawn screen towards where the state says that it belongs. Since that is worked out
/// anew each time, a transition that is interrupted turns round where it is.
fn direct(world: &mut World, navigator: Entity, delta: Duration) -> Option<()> {
    let layers = world.get::<NavigatorLayers>(navigator)?.clone();
    let mut cover = Cover::default();
    let mut is_over = true;
    for &screen in layers.drawn().iter().rev() {
        let is_shown = layers.shown().contains(&screen);
        let is_exiting = !is_shown
            && (!cover.is_coming || world.get::<Motion>(screen).is_some_and(Motion::is_exiting));
        if is_exiting && world.get::<Motion>(screen).is_none() {
            start(world, screen, Motion::arrived);
        }
        let is_moving = motion::advance(world, screen, delta, is_exiting);
        let is_held = if is_shown || is_exiting { is_moving } else { !cover.is_complete };
        mark::<ScreenHold>(world, screen, is_held);
        is_over &= is_shown && !is_moving;

        let own = world.get::<Pose>(screen).copied().unwrap_or_default();
        apply(world, screen, own.under(cover.pose));
        if let Some(options) =
            world.get::<ScreenOptions>(screen).filter(|options| options.is_card())
        {
            cover.is_coming |= is_shown;
            cover.is_complete |= !is_exiting && !is_moving;
            let motion = world.get::<Motion>(screen).filter(|_| is_moving || !is_exiting);
            let pushes = motion.map(|motion| motion.effect_below(own, options.is_see_through()));
            cover.pose = pushes.unwrap_or_default().under(cover.pose);
        }
    }

    // A screen keeps its last pose until it is no longer drawn, or it would flash back for a frame.
    let mut posed =
        std::mem::replace(&mut world.get_mut::<Animating>(navigator)?.0, layers.drawn().to_vec());
    posed.extend(layers.drawn());
    for screen in posed.into_iter().filter(|screen| is_over || !layers.drawn().contains(screen)) {
        apply(world, screen, Pose::default());
        if let Ok(mut screen) = world.get_entity_mut(screen) {
            screen.remove::<(Motion, Pose)>();
        }
    }
    mark::<Animating>(world, navigator, !is_over);
    Some(())
}

fn apply(world: &mut World, screen: Entity, pose: Pose) -> Option<()> {
    let (frame, card) =
        world.get::<Screen>(screen).map(|screen| (screen.frame(), screen.card()))?;
    let translation = match pose.shift {
        Vec2::ZERO => Val2::ZERO,
        shift => Val2::percent(shift.x * 100.0, shift.y * 100.0),
    };
    let transform =
        UiTransform { translation, scale: Vec2::splat(pose.scale), ..UiTransform::IDENTITY };
    world.get_mut::<UiTransform>(card)?.set_if_neq(transform);
    mark::<Opacity>(world, frame, pose.opacity < 1.0);
    world.get_mut::<Opacity>(frame)?.0 = pose.opacity.max(0.0);
    Some(())
}
