//! The system's back: its gesture, its press in gameplay, and leaving the app.
//!
//! In a menu the press is the key `BrowserBack`, which `input` already takes for back.

use bevy::{
    input::keyboard::{Key, KeyboardInput, NativeKeyCode},
    prelude::*,
};

use super::{
    keys,
    messages::{PhoneEvent, PhoneRequest},
};
use crate::{
    ecs::{Edit, Later, request_frame},
    focus::Controls,
    input::{Editing, MenuAction, MenuPress},
    layout::{InputMode, ScreenOptions},
    screen::{
        Advancing, BackPressed, BackUnhandled, InputScope, InputTarget, Navigate, NavigationExt,
        NavigationState,
    },
    transition::BackPreview,
};

/// What Android's back button sends with `BrowserBack`.
const BACK_CODE: KeyCode = KeyCode::Unidentified(NativeKeyCode::Android(4));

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
    fields: Query<(), With<Editing>>,
    state: Res<NavigationState>,
    controls: Controls,
    mut commands: Commands,
) {
    for event in events.read() {
        let Some(root) = state.primary_root() else { continue };
        match *event {
            // Back would close a popup or end the typing, and leave the screen where it is.
            PhoneEvent::BackDragged(progress)
                if controls.popup(root).is_none() && fields.is_empty() =>
            {
                commands.try_insert(root, BackPreview(progress));
            }
            PhoneEvent::BackCancelled => commands.try_remove::<BackPreview>(root),
            PhoneEvent::Back => {
                commands.try_remove::<BackPreview>(root);
                commands.later(|world| keys::press(world, BACK_CODE, &Key::BrowserBack));
            }
            _ => {}
        }
    }
}

pub(super) fn take_presses(
    mut keys: MessageReader<KeyboardInput>,
    mut dead_ends: MessageReader<BackUnhandled>,
    mut roots: Query<(&InputTarget, Option<&mut UnansweredBack>)>,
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
        commands.entity(root).navigation().by_player().press_back();
    }
}

/// Has the system's back open a game's menu where it would otherwise leave the game's screen.
pub(super) fn open_menu_in_play(
    mut press: On<BackPressed>,
    roots: Query<(&InputTarget, &UnansweredBack)>,
    options: Query<&ScreenOptions>,
    scope: InputScope,
    mut commands: Commands,
) {
    let root = press.entity;
    let Ok((target, UnansweredBack { frames: 0, .. })) = roots.get(root) else { return };
    let screen =
        target.screen.filter(|_| target.mode != InputMode::Menu && target.drawer.is_none());
    let mut around = screen.into_iter().flat_map(|own| scope.upward(own));
    if around.any(|own| options.get(own).is_ok_and(|own| own.on_menu.is_some())) && press.take() {
        commands.trigger(MenuPress::new(root, MenuAction::Menu));
    }
}
