use bevy::prelude::*;

use super::{Binding, devices::Devices, held::Held};
use crate::screen::InputScope;

/// Asks for the player's next key or gamepad button, to rebind it. While an entity that takes input
/// has this, that press does nothing else: the entity gets [`InputCaptured`], and loses this.
#[derive(Component, Reflect, Clone, Copy, Debug, Default)]
#[reflect(Component, Default)]
pub struct CaptureInput;

/// The press that [`CaptureInput`] asked for.
#[derive(EntityEvent, Clone, Debug)]
#[non_exhaustive]
pub struct InputCaptured {
    /// The entity that asked.
    pub entity: Entity,
    /// What was pressed.
    pub binding: Binding,
}

pub(super) fn capture(
    waiting: Query<Entity, With<CaptureInput>>,
    devices: Devices,
    scope: InputScope,
    mut roots: Query<&mut Held>,
    mut commands: Commands,
) {
    for entity in waiting.iter().filter(|&entity| scope.takes_input(entity)) {
        let Some(root) = scope.root(entity) else { continue };
        let Ok(mut held) = roots.get_mut(root) else { continue };
        if let Some(binding) = devices.sources(root).find_map(|source| devices.fresh(source)) {
            held.is_captured = true;
            commands.entity(entity).try_remove::<CaptureInput>();
            commands.trigger(InputCaptured { entity, binding });
        }
    }
}
