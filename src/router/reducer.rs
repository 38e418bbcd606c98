use std::{collections::HashMap, fmt, sync::Arc};

use super::{
    Action, FlagName, Flags, NavigationTree, Origin, Outcome, RouteId, RouteMap, Router,
    RouterName, ScreenKey, Upheaval, Verdict, edit::Draft,
};

/// The routing rules of one layout, for use without an `App`: on a server, in a tool, or to work
/// out a state and then set it whole.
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
    pub(crate) routers: HashMap<RouterName, Arc<dyn Router>>,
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

    /// Supplies the router that the layout calls `name`. Without it, the built-in one routes.
    #[must_use]
    pub fn with_router(mut self, name: impl Into<RouterName>, router: impl Router) -> Self {
        self.routers.insert(name.into(), Arc::new(router));
        self
    }

    /// The state that the layout starts in.
    pub fn start(&self) -> NavigationTree {
        let mut tree = NavigationTree::default();
        self.repair(&tree, Upheaval::Layout).commit(&mut tree);
        tree
    }

    /// Applies an action, starting at the deepest focused navigator.
    pub fn reduce(&self, tree: &mut NavigationTree, action: &Action) -> Outcome {
        let (outcome, plan) = self.plan(tree, Origin::focused(tree), action);
        plan.commit(tree);
        outcome
    }

    /// Changes a flag, and removes from `tree` the screens that cease to exist or reset on it.
    pub fn set_flag(&mut self, tree: &mut NavigationTree, flag: impl Into<FlagName>, on: bool) {
        let flag = flag.into();
        if self.flags.set(&flag, on) {
            self.repair(tree, Upheaval::Flags(&[flag])).commit(tree);
        }
    }

    /// Whether `back` from the focused screen would be handled, guards aside.
    pub fn can_go_back(&self, tree: &NavigationTree) -> bool {
        self.can_go_back_from(tree, tree.deepest_navigator())
    }

    pub(crate) fn can_go_back_from(&self, tree: &NavigationTree, holder: ScreenKey) -> bool {
        let mut verdicts = tree
            .upward(holder)
            .map(|holder| Draft::new(self, tree).ask(holder, None, &Action::back()).0);
        verdicts.find(|verdict| *verdict != Verdict::Pass) == Some(Verdict::Handled)
    }

    /// The screens of a navigator whose conditions hold, in layout order.
    pub(crate) fn available(&self, navigator: RouteId) -> impl Iterator<Item = RouteId> {
        let children = self.routes[navigator].children.iter().copied();
        children.filter(|&id| self.flags.first_unmet(&self.routes[id].rules.conditions).is_none())
    }
}
