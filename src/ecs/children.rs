//! The order of a node's children.

use bevy::{ecs::entity::EntityHashMap, prelude::*};

/// Sorts them as in `order`, after any that it lacks. It touches nothing if they are just those
/// already.
pub(crate) fn order_children(world: &mut World, parent: Entity, order: &[Entity]) {
    if let Some(mut children) = world.get_mut::<Children>(parent).filter(|own| ***own != *order) {
        let places: EntityHashMap<usize> = order.iter().copied().zip(0..).collect();
        children.sort_by_key(|child| places.get(child));
    }
}
