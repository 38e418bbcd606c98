//! The actions that a screen's options hold, such as `on_focus`.

use bevy::prelude::*;

use super::{
    address::{Address, Sender},
    components::Screen,
    queue::{ActionRequest, ActionSource, Request, post},
    state::RootAccess,
};
use crate::{
    router::{Action, RouteId},
    screen::data::{ActionValues, Scope, may_read_values},
};

/// Sends one of a screen's own actions. Its braces read values if the layout wrote it, and not if
/// the game set it while running.
pub(in crate::screen) fn post_option(
    world: &mut World,
    screen: Entity,
    mut request: ActionRequest,
    source: ActionSource,
) {
    if may_read_values(&request.action) && is_in_layout(world, screen, &request.action) {
        let values = ActionValues::new(world, &Scope::of_layout(Some(screen)));
        // A screen that is closing may be gone by the action's turn, and its params with it.
        request.terms.values = Some(values.prepared(world, &request.action));
    }
    let address = Address::of(world, &Sender { entity: Some(screen), ..default() });
    post(world, Request::Act(request), address, source);
}

fn is_in_layout(world: &World, screen: Entity, action: &Action) -> bool {
    let Some(screen) = world.get::<Screen>(screen) else { return false };
    world.root(screen.root).and_then(|root| root.active.as_ref()).is_some_and(|active| {
        let has_it = |&id: &RouteId| {
            active.index.details(id).options.actions().any(|(_, own)| own == action)
        };
        active.index.routes.named(&screen.name).iter().any(has_it)
    })
}
