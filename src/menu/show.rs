//! Works out what each row says, from flags and from its value.

use std::any::TypeId;

use bevy::{
    prelude::*,
    ui::{Checked, InteractionDisabled},
};

use super::{
    binding::Bound,
    choice,
    parts::Shown,
    rebinding,
    slider::Scale,
    values::{self, HeldChanges, Watched},
    words::{readable, spaced},
};
use crate::{
    ecs::{is_kept_awake, mark},
    layout::{ItemKind, ItemOptions, ScreenItem, placeholders},
    router::FlagName,
    screen::{NavigationState, Phrase, Translator},
};

pub(super) fn show_rows(
    world: &mut World,
    rows: &mut QueryState<(Entity, Ref<'static, ScreenItem>, Ref<'static, Shown>)>,
    holders: &mut QueryState<(), With<HeldChanges>>,
    mut flags: Local<Vec<FlagName>>,
) {
    let flags_now = world.resource::<NavigationState>().flags_on();
    let is_all_stale = std::mem::replace(&mut *flags, flags_now) != *flags
        || world.is_resource_changed::<Watched>()
        || world.is_resource_changed::<Translator>()
        || world.resource::<Watched>().has_any_changed(
            world,
            world.last_change_tick(),
            world.read_change_tick(),
        )
        || holders.iter(world).next().is_some()
        || is_kept_awake();
    let is_stale = |item: &Ref<'_, ScreenItem>, shown: &Ref<'_, Shown>| {
        is_all_stale
            || item.is_changed()
            || shown.is_added()
            // These two ask the game's systems, which may read anything.
            || item.kind == ItemKind::Bindings
            || matches!(item.options, Some(ItemOptions::Supplied(_)))
    };
    let rows: Vec<(Entity, ScreenItem)> = rows
        .iter(world)
        .filter(|(_, item, shown)| is_stale(item, shown))
        .map(|(row, item, _)| (row, ScreenItem::clone(&item)))
        .collect();
    let known = world.resource::<Watched>().0.iter().filter(|_| !is_all_stale);
    let mut watched: Vec<TypeId> = known.map(|&(resource, _)| resource).collect();
    for (row, item) in rows {
        let paths = item.texts().flat_map(|(_, text)| placeholders(text));
        watched.extend(
            paths
                .chain(item.bind.as_deref())
                .filter_map(|path| Some(Bound::resolve(world, path).ok()?.resource)),
        );

        let shown = describe(world, row, &item);
        if item.kind == ItemKind::Toggle {
            mark::<Checked>(world, row, shown.fraction > 0.0);
        }
        let lines = (item.kind == ItemKind::Bindings)
            .then(|| rebinding::describe_rows(world, row, &item, shown.is_disabled));
        std::iter::once((row, shown))
            .chain(lines.into_iter().flatten())
            .for_each(|(row, shown)| set_shown(world, row, shown));
    }
    watched.sort_unstable();
    watched.dedup();
    let watched = watched
        .into_iter()
        .map(|resource| (resource, values::change_ticks(world, resource).is_some()))
        .collect();
    world.resource_mut::<Watched>().bypass_change_detection().0 = watched;
}

/// Only a change is passed on, so that what the game itself sets on a row stays.
fn set_shown(world: &mut World, row: Entity, shown: Shown) {
    let Some(old) =
        world.get_mut::<Shown>(row).and_then(|mut own| own.replace_if_neq(shown.clone()))
    else {
        return;
    };
    if old.is_disabled != shown.is_disabled {
        mark::<InteractionDisabled>(world, row, shown.is_disabled);
    }
    if let Some(mut node) = world.get_mut::<Node>(row).filter(|_| old.is_hidden != shown.is_hidden)
    {
        node.display = if shown.is_hidden { Display::None } else { Display::Flex };
    }
    if let Some(mut row) = world
        .get_entity_mut(row)
        .ok()
        .filter(|row| old.label != shown.label && !row.contains::<Label>())
    {
        row.insert(AccessibleLabel::new(shown.label));
    }
}

fn describe(world: &mut World, row: Entity, item: &ScreenItem) -> Shown {
    let is_on = |flag: &FlagName| world.resource::<NavigationState>().flag(flag);
    let value = values::current(world, row).filter(|_| item.kind.has_value());
    let translator = world.resource::<Translator>().clone();
    let phrase =
        |text: Option<&String>| text.map(|text| with_values(world, row, text)).unwrap_or_default();
    let title = phrase(item.kind.has_text().then_some(&item.label));
    let mut shown = Shown {
        label: translator.say(&title),
        title,
        question: phrase(item.confirm.as_ref()),
        description: translator.say(&phrase(item.description.as_ref())),
        is_hidden: !item.when.iter().all(is_on) || item.unless.iter().any(is_on),
        is_disabled: !item.enabled.iter().all(is_on) || item.kind.has_value() && value.is_none(),
        ..default()
    };
    let Some(value) = value else { return shown };
    match item.kind {
        ItemKind::Toggle => shown.fraction = f32::from(value.to() == Ok(true)),
        ItemKind::Slider => {
            let (scale, number) = (Scale::of(world, item), value.to().unwrap_or(f64::NAN));
            shown.readout = scale.text(number)
                + &translator.translate(item.unit.as_deref().unwrap_or_default());
            (shown.fraction, shown.can_step) =
                (scale.fraction(number), [-1, 1].map(|way| scale.stepped(number, way).is_some()));
        }
        ItemKind::Field => shown.readout = value.to_text(),
        _ => {
            let options = choice::options(world, item);
            let at = options.iter().position(|(_, other)| *other == value);
            shown.readout = at.map_or_else(
                || translator.say(&readable(&value)),
                |at| translator.translate(&options[at].0),
            );
            shown.can_step = [-1, 1].map(|way| choice::neighbour(at, options.len(), way).is_some());
            shown.is_disabled |= options.is_empty();
        }
    }
    shown
}

/// `text`, and the value of each placeholder in it.
fn with_values(world: &World, row: Entity, text: &str) -> Phrase {
    let value = |path: &str| match values::at_path(world, row, path) {
        Some(value) => readable(&value),
        None if values::is_stand_in(world, path) => Phrase::Verbatim(format!("[{}]", spaced(path))),
        None => Phrase::default(),
    };
    Phrase::Template(
        text.to_owned(),
        placeholders(text).map(|path| (path.to_owned(), value(path))).collect(),
    )
}
