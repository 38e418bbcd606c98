//! Has Bevy's own `SettingsPlugin` save what the player has changed, in a game that keeps it.

use std::time::Duration;

use bevy::{
    prelude::*,
    window::{ExitSystems, RequestRedraw},
};
use bevy_settings::{SaveSettingsSync, SettingsPlugin};

use crate::{
    ecs::{Farewell, Housekeeping},
    menu::{MenuPlugin, SettingsEdited, has_unconfirmed_change},
    persist::store::NoPersistence,
    screen::IS_WEB,
};

/// A slider changes in every frame of a drag, and is saved once it has rested for this long. A
/// browser's tab may be closed with no further frame, so it cannot wait.
pub(super) const DELAY: Duration = Duration::from_millis(if IS_WEB { 0 } else { 400 });

/// The game has `SaveSettingsPlugin`, so Bevy's plugin must not write the same files.
#[derive(Resource)]
pub(super) struct SavedByUs;

pub(in crate::persist) fn save_through_bevy(app: &mut App) {
    if app.is_plugin_added::<SettingsPlugin>()
        && app.is_plugin_added::<MenuPlugin>()
        && !app.world().contains_resource::<SavedByUs>()
    {
        let save = save_settings.run_if(
            has_work
                .and_then(not(resource_exists::<NoPersistence>))
                .and_then(not(has_unconfirmed_change)),
        );
        let save = save.in_set(Housekeeping).ambiguous_with(Housekeeping).after(ExitSystems);
        app.add_systems(Last, save);
    }
}

fn has_work(edited: Res<SettingsEdited>, mut farewell: Farewell) -> bool {
    farewell.is_now() || edited.0.is_some()
}

/// This keeps its own time, because Bevy's delayed save runs on virtual time, which a pause stops.
fn save_settings(
    mut edited: ResMut<SettingsEdited>,
    time: Res<Time<Real>>,
    mut farewell: Farewell,
    mut redraws: MessageWriter<RequestRedraw>,
    mut commands: Commands,
) {
    if farewell.is_now() || edited.0.is_some_and(|then| time.elapsed() >= then + DELAY) {
        edited.0 = None;
        #[cfg(all(target_family = "wasm", target_os = "unknown"))]
        if let Err(cause) = crate::persist::browser_store::try_writing() {
            if super::storage::is_failure_news() {
                error!("the settings cannot be saved: {cause}");
            }
            return;
        }
        commands.queue(SaveSettingsSync::IfChanged);
    } else {
        redraws.write(RequestRedraw);
    }
}
