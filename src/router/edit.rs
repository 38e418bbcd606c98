//! What a router is given to work on, and what it answers.

use std::{collections::BTreeMap, collections::HashMap, fmt, sync::Arc};

use super::{
    action::{Action, ActionKind},
    destination::Step,
    flags::Flags,
    name::RouterName,
    name::ScreenName,
    params::Params,
    routes::RouteMap,
    routes::{NavigatorRules, RouteId, RouteRules},
    state::{NavigationTree, NavigatorState, ScreenKey, ScreenState, record},
};

/// The rules that decide what an action does to one navigator.
///
/// To change those rules, implement this trait, register the router with `add_router`, and name it
/// on a navigator in the layout. A router of your own usually handles a few actions, and leaves the
/// rest to a built-in router:
///
/// ```
/// # use bevy_screen_nav::{prelude::*, router::*};
/// struct NoWayBack;
///
/// impl Router for NoWayBack {
///     fn route(&self, edit: &mut Edit, action: &Action) -> Verdict {
///         match action.kind() {
///             ActionKind::Back => Verdict::Veto("finish the tutorial first".into()),
///             _ => StackRouter.route(edit, action),
///         }
///     }
/// }
/// ```
///
/// A router must be a pure function of its arguments, because the plugin also asks it about actions
/// that are never applied, as for `can_go_back`.
pub trait Router: Send + Sync + 'static {
    /// Writes the effect of `action` into `edit`, and says whether the action was handled. The edit
    /// is thrown away unless the result is [`Verdict::Handled`].
    fn route(&self, edit: &mut Edit<'_, '_>, action: &Action) -> Verdict;
}

/// The game's own routers.
pub(super) type Routers = HashMap<RouterName, Arc<dyn Router>>;

/// What a [`Router`] decided to do with an action.
#[derive(Clone, Debug, PartialEq, Eq)]
#[must_use]
#[non_exhaustive]
pub enum Verdict {
    /// The router carried the action out, and the [`Edit`] holds the result.
    Handled,
    /// The router does not handle the action, so the next navigator outwards is asked.
    Pass,
    /// The router blocks the action for this reason, and no other navigator is asked.
    Veto(String),
}

impl From<Option<()>> for Verdict {
    fn from(handled: Option<()>) -> Self {
        handled.map_or(Self::Pass, |()| Self::Handled)
    }
}

/// Changes to a tree that are not applied yet. Only the screens that they touch are copied.
#[derive(Clone)]
pub(super) struct Draft<'a> {
    pub(super) routes: &'a RouteMap,
    pub(super) flags: &'a Flags,
    pub(super) routers: &'a Routers,
    pub(super) base: &'a NavigationTree,
    pub(super) written: BTreeMap<ScreenKey, ScreenState>,
    pub(super) last_key: ScreenKey,
    pub(super) is_link: bool,
}

impl<'a> Draft<'a> {
    pub(super) fn get(&self, key: ScreenKey) -> Option<&ScreenState> {
        self.written.get(&key).or_else(|| self.base.screen(key))
    }

    pub(super) fn get_mut(&mut self, key: ScreenKey) -> &mut ScreenState {
        let original = || self.base.screen(key).cloned().unwrap_or_default();
        self.written.entry(key).or_insert_with(original)
    }

    pub(super) fn route(&self, key: ScreenKey) -> Option<RouteId> {
        let screen = self.get(key)?;
        match screen.holder {
            Some(holder) => self.routes.child(self.route(holder)?, &screen.name),
            None => Some(RouteId::ROOT),
        }
    }

    /// An edit of the navigator that the layout gives `holder`, if it gives it one.
    pub(super) fn edit(&mut self, holder: ScreenKey) -> Option<Edit<'_, 'a>> {
        let route = self.route(holder)?;
        let rules = self.routes[route].navigator.as_ref()?;
        let blank =
            NavigatorState { kind: rules.kind, open: rules.default_open, ..Default::default() };
        Some(Edit { draft: self, holder, route, rules, blank, sender: None, landed: None })
    }
}

/// A working copy of one navigator's state, which a [`Router`] reads and changes. The changes take
/// effect only if the router returns [`Verdict::Handled`].
pub struct Edit<'d, 'a> {
    pub(super) draft: &'d mut Draft<'a>,
    pub(super) holder: ScreenKey,
    pub(super) route: RouteId,
    pub(super) rules: &'a NavigatorRules,
    /// The state of a navigator that has not started.
    blank: NavigatorState,
    pub(super) sender: Option<ScreenKey>,
    /// The screen that the action's first step came to, where a nested path goes on.
    pub(super) landed: Option<ScreenKey>,
}

impl fmt::Debug for Edit<'_, '_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_tuple("Edit").field(self.state()).finish()
    }
}

