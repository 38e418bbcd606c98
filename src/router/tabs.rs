//! The router of tabs. A `None` anywhere in here means that it passes the action on.

use super::{
    action::{Action, ActionKind},
    destination::Step,
    edit::{Edit, Router, Verdict},
    name::ScreenName,
    params::Params,
    routes::BackBehavior,
    sorting::sort_by_key,
    state::{NavigationTree, ScreenKey, Visit, record},
};

/// The built-in router of tabs. One screen shows at a time. Each screen is built when it is first
/// opened, and then stays live.
#[derive(Clone, Copy, Debug, Default)]
pub struct TabRouter;

impl Router for TabRouter {
    fn route(&self, edit: &mut Edit<'_, '_>, action: &Action) -> Verdict {
        route(edit, action).into()
    }
}

fn route(edit: &mut Edit<'_, '_>, action: &Action) -> Option<()> {
    match &action.kind {
        ActionKind::Navigate(to) | ActionKind::JumpTo(to) => {
            let key = load(edit, to.first(), action.merge)?;
            show(edit, key)
        }
        ActionKind::Preload(to) => {
            let shown = edit.state().active;
            let key = load(edit, to.first(), false)?;
            if shown.is_some_and(|shown| !edit.state().screens.contains(&shown)) {
                // A new id replaced the tab on show.
                let visit = visit(edit, key)?;
                let state = edit.state_mut();
                state.active = Some(key);
                record(&mut state.history, visit);
            }
            Some(())
        }
        ActionKind::Back => back(edit, action),
        ActionKind::Reset(_) => {
            edit.reset(action)?;
            let named = std::mem::take(&mut edit.state_mut().screens);
            for &key in &named {
                insert(edit, key)?;
            }
            show(edit, *named.last()?)
        }
        _ => edit.route_params(action),
    }
}

fn instance(edit: &Edit<'_, '_>, name: &ScreenName) -> Option<ScreenKey> {
    let mut open = edit.state().screens.iter().copied();
    open.find(|&key| edit.screen(key).is_some_and(|screen| screen.name == *name))
}

/// Gives a tab the params of `step`, with a new instance if it has none or its id changes.
fn load(edit: &mut Edit<'_, '_>, step: &Step, merge: bool) -> Option<ScreenKey> {
    let rules = edit.rules_for(&step.name)?;
    let current = instance(edit, &step.name);
    let params =
        current.and_then(|key| edit.screen(key)).map_or(&rules.defaults, |tab| &tab.params);
    if rules.id(params) != rules.id(&step.params) {
        edit.state_mut().history.retain(|visit| visit.name != step.name);
    } else if let Some(key) = current {
        edit.reuse(key, step, merge);
        return Some(key);
    }
    let key = edit.create(step)?;
    insert(edit, key)?;
    Some(key)
}

/// The tab's instance as it is, built now if the tab has not been opened yet.
pub(super) fn open(edit: &mut Edit<'_, '_>, name: &ScreenName) -> Option<ScreenKey> {
    instance(edit, name).or_else(|| {
        let key = edit.create(&Step::bare(name.clone()))?;
        insert(edit, key).map(|()| key)
    })
}

/// Adds an instance in layout order, in place of any other of its name.
fn insert(edit: &mut Edit<'_, '_>, key: ScreenKey) -> Option<()> {
    let replaced = instance(edit, &edit.screen(key)?.name);
    let screens = &mut edit.state_mut().screens;
    screens.retain(|&other| Some(other) != replaced);
    screens.push(key);
    sort(edit);
    Some(())
}

pub(super) fn sort(edit: &mut Edit<'_, '_>) {
    let mut screens = std::mem::take(&mut edit.state_mut().screens);
    sort_by_key(&mut screens, |&key| edit.draft.route(key));
    edit.state_mut().screens = screens;
}

fn visit(edit: &Edit<'_, '_>, key: ScreenKey) -> Option<Visit> {
    let screen = edit.screen(key)?;
    let keeps_params = edit.rules.back_behavior == BackBehavior::FullHistory;
    let params = if keeps_params { screen.params.clone() } else { Params::new() };
    Some(Visit { name: screen.name.clone(), params })
}

/// Makes a tab the active one, and brings the history into line with the back behaviour.
pub(super) fn show(edit: &mut Edit<'_, '_>, key: ScreenKey) -> Option<()> {
    let now = visit(edit, key)?;
    let before = |name: &ScreenName| Visit { name: name.clone(), params: Params::new() };
    let other = |name: &&ScreenName| **name != now.name;
    let mut history = std::mem::take(&mut edit.state_mut().history);
    match edit.rules.back_behavior {
        BackBehavior::None => history.clear(),
        BackBehavior::FirstRoute => {
            history = edit.names().take(1).filter(other).map(before).collect()
        }
        BackBehavior::InitialRoute => {
            history = edit.initial().filter(other).map(before).into_iter().collect();
        }
        BackBehavior::Order => history = edit.names().take_while(other).map(before).collect(),
        BackBehavior::History => history.retain(|visit| visit.name != now.name),
        BackBehavior::FullHistory => {
            // The visit that ends is remembered with the params that it ended on.
            if let Some(last) = history.pop().filter(|last| last.name != now.name) {
                let ended = instance(edit, &last.name).and_then(|key| visit(edit, key));
                history.push(ended.unwrap_or(last));
            }
        }
    }
    record(&mut history, now);
    let state = edit.state_mut();
    state.history = history;
    state.active = Some(key);
    Some(())
}

fn back(edit: &mut Edit<'_, '_>, action: &Action) -> Option<()> {
    let active = edit.state().active?;
    let subject = if action.on_sender { edit.subject()? } else { active };
    if !edit.screen(subject)?.saved_params.is_empty() {
        edit.draft.get_mut(subject).restore_params();
        return Some(());
    }
    let previous = edit.state().history.iter().rev().nth(1).filter(|_| subject == active)?.clone();
    let key = open(edit, &previous.name)?;
    if edit.rules.back_behavior == BackBehavior::FullHistory {
        edit.draft.get_mut(key).params = previous.params;
    }
    let state = edit.state_mut();
    state.history.pop();
    state.active = Some(key);
    Some(())
}

impl NavigationTree {
    /// Takes a tab out of the history of the navigator that `holder` holds.
    pub(crate) fn forget_visits(&mut self, holder: ScreenKey, tab: &ScreenName) {
        if let Some(tabs) = self.screens.get_mut(&holder).and_then(|own| own.navigator.as_mut()) {
            tabs.history.retain(|visit| visit.name != *tab);
            tabs.history.dedup();
        }
    }
}
