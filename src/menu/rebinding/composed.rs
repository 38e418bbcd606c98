//! The inputs that bevy_enhanced_input has no binding for: half of a stick, one way of the wheel,
//! either key of a pair, a chord of gamepad buttons, and any of several. Each is fed to it as a
//! custom input.

use bevy::{input::mouse::AccumulatedMouseScroll, math::CompassQuadrant, prelude::*};
use bevy_enhanced_input::prelude::{
    self as enhanced, ActionValue, CustomInput, CustomInputs, EnhancedInputSystems, GamepadDevice,
    ModKeys,
};

use super::{contexts::MOD_KEYS, listen::MODIFIERS, maps::STICK_PRESS};
use crate::input::{Binding, Chord, Listening};

/// How far a stick may drift from the middle and still move nothing.
const DEAD_ZONE: f32 = 0.2;

/// What one binding's entity should hear.
#[derive(Clone, PartialEq)]
pub(super) struct Wanted {
    /// Any one of these sets it off.
    pub(super) chords: Vec<Chord>,
    pub(super) gamepad: GamepadDevice,
    /// Whether the action takes a value between nothing and a whole press.
    pub(super) is_gradual: bool,
}

#[derive(Resource, Default)]
struct ComposedInputs(Vec<(Wanted, CustomInput)>);

pub(super) fn plugin(app: &mut App) {
    if !app.world().contains_resource::<ComposedInputs>() {
        let feed = feed_inputs.run_if(|all: Res<ComposedInputs>| !all.0.is_empty());
        // `Listening` hides the press that closes a menu from the game.
        let feed = feed
            .after(bevy::input::InputSystems)
            .after(Listening)
            .before(EnhancedInputSystems::Prepare);
        app.init_resource::<ComposedInputs>().add_systems(PreUpdate, feed);
    }
}

/// The crate's own binding for an input, or else a custom one that is fed from now on.
pub(super) fn binding_for(world: &mut World, wanted: Wanted) -> enhanced::Binding {
    let own = match wanted.chords[..] {
        [] => Some(enhanced::Binding::None),
        [only] => native(only, wanted.is_gradual),
        _ => None,
    };
    own.unwrap_or_else(|| {
        let known = world.resource::<ComposedInputs>().0.iter().find(|(own, _)| *own == wanted);
        enhanced::Binding::Custom(known.map(|&(_, id)| id).unwrap_or_else(|| {
            let id = world.get_resource_or_init::<CustomInputs>().register_input();
            world.resource_mut::<ComposedInputs>().0.push((wanted, id));
            id
        }))
    })
}

fn native(chord: Chord, is_gradual: bool) -> Option<enhanced::Binding> {
    let flag = |part: Binding| {
        Some(MOD_KEYS[MODIFIERS.iter().position(|&own| part == Binding::Modifier(own))?])
    };
    let mut held = chord.parts().take(chord.parts().count() - 1);
    let mod_keys = held.try_fold(ModKeys::empty(), |all, part| Some(all | flag(part)?))?;
    match chord.last {
        Binding::Key(key) => Some(enhanced::Binding::Keyboard { key, mod_keys }),
        Binding::Mouse(button) => Some(enhanced::Binding::MouseButton { button, mod_keys }),
        // The crate reads a trigger raw, and sets a `bool` off at the lightest touch.
        Binding::Button(GamepadButton::LeftTrigger2 | GamepadButton::RightTrigger2)
            if !is_gradual =>
        {
            None
        }
        Binding::Button(button) => Some(button.into()),
        Binding::Wheel(_)
        | Binding::LeftStick(_)
        | Binding::RightStick(_)
        | Binding::Modifier(_) => None,
    }
}

fn feed_inputs(
    all: Res<ComposedInputs>,
    keys: Res<ButtonInput<KeyCode>>,
    mouse: Res<ButtonInput<MouseButton>>,
    wheel: Res<AccumulatedMouseScroll>,
    gamepads: Query<(Entity, &Gamepad)>,
    mut inputs: ResMut<CustomInputs>,
) {
    for &(Wanted { ref chords, gamepad, is_gradual }, id) in &all.0 {
        let along = |vector: Vec2, way: CompassQuadrant| vector.dot(*Dir2::from(way));
        let tilt = |stick: Vec2, way: CompassQuadrant| match is_gradual {
            true => ((along(stick, way) - DEAD_ZONE) / (1.0 - DEAD_ZONE)).clamp(0.0, 1.0),
            false => f32::from(along(stick, way) >= STICK_PRESS),
        };
        let strength = |part: Binding, pad: Option<&Gamepad>| match part {
            Binding::Key(key) => f32::from(keys.pressed(key)),
            Binding::Modifier(pair) => f32::from(keys.any_pressed(pair.keycodes())),
            Binding::Mouse(button) => f32::from(mouse.pressed(button)),
            Binding::Wheel(way) => f32::from(along(wheel.delta, way) > 0.0),
            Binding::Button(button) => f32::from(pad.is_some_and(|pad| pad.pressed(button))),
            Binding::LeftStick(way) => pad.map_or(0.0, |pad| tilt(pad.left_stick(), way)),
            Binding::RightStick(way) => pad.map_or(0.0, |pad| tilt(pad.right_stick(), way)),
        };
        let is_heard = |&(own, _): &(Entity, &Gamepad)| {
            [GamepadDevice::Any, GamepadDevice::Single(own)].contains(&gamepad)
        };
        let pads = gamepads.iter().filter(is_heard).map(|(_, pad)| Some(pad)).chain([None]);
        let on_each = pads.flat_map(|pad| {
            chords
                .iter()
                .map(move |chord| chord.parts().map(|part| strength(part, pad)).fold(1.0, f32::min))
        });
        let value = ActionValue::Axis1D(on_each.fold(0.0, f32::max));
        if inputs.get(&id) != Some(&value) {
            inputs.insert(id, value);
        }
    }
}
