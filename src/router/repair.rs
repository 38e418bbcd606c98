//! Brings a tree back into line after a flag or the layout changed, and checks a foreign one.

use std::collections::HashSet;

use super::{
    destination::Step,
    edit::{Draft, Edit},
    limits::{MAX_DEPTH, MAX_ENTRIES},
    name::{FlagName, ScreenName},
    routes::{BackBehavior, NavigatorKind, RouteId, RouteRules},
    state::{NavigationTree, ScreenKey, ScreenState},
    tabs,
};

/// What changed under a tree.
#[derive(Clone, Copy, Debug)]
pub(crate) enum RepairCause<'a> {
    /// Flags that changed together, so that no state in between picks a screen.
    Flags(&'a [FlagName]),
    Layout,
    /// As `Layout`, and these screens go. They are in order.
    Removal(&'a [ScreenKey]),
}

impl RepairCause<'_> {
    fn removes(self, key: ScreenKey) -> bool {
        matches!(self, Self::Removal(keys) if keys.binary_search(&key).is_ok())
    }

    fn resets(self, rules: &RouteRules) -> bool {
        matches!(self, Self::Flags(flags) if rules.reset_on.iter().any(|flag| flags.contains(flag)))
    }

    fn concerns(self, rules: &RouteRules) -> bool {
        let Self::Flags(flags) = self else { return true };
        self.resets(rules)
            || rules.conditions.iter().any(|condition| flags.contains(&condition.flag))
    }
}

impl NavigationTree {
    /// Checks what every other function takes for granted, whatever the layout.
    pub(crate) fn check_structure(&self) -> Result<(), String> {
        let root = self.screen(ScreenKey::ROOT);
        if !root.is_some_and(|root| root.holder.is_none() && root.navigator.is_some()) {
            return Err("it has no outermost navigator".to_owned());
        }
        // Half the range is left for the keys to come.
        if self.last_key.0 > u64::MAX / 2 || self.screens.keys().any(|&key| key > self.last_key) {
            return Err("its keys are out of range".to_owned());
        }
        let mut seen = HashSet::from([ScreenKey::ROOT]);
        let mut pending = vec![ScreenKey::ROOT];
        while let Some(holder) = pending.pop() {
            let Some(state) = self.navigator(holder) else { continue };
            let fault = |what: &str| Err(format!("the navigator `{}` {what}", self.path(holder)));
            if self.upward(holder).count() > MAX_DEPTH {
                return fault(&format!("is nested past the limit of {MAX_DEPTH}"));
            }
            let mut names = HashSet::new();
            for key in state.members() {
                let Some(screen) = self.screen(key).filter(|screen| screen.holder == Some(holder))
                else {
                    return fault("lists a screen that is not its own");
                };
                let is_repeat = !names.insert(&screen.name) && state.kind != NavigatorKind::Stack;
                if !seen.insert(key) || is_repeat {
                    return fault("lists a screen twice");
                }
                pending.push(key);
            }
            let shows_own = match state.kind {
                NavigatorKind::Stack => state.active == state.screens.last().copied(),
                _ => state
                    .active
                    .map_or(state.screens.is_empty(), |key| state.screens.contains(&key)),
            };
            let longest = state
                .members()
                .filter_map(|key| self.screen(key))
                .map(|screen| screen.saved_params.len())
                .max();
            if !shows_own {
                return fault("shows the wrong screen");
            }
            if state.members().count().max(state.history.len()).max(longest.unwrap_or(0))
                > MAX_ENTRIES
            {
                return fault(&format!("has more than the limit of {MAX_ENTRIES} entries"));
            }
        }
        if seen.len() != self.screens.len() {
            return Err("it has screens that no navigator holds".to_owned());
        }
        Ok(())
    }
}

