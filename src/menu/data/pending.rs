//! Changes that are not final: those held until `ApplyItems`, and those that the player must keep.

use std::{collections::BTreeMap, time::Duration};

use bevy::prelude::*;

use super::{
    screens::root_of,
    source::{self, ItemChanged},
    watch::refresh_all_soon,
};
use crate::{
    ecs::{Edit, Lookup, Set, emit},
    layout::{DataPath, ScreenItem},
    router::Value,
    screen::{BlocksQuit, Guard, data::ResolvedPath},
};

/// A value that the player chose for an item.
pub(crate) struct Change {
    pub(crate) item: Entity,
    /// `None` for an item that is not bound.
    pub(crate) path: Option<ResolvedPath>,
    pub(crate) value: Value,
    /// The value to go back to if the player does not keep this one.
    pub(crate) before: Value,
    pub(crate) revert_after: Option<Duration>,
}

impl Change {
    /// Whether both are of one of the game's values.
    fn is_at_same_path(&self, world: &World, other: &Self) -> bool {
        let place = |own: &Self| {
            own.path.as_ref().map(|path| path.by_index(world).unwrap_or_else(|| path.clone()))
        };
        place(self).is_some_and(|own| Some(own) == place(other))
    }

    /// Has its path stay with the element that it leads to now.
    fn pin(&mut self, world: &World) {
        self.path = self.path.as_ref().map(|path| path.for_later(world));
    }

    /// Writes the value. With a `revert_after`, the change then waits for the player to keep it.
    pub(crate) fn commit(mut self, world: &mut World) {
        source::write(world, self.item, self.path.as_ref(), &self.value);
        self.pin(world);
        let Some((time, root)) = self.revert_after.zip(root_of(world, self.item)) else { return };
        let is_of_same_value = |UnconfirmedChange { change, .. }: &UnconfirmedChange| {
            self.path.is_none() && change.item == self.item || self.is_at_same_path(world, change)
        };
        // After a second change, by any player, a revert still restores the last confirmed value.
        if !world.resource::<UnconfirmedChanges>().0.iter().any(is_of_same_value) {
            world.resource_mut::<UnconfirmedChanges>().0.push(UnconfirmedChange {
                root,
                time,
                change: self,
            });
        }
    }
}

/// The changes that wait for `ApplyItems`, in the order of their paths. It is on the screen with
/// `hold_changes`, and only while there are any.
#[derive(Component)]
pub(crate) struct HeldChanges(Vec<HeldChange>);

/// Each saved binding's new text, or `None` for one that goes back to its default.
pub(crate) type BindingEdits = BTreeMap<String, Option<String>>;

/// The rebinding that waits for `ApplyItems`. It is beside [`HeldChanges`], and only while there is
/// any.
#[derive(Component)]
struct HeldBindings(BindingEdits);

pub(crate) fn held_bindings(world: &World, screen: Option<Entity>) -> BindingEdits {
    screen
        .and_then(|own| world.get::<HeldBindings>(own))
        .map(|own| own.0.clone())
        .unwrap_or_default()
}

/// Makes `edits` all the rebinding that `screen` holds.
pub(crate) fn hold_bindings(world: &mut World, screen: Entity, edits: BindingEdits) {
    match edits.is_empty() {
        true => world.try_remove::<HeldBindings>(screen),
        false => world.try_insert(screen, HeldBindings(edits)),
    }
    let values = take_list(world, screen);
    put_list(world, screen, values);
    refresh_all_soon(world);
}

/// Marks a screen whose [`Guard`] was added for its held changes, and is not the game's own.
#[derive(Component)]
struct GuardsChanges;

pub(crate) struct HeldChange {
    pub(crate) change: Change,
    /// What the resource had when the player chose.
    replaces: Option<Value>,
}

