//! `Slider`: its nodes, and the presses and drags that move it between its `stops`.

mod stops;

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
    focus::{SliderRow, with_controls},
    layout::{Key, Keys, StylePart},
    menu::{
        item::{
            check::ItemCheck,
            kind::{ItemContext, ItemKind, ItemStep, with_item},
            parts::{VALUE_WIDTH, centred, fill, paint_value_text, set_in_node},
            state::{ItemState, PaintContext},
        },
        widgets::{Bar, pill, speak_number, spoken},
    },
    router::Value,
    screen::{
        DisplaySettings, NumberStyle, Phrase, Translator,
        data::{FieldType, ValueType, readable},
        menu_scale, upward_in,
    },
};
use stops::Stops;

/// The least room for a slider's number, so that the track holds still as the number changes.
const NUMBER_WIDTH: f32 = 76.0;

/// Bevy measures a word only up to a no-break space, as in the Spanish "100 %" or the French
/// "12 500". Such a number gets room for its characters at the width of a monospace font's.
fn room_for_number(look: &PaintContext<'_>) -> f32 {
    let text = &look.state.value_text;
    let joined = text.split(' ').filter(|word| word.contains(['\u{a0}', '\u{202f}']));
    let length = joined.map(|word| word.chars().count()).max().unwrap_or(0);
    NUMBER_WIDTH.max(length as f32 * 0.6 * look.theme.body.size * look.theme.text_scale)
}

pub(super) struct Slider;

impl ItemKind for Slider {
    fn check(&self, check: &mut ItemCheck<'_>) {
        match stops_of(check.keys(), check.bound) {
            Ok(_) => {}
            Err(NoStops::NotANumber) => {
                let is_wide =
                    check.bound.as_ref().is_some_and(|own| own.type_name().ends_with("128"));
                check.wrong_type(if is_wide { "a number of at most 64 bits" } else { "a number" });
            }
            Err(NoStops::Key(key, cause)) => check.key_fault(key, cause),
        }
    }

    fn build(&self, item: &mut ItemContext<'_>) {
        let mut node = spoken(Role::Slider);
        let stops = stops_of(item.keys(), item.bound()).ok();
        let stop = |index: i128| stops?.value(index)?.to::<f64>().ok();
        if let Some(step) = item.keys().step.or_else(|| Some(stop(1)? - stop(0)?)) {
            node.set_numeric_value_step(step);
        }
        item.insert((SliderRow, node));
    }

    fn draw(&self, item: &mut ItemContext<'_>) {
        item.draw_row();
        let area = item.add_value_area(VALUE_WIDTH + 60.0);
        // Large text fills the number's room, and the knob would lie over it.
        item.paint(area, |area, look| {
            let gap = px(if look.theme.text_scale > 1.0 { 10 } else { 0 });
            set_in_node(area, |node| &mut node.column_gap, gap);
        });
        let grip = Node { height: px(TOUCH_TARGET), flex_grow: 1.0, ..centred() };
        let grip = item.add_part(area, grip);
        item.world.try_insert(grip, SliderGrip::default());
        let bar = Bar::spawn(item.world, grip, percent(100), Val::Auto);
        item.mirror(bar.track);
        item.paint(bar.fill, move |fill, look| {
            let (per_cent, track) = (look.state.fraction * 100.0, look.theme.background);
            fill.world_scope(|world| bar.show(world, per_cent, track, look.accent()));
        });
        // The knob hangs out of a node with no width, and so is centred whatever its size.
        let end = item.add_part(bar.fill, Node { width: px(0), ..centred() });
        let knob = item.add_part(end, pill(px(20), 20.0));
        item.set_style_part(bar.track, StylePart::Track);
        item.set_style_part(bar.fill, StylePart::Fill);
        item.set_style_part(knob, StylePart::Thumb);
        item.paint(knob, |knob, look| {
            fill(knob, if look.state.is_disabled { look.theme.muted } else { look.theme.text });
        });
        // Bevy would keep a text at its `min_width`. With a basis, it grows to its longest word.
        let number = Node {
            flex_basis: px(NUMBER_WIDTH),
            flex_shrink: 0.0,
            margin: UiRect::horizontal(px(2)),
            ..default()
        };
        let layout = TextLayout::new(Justify::Right, LineBreak::WordBoundary);
        let number = item.add_text(area, ThemedText::Body, layout, number);
        item.paint(number, |number, look| {
            paint_value_text(number, look);
            set_in_node(number, |node| &mut node.flex_basis, px(room_for_number(look)));
        });
    }

    fn first_value(&self, item: &ItemContext<'_>) -> Option<Value> {
        Value::new(&item.keys().range?.0).ok()
    }

    fn refresh(&self, item: &mut ItemContext<'_>, state: &mut ItemState) {
        let Some(value) = &state.value else { return };
        let stops = stops_of(item.keys(), item.bound()).ok();
        let unit = item.keys().unit.clone().unwrap_or_default();
        let unit = item.reader().loose_phrase(&unit);
        let translator = item.world.resource::<Translator>();
        let number = stops.map_or_else(|| readable(value), |stops| stops.text(value));
        let is_at_end =
            |step: ItemStep| stops.and_then(|stops| stops.beside(value, step)).is_none();
        let unit = translator.say(&unit);
        state.value_text = match &number {
            Phrase::Number(digits, _) if unit == "%" => {
                translator.say(&Phrase::Number(format!("{digits}%"), NumberStyle::Percent))
            }
            _ => translator.say(&number) + &unit,
        };
        state.fraction = stops.map_or(0.0, |stops| stops.fraction(value));
        (state.is_at_first, state.is_at_last) =
            (is_at_end(ItemStep::Previous), is_at_end(ItemStep::Next));
        if let Some((number, range)) = value.to().ok().zip(item.keys().range) {
            let slider = item.entity();
            speak_number(item.world, slider, number, range);
        }
        // Only a slider that no layout has checked can lack stops.
        state.is_disabled |= stops.is_none();
    }

