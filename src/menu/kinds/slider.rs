//! `Slider`: its numbers, its nodes, and the presses and drags that move it.

use accesskit::Role;
use bevy::{
    ecs::{lifecycle::HookContext, world::DeferredWorld},
    prelude::*,
    ui_widgets::{SetSliderValue, SliderValueChange},
};

use crate::{
    chrome::{TOUCH_TARGET, ThemedText},
    compat::{FromPointer, PointerClick, PointerDrag, PointerPress},
    ecs::{Edit, Later, Lookup, Observe},
    focus::SliderRow,
    layout::Key,
    menu::{
        data::{format::trimmed, reflect::ValueType},
        item::{
            check::ItemCheck,
            kind::{ItemContext, ItemKind, ItemStep, with_item},
            parts::{VALUE_WIDTH, centred, fill, paint_value_text},
            state::ItemState,
        },
        widgets::{Bar, pill, spoken},
    },
    router::Value,
    screen::{DisplaySettings, Translator, upward_in},
};

pub(super) struct Slider;

impl ItemKind for Slider {
    fn check(&self, check: &mut ItemCheck<'_>) {
        let Some(bound) = &check.bound else { return };
        let (keys, name) = (check.keys(), bound.type_name());
        let (least, most) = match bound.value_type() {
            ValueType::Fraction => return,
            ValueType::Whole(least, most) => (least, most),
            _ => return check.wrong_type("a number"),
        };
        let fits = |number: f64| number.fract() == 0.0 && (least..=most).contains(&number);
        if keys.range.is_some_and(|(from, to)| !fits(from) || !fits(to)) {
            let expected = format!("a `range` of whole numbers from {least} to {most}");
            check.key_fault(Key::Range, format!("expected {expected}, which a `{name}` holds"));
        }
        if keys.step.is_some_and(|step| step.fract() != 0.0) {
            check.key_fault(Key::Step, format!("expected a whole `step` for a `{name}`"));
        }
    }

    fn build(&self, item: &mut ItemContext<'_>) {
        item.insert((SliderRow, spoken(Role::Slider)));
    }

    fn draw(&self, item: &mut ItemContext<'_>) {
        item.draw_row();
        let area = item.add_value_area(VALUE_WIDTH + 60.0);
        let grip = Node { height: px(TOUCH_TARGET), flex_grow: 1.0, ..centred() };
        let grip = item.add_part(area, grip);
        item.world.try_insert(grip, SliderGrip::default());
        let bar = Bar::spawn(item.world, grip, percent(100), Val::Auto);
        item.mirror(bar.track);
        item.paint(bar.fill, move |fill, look| {
            let (per_cent, track) = (look.state.fraction * 100.0, look.theme.background);
            fill.world_scope(|world| bar.show(world, per_cent, track, look.accent()));
        });
        let knob = Node { margin: UiRect::horizontal(px(-10)), ..pill(px(20), 20.0) };
        let knob = item.add_part(bar.fill, knob);
        item.paint(knob, |knob, look| {
            fill(knob, if look.state.is_disabled { look.theme.muted } else { look.theme.text });
        });
        let number = Node {
            min_width: px(76),
            flex_shrink: 0.0,
            margin: UiRect::horizontal(px(2)),
            ..default()
        };
        let layout = TextLayout::new(Justify::Right, LineBreak::WordBoundary);
        let number = item.add_text(area, ThemedText::Body, layout, number);
        item.paint(number, paint_value_text);
    }

    fn first_value(&self, item: &ItemContext<'_>) -> Option<Value> {
        Value::new(&item.keys().range?.0).ok()
    }

    fn refresh(&self, item: &mut ItemContext<'_>, state: &mut ItemState) {
        let Some(value) = &state.value else { return };
        let (steps, number) = (SliderSteps::of(item), value.to().unwrap_or(f64::NAN));
        let unit = item.keys().unit.as_deref().unwrap_or_default();
        state.value_text =
            steps.text(number) + &item.world.resource::<Translator>().translate(unit);
        state.fraction = steps.fraction(number);
        state.is_at_first = steps.stepped(number, ItemStep::Previous).is_none();
        state.is_at_last = steps.stepped(number, ItemStep::Next).is_none();
    }

