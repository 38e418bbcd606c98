//! What only the audit does to a root.

use bevy::prelude::*;

use super::{
    apply::flags::Watchers,
    model::{
        root_state::LayoutStatus,
        state::{NavigationState, RootAccess},
    },
    send::navigation::{Navigate, NavigationExt},
};
use crate::router::FlagName;

/// Has a root take on its layout anew, as after an edit of the file.
pub(crate) fn reload_layout(world: &mut World, root: Entity) {
    if let Some(state) = world.root_mut(root) {
        (state.offered, state.layout_status) = (None, LayoutStatus::Awaited);
    }
}

/// Whether a flag follows a condition of the game's.
pub(crate) fn is_followed(world: &World, flag: &FlagName) -> bool {
    world.resource::<Watchers>().follows(flag)
}

/// Sets a flag. One that follows a condition keeps this value until that changes.
pub(crate) fn force_flag(world: &mut World, flag: &FlagName, on: bool) {
    let now = world.resource::<NavigationState>().flag(flag);
    world.resource_mut::<Watchers>().overruled.entry(flag.clone()).or_insert(now);
    world.navigation().set_flag(flag.clone(), on);
}
