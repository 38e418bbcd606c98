//! One action: planned, checked against route types and guards, applied and reported.

use std::{borrow::Cow, sync::Arc};

use bevy::prelude::*;

use super::planning::{choosing_list, passed_overlays, plan, without_locked_visits};
use crate::{
    ecs::{Lookup, emit},
    router::{
        Action, ActionKind, Blocker, Origin, Outcome, Plan, Refusal, ScreenKey, ScreenPath,
        ScreenState,
    },
    screen::{
        model::{
            address::Address,
            components::Screen,
            events::{ActionRouted, BackUnhandled},
            guard::{BlockedAction, BlocksQuit, Guard, RemovalBlocked},
            queue::{ActionRequest, ActionSource},
            registry::Registry,
            root_state::RootState,
            state::RootAccess,
        },
        sync::commit,
    },
};

/// Checks each screen's params against its route type.
pub(super) fn check_params<'a>(
    world: &World,
    mut screens: impl Iterator<Item = &'a ScreenState>,
) -> Result<(), Refusal> {
    screens.try_for_each(|screen| {
        let checked = world.resource::<Registry>().check(&screen.name, &screen.params);
        checked.map_err(|error| Refusal::BadParams { screen: screen.name.clone(), error })
    })
}

/// Plans an action, checks the plan, commits it and reports. Returns whether it was handled.
pub(super) fn apply_action(
    world: &mut World,
    root: Entity,
    origin: Origin,
    mut request: ActionRequest,
    source: ActionSource,
) -> bool {
    let Some(state) = world.root(root) else { return false };
    // 1. Plan.
    request.terms.is_players |= source == ActionSource::Player;
    request.terms.shown =
        request.terms.shown.or_else(|| choosing_list(world, state, origin, &request.action));
    let overlays = passed_overlays(state, origin, &request);
    let tree = state.tree.without(&overlays);
    let tree = without_locked_visits(world, state, &tree, &request).map_or(tree, Cow::Owned);
    let Some((mut outcome, plan)) = plan(state, &tree, origin, &request) else { return false };
    let (mut plan, shown) = (plan.under(&overlays, &state.tree), tree.focused().last());
    let passed_by = passed_by(state, origin, &request.action, &outcome);

    // 2. Check the plan against route types and guards.
    let mut blocked = None;
    if let Outcome::Handled { navigator } = &outcome {
        let navigator = navigator.clone();
        let changed = plan.written.iter().filter(|(key, new)| {
            state.tree.screen(**key).is_none_or(|old| old.params != new.params)
        });
        let guard = plan.removed.iter().filter(|key| !request.terms.guards.contains(key)).find_map(
            |&key| {
                let entity =
                    state.entity_of(key).filter(|&entity| world.get::<Guard>(entity).is_some())?;
                Some((key, entity, state.tree.screen(key)?.name.clone()))
            },
        );
        if let Err(reason) = check_params(world, changed.map(|(_, screen)| screen)) {
            (outcome, plan) = (Outcome::Unhandled { navigator, reason }, Plan::default());
        } else if let Some(key) =
            request.terms.is_back_or_tab.then(|| state.left_unanswered(&plan)).flatten()
        {
            let by = Blocker::MustAnswer(state.tree.path(key));
            (outcome, plan) = (Outcome::Blocked { navigator, by }, Plan::default());
        } else if let Some((key, entity, name)) = guard {
            let by = Blocker::Guard(state.tree.path(key));
            (outcome, plan) = (Outcome::Blocked { navigator, by }, Plan::default());
            blocked = Some(RemovalBlocked {
                entity,
                name,
                blocked: blocked_action(state, origin, &request, key, shown),
            });
        }
    }

    // 3. Commit.
    if outcome.is_handled() {
        if let Some(state) = world.root_mut(root)
            && let Some(screen) = plan.landed
        {
            state.callbacks.extend(request.callback.take().map(|callback| (screen, callback)));
        }
        commit::commit(world, root, plan, Some(&request.action));
        if let Some(focus) = request.focus.take() {
            commit::request_focus(world, root, focus);
        }
    } else if let Some(state) = world.root_mut(root).filter(|_| !plan.written.is_empty()) {
        // It only remembers the action for later, so no entity is affected.
        state.seals.open_for(&plan, &state.tree);
        plan.commit(Arc::make_mut(&mut state.tree));
    }

    // 4. Report.
    if let Some(blocked) = blocked {
        emit(world, blocked);
    }
    let is_handled = outcome.is_handled();
    report(world, root, request, outcome, source, passed_by);
    is_handled
}

