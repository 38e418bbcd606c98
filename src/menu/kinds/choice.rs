//! `Choice` and `Dropdown`, which offer the same options in two ways.

use std::collections::HashSet;

use accesskit::Role;
use bevy::{prelude::*, ui::Selected};

use crate::{
    chrome::{DrawnArrow, OnPress, Shaped, TOUCH_TARGET, spawn_button, styles_of_part},
    ecs::{Edit, Set, spawn_box},
    focus::{Focusable, KeepsDirections, close_popup},
    layout::{ItemOptions, Key, MAX_OPTIONS, OWN_RESOURCES, StylePart},
    menu::{
        data::watch::refresh_again_shortly,
        item::{
            check::ItemCheck,
            kind::{ItemContext, ItemKind, ItemStep},
            parts::{VALUE_WIDTH, centred, corner, growing, set},
            state::{ItemState, PaintContext},
        },
        popup::panel::{ChosenDot, Popup},
        registry::ItemRegistry,
        widgets::{pill, spoken},
    },
    router::{Value, did_you_mean, nearest, syntax::Raw},
    screen::{
        Phrase, Translator,
        data::{FieldType, ValueType, readable},
        spaced,
    },
};

/// The options of an item whose own the game lacks, while `PlaceholderPlugin` is in use.
const STAND_IN_OPTIONS: [&str; 3] = ["First", "Second", "Third"];

/// Each option's label, with its value as the bound type writes it.
type Options = Vec<(Phrase, Value)>;

#[derive(PartialEq)]
pub(super) enum Choice {
    Stepper,
    Dropdown,
}

impl ItemKind for Choice {
    fn check(&self, check: &mut ItemCheck<'_>) {
        let variants = match check.bound.map(FieldType::value_type) {
            Some(ValueType::Enum(variants)) => variants,
            _ => Vec::new(),
        };
        match &check.keys().options {
            Some(ItemOptions::Listed(all)) => {
                for (_, value) in all {
                    let fitted = check.bound.as_ref().map(|own| own.normalised(check.world, value));
                    let Some(Err(cause)) = fitted else { continue };
                    let hint = did_you_mean(nearest(&value.to_text(), variants.iter().copied()));
                    check.key_fault(Key::Options, cause + &hint);
                }
            }
            // Its `bind` has reported that the plugin which supplies these is missing.
            Some(ItemOptions::Supplied(name))
                if name.split_once('/').is_some_and(|(own, _)| own == OWN_RESOURCES) => {}
            Some(ItemOptions::Supplied(name)) => {
                let known = check.world.resource::<ItemRegistry>().options.names();
                let lack = "is not registered with `add_item_options`";
                check.expect_name(Key::Options, name, &known, lack);
            }
            None if variants.is_empty() => check.wrong_type("`options`, or an enum"),
            None => {}
        }
    }

    fn build(&self, item: &mut ItemContext<'_>) {
        match self {
            Self::Stepper => item.insert((KeepsDirections::Horizontal, spoken(Role::SpinButton))),
            Self::Dropdown => item.insert((Focusable, spoken(Role::ComboBox))),
        }
    }

    fn draw(&self, item: &mut ItemContext<'_>) {
        match self {
            Self::Stepper => draw_stepper(item),
            Self::Dropdown => draw_dropdown(item),
        }
    }

    fn first_value(&self, item: &ItemContext<'_>) -> Option<Value> {
        match &item.keys().options {
            Some(ItemOptions::Listed(all)) => all.first().map(|(_, value)| value.clone()),
            _ => Some(Value::from_text(STAND_IN_OPTIONS[0])),
        }
    }