    fn step(&self, item: &mut ItemContext<'_>, step: ItemStep) {
        slide(item, &|steps, number| steps.stepped(number, step));
    }
}

/// The values that a slider stops at: each `step` from `least`, and `most`.
#[derive(Clone, Copy)]
struct SliderSteps {
    least: f64,
    most: f64,
    step: f64,
    /// How many decimals it takes to write each stop.
    decimals: usize,
}

impl SliderSteps {
    fn of(item: &ItemContext<'_>) -> Self {
        let is_whole =
            item.bound().is_some_and(|own| matches!(own.value_type(), ValueType::Whole(..)));
        let (least, most) =
            item.keys().range.filter(|(least, most)| least < most).unwrap_or((0.0, 1.0));
        let twentieth = (most - least) / 20.0;
        let step = item.keys().step.filter(|&step| step > 0.0).unwrap_or(if is_whole {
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

    /// The next stop on one side, if there is one. From outside the range, that is the nearer end.
    fn stepped(self, number: f64, step: ItemStep) -> Option<f64> {
        let way = if step == ItemStep::Next { 1.0 } else { -1.0 };
        // The slack is for a number that was stored as an `f32`, and so is a little off its stop.
        let (steps, slack) = ((number - self.least) / self.step, 1e-3);
        let next = self.stop(if step == ItemStep::Next {
            (steps + slack).floor() + 1.0
        } else {
            (steps - slack).ceil() - 1.0
        });
        (number.is_nan() || (next - number) * way > self.step * slack).then_some(next)
    }

    fn fraction(self, number: f64) -> f32 {
        if number.is_nan() {
            0.0
        } else {
            ((number - self.least) / (self.most - self.least)).clamp(0.0, 1.0) as f32
        }
    }

    /// Writes a number. One that the game has set between two stops keeps two more decimals.
    fn text(self, number: f64) -> String {
        let decimals = self.decimals;
        let precise = trimmed(number, decimals + 2);
        if precise == trimmed(number, decimals) {
            format!("{:.decimals$}", precise.parse().unwrap_or(number))
        } else {
            precise
        }
    }
}

/// Moves a slider to what `to` makes of its steps and its number.
fn slide(item: &mut ItemContext<'_>, to: &dyn Fn(SliderSteps, f64) -> Option<f64>) {
    let Some(now) = item.value() else { return };
    let Some(number) = to(SliderSteps::of(item), now.to().unwrap_or(f64::NAN)) else { return };
    // A whole number is written with no decimal point, so that it fits any type.
    let value = match number.fract() == 0.0 {
        true if number.abs() < 1e18 => Value::new(&(number as i64)),
        true if (0.0..=u64::MAX as f64).contains(&number) => Value::new(&(number as u64)),
        _ => Value::new(&number),
    };
    if let Some(value) = value.ok().filter(|_| now.to() != Ok(number)) {
        item.change(value);
    }
}

/// The part of a slider that a pointer works it by. The value follows the pointer across this
/// node's width. Put it on one node in [a look of your
/// own](crate::menu::ItemAppExt::add_item_look), and let the pointer through any nodes inside that.
#[derive(Component, Reflect, Clone, Copy, Debug, Default)]
#[reflect(opaque, Component, Clone, Debug, Default)]
#[require(Node)]
#[component(on_add = take_the_pointer, storage = "SparseSet")]
pub struct SliderGrip {
    /// Where the pointer last went down: from the middle, as a share of the width.
    pressed_at: Option<f32>,
    /// Whether that press has become a drag, so that its release is no click.
    is_dragged: bool,
}

/// A node from `add_part` lets the pointer through, which a grip must not.
fn take_the_pointer(mut world: DeferredWorld<'_>, HookContext { entity, .. }: HookContext) {
    if let Some(mut pickable) = world.get_mut::<Pickable>(entity) {
        *pickable = default();
    }
}

/// A finger that has moved less than this, in logical pixels, has not shown which way it is going.
const TREMOR: f32 = 8.0;

pub(super) fn add_observers(app: &mut App) {
    app.on(set_for_screen_reader).on(press_grip).on(click_grip).on(drag_grip);
}

fn set_for_screen_reader(asked: On<SetSliderValue>, mut world: DeferredWorld) {
    let slider = asked.entity;
    if let SliderValueChange::Absolute(number) = asked.change
        && world.has::<SliderRow>(slider)
    {
        let nearest = move |steps: SliderSteps, _: f64| Some(steps.nearest(number.into()));
        world.later(move |world| with_item(world, slider, |_, item| slide(item, &nearest)));
    }
}

/// Moves the slider around `grip` to a place along that, unless the slider is disabled.
fn point_at(world: &mut DeferredWorld<'_>, grip: Entity, from_middle: f32) {
    let slider = upward_in(world, grip).find(|&node| world.has::<SliderRow>(node));
    let fraction = f64::from(0.5 + from_middle * world.resource::<DisplaySettings>().forward());
    let under_pointer = move |steps: SliderSteps, _: f64| {
        Some(steps.nearest(steps.least + fraction * (steps.most - steps.least)))
    };
    world.later(move |world| {
        let item = slider.and_then(|slider| ItemContext::of(world, slider));
        if let Some(mut item) = item.filter(ItemContext::is_enabled) {
            slide(&mut item, &under_pointer);
        }
    });
}

fn press_grip(press: On<PointerPress>, mut world: DeferredWorld) {
    if press.button == PointerButton::Primary
        && let Some(place) = press.hit.position
        && let Some(mut grip) = world.get_mut::<SliderGrip>(press.entity)
    {
        *grip = SliderGrip { pressed_at: Some(place.x), is_dragged: false };
        // A finger that lands may be about to scroll, so only the mouse moves a slider at once.
        if !press.by_pointer().is_touch() {
            point_at(&mut world, press.entity, place.x);
        }
    }
}

fn click_grip(click: On<PointerClick>, mut world: DeferredWorld) {
    if click.button == PointerButton::Primary
        && let Some(&SliderGrip { pressed_at: Some(at), is_dragged: false }) =
            world.get(click.entity)
    {
        point_at(&mut world, click.entity, at);
    }
}

fn drag_grip(drag: On<PointerDrag>, mut world: DeferredWorld) {
    let Some(&SliderGrip { pressed_at: Some(at), .. }) = world.get(drag.entity) else { return };
    let moved = drag.distance / world.resource::<UiScale>().0;
    let is_meant = !drag.by_pointer().is_touch()
        || moved.x.abs() > moved.y.abs().max(TREMOR)
        || drag.delta.x.abs() > drag.delta.y.abs() && moved.length() > 3.0 * TREMOR;
    if is_meant
        && drag.button == PointerButton::Primary
        && let Some(node) = world.get::<ComputedNode>(drag.entity)
    {
        let width = (node.size.x * node.inverse_scale_factor).max(1.0);
        if let Some(mut grip) = world.get_mut::<SliderGrip>(drag.entity) {
            grip.is_dragged = true;
        }
        point_at(&mut world, drag.entity, at + moved.x / width);
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn tenths_add_up_with_no_noise() {
        let steps = SliderSteps::new(0.0, 1.0, 0.1);
        let stops = std::iter::successors(Some(0.0), |&number| {
            steps.stepped(f64::from(number as f32), ItemStep::Next)
        });
        assert_eq!(
            stops.map(|number| steps.text(number)).collect::<Vec<_>>().join(" "),
            "0.0 0.1 0.2 0.3 0.4 0.5 0.6 0.7 0.8 0.9 1.0"
        );
    }

    #[test]
    fn a_number_off_the_scale_steps_onto_it() {
        let steps = SliderSteps::new(0.0, 25.0, 10.0);
        let (up, down) = (ItemStep::Next, ItemStep::Previous);
        let presses = [
            (13.0, up),
            (13.0, down),
            (20.0, up),
            (25.0, down),
            (99.0, down),
            (99.0, up),
            (-5.0, up),
        ];
        assert_eq!(
            presses.map(|(number, way)| steps.stepped(number, way)),
            [Some(20.0), Some(10.0), Some(25.0), Some(20.0), Some(25.0), None, Some(0.0)]
        );
        assert_eq!(steps.text(12.5), "12.5");
    }
}
