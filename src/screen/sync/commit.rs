//! Writes a change into the state, and runs the steps of `sync` in order.

use std::sync::Arc;

use bevy::prelude::*;

use super::{
    answers, layers,
    lifecycle::{self, Changes},
    nodes, policy, sealing,
    spawn::{Matcher, drop_navigator},
};
use crate::{
    ecs::mark,
    router::{Action, Plan, ScreenKey, ScreenPath, sort_by_key},
    screen::model::{
        components::{FocusRequest, Inert, LiveScreen, Screen},
        queue::{RequestQueue, Staleness},
        root_state::Phase,
        state::RootAccess,
    },
};

pub(in crate::screen) fn commit(
    world: &mut World,
    root: Entity,
    plan: Plan,
    cause: Option<&Action>,
) {
    let Some(state) = world.root_mut(root) else { return };
    let is_change = plan.written.iter().any(|(&key, new)| state.tree.screen(key) != Some(new));
    let previous = state.tree.focused_path();
    // With no action behind it, the layout or a flag has changed, which may touch any screen.
    let removed = cause.map(|_| plan.removed.clone());
    state.seals.open_for(&plan, &state.tree);
    plan.commit(Arc::make_mut(&mut state.tree));
    sync_root(world, root, removed, is_change.then_some(previous), cause);
}

/// Syncs a root whose tree was swapped whole. `previous` is the focused path before.
pub(in crate::screen) fn sync_replaced_tree(
    world: &mut World,
    root: Entity,
    previous: ScreenPath,
    cause: Option<&Action>,
) {
    sync_root(world, root, None, Some(previous), cause);
}

/// Syncs each root whose entities are out of date although its state is not.
pub(in crate::screen) fn refresh_stale(world: &mut World) {
    if !world.resource::<RequestQueue>().stale.is_empty() {
        for (root, staleness) in std::mem::take(&mut world.resource_mut::<RequestQueue>().stale) {
            sync_root(world, root, (staleness == Staleness::Unsealed).then(Vec::new), None, None);
        }
    }
}

/// `removed` are the screens that have left the state. With `None`, anything may have changed.
/// `previous` is the focused path before, if the state changed.
fn sync_root(
    world: &mut World,
    root: Entity,
    removed: Option<Vec<ScreenKey>>,
    previous: Option<ScreenPath>,
    cause: Option<&Action>,
) {
    let Some(state) = world.root_mut(root) else { return };
    if state.active.is_none() || state.phase == Phase::Starting {
        return;
    }
    let tree = Arc::clone(&state.tree);
    let removed = removed.unwrap_or_else(|| {
        state.seals = default();
        state.entities.keys().copied().collect()
    });
    let gone = removed.into_iter().filter(|&key| tree.screen(key).is_none());
    let mut gone: Vec<_> = gone.filter_map(|key| state.entities.remove_entry(&key)).collect();
    // A screen is younger than its holder, so this puts inner screens first.
    sort_by_key(&mut gone, |&(key, _)| std::cmp::Reverse(key));
    let removed = gone.into_iter().map(|(_, entity)| entity).collect();

    // 1. Spawn what is new, and make removed screens inert.
    let mut matcher = Matcher {
        root,
        tree: &tree,
        is_going_back: cause.is_some_and(Action::goes_back),
        changes: Changes { removed, previous, ..default() },
    };
    matcher.navigator(world, ScreenKey::ROOT, root);
    let changes = matcher.changes;
    hand_out_focus_requests(world, root);
    for &screen in &changes.removed {
        let Some(frame) = world.get::<Screen>(screen).map(Screen::frame) else { continue };
        mark::<Inert>(world, frame, true);
        nodes::shield(world, frame, None);
        if let Ok(mut screen) = world.get_entity_mut(screen) {
            screen.remove::<LiveScreen>();
        }
        let Some(state) = world.root_mut(root) else { return };
        state.leaving.push(screen);
    }
    // 2. Decide what is shown, and what takes input.
    layers::arrange(world, root, &tree);
    // 3. Apply what the screens declare about the game.
    policy::enforce(world);
    // 4. Tell the screens, and let go of those that nothing holds.
    lifecycle::announce(world, root, &tree, &changes, cause);
    lifecycle::settle(world, root, &tree);
    for holder in changes.emptied {
        drop_navigator(world, holder);
    }
    // 5. Spare the next change what lies deep.
    sealing::seal_stacks(world, root, &tree);

    // 6. Reply to whoever asked.
    answers::deliver_answers(world, root, cause);
}

/// Asks for a control of the focused screen.
pub(in crate::screen) fn request_focus(world: &mut World, root: Entity, request: FocusRequest) {
    let Some(state) = world.root_mut(root) else { return };
    let Some(screen) = state.players_screen() else { return };
    state.focus_requests.push((screen, request));
    hand_out_focus_requests(world, root);
}

/// Moves each request onto its screen, once the root has entities.
fn hand_out_focus_requests(world: &mut World, root: Entity) {
    let Some(state) = world.root_mut(root).filter(|state| state.phase != Phase::Starting) else {
        return;
    };
    for (key, request) in std::mem::take(&mut state.focus_requests) {
        let screen = world.root(root).and_then(|state| state.entity_of(key));
        if let Some(Ok(mut screen)) = screen.map(|screen| world.get_entity_mut(screen)) {
            screen.insert(request);
        }
    }
}
