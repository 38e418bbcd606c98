//! Says why a root has nothing to show, where that looks like a mistake.

use std::collections::HashSet;

use bevy::{asset::LoadState, ecs::entity::EntityHashMap, prelude::*};

use super::flags::Watchers;
use crate::{
    layout::Layout,
    router::{FlagName, did_you_mean, is_slip},
    screen::model::{
        root::NavigationRoot,
        root_state::{Phase, RootState},
        state::NavigationState,
    },
};

/// A game may fill a handle that it reserved a little after it spawns the root.
const FRAMES_OF_GRACE: u32 = 60;

/// What has been said, so that it is said once.
#[derive(Default)]
pub(in crate::screen) struct BlankRoots {
    flags: HashSet<FlagName>,
    /// For each root whose handle is loading nothing: for how many frames.
    unloaded: EntityHashMap<u32>,
}

impl BlankRoots {
    pub(super) fn report(&mut self, world: &World) {
        let state = world.resource::<NavigationState>();
        self.unloaded.retain(|&root, _| state.root(root).is_some_and(RootState::is_loading));
        for root in &state.roots {
            if root.is_loading() && loads_nothing(world, root.entity) {
                let frames = self.unloaded.entry(root.entity).or_default();
                *frames = frames.saturating_add(1);
                if *frames == FRAMES_OF_GRACE {
                    warn!(
                        "the root {} has a handle that is loading no layout, so it shows nothing: make it from `asset_server.load(\"menus.nav.ron\")`, or from a `Layout`",
                        root.entity
                    );
                }
            }
            self.report_flags(world, root);
        }
    }

    /// A flag that was never set is suspect only while it leaves the root blank, and another is on
    /// in its place: one that is nearly the same, or that the game registered and no layout reads.
    fn report_flags(&mut self, world: &World, root: &RootState) {
        let Some(active) = root.active.as_ref().filter(|_| root.phase == Phase::Running) else {
            return;
        };
        let (tree, routes) = (&root.tree, &active.index.routes);
        let deepest = tree.deepest_navigator();
        let is_blank = tree.navigator(deepest).is_some_and(|navigator| navigator.active.is_none());
        let Some(blank) = is_blank.then(|| routes.at(&tree.path(deepest))).flatten() else {
            return;
        };
        let (state, watchers) = (world.resource::<NavigationState>(), world.resource::<Watchers>());
        for route in routes[blank].children.iter().map(|&id| &routes[id].rules) {
            let awaited = route
                .conditions
                .iter()
                .filter(|condition| condition.is)
                .map(|condition| &condition.flag);
            for flag in awaited.filter(|flag| !watchers.knows(flag)) {
                let on = || state.flags.0.iter();
                let alike = on().find(|other| is_slip(flag, other));
                let unread = || {
                    on().filter(|other| watchers.follows(other)).find(|other| {
                        !state
                            .roots
                            .iter()
                            .filter_map(|root| root.active.as_ref())
                            .any(|active| active.index.flags().any(|read| read == *other))
                    })
                };
                if let Some(meant) = alike.or_else(unread)
                    && self.flags.insert(flag.clone())
                {
                    warn!(
                        "there is no screen to show: `{}` waits for the flag `{flag}`, which no `add_flag`, `add_state_flag` or `set_flag` has named{}",
                        route.name,
                        did_you_mean(Some(meant))
                    );
                }
            }
        }
    }
}

fn loads_nothing(world: &World, root: Entity) -> bool {
    let Some(asset) = world.get(root).and_then(NavigationRoot::asset) else { return false };
    let state = world.get_resource::<AssetServer>().map(|server| server.load_state(asset));
    !matches!(state, Some(LoadState::Loading | LoadState::Failed(_)))
        && world.get_resource::<Assets<Layout>>().is_none_or(|layouts| !layouts.contains(asset))
}
