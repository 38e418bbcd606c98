//! Works out each item's state, from flags and from the values that it shows.

use bevy::{prelude::*, ui::InteractionDisabled};

use super::{
    kind::{Built, ItemContext, ItemKind, with_item},
    state::ItemState,
};
use crate::{
    ecs::{Edit, Lookup, Set, is_kept_awake, mark, request_frame},
    layout::ScreenItem,
    menu::data::{
        pending::HeldChanges,
        watch::{Reads, Watched, refresh_all_soon, watch_only},
    },
    router::FlagName,
    screen::{NavigationState, Translator},
};

/// The flags that were on at the last refresh.
#[derive(Resource, Default)]
pub(crate) struct KnownFlags(Vec<FlagName>);

pub(crate) fn refresh_items(world: &mut World) {
    let flags = world.resource::<NavigationState>().flags_on();
    let have_flags_changed = world.resource::<KnownFlags>().0 != flags;
    world.resource_mut::<KnownFlags>().0 = flags;
    let stale =
        std::mem::take(&mut world.resource_mut::<Watched>().bypass_change_detection().stale);
    world.resource_mut::<Watched>().bypass_change_detection().recheck_at = None;
    let (since, now) = (world.last_change_tick(), world.read_change_tick());
    let changed: Vec<_> = world.resource::<Watched>().changed(world, since, now).collect();
    // A screen's `hold_changes` can be turned off while it holds some, which changes what shows.
    let may_have_let_go =
        world.is_resource_changed::<NavigationState>() && world.any::<HeldChanges>();
    let is_all_stale = stale.is_all
        || may_have_let_go
        || world.is_resource_changed::<Translator>()
        || is_kept_awake();

    let items = world.all_with::<ScreenItem>();
    for &entity in &items {
        let Some(built) = world.get::<Built>(entity) else { continue };
        let is_stale = built.reads.as_ref().is_none_or(|reads| {
            is_all_stale
                || reads.is_unknown
                || reads.resources.iter().any(|resource| changed.contains(resource))
                || stale.items.contains(&entity)
                || have_flags_changed && built.item.flags().next().is_some()
        });
        if is_stale {
            with_item(world, entity, refresh);
        }
    }
    let mut watched = Reads::default();
    for reads in items.into_iter().filter_map(|item| world.get::<Built>(item)?.reads.as_ref()) {
        reads.resources.iter().for_each(|&resource| watched.add(resource));
    }
    watch_only(world, &watched);
}

fn refresh(kind: &dyn ItemKind, context: &mut ItemContext<'_>) {
    let (entity, mut state) = (context.entity, common_state(context));
    kind.refresh(context, &mut state);
    let world = &mut *context.world;
    // Other items may have been refreshed already, with the old value.
    if context.has_changed_value {
        refresh_all_soon(world);
        request_frame(world);
    }
    let Some(mut built) = world.get_mut::<Built>(entity) else { return };
    built.reads = Some(std::mem::take(&mut context.reads));
    let (nested, has_new_parts) = (built.nested.1.clone(), built.has_new_parts);
    let Some(mut old) = world.get_mut::<ItemState>(entity) else { return };
    if has_new_parts {
        old.set_changed();
    }
    let reaches_nested = (old.is_hidden, old.is_disabled) != (state.is_hidden, state.is_disabled);
    set_state(world, entity, state);
    if reaches_nested {
        nested.into_iter().for_each(|inner| with_item(world, inner, refresh));
    }
}

/// The part of an item's state that does not depend on its kind.
fn common_state(context: &mut ItemContext<'_>) -> ItemState {
    let item = context.item.clone();
    let (keys, value) = (item.keys(), context.value());
    let title = context.phrase(item.words());
    let description = context.phrase(keys.description.as_deref());
    let world = &*context.world;
    let translator = world.resource::<Translator>();
    let is_on = |flag: &FlagName| world.resource::<NavigationState>().flag(flag);
    let holder =
        world.get::<Built>(context.entity).and_then(|own| world.get::<ItemState>(own.holder?));
    ItemState {
        label: translator.say(&title),
        title,
        description: translator.say(&description),
        is_hidden: !keys.when.iter().all(is_on)
            || keys.unless.iter().any(is_on)
            || holder.is_some_and(|holder| holder.is_hidden),
        is_disabled: !keys.enabled.iter().all(is_on)
            || keys.bind.is_some() && value.is_none()
            || holder.is_some_and(|holder| holder.is_disabled),
        value,
        ..state_from_input(world, context.entity)
    }
}

/// A state with only the fields that input sets, which a refresh carries over.
pub(crate) fn state_from_input(world: &World, entity: Entity) -> ItemState {
    let Some(ItemState { has_focus, is_pressed, note, .. }) = world.get(entity) else {
        return default();
    };
    ItemState { has_focus: *has_focus, is_pressed: *is_pressed, note: note.clone(), ..default() }
}

/// Replaces an item's state.
///
/// Other components are touched only where the state differs, so what the game has set stays.
pub(crate) fn set_state(world: &mut World, entity: Entity, new: ItemState) {
    let Some(mut state) = world.get_mut::<ItemState>(entity) else { return };
    let label = (new.label != state.label).then(|| new.label.clone());
    let (is_disabled, is_hidden) = (new.is_disabled, new.is_hidden);
    let Some(old) = state.replace_if_neq(new) else { return };
    if old.is_disabled != is_disabled {
        mark::<InteractionDisabled>(world, entity, is_disabled);
    }
    if old.is_hidden != is_hidden {
        set_hidden(world, entity, is_hidden);
    }
    if let Some(label) = label.filter(|_| !world.has::<Label>(entity)) {
        world.try_insert(entity, AccessibleLabel::new(label));
    }
}

/// Takes an item out of the layout, or gives it back the `display` that it had.
pub(super) fn set_hidden(world: &mut World, entity: Entity, is_hidden: bool) {
    let Some(display) = world.get::<Node>(entity).map(|node| node.display) else { return };
    let Some(mut built) = world.get_mut::<Built>(entity) else { return };
    if display != Display::None {
        built.shown_as = display;
    }
    let wanted = if is_hidden { Display::None } else { built.shown_as };
    world.set_in_node(entity, |node| &mut node.display, wanted);
}
