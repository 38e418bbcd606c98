//! What the system and the menus say to each other.

use bevy::prelude::*;

/// A message that tells the menus what the phone's system has reported. Lengths are in the window's
/// physical pixels.
///
/// The plugin writes these messages on Android and iOS. Write them yourself in a test, or on a
/// platform that the plugin does not know.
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
    /// The system's bars and the display's cut-outs now reach this far into the window. The plugin
    /// copies the insets to the `SafeArea` resource.
    Insets(BorderRect),
    /// The system's keyboard now covers this much of the bottom of the window. The height is 0 once
    /// the keyboard has gone.
    KeyboardHeight(f32),
    /// A keyboard that sends no key presses has edited the field that is being typed in. The string
    /// is the field's whole new text.
    TextChanged(String),
    /// This link has started the app, or has brought the app back to the front. The plugin opens
    /// the link.
    Link(String),
    /// The player has dragged the back gesture this far, from 0 to 1.
    BackDragged(f32),
    /// The player has given up the back gesture.
    BackCancelled,
    /// The player has finished the back gesture, or has pressed a back button that sends no key.
    Back,
}

/// A message in which the menus ask something of the phone's system.
///
/// The plugin carries these requests out on Android. Read them yourself in a test, or on a platform
/// that the plugin does not know.
#[derive(Message, Clone, Debug, PartialEq)]
#[non_exhaustive]
pub enum PhoneRequest {
    /// Asks the system to put the app in the background, because back had nowhere to go.
    Leave,
    /// Gives the system's keyboard the current text of the field that is being typed in, so that
    /// the keyboard goes on editing from that text.
    SetText(String),
}

/// The systems that write what the system reports.
#[derive(SystemSet, Clone, Debug, PartialEq, Eq, Hash)]
pub(super) struct Reporting;
