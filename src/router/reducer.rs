//! The way in: one layout's rules, applied to a tree.

use std::{
    collections::{BTreeMap, HashMap},
    fmt,
    sync::Arc,
};

use super::{
    action::{Action, ActionKind},
    destination::{Destination, Step},
    edit::Routers,
    edit::{Draft, Router, Verdict},
    flags::Flags,
    name::{FlagName, RouterName},
    outcome::{Blocker, Outcome, Refusal},
    plan::{Origin, Plan, Stop, Taken},
    repair::RepairCause,
    routes::{RouteId, RouteMap},
    state::{NavigationTree, Remembered, ScreenKey},
};

/// The routing rules of one layout, which apply actions to a [`NavigationTree`] with no `App`.
///
/// Get a reducer from `Layout::reducer`. Use it on a server or in a tool, or to work out a state
/// that you then give to `set_tree`.
///
/// ```
/// # use bevy_screen_nav::prelude::*;
/// let layout = Layout::stack().with("Title").with("Credits");
/// let reducer = layout.reducer()?;
/// let mut tree = reducer.start();
/// assert!(reducer.reduce(&mut tree, &Action::push("Credits")).is_handled());
/// assert_eq!(tree.focused_path(), "Credits");
/// # Ok::<(), bevy_screen_nav::layout::LayoutError>(())
/// ```
#[derive(Clone)]
pub struct Reducer {
    pub(crate) routes: Arc<RouteMap>,
    pub(crate) flags: Flags,
    pub(crate) routers: Routers,
}

impl fmt::Debug for Reducer {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Reducer").field("flags", &self.flags).finish_non_exhaustive()
    }
}

impl Reducer {
    pub(crate) fn new(routes: Arc<RouteMap>) -> Self {
        Self { routes, flags: Flags::default(), routers: HashMap::new() }
    }

    /// Supplies the router that the layout calls `name`. A navigator whose router has not been
    /// supplied uses the built-in router of its kind.
    #[must_use]
    pub fn with_router(mut self, name: impl Into<RouterName>, router: impl Router) -> Self {
        self.routers.insert(name.into(), Arc::new(router));
        self
    }

    /// Returns the state that the layout starts in.
    pub fn start(&self) -> NavigationTree {
        let mut tree = NavigationTree::default();
        self.repair(&tree, RepairCause::Layout).commit(&mut tree);
        tree
    }

    /// Applies an action to `tree`, starting at the innermost focused navigator, and returns what
    /// became of the action.
    ///
    /// Actions on the game, such as `quit`, and sequences made with `then` need a running `App`, so
    /// the built-in routers leave them unhandled.
    pub fn reduce(&self, tree: &mut NavigationTree, action: &Action) -> Outcome {
        let (outcome, plan) = self.plan(tree, None, Origin::focused(tree), action);
        plan.commit(tree);
        outcome
    }

    /// Turns a flag on or off in this reducer. If that changes the flag, the screens that cease to
    /// exist, and those that name the flag in `reset_on`, are removed from `tree`.
    pub fn set_flag(&mut self, tree: &mut NavigationTree, flag: impl Into<FlagName>, on: bool) {
        let flag = flag.into();
        if self.flags.set(&flag, on) {
            self.repair(tree, RepairCause::Flags(&[flag])).commit(tree);
        }
    }

    /// Returns whether a `back` action from the focused screen would be handled. Guards are not
    /// taken into account.
    pub fn can_go_back(&self, tree: &NavigationTree) -> bool {
        self.can_go_back_from(tree, tree.deepest_navigator())
    }

    pub(crate) fn can_go_back_from(&self, tree: &NavigationTree, holder: ScreenKey) -> bool {
        let mut verdicts =
            tree.upward(holder).map(|holder| self.draft(tree).ask(holder, None, &Action::back()).0);
        verdicts.find(|verdict| *verdict != Verdict::Pass) == Some(Verdict::Handled)
    }

    /// The screens of a navigator whose conditions hold, in layout order.
    pub(crate) fn available(&self, navigator: RouteId) -> impl Iterator<Item = RouteId> {
        self.routes.available(navigator, &self.flags)
    }

    pub(super) fn draft<'a>(&'a self, base: &'a NavigationTree) -> Draft<'a> {
        let Self { routes, flags, routers } = self;
        Draft {
            routes,
            flags,
            routers,
            base,
            written: BTreeMap::new(),
            last_key: base.last_key,
            is_link: false,
        }
    }

