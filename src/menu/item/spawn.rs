//! Gives items their entities, and has their kinds build and draw them.

use std::sync::Arc;

use bevy::{
    ecs::{entity::EntityHashSet, lifecycle::HookContext, world::DeferredWorld},
    prelude::*,
};

use super::{
    check::ItemCheck,
    kind::{Built, ItemContext, ItemKind, KindFinder},
    long_list::GivesWay,
};
use crate::{
    ecs::{Edit, Later, Lookup, mark, order_children},
    focus::{FocusableWhileDisabled, StartsFocused},
    layout::{self, ItemClass, ItemTag, Problems, ScreenItem, Styled},
    menu::data::source::OwnValue,
    screen::{
        ActionScope,
        data::{Check, KnownParams, Scope, may_read_values},
        is_known_flag,
    },
};

pub(crate) type DrawItem = Arc<dyn Fn(&mut ItemContext<'_>) + Send + Sync>;

/// The looks that the game has given to kinds, oldest first.
#[derive(Resource, Default)]
pub(crate) struct ItemLooks(pub(crate) Vec<(ItemTag, DrawItem)>);

/// Has an item's kind check it against the game. `beside` are all the items of its screen.
pub(crate) fn check_against_game(check: &mut Check<'_>, item: &ScreenItem, beside: &[ScreenItem]) {
    kind_of(check.world, item).check(&mut ItemCheck::begin(check.lend(), item, beside));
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
    let Some(item) = world.get::<ScreenItem>(entity).cloned() else { return };
    let earlier = world.get::<Built>(entity);
    // The rows of a `For` are built later in the frame, and so look changed in the next.
    if earlier.is_some_and(|own| own.is_listed && own.item.is_copy_of(&item)) {
        return;
    }
    let scope = earlier.map_or_else(|| Scope::of_node(entity), |own| own.scope.clone());
    let holder = earlier.and_then(|own| own.holder);
    if is_fit_to_build(world, entity, &item, &scope) {
        let nested = take_nested(world, entity);
        clear_earlier_build(world, entity);
        build(world, entity, &item, nested, Origin { holder, scope: &scope, is_listed: false });
    }
}

/// Logs the faults of an item that no layout has checked, and says whether to build it anyway.
fn is_fit_to_build(world: &World, entity: Entity, item: &ScreenItem, scope: &Scope) -> bool {
    let (items, mut problems) = (std::slice::from_ref(item), Problems::default());
    layout::check_items(items, &mut problems);
    let is_known_flag = &|flag: &str| is_known_flag(world, flag);
    let mut check = Check {
        world,
        scope: scope.clone(),
        params: Some(&KnownParams::default),
        is_known_flag,
        problems: &mut problems,
    };
    check.declare_highlights(&[items]);
    check.items(items, &mut |check, item| check_against_game(check, item, items));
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

/// Where an item comes from.
#[derive(Clone, Copy)]
pub(crate) struct Origin<'a> {
    /// The item that has it among its `items`.
    pub(crate) holder: Option<Entity>,
    pub(crate) scope: &'a Scope,
    /// See [`Built::is_listed`].
    is_listed: bool,
}

impl<'a> Origin<'a> {
    pub(crate) fn listed(holder: Option<Entity>, scope: &'a Scope) -> Self {
        Self { holder, scope, is_listed: true }
    }
}

/// Makes `items` the outermost items under `parent`.
pub(crate) fn sync_outermost(
    world: &mut World,
    parent: Entity,
    items: &[ScreenItem],
    scope: &Scope,
) {
    let children = world.get::<Children>(parent).into_iter().flatten().copied();
    let old = children
        .filter(|&child| world.get::<Built>(child).is_some_and(|own| own.holder.is_none()))
        .collect();
    let all = sync_items(world, parent, old, items, Origin::listed(None, scope));
    order_items(world, parent, &all);
}

/// Gives each of `items` an entity under `parent`, and returns those. It leaves their order to the
/// caller.
///
/// One of the `old` entities is kept for each item that has the same keys, whatever is inside it.
/// The other old entities are despawned.
pub(crate) fn sync_items(
    world: &mut World,
    parent: Entity,
    mut old: Vec<Entity>,
    items: &[ScreenItem],
    origin: Origin<'_>,
) -> Vec<Entity> {
    // Items that are wholly as they were choose first. Two holders may differ only in what they
    // hold.
    let mut take_equal = |item: &ScreenItem| {
        let is_equal = |&entity: &Entity| {
            world
                .get::<Built>(entity)
                .is_some_and(|own| own.item.is_copy_of(item) || own.item == *item)
        };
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
                Some(kept) => keep(world, kept, parent, item, origin),
                None => {
                    let inherited = take_from_edited_holder(world, &old, item, items);
                    let entity = world.spawn((item.clone(), ChildOf(parent))).id();
                    // One of the game's observers may have replaced it.
                    let item = world.get::<ScreenItem>(entity).unwrap_or(item).clone();
                    build(world, entity, &item, inherited, origin);
                    entity
                }
            };
        all.push(entity);
    }
    old.into_iter().for_each(|entity| _ = world.try_despawn(entity));
    all
}

/// Puts `items` in order under `parent`, whose only items they are.
pub(crate) fn order_items(world: &mut World, parent: Entity, items: &[Entity]) {
    order_children(world, parent, &with_rows(world, items));
}

/// Each of `items`, followed by the nodes that it has put beside itself if it is a `For` or a
/// `With`.
fn with_rows(world: &World, items: &[Entity]) -> Vec<Entity> {
    let (mut all, mut pending) = (Vec::new(), Vec::from_iter(items.iter().rev().copied()));
    while let Some(node) = pending.pop() {
        all.push(node);
        pending
            .extend(world.get::<Built>(node).into_iter().flat_map(|own| own.beside.iter().rev()));
    }
    all
}

