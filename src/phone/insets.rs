//! Fills the `SafeArea` from the system's insets and keyboard.

use bevy::{prelude::*, window::PrimaryWindow};

use super::messages::PhoneEvent;
use crate::screen::{MenuScale, SafeArea};

#[derive(Clone, Copy, Default)]
pub(super) struct Covered {
    insets: BorderRect,
    keyboard: f32,
}

/// `reported` is in physical pixels. `written` is in UI pixels, and lets a value that the game has
/// put in the `SafeArea` stay until the system has another.
pub(super) fn follow_insets(
    mut events: MessageReader<PhoneEvent>,
    window: Query<&Window, With<PrimaryWindow>>,
    (ui_scale, menu_scale): (Res<UiScale>, Res<MenuScale>),
    mut area: ResMut<SafeArea>,
    (mut reported, mut written): (Local<Covered>, Local<Covered>),
) {
    for event in events.read() {
        match *event {
            PhoneEvent::Insets(insets) => reported.insets = insets,
            PhoneEvent::KeyboardHeight(height) => reported.keyboard = height,
            _ => {}
        }
    }
    let scale = window.single().map_or(1.0, Window::scale_factor) * ui_scale.0 * menu_scale.0;
    let to_ui =
        |length: f32| Some(length / scale).filter(|own| own.is_finite()).unwrap_or(0.0).max(0.0);
    let BorderRect { min_inset, max_inset } = reported.insets;
    let insets = BorderRect { min_inset: min_inset.map(to_ui), max_inset: max_inset.map(to_ui) };
    let keyboard = to_ui(reported.keyboard);
    if insets != written.insets {
        (area.top_left, area.bottom_right) = (insets.min_inset, insets.max_inset);
    }
    if keyboard != written.keyboard {
        area.keyboard = keyboard;
    }
    *written = Covered { insets, keyboard };
}
