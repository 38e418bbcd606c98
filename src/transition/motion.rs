//! One screen's way in or out, as a tween that can be scrubbed both ways.

use std::{any::TypeId, collections::HashMap, time::Duration};

use bevy::prelude::*;
use bevy_tweening::{Lens, Tween, Tweenable};

use super::pace::REDUCED_DURATION;
use crate::{
    layout::{Edge, Presentation, ScreenOptions, Transition, TransitionName},
    router::{did_you_mean, nearest},
    screen::{DisplaySettings, KnownTransitions},
};

const DEFAULT_DURATION: Duration = Duration::from_millis(250);

/// How far the screen below moves, as a share of its size, while an opaque one slides over it.
const PARALLAX: f32 = 0.3;

/// How dark the screen below has become by then.
const SHADE: f32 = 0.6;

/// How a screen is drawn during a transition, relative to how it is drawn at rest.
///
/// A transition of your own is a lens that changes this pose. See
/// [`TransitionAppExt::add_transition`]. The default is the pose at rest.
#[derive(Component, Reflect, Clone, Copy, Debug, PartialEq)]
#[reflect(Component, Default)]
#[non_exhaustive]
pub struct ScreenPose {
    /// The screen's offset, as a share of the screen's own size, with +y down. At rest it is zero.
    pub shift: Vec2,
    /// The screen's scale on each axis. At rest it is 1.
    pub scale: Vec2,
    /// The screen's rotation, clockwise. At rest there is none.
    pub rotation: Rot2,
    /// The screen's opacity, from 0 to 1. At rest it is 1.
    pub opacity: f32,
}

impl Default for ScreenPose {
    fn default() -> Self {
        Self { shift: Vec2::ZERO, scale: Vec2::ONE, rotation: Rot2::IDENTITY, opacity: 1.0 }
    }
}

impl ScreenPose {
    /// This pose, with the effect of what covers it added.
    pub(super) fn under(self, cover: Self) -> Self {
        Self { shift: self.shift + cover.shift, opacity: self.opacity * cover.opacity, ..self }
    }
}

/// Adds a method to `App` that registers transitions of your own.
pub trait TransitionAppExt {
    /// Registers a bevy_tweening lens as a transition, which a screen chooses with
    /// `transition: Custom("name")`.
    ///
    /// In each frame of the transition, the lens gets a [`ScreenPose`] at rest, and a ratio. The
    /// ratio is 0 when the screen is away, and 1 when the screen has arrived.
    ///
    /// ```
    /// # use bevy::prelude::*;
    /// # use bevy_screen_nav::{prelude::*, transition::ScreenPose};
    /// #[derive(Clone)]
    /// struct Unfold;
    ///
    /// impl bevy_tweening::Lens<ScreenPose> for Unfold {
    ///     fn lerp(&mut self, mut pose: Mut<ScreenPose>, ratio: f32) {
    ///         pose.scale.y = ratio;
    ///     }
    /// }
    ///
    /// App::new().add_transition("Unfold", Unfold);
    /// ```
    fn add_transition(
        &mut self,
        name: impl Into<TransitionName>,
        lens: impl Lens<ScreenPose> + Clone + Send + Sync + 'static,
    ) -> &mut Self;
}

impl TransitionAppExt for App {
    fn add_transition(
        &mut self,
        name: impl Into<TransitionName>,
        lens: impl Lens<ScreenPose> + Clone + Send + Sync + 'static,
    ) -> &mut Self {
        let tween = move |easing: EaseFunction, duration: Duration| {
            Tween::new(easing, duration, lens.clone())
        };
        let name: TransitionName = name.into();
        self.world_mut().get_resource_or_init::<KnownTransitions>().0.push(name.clone());
        self.world_mut().get_resource_or_init::<Lenses>().0.insert(name, Box::new(tween));
        self
    }
}

#[derive(Resource, Default)]
pub(super) struct Lenses(
    HashMap<TransitionName, Box<dyn Fn(EaseFunction, Duration) -> Tween + Send + Sync>>,
);

/// From the pose that it holds to rest.
struct Arrival(ScreenPose);

impl Lens<ScreenPose> for Arrival {
    fn lerp(&mut self, mut pose: Mut<'_, ScreenPose>, ratio: f32) {
        pose.shift = self.0.shift * (1.0 - ratio);
        pose.scale = self.0.scale.lerp(Vec2::ONE, ratio);
        pose.opacity = self.0.opacity.lerp(1.0, ratio);
    }
}

/// Where a motion is to go in this frame.
#[derive(Clone, Copy)]
pub(super) enum Heading {
    In,
    Out,
    /// To this presence, under the player's finger.
    Held(f32),
}

#[derive(Component)]
#[require(ScreenPose)]
pub(super) struct Motion {
    /// Owned and stepped here, since bevy_tweening's own system stops while virtual time is paused.
    tween: Tween,
    easing: EaseFunction,
    /// Where it slides in from, if it does.
    source: Vec2,
    /// Flips x, for right-to-left and for tabs that move backward.
    mirror: Vec2,
    elapsed: Duration,
    duration: Duration,
    is_exiting: bool,
}