impl<'a> Edit<'_, 'a> {
    /// Returns the navigator's state, with the changes made so far.
    pub fn state(&self) -> &NavigatorState {
        self.draft.get(self.holder).and_then(ScreenState::navigator).unwrap_or(&self.blank)
    }

    /// Returns the screen with this key, or `None` if there is no such screen.
    pub fn screen(&self, key: ScreenKey) -> Option<&ScreenState> {
        self.draft.get(key)
    }

    /// Returns the screen that the navigator shows, if it shows one.
    pub fn active(&self) -> Option<&ScreenState> {
        self.screen(self.state().active?)
    }

    /// Returns the names of the navigator's screens whose `when` and `unless` conditions allow them
    /// to exist, in the order of the layout.
    pub fn names(&self) -> impl Iterator<Item = &'a ScreenName> + use<'a> {
        let Draft { routes, flags, .. } = *self.draft;
        routes.available(self.route, flags).map(|id| &routes[id].rules.name)
    }

    /// Makes a new instance of the screen that `step` names, and returns its key. Returns `None` if
    /// the name is not among [`Self::names`].
    ///
    /// The instance is discarded unless you give its key to [`Self::set_screens`].
    pub fn create(&mut self, step: &Step) -> Option<ScreenKey> {
        let params = self.rules_for(&step.name)?.defaults.overlaid(&step.params);
        self.draft.last_key.0 += 1;
        let key = self.draft.last_key;
        let screen = ScreenState {
            name: step.name.clone(),
            holder: Some(self.holder),
            params,
            ..ScreenState::default()
        };
        self.draft.written.insert(key, screen);
        self.landed = Some(key);
        Some(key)
    }

    /// Sets which screens the navigator holds, and shows the last of them.
    ///
    /// Screens that are left out are removed, except those that are parked. Repeated keys, and keys
    /// that belong to other navigators, are ignored.
    pub fn set_screens(&mut self, screens: impl IntoIterator<Item = ScreenKey>) {
        let mut own: Vec<ScreenKey> = Vec::new();
        for key in screens {
            if self.holds(key) && !own.contains(&key) {
                own.push(key);
            }
        }
        let state = self.state_mut();
        state.parked.retain(|key| !own.contains(key));
        state.active = own.last().copied();
        state.screens = own;
    }

    /// Stores data of the router's own in the navigator's state, in place of any earlier data. Read
    /// it back with [`NavigatorState::data`].
    pub fn set_data(&mut self, data: Params) {
        self.state_mut().data = data;
    }

    pub(super) fn state_mut(&mut self) -> &mut NavigatorState {
        self.draft.get_mut(self.holder).navigator.get_or_insert_with(|| self.blank.clone())
    }

    /// Forgets every screen and all history.
    pub(super) fn clear(&mut self) {
        let remembered = self.state_mut().remembered.take();
        *self.state_mut() = NavigatorState { remembered, ..self.blank.clone() };
    }

    fn holds(&self, key: ScreenKey) -> bool {
        self.screen(key).is_some_and(|screen| screen.holder == Some(self.holder))
    }

    /// The rules of a screen that this navigator has, and whose conditions hold.
    pub(super) fn rules_for(&self, name: &str) -> Option<&'a RouteRules> {
        let Draft { routes, flags, .. } = *self.draft;
        let rules = &routes[routes.child(self.route, name)?].rules;
        flags.first_unmet(&rules.conditions).is_none().then_some(rules)
    }

    /// The screen to start on: the layout's choice, or else the first that exists.
    pub(super) fn initial(&self) -> Option<&'a ScreenName> {
        let chosen = self.rules.initial.as_ref().filter(|name| self.rules_for(name).is_some());
        chosen.or_else(|| self.names().next())
    }

    /// Whether `key` is an instance of `step`'s screen with the same id, or neither has one.
    pub(super) fn is_same(&self, key: ScreenKey, step: &Step) -> bool {
        self.screen(key).filter(|screen| screen.name == step.name).is_some_and(|screen| {
            self.rules_for(&step.name)
                .is_some_and(|rules| rules.id(&screen.params) == rules.id(&step.params))
        })
    }

    /// Gives an existing instance the params of `step`.
    pub(super) fn reuse(&mut self, key: ScreenKey, step: &Step, merge: bool) {
        let defaults = self.rules_for(&step.name).map(|rules| rules.defaults.clone());
        let screen = self.draft.get_mut(key);
        let mut params = defaults.unwrap_or_default();
        if merge {
            params = params.overlaid(&screen.params);
        }
        screen.params = params.overlaid(&step.params);
        self.landed = Some(key);
    }

    /// The screen that an action about "this screen" means: the sender, or else the active one.
    pub(super) fn subject(&self) -> Option<ScreenKey> {
        self.sender.or(self.state().active).filter(|&key| self.holds(key))
    }

    /// The params actions, which every kind of navigator handles alike.
    pub(super) fn route_params(&mut self, action: &Action) -> Option<()> {
        let key = self.subject()?;
        match &action.kind {
            ActionKind::SetParams(params) => {
                let screen = self.draft.get_mut(key);
                screen.params = screen.params.overlaid(params);
            }
            ActionKind::ReplaceParams(params) => self.draft.get_mut(key).params = params.clone(),
            ActionKind::PushParams(params) => {
                let screen = self.draft.get_mut(key);
                let old = std::mem::replace(&mut screen.params, params.clone());
                record(&mut screen.saved_params, old);
            }
            _ => return None,
        }
        Some(())
    }

    /// Starts afresh with a new instance of each screen that a `reset` names.
    pub(super) fn reset(&mut self, action: &Action) -> Option<()> {
        let steps = || action.destinations().iter().map(|to| to.first());
        steps().next()?;
        let keys: Vec<ScreenKey> = steps().map(|step| self.create(step)).collect::<Option<_>>()?;
        self.clear();
        self.set_screens(keys);
        Some(())
    }
}