    fn refresh(&self, item: &mut ItemContext<'_>, state: &mut ItemState) {
        if matches!(item.keys().options, Some(ItemOptions::Supplied(_))) {
            item.refresh_always();
        }
        let Some(value) = &state.value else {
            (state.is_disabled, state.is_at_first, state.is_at_last) = (true, true, true);
            return;
        };
        let options = options(item);
        let at = options.iter().position(|(_, other)| other == value);
        let translator = item.world.resource::<Translator>();
        state.value_text = match at {
            Some(at) => translator.say(&options[at].0),
            None => translator.say(&readable(value)),
        };
        if *self == Self::Stepper {
            state.is_at_first = neighbour(at, options.len(), ItemStep::Previous).is_none();
            state.is_at_last = neighbour(at, options.len(), ItemStep::Next).is_none();
        }
        state.is_disabled |= options.is_empty();
        // The player cannot press a disabled row to have its options listed again.
        if options.is_empty() {
            refresh_again_shortly(item.world);
        }
    }

    fn activate(&self, item: &mut ItemContext<'_>) {
        let (mut options, at) = options_and_current(item);
        match self {
            Self::Dropdown => open_list(item, options, at),
            Self::Stepper if options.is_empty() => {}
            // Confirm goes round from the last option to the first.
            Self::Stepper => {
                let next = neighbour(at, options.len(), ItemStep::Next).unwrap_or(0);
                item.change(options.swap_remove(next).1);
            }
        }
    }

    fn step(&self, item: &mut ItemContext<'_>, step: ItemStep) {
        if *self == Self::Dropdown {
            return;
        }
        let (mut options, at) = options_and_current(item);
        if let Some(next) = neighbour(at, options.len(), step) {
            item.change(options.swap_remove(next).1);
        }
    }
}

fn options(item: &mut ItemContext<'_>) -> Options {
    let (named, bound) = (named_options(item), item.bound());
    let (world, title) = (&*item.world, item.item().title());
    let fitting = |(label, value): (Phrase, Value)| {
        let Some(bound) = &bound else { return Some((label, value)) };
        let value = bound
            .normalised(world, &value)
            .inspect_err(|cause| warn_once!("the row `{title}` leaves out an option: {cause}"));
        Some((label, value.ok()?))
    };
    let label = |name: &str| Phrase::Text(spaced(name)).in_context(item.keys().context.as_deref());
    let variant = |name: &str| match bound.as_ref()?.variant(world, name) {
        Some(value) => Some((label(name), value)),
        None => fitting((label(name), Value::from_raw(Raw::new(name).ok()?))),
    };
    match (named, bound.map(FieldType::value_type)) {
        (None, Some(ValueType::Enum(variants))) => {
            capped(variants, title).filter_map(variant).collect()
        }
        (named, _) => {
            let stand_in = |label: &str| (label.into(), Value::from_text(label));
            let all = named.unwrap_or_else(|| STAND_IN_OPTIONS.map(stand_in).into());
            // A step from a value that is listed twice would lead back to its first place.
            let mut seen = HashSet::new();
            let distinct =
                all.into_iter().filter_map(fitting).filter(|(_, value)| seen.insert(value.clone()));
            capped(distinct.take(MAX_OPTIONS + 1).collect(), title).collect()
        }
    }
}

/// The options that the item lists, or that the game supplies for it.
fn named_options(item: &mut ItemContext<'_>) -> Option<Options> {
    match item.keys().options.clone()? {
        ItemOptions::Listed(all) => {
            let reader = &mut item.reader();
            let labelled = |(label, own): (String, Value)| match label.contains('.')
                && own.to::<f64>().ok().is_some_and(|it| label.parse() == Ok(it))
            {
                true => (Phrase::number(label), own),
                false => (reader.loose_phrase(&label), own),
            };
            Some(all.into_iter().map(labelled).collect())
        }
        ItemOptions::Supplied(name) => {
            let supply = item.world.resource::<ItemRegistry>().options.get(&name).cloned()?;
            let all = supply(item.world).inspect_err(|cause| {
                warn_once!("the options `{name}` could not be listed: {cause}")
            });
            Some(all.unwrap_or_default())
        }
    }
}

fn capped<T>(options: Vec<T>, title: &str) -> impl Iterator<Item = T> {
    if options.len() > MAX_OPTIONS {
        warn_once!("the row `{title}` shows only its first {MAX_OPTIONS} options");
    }
    options.into_iter().take(MAX_OPTIONS)
}

