//! How far a frame moves a transition, a drawer or a sheet.

use std::time::Duration;

use crate::screen::DisplaySettings;

/// A longer frame, as when a screen loads, counts as this long, so that the transition is still
/// seen.
pub(super) const LONGEST_STEP: Duration = Duration::from_millis(50);

/// How long the fade takes that stands in for any movement under reduced motion.
pub(super) const REDUCED_DURATION: Duration = Duration::from_millis(120);

/// How far a frame moves a transition on. A speed that is no positive number counts as 1.
pub(crate) fn paced(delta: Duration, display: &DisplaySettings) -> Duration {
    let (delta, speed) = (delta.min(LONGEST_STEP), display.transition_speed);
    if speed > 0.0 && speed != 1.0 { delta.mul_f32(speed.min(1e6)) } else { delta }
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
    if left.abs() < near { rest } else { rest + left }
}

/// One frame's change of an opacity, under reduced motion.
pub(crate) fn fade(from: f32, rest: f32, delta: Duration, display: &DisplaySettings) -> f32 {
    let step = paced(delta, display).div_duration_f32(REDUCED_DURATION);
    rest.clamp(from - step, from + step)
}
