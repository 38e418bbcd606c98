//! Marker components.

use bevy::prelude::*;

/// Inserts or removes a marker, touching nothing if it is as wanted already.
pub(crate) fn mark<M: Component + Default>(world: &mut World, entity: Entity, wanted: bool) {
    match world.get_entity_mut(entity) {
        Ok(mut entity) if wanted && !entity.contains::<M>() => _ = entity.insert(M::default()),
        Ok(mut entity) if !wanted && entity.contains::<M>() => _ = entity.remove::<M>(),
        _ => {}
    }
}
