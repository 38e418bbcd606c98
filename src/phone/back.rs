//! The system's back: its gesture, its press in gameplay, and leaving the app.
//!
//! In a menu the press is the key `BrowserBack`, which `input` already takes for back.

use bevy::{
    input::{
        ButtonState,
        keyboard::{Key, KeyboardInput, NativeKeyCode},
    },
    prelude::*,
    window::PrimaryWindow,
};

use super::messages::{PhoneEvent, PhoneRequest};
use crate::{
    ecs::{Edit, Later, request_frame},
    focus::Controls,
    input::{MenuAction, MenuPress},
    layout::{InputMode, ScreenOptions},
    screen::{Advancing, BackUnhandled, InputTarget, Navigate, NavigationExt, NavigationState},
    transition::BackPreview,
};

/// How many frames a game has to answer `BackUnhandled`, as by asking "Quit?", before the app is
/// left. It hears of the press in the first, and its dialog is open by the third.
const FRAMES_TO_ANSWER: u8 = 3;

/// On a root, for a few frames after a press of back.
#[derive(Component)]
pub(super) struct UnansweredBack {
    home: Option<Entity>,
    frames: u8,
    had_nowhere_to_go: bool,
}

pub(super) fn follow_gesture(
    mut events: MessageReader<PhoneEvent>,
    mut keys: MessageWriter<KeyboardInput>,
    window: Query<Entity, With<PrimaryWindow>>,
    state: Res<NavigationState>,
    controls: Controls,
    mut commands: Commands,
) {
    for event in events.read() {
        let Some(root) = state.primary_root() else { continue };
        match *event {
            // Back would close the popup, and leave the screen where it is.
            PhoneEvent::BackDragged(progress) if controls.popup(root).is_none() => {
                commands.try_insert(root, BackPreview(progress));
            }
            PhoneEvent::BackCancelled => commands.try_remove::<BackPreview>(root),
            PhoneEvent::Back => {
                commands.try_remove::<BackPreview>(root);
                keys.write_batch(window.iter().flat_map(back_key));
            }
            _ => {}
        }
    }
}

/// What Android's back button sends, so that the gesture follows all of that button's rules.
fn back_key(window: Entity) -> [KeyboardInput; 2] {
    [ButtonState::Pressed, ButtonState::Released].map(|state| KeyboardInput {
        key_code: KeyCode::Unidentified(NativeKeyCode::Android(4)),
        logical_key: Key::BrowserBack,
        state,
        text: None,
        repeat: false,
        window,
    })
}

pub(super) fn take_presses(
    mut keys: MessageReader<KeyboardInput>,
    mut dead_ends: MessageReader<BackUnhandled>,
    mut roots: Query<(&InputTarget, Option<&mut UnansweredBack>)>,
    options: Query<&ScreenOptions>,
    state: Res<NavigationState>,
    controls: Controls,
    mut requests: MessageWriter<PhoneRequest>,
    mut commands: Commands,
) {
    let is_back = |key: &&KeyboardInput| {
        key.logical_key == Key::BrowserBack && key.state.is_pressed() && !key.repeat
    };
    let is_pressed = keys.read().filter(is_back).count() > 0;
    let Some(root) = state.primary_root() else { return };
    let is_dead_end = dead_ends.read().filter(|own| own.entity == root).count() > 0;
    let Ok((target, earlier)) = roots.get_mut(root) else { return };
    let has_popup = controls.popup(root).is_some();

    if let Some(mut press) = earlier {
        press.had_nowhere_to_go |= is_dead_end;
        press.frames += 1;
        if press.frames >= FRAMES_TO_ANSWER {
            commands.try_remove::<UnansweredBack>(root);
            if press.had_nowhere_to_go && press.home == target.home() && !has_popup {
                requests.write(PhoneRequest::Leave);
            }
        }
        commands.later(request_frame);
    }
    if !is_pressed {
        return;
    }
    let press = UnansweredBack { home: target.home(), frames: 0, had_nowhere_to_go: false };
    commands.try_insert(root, press);
    commands.later(request_frame);

    // Gameplay ignores a menu's back, but a phone has no other button to leave it by.
    if target.mode == InputMode::Gameplay && !has_popup && !controls.has::<Advancing>(root) {
        let around = target.home().into_iter().flat_map(|home| controls.scope.upward(home));
        match around.filter_map(|own| options.get(own).ok()).any(|own| own.on_menu.is_some()) {
            true => commands.trigger(MenuPress::new(root, MenuAction::Menu)),
            false => commands.entity(root).navigation().by_player().press_back(),
        }
    }
}
