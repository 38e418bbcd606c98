//! The events that winit and gilrs would send.

use std::time::Duration;

use bevy::{
    input::{
        ButtonState,
        gamepad::{
            GamepadConnection, GamepadConnectionEvent, RawGamepadAxisChangedEvent,
            RawGamepadButtonChangedEvent, RawGamepadEvent,
        },
        keyboard::{Key, KeyboardFocusLost, KeyboardInput, NativeKey, NativeKeyCode},
        mouse::{MouseButtonInput, MouseScrollUnit, MouseWheel},
        touch::TouchPhase,
    },
    prelude::*,
    window::{WindowEvent, WindowFocused},
};

use super::Driver;
use crate::input::{Binding, SpentPresses};

impl Driver {
    /// Presses a key or button, and runs the frame that reads the press. The key or button is
    /// released before the next frame.
    pub fn press(&mut self, binding: impl Into<Binding>) -> &mut Self {
        let binding = binding.into();
        if self.rough.is_some() {
            return self.press_roughly(binding);
        }
        self.hold(binding).frames(1);
        self.unreleased = Some((binding, self.gamepad));
        self
    }

    /// Holds a key or button down until you call [`Self::release`]. The next frame reads the press.
    pub fn hold(&mut self, binding: impl Into<Binding>) -> &mut Self {
        self.finish_last_press().set_button(binding.into(), ButtonState::Pressed)
    }

    /// Releases a key or button. The next frame reads the release.
    pub fn release(&mut self, binding: impl Into<Binding>) -> &mut Self {
        self.set_button(binding.into(), ButtonState::Released)
    }

    /// Presses and releases a key that has no `KeyCode`, such as Android's `Key::BrowserBack`.
    pub fn press_logical(&mut self, key: Key) -> &mut Self {
        let code = KeyCode::Unidentified(NativeKeyCode::Unidentified);
        self.finish_last_press().set_key(code, key.clone(), ButtonState::Pressed);
        self.set_key(code, key, ButtonState::Released).frames(1)
    }

    /// Types text on the keyboard, one character in each frame.
    pub fn type_text(&mut self, text: &str) -> &mut Self {
        for character in text.chars() {
            let code = match character {
                ' ' => Some(KeyCode::Space),
                _ => ron::from_str(&format!("Key{}", character.to_ascii_uppercase())).ok(),
            };
            let code = code.unwrap_or(KeyCode::Unidentified(NativeKeyCode::Unidentified));
            let key = Key::Character(character.to_string().into());
            self.finish_last_press().set_key(code, key.clone(), ButtonState::Pressed).frames(1);
            self.set_key(code, key, ButtonState::Released);
        }
        self.frames(1)
    }

    /// Tilts the left stick, with +y up, and runs a frame.
    pub fn tilt(&mut self, tilt: Vec2) -> &mut Self {
        self.set_axes([GamepadAxis::LeftStickX, GamepadAxis::LeftStickY], tilt)
    }

    /// Tilts the right stick, with +y up, and runs a frame.
    pub fn tilt_right(&mut self, tilt: Vec2) -> &mut Self {
        self.set_axes([GamepadAxis::RightStickX, GamepadAxis::RightStickY], tilt)
    }

    /// Plugs in a gamepad, and returns its entity. Later presses come from this gamepad.
    /// `vendor_id` is the USB vendor id, which decides the gamepad's brand.
    ///
    /// You need not call this for one gamepad, since the first press of a gamepad button plugs one
    /// in.
    pub fn connect_gamepad(&mut self, vendor_id: Option<u16>) -> Entity {
        let gamepad = self.world_mut().spawn_empty().id();
        self.reconnect_gamepad(gamepad, vendor_id);
        gamepad
    }

    /// Plugs in a gamepad that was unplugged. The gamepad keeps its entity, as a real one does, and
    /// later presses come from it.
    pub fn reconnect_gamepad(&mut self, gamepad: Entity, vendor_id: Option<u16>) -> &mut Self {
        self.set_connection(
            gamepad,
            GamepadConnection::Connected { name: "Gamepad".into(), vendor_id, product_id: None },
        );
        // A real gamepad now reports where its sticks rest, so a tilt after this is the player's.
        use GamepadAxis::{LeftStickX, LeftStickY, RightStickX, RightStickY};
        self.use_gamepad(gamepad);
        for axis in [LeftStickX, LeftStickY, RightStickX, RightStickY] {
            let value = self.world().get::<Gamepad>(gamepad).and_then(|own| own.get(axis));
            self.set_axis(axis, value.unwrap_or_default());
        }
        self
    }

