//! Works out each item's state, from flags and from the values that it shows.

use bevy::{prelude::*, ui::InteractionDisabled};

use super::{
    kind::{Built, ItemContext, ItemKind, with_item},
    state::ItemState,
};
use crate::{
    ecs::{Edit, Lookup, is_kept_awake, mark},
    layout::{Keys, ScreenItem},
    menu::data::{
        pending::HeldChanges,
        watch::{Reads, Watched, watch_only},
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
    let (since, now) = (world.last_change_tick(), world.read_change_tick());
    let changed: Vec<_> = world.resource::<Watched>().changed(world, since, now).collect();
    // A screen's `hold_changes` can be turned off while it holds some, which changes what shows.
    let may_have_let_go =
        world.is_resource_changed::<NavigationState>() && world.any::<HeldChanges>();
    let is_all_stale = stale.is_all
        || may_have_let_go
        || world.is_resource_changed::<Translator>()
        || is_kept_awake();

    let mut watched = Reads::default();
    for entity in world.all_with::<ScreenItem>() {
        let Some(built) = world.get::<Built>(entity) else { continue };
        let is_stale = built.reads.as_ref().is_none_or(|reads| {
            is_all_stale
                || reads.is_unknown
                || reads.resources.iter().any(|resource| changed.contains(resource))
                || stale.items.contains(&entity)
                || have_flags_changed
                    && (built.holder.is_some() || built.item.flags().next().is_some())
        });
        if is_stale {
            with_item(world, entity, refresh);
        }
        let reads = world.get::<Built>(entity).and_then(|built| built.reads.as_ref());
        reads.iter().flat_map(|reads| &reads.resources).for_each(|&resource| watched.add(resource));
    }
    watch_only(world, &watched);
}

fn refresh(kind: &dyn ItemKind, context: &mut ItemContext<'_>) {
    let item = context.item.clone();
    let (keys, value) = (item.keys(), context.value());
    let title = context.phrase(item.words());
    let description = context.phrase(keys.description.as_deref());
    let translator = context.world.resource::<Translator>();
    let is_on = |flag: &FlagName| context.world.resource::<NavigationState>().flag(flag);
    let around = || keys_outward(context.world, context.entity);
    let mut state = ItemState {
        label: translator.say(&title),
        title,
        description: translator.say(&description),
        is_hidden: around().any(|own| !own.when.iter().all(is_on) || own.unless.iter().any(is_on)),
        is_disabled: around().any(|own| !own.enabled.iter().all(is_on))
            || keys.bind.is_some() && value.is_none(),
        value,
        ..default()
    };
    kind.refresh(context, &mut state);
    if let Some(mut built) = context.world.get_mut::<Built>(context.entity) {
        built.reads = Some(std::mem::take(&mut context.reads));
    }
    set_state(context.world, context.entity, state);
}

/// The keys of the item on `entity`, and then those of each item that it is nested in.
fn keys_outward(world: &World, entity: Entity) -> impl Iterator<Item = &Keys> {
    let outward = std::iter::successors(world.get::<Built>(entity), |own| world.get(own.holder?));
    outward.map(|built| built.item.keys())
}

/// Replaces an item's state, apart from what input sets.
///
/// Other components are touched only where the state differs, so what the game has set stays.
pub(crate) fn set_state(world: &mut World, entity: Entity, new: ItemState) {
    let Some(mut state) = world.get_mut::<ItemState>(entity) else { return };
    let new = ItemState {
        has_focus: state.has_focus,
        is_pressed: state.is_pressed,
        note: if new.note.is_empty() { state.note.clone() } else { new.note },
        ..new
    };
    let label = (new.label != state.label).then(|| new.label.clone());
    let (is_disabled, is_hidden) = (new.is_disabled, new.is_hidden);
    let Some(old) = state.replace_if_neq(new) else { return };
    if old.is_disabled != is_disabled {
        mark::<InteractionDisabled>(world, entity, is_disabled);
    }
    if let Some(mut node) = world.get_mut::<Node>(entity).filter(|_| old.is_hidden != is_hidden) {
        node.display = if is_hidden { Display::None } else { Display::Flex };
    }
    if let Some(label) = label.filter(|_| !world.has::<Label>(entity)) {
        world.try_insert(entity, AccessibleLabel::new(label));
    }
}
