//! Presses a key on the system's behalf, so that what it has done follows all of that key's rules.

use bevy::{
    input::{
        ButtonState,
        keyboard::{Key, KeyboardInput},
    },
    prelude::*,
    window::PrimaryWindow,
};

use crate::ecs::Lookup;

pub(super) fn press(world: &mut World, key_code: KeyCode, key: &Key) {
    let Some(window) = world.each_with::<PrimaryWindow>().next() else { return };
    world.write_message_batch([ButtonState::Pressed, ButtonState::Released].map(|state| {
        KeyboardInput {
            key_code,
            logical_key: key.clone(),
            state,
            text: None,
            repeat: false,
            window,
        }
    }));
}