impl HeldChange {
    /// Whether the resource is as it was. If the game has written since, as for a preset, its value
    /// is the later choice and wins.
    pub(crate) fn stands(&self, world: &World) -> bool {
        self.change.path.as_ref().is_some_and(|path| path.read(world) == self.replaces)
    }
}

impl HeldChanges {
    /// Each value that still stands, with its path by index.
    pub(super) fn standing(&self, world: &World) -> Vec<(ResolvedPath, &Value)> {
        let all = self.0.iter().filter(|held| held.stands(world)).map(|held| &held.change);
        all.filter_map(|own| Some((own.path.as_ref()?.by_index(world)?, &own.value))).collect()
    }
}

/// Holds a change on `screen`, in place of any earlier one at its path.
pub(super) fn hold(world: &mut World, screen: Entity, mut change: Change) {
    change.pin(world);
    let replaces = change.path.as_ref().and_then(|path| path.read(world));
    let mut all = take_list(world, screen);
    all.retain(|held| !held.change.is_at_same_path(world, &change));
    if replaces.as_ref() != Some(&change.value) {
        let bind = |own: &Change| {
            world.get::<ScreenItem>(own.item)?.keys().bind.as_ref().map(DataPath::as_str)
        };
        let at = all.partition_point(|held| bind(&held.change) <= bind(&change));
        all.insert(at, HeldChange { change, replaces });
    }
    put_list(world, screen, all);
    refresh_all_soon(world);
}

/// Removes all that `screen` holds, and returns it.
pub(crate) fn take_held(world: &mut World, screen: Entity) -> (Vec<HeldChange>, BindingEdits) {
    let (mut all, bindings) = (take_list(world, screen), held_bindings(world, Some(screen)));
    all.iter_mut().for_each(|held| held.change.pin(world));
    hold_bindings(world, screen, default());
    (all, bindings)
}

/// Forgets the held changes that the game has written over.
pub(crate) fn drop_overwritten_changes(world: &mut World) {
    for screen in world.all_with::<HeldChanges>() {
        let mut all = take_list(world, screen);
        all.retain(|held| held.stands(world));
        put_list(world, screen, all);
    }
}

fn take_list(world: &mut World, screen: Entity) -> Vec<HeldChange> {
    let held = world.get_mut::<HeldChanges>(screen);
    held.map(|mut held| std::mem::take(&mut held.0)).unwrap_or_default()
}

/// Gives `screen` its held changes, and keeps it guarded for as long as there are any.
fn put_list(world: &mut World, screen: Entity, all: Vec<HeldChange>) {
    if all.is_empty() && !world.has::<HeldBindings>(screen) {
        world.try_remove::<HeldChanges>(screen);
        world.try_remove::<BlocksQuit>(screen);
        if world.has::<GuardsChanges>(screen) {
            world.try_remove::<Guard>(screen);
            world.try_remove::<GuardsChanges>(screen);
        }
        return;
    }
    if !world.has::<HeldChanges>(screen) && !world.has::<Guard>(screen) {
        world.try_insert(screen, Guard);
        world.try_insert(screen, GuardsChanges);
    }
    world.insert_if_new(screen, BlocksQuit);
    world.try_insert(screen, HeldChanges(all));
}

/// The changes that are undone unless the player says to keep them.
#[derive(Resource, Default)]
pub(crate) struct UnconfirmedChanges(pub(crate) Vec<UnconfirmedChange>);

pub(crate) struct UnconfirmedChange {
    /// The root whose player is asked.
    pub(crate) root: Entity,
    pub(crate) time: Duration,
    pub(crate) change: Change,
}

impl UnconfirmedChange {
    /// Restores the earlier value. This happens even if the game has written since, as it may to
    /// snap a video mode to a real one.
    pub(crate) fn revert(self, world: &mut World) {
        let Change { item, path, before, .. } = self.change;
        source::write(world, item, path.as_ref(), &before);
        emit(world, ItemChanged { entity: item, value: before });
    }
}
