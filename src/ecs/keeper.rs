//! A parent for the crate's own entities that belong under no root.

use bevy::prelude::*;

/// A resource whose entity serves as the parent. A game's level clean-up despawns entities that
/// have no parent, but spares resources.
#[derive(Resource, Default)]
struct Keeper;

/// Spawns an entity that a level's clean-up does not take for a stray.
pub(crate) fn spawn_kept(world: &mut World, bundle: impl Bundle) -> Entity {
    let resource = world.init_resource::<Keeper>();
    let keeper = world.resource_entities().get(resource);
    let mut kept = world.spawn(bundle);
    // Bevy warns of a parent without `Visibility` if the two come in one bundle.
    if let Some(keeper) = keeper.filter(|_| kept.is_spawned()) {
        kept.insert(ChildOf(keeper));
    }
    kept.id()
}
