//! Takes an action through the tree: up to the navigator that handles it, then down its path.

use std::collections::{BTreeMap, HashSet};

use super::{
    action::{Action, ActionKind},
    destination::{Destination, Step},
    drawer::DrawerRouter,
    edit::Edit,
    edit::{Draft, Router, Verdict},
    limits::MAX_ENTRIES,
    name::{ScreenName, nearest},
    outcome::Refusal,
    routes::{NavigatorKind, RouteId},
    stack::{self, StackRouter},
    state::{NavigationTree, ScreenKey, ScreenState},
    switch::SwitchRouter,
    tabs::{self, TabRouter},
};

/// Where an action enters the tree.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Origin {
    /// The holder of the navigator that is asked first.
    pub(crate) navigator: ScreenKey,
    pub(crate) sender: Option<ScreenKey>,
    /// Whether the navigators above are asked too.
    pub(crate) bubbles: bool,
    /// A link returns to each navigator on its path that is live already.
    pub(crate) is_link: bool,
}

impl Origin {
    pub(crate) fn focused(tree: &NavigationTree) -> Self {
        Self { navigator: tree.deepest_navigator(), sender: None, bubbles: true, is_link: false }
    }

    /// Narrows to the navigator called `name`: the nearest above, or else any that is live.
    pub(crate) fn narrowed(self, tree: &NavigationTree, name: &ScreenName) -> Option<Self> {
        let mut candidates = (self.sender.into_iter())
            .chain(tree.upward(self.navigator))
            .chain(tree.focused())
            .chain(tree.screens.keys().rev().copied());
        let navigator = candidates.find(|&key| {
            tree.screen(key)
                .is_some_and(|screen| screen.name == *name && screen.navigator.is_some())
        })?;
        Some(Self { navigator, sender: None, bubbles: false, ..self })
    }
}

/// A change that has been worked out and can be inspected before it is applied.
#[derive(Clone, Debug, Default)]
pub(crate) struct Plan {
    pub(crate) written: BTreeMap<ScreenKey, ScreenState>,
    /// The live screens that would go, the deepest and topmost first.
    pub(crate) removed: Vec<ScreenKey>,
    /// The screen that the action's destination came to.
    pub(crate) landed: Option<ScreenKey>,
    pub(super) last_key: ScreenKey,
}

impl Plan {
    pub(crate) fn commit(self, tree: &mut NavigationTree) {
        for key in self.removed {
            tree.screens.remove(&key);
        }
        tree.screens.extend(self.written);
        tree.last_key = tree.last_key.max(self.last_key);
    }
}

pub(super) enum Stop {
    Veto(String),
    Refused(Refusal),
}

impl From<Refusal> for Stop {
    fn from(refusal: Refusal) -> Self {
        Self::Refused(refusal)
    }
}

/// An action that a navigator took.
pub(super) struct Taken<'a> {
    pub(super) draft: Draft<'a>,
    pub(super) by: ScreenKey,
    pub(super) landed: Option<ScreenKey>,
}

impl<'a> Draft<'a> {
    pub(super) fn take(
        &self,
        origin: Origin,
        action: &Action,
    ) -> Result<Taken<'a>, (ScreenKey, Stop)> {
        let refuse = |refusal: Refusal| (origin.navigator, Stop::from(refusal));
        if let Some((screen, error)) = action.fault() {
            return Err(refuse(Refusal::BadParams { screen, error }));
        }
        let origin = match &action.navigator {
            Some(name) => (origin.narrowed(self.base, name))
                .ok_or_else(|| refuse(Refusal::NoSuchNavigator(name.clone())))?,
            None => origin,
        };
        let bubbles = origin.bubbles && !action.on_sender;
        let asked =
            || self.base.upward(origin.navigator).take(if bubbles { usize::MAX } else { 1 });
        let mut sender = origin.sender;
        for holder in asked() {
            let mut draft = self.clone();
            if let Some(landed) =
                draft.apply(holder, sender, action).map_err(|stop| (holder, stop))?
            {
                if matches!(action.kind, ActionKind::Navigate(_)) {
                    draft.reveal(holder);
                }
                return Ok(Taken { draft, by: holder, landed });
            }
            // A screen that is alone in its navigator answers by closing the screen that holds it.
            if matches!(action.kind, ActionKind::Answer(_)) {
                sender = Some(holder);
            }
        }

