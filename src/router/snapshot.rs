//! A state that outlives the run, and perhaps the layout, that it came from.

use std::collections::{BTreeMap, HashMap};

use super::{
    name::ScreenName,
    params::Params,
    reducer::Reducer,
    repair::RepairCause,
    routes::{BackBehavior, NavigatorKind, RouteId},
    sorting::sort_by_key,
    state::{NavigationTree, ScreenKey, ScreenState},
};

#[derive(Clone, Debug, Default, PartialEq)]
pub(crate) struct Snapshot {
    /// It has passed `check_structure`.
    pub(crate) tree: NavigationTree,
    /// The name of the control that was focused last in each screen.
    pub(crate) focus: BTreeMap<ScreenKey, String>,
}

impl Snapshot {
    /// With new keys that follow `last`, in the order of the tree.
    pub(crate) fn renumbered(&self, last: ScreenKey) -> Self {
        let mut keys = HashMap::from([(ScreenKey::ROOT, ScreenKey::ROOT)]);
        let (mut last_key, mut pending) = (last, vec![ScreenKey::ROOT]);
        while let Some(holder) = pending.pop() {
            for key in self.tree.navigator(holder).into_iter().flat_map(|state| state.members()) {
                last_key.0 += 1;
                keys.insert(key, last_key);
                pending.push(key);
            }
        }
        let screens = self.tree.screens.iter().filter_map(|(key, screen)| {
            let mut screen = screen.clone();
            let inner = screen.navigator.iter_mut().flat_map(|state| {
                state.screens.iter_mut().chain(&mut state.parked).chain(&mut state.active)
            });
            for key in inner.chain(&mut screen.holder) {
                *key = *keys.get(key)?;
            }
            Some((*keys.get(key)?, screen))
        });
        let focus =
            self.focus.iter().filter_map(|(key, name)| Some((*keys.get(key)?, name.clone())));
        let tree = NavigationTree { screens: BTreeMap::new(), last_key };
        let mut renumbered = Self { tree, focus: BTreeMap::new() };
        renumbered.tree.screens.extend(screens);
        renumbered.focus.extend(focus);
        renumbered
    }

    /// Takes out the screens that do not exist now, and those that `is_left_out`. The screens
    /// stacked on one of the latter go with it, as a pause menu is no use without its game.
    pub(crate) fn prune(
        &mut self,
        reducer: &Reducer,
        is_left_out: impl Fn(ScreenKey, &ScreenState) -> bool,
    ) {
        let mut gone = Vec::new();
        for state in self.tree.screens.values().filter_map(ScreenState::navigator) {
            let goes = |&key: &ScreenKey| {
                self.tree.screen(key).is_some_and(|screen| is_left_out(key, screen))
            };
            gone.extend(state.members().filter(goes));
            if state.kind == NavigatorKind::Stack {
                gone.extend(state.screens.iter().skip_while(|key| !goes(key)));
            }
        }
        sort_by_key(&mut gone, |&key| key);
        reducer.repair(&self.tree, RepairCause::Removal(&gone)).commit(&mut self.tree);
    }

    /// Lays today's default params under the saved ones, and forgets history that no longer `fits`.
    pub(crate) fn update_params(
        &mut self,
        reducer: &Reducer,
        fits: impl Fn(&ScreenName, &Params) -> bool,
    ) {
        let routes = &reducer.routes;
        for key in self.tree.screens.keys().copied().collect::<Vec<_>>() {
            let route = routes.at(&self.tree.path(key));
            let Some((route, screen)) = route.zip(self.tree.screens.get_mut(&key)) else {
                continue;
            };
            let update = |route: RouteId, params: &mut Params| {
                let rules = &routes[route].rules;
                *params = rules.defaults.overlaid(params);
                fits(&rules.name, params)
            };
            update(route, &mut screen.params);
            screen.saved_params.retain_mut(|params| update(route, params));
            let keeps_params = routes[route]
                .navigator
                .as_ref()
                .is_some_and(|rules| rules.back_behavior == BackBehavior::FullHistory);
            if let Some(state) = screen.navigator.as_mut().filter(|_| keeps_params) {
                state.history.retain_mut(|visit| {
                    routes
                        .child(route, &visit.name)
                        .is_some_and(|tab| update(tab, &mut visit.params))
                });
            }
        }
    }
}
