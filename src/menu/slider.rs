//! A slider's numbers, and the presses and drags that move it.

use bevy::{
    prelude::*,
    ui_widgets::{SetSliderValue, SliderValueChange},
};

use super::{
    binding::{Bound, Kind},
    parts::{Part, Role, Shown},
    values,
    words::trimmed,
};
use crate::{
    compat::{FromPointer, PointerClick, PointerDrag, PointerPress},
    focus::{Controls, DirectionPressed, FocusDirection, SliderRow},
    layout::ScreenItem,
    router::Value,
    screen::DisplaySettings,
};

/// The values that a slider stops at: each `step` from `least`, and `most`.
#[derive(Clone, Copy)]
pub(super) struct Scale {
    least: f64,
    most: f64,
    step: f64,
    /// As many as its stops need.
    decimals: usize,
}

impl Scale {
    pub(super) fn of(world: &World, item: &ScreenItem) -> Self {
        let bound = item.bind.as_deref().and_then(|path| Bound::resolve(world, path).ok());
        let is_whole = bound.is_some_and(|bound| matches!(bound.kind(), Kind::Whole(..)));
        let (least, most) = item.range.filter(|(least, most)| least < most).unwrap_or((0.0, 1.0));
        let twentieth = (most - least) / 20.0;
        let step = item.step.filter(|&step| step > 0.0).unwrap_or(if is_whole {
            twentieth.round().max(1.0)
        } else {
            twentieth
        });
        Self::new(least, most, step)
    }

    fn new(least: f64, most: f64, step: f64) -> Self {
        let needs = |number: f64| {
            trimmed(number, 9).split_once('.').map_or(0, |(_, decimals)| decimals.len())
        };
        Self { least, most, step, decimals: needs(step).max(needs(least)).max(needs(most)) }
    }

    fn stop(self, steps: f64) -> f64 {
        let number = (self.least + steps * self.step).max(self.least).min(self.most);
        trimmed(number, self.decimals).parse().unwrap_or(number)
    }

    fn nearest(self, number: f64) -> f64 {
        let stop = self.stop(((number - self.least) / self.step).round());
        if (self.most - number).abs() < (stop - number).abs() { self.most } else { stop }
    }

    /// The next stop on one side, if there is one. From outside the range it is the nearer end.
    pub(super) fn stepped(self, number: f64, way: i8) -> Option<f64> {
        // An `f32` is a little off its stop.
        let (steps, slack) = ((number - self.least) / self.step, 1e-3);
        let next = self.stop(if way > 0 {
            (steps + slack).floor() + 1.0
        } else {
            (steps - slack).ceil() - 1.0
        });
        (number.is_nan() || (next - number) * f64::from(way) > self.step * slack).then_some(next)
    }

    pub(super) fn fraction(self, number: f64) -> f32 {
        if number.is_nan() {
            0.0
        } else {
            ((number - self.least) / (self.most - self.least)).clamp(0.0, 1.0) as f32
        }
    }

    /// A number that the game set between two stops keeps two more decimals.
    pub(super) fn text(self, number: f64) -> String {
        let decimals = self.decimals;
        let precise = trimmed(number, decimals + 2);
        if precise == trimmed(number, decimals) {
            format!("{:.decimals$}", precise.parse().unwrap_or(number))
        } else {
            precise
        }
    }
}

pub(super) fn plugin(app: &mut App) {
    app.add_observer(step)
        .add_observer(set_for_a_reader)
        .add_observer(press)
        .add_observer(click)
        .add_observer(drag);
}

/// Moves a slider to what `to` makes of its scale and its number.
fn slide(
    row: Entity,
    to: impl FnOnce(Scale, f64) -> Option<f64> + Send + 'static,
) -> impl FnOnce(&mut World) {
    move |world| {
        let Some((item, now)) = world.get::<ScreenItem>(row).zip(values::current(world, row))
        else {
            return;
        };
        let Some(number) = to(Scale::of(world, item), now.to().unwrap_or(f64::NAN)) else { return };
        // A whole number fits any type.
        let value = match number.fract() == 0.0 && number.abs() < 1e18 {
            true => Value::new(&(number as i64)),
            false if number.fract() == 0.0 && (0.0..=u64::MAX as f64).contains(&number) => {
                Value::new(&(number as u64))
            }
            false => Value::new(&number),
        };
        if let (Ok(value), true) = (value, now.to() != Ok(number)) {
            values::change(world, row, value);
        }
    }
}

/// Which way along a row's values a press goes, once it has said if there is no further to go.
pub(super) fn way(press: &mut DirectionPressed, shown: &Shown, display: &DisplaySettings) -> i8 {
    let is_onward = (press.direction == FocusDirection::Right) != display.right_to_left;
    if !shown.can_step[usize::from(is_onward)] {
        press.hit_edge();
    }
    if is_onward { 1 } else { -1 }
}

