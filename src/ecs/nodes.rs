//! Spawns plain nodes. Each type of bundle is compiled anew, so the crate's nodes share these few.

use bevy::prelude::*;

use super::edit::Set;

/// Spawns a node that the pointer passes through.
pub(crate) fn spawn_box(world: &mut World, parent: Entity, node: Node) -> Entity {
    world.spawn((node, Pickable::IGNORE, ChildOf(parent))).id()
}

/// Spawns a coloured node that the pointer passes through.
pub(crate) fn spawn_filled(world: &mut World, parent: Entity, node: Node, fill: Color) -> Entity {
    let filled = spawn_box(world, parent, node);
    world.set(filled, BackgroundColor(fill));
    filled
}
