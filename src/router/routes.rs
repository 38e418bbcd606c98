//! The part of a layout that routing needs, indexed for look-up by name.

use std::{collections::HashMap, fmt, ops::Index, sync::Arc};

use serde::{Deserialize, Serialize};

use super::{
    flags::Condition,
    flags::Flags,
    name::{FlagName, RouterName, ScreenName, ScreenPath},
    params::{Params, Value},
};

/// The kind of a navigator, which decides how the navigator arranges its screens.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash, Serialize, Deserialize)]
#[non_exhaustive]
pub enum NavigatorKind {
    /// A new screen goes on top of the others, and going back takes the top screen off.
    #[default]
    Stack,
    /// A tab bar chooses the one screen that shows. Each screen stays live once it has been opened.
    Tabs,
    /// The screens work as tabs do, but are listed in a panel that slides in from the side.
    Drawer,
    /// Only one screen is live at a time, and there is no history to go back through.
    Switch,
}

/// Where going back leads in tabs or a drawer. Set it with `Layout::back_behavior`.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub enum BackBehavior {
    /// Going back leads to the first tab.
    #[default]
    FirstRoute,
    /// Going back leads to the tab that the navigator starts on, which `Layout::initial` sets.
    InitialRoute,
    /// Going back leads to the tab that is listed before the active one.
    Order,
    /// Going back leads through the tabs that the player has visited, each of them once.
    History,
    /// Going back leads through every visit, and restores the params that the tab had then.
    FullHistory,
    /// Going back does not change the tab, and is passed on to the navigator around this one.
    None,
}

/// What tells two instances of a screen apart.
#[derive(Clone)]
pub(crate) enum Identity {
    Param(String),
    Function(Arc<IdFunction>),
}

type IdFunction = dyn Fn(&Params) -> Option<String> + Send + Sync;

impl PartialEq for Identity {
    fn eq(&self, other: &Self) -> bool {
        match (self, other) {
            (Self::Param(a), Self::Param(b)) => a == b,
            (Self::Function(a), Self::Function(b)) => Arc::ptr_eq(a, b),
            _ => false,
        }
    }
}

impl fmt::Debug for Identity {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Param(key) => f.write_str(key),
            Self::Function(_) => f.write_str("<function>"),
        }
    }
}

#[derive(Clone, Debug, Default, PartialEq)]
pub(crate) struct RouteRules {
    pub(crate) name: ScreenName,
    pub(crate) defaults: Params,
    pub(crate) identity: Option<Identity>,
    pub(crate) single: bool,
    pub(crate) conditions: Vec<Condition>,
    pub(crate) reset_on: Vec<FlagName>,
}

impl RouteRules {
    /// Every flag that it depends on.
    pub(crate) fn flags(&self) -> impl Iterator<Item = &FlagName> {
        self.conditions.iter().map(|condition| &condition.flag).chain(&self.reset_on)
    }

    pub(crate) fn id_param(&self) -> Option<&str> {
        match self.identity.as_ref()? {
            Identity::Param(key) => Some(key),
            Identity::Function(_) => None,
        }
    }

    /// The id of an instance that has these params.
    pub(crate) fn id(&self, params: &Params) -> Option<String> {
        match self.identity.as_ref()? {
            Identity::Param(key) => params.value(key).map(Value::to_text),
            // A function reads the whole route, which may need the defaults.
            Identity::Function(id) => id(&self.defaults.overlaid(params)),
        }
    }
}

#[derive(Clone, Debug, Default, PartialEq)]
pub(crate) struct NavigatorRules {
    pub(crate) kind: NavigatorKind,
    pub(crate) router: Option<RouterName>,
    pub(crate) initial: Option<ScreenName>,
    pub(crate) back_behavior: BackBehavior,
    pub(crate) default_open: bool,
    pub(crate) remember_unhandled: bool,
}

/// A screen's place in a [`RouteMap`]. Ids rise in layout order.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) struct RouteId(pub(crate) usize);

impl RouteId {
    /// Stands for the root, which holds the outermost navigator as a screen would.
    pub(crate) const ROOT: Self = Self(0);
}

#[derive(Clone, Debug, Default)]
pub(crate) struct Route {
    pub(crate) rules: RouteRules,
    pub(crate) parent: Option<RouteId>,
    pub(crate) navigator: Option<NavigatorRules>,
    pub(crate) children: Vec<RouteId>,
    by_name: HashMap<ScreenName, RouteId>,
}

#[derive(Clone, Debug)]
pub(crate) struct RouteMap {
    routes: Vec<Route>,
    by_name: HashMap<ScreenName, Vec<RouteId>>,
}

impl RouteMap {
    pub(crate) fn new(navigator: NavigatorRules) -> Self {
        let root = Route { navigator: Some(navigator), ..Route::default() };
        Self { routes: vec![root], by_name: HashMap::new() }
    }

    pub(crate) fn add(
        &mut self,
        parent: RouteId,
        rules: RouteRules,
        navigator: Option<NavigatorRules>,
    ) -> RouteId {
        let id = RouteId(self.routes.len());
        self.by_name.entry(rules.name.clone()).or_default().push(id);
        self.routes[parent.0].by_name.insert(rules.name.clone(), id);
        self.routes[parent.0].children.push(id);
        self.routes.push(Route { rules, parent: Some(parent), navigator, ..Route::default() });
        id
    }

    pub(crate) fn child(&self, parent: RouteId, name: &str) -> Option<RouteId> {
        self[parent].by_name.get(name).copied()
    }

    pub(crate) fn named(&self, name: &str) -> &[RouteId] {
        self.by_name.get(name).map_or(&[], Vec::as_slice)
    }

    /// Every screen, in layout order.
    pub(crate) fn ids(&self) -> impl Iterator<Item = RouteId> + use<> {
        (1..self.routes.len()).map(RouteId)
    }

    /// The screens of a navigator whose conditions hold, in layout order.
    pub(super) fn available(
        &self,
        navigator: RouteId,
        flags: &Flags,
    ) -> impl Iterator<Item = RouteId> {
        let children = self[navigator].children.iter().copied();
        children.filter(|&id| flags.first_unmet(&self[id].rules.conditions).is_none())
    }

    pub(crate) fn names(&self) -> impl Iterator<Item = &str> {
        self.by_name.keys().map(|name| &**name)
    }

    pub(crate) fn child_names(&self, parent: RouteId) -> impl Iterator<Item = &str> {
        self[parent].children.iter().map(|&child| &*self[child].rules.name)
    }

    /// The screens from the outermost down to `id`.
    pub(crate) fn chain(&self, id: RouteId) -> Vec<RouteId> {
        let upward = std::iter::successors(Some(id), |&id| self[id].parent);
        let mut chain: Vec<RouteId> = upward.filter(|&id| id != RouteId::ROOT).collect();
        chain.reverse();
        chain
    }

    pub(crate) fn path(&self, id: RouteId) -> ScreenPath {
        self.chain(id).into_iter().map(|id| self[id].rules.name.clone()).collect()
    }

    pub(crate) fn at(&self, path: &[ScreenName]) -> Option<RouteId> {
        path.iter().try_fold(RouteId::ROOT, |parent, name| self.child(parent, name))
    }
}

impl Index<RouteId> for RouteMap {
    type Output = Route;
    fn index(&self, id: RouteId) -> &Route {
        &self.routes[id.0]
    }
}
