//! The items that a `For` or a `With` has built for each element, as elements come, go and move.

use bevy::{ecs::world::DeferredWorld, platform::collections::HashMap, prelude::*};

use crate::{
    ecs::{Edit, Later},
    focus::{FillRow, FindsRows, RootFocus, VirtualList, fill_lists},
    layout::{Keys, ScreenItem},
    menu::{
        data::watch::Watched,
        item::{
            highlight::Reordered,
            kind::ItemContext,
            long_list::{shape_row, spawn_long_list},
            refresh::is_element_outdated,
            spawn::{Origin, despawn_rows, order_items, sync_items},
        },
    },
    screen::{
        data::{Elements, Scope},
        root_in, screen_in, upward_in,
    },
};

/// A list with more elements than this builds only those near the view.
pub(super) const LONGEST_WHOLE_LIST: usize = 64;

/// What a `For` or a `With` has built, and what it built that from.
#[derive(Component, Default)]
#[component(on_despawn = despawn_rows)]
pub(super) struct Rows {
    pub(super) built_from: Option<(ScreenItem, Scope, Entity)>,
    pub(super) elements: Elements,
    rows: Vec<Row>,
    /// The entities of its `empty` items.
    empty: Vec<Entity>,
    pub(super) list: Option<Entity>,
}

/// The items for one element.
struct Row {
    id: u64,
    index: usize,
    scope: Scope,
    items: Vec<Entity>,
    /// The row of a long list that they are in.
    node: Option<Entity>,
}

/// On the `VirtualList` of a long `For`: that item.
#[derive(Component)]
struct ListOf(Entity);

/// Runs `edit` on the rows of `holder`, and leaves the world free to change meanwhile.
pub(super) fn edit_rows(
    world: &mut World,
    holder: Entity,
    edit: impl FnOnce(&mut World, &mut Rows),
) {
    let Some(mut rows) = world.get_mut::<Rows>(holder).map(|mut own| std::mem::take(&mut *own))
    else {
        return;
    };
    edit(world, &mut rows);
    if let Some(mut own) = world.get_mut::<Rows>(holder) {
        *own = rows;
    }
}

/// Tells the rest of the menu which items a `For` holds now, and puts them in order.
pub(super) fn publish(item: &mut ItemContext<'_>) {
    let Some(rows) = item.world.get::<Rows>(item.entity()) else { return };
    let items: Vec<Entity> =
        rows.rows.iter().flat_map(|row| &row.items).chain(&rows.empty).copied().collect();
    let beside = rows.list.map_or_else(|| items.clone(), |list| vec![list]);
    item.hold_rows(items, beside);
}

pub(super) struct Builder<'a> {
    pub(super) holder: Entity,
    pub(super) keys: &'a Keys,
    pub(super) outer: &'a Scope,
    /// The row of a new long list that the player starts on.
    pub(super) start: Option<usize>,
}

