//! Flags that follow the game, and run conditions that follow navigation.

use bevy::{ecs::system::SystemId, prelude::*};

use super::{
    FocusedScreen, InputTarget, NavigationState, Route, ShownScreen, state::RootAccess, sync,
};
use crate::router::{FlagName, Upheaval};

/// A run condition: a screen whose route is `T` is focused, in any root.
pub fn screen_focused<T: Route>(screens: Query<(), (With<T>, With<FocusedScreen>)>) -> bool {
    !screens.is_empty()
}

/// A run condition: a screen whose route is `T` is drawn, in any root.
pub fn screen_shown<T: Route>(screens: Query<(), (With<T>, With<ShownScreen>)>) -> bool {
    !screens.is_empty()
}

/// A run condition: the primary root's menu has input, and the game has none.
pub fn menu_has_input(state: Res<NavigationState>, targets: Query<&InputTarget>) -> bool {
    state
        .primary_root()
        .and_then(|root| targets.get(root).ok())
        .is_some_and(InputTarget::is_exclusive)
}

type Watcher = Box<dyn FnMut(&mut World) + Send + Sync>;

#[derive(Resource, Default)]
pub(super) struct Watchers(Vec<Watcher>);

impl Watchers {
    pub(super) fn is_empty(&self) -> bool {
        self.0.is_empty()
    }

    pub(super) fn follow(&mut self, flag: FlagName, condition: SystemId<(), bool>) {
        self.0.push(Box::new(move |world| {
            // As with any run condition, one whose resources are missing is false.
            let on = world.run_system(condition).unwrap_or(false);
            set_flag(world, &flag, on);
        }));
    }

    pub(super) fn watch<V: PartialEq + Send + Sync + 'static>(
        &mut self,
        name: FlagName,
        value: SystemId<(), V>,
    ) {
        let mut last: Option<Option<V>> = None;
        self.0.push(Box::new(move |world| {
            let now = world.run_system(value).ok();
            let changed = last.as_ref().is_some_and(|last| *last != now);
            last = Some(now);
            if changed {
                repair_roots(world, &name);
            }
        }));
    }
}

pub(super) fn poll(world: &mut World) {
    let mut watchers =
        std::mem::take(&mut world.resource_mut::<Watchers>().bypass_change_detection().0);
    watchers.iter_mut().for_each(|watcher| watcher(world));
    world.resource_mut::<Watchers>().bypass_change_detection().0 = watchers;
}

pub(super) fn set_flag(world: &mut World, flag: &FlagName, on: bool) {
    if world.resource::<NavigationState>().flag(flag) == on {
        return;
    }
    let state = world.resource_mut::<NavigationState>().into_inner();
    state.flags.set(flag, on);
    for adopted in state.roots.iter_mut().filter_map(|root| root.adopted.as_mut()) {
        std::sync::Arc::make_mut(&mut adopted.reducer).flags.set(flag, on);
    }
    repair_roots(world, flag);
}

fn repair_roots(world: &mut World, flag: &FlagName) {
    for root in world.resource::<NavigationState>().roots().collect::<Vec<_>>() {
        let plan = world.root(root).and_then(|state| {
            Some(state.adopted.as_ref()?.reducer.repair(&state.tree, Upheaval::Flag(flag)))
        });
        if let Some(plan) = plan {
            sync::commit(world, root, plan, None);
        }
    }
}