/// The item's options, and the index of the one that it has.
fn options_and_current(item: &mut ItemContext<'_>) -> (Options, Option<usize>) {
    let (options, value) = (options(item), item.value());
    let at = options.iter().position(|(_, other)| Some(other) == value.as_ref());
    (options, at)
}

/// The index of the option one step away. From a value that is no option, a step goes to an end.
pub(super) fn neighbour(at: Option<usize>, count: usize, step: ItemStep) -> Option<usize> {
    let next = match step {
        ItemStep::Next => Some(at.map_or(0, |at| at + 1)),
        ItemStep::Previous => at.unwrap_or(count).checked_sub(1),
    };
    next.filter(|&next| next < count)
}

pub(super) fn draw_stepper(item: &mut ItemContext<'_>) {
    item.draw_row();
    let area = item.add_value_area(VALUE_WIDTH);
    add_arrow_button(item, area, ItemStep::Previous);
    item.add_value_text(area, Justify::Center, growing());
    add_arrow_button(item, area, ItemStep::Next);
}

fn add_arrow_button(item: &mut ItemContext<'_>, parent: Entity, step: ItemStep) {
    let square =
        Node { width: px(TOUCH_TARGET), height: px(TOUCH_TARGET), flex_shrink: 0.0, ..centred() };
    let button = item.add_part(parent, square);
    item.on_click(button, move |item| item.step(step));
    let arrow = item.add_part(button, corner());
    item.set_style_part(button, StylePart::Arrow);
    item.paint(arrow, move |arrow, look| paint_arrow(arrow, look, step));
}

fn paint_arrow(arrow: &mut EntityWorldMut<'_>, look: &PaintContext<'_>, step: ItemStep) {
    let (points_left, is_at_end) = match step {
        ItemStep::Previous => (!look.right_to_left, look.state.is_at_first),
        ItemStep::Next => (look.right_to_left, look.state.is_at_last),
    };
    let turn = Rot2::degrees(if points_left { 45.0 } else { 225.0 });
    set(arrow, UiTransform::from_rotation(turn));
    let colour = if is_at_end { look.theme.muted.with_alpha(0.35) } else { look.accent() };
    set(arrow, BorderColor::all(colour));
    let drawn = DrawnArrow { node: arrow.id(), colour, points_left, is_at_end };
    if let Some(button) = arrow.get::<ChildOf>().map(ChildOf::parent) {
        arrow.world_scope(|world| world.try_insert(button, drawn));
    }
}

fn draw_dropdown(item: &mut ItemContext<'_>) {
    let (frame, _) = item.draw_boxed_value();
    let caret = item.add_part(frame, corner());
    let pointing_down =
        UiTransform { translation: Val2::px(0, -3), rotation: Rot2::degrees(-45.0), ..default() };
    item.world.set(caret, pointing_down);
    item.paint(caret, |caret, look| set(caret, BorderColor::all(look.accent())));
}

fn open_list(item: &mut ItemContext<'_>, options: Options, chosen: Option<usize>) {
    let (dropdown, title, world) = (item.entity(), item.state().title, &mut *item.world);
    let Some(popup) = Popup::open(world, dropdown, title, 340.0) else { return };
    let styles = styles_of_part(world, dropdown, StylePart::List);
    if styles != default() {
        world.try_insert(popup.panel, styles);
    }
    for (at, (label, value)) in options.into_iter().enumerate() {
        let pick = OnPress::new(move |world, _| {
            close_popup(popup.scrim)(world);
            if let Some(mut item) = ItemContext::of(world, dropdown).filter(ItemContext::is_offered)
            {
                item.change(value.clone());
            }
        });
        let button = spawn_button(world, popup.body, label, pick).button;
        if Some(at) == chosen {
            mark_as_chosen(world, button);
        }
    }
}

fn mark_as_chosen(world: &mut World, button: Entity) {
    let dot = Node {
        position_type: PositionType::Absolute,
        left: px(8),
        border: UiRect::all(px(2)),
        ..pill(px(12), 12.0)
    };
    let dot = spawn_box(world, button, dot);
    world.try_insert(dot, (ChosenDot, Shaped::default()));
    world.try_insert(button, Selected);
}
