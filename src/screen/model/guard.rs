//! Guards, which keep actions from removing a screen.

use bevy::prelude::*;

use super::{address::Address, queue::Terms};
use crate::router::{Action, ScreenName};

/// Put this on a screen to block any action that would remove it, at any depth. The screen gets
/// [`RemovalBlocked`] instead. Flags and layout changes remove it all the same.
///
/// ```
/// # use bevy::prelude::*;
/// # use bevy_screen_nav::prelude::*;
/// # #[derive(Component, serde::Serialize, serde::Deserialize)] struct Shop;
/// fn shop(screen: Build<Shop>, mut commands: Commands) {
///     commands.entity(screen.entity).insert(Guard).observe(ask_first);
/// }
///
/// fn ask_first(removal: On<RemovalBlocked>, mut nav: Navigation) {
///     let blocked = removal.blocked.clone();
///     nav.confirm("Leave your basket?", "Leave", move |sure: In<bool>, mut nav: Navigation| {
///         if *sure {
///             nav.resume(blocked.clone());
///         }
///     });
/// }
/// ```
#[derive(Component, Reflect, Clone, Copy, Debug, Default)]
#[reflect(Component, Default)]
#[type_path = "bevy_screen_nav::screen::guard"]
pub struct Guard;

/// On a screen that would lose the player's changes if the game ended. The player's `Quit` is then
/// blocked, as an action that removes the screen is.
#[derive(Component)]
pub(crate) struct BlocksQuit;

/// A [`Guard`] blocked an action. Of several guards, the deepest and topmost is told.
#[derive(EntityEvent, Message, Clone, Debug)]
#[non_exhaustive]
pub struct RemovalBlocked {
    /// The guarded screen.
    pub entity: Entity,
    /// Its name.
    pub name: ScreenName,
    /// Give this to [`Navigate::resume`](crate::screen::Navigate::resume) to go ahead after all.
    pub blocked: BlockedAction,
}

/// An action that a [`Guard`] blocked, with its sender, ready to be sent on.
#[derive(Clone, Debug)]
pub struct BlockedAction {
    pub(in crate::screen) action: Action,
    pub(in crate::screen) address: Address,
    pub(in crate::screen) terms: Terms,
}

impl BlockedAction {
    /// The action.
    pub fn action(&self) -> &Action {
        &self.action
    }
}
