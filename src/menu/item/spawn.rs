//! Gives items their entities, and has their kinds build and draw them.

use std::sync::Arc;

use bevy::prelude::*;

use super::{
    check::ItemCheck,
    kind::{Built, ItemContext, ItemKind, KindFinder},
};
use crate::{
    ecs::{Edit, Lookup, order_children},
    focus::StartsFocused,
    layout::{self, ItemTag, Problems, ScreenItem, Styled},
    menu::data::source::OwnValue,
    router::Action,
};

pub(crate) type DrawItem = Arc<dyn Fn(&mut ItemContext<'_>) + Send + Sync>;

/// The looks that the game has given to kinds, oldest first.
#[derive(Resource, Default)]
pub(crate) struct ItemLooks(pub(crate) Vec<(ItemTag, DrawItem)>);

/// Checks a screen's items against the game's types, and against what it has registered.
pub(crate) fn check_against_game(items: &[ScreenItem], world: &World, problems: &mut Problems) {
    let mut actions =
        ScreenItem::walk(items).flat_map(|item| &item.keys().action).flat_map(Action::parts);
    let is_reset = actions.any(|action| action == Action::reset_items());
    for item in ScreenItem::walk(items) {
        kind_of(world, item).check(&mut ItemCheck::begin(world, item, is_reset, problems));
    }
}

fn kind_of(world: &World, item: &ScreenItem) -> Arc<dyn ItemKind> {
    world.resource::<KindFinder>().0(world, item)
}

/// Matches an item that the game has spawned or replaced.
///
/// `Changed` misses the items that a custom item spawns while the building system runs, so this
/// also matches those without `Built`.
pub(crate) type IsUnbuilt = (With<ScreenItem>, Or<(Changed<ScreenItem>, Without<Built>)>);

pub(crate) fn build_spawned_item(world: &mut World, entity: Entity) {
    if let Some(item) = world.get::<ScreenItem>(entity).cloned()
        && is_fit_to_build(world, entity, &item)
    {
        let nested = take_nested(world, entity);
        clear_earlier_build(world, entity);
        build(world, entity, &item, nested);
    }
}

/// Logs the faults of an item that no layout has checked, and says whether to build it anyway.
fn is_fit_to_build(world: &World, entity: Entity, item: &ScreenItem) -> bool {
    let (items, mut problems) = (std::slice::from_ref(item), Problems::default());
    layout::check_items(items, &mut problems);
    check_against_game(items, world, &mut problems);
    if let Err(faults) = problems.into_result(()) {
        error!("the row `{}` will not work: {faults}", item.title());
    }
    // What a kind's `build` has inserted would stay. A node that a system fills has nothing of that
    // sort, so one `Custom` may replace another of those.
    let was_other_kind = world.get::<Built>(entity).is_some_and(|old| {
        old.item.tag() != item.tag()
            || !old.item.is_same_kind(item) && !world.has::<FilledBySystem>(entity)
    });
    if was_other_kind {
        let title = item.title();
        error!("the row `{title}` was another kind of item before; spawn a new one instead");
    }
    !was_other_kind && item.is_within_limits()
}

/// Makes `items` the items under `parent`, and returns their entities.
///
/// One of the `old` entities is kept for each item that has the same keys, whatever is inside it.
/// The other old entities are despawned.
pub(crate) fn sync_items(
    world: &mut World,
    parent: Entity,
    mut old: Vec<Entity>,
    items: &[ScreenItem],
) -> Vec<Entity> {
    // Items that are wholly as they were choose first. Two holders may differ only in what they
    // hold.
    let mut take_equal = |item: &ScreenItem| {
        let is_equal =
            |&entity: &Entity| world.get::<Built>(entity).is_some_and(|own| own.item == *item);
        old.iter().position(is_equal).map(|at| old.remove(at))
    };
    let unchanged: Vec<Option<Entity>> = items.iter().map(&mut take_equal).collect();
    let mut all = Vec::new();
    for (item, unchanged) in items.iter().zip(unchanged) {
        // One of the game's observers may have despawned it.
        if world.get_entity(parent).is_err() {
            break;
        }
        let is_same = |&entity: &Entity| {
            world.get::<Built>(entity).is_some_and(|built| built.item.has_same_keys(item))
        };
        let entity =
            match unchanged.or_else(|| old.iter().position(is_same).map(|at| old.remove(at))) {
                Some(kept) => keep(world, kept, parent, item),
                None => {
                    let inherited = take_from_edited_holder(world, &old, item, items);
                    let entity = world.spawn((item.clone(), ChildOf(parent))).id();
                    // One of the game's observers may have replaced it.
                    let item = world.get::<ScreenItem>(entity).unwrap_or(item).clone();
                    build(world, entity, &item, inherited);
                    entity
                }
            };
        all.push(entity);
    }
    old.into_iter().for_each(|entity| _ = world.try_despawn(entity));
    order_children(world, parent, &all);
    all
}

/// Takes the nested items out of an `old` item that is like `item`, but is none of `items` any
/// more. So an edit to a holder's own keys does not cost the items inside it their entities.
fn take_from_edited_holder(
    world: &mut World,
    old: &[Entity],
    item: &ScreenItem,
    items: &[ScreenItem],
) -> Vec<Entity> {
    let was_this = |built: &Built| {
        !built.nested.1.is_empty()
            && built.item.is_same_kind(item)
            && !items.iter().any(|other| other.has_same_keys(&built.item))
    };
    let holder = old.iter().find(|&&entity| world.get(entity).is_some_and(was_this));
    holder.map(|&holder| take_nested(world, holder)).unwrap_or_default()
}

/// Detaches the items inside an item, and returns them.
fn take_nested(world: &mut World, entity: Entity) -> Vec<Entity> {
    let Some(mut built) = world.get_mut::<Built>(entity) else { return Vec::new() };
    let nested = std::mem::take(&mut built.nested.1);
    nested.iter().for_each(|&inner| world.try_remove::<ChildOf>(inner));
    nested
}

/// Keeps a built item as it is, under `parent`, and brings the items inside it up to date.
fn keep(world: &mut World, entity: Entity, parent: Entity, item: &ScreenItem) -> Entity {
    if world.get(entity) != Some(&ChildOf(parent)) {
        world.try_insert(entity, ChildOf(parent));
    }
    if let Some(mut built) = world.get_mut::<Built>(entity).filter(|built| built.item != *item) {
        built.item = item.clone();
        let old = std::mem::take(&mut built.nested.1);
        world.try_insert(entity, item.clone());
        give_style(world, entity, item);
        sync_nested(world, entity, old, item);
    }
    entity
}

/// Builds `item` on `entity`. The `nested` entities are kept for the items inside it that match.
fn build(world: &mut World, entity: Entity, item: &ScreenItem, nested: Vec<Entity>) {
    let name = item.keys().name.as_ref().or(item.keys().label.as_ref());
    if let Some(name) = name.filter(|_| !world.has::<Name>(entity)) {
        world.try_insert(entity, Name::new(name.clone()));
    }
    build_as(world, entity, item, kind_of(world, item));
    give_style(world, entity, item);
    if item.keys().auto_focus == Some(true) {
        world.try_insert(entity, StartsFocused);
    }
    sync_nested(world, entity, nested, item);
}

/// Marks an item whose `Styled` came from its keys, and not from the game.
#[derive(Component, Default)]
#[component(storage = "SparseSet")]
struct StyledByKey;

fn give_style(world: &mut World, entity: Entity, item: &ScreenItem) {
    // The texts of a face follow their button's state as styled texts do, so it needs a `Styled`.
    let has_face = item.tag() == ItemTag::Button && !item.keys().items.is_empty();
    let for_face = has_face && (world.has::<StyledByKey>(entity) || !world.has::<Styled>(entity));
    match item.keys().style.clone().or_else(|| for_face.then(default)) {
        Some(style) if world.get(entity) == Some(&style) => {}
        Some(style) => world.try_insert(entity, (style, StyledByKey)),
        None if world.has::<StyledByKey>(entity) => {
            world.try_remove::<Styled>(entity);
            world.try_remove::<StyledByKey>(entity);
        }
        None => {}
    }
}

/// Despawns the parts of an item that is to be built again, and forgets its own value.
fn clear_earlier_build(world: &mut World, entity: Entity) {
    if world.has::<Built>(entity) {
        world.try_remove::<OwnValue>(entity);
        world.try_remove::<FilledBySystem>(entity);
        if let Ok(mut item) = world.get_entity_mut(entity) {
            item.despawn_children();
        }
    }
}

/// Has `kind` build `entity`, and has it or the game's look draw that.
pub(crate) fn build_as(
    world: &mut World,
    entity: Entity,
    item: &ScreenItem,
    kind: Arc<dyn ItemKind>,
) {
    let earlier = world.get::<Built>(entity);
    let built = Built {
        item: item.clone(),
        kind: Arc::clone(&kind),
        parts: Vec::new(),
        has_new_parts: true,
        drawn_node: earlier.and_then(|earlier| earlier.drawn_node.clone()),
        shown_as: earlier.map_or(Display::Flex, |earlier| earlier.shown_as),
        nested: (entity, Vec::new()),
        holder: earlier.and_then(|earlier| earlier.holder),
        reads: None,
    };
    world.try_insert(entity, built);
    let looks = &world.resource::<ItemLooks>().0;
    let look = looks.iter().rfind(|(tag, _)| *tag == item.tag()).map(|(_, look)| Arc::clone(look));
    let mut context = ItemContext::new(world, entity, item.clone(), Arc::clone(&kind));
    kind.build(&mut context);
    // A kind that spawns rows of its own has drawn itself, and the look is for those rows.
    if context.world.has::<DrawsItself>(entity) || context.world.get_entity(entity).is_err() {
        return;
    }
    match look {
        Some(look) => look(&mut context),
        None => kind.draw(&mut context),
    }
    if !context.world.has::<Node>(entity) {
        context.set_node(default());
    }
    world.flush();
}

/// Marks a `Custom` that one of the game's systems fills, or is to fill.
#[derive(Component)]
pub(crate) struct FilledBySystem;

/// Marks an item whose kind draws it in `build`, so that no look replaces that.
#[derive(Component)]
pub(crate) struct DrawsItself;

fn sync_nested(world: &mut World, entity: Entity, old: Vec<Entity>, item: &ScreenItem) {
    let (items, parent) = (&item.keys().items, world.get::<Built>(entity).map(|own| own.nested.0));
    if items.is_empty() && old.is_empty() {
        return;
    }
    let nested = sync_items(world, parent.unwrap_or(entity), old, items);
    for &inner in &nested {
        if let Some(mut built) = world.get_mut::<Built>(inner) {
            // It may have had another holder, so its state is worked out again.
            (built.holder, built.reads) = (Some(entity), None);
        }
    }
    if let Some(mut built) = world.get_mut::<Built>(entity) {
        built.nested.1 = nested;
    }
}