    /// Unplugs a gamepad. If presses were coming from that gamepad, the next press plugs in
    /// another.
    pub fn disconnect_gamepad(&mut self, gamepad: Entity) -> &mut Self {
        self.gamepad.take_if(|current| *current == gamepad);
        self.set_connection(gamepad, GamepadConnection::Disconnected)
    }

    /// Makes later presses come from this gamepad.
    pub fn use_gamepad(&mut self, gamepad: Entity) -> &mut Self {
        self.gamepad = Some(gamepad);
        self
    }

    /// Moves the mouse to a position in logical pixels, and runs a frame.
    pub fn move_mouse(&mut self, position: Vec2) -> &mut Self {
        self.set_cursor(position).frames(1)
    }

    pub(super) fn set_cursor(&mut self, position: Vec2) -> &mut Self {
        let window = self.window;
        if self.window_mut().cursor_position().is_none() {
            // It has to be somewhere before it can be seen to move.
            self.write(CursorMoved { window, position: position - 1.0, delta: None });
        }
        self.window_mut().set_cursor_position(Some(position));
        self.write(CursorMoved { window, position, delta: None })
    }

    /// Clicks the control with this [label](Self::label), and panics if there is none. The last
    /// frame that runs is the one that reads the release.
    ///
    /// This click never counts as the second half of a double click. To double-click, use
    /// [`Self::click_at`].
    #[track_caller]
    pub fn click(&mut self, label: &str) -> &mut Self {
        let position = self.aim_at(label);
        self.click_at(position)
    }

    /// The centre of the control with this label, for a press that is meant.
    #[track_caller]
    fn aim_at(&mut self, label: &str) -> Vec2 {
        if let Some(mut spent) = self.world_mut().get_resource_mut::<SpentPresses>() {
            spent.bypass_change_detection().forget_last_click();
        }
        self.rect(self.find(label)).center()
    }

    /// Clicks the left mouse button at a position in the window, in logical pixels.
    pub fn click_at(&mut self, position: Vec2) -> &mut Self {
        if self.rough.is_some() {
            return self.click_roughly(position);
        }
        self.move_mouse(position).press(MouseButton::Left).frames(1)
    }

    /// Turns the mouse wheel by some lines, with +y up, and runs a frame.
    pub fn wheel(&mut self, lines: Vec2) -> &mut Self {
        self.turn_wheel(MouseScrollUnit::Line, lines).frames(1)
    }

    pub(super) fn turn_wheel(&mut self, unit: MouseScrollUnit, Vec2 { x, y }: Vec2) -> &mut Self {
        let window = self.window;
        self.write(MouseWheel { unit, x, y, window, phase: TouchPhase::Moved })
    }

    /// Taps the control with this [label](Self::label), and panics if there is none. The last frame
    /// that runs is the one that reads the finger lifting.
    #[track_caller]
    pub fn tap(&mut self, label: &str) -> &mut Self {
        let position = self.aim_at(label);
        if self.rough.is_some() {
            return self.tap_roughly(position);
        }
        self.touch(0, TouchPhase::Started, position)
            .frames(1)
            .touch(0, TouchPhase::Ended, position)
            .frames(1)
    }

    /// Drags a finger between two positions at an even speed, over `time`, and lifts it. The last
    /// frame that runs is the one that reads the finger lifting.
    pub fn swipe(&mut self, from: Vec2, to: Vec2, time: Duration) -> &mut Self {
        let frames = time.div_duration_f32(Self::FRAME).round().max(1.0);
        self.touch(0, TouchPhase::Started, from).frames(1);
        for frame in 1..=frames as usize {
            self.touch(0, TouchPhase::Moved, from.lerp(to, frame as f32 / frames)).frames(1);
        }
        self.touch(0, TouchPhase::Ended, to).frames(1)
    }

    /// Sends one touch event, for the next frame to read.
    pub fn touch(&mut self, id: u64, phase: TouchPhase, position: Vec2) -> &mut Self {
        let window = self.window;
        self.write(TouchInput { phase, position, window, force: None, id })
    }

    /// Takes the focus from the window for some frames, and gives it back.
    pub(super) fn switch_away(&mut self, frames: usize) -> &mut Self {
        let window = self.window;
        self.window_mut().focused = false;
        self.write(WindowFocused { window, focused: false }).write(KeyboardFocusLost);
        self.frames(frames).window_mut().focused = true;
        self.write(WindowFocused { window, focused: true }).frames(1)
    }