impl ItemContext<'_> {
    /// For a `For` or a `With`: says which `items` it holds now, and puts the nodes `beside` it in
    /// that order right after it.
    pub(crate) fn hold_rows(&mut self, items: Vec<Entity>, beside: Vec<Entity>) {
        let (world, own) = (&mut *self.world, self.entity);
        let Some(mut built) = world.get_mut::<Built>(own) else { return };
        (built.nested.1, built.beside) = (items, beside);
        let Some(&ChildOf(parent)) = world.get(own) else { return };
        let rows = with_rows(world, &[own]);
        let mut order = world.get::<Children>(parent).map(|all| all.to_vec()).unwrap_or_default();
        let moved = EntityHashSet::from_iter(rows[1..].iter().copied());
        order.retain(|child| !moved.contains(child));
        if let Some(at) = order.iter().position(|&child| child == own) {
            order.splice(at..=at, rows);
            order_children(world, parent, &order);
        }
    }
}

/// Despawns the nodes that a `For` or a `With` has put beside itself, as that is despawned.
pub(crate) fn despawn_rows(mut world: DeferredWorld<'_>, HookContext { entity, .. }: HookContext) {
    let rows = world.get::<Built>(entity).map(|own| own.beside.clone()).unwrap_or_default();
    world.later(move |world| rows.into_iter().for_each(|row| _ = world.try_despawn(row)));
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
            && item.class() != ItemClass::Template
            && built.item.is_same_kind(item)
            && !items.iter().any(|other| other.has_same_keys(&built.item))
    };
    let holder = old.iter().find(|&&entity| world.get(entity).is_some_and(was_this));
    holder.map(|&holder| take_nested(world, holder)).unwrap_or_default()
}

/// Detaches the items inside an item, and returns them. A `For` and a `With` keep their own.
fn take_nested(world: &mut World, entity: Entity) -> Vec<Entity> {
    let built =
        world.get_mut::<Built>(entity).filter(|own| own.item.class() != ItemClass::Template);
    let nested = built.map(|mut own| std::mem::take(&mut own.nested.1)).unwrap_or_default();
    with_rows(world, &nested).into_iter().for_each(|inner| world.try_remove::<ChildOf>(inner));
    nested
}

/// Keeps a built item as it is, under `parent`, and brings the items inside it up to date.
fn keep(
    world: &mut World,
    entity: Entity,
    parent: Entity,
    item: &ScreenItem,
    origin: Origin<'_>,
) -> Entity {
    if world.get(entity) != Some(&ChildOf(parent)) {
        with_rows(world, &[entity])
            .into_iter()
            .for_each(|own| world.try_insert(own, ChildOf(parent)));
    }
    let Some(mut built) = world.get_mut::<Built>(entity) else { return entity };
    let is_edited = !built.item.is_copy_of(item) && built.item != *item;
    if is_edited || (built.holder, &built.scope) != (origin.holder, origin.scope) {
        (built.holder, built.scope, built.reads) = (origin.holder, origin.scope.clone(), None);
        if is_edited {
            built.item = item.clone();
            world.try_insert(entity, item.clone());
            give_style(world, entity, item);
        }
        give_scope(world, entity, item, origin.scope);
        let old = world.get::<Built>(entity).map(|own| own.nested.1.clone()).unwrap_or_default();
        sync_nested(world, entity, old, item, origin.scope);
    }
    entity
}

/// Builds `item` on `entity`. The `nested` entities are kept for the items inside it that match.
fn build(
    world: &mut World,
    entity: Entity,
    item: &ScreenItem,
    nested: Vec<Entity>,
    origin: Origin<'_>,
) {
    let keys = item.keys();
    if let Some(name) = item.name_in(&origin.scope.identity).filter(|_| !world.has::<Name>(entity))
    {
        world.try_insert(entity, Name::new(name));
    }
    build_as(world, entity, item, kind_of(world, item), origin);
    give_style(world, entity, item);
    give_scope(world, entity, item, origin.scope);
    if keys.auto_focus == Some(true) {
        world.try_insert(entity, StartsFocused);
    }
    mark::<FocusableWhileDisabled>(world, entity, keys.why_disabled.is_some());
    sync_nested(world, entity, nested, item, origin.scope);
}

fn give_scope(world: &mut World, entity: Entity, item: &ScreenItem, scope: &Scope) {
    if item.keys().action.as_ref().is_some_and(may_read_values) {
        world.try_insert(entity, ActionScope(scope.clone()));
    }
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
        world.try_remove::<GivesWay>(entity);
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
    origin: Origin<'_>,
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
        beside: earlier.map(|earlier| earlier.beside.clone()).unwrap_or_default(),
        holder: origin.holder,
        scope: origin.scope.clone(),
        is_listed: origin.is_listed,
        is_behind: false,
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

/// A `For` and a `With` are left to make their rows when they are refreshed.
fn sync_nested(
    world: &mut World,
    entity: Entity,
    old: Vec<Entity>,
    item: &ScreenItem,
    scope: &Scope,
) {
    let (items, parent) =
        (&item.keys().items, world.get::<Built>(entity).map_or(entity, |own| own.nested.0));
    if items.is_empty() && old.is_empty() || item.class() == ItemClass::Template {
        return;
    }
    let nested = sync_items(world, parent, old, items, Origin::listed(Some(entity), scope));
    order_items(world, parent, &nested);
    if let Some(mut built) = world.get_mut::<Built>(entity) {
        built.nested.1 = nested;
    }
}
