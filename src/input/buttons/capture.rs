//! Takes the next press, to rebind an action.

use bevy::{
    ecs::world::DeferredWorld,
    input::{keyboard::Key, mouse::AccumulatedMouseScroll},
    math::CompassQuadrant,
    picking::pointer::PointerId,
    prelude::*,
};

use super::repeat::Held;
use crate::{
    ecs::{Edit, Lookup},
    input::{
        bindings::Binding,
        components::{CaptureAnything, CaptureInput, SpentPresses},
        devices::{
            active::Activity,
            owners::{Devices, Source},
        },
    },
    screen::{InputScope, root_in},
};

/// Triggered on an entity that had [`CaptureInput`], with the key or button that the player
/// pressed.
#[derive(EntityEvent, Clone, Debug)]
#[non_exhaustive]
pub struct InputCaptured {
    /// The entity that had [`CaptureInput`].
    pub entity: Entity,
    /// The key or button that the player pressed.
    pub binding: Binding,
}

/// The newest request in a root replaces any other.
pub(in crate::input) fn replace_older_capture(world: &mut DeferredWorld<'_>, new: Entity) {
    for other in world.all_with::<CaptureInput>() {
        if other != new && root_in(world, other) == root_in(world, new) {
            world.commands().try_remove::<CaptureInput>(other);
        }
    }
}

pub(in crate::input) fn is_asked(world: &World) -> bool {
    world.any::<CaptureInput>() || world.find(|held: &Held| held.is_captured).is_some()
}

/// The wheel step or the push of a stick that a root's player has just made.
fn direction(
    root: Entity,
    devices: &Devices<'_, '_>,
    activity: &Activity,
    wheel: Vec2,
    gamepads: &Query<'_, '_, &Gamepad>,
) -> Option<Binding> {
    let way = |vector: Vec2| Dir2::new(vector).ok().map(CompassQuadrant::from);
    match activity.pushed_stick() {
        Some((Source::Gamepad(gamepad), 0)) => {
            way(gamepads.get(gamepad).ok()?.left_stick()).map(Binding::LeftStick)
        }
        Some((Source::Gamepad(gamepad), _)) => {
            way(gamepads.get(gamepad).ok()?.right_stick()).map(Binding::RightStick)
        }
        _ => way(wheel)
            .filter(|_| devices.sources(root).any(|source| source == Source::KeyboardMouse))
            .map(Binding::Wheel),
    }
}

pub(in crate::input) fn capture_press(
    waiting: Query<Entity, With<CaptureInput>>,
    (wheel, spent): (Res<AccumulatedMouseScroll>, Res<SpentPresses>),
    gamepads: Query<&Gamepad>,
    devices: Devices,
    scope: InputScope,
    mut roots: Query<(Entity, &mut Held, &Activity)>,
    mut commands: Commands,
) {
    for (root, mut held, activity) in &mut roots {
        let asker = waiting
            .iter()
            .find(|&entity| scope.takes_input(entity) && scope.root(entity) == Some(root));
        // The echo of the captured press may be another key altogether.
        held.bypass_change_detection().is_captured =
            asker.is_some() || held.is_captured && activity.awaits_echo();
        let Some(entity) = asker else { continue };
        let mut sources = devices.sources(root).filter(|&source| !activity.may_be_echo(source));
        let pressed = sources.find_map(|source| devices.fresh(source));
        let pressed =
            pressed.filter(|&own| own != MouseButton::Left.into() || !spent.has(PointerId::Mouse));
        let is_androids_back = devices.logical_keys.just_pressed(Key::BrowserBack);
        if scope.markers.has::<CaptureAnything>(entity) && !is_androids_back {
            if let Some(binding) =
                pressed.or_else(|| direction(root, &devices, activity, wheel.delta, &gamepads))
            {
                commands.trigger(InputCaptured { entity, binding });
            }
            continue;
        }
        let Some(binding) = pressed else { continue };
        commands.try_remove::<CaptureInput>(entity);
        if binding != MouseButton::Left.into() && !is_androids_back {
            commands.trigger(InputCaptured { entity, binding });
        }
    }
}
