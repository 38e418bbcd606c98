//! What a player calls each key and button.

use bevy::{math::CompassQuadrant, prelude::*};
use leafwing_input_manager::prelude::ModifierKey;

use crate::{
    input::{Binding, GamepadBrand},
    screen::{Phrase, spaced},
};

/// The names of one word that no menu uses for anything else.
const ONLY_KEYS: [&str; 6] = ["Esc", "Shift", "Ctrl", "Alt", "Backspace", "Tab"];

pub(super) fn name(binding: Binding, brand: GamepadBrand) -> String {
    let way = |way: CompassQuadrant| match way {
        CompassQuadrant::North => "Up",
        CompassQuadrant::East => "Right",
        CompassQuadrant::South => "Down",
        CompassQuadrant::West => "Left",
    };
    match binding {
        Binding::Key(key) => key_name(key),
        Binding::Modifier(pair) => modifier_name(pair).to_owned(),
        Binding::Mouse(MouseButton::Other(number)) => format!("Mouse {number}"),
        Binding::Mouse(button) => format!("Mouse {button:?}"),
        Binding::Wheel(own) => format!("Wheel {}", way(own)),
        Binding::LeftStick(own) => format!("L-stick {}", way(own)),
        Binding::RightStick(own) => format!("R-stick {}", way(own)),
        Binding::Button(button) => button_name(button, brand),
    }
}

/// How the translator is asked for a name. The key Home must not take the translation of a menu's
/// "Home", so a name of one word is known to the translator only as "Home (key)".
pub(super) fn phrase(binding: Binding, name: String) -> Phrase {
    let is_a_word = name.len() > 1
        && name.chars().all(|letter| letter.is_ascii_alphabetic())
        && name.contains(char::is_lowercase)
        && !ONLY_KEYS.contains(&name.as_str());
    let sort = if binding.is_on_gamepad() { "button" } else { "key" };
    let in_code = match binding {
        Binding::Key(key) => {
            Some(format!("{key:?}")).filter(|own| own.contains(char::is_lowercase))
        }
        _ => None,
    };
    match in_code {
        _ if is_a_word => Phrase::Labelled { name, sort },
        // A table may know the key by its name in code, as "ShiftLeft".
        Some(former) if former != name && name.contains(' ') => Phrase::Renamed { name, former },
        _ => Phrase::Text(name),
    }
}

fn modifier_name(pair: ModifierKey) -> &'static str {
    match pair {
        ModifierKey::Alt if cfg!(target_vendor = "apple") => "Option",
        ModifierKey::Alt => "Alt",
        ModifierKey::Control => "Ctrl",
        ModifierKey::Shift => "Shift",
        ModifierKey::Super if cfg!(target_vendor = "apple") => "Command",
        ModifierKey::Super if cfg!(windows) => "Windows",
        ModifierKey::Super => "Super",
    }
}

/// What a key has on it on a US keyboard.
fn key_name(key: KeyCode) -> String {
    use {KeyCode::*, ModifierKey as Pair};
    for pair in [Pair::Alt, Pair::Control, Pair::Shift, Pair::Super] {
        if let Some(at) = pair.keycodes().iter().position(|&own| own == key) {
            return format!("{} {}", ["Left", "Right"][at], modifier_name(pair));
        }
    }
    let printed = match key {
        Escape => "Esc",
        Backquote => "`",
        Backslash => "\\",
        BracketLeft => "[",
        BracketRight => "]",
        Comma => ",",
        Equal => "=",
        Minus => "-",
        Period => ".",
        Quote => "'",
        Semicolon => ";",
        Slash => "/",
        IntlBackslash => "<",
        IntlRo => "Ro",
        IntlYen => "Yen",
        ContextMenu => "Menu",
        NumpadEnter => "Num Enter",
        NumpadAdd => "Num +",
        NumpadSubtract => "Num -",
        NumpadMultiply | NumpadStar => "Num *",
        NumpadDivide => "Num /",
        NumpadDecimal => "Num .",
        NumpadComma => "Num ,",
        NumpadEqual => "Num =",
        Unidentified(_) => "Unknown key",
        _ => {
            let name = format!("{key:?}");
            let bare = ["Key", "Digit", "Arrow"].iter().find_map(|own| name.strip_prefix(own));
            return spaced(bare.unwrap_or(&name)).replace("Numpad", "Num");
        }
    };
    printed.to_owned()
}

fn button_name(button: GamepadButton, brand: GamepadBrand) -> String {
    use GamepadButton::*;
    let [xbox, playstation, nintendo] = match button {
        South => ["A", "Cross", "B"],
        East => ["B", "Circle", "A"],
        West => ["X", "Square", "Y"],
        North => ["Y", "Triangle", "X"],
        LeftTrigger => ["LB", "L1", "L"],
        RightTrigger => ["RB", "R1", "R"],
        LeftTrigger2 => ["LT", "L2", "ZL"],
        RightTrigger2 => ["RT", "R2", "ZR"],
        LeftThumb => ["LS", "L3", "LS"],
        RightThumb => ["RS", "R3", "RS"],
        Start => ["Menu", "Options", "+"],
        Select => ["View", "Create", "-"],
        Mode => ["Guide", "PS", "Home"],
        Other(number) => return format!("Button {number}"),
        other => return format!("{other:?}").replace("DPad", "D-pad "),
    };
    match brand {
        GamepadBrand::Xbox => xbox,
        GamepadBrand::PlayStation => playstation,
        GamepadBrand::Nintendo => nintendo,
    }
    .to_owned()
}
