//! A leafwing input for a direction that has several keys, or none.

use bevy::prelude::*;
use leafwing_input_manager::{
    InputControlKind, clashing_inputs::BasicInputs, prelude::*,
    user_input::updating::CentralInputStore,
};
use serde::Serialize;

/// It is pressed while any of its inputs is. Each direction of a `VirtualDPad` has exactly one
/// input, and a second pad would be added to the first, for twice the speed.
#[derive(Reflect, Serialize, Clone, Debug, PartialEq, Eq, Hash)]
#[reflect(opaque, Clone, no_auto_register)]
pub(super) struct AnyOf {
    /// The side of the slot that it is in, which it keeps while it has no inputs.
    pub(super) side: usize,
    pub(super) inputs: Vec<Box<dyn Buttonlike>>,
}

impl UserInput for AnyOf {
    fn kind(&self) -> InputControlKind {
        InputControlKind::Button
    }

    fn decompose(&self) -> BasicInputs {
        BasicInputs::Composite(self.inputs.clone())
    }
}

impl Buttonlike for AnyOf {
    fn get_pressed(&self, store: &CentralInputStore, gamepad: Entity) -> Option<bool> {
        self.inputs.iter().filter_map(|own| own.get_pressed(store, gamepad)).max()
    }

    fn value(&self, store: &CentralInputStore, gamepad: Entity) -> f32 {
        self.get_value(store, gamepad).unwrap_or(0.0)
    }

    fn get_value(&self, store: &CentralInputStore, gamepad: Entity) -> Option<f32> {
        self.inputs.iter().filter_map(|own| own.get_value(store, gamepad)).reduce(f32::max)
    }

    fn press_as_gamepad(&self, world: &mut World, gamepad: Option<Entity>) {
        self.inputs.first().into_iter().for_each(|own| own.press_as_gamepad(world, gamepad));
    }

    fn release_as_gamepad(&self, world: &mut World, gamepad: Option<Entity>) {
        self.inputs.iter().for_each(|own| own.release_as_gamepad(world, gamepad));
    }

    fn set_value_as_gamepad(&self, world: &mut World, value: f32, gamepad: Option<Entity>) {
        self.inputs
            .first()
            .into_iter()
            .for_each(|own| own.set_value_as_gamepad(world, value, gamepad));
    }
}
