//! Guards, which keep actions from removing a screen.

use bevy::prelude::*;

use super::{address::Address, queue::Terms};
use crate::router::{Action, ScreenName};

/// Blocks every action that would remove the screen that has this component, such as an editor with
/// unsaved work.
///
/// The guard also blocks an action that would remove a screen around the guarded one, at any depth.
/// The guarded screen gets [`RemovalBlocked`] instead. A flag or a change of layout still removes a
/// guarded screen.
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

/// Sent to a screen when its [`Guard`] has blocked an action.
///
/// If the action would remove several guarded screens, only the deepest and topmost one gets this
/// event. You can observe this event, or read it as a message.
#[derive(EntityEvent, Message, Clone, Debug)]
#[non_exhaustive]
pub struct RemovalBlocked {
    /// The guarded screen.
    pub entity: Entity,
    /// The guarded screen's name.
    pub name: ScreenName,
    /// The action that was blocked. Give it to
    /// [`Navigate::resume`](crate::screen::Navigate::resume) to let it go ahead after all.
    pub blocked: BlockedAction,
}

/// An action that a [`Guard`] blocked, together with its sender.
///
/// You get one from [`RemovalBlocked`]. Give it to `Navigate::resume` to let the action go ahead.
#[derive(Clone, Debug)]
pub struct BlockedAction {
    pub(in crate::screen) action: Action,
    pub(in crate::screen) address: Address,
    pub(in crate::screen) terms: Terms,
}

impl BlockedAction {
    /// Returns the action that was blocked.
    pub fn action(&self) -> &Action {
        &self.action
    }
}