impl Draft<'_> {
    pub(super) fn repair(&mut self, holder: ScreenKey, cause: RepairCause<'_>) {
        let routes = self.routes;
        let route = self.route(holder).unwrap_or(RouteId::ROOT);
        let kind = self.get(holder).and_then(ScreenState::navigator).map(|state| state.kind);
        let rules = routes[route].navigator.as_ref();
        if kind != rules.map(|rules| rules.kind) {
            use NavigatorKind::{Drawer, Tabs};
            match (&mut self.get_mut(holder).navigator, rules) {
                // A drawer is tabs with a panel, so the player's place carries over.
                (Some(state), Some(rules))
                    if matches!((state.kind, rules.kind), (Tabs, Drawer) | (Drawer, Tabs)) =>
                {
                    (state.kind, state.open) = (rules.kind, rules.default_open);
                }
                (state, _) => {
                    *state = None;
                    return self.start(holder);
                }
            }
        }
        let is_concerned =
            routes[route].children.iter().any(|&id| cause.concerns(&routes[id].rules));
        if is_concerned
            && !self.resume_remembered(holder)
            && let Some(mut edit) = self.edit(holder)
        {
            edit.prune(cause);
        }
        let state = self.get(holder).and_then(ScreenState::navigator);
        let members: Vec<ScreenKey> = state.into_iter().flat_map(|state| state.members()).collect();
        for key in members {
            // New screens are made to fit, and get their navigators when the draft is finished.
            if self.base.screen(key).is_some() {
                self.repair(key, cause);
            }
        }
    }

    /// Restarts on the remembered screen, if that exists now and none of the live ones do.
    fn resume_remembered(&mut self, holder: ScreenKey) -> bool {
        let Some(edit) = self.edit(holder) else { return false };
        let Some(remembered) = &edit.state().remembered else { return false };
        let exists = |key: ScreenKey| {
            edit.screen(key).is_some_and(|screen| edit.rules_for(&screen.name).is_some())
        };
        if edit.state().members().any(exists) {
            return false;
        }
        let reset = remembered.as_reset();
        let mut attempt = self.clone();
        if attempt.step(holder, &reset).is_err() {
            return false;
        }
        *self = attempt;
        if let Some(state) = &mut self.get_mut(holder).navigator {
            state.remembered = None;
        }
        true
    }
}

impl Edit<'_, '_> {
    /// Puts the initial screen under what is left of a stack, or a renamed title screen would leave
    /// the player with no way back to it.
    fn restore_first_screen(&mut self) {
        let Some(initial) = self.initial() else { return };
        let names =
            self.state().screens.iter().filter_map(|&key| self.screen(key)).map(ScreenState::name);
        if names.into_iter().all(|name| name != initial)
            && let Some(bottom) = self.create(&Step::bare(initial.clone()))
        {
            self.state_mut().screens.insert(0, bottom);
        }
    }

    fn prune(&mut self, cause: RepairCause<'_>) {
        let removed = self.state().members().filter(|&key| cause.removes(key));
        let removed: HashSet<ScreenName> =
            removed.filter_map(|key| Some(self.screen(key)?.name.clone())).collect();
        let shown =
            self.active().map(|screen| screen.name.clone()).filter(|name| !removed.contains(name));
        let survives =
            |name: &ScreenName| self.rules_for(name).is_some_and(|rules| !cause.resets(rules));
        let lives = |key: &ScreenKey| {
            !cause.removes(*key) && self.screen(*key).is_some_and(|screen| survives(&screen.name))
        };
        let lost_bottom = self.state().screens.first().is_some_and(|bottom| !lives(bottom));
        let mut state = self.state().clone();
        state.screens.retain(lives);
        state.parked.retain(lives);
        state.history.retain(|visit| survives(&visit.name) && !removed.contains(&visit.name));
        state.active = state.screens.last().copied();
        let visited = state.history.last().map(|visit| visit.name.clone());
        *self.state_mut() = state;

        let shown = shown.filter(|name| self.rules_for(name).is_some());
        match self.rules.kind {
            NavigatorKind::Stack if lost_bottom && self.state().active.is_some() => match cause {
                RepairCause::Flags(_) => self.state_mut().lost_first = true,
                _ => self.restore_first_screen(),
            },
            NavigatorKind::Stack | NavigatorKind::Switch if self.state().active.is_some() => {}
            NavigatorKind::Stack | NavigatorKind::Switch => self.fill(),
            NavigatorKind::Tabs | NavigatorKind::Drawer => {
                tabs::sort(self);
                let is_history_whole = shown.is_some()
                    && shown == visited
                    && self.rules.back_behavior == BackBehavior::FullHistory;
                if let Some(name) = shown.or(visited).or_else(|| self.names().next().cloned())
                    && let Some(key) = tabs::open(self, &name)
                {
                    match is_history_whole {
                        true => self.state_mut().active = Some(key),
                        false => _ = tabs::show(self, key),
                    }
                }
            }
        }
    }
}
