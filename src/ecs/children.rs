//! The order of a node's children.

use bevy::{ecs::entity::EntityHashMap, prelude::*};

/// Sorts the children of `parent` as in `order`. Any that `order` lacks come first. Nothing is
/// marked as changed if the children equal `order` already.
pub(crate) fn order_children(world: &mut World, parent: Entity, order: &[Entity]) {
    if let Some(mut children) = world.get_mut::<Children>(parent).filter(|own| ***own != *order) {
        let places: EntityHashMap<usize> = order.iter().copied().zip(0..).collect();
        children.sort_by_key(|child| places.get(child));
    }
}