        let Some(name) = action.destination().map(|to| &to.first().name) else {
            return Err(refuse(match action.kind {
                ActionKind::Back | ActionKind::Pop(_) | ActionKind::PopToTop => {
                    Refusal::NowhereToGo
                }
                _ if sender.is_some_and(|key| self.get(key).is_none()) => Refusal::StaleSender,
                _ => Refusal::NoTaker,
            }));
        };
        let routes = self.routes;
        let within_reach = || asked().filter_map(|holder| self.route(holder));
        if let Some(holds_it) = within_reach().find(|&id| routes.child(id, name).is_some()) {
            return Err(refuse(self.explain(holds_it, action)));
        }
        let searches = bubbles && !action.ancestors_only;
        match routes.named(name) {
            &[only] if searches => {
                self.travel(origin, only, action).map_err(|stop| (origin.navigator, stop))
            }
            several @ [_, _, ..] if searches => {
                let paths = several.iter().map(|&id| routes.path(id)).collect();
                Err(refuse(Refusal::Ambiguous { name: name.clone(), paths }))
            }
            _ => {
                let nearest = match searches {
                    true => nearest(name, routes.names()),
                    false => nearest(name, within_reach().flat_map(|id| routes.child_names(id))),
                };
                Err(refuse(Refusal::UnknownScreen {
                    name: name.clone(),
                    nearest: nearest.map(Into::into),
                }))
            }
        }
    }

    /// Why the navigator `within` cannot open `name`, if it cannot.
    fn why_not(&self, within: RouteId, name: &ScreenName) -> Option<Refusal> {
        let Some(id) = self.routes.child(within, name) else {
            let nearest = nearest(name, self.routes.child_names(within)).map(Into::into);
            return Some(Refusal::UnknownScreen { name: name.clone(), nearest });
        };
        let unmet = self.flags.first_unmet(&self.routes[id].rules.conditions)?;
        Some(Refusal::Unavailable { name: name.clone(), flag: unmet.flag.clone(), needs: unmet.is })
    }

    /// Why the navigator `within` passed on an action that names its screens.
    fn explain(&self, within: RouteId, action: &Action) -> Refusal {
        let mut names = action.destinations().iter().map(|to| &to.first().name);
        names.find_map(|name| self.why_not(within, name)).unwrap_or(Refusal::NoTaker)
    }

    /// Opens the navigator that holds `target`, wherever it is, and applies the action there.
    fn travel(&self, origin: Origin, target: RouteId, action: &Action) -> Result<Taken<'a>, Stop> {
        let routes = self.routes;
        let mut parents = routes.chain(target);
        parents.pop();
        let is_shared =
            |&holder: &ScreenKey| self.route(holder).is_some_and(|id| parents.contains(&id));
        let mut holder =
            self.base.upward(origin.navigator).find(is_shared).unwrap_or(ScreenKey::ROOT);
        let depth = self.base.upward(holder).count() - 1;

        let mut draft = self.clone();
        let stays_put = matches!(action.kind, ActionKind::Preload(_));
        if !stays_put {
            draft.reveal(holder);
        }
        let mut started = Vec::new();
        for &parent in &parents[depth..] {
            let name = &routes[parent].rules.name;
            let edit = draft.edit(holder).ok_or(Refusal::NoTaker)?;
            let is_parent =
                |&key: &ScreenKey| edit.screen(key).is_some_and(|screen| screen.name == *name);
            let out_of_sight = edit.state().members().rfind(is_parent).filter(|_| stays_put);
            holder = match edit.state().active.filter(is_parent).or(out_of_sight) {
                Some(live) => live,
                None if stays_put => draft.step(holder, &Action::preload(name))?,
                None => draft.step(
                    holder,
                    &Action { pop: action.pop, ..Action::navigate(name).merging() },
                )?,
            };
            draft.start(holder);
            started.extend(self.get(holder).is_none().then_some(holder));
        }
        let landed = draft.step(holder, action)?;
        if !stays_put {
            started.into_iter().for_each(|holder| draft.forget_unseen_tabs(holder));
            draft.reveal(holder);
        }
        Ok(Taken { draft, by: holder, landed: Some(landed) })
    }

    /// Puts an action to one navigator's router.
    pub(super) fn ask(
        &mut self,
        holder: ScreenKey,
        sender: Option<ScreenKey>,
        action: &Action,
    ) -> (Verdict, Option<ScreenKey>) {
        let routers = self.routers;
        let Some(mut edit) = self.edit(holder) else { return (Verdict::Pass, None) };
        edit.sender = sender;
        let own = edit.rules.router.as_ref().and_then(|name| routers.get(name));
        let router = own.map_or(edit.rules.kind.router(), |router| &**router);
        (router.route(&mut edit, action), edit.landed)
    }

    /// Applies an action at one navigator and follows its nested paths. `None` if it passes.
    fn apply(
        &mut self,
        holder: ScreenKey,
        sender: Option<ScreenKey>,
        action: &Action,
    ) -> Result<Option<Option<ScreenKey>>, Stop> {
        let before = self.last_key;
        let landed = match self.ask(holder, sender, action) {
            (Verdict::Handled, landed) => landed,
            (Verdict::Pass, _) => return Ok(None),
            (Verdict::Veto(reason), _) => return Err(Stop::Veto(reason)),
        };
        let state = self.get(holder).and_then(ScreenState::navigator);
        if state.is_some_and(|state| state.screens.len() + state.parked.len() > MAX_ENTRIES) {
            return Err(Refusal::TooManyScreens.into());
        }
        let is_reset = matches!(action.kind, ActionKind::Reset(_));
        for (index, to) in (1..).zip(action.destinations()) {
            let key = if is_reset { Some(ScreenKey(before.0 + index)) } else { landed };
            // A game's router may have gone somewhere else instead.
            let is_it = |&key: &ScreenKey| {
                self.get(key).is_some_and(|screen| screen.name == to.first().name)
            };
            if let Some(key) = key.filter(is_it) {
                self.descend(key, to.inner(), action)?;
            }
        }
        Ok(Some(landed))
    }

    /// As [`Self::apply`], where passing is a failure.
    pub(super) fn step(&mut self, holder: ScreenKey, action: &Action) -> Result<ScreenKey, Stop> {
        let landed = self.apply(holder, None, action)?;
        let within = self.route(holder).ok_or(Refusal::NoTaker)?;
        Ok(landed.ok_or_else(|| self.explain(within, action))?.unwrap_or(holder))
    }

    fn descend(&mut self, holder: ScreenKey, steps: &[Step], action: &Action) -> Result<(), Stop> {
        let Some(to) = Destination::from_steps(steps.iter().cloned()) else { return Ok(()) };
        let is_new = self.get(holder).is_some_and(|screen| screen.navigator.is_none());
        if action.keep_initial {
            self.start(holder);
        }
        let kind = match self.get(holder).and_then(ScreenState::navigator) {
            Some(_) => ActionKind::Navigate(to),
            None => ActionKind::Reset(vec![to]),
        };
        let inner = Action {
            kind,
            merge: action.merge,
            keep_initial: action.keep_initial,
            ..Action::default()
        };
        self.step(holder, &inner)?;
        if is_new {
            self.forget_unseen_tabs(holder);
        }
        Ok(())
    }

    /// Tabs that start and move on in one step never showed their initial tab, so it stays
    /// unopened.
    fn forget_unseen_tabs(&mut self, holder: ScreenKey) {
        if let Some(state) = &mut self.get_mut(holder).navigator
            && state.kind != NavigatorKind::Stack
        {
            state.screens.retain(|&key| Some(key) == state.active);
        }
    }

    /// Makes every navigator above `key` show the branch that holds it.
    pub(super) fn reveal(&mut self, mut key: ScreenKey) {
        while let Some(holder) = self.get(key).and_then(|screen| screen.holder) {
            let Some(mut edit) = self.edit(holder) else { return };
            if edit.state().active != Some(key) {
                match edit.rules.kind {
                    NavigatorKind::Stack | NavigatorKind::Switch => stack::reveal(&mut edit, key),
                    NavigatorKind::Tabs | NavigatorKind::Drawer => _ = tabs::show(&mut edit, key),
                }
            }
            if edit.state().open {
                edit.state_mut().open = false;
            }
            key = holder;
        }
    }

    /// Gives `holder` the navigator that the layout says it has, unless it has it already.
    pub(super) fn start(&mut self, holder: ScreenKey) {
        if self.get(holder).is_some_and(|screen| screen.navigator.is_none())
            && let Some(mut edit) = self.edit(holder)
        {
            edit.clear();
            edit.fill();
        }
    }

    /// Starts the navigators of new screens, and works out which screens are left behind.
    pub(super) fn finish(mut self) -> Plan {
        let mut next = self.base.last_key.0 + 1;
        while next <= self.last_key.0 {
            self.start(ScreenKey(next));
            next += 1;
        }

        let mut removed = Vec::new();
        for (&holder, screen) in &self.written {
            let Some(old) = self.base.navigator(holder) else { continue };
            let new = screen.navigator.as_ref();
            // Most edits touch only the top of a stack, so the common part is passed over.
            let pairs = old.screens.iter().zip(new.map_or(&[][..], |new| &new.screens));
            let common = pairs.take_while(|(old, new)| old == new).count();
            let kept: HashSet<ScreenKey> =
                new.iter().flat_map(|new| new.members().skip(common)).collect();
            for key in old.members().skip(common).filter(|key| !kept.contains(key)) {
                self.collect_subtree(key, &mut removed);
            }
        }
        removed.reverse();

        let strays: Vec<ScreenKey> =
            self.written.keys().copied().filter(|&key| !self.is_held(key)).collect();
        for key in strays {
            self.written.remove(&key);
        }
        Plan { written: self.written, removed, landed: None, last_key: self.last_key }
    }

    fn collect_subtree(&self, key: ScreenKey, into: &mut Vec<ScreenKey>) {
        into.push(key);
        for inner in self.base.navigator(key).into_iter().flat_map(|state| state.members()) {
            self.collect_subtree(inner, into);
        }
    }

    /// Whether the root still leads to `key`.
    fn is_held(&self, key: ScreenKey) -> bool {
        let Some(holder) = self.get(key).and_then(|screen| screen.holder) else {
            return key == ScreenKey::ROOT;
        };
        let state = self.get(holder).and_then(ScreenState::navigator);
        state.is_some_and(|state| state.members().rev().any(|member| member == key))
            && self.is_held(holder)
    }
}

impl NavigatorKind {
    pub(super) fn router(self) -> &'static dyn Router {
        match self {
            Self::Stack => &StackRouter,
            Self::Tabs => &TabRouter,
            Self::Drawer => &DrawerRouter,
            Self::Switch => &SwitchRouter,
        }
    }
}

impl Edit<'_, '_> {
    /// Gives an empty navigator its initial screen.
    pub(super) fn fill(&mut self) {
        if let Some(initial) = self.initial() {
            let parked = self.state().parked.clone();
            let _ = self.rules.kind.router().route(self, &Action::reset(initial));
            // A screen that every state shares only stands in, while a flag rules out the layout's
            // first choice.
            let routes = self.draft.routes;
            let first_choice =
                self.rules.initial.as_ref().or_else(|| {
                    routes[self.route].children.first().map(|&id| &routes[id].rules.name)
                });
            let is_shared =
                self.rules_for(initial).is_some_and(|rules| rules.conditions.is_empty());
            let stands_in = self.rules.kind == NavigatorKind::Stack
                && is_shared
                && first_choice != Some(initial);
            let state = self.state_mut();
            (state.parked, state.lost_first) = (parked, stands_in);
        }
    }
}
