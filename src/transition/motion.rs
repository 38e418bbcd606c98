//! One screen's way in or out, as a tween that can be scrubbed both ways.

use std::{any::TypeId, time::Duration};

use bevy::{math::curve::EaseFunction, prelude::*};
use bevy_tweening::{Lens, Tween, Tweenable};

use crate::layout::{Presentation, ScreenOptions, Transition};

const DEFAULT_DURATION: Duration = Duration::from_millis(250);
/// How far the screen below moves, as a share of its width, while an opaque one slides over it.
const PARALLAX: f32 = 0.3;

/// Where a screen is drawn, against where it rests.
#[derive(Component, Clone, Copy, PartialEq)]
pub(super) struct Pose {
    /// In sizes of the card.
    pub(super) shift: Vec2,
    pub(super) scale: f32,
    pub(super) opacity: f32,
    /// From 0, away, to 1, arrived.
    presence: f32,
}

impl Default for Pose {
    fn default() -> Self {
        Self { shift: Vec2::ZERO, scale: 1.0, opacity: 1.0, presence: 1.0 }
    }
}

impl Pose {
    /// This pose, with the effect of what covers it added.
    pub(super) fn under(self, cover: Self) -> Self {
        Self { shift: self.shift + cover.shift, opacity: self.opacity * cover.opacity, ..self }
    }
}

/// From the pose that it holds to rest.
struct Arrival(Pose);

impl Lens<Pose> for Arrival {
    fn lerp(&mut self, mut target: Mut<'_, Pose>, ratio: f32) {
        *target = Pose {
            shift: self.0.shift * (1.0 - ratio),
            scale: self.0.scale.lerp(1.0, ratio),
            opacity: self.0.opacity.lerp(1.0, ratio),
            presence: ratio,
        };
    }
}

#[derive(Component)]
#[require(Pose)]
pub(super) struct Motion {
    /// Owned and stepped here, since bevy_tweening's own system stops while virtual time is paused.
    tween: Tween,
    away: Pose,
    elapsed: Duration,
    duration: Duration,
    is_exiting: bool,
}

impl Motion {
    pub(super) fn entering(options: &ScreenOptions, backward: bool) -> Self {
        let transition =
            options.transition.unwrap_or(match options.presentation.unwrap_or_default() {
                Presentation::Card => Transition::Slide,
                Presentation::Modal => Transition::Scale,
                Presentation::Overlay | Presentation::PassThrough => Transition::Fade,
            });
        let clear = Pose { opacity: 0.0, presence: 0.0, ..default() };
        let away = match transition {
            Transition::Slide if options.presentation == Some(Presentation::Modal) => {
                Pose { shift: Vec2::Y, ..clear }
            }
            Transition::Slide => {
                Pose { shift: if backward { Vec2::NEG_X } else { Vec2::X }, opacity: 1.0, ..clear }
            }
            Transition::Scale => Pose { scale: 0.9, ..clear },
            Transition::Fade | Transition::None => clear,
        };
        let duration = match transition {
            Transition::None => Duration::ZERO,
            _ => options.duration.unwrap_or(DEFAULT_DURATION),
        };
        let easing = options.easing.unwrap_or(EaseFunction::CubicOut);
        let tween = Tween::new(easing, duration.max(Duration::from_nanos(1)), Arrival(away));
        Self { tween, away, elapsed: Duration::ZERO, duration, is_exiting: false }
    }

    pub(super) fn arrived(options: &ScreenOptions) -> Self {
        let motion = Self::entering(options, false);
        Self { elapsed: motion.duration, ..motion }
    }

    pub(super) fn is_exiting(&self) -> bool {
        self.is_exiting
    }

    /// What a card in this pose does to the screens behind it. One that can be seen through has to
    /// clear them away altogether.
    pub(super) fn effect_below(&self, pose: Pose, is_see_through: bool) -> Pose {
        let share = if is_see_through { 1.0 } else { PARALLAX };
        let fades = is_see_through && self.away.shift == Vec2::ZERO;
        let opacity = if fades { 1.0 - pose.presence } else { 1.0 };
        Pose { shift: -self.away.shift * share * pose.presence, opacity, ..default() }
    }
}

/// Steps the screen's motion, if it has one. Returns whether it has further to go.
pub(super) fn advance(
    world: &mut World,
    screen: Entity,
    delta: Duration,
    is_exiting: bool,
) -> bool {
    let Ok(mut entity) = world.get_entity_mut(screen) else { return false };
    let Ok((mut motion, mut pose)) = entity.get_components_mut::<(&mut Motion, &mut Pose)>() else {
        return false;
    };
    let Motion { elapsed, duration, .. } = *motion;
    let elapsed = if is_exiting {
        elapsed.saturating_sub(delta)
    } else {
        elapsed.saturating_add(delta).min(duration)
    };
    (motion.elapsed, motion.is_exiting) = (elapsed, is_exiting);
    // A tween does not apply its lens at its very end.
    if is_exiting && elapsed.is_zero() {
        *pose = motion.away;
        return false;
    } else if elapsed == duration {
        *pose = Pose::default();
        return is_exiting;
    }
    motion.tween.set_elapsed(elapsed);
    motion.tween.step(screen, Duration::ZERO, pose.into(), &TypeId::of::<Pose>(), &mut || {});
    true
}
