//! Takes a root's state as a snapshot, and puts one back.

use std::sync::Arc;

use bevy::prelude::*;

use crate::{
    layout::ScreenOptions,
    router::{NavigationTree, Params, ScreenKey, ScreenName, Snapshot},
    screen::{
        model::{
            components::FocusRequest,
            registry::Registry,
            root_state::{Phase, RootState},
            state::{NavigationState, RootAccess},
        },
        sync::commit,
    },
};

/// A started root's state, less the screens that opt out and those that wait to give an answer,
/// for which nobody would be listening. `focus_in` names the control to return to in a screen.
pub(crate) fn snapshot(
    world: &World,
    root: Entity,
    focus_in: impl Fn(Entity) -> Option<String>,
) -> Option<Snapshot> {
    let state = world.root(root).filter(|state| state.phase == Phase::Running)?;
    let focus = state.entities.iter().filter_map(|(&key, &screen)| Some((key, focus_in(screen)?)));
    let mut snapshot = Snapshot { tree: (*state.tree).clone(), focus: focus.collect() };
    snapshot.prune(&state.active.as_ref()?.reducer, |key, _| {
        let options = state.entity_of(key).and_then(|screen| world.get::<ScreenOptions>(screen));
        options.is_some_and(|options| options.persist == Some(false))
            || !state.callbacks.is_empty()
                && state
                    .entity_of(key)
                    .is_some_and(|screen| world.resource::<NavigationState>().awaits_answer(screen))
    });
    Some(snapshot.renumbered(ScreenKey::ROOT))
}

/// Replaces every screen with those of the snapshot that still exist.
pub(super) fn restore(world: &mut World, root: Entity, snapshot: &Snapshot) {
    let Some(state @ RootState { active: Some(active), .. }) = world.root(root) else { return };
    let fits = |name: &ScreenName, params: &Params| {
        world.resource::<Registry>().check(name, params).is_ok()
    };
    let mut snapshot = snapshot.renumbered(state.tree.last_key);
    snapshot.update_params(&active.reducer, fits);
    let saved = snapshot.tree.clone();
    snapshot.prune(&active.reducer, |key, screen| {
        active.index.routes.at(&saved.path(key)).is_some_and(|route| {
            active.index.details(route).options.persist == Some(false)
                || !fits(&screen.name, &screen.params)
        })
    });
    for &key in saved.screens.keys().filter(|&&key| snapshot.tree.screen(key).is_none()) {
        info!("the saved screen `{}` cannot be restored, and is left out", saved.path(key));
    }
    let requests = snapshot
        .focus
        .into_iter()
        .map(|(key, name)| (key, FocusRequest { name, is_link: false, namesakes: 0 }));
    let Some(state) = world.root_mut(root) else { return };
    state.focus_requests.extend(requests);
    replace_tree(world, root, snapshot.tree);
}

pub(super) fn replace_tree(world: &mut World, root: Entity, mut tree: NavigationTree) {
    let Some(state) = world.root_mut(root) else { return };
    tree.last_key = tree.last_key.max(state.tree.last_key);
    let previous = std::mem::replace(&mut state.tree, Arc::new(tree)).focused_path();
    commit::sync_replaced_tree(world, root, previous, None);
}
