//! What the system and the menus say to each other.

use bevy::prelude::*;

/// Something that the phone's system has reported. Lengths are in the window's physical pixels.
///
/// ```
/// # use bevy::prelude::*;
/// # use bevy_screen_nav::phone::PhoneEvent;
/// fn pretend_to_have_a_notch(mut phone: MessageWriter<PhoneEvent>) {
///     phone.write(PhoneEvent::Insets(BorderRect { min_inset: Vec2::Y * 141.0, ..default() }));
/// }
/// ```
#[derive(Message, Clone, Debug, PartialEq)]
#[non_exhaustive]
pub enum PhoneEvent {
    /// How far the system's bars and the display's cut-outs now reach into the window.
    Insets(BorderRect),
    /// How much of the window's bottom the keyboard now covers. It is 0 once that has gone.
    Keyboard(f32),
    /// The whole text of the field that is being typed in, from a keyboard that sends no keys.
    Typed(String),
    /// A link has started the app, or has brought it back.
    Link(String),
    /// The back gesture has come this far, from 0 to 1.
    BackDragged(f32),
    /// The player has given up the back gesture.
    BackCancelled,
    /// The player has finished the back gesture, or has pressed a back button that sends no key.
    Back,
}

/// Something that the menus ask of the phone's system.
#[derive(Message, Clone, Debug, PartialEq)]
#[non_exhaustive]
pub enum PhoneRequest {
    /// Put the app in the background, since back had nowhere to go.
    Leave,
    /// Have the keyboard go on from this text, which the field that is being typed in now holds.
    EditText(String),
}

/// The systems that write what the system reports.
#[derive(SystemSet, Clone, Debug, PartialEq, Eq, Hash)]
pub(super) struct Reporting;
