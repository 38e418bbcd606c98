//! Loads the resource of each group of settings.

use std::any::TypeId;

use bevy::prelude::*;

use crate::{persist::load_and_keep, screen::data::StartingValues};

/// Makes the present value of `R` its default, and then loads what the player has changed. The
/// result is whether it will be saved.
pub(super) fn load<R: Resource + Reflect + Clone>(world: &mut World, group: &str) -> bool {
    let default = Box::new(world.resource::<R>().clone());
    world.get_resource_or_init::<StartingValues>().0.insert(TypeId::of::<R>(), default);
    // The game may have a group of the plain name.
    load_and_keep(world, TypeId::of::<R>(), &format!("screen_nav_{group}"))
}

/// What `R` was before the player's changes were loaded.
pub(super) fn default_of<R: Resource + Reflect>(world: &World) -> Option<&R> {
    world.get_resource::<StartingValues>()?.0.get(&TypeId::of::<R>())?.downcast_ref()
}

/// Says that a test drives the app, which should then not depend on the machine or wait for it.
#[derive(Resource)]
pub(crate) struct Simulated;
