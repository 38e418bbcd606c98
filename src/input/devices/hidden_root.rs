//! Warns when the player's devices go to a root that a newer one hides.

use bevy::{ecs::entity::EntityHashSet, prelude::*};

use super::{active::Activity, owners::OwnsGamepad};
use crate::{
    focus::Controls,
    screen::{InputTarget, NavigationState},
};

pub(crate) fn warn_of_hidden_root(
    state: Res<NavigationState>,
    roots: Query<(&InputTarget, &ComputedUiTargetCamera, &Activity, Has<OwnsGamepad>)>,
    controls: Controls,
    mut told: Local<EntityHashSet>,
) {
    let Some(primary) = state.primary_root() else { return };
    let Some((_, camera, ..)) =
        roots.get(primary).ok().filter(|(_, _, activity, _)| activity.actor().is_some())
    else {
        return;
    };
    for newer in state.roots().skip(1) {
        let Ok((target, own_camera, _, has_gamepad)) = roots.get(newer) else { continue };
        let covers =
            own_camera.get() == camera.get() && controls.rect(newer) == controls.rect(primary);
        if covers && target.is_exclusive() && !has_gamepad && told.insert(newer) {
            warn!(
                "the root {newer} shows a menu, but the keyboard and gamepads go to the older root {primary} in the same place: despawn that one, or give the new one `OwnsGamepad`"
            );
        }
    }
}
