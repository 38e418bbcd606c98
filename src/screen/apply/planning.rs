//! Works out what an action means where it was sent: under overlays, in a split view, or after a
//! guard.

use bevy::prelude::*;

use crate::{
    router::{
        Action, ActionKind, NavigationTree, Origin, Outcome, Plan, Refusal, RouteId, ScreenKey,
    },
    screen::model::{
        components::{NavigatorItem, Screen, SplitView},
        queue::ActionRequest,
        root_state::RootState,
    },
};

/// The overlays that an action passes under. Code that names no sender passes none.
pub(super) fn passed_overlays(
    state: &RootState,
    origin: Origin,
    request: &ActionRequest,
) -> Vec<ScreenKey> {
    let ActionRequest { action, terms, .. } = request;
    if state.overlays.is_empty()
        || !(terms.is_players || terms.is_link || origin.sender.is_some())
        || opens_overlay(state, action)
    {
        return Vec::new();
    }
    let named = action.navigator.as_ref().and_then(|name| origin.narrowed(&state.tree, name));
    let inside = [origin.sender, Some(origin.navigator), named.map(|named| named.navigator)];
    state.overlays_above(&inside.into_iter().flatten().collect::<Vec<_>>())
}

/// Whether the action leads to an overlay or into one, and so has to see those that are up.
fn opens_overlay(state: &RootState, action: &Action) -> bool {
    let (Some(active), Some(to)) = (&state.active, action.destination()) else { return false };
    let (index, routes) = (&active.index, &active.index.routes);
    let is_overlay = |id: RouteId| {
        index.details(id).options.passes_input()
            || state.overlays.iter().any(|&key| routes.at(&state.tree.path(key)) == Some(id))
    };
    let named = to.steps().flat_map(|step| routes.named(&step.name));
    !matches!(action.kind, ActionKind::Replace(_) | ActionKind::Reset(_))
        && named.flat_map(|&id| routes.chain(id)).any(is_overlay)
}

/// The list of a split view, if the action opens a detail from it, which then replaces the old
/// detail.
pub(super) fn choosing_list(
    world: &World,
    state: &RootState,
    origin: Origin,
    action: &Action,
) -> Option<ScreenKey> {
    let (ActionKind::Push(to) | ActionKind::Navigate(to)) = &action.kind else { return None };
    let routes = &state.active.as_ref()?.index.routes;
    state.tree.upward(origin.sender?).find(|&key| {
        let is_list = |entity: Entity| {
            Some(world.get::<SplitView>(world.get::<Screen>(entity)?.navigator)?.list == entity)
        };
        let sibling =
            || routes.child(routes[routes.at(&state.tree.path(key))?].parent?, &to.first().name);
        state.entity_of(key).and_then(is_list) == Some(true) && sibling().is_some()
    })
}

/// `tree` with no locked tab on the way of the player's back, if it has any there.
pub(super) fn without_locked_visits(
    world: &World,
    state: &RootState,
    tree: &NavigationTree,
    request: &ActionRequest,
) -> Option<NavigationTree> {
    if !request.terms.is_players || request.action.kind != ActionKind::Back {
        return None;
    }
    let mut edited: Option<NavigationTree> = None;
    for holder in tree.upward(tree.deepest_navigator()) {
        let Some((_, tabs)) = state.navigator_node(world, holder) else { continue };
        let is_left_and_locked = |item: &&NavigatorItem| {
            item.options.locked == Some(true) && tabs.active.as_ref() != Some(&item.name)
        };
        for locked in tabs.items.iter().filter(is_left_and_locked) {
            edited.get_or_insert_with(|| tree.clone()).forget_visits(holder, &locked.name);
        }
    }
    edited
}

/// What the action would do to `tree`. It is `None` for a root that has no layout or no screens.
pub(super) fn plan(
    state: &RootState,
    tree: &NavigationTree,
    mut origin: Origin,
    request: &ActionRequest,
) -> Option<(Outcome, Plan)> {
    let ActionRequest { action, terms, .. } = request;
    let (reducer, focused) = (&state.active.as_ref()?.reducer, tree.focused().last());
    let asked_first = origin.navigator;
    let stale = || {
        let outcome =
            Outcome::Unhandled { navigator: tree.path(asked_first), reason: Refusal::StaleSender };
        Some((outcome, Plan::default()))
    };
    origin.is_link = terms.is_link;
    let is_answer = matches!(action.kind, ActionKind::Answer(_));
    if is_answer {
        let sender = origin.sender.or(terms.shown).or(focused)?;
        let asked =
            tree.upward(sender).find(|&key| state.callbacks.iter().any(|(asked, _)| *asked == key));
        let sender = asked.unwrap_or(sender);
        let Some(navigator) = tree.screen(sender).and_then(|screen| screen.holder) else {
            return stale();
        };
        origin = Origin { navigator, sender: Some(sender), bubbles: true, ..origin };
    }
    if terms.shown.is_some_and(|shown| tree.screen(shown).is_none()) {
        return stale();
    }
    let shown = terms.shown.filter(|&shown| Some(shown) != focused);
    let way_back =
        (terms.is_players || is_answer).then(|| reducer.plan_way_back(tree, shown, origin, action));
    Some(way_back.flatten().unwrap_or_else(|| reducer.plan(tree, shown, origin, action)))
}
