//! Takes a driver to another thread.

use bevy::{app::SubApps, prelude::*};

use super::{Driver, roughness::Rough};
use crate::input::Binding;

/// All of a driver but its app's runner, which a driver never uses and which cannot be sent.
pub(super) struct Parcel {
    apps: SubApps,
    window: Entity,
    gamepad: Option<Entity>,
    unreleased: Option<(Binding, Option<Entity>)>,
    rough: Option<Rough>,
    player: usize,
    is_kept_awake: bool,
}

impl Driver {
    /// Whether the game has no data that must stay on the thread which made it.
    pub(super) fn can_travel(&self) -> bool {
        let worlds = self.app.sub_apps().iter().map(SubApp::world);
        worlds.flat_map(|own| own.storages().non_sends.iter()).all(|(_, own)| !own.is_present())
    }
}

impl From<Driver> for Parcel {
    fn from(mut driver: Driver) -> Self {
        Self {
            apps: std::mem::take(driver.app.sub_apps_mut()),
            window: driver.window,
            gamepad: driver.gamepad,
            unreleased: driver.unreleased,
            rough: driver.rough.take(),
            player: driver.player,
            is_kept_awake: driver.is_kept_awake,
        }
    }
}

impl From<Parcel> for Driver {
    fn from(parcel: Parcel) -> Self {
        let Parcel { apps, window, gamepad, unreleased, rough, player, is_kept_awake } = parcel;
        let mut app = App::empty();
        *app.sub_apps_mut() = apps;
        Self { app, window, gamepad, unreleased, rough, player, is_kept_awake }
    }
}