fn step(
    mut press: On<DirectionPressed>,
    rows: Query<&Shown, With<SliderRow>>,
    display: Res<DisplaySettings>,
    mut commands: Commands,
) {
    let Ok(shown) = rows.get(press.entity) else { return };
    let way = way(&mut press, shown, &display);
    commands.queue(slide(press.entity, move |scale, number| scale.stepped(number, way)));
}

fn set_for_a_reader(
    asked: On<SetSliderValue>,
    rows: Query<(), With<SliderRow>>,
    mut commands: Commands,
) {
    if let (true, SliderValueChange::Absolute(number)) =
        (rows.contains(asked.entity), &asked.change)
    {
        let number = f64::from(*number);
        commands.queue(slide(asked.entity, move |scale, _| Some(scale.nearest(number))));
    }
}

/// On a grip: where along it the pointer went down, from its middle and as a share of its width.
#[derive(Component)]
struct PressedAt(f32);

fn point(
    row: Entity,
    from_middle: f32,
    display: &DisplaySettings,
) -> impl FnOnce(&mut World) + use<> {
    let fraction = f64::from(0.5 + from_middle * display.forward());
    slide(row, move |scale, _| {
        Some(scale.nearest(scale.least + fraction * (scale.most - scale.least)))
    })
}

/// The row of a grip that the primary button may work.
fn worked(part: &Part, button: PointerButton, controls: &Controls<'_, '_>) -> Option<Entity> {
    (part.role == Role::Grip && button == PointerButton::Primary && controls.is_enabled(part.row))
        .then_some(part.row)
}

/// A finger that lands may be about to scroll, so only the mouse moves a slider at once.
fn press(
    press: On<PointerPress>,
    parts: Query<&Part>,
    controls: Controls,
    display: Res<DisplaySettings>,
    mut commands: Commands,
) {
    let row = parts.get(press.entity).ok().and_then(|part| worked(part, press.button, &controls));
    let Some((row, place)) = row.zip(press.hit.position) else { return };
    commands.entity(press.entity).try_insert(PressedAt(place.x)).try_remove::<Dragged>();
    if !press.by_pointer().is_touch() {
        commands.queue(point(row, place.x, &display));
    }
}

fn click(
    click: On<PointerClick>,
    grips: Query<(&Part, &PressedAt), Without<Dragged>>,
    controls: Controls,
    display: Res<DisplaySettings>,
    mut commands: Commands,
) {
    if let Ok((part, at)) = grips.get(click.entity)
        && let Some(row) = worked(part, click.button, &controls)
    {
        commands.queue(point(row, at.0, &display));
    }
}

fn drag(
    drag: On<PointerDrag>,
    grips: Query<(&Part, &PressedAt, &ComputedNode)>,
    controls: Controls,
    (display, ui_scale): (Res<DisplaySettings>, Res<UiScale>),
    mut commands: Commands,
) {
    let Ok((part, at, node)) = grips.get(drag.entity) else { return };
    let Some(row) = worked(part, drag.button, &controls) else { return };
    let moved = drag.distance / ui_scale.0;
    if !drag.by_pointer().is_touch()
        || moved.x.abs() > moved.y.abs().max(TREMOR)
        || drag.delta.x.abs() > drag.delta.y.abs() && moved.length() > 3.0 * TREMOR
    {
        // Its release is no click on the place where it began.
        commands.entity(drag.entity).try_insert(Dragged);
        commands.queue(point(
            row,
            at.0 + moved.x / (node.size.x * node.inverse_scale_factor).max(1.0),
            &display,
        ));
    }
}

/// A finger that has moved less than this, in logical pixels, has not shown which way it is going.
const TREMOR: f32 = 8.0;

/// On a grip whose last press has moved it.
#[derive(Component)]
struct Dragged;

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn tenths_add_up_with_no_noise() {
        let scale = Scale::new(0.0, 1.0, 0.1);
        let stops =
            std::iter::successors(Some(0.0), |&number| scale.stepped(f64::from(number as f32), 1));
        assert_eq!(
            stops.map(|number| scale.text(number)).collect::<Vec<_>>().join(" "),
            "0.0 0.1 0.2 0.3 0.4 0.5 0.6 0.7 0.8 0.9 1.0"
        );
    }

    #[test]
    fn a_number_off_the_scale_steps_onto_it() {
        let scale = Scale::new(0.0, 25.0, 10.0);
        let steps =
            [(13.0, 1), (13.0, -1), (20.0, 1), (25.0, -1), (99.0, -1), (99.0, 1), (-5.0, 1)];
        assert_eq!(
            steps.map(|(number, way)| scale.stepped(number, way)),
            [Some(20.0), Some(10.0), Some(25.0), Some(20.0), Some(25.0), None, Some(0.0)]
        );
        assert_eq!(scale.text(12.5), "12.5");
    }
}
