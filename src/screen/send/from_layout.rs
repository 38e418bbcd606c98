//! Sends the actions that a layout wrote, with the values that their braces stand for.

use bevy::prelude::*;

use crate::{
    router::Action,
    screen::{
        data::{ActionValues, Scope, may_read_values},
        model::{
            address::{Address, Sender},
            option_actions::post_option,
            queue::{ActionRequest, ActionSource, Request, post},
        },
    },
};

/// On an [`ActionButton`](crate::screen::ActionButton) whose action may read values: the names that
/// hold there.
#[derive(Component)]
#[component(storage = "SparseSet")]
pub(crate) struct ActionScope(pub(crate) Scope);

/// Sends `action` for the player, from the screen that `sender` is in.
pub(crate) fn send_in_scope(world: &mut World, sender: Entity, action: Action, scope: &Scope) {
    let mut request = ActionRequest::from(action);
    request.terms.values =
        may_read_values(&request.action).then(|| ActionValues::new(world, scope));
    let address = Address::of(world, &Sender { entity: Some(sender), ..default() });
    post(world, Request::Act(request), address, ActionSource::Player);
}

/// Sends an action from one of a screen's options, for the player.
pub(crate) fn send_option(screen: Entity, action: Action) -> impl FnOnce(&mut World) {
    move |world| post_option(world, screen, action.into(), ActionSource::Player)
}