/// Blocks the player's `Quit` if a screen has changes that it would lose. Returns whether it did.
pub(super) fn block_quit(
    world: &mut World,
    root: Entity,
    origin: Origin,
    request: &ActionRequest,
    source: &ActionSource,
) -> bool {
    let is_players = request.terms.is_players || *source == ActionSource::Player;
    let Some(state) =
        world.root(root).filter(|_| is_players && request.action.kind == ActionKind::Quit)
    else {
        return false;
    };
    let holder = world.each_with::<BlocksQuit>().find_map(|entity| {
        let screen = world.get::<Screen>(entity).filter(|own| own.root == root)?;
        let is_live = state.entity_of(screen.key) == Some(entity);
        (is_live && !request.terms.guards.contains(&screen.key))
            .then(|| (entity, screen.key, screen.name.clone()))
    });
    let Some((entity, key, name)) = holder else { return false };
    let outcome =
        Outcome::Blocked { navigator: default(), by: Blocker::Guard(state.tree.path(key)) };
    let mut blocked = blocked_action(state, origin, request, key, None);
    blocked.terms.is_players = true;
    emit(world, RemovalBlocked { entity, name, blocked });
    report(world, root, request.action.clone().into(), outcome, source.clone(), Vec::new());
    true
}

/// The navigators that were asked before the one that answered, innermost first.
fn passed_by(
    state: &RootState,
    origin: Origin,
    action: &Action,
    outcome: &Outcome,
) -> Vec<ScreenPath> {
    let taker = match outcome {
        Outcome::Handled { navigator } | Outcome::Blocked { navigator, .. } => Some(navigator),
        Outcome::Unhandled { .. } => None,
    };
    let origin =
        action.navigator.as_ref().map_or(Some(origin), |name| origin.narrowed(&state.tree, name));
    let asked = origin.into_iter().flat_map(|origin| {
        state.tree.upward(origin.navigator).take(if origin.bubbles && !action.on_sender {
            usize::MAX
        } else {
            1
        })
    });
    asked.map(|holder| state.tree.path(holder)).take_while(|path| Some(path) != taker).collect()
}

/// The blocked action, pinned to where it started, since focus may move before it is resumed.
fn blocked_action(
    state: &RootState,
    origin: Origin,
    request: &ActionRequest,
    guard: ScreenKey,
    shown: Option<ScreenKey>,
) -> BlockedAction {
    let mut terms = request.terms.clone();
    terms.guards.push(guard);
    terms.shown = terms.shown.or(shown);
    let address = Address {
        root: Some(state.entity),
        sender: origin.sender,
        holders: state.tree.upward(origin.navigator).collect(),
        is_pinned: !origin.bubbles,
        ..default()
    };
    BlockedAction { action: request.action.clone(), address, terms }
}

/// Logs the outcome, fires the events for it, and cancels an `ask` that opened nothing.
pub(super) fn report(
    world: &mut World,
    root: Entity,
    request: ActionRequest,
    outcome: Outcome,
    source: ActionSource,
    passed_by: Vec<ScreenPath>,
) {
    let ActionRequest { action, control, callback, .. } = request;
    let mut is_dead_end = false;
    match (&outcome, control) {
        (Outcome::Unhandled { reason: Refusal::NowhereToGo, .. }, _)
            if action == Action::back() =>
        {
            is_dead_end = true
        }
        // The player's hand was too late, which is no mistake of the game's.
        (Outcome::Unhandled { reason: Refusal::StaleSender, .. }, _)
            if control.is_some() || source == ActionSource::Player => {}
        (Outcome::Unhandled { reason, .. }, Some(control)) => {
            warn!("`{action}` went unhandled: {reason} (sent by the button {control})")
        }
        (Outcome::Unhandled { reason, .. }, None) => {
            warn!("`{action}` went unhandled: {reason} (sent {source})")
        }
        _ => trace!("`{action}` was {outcome}"),
    }
    emit(world, ActionRouted { entity: root, action, outcome, source, passed_by });
    if is_dead_end {
        emit(world, BackUnhandled { entity: root });
    }
    if let Some(callback) = callback {
        callback.reply(world, None);
    }
}
