//! Keeps a despawn by one of the game's observers from ending the game.
//!
//! Any command that was queued for that entity then fails, even those of Bevy's own `ChildOf` hook.

use std::cell::Cell;

use bevy::{
    ecs::{
        error::{ErrorContext, ErrorHandler, FallbackErrorHandler, match_severity},
        world::error::EntityMutableFetchError,
    },
    prelude::*,
};

thread_local! {
    /// The game's error handler, for ours to call. Ours is a function pointer, so it cannot capture
    /// that.
    static GAMES_HANDLER: Cell<Option<ErrorHandler>> = const { Cell::new(None) };
}

/// Runs `work`, during which a command for an entity that is gone is a warning. Other errors go to
/// the game's handler.
pub(crate) fn forgiving_despawns(world: &mut World, work: impl FnOnce(&mut World)) {
    let own = set_handler(world, forgive);
    // In a nested call, the outer one has already saved the game's handler, and that is kept.
    let _restore = Restore(GAMES_HANDLER.replace(GAMES_HANDLER.get().or(Some(own))));
    work(world);
    set_handler(world, own);
}

struct Restore(Option<ErrorHandler>);

impl Drop for Restore {
    fn drop(&mut self) {
        GAMES_HANDLER.set(self.0);
    }
}

fn set_handler(world: &mut World, handler: ErrorHandler) -> ErrorHandler {
    let mut current = world.get_resource_or_init::<FallbackErrorHandler>();
    std::mem::replace(&mut current.bypass_change_detection().0, handler)
}

fn forgive(error: BevyError, context: ErrorContext) {
    match error.downcast_ref() {
        Some(EntityMutableFetchError::NotSpawned(gone))
            if matches!(context, ErrorContext::Command { .. }) =>
        {
            warn!(
                "{} was despawned while the menus were changing, so a command for it was dropped",
                gone.entity()
            );
        }
        _ => GAMES_HANDLER.get().unwrap_or(match_severity)(error, context),
    }
}
