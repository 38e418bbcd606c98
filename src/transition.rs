//! Tweens between two states. They run on real time, and move only `UiTransform` and alpha.

mod events;
mod fade;
mod motion;
mod preview;
mod sheet;

use std::time::Duration;

use bevy::{ecs::schedule::ScheduleLabel, prelude::*, window::RequestRedraw};

pub use events::{TransitionEnded, TransitionStarted};
pub use motion::{ScreenPose, TransitionAppExt};
pub use preview::BackPreview;
pub use sheet::{DetentChanged, Sheet};

pub(crate) use preview::{Poppable, TabPreview};

use crate::{
    ecs::{AddEvent, WakeIf, batch, mark, require_window_and_input},
    layout::ScreenOptions,
    router::NavigatorKind,
    screen::{
        DisplaySettings, Intake, KnownTransitions, NavigationSystems, Navigator, NavigatorLayers,
        Screen, ScreenHold, ScreensRearranged, SplitView,
    },
};
use fade::Opacity;
use motion::{Heading, Motion};
use preview::Scrub;

/// A longer frame, as when a screen loads, counts as this long, so that the transition is still seen.
const LONGEST_STEP: Duration = Duration::from_millis(50);

/// Plays each screen's `transition`. Without it, screens change at once.
#[derive(Clone, Copy, Debug, Default)]
pub struct TransitionPlugin;

impl Plugin for TransitionPlugin {
    fn build(&self, app: &mut App) {
        let sheets = batch(app, Batch::Sheets, sheet::size).wake_if(sheet::may_differ);
        let step = step.wake_if(any_with_component::<Animating>);
        let is_previewing = |previews: Query<
            (),
            Or<(With<BackPreview>, With<TabPreview>, With<Scrub>)>,
        >| !previews.is_empty();
        let follow = batch(app, Batch::Previews, preview::follow)
            .wake_if(is_previewing)
            .in_set(Intake::Previews);
        app.init_resource::<motion::Lenses>()
            .init_resource::<KnownTransitions>()
            .add_observer(begin)
            .add_observer(sheet::equip)
            .add_navigation_message::<DetentChanged>()
            .add_systems(
                PostUpdate,
                (follow, (sheets, step).chain().in_set(NavigationSystems::Animate).in_set(Moving)),
            )
            .add_plugins((events::plugin, fade::plugin));
    }

    fn finish(&self, app: &mut App) {
        require_window_and_input::<Self>(app);
    }
}

#[derive(ScheduleLabel, Clone, Debug, PartialEq, Eq, Hash)]
enum Batch {
    Previews,
    Sheets,
}

/// Transitions step, before controls take on their look.
#[derive(SystemSet, Clone, Debug, PartialEq, Eq, Hash)]
pub(crate) struct Moving;

/// On a navigator with a transition under way: the screens that it has posed.
#[derive(Component, Default)]
struct Animating(Vec<Entity>);

fn begin(change: On<ScreensRearranged>, mut commands: Commands) {
    let ScreensRearranged { entity: navigator, entering, backward } = change.event().clone();
    commands.queue(move |world: &mut World| {
        for screen in entering {
            start(world, screen, |world, options| Motion::entering(world, options, backward));
        }
        mark::<Animating>(world, navigator, true);
        direct(world, navigator, Duration::ZERO);
    });
}

fn start(
    world: &mut World,
    screen: Entity,
    motion: impl FnOnce(&World, &ScreenOptions) -> Motion,
) -> Option<()> {
    let motion = motion(world, world.get(screen)?);
    world.entity_mut(screen).insert(motion);
    Some(())
}

fn step(world: &mut World, navigators: &mut QueryState<Entity, With<Animating>>) {
    let delta = world.get_resource::<Time<Real>>().map_or(LONGEST_STEP, |time| time.delta());
    let delta = paced(delta, world.resource());
    for navigator in navigators.iter(world).collect::<Vec<_>>() {
        direct(world, navigator, delta);
    }
    if let Some(mut redraws) = world.get_resource_mut::<Messages<RequestRedraw>>() {
        redraws.write(RequestRedraw);
    }
}

/// How far a frame moves a transition on. A speed that is no positive number counts as 1.
fn paced(delta: Duration, display: &DisplaySettings) -> Duration {
    let (delta, speed) = (delta.min(LONGEST_STEP), display.transition_speed);
    if speed > 0.0 && speed != 1.0 { delta.mul_f32(speed.min(1e6)) } else { delta }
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
fn direct(world: &mut World, navigator: Entity, delta: Duration) -> Option<()> {
    let layers = world.get::<NavigatorLayers>(navigator)?.clone();
    let is_stack = world.get::<Navigator>(navigator)?.kind == NavigatorKind::Stack;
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
            start(world, screen, Motion::arrived);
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
        apply(world, screen, pose, shade);
    }

    // A screen keeps its last pose until it is no longer drawn, or it would flash back for a frame.
    let mut posed =
        std::mem::replace(&mut world.get_mut::<Animating>(navigator)?.0, layers.drawn().to_vec());
    posed.extend(layers.drawn());
    for screen in posed.into_iter().filter(|screen| is_over || !layers.drawn().contains(screen)) {
        apply(world, screen, ScreenPose::default(), 0.0);
        events::announce(world, screen, None);
        if let Ok(mut screen) = world.get_entity_mut(screen) {
            screen.remove::<(Motion, ScreenPose)>();
        }
    }
    mark::<Animating>(world, navigator, !is_over);
    Some(())
}

/// On a frame whose background is a passing shade, and not a dialog's scrim.
#[derive(Component, Default)]
struct Shaded;

fn apply(world: &mut World, screen: Entity, pose: ScreenPose, shade: f32) -> Option<()> {
    let (frame, card) =
        world.get::<Screen>(screen).map(|screen| (screen.frame(), screen.card()))?;
    let translation = match pose.shift {
        Vec2::ZERO => Val2::ZERO,
        shift => Val2::percent(shift.x * 100.0, shift.y * 100.0),
    };
    world.get_mut::<UiTransform>(card)?.set_if_neq(UiTransform {
        translation,
        scale: pose.scale,
        rotation: pose.rotation,
    });
    if shade > 0.0 || world.get::<Shaded>(frame).is_some() {
        world.get_mut::<BackgroundColor>(frame)?.0 =
            if shade > 0.0 { Color::BLACK.with_alpha(shade) } else { Color::NONE };
        mark::<Shaded>(world, frame, shade > 0.0);
    }
    mark::<Opacity>(world, frame, pose.opacity < 1.0);
    world.get_mut::<Opacity>(frame)?.0 = pose.opacity.max(0.0);
    Some(())
}

/// One frame's move of a drawer or sheet towards where it rests. It arrives once it is `near`.
pub(crate) fn glide(
    from: f32,
    rest: f32,
    near: f32,
    delta: Duration,
    display: &DisplaySettings,
) -> f32 {
    /// The distance left falls by a factor of e this many times a second.
    const STIFFNESS: f32 = 18.0;
    let left = (from - rest) * (-STIFFNESS * paced(delta, display).as_secs_f32()).exp();
    if display.reduced_motion || left.abs() < near { rest } else { rest + left }
}
