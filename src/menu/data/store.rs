//! Reads and changes values for an item. Every path that an item names goes through here.

use bevy::prelude::*;

use super::{
    pending::{self, Change, HeldChanges},
    reflect::ResolvedPath,
    screens::holding_screen,
    source::{self, ItemChanged},
    watch::Reads,
};
use crate::{ecs::emit, layout::DataPath, router::Value};

/// The value at `path` as `item` shows it, with any change that its screen holds. It is `None`
/// while the resource is missing. The resource is added to `reads`.
pub(crate) fn read(
    world: &World,
    item: Entity,
    path: &DataPath,
    reads: &mut Reads,
) -> Option<Value> {
    let stored = match ResolvedPath::new(world, path) {
        Ok(resolved) => {
            reads.add(resolved.resource);
            resolved.read(world)
        }
        Err(_) => {
            reads.is_unknown = true;
            source::stored(world, path)
        }
    };
    let held = holding_screen(world, item).and_then(|screen| world.get::<HeldChanges>(screen));
    held.and_then(|held| held.value_at(world, path)).or(stored)
}

/// Makes the player's change, or holds it if the item is in a screen with `hold_changes`.
pub(crate) fn change(world: &mut World, change: Change) {
    let report = ItemChanged { entity: change.item, value: change.value.clone() };
    match holding_screen(world, change.item).filter(|_| change.path.is_some()) {
        Some(screen) => pending::hold(world, screen, change),
        None => change.commit(world),
    }
    emit(world, report);
}
