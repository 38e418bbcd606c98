//! Keeps the menus from starting until the link that started the app, if any, has arrived.

use std::time::Duration;

use bevy::prelude::*;

use super::messages::PhoneEvent;
use crate::{
    ecs::{Housekeeping, request_frame},
    screen::AwaitsLaunch,
};

/// The menus wait no longer than this for a system that does not answer.
const PATIENCE: Duration = Duration::from_secs(2);

pub(super) fn plugin(app: &mut App) {
    let release = release.run_if(resource_exists::<AwaitsLaunch>).in_set(Housekeeping);
    app.insert_resource(AwaitsLaunch).add_systems(Last, release);
}

/// Both systems have given the link by the time that they report insets. This runs at the end of
/// that frame, so a link that was a little late is read before the menus start in the next.
fn release(mut events: MessageReader<PhoneEvent>, time: Res<Time<Real>>, mut commands: Commands) {
    if events.read().any(|own| matches!(own, PhoneEvent::Insets(_))) || time.elapsed() > PATIENCE {
        commands.remove_resource::<AwaitsLaunch>();
    }
    commands.queue(request_frame);
}