impl Builder<'_> {
    /// Makes the rows those of `elements`. Unless it `is_same_place`, each that stays gets a new
    /// scope.
    pub(super) fn update(
        &self,
        world: &mut World,
        parent: Entity,
        elements: Elements,
        is_same_place: bool,
    ) {
        let count = elements.ids.len();
        let is_long = count > LONGEST_WHOLE_LIST;
        edit_rows(world, self.holder, |world, rows| {
            rows.rows.retain(|row| row.node.is_none_or(|node| world.get_entity(node).is_ok()));
            if elements.lacks_keys() && elements.count != rows.elements.count {
                drop_shifted_rows(world, &mut rows.rows);
            }
            rows.elements = elements;
            let kept = self.follow_elements(world, rows, is_same_place);
            let focused = self.follow_focus(world, parent, &rows.rows, &kept);
            if is_long {
                let is_new = rows.list.is_none_or(|list| world.get_entity(list).is_err());
                let list =
                    rows.list.filter(|_| !is_new).unwrap_or_else(|| self.spawn_list(world, parent));
                let name = focused
                    .and_then(|(control, _)| world.get::<Name>(control))
                    .map(Name::to_string);
                rows.list = Some(list);
                let Some(mut list) = world.get_mut::<VirtualList>(list) else { return };
                list.rearrange(count, kept);
                if let Some(index) =
                    focused.filter(|_| is_new).map(|(_, index)| index).or(self.start)
                {
                    list.go_to_named(index, name);
                }
            } else {
                self.build_all(world, parent, rows);
            }
            let empty = if rows.elements.count == 0 && !rows.elements.is_missing {
                &self.keys.empty[..]
            } else {
                &[]
            };
            let old = std::mem::take(&mut rows.empty);
            rows.empty = sync_items(
                world,
                parent,
                old,
                empty,
                Origin::listed(Some(self.holder), self.outer),
            );
        });
        if is_long {
            fill_lists(world);
            // The last row is filled by a command that is still waiting.
            world.flush();
            // These are left from when the list was short, and lie far from the view.
            edit_rows(world, self.holder, |world, rows| {
                rows.rows
                    .extract_if(.., |row| row.node.is_none())
                    .for_each(|row| despawn_items(world, &row));
            });
        }
    }

    /// Gives each row the index that its element has now, and despawns those whose element has
    /// gone. Returns the old and the new index of each that stays.
    fn follow_elements(
        &self,
        world: &mut World,
        rows: &mut Rows,
        is_same_place: bool,
    ) -> Vec<(usize, usize)> {
        let mut old: HashMap<u64, Row> = rows.rows.drain(..).map(|row| (row.id, row)).collect();
        let mut kept = Vec::new();
        for (index, id) in rows.elements.ids.iter().enumerate() {
            let Some(mut row) = old.remove(id) else { continue };
            kept.push((std::mem::replace(&mut row.index, index), index));
            rows.elements.note_index(&row.scope, self.keys, index);
            if !is_same_place {
                row.scope =
                    rows.elements.scope(world, self.outer, self.keys, index).unwrap_or(row.scope);
                row.node.into_iter().for_each(|node| self.fill(world, node, &mut row));
            }
            rows.rows.push(row);
        }
        old.values().for_each(|row| despawn_items(world, row));
        kept
    }

    /// Tells a player who is on this screen that its rows have moved, and keeps their own in
    /// view. Returns the control that a gamepad or a keyboard is on, with the index of its row.
    fn follow_focus(
        &self,
        world: &mut World,
        parent: Entity,
        rows: &[Row],
        kept: &[(usize, usize)],
    ) -> Option<(Entity, usize)> {
        if kept.iter().any(|(old, new)| old != new) {
            world.try_insert(parent, Reordered);
        }
        let root = root_in(world, parent)?;
        let focus = world.get::<RootFocus>(root)?;
        let control =
            focus.control().filter(|&own| screen_in(world, own) == self.outer.screen(world))?;
        let row = upward_in(world, control)
            .find_map(|node| rows.iter().find(|row| row.items.contains(&node)));
        let (index, is_visible) = (row.map(|row| row.index), focus.is_visible());
        let has_moved = kept.iter().any(|&(old, new)| Some(new) == index && old != new);
        world.get_mut::<RootFocus>(root)?.bypass_change_detection().note_reordering(has_moved);
        if !has_moved && index.is_some() {
            world.try_remove::<Reordered>(parent);
        }
        Some((control, index.filter(|_| is_visible)?))
    }

    /// Gives every element its row, right under `parent`.
    fn build_all(&self, world: &mut World, parent: Entity, rows: &mut Rows) {
        let mut old = std::mem::take(&mut rows.rows).into_iter().peekable();
        for index in 0..rows.elements.ids.len() {
            let row = old
                .next_if(|row| row.index == index)
                .or_else(|| self.new_row(world, &rows.elements, index));
            let Some(mut row) = row.map(|row| Row { node: None, ..row }) else { continue };
            self.fill(world, parent, &mut row);
            rows.rows.push(row);
        }
        rows.list.take().into_iter().for_each(|list| _ = world.try_despawn(list));
    }

    fn new_row(&self, world: &World, elements: &Elements, index: usize) -> Option<Row> {
        let (id, scope) =
            (*elements.ids.get(index)?, elements.scope(world, self.outer, self.keys, index)?);
        Some(Row { id, index, scope, items: Vec::new(), node: None })
    }

    fn fill(&self, world: &mut World, parent: Entity, row: &mut Row) {
        let (old, origin) =
            (std::mem::take(&mut row.items), Origin::listed(Some(self.holder), &row.scope));
        row.items = sync_items(world, parent, old, &self.keys.items, origin);
        if row.node.is_some() {
            order_items(world, parent, &row.items);
        }
    }

    fn spawn_list(&self, world: &mut World, parent: Entity) -> Entity {
        // Items with conditions are taken to be alternatives for one cell.
        let is_sure =
            |item: &&ScreenItem| item.keys().when.is_empty() && item.keys().unless.is_empty();
        let (sure, all) = (self.keys.items.iter().filter(is_sure).count(), self.keys.items.len());
        let list = spawn_long_list(world, parent, (sure + usize::from(sure < all)).max(1) as u16);
        world.try_insert(list, (ListOf(self.holder), FindsRows(find_row)));
        list
    }
}