    /// Works out what an action does, after first returning to the screen `shown`. The plan of one
    /// that is not handled moves no screen.
    pub(crate) fn plan(
        &self,
        tree: &NavigationTree,
        shown: Option<ScreenKey>,
        origin: Origin,
        action: &Action,
    ) -> (Outcome, Plan) {
        let mut draft = Draft { is_link: origin.is_link, ..self.draft(tree) };
        shown.into_iter().for_each(|shown| draft.reveal(shown));
        self.plan_after(draft, origin, action)
    }

    pub(super) fn plan_after(
        &self,
        draft: Draft<'_>,
        origin: Origin,
        action: &Action,
    ) -> (Outcome, Plan) {
        let tree = draft.base;
        match draft.take(origin, action) {
            Ok(Taken { draft, by, landed }) => {
                let navigator = draft.route(by).map(|id| self.routes.path(id)).unwrap_or_default();
                (Outcome::Handled { navigator }, Plan { landed, ..draft.finish() })
            }
            Err((at, Stop::Veto(reason))) => {
                let outcome =
                    Outcome::Blocked { navigator: tree.path(at), by: Blocker::Veto(reason) };
                (outcome, Plan::default())
            }
            Err((_, Stop::Refused(reason))) => {
                let outcome = Outcome::Unhandled { navigator: tree.path(origin.navigator), reason };
                (outcome, self.remember(tree, origin, action))
            }
        }
    }

    /// Keeps an unhandled `navigate` in each navigator on its way that asks for that.
    fn remember(&self, tree: &NavigationTree, origin: Origin, action: &Action) -> Plan {
        let mut draft = self.draft(tree);
        let ActionKind::Navigate(to) = &action.kind else { return Plan::default() };
        for holder in tree.upward(origin.navigator) {
            if let Some(mut edit) = draft.edit(holder).filter(|edit| edit.rules.remember_unhandled)
            {
                let to = self.spelled_out(edit.route, to, action).unwrap_or_else(|| to.clone());
                edit.state_mut().remembered =
                    Some(Remembered { to, keep_initial: action.keep_initial });
            }
        }
        draft.finish()
    }

    /// The full path from `navigator` to a screen that an action names by its unique name alone.
    fn spelled_out(
        &self,
        navigator: RouteId,
        to: &Destination,
        action: &Action,
    ) -> Option<Destination> {
        let &[only] = self.routes.named(&to.first().name) else { return None };
        let above = self.routes.chain(navigator);
        let parents = self.routes.chain(self.routes[only].parent?);
        let between = parents.strip_prefix(&*above).filter(|_| !action.ancestors_only)?;
        let steps = between.iter().map(|&id| Step::bare(self.routes[id].rules.name.clone()));
        Destination::from_steps(steps.chain(to.steps().cloned()))
    }

    pub(crate) fn repair(&self, tree: &NavigationTree, cause: RepairCause<'_>) -> Plan {
        let mut draft = self.draft(tree);
        if tree.screen(ScreenKey::ROOT).is_none() {
            draft.get_mut(ScreenKey::ROOT);
        }
        draft.repair(ScreenKey::ROOT, cause);
        draft.finish()
    }

    /// Checks that a tree from elsewhere is well formed, and holds only screens that exist in the
    /// layout under the present flags.
    ///
    /// # Errors
    /// Returns [`Refusal::BadState`] with the first fault that is found.
    pub fn validate(&self, tree: &NavigationTree) -> Result<(), Refusal> {
        tree.check_structure().map_err(Refusal::BadState)?;
        for (&key, screen) in &tree.screens {
            let path = tree.path(key);
            let fault = match self.routes.at(&path).map(|id| &self.routes[id]) {
                None => "is not in the layout",
                Some(route) if self.flags.first_unmet(&route.rules.conditions).is_some() => {
                    "is ruled out by its condition"
                }
                Some(route)
                    if route.navigator.as_ref().map(|rules| rules.kind)
                        != screen.navigator.as_ref().map(|state| state.kind) =>
                {
                    "holds another kind of navigator in the layout"
                }
                Some(_) => continue,
            };
            return Err(Refusal::BadState(format!("`{path}` {fault}")));
        }
        Ok(())
    }
}