    pub(super) fn release_last_press(&mut self) {
        if let Some((binding, gamepad)) = self.unreleased.take() {
            let current = std::mem::replace(&mut self.gamepad, gamepad);
            self.release(binding).gamepad = current;
        }
    }

    /// Gives the release of the last press a frame of its own.
    fn finish_last_press(&mut self) -> &mut Self {
        self.frames(usize::from(self.unreleased.is_some()))
    }

    pub(super) fn gamepad(&mut self) -> Entity {
        self.gamepad.unwrap_or_else(|| self.connect_gamepad(None))
    }

    fn set_connection(&mut self, gamepad: Entity, connection: GamepadConnection) -> &mut Self {
        let event = GamepadConnectionEvent::new(gamepad, connection);
        self.world_mut().write_message(event.clone());
        self.world_mut().write_message(RawGamepadEvent::Connection(event));
        self.frames(1)
    }

    fn set_axes(&mut self, [x, y]: [GamepadAxis; 2], tilt: Vec2) -> &mut Self {
        self.set_axis(x, tilt.x).set_axis(y, tilt.y).frames(1)
    }

    pub(super) fn set_axis(&mut self, axis: GamepadAxis, value: f32) -> &mut Self {
        let gamepad = self.gamepad();
        if value != 0.0 && self.world().get::<Gamepad>(gamepad).is_none() {
            warn!(
                "{axis:?} does nothing: the gamepad {gamepad} is unplugged; see `reconnect_gamepad`"
            );
        }
        let change = RawGamepadAxisChangedEvent::new(gamepad, axis, value);
        self.world_mut().write_message(RawGamepadEvent::Axis(change));
        self
    }

    pub(super) fn set_pad_button(&mut self, button: GamepadButton, value: f32) -> &mut Self {
        let gamepad = self.gamepad();
        if value > 0.0 && self.world().get::<Gamepad>(gamepad).is_none() {
            warn!(
                "{button:?} does nothing: the gamepad {gamepad} is unplugged; see `reconnect_gamepad`"
            );
        }
        let change = RawGamepadButtonChangedEvent::new(gamepad, button, value);
        self.world_mut().write_message(RawGamepadEvent::Button(change));
        self
    }

    pub(super) fn set_button(&mut self, binding: Binding, state: ButtonState) -> &mut Self {
        let window = self.window;
        match binding {
            Binding::Key(code) => self.set_key(code, logical(code), state),
            Binding::Modifier(pair) => self.set_button(pair.left().into(), state),
            Binding::Mouse(button) => self.write(MouseButtonInput { button, state, window }),
            Binding::Button(button) => self.set_pad_button(button, f32::from(state.is_pressed())),
            Binding::Wheel(way) if state.is_pressed() => self.wheel(*Dir2::from(way)),
            Binding::Wheel(_) => self,
            Binding::LeftStick(way) => self.tilt(Dir2::from(way) * f32::from(state.is_pressed())),
            Binding::RightStick(way) => {
                self.tilt_right(Dir2::from(way) * f32::from(state.is_pressed()))
            }
        }
    }

    pub(super) fn set_key(
        &mut self,
        key_code: KeyCode,
        logical_key: Key,
        state: ButtonState,
    ) -> &mut Self {
        let text = match &logical_key {
            Key::Character(text) => Some(text.clone()),
            Key::Space => Some(" ".into()),
            _ => None,
        };
        let window = self.window;
        self.write(KeyboardInput { key_code, logical_key, state, text, repeat: false, window })
    }

    /// Input reads the plain message, and picking reads the `WindowEvent`.
    pub(super) fn write<M: Message + Clone + Into<WindowEvent>>(
        &mut self,
        message: M,
    ) -> &mut Self {
        self.world_mut().write_message::<WindowEvent>(message.clone().into());
        self.world_mut().write_message(message);
        self
    }
}

/// What a key means on a US keyboard. Most have the same name in both enums.
fn logical(code: KeyCode) -> Key {
    let name = format!("{code:?}");
    if let Some(character) = name.strip_prefix("Key").or(name.strip_prefix("Digit")) {
        return Key::Character(character.to_lowercase().into());
    }
    let unsided = || ron::from_str(name.trim_end_matches("Left").trim_end_matches("Right"));
    ron::from_str(&name)
        .or_else(|_| unsided())
        .unwrap_or(Key::Unidentified(NativeKey::Unidentified))
}
