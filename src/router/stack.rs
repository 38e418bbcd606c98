//! The router of a stack. A `None` anywhere in here means that it passes the action on.

use super::{
    action::{Action, ActionKind},
    destination::Step,
    edit::{Edit, Router, Verdict},
    state::{ScreenKey, ScreenState},
};

/// The built-in router of a stack. A new screen goes on top of the others, and going back takes the
/// top screen off.
#[derive(Clone, Copy, Debug, Default)]
pub struct StackRouter;

impl Router for StackRouter {
    fn route(&self, edit: &mut Edit<'_, '_>, action: &Action) -> Verdict {
        route(edit, action).into()
    }
}

fn route(edit: &mut Edit<'_, '_>, action: &Action) -> Option<()> {
    let height = edit.state().screens.len();
    match &action.kind {
        ActionKind::Navigate(to) => navigate(edit, to.first(), action),
        ActionKind::Push(to) => put(edit, height..height, to.first(), false),
        ActionKind::Replace(to) => {
            let at = position(edit, action)?;
            put(edit, at..at + 1, to.first(), false)
        }
        ActionKind::PopTo(to) => {
            let from = position(edit, action)?;
            return_to(edit, from, to.first(), action.merge)
                .or_else(|| put(edit, from..height, to.first(), false))
        }
        ActionKind::Back => pop(edit, position(edit, action)?, 1),
        ActionKind::Pop(steps) => pop(edit, position(edit, action)?, *steps),
        ActionKind::PopToTop => {
            let bottom = *edit.state().screens.first()?;
            can_step_back(edit, height - 1).then_some(())?;
            edit.draft.get_mut(bottom).saved_params.clear();
            splice(edit, 1..height, None);
            Some(())
        }
        ActionKind::Answer(_) => {
            let at = sender_position(edit).filter(|_| height > 1)?;
            splice(edit, at..at + 1, None);
            Some(())
        }
        ActionKind::Preload(to) => preload(edit, to.first()),
        ActionKind::Retain(retained) => {
            let key = edit.subject()?;
            let was_retained = std::mem::replace(&mut edit.draft.get_mut(key).retained, *retained);
            if was_retained && !retained {
                edit.state_mut().parked.retain(|&parked| parked != key);
            }
            Some(())
        }
        ActionKind::Reset(_) => edit.reset(action),
        _ => edit.route_params(action),
    }
}

/// Pops down to `key`, or brings it back if it is parked.
pub(super) fn reveal(edit: &mut Edit<'_, '_>, key: ScreenKey) {
    let screens = &edit.state().screens;
    let height = screens.len();
    match screens.iter().rposition(|&other| other == key) {
        Some(at) => splice(edit, at + 1..height, None),
        None => splice(edit, height..height, Some(key)),
    }
}

/// Where in the stack an action applies: at the top, unless it is aimed at its sender.
fn position(edit: &Edit<'_, '_>, action: &Action) -> Option<usize> {
    if action.on_sender { sender_position(edit) } else { edit.state().screens.len().checked_sub(1) }
}

fn sender_position(edit: &Edit<'_, '_>) -> Option<usize> {
    let subject = edit.subject()?;
    edit.state().screens.iter().rposition(|&key| key == subject)
}

/// Swaps a run of the stack for at most one screen. Retained screens that leave are parked.
fn splice(edit: &mut Edit<'_, '_>, run: std::ops::Range<usize>, with: Option<ScreenKey>) {
    // The game has moved on from the right first screen by its own choice.
    if edit.state().lost_first
        && run.contains(&0)
        && edit.state().screens.first().and_then(|&key| edit.screen(key)).map(ScreenState::name)
            == edit.initial()
    {
        edit.state_mut().lost_first = false;
    }
    let mut leaving: Vec<ScreenKey> = edit.state_mut().screens.splice(run, with).collect();
    leaving.retain(|&key| edit.screen(key).is_some_and(|screen| screen.retained));
    let state = edit.state_mut();
    state.parked.retain(|&key| Some(key) != with);
    state.parked.splice(0..0, leaving);
    state.active = state.screens.last().copied();
}

