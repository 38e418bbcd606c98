//! The last chance to save.

use bevy::{ecs::system::SystemParam, prelude::*, window::AppLifecycle};

/// Tells whether the game is ending, or is being suspended and may never be resumed.
#[derive(SystemParam)]
pub(crate) struct Farewell<'w, 's> {
    exits: MessageReader<'w, 's, AppExit>,
    lifecycle: MessageReader<'w, 's, AppLifecycle>,
}

impl Farewell<'_, '_> {
    /// Whether that has been announced since the last call.
    pub(crate) fn is_now(&mut self) -> bool {
        let suspends = self
            .lifecycle
            .read()
            .filter(|stage| matches!(stage, AppLifecycle::WillSuspend | AppLifecycle::Suspended));
        suspends.count() + self.exits.read().count() > 0
    }
}
