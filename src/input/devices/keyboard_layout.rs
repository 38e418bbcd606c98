//! Learns what is printed on the player's keys.

use std::collections::HashMap;

use bevy::{
    input::keyboard::{Key, KeyboardInput},
    prelude::*,
};

/// The resource that records which character is on each key that the player has pressed so far. The
/// prompts use it to name keys as the player's keyboard does.
///
/// The plugin learns each key when it is pressed, because Bevy cannot say what is on a key before
/// that.
#[derive(Resource, Reflect, Clone, Debug, Default, PartialEq)]
#[reflect(opaque, Resource, Clone, Debug, Default)]
#[type_path = "bevy_screen_nav::input::keyboard_layout"]
pub struct KeyboardLayout(HashMap<KeyCode, char>);

impl KeyboardLayout {
    /// Returns the character on a letter or punctuation key, as a capital. On an AZERTY keyboard,
    /// `KeyCode::KeyQ` gives `A`.
    ///
    /// Returns `None` for any other key, and for a key that the player has not pressed yet.
    pub fn character(&self, key: KeyCode) -> Option<char> {
        self.0.get(&key).copied()
    }
}

/// Whether a key's name depends on the layout. The digits do not count: on AZERTY they type `&`
/// and `é`, but players still call them by their numbers.
fn varies_by_layout(key: KeyCode) -> bool {
    use KeyCode::*;
    (KeyA..=KeyZ).contains(&key)
        || matches!(
            key,
            Backquote
                | Backslash
                | BracketLeft
                | BracketRight
                | Comma
                | Equal
                | IntlBackslash
                | IntlRo
                | IntlYen
                | Minus
                | Period
                | Quote
                | Semicolon
                | Slash
        )
}

pub(crate) fn learn_keys(
    mut events: MessageReader<KeyboardInput>,
    modifiers: Res<ButtonInput<Key>>,
    mut layout: ResMut<KeyboardLayout>,
) {
    // A slow frame can hold both a key's press and its modifier's release. Modifiers go by their
    // meaning, since some layouts put AltGr on another key.
    let was_held = |key: Key| modifiers.pressed(key.clone()) || modifiers.just_released(key);
    let is_shifted = was_held(Key::Shift);
    let is_chord = [Key::Alt, Key::AltGraph, Key::Control, Key::Super].into_iter().any(was_held);
    for event in
        events.read().filter(|event| event.state.is_pressed() && varies_by_layout(event.key_code))
    {
        let Key::Character(text) = &event.logical_key else { continue };
        let Ok(typed) = text.parse::<char>() else { continue };
        if is_chord || is_shifted && !typed.is_alphabetic() || typed.is_whitespace() {
            continue;
        }
        // `ß` has no capital of one letter.
        let capital = typed.to_uppercase().to_string().parse().unwrap_or(typed);
        if layout.character(event.key_code) != Some(capital) {
            layout.0.insert(event.key_code, capital);
        }
    }
}