/// Puts a matching parked screen, or else a new one, in place of `run`.
pub(super) fn put(
    edit: &mut Edit<'_, '_>,
    run: std::ops::Range<usize>,
    step: &Step,
    merge: bool,
) -> Option<()> {
    let matching = || edit.state().parked.iter().copied().filter(|&key| edit.is_same(key, step));
    let retained = matching().find(|&key| edit.screen(key).is_some_and(|screen| screen.retained));
    let key = match retained.or_else(|| matching().next()) {
        Some(key) => {
            edit.reuse(key, step, merge);
            key
        }
        None => edit.create(step)?,
    };
    splice(edit, run, Some(key));
    Some(())
}

fn navigate(edit: &mut Edit<'_, '_>, step: &Step, action: &Action) -> Option<()> {
    let rules = edit.rules_for(&step.name)?;
    let height = edit.state().screens.len();
    if let Some(&top) = edit.state().screens.last() {
        let matches = match rules.id(&step.params) {
            Some(_) => edit.is_same(top, step),
            None => edit.screen(top)?.name == step.name,
        };
        if matches {
            edit.reuse(top, step, action.merge);
            return Some(());
        }
        let routes = edit.draft.routes;
        let holds_navigator = || {
            routes.child(edit.route, &step.name).is_some_and(|id| routes[id].navigator.is_some())
        };
        if (action.pop || rules.single || edit.draft.is_link && holds_navigator())
            && return_to(edit, height - 1, step, action.merge).is_some()
        {
            return Some(());
        }
    }
    put(edit, height..height, step, action.merge)
}

/// Pops down to the nearest match at or below `from`. An id may match params that a screen saved.
fn return_to(edit: &mut Edit<'_, '_>, from: usize, step: &Step, merge: bool) -> Option<()> {
    let rules = edit.rules_for(&step.name)?;
    let id = rules.id(&step.params);
    let (key, saved) = edit.state().screens[..=from].iter().rev().find_map(|&key| {
        let screen = edit.screen(key).filter(|screen| screen.name == step.name)?;
        if id.is_none() || rules.id(&screen.params) == id {
            return Some((key, None));
        }
        let saved = screen.saved_params.iter().rposition(|params| rules.id(params) == id)?;
        Some((key, Some(saved)))
    })?;
    if let Some(saved) = saved {
        let screen = edit.draft.get_mut(key);
        screen.saved_params.truncate(saved + 1);
        screen.restore_params();
    }
    edit.reuse(key, step, merge);
    reveal(edit, key);
    Some(())
}

fn can_step_back(edit: &Edit<'_, '_>, at: usize) -> bool {
    at > 0 || has_saved_params(edit, at)
}

fn has_saved_params(edit: &Edit<'_, '_>, at: usize) -> bool {
    edit.screen(edit.state().screens[at]).is_some_and(|screen| !screen.saved_params.is_empty())
}

fn pop(edit: &mut Edit<'_, '_>, from: usize, mut steps: usize) -> Option<()> {
    can_step_back(edit, from).then_some(())?;
    let mut at = from;
    while steps > 0 && can_step_back(edit, at) {
        let key = edit.state().screens[at];
        let saved = edit.screen(key)?.saved_params.len();
        if at > 0 && steps > saved {
            // The screen leaves whole, so a retained one keeps its params.
            steps -= saved + 1;
            at -= 1;
        } else {
            edit.draft.get_mut(key).restore_params();
            steps -= 1;
        }
    }
    splice(edit, at + 1..from + 1, None);
    Some(())
}

fn preload(edit: &mut Edit<'_, '_>, step: &Step) -> Option<()> {
    let preloaded = edit.state().parked.iter().copied().rev().find(|&key| {
        edit.is_same(key, step) && edit.screen(key).is_some_and(|screen| !screen.retained)
    });
    match preloaded {
        Some(key) => edit.reuse(key, step, false),
        None => {
            let key = edit.create(step)?;
            edit.state_mut().parked.push(key);
        }
    }
    Some(())
}
