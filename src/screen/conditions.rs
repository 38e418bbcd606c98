//! Flags that follow the game, and run conditions that follow navigation.

use bevy::{ecs::system::SystemId, prelude::*};

use super::{
    FocusedScreen, InputTarget, NavigationState, Route, ShownScreen,
    inbox::{Inbox, Order},
    root_state::RootAccess,
    sync,
};
use crate::router::{FlagName, RepairCause};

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

/// Brings one flag or value up to date, and returns whether it changed.
type Watcher = Box<dyn FnMut(&mut World, &FlagName) -> bool + Send + Sync>;

#[derive(Resource, Default)]
pub(super) struct Watchers(pub(super) Vec<(FlagName, Watcher)>);

impl Watchers {
    pub(super) fn is_empty(&self) -> bool {
        self.0.is_empty()
    }

    pub(super) fn follow(&mut self, flag: FlagName, condition: SystemId<(), bool>) {
        let watcher = move |world: &mut World, flag: &FlagName| {
            // As with any run condition, one whose resources are missing is false.
            let on = world.run_system(condition).unwrap_or(false);
            store(world, flag, on)
        };
        self.0.push((flag, Box::new(watcher)));
    }

    pub(super) fn watch<V: PartialEq + Send + Sync + 'static>(
        &mut self,
        name: FlagName,
        value: SystemId<(), V>,
    ) {
        let mut last: Option<Option<V>> = None;
        let watcher = move |world: &mut World, _: &FlagName| {
            let before = last.replace(world.run_system(value).ok());
            before.is_some() && before != last
        };
        self.0.push((name, Box::new(watcher)));
    }
}

pub(super) fn poll(world: &mut World) {
    let mut watchers =
        std::mem::take(&mut world.resource_mut::<Watchers>().bypass_change_detection().0);
    let changed = watchers
        .iter_mut()
        .filter_map(|(flag, watcher)| watcher(world, flag).then(|| flag.clone()));
    let changed: Vec<FlagName> = changed.collect();
    world.resource_mut::<Watchers>().bypass_change_detection().0 = watchers;
    repair_roots(world, &changed);
}

/// Sets a flag, together with the other flags that are next in the queue.
pub(super) fn set_flags(world: &mut World, flag: &FlagName, on: bool) {
    let mut batch = vec![(flag.clone(), on)];
    let queue = &mut world.resource_mut::<Inbox>().into_inner().queue;
    while let Some(Order::SetFlag(next, on)) = queue.front().map(|envelope| &envelope.order)
        && batch.iter().all(|(flag, _)| flag != next)
    {
        batch.push((next.clone(), *on));
        queue.pop_front();
    }
    let changed: Vec<FlagName> = batch
        .into_iter()
        .filter(|(flag, on)| store(world, flag, *on))
        .map(|(flag, _)| flag)
        .collect();
    repair_roots(world, &changed);
}

/// Returns whether the flag changed.
fn store(world: &mut World, flag: &FlagName, on: bool) -> bool {
    if world.resource::<NavigationState>().flag(flag) == on {
        return false;
    }
    let state = world.resource_mut::<NavigationState>().into_inner();
    for adopted in state.roots.iter_mut().filter_map(|root| root.adopted.as_mut()) {
        std::sync::Arc::make_mut(&mut adopted.reducer).flags.set(flag, on);
    }
    state.flags.set(flag, on)
}

fn repair_roots(world: &mut World, changed: &[FlagName]) {
    if changed.is_empty() {
        return;
    }
    for root in world.resource::<NavigationState>().roots().collect::<Vec<_>>() {
        let plan = world.root(root).and_then(|state| {
            Some(state.adopted.as_ref()?.reducer.repair(&state.tree, RepairCause::Flags(changed)))
        });
        if let Some(plan) = plan {
            sync::commit(world, root, plan, None);
            super::links::retry(world, root);
        }
    }
}
