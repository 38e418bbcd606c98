//! Has Bevy's `SettingsPlugin` save what the player has changed.

use std::time::Duration;

use bevy::{
    prelude::*,
    window::{AppLifecycle, RequestRedraw},
};
use bevy_settings::SaveSettingsSync;

use crate::{menu::SettingsEdited, screen::IS_WEB};

/// A slider changes in every frame of a drag, and is saved once it has rested. Bevy's own delay
/// would not do: it runs on virtual time, which a pause menu stops. A browser's tab may be closed
/// with no further frame, so cannot wait.
const DELAY: Duration = Duration::from_millis(if IS_WEB { 0 } else { 400 });

pub(super) fn has_work(edited: Res<SettingsEdited>, mut exits: MessageReader<AppExit>) -> bool {
    exits.read().count() > 0 || edited.0.is_some()
}

pub(super) fn save_settings(
    mut edited: ResMut<SettingsEdited>,
    time: Res<Time<Real>>,
    (mut exits, mut lifecycle): (MessageReader<AppExit>, MessageReader<AppLifecycle>),
    mut redraws: MessageWriter<RequestRedraw>,
    mut commands: Commands,
) {
    let is_suspend = |stage: &&AppLifecycle| {
        matches!(stage, AppLifecycle::WillSuspend | AppLifecycle::Suspended)
    };
    let is_urgent = exits.read().count() + lifecycle.read().filter(is_suspend).count() > 0;
    if is_urgent || edited.0.is_some_and(|then| time.elapsed() >= then + DELAY) {
        edited.0 = None;
        #[cfg(all(target_family = "wasm", target_os = "unknown"))]
        if !super::browser_store::has_room_for_settings() {
            return;
        }
        commands.queue(SaveSettingsSync::IfChanged);
    } else {
        redraws.write(RequestRedraw);
    }
}