    fn step(&self, item: &mut ItemContext<'_>, step: ItemStep) {
        slide(item, &|stops, value| stops.beside(value, step));
    }
}

/// Why a slider has no stops.
enum NoStops {
    /// It is bound to a value of another type.
    NotANumber,
    /// This key is at fault, for this cause.
    Key(Key, String),
}

fn stops_of(keys: &Keys, bound: Option<FieldType>) -> Result<Stops, NoStops> {
    let (held, name) =
        bound.map_or((ValueType::F64, "f64"), |own| (own.value_type(), own.type_name()));
    match held {
        ValueType::Whole(..) | ValueType::F32 | ValueType::F64 => {
            Stops::new(keys.range.unwrap_or_default(), keys.step, &held, name)
                .map_err(|(key, cause)| NoStops::Key(key, cause))
        }
        _ => Err(NoStops::NotANumber),
    }
}

/// Moves a slider to the stop whose index `to` gives.
fn slide(item: &mut ItemContext<'_>, to: &dyn Fn(Stops, &Value) -> Option<i128>) {
    if let Some(now) = item.value()
        && let Ok(stops) = stops_of(item.keys(), item.bound())
        && let Some(index) = to(stops, &now).filter(|&index| !stops.is_at(&now, index))
        && let Some(value) = stops.value(index)
    {
        item.change(value);
    }
}

/// A component for the node of a slider that the pointer clicks and drags along. The slider's value
/// follows the pointer across this node's width.
///
/// Put it on one node in a [look of your own](crate::menu::ItemAppExt::add_item_look). Any nodes
/// inside that node must let the pointer through, as those from `add_part` do.
#[derive(Component, Reflect, Clone, Copy, Debug, Default)]
#[reflect(opaque, Component, Clone, Debug, Default)]
#[require(Node)]
#[component(on_add = take_the_pointer, storage = "SparseSet")]
pub struct SliderGrip {
    /// Where the pointer last went down: from the middle, as a share of the width.
    pressed_at: Option<f32>,
    /// The width at that moment, in the window's pixels. The slider may change the UI's scale, and
    /// so its own width.
    width: f32,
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
        let nearest = move |stops: Stops, _: &Value| Some(stops.nearest(number.into()));
        world.later(move |world| with_item(world, slider, |_, item| slide(item, &nearest)));
    }
}

/// Moves the slider around `grip` to a place along that. If the player can no longer reach the
/// slider, as when its screen has been left or covered, the drag ends.
fn point_at(world: &mut DeferredWorld<'_>, grip: Entity, from_middle: f32) {
    let Some(slider) = upward_in(world, grip).find(|&node| world.has::<SliderRow>(node)) else {
        return;
    };
    let fraction = f64::from(0.5 + from_middle * world.resource::<DisplaySettings>().forward());
    world.later(move |world| {
        let mut is_in_reach = true;
        with_controls(world, &mut |_, controls, _| {
            let popup = controls.scope.root(slider).and_then(|root| controls.popup_scope(root));
            is_in_reach = controls.scope.takes_input(slider)
                && controls.is_within(slider, popup)
                && controls.scope.upward(slider).all(|node| controls.is_displayed(node));
        });
        match ItemContext::of(world, slider).filter(|item| is_in_reach && item.is_enabled()) {
            Some(mut item) => slide(&mut item, &|stops, _| Some(stops.at_fraction(fraction))),
            None => world
                .get_mut::<SliderGrip>(grip)
                .into_iter()
                .for_each(|mut own| own.pressed_at = None),
        }
    });
}

fn press_grip(press: On<PointerPress>, mut world: DeferredWorld) {
    let (scale, node) = (menu_scale(&world), world.get::<ComputedNode>(press.entity));
    let width = node.map_or(0.0, |node| node.size.x * node.inverse_scale_factor * scale).max(1.0);
    if press.button == PointerButton::Primary
        && let Some(place) = press.hit.position
        && let Some(mut grip) = world.get_mut::<SliderGrip>(press.entity)
    {
        *grip = SliderGrip { pressed_at: Some(place.x), width, is_dragged: false };
        // A finger that lands may be about to scroll, so only the mouse moves a slider at once.
        if !press.by_pointer().is_touch() {
            point_at(&mut world, press.entity, place.x);
        }
    }
}

fn click_grip(click: On<PointerClick>, mut world: DeferredWorld) {
    if click.button == PointerButton::Primary
        && let Some(&SliderGrip { pressed_at: Some(at), is_dragged: false, .. }) =
            world.get(click.entity)
    {
        point_at(&mut world, click.entity, at);
    }
}

fn drag_grip(drag: On<PointerDrag>, mut world: DeferredWorld) {
    let Some(&SliderGrip { pressed_at: Some(at), width, .. }) = world.get(drag.entity) else {
        return;
    };
    let moved = drag.distance / menu_scale(&world);
    let is_meant = !drag.by_pointer().is_touch()
        || moved.x.abs() > moved.y.abs().max(TREMOR)
        || drag.delta.x.abs() > drag.delta.y.abs() && moved.length() > 3.0 * TREMOR;
    if is_meant && drag.button == PointerButton::Primary {
        if let Some(mut grip) = world.get_mut::<SliderGrip>(drag.entity) {
            grip.is_dragged = true;
        }
        point_at(&mut world, drag.entity, at + drag.distance.x / width);
    }
}
