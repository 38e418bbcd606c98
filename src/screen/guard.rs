use bevy::prelude::*;

use super::inbox::Address;
use crate::router::{Action, ScreenKey, ScreenName};

/// Put this on a screen to block any action that would remove it, at any depth. The screen gets
/// [`RemovalBlocked`] instead. Flags and layout changes remove it all the same.
#[derive(Component, Reflect, Clone, Copy, Debug, Default)]
#[reflect(Component, Default)]
pub struct Guard;

/// A [`Guard`] blocked an action. Of several guards, the deepest and topmost is told.
#[derive(EntityEvent, Message, Clone, Debug)]
#[non_exhaustive]
pub struct RemovalBlocked {
    /// The guarded screen.
    pub entity: Entity,
    /// Its name.
    pub name: ScreenName,
    /// Give this to [`Navigate::resume`](super::Navigate::resume) to go ahead after all.
    pub blocked: BlockedAction,
}

/// An action that a [`Guard`] blocked, with its sender, ready to be sent on.
#[derive(Clone, Debug)]
pub struct BlockedAction {
    pub(super) action: Action,
    pub(super) address: Address,
    pub(super) waiver: Waiver,
}

impl BlockedAction {
    /// The action.
    pub fn action(&self) -> &Action {
        &self.action
    }
}

#[derive(Clone, Debug, Default)]
pub(super) struct Waiver {
    /// The guards that have had their say.
    pub(super) guards: Vec<ScreenKey>,
    /// The screen that was focused when the action was first sent.
    pub(super) shown: Option<ScreenKey>,
}
