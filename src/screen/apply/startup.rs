//! What a root shows first: a splash while it waits, then a link's target, a save, or the initial
//! screen.

use std::sync::Arc;

use bevy::prelude::*;

use super::{links, restore};
use crate::{
    ecs::emit,
    router::{NavigationTree, RepairCause},
    screen::{
        model::{
            events::NavigationReady,
            queue::{Request, RequestQueue},
            root::{AwaitsLanguage, AwaitsLaunch, AwaitsSave, HoldStart},
            root_state::{Opening, Phase},
            state::{NavigationState, RootAccess},
        },
        sync::commit,
    },
};

pub(super) fn is_held(world: &World, root: Entity) -> bool {
    world.get::<HoldStart>(root).is_some()
        || world.get::<AwaitsSave>(root).is_some()
        || world.contains_resource::<AwaitsLanguage>()
        || world.contains_resource::<AwaitsLaunch>()
}

/// Takes the links and saves for roots that have not started out of the queue.
pub(super) fn collect_openings(world: &mut World) {
    world.resource_scope(|world, queue: Mut<RequestQueue>| {
        let (queue, state) = (queue.into_inner(), world.resource_mut::<NavigationState>());
        let state = state.map_unchanged(|state| &mut state.roots).into_inner();
        if let Some(primary) = state.first_mut().filter(|root| root.phase != Phase::Running) {
            primary.opening.links.extend(queue.rootless_link.take());
        }
        queue.requests.retain_mut(|queued| {
            let root = state
                .iter_mut()
                .find(|root| queued.address.root.is_none_or(|meant| meant == root.entity));
            let Some(root) = root.filter(|root| root.phase != Phase::Running) else { return true };
            match &mut queued.request {
                Request::OpenLink(link) => root.opening.links.push(std::mem::take(link)),
                Request::Restore(save) => root.opening.save = Some(std::mem::take(save)),
                _ => return true,
            }
            false
        });
    });
}

/// Works out the first state with no entity built, so that no screen is seen on the way to it.
pub(super) fn start(world: &mut World, root: Entity) {
    let Some(state) = world.root_mut(root) else { return };
    let Some(active) = &state.active else { return };
    let previous = state.tree.focused_path();
    let mut tree = NavigationTree { last_key: state.tree.last_key, ..default() };
    active.reducer.repair(&tree, RepairCause::Layout).commit(&mut tree);
    (state.tree, state.phase) = (Arc::new(tree), Phase::Starting);
    let Opening { links, save } = std::mem::take(&mut state.opening);

    let opened = links.into_iter().filter(|link| links::receive(world, root, link.clone())).count();
    if let Some(save) = save.filter(|_| opened == 0) {
        restore::restore(world, root, &save);
    }
    let Some(state) = world.root_mut(root) else { return };
    state.phase = Phase::Running;
    commit::sync_replaced_tree(world, root, previous, None);
    emit(world, NavigationReady { entity: root });
}
