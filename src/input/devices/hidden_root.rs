//! Warns when the player's devices go to a root that a newer one hides.

use bevy::prelude::*;

use super::{active::Activity, owners::OwnsGamepad};
use crate::{
    ecs::{Edit, Lookup},
    focus::with_controls,
    screen::{InputTarget, NavigationState},
};

pub(crate) fn warn_of_hidden_root(world: &mut World) {
    let roots: Vec<Entity> = world.resource::<NavigationState>().roots().collect();
    let [primary, ref newer @ ..] = roots[..] else { return };
    if newer.is_empty() || world.get::<Activity>(primary).is_none_or(|own| own.actor().is_none()) {
        return;
    }
    with_controls(world, &mut |world, controls, commands| {
        let place = |root: Entity| {
            (world.get::<ComputedUiTargetCamera>(root).map(|own| own.get()), controls.rect(root))
        };
        for &newer in newer {
            if place(newer) == place(primary)
                && world.get(newer).is_some_and(InputTarget::is_exclusive)
                && !world.has::<OwnsGamepad>(newer)
                && !world.has::<WarnedOf>(newer)
            {
                commands.try_insert(newer, WarnedOf);
                warn!(
                    "the root {newer} shows a menu, but the keyboard and gamepads go to the older root {primary} in the same place: despawn that one, or give the new one `OwnsGamepad`"
                );
            }
        }
    });
}

/// Marks a root that has had its warning.
#[derive(Component)]
struct WarnedOf;