impl Motion {
    pub(super) fn entering(world: &World, options: &ScreenOptions, backward: bool) -> Self {
        let display = world.resource::<DisplaySettings>();
        let is_dialog = options.is_dialog();
        let mut duration = options.duration.unwrap_or(DEFAULT_DURATION);
        let mut transition =
            options.transition.clone().unwrap_or(match options.presentation.unwrap_or_default() {
                Presentation::Card | Presentation::Sheet => Transition::Slide,
                Presentation::Modal => Transition::Scale,
                Presentation::Overlay | Presentation::PassThrough => Transition::Fade,
            });
        if transition == Transition::None {
            duration = Duration::ZERO;
        } else if display.reduced_motion {
            (transition, duration) = (Transition::Fade, duration.min(REDUCED_DURATION));
        }
        let source = match transition {
            Transition::Slide if is_dialog => Vec2::Y,
            Transition::Slide | Transition::SlideFrom(Edge::Right) => Vec2::X,
            Transition::SlideFrom(Edge::Left) => Vec2::NEG_X,
            Transition::SlideFrom(Edge::Top) => Vec2::NEG_Y,
            Transition::SlideFrom(Edge::Bottom) => Vec2::Y,
            _ => Vec2::ZERO,
        };
        let away = ScreenPose {
            shift: source,
            scale: Vec2::splat(if transition == Transition::Scale { 0.9 } else { 1.0 }),
            // A dialog does not start off screen, and has a scrim to bring in.
            opacity: f32::from(source != Vec2::ZERO && !is_dialog),
            ..default()
        };

        let easing = options.easing.unwrap_or(EaseFunction::CubicOut);
        let span = duration.max(Duration::from_nanos(1));
        let own = match &transition {
            Transition::Custom(name) => world.resource::<Lenses>().tween(name, easing, span),
            _ => None,
        };
        let tween = own.unwrap_or_else(|| Tween::new(easing, span, Arrival(away)));
        let mirror = Vec2::new(display.forward() * if backward { -1.0 } else { 1.0 }, 1.0);
        Self { tween, easing, source, mirror, elapsed: Duration::ZERO, duration, is_exiting: false }
    }

    pub(super) fn arrived(world: &World, options: &ScreenOptions) -> Self {
        let motion = Self::entering(world, options, false);
        Self { elapsed: motion.duration, ..motion }
    }

    pub(super) fn is_exiting(&self) -> bool {
        self.is_exiting
    }

    /// How far in it is, unless it has arrived or is gone.
    pub(super) fn presence_under_way(&self) -> Option<f32> {
        let is_gone = self.is_exiting && self.elapsed.is_zero();
        (self.elapsed < self.duration && !is_gone).then(|| self.presence())
    }

    /// From 0, away, to 1, arrived.
    fn presence(&self) -> f32 {
        match self.duration.is_zero() {
            true => f32::from(!self.is_exiting),
            false => self.easing.sample_clamped(self.elapsed.div_duration_f32(self.duration)),
        }
    }

    /// The moment at which the easing reaches `presence`, so that a release goes on from the
    /// finger.
    fn moment_of(&self, presence: f32) -> Duration {
        let (mut early, mut late) = (0.0_f32, 1.0_f32);
        for _ in 0..20 {
            let middle = early.midpoint(late);
            if self.easing.sample_clamped(middle) < presence {
                early = middle;
            } else {
                late = middle;
            }
        }
        self.duration.mul_f64(late.into()).min(self.duration)
    }

    /// What this card does to the screens behind it. One that can be seen through has to clear them
    /// away altogether, and tabs lie side by side.
    pub(super) fn effect_below(&self, is_see_through: bool, is_stack: bool) -> ScreenPose {
        let share = if is_see_through || !is_stack { 1.0 } else { PARALLAX };
        let fades = is_see_through && self.source == Vec2::ZERO;
        let opacity = if fades { 1.0 - self.presence() } else { 1.0 };
        ScreenPose {
            shift: -self.source * self.mirror * share * self.presence(),
            opacity,
            ..default()
        }
    }

    /// The alpha of the shade that an opaque card casts on what it is sliding over.
    pub(super) fn shade(&self) -> f32 {
        if self.source == Vec2::ZERO { 0.0 } else { SHADE * self.presence().clamp(0.0, 1.0) }
    }
}

impl Lenses {
    fn tween(
        &self,
        name: &TransitionName,
        easing: EaseFunction,
        duration: Duration,
    ) -> Option<Tween> {
        let tween = self.0.get(name).map(|make| make(easing, duration));
        if tween.is_none() {
            let hint = did_you_mean(nearest(name, self.0.keys().map(|known| &**known)));
            warn_once!(
                "the transition `{name}` is not registered with `add_transition`, so a fade plays{hint}"
            );
        }
        tween
    }
}

/// Steps the screen's motion, if it has one. Returns whether it has further to go.
pub(super) fn advance(
    world: &mut World,
    screen: Entity,
    delta: Duration,
    heading: Heading,
) -> bool {
    let Ok(mut entity) = world.get_entity_mut(screen) else { return false };
    let Ok((mut motion, mut pose)) = entity.get_components_mut::<(&mut Motion, &mut ScreenPose)>()
    else {
        return false;
    };
    let Motion { elapsed, duration, mirror, .. } = *motion;
    let (elapsed, is_moving) = match heading {
        Heading::In => {
            (elapsed.saturating_add(delta).min(duration), elapsed.saturating_add(delta) < duration)
        }
        Heading::Out => (elapsed.saturating_sub(delta), elapsed > delta),
        Heading::Held(presence) => (motion.moment_of(presence), true),
    };
    (motion.elapsed, motion.is_exiting) = (elapsed, matches!(heading, Heading::Out));
    *pose = ScreenPose::default();
    if motion.is_exiting && !is_moving {
        pose.opacity = 0.0;
    } else if elapsed < duration {
        motion.tween.set_elapsed(elapsed);
        motion.tween.step(
            screen,
            Duration::ZERO,
            pose.reborrow().into(),
            &TypeId::of::<ScreenPose>(),
            &mut || {},
        );
        pose.shift *= mirror;
    }
    is_moving
}

/// On a navigator with a transition under way: the screens that it has posed.
#[derive(Component, Default)]
pub(super) struct Animating(pub(super) Vec<Entity>);
