//! The options of a choice or a dropdown, and the presses that pick one.

use bevy::{prelude::*, ui::Selected, ui_widgets::Activate};

use super::{
    binding::{Bound, Kind},
    parts::{Part, Role, Shown, pill},
    popup::Popups,
    registry::Registry,
    slider,
    values::{self, STAND_IN_OPTIONS},
    words::spaced,
};
use crate::{
    chrome::menu_button,
    compat::PointerClick,
    focus::{Controls, DirectionPressed, close_popup},
    layout::{ItemKind, ItemOptions, MAX_OPTIONS, ScreenItem},
    router::{Value, syntax::Raw},
    screen::DisplaySettings,
};

/// Each label with its value, as the bound type writes it.
pub(super) fn options(world: &mut World, item: &ScreenItem) -> Vec<(String, Value)> {
    let bound = item.bind.as_deref().and_then(|path| Bound::resolve(world, path).ok());
    let named = named_options(world, item);
    let fitting = |(label, value): (String, Value)| {
        let Some(bound) = &bound else { return Some((label, value)) };
        let value = bound.normalised(world, &value).inspect_err(|cause| {
            warn_once!("the row `{}` leaves out an option: {cause}", item.label)
        });
        Some((label, value.ok()?))
    };
    let variant = |name: &str| match bound.as_ref()?.variant(world, name) {
        Some(value) => Some((spaced(name), value)),
        None => fitting((spaced(name), Value::from_raw(Raw::new(name).ok()?))),
    };
    match (named, bound.as_ref().map(Bound::kind)) {
        (None, Some(Kind::Enum(variants))) => capped(variants, item).filter_map(variant).collect(),
        (named, _) => {
            let stand_in = |label: &str| (label.to_owned(), Value::from_text(label));
            let all = named.unwrap_or_else(|| STAND_IN_OPTIONS.map(stand_in).into());
            capped(all, item).filter_map(fitting).collect()
        }
    }
}

/// The options that the item lists, or that the game supplies for it.
fn named_options(world: &mut World, item: &ScreenItem) -> Option<Vec<(String, Value)>> {
    match item.options.as_ref()? {
        ItemOptions::Listed(all) => Some(all.clone()),
        ItemOptions::Supplied(name) => {
            let supply = world.resource::<Registry>().options.get(name).cloned()?;
            let all = supply(world).inspect_err(|cause| {
                warn_once!("the options `{name}` could not be listed: {cause}")
            });
            Some(all.unwrap_or_default())
        }
    }
}

fn capped<T>(options: Vec<T>, item: &ScreenItem) -> impl Iterator<Item = T> {
    if options.len() > MAX_OPTIONS {
        warn_once!("the row `{}` shows only its first {MAX_OPTIONS} options", item.label);
    }
    options.into_iter().take(MAX_OPTIONS)
}

/// The option on one side. From a value that is none of them, it is the first or the last.
pub(super) fn neighbour(at: Option<usize>, count: usize, way: i8) -> Option<usize> {
    let next = at.map_or(if way > 0 { Some(0) } else { count.checked_sub(1) }, |at| {
        at.checked_add_signed(way.into())
    });
    next.filter(|&next| next < count)
}

pub(super) fn plugin(app: &mut App) {
    app.add_observer(press_side).add_observer(click_arrow).add_observer(confirm).add_observer(pick);
}

/// A row's options, and which of them it has.
fn standing(world: &mut World, row: Entity) -> (Vec<(String, Value)>, Option<usize>) {
    let options =
        world.get::<ScreenItem>(row).cloned().map(|item| options(world, &item)).unwrap_or_default();
    let at = values::current(world, row)
        .and_then(|now| options.iter().position(|(_, value)| *value == now));
    (options, at)
}

fn step(row: Entity, way: i8, wraps: bool) -> impl FnOnce(&mut World) {
    move |world| {
        let (mut options, at) = standing(world, row);
        let next = neighbour(at, options.len(), way)
            .or(neighbour(None, options.len(), way).filter(|_| wraps));
        if let Some(next) = next {
            values::change(world, row, options.swap_remove(next).1);
        }
    }
}

fn press_side(
    mut press: On<DirectionPressed>,
    rows: Query<(&ScreenItem, &Shown)>,
    display: Res<DisplaySettings>,
    mut commands: Commands,
) {
    if let Ok((ScreenItem { kind: ItemKind::Choice, .. }, shown)) = rows.get(press.entity) {
        let way = slider::way(&mut press, shown, &display);
        commands.queue(step(press.entity, way, false));
    }
}

fn click_arrow(
    mut click: On<PointerClick>,
    parts: Query<&Part>,
    controls: Controls,
    mut commands: Commands,
) {
    let Ok(&Part { row, role: Role::Stepper(side) }) = parts.get(click.entity) else { return };
    click.propagate(false);
    if click.button == PointerButton::Primary && controls.is_enabled(row) {
        commands.queue(step(row, [-1, 1][side], false));
    }
}

fn confirm(press: On<Activate>, rows: Query<&ScreenItem>, mut commands: Commands) {
    let row = press.entity;
    match rows.get(row).map(|item| item.kind) {
        Ok(ItemKind::Choice) => commands.queue(step(row, 1, true)),
        Ok(ItemKind::Dropdown) => commands.queue(move |world: &mut World| {
            let (options, at) = standing(world, row);
            world.run_system_cached_with(open_list, (row, options, at))
        }),
        _ => {}
    }
}

/// On a button in a dropdown's list.
#[derive(Component)]
struct Pick {
    row: Entity,
    value: Value,
    popup: Entity,
}

fn open_list(
    In((row, options, chosen)): In<(Entity, Vec<(String, Value)>, Option<usize>)>,
    rows: Query<&Shown>,
    mut popups: Popups,
) {
    let Some(popup) =
        rows.get(row).ok().and_then(|shown| popups.open(row, shown.title.clone(), 340.0))
    else {
        return;
    };
    for (at, (label, value)) in options.into_iter().enumerate() {
        let mut button = popups.commands.spawn((
            menu_button(label, Pick { row, value, popup: popup.scrim }),
            ChildOf(popup.body),
        ));
        if Some(at) == chosen {
            let dot = Node {
                position_type: PositionType::Absolute,
                left: px(8),
                border: UiRect::all(px(2)),
                ..pill(px(12), 12.0)
            };
            let colours =
                (BackgroundColor(popups.theme.accent), BorderColor::all(popups.theme.on_accent));
            button.try_insert(Selected).with_child((dot, colours, Pickable::IGNORE));
        }
    }
}

fn pick(press: On<Activate>, picks: Query<&Pick>, rows: Query<&Shown>, mut commands: Commands) {
    let Ok(&Pick { row, ref value, popup }) = picks.get(press.entity) else { return };
    let value = value.clone();
    commands.queue(close_popup(popup));
    // A flag may have taken the row away while its list was open.
    if rows.get(row).is_ok_and(|shown| !shown.is_hidden && !shown.is_disabled) {
        commands.queue(move |world: &mut World| values::change(world, row, value));
    }
}