fn despawn_items(world: &mut World, row: &Row) {
    row.items.iter().for_each(|&item| _ = world.try_despawn(item));
}

/// Despawns the rows at whose index another element may have come. That ends any click, drag or
/// typing there, which was meant for the old one.
fn drop_shifted_rows(world: &mut World, rows: &mut Vec<Row>) {
    let is_shifted = |row: &mut Row| row.items.iter().any(|&item| is_element_outdated(world, item));
    let shifted: Vec<Row> = rows.extract_if(.., is_shifted).collect();
    shifted.iter().for_each(|row| despawn_items(world, row));
}

/// The index of the row that has the control with this `Name`, which ends in its element's key.
fn find_row(world: &World, list: Entity, name: &str) -> Option<usize> {
    let Rows { built_from, elements, .. } = world.get(world.get::<ListOf>(list)?.0)?;
    let (item, outer, _) = built_from.as_ref()?;
    (0..elements.ids.len()).find(|&index| {
        let Some(Scope { identity, .. }) = elements.scope(world, outer, item.keys(), index) else {
            return false;
        };
        name.ends_with(&format!(" [{identity}]")) || name.contains(&format!(" [{identity}/"))
    })
}

pub(super) fn take_fill_request(asked: On<FillRow>, mut world: DeferredWorld) {
    let FillRow { list, entity, index } = *asked;
    if let Some(&ListOf(holder)) = world.get(list) {
        world.later(move |world| fill_long_row(world, holder, entity, index));
    }
}

/// Puts the items for the element at `index` in `node`, which is a new row of a long list.
fn fill_long_row(world: &mut World, holder: Entity, node: Entity, index: usize) {
    let Some(item) = ItemContext::of(world, holder) else { return };
    let (own, outer) = (item.item().clone(), item.scope().clone());
    let builder = Builder { holder, keys: own.keys(), outer: &outer, start: None };
    world.try_insert(node, Pickable::IGNORE);
    shape_row(world, node);
    edit_rows(world, holder, |world, rows| {
        rows.rows.retain(|row| row.node.is_none_or(|node| world.get_entity(node).is_ok()));
        let known =
            rows.rows.iter().position(|row| row.index == index).map(|at| rows.rows.remove(at));
        if let Some(row) = known.or_else(|| builder.new_row(world, &rows.elements, index)) {
            let mut row = Row { node: Some(node), ..row };
            builder.fill(world, node, &mut row);
            rows.rows.push(row);
        }
    });
    ItemContext::of(world, holder).iter_mut().for_each(publish);
    world.resource_mut::<Watched>().stale.has_new_rows = true;
}
