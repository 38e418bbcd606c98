//! Sets flags, and repairs each root whose screens depend on them.

use std::collections::{HashMap, HashSet};

use bevy::{ecs::system::SystemId, prelude::*};

use super::links;
use crate::{
    layout::LayoutIndex,
    router::{FlagName, RepairCause},
    screen::{
        data::{Followed, Reader, Reads, Scope},
        model::{
            platform,
            queue::{Request, RequestQueue},
            state::{NavigationState, RootAccess},
        },
        sync::commit,
    },
};

/// Brings one flag or value up to date, and returns whether it changed.
type Watcher = Box<dyn FnMut(&mut World, &FlagName) -> bool + Send + Sync>;

#[derive(Resource, Default)]
pub(in crate::screen) struct Watchers {
    /// What `add_flag` and `add_reset_value` registered.
    all: Vec<(FlagName, Watcher)>,
    /// The screens' conditions on values. Each is a flag whose name is the condition's text.
    on_values: Vec<(FlagName, Followed)>,
    /// The flags that `set_flag` has named.
    set_by_hand: HashSet<FlagName>,
    /// The flags that the audit has set, each with what its condition said then.
    pub(in crate::screen) overruled: HashMap<FlagName, bool>,
}

impl Watchers {
    /// Whether any flag may have to be brought up to date.
    pub(in crate::screen) fn has_work(&self, world: &World) -> bool {
        !self.all.is_empty()
            || self.on_values.iter().any(|(_, own)| own.may_have_changed(world))
            || self.stale_window_flags(world).next().is_some()
    }

    /// Each flag that is behind the window's shape, with what it should be.
    fn stale_window_flags(&self, world: &World) -> impl Iterator<Item = (&'static str, bool)> {
        let state = world.resource::<NavigationState>();
        let wanted = platform::window_flags(world).into_iter().flatten();
        platform::WINDOW_FLAGS.into_iter().zip(wanted).filter(move |&(flag, on)| {
            state.flag(flag) != on
                && state.follows_window(flag)
                && self.overruled.get(flag) != Some(&on)
        })
    }

    pub(in crate::screen) fn follows(&self, flag: &FlagName) -> bool {
        self.all
            .iter()
            .map(|(own, _)| own)
            .chain(self.on_values.iter().map(|(own, _)| own))
            .any(|own| own == flag)
    }

    /// Whether the game has ever named the flag.
    pub(super) fn knows(&self, flag: &FlagName) -> bool {
        self.follows(flag)
            || self.set_by_hand.contains(flag)
            || platform::FLAGS.iter().any(|(own, _)| flag == own)
            || platform::WINDOW_FLAGS.contains(&&**flag)
    }

    pub(in crate::screen) fn follow(&mut self, flag: FlagName, condition: SystemId<(), bool>) {
        let watcher = move |world: &mut World, flag: &FlagName| {
            // As with any run condition, one whose resources are missing is false.
            let on = world.run_system(condition).unwrap_or(false);
            store_unless_overruled(world, flag, on)
        };
        self.all.push((flag, Box::new(watcher)));
    }

    pub(in crate::screen) fn watch<V: PartialEq + Send + Sync + 'static>(
        &mut self,
        name: FlagName,
        value: SystemId<(), V>,
    ) {
        let mut last: Option<Option<V>> = None;
        let watcher = move |world: &mut World, _: &FlagName| {
            let before = last.replace(world.run_system(value).ok());
            before.is_some() && before != last
        };
        self.all.push((name, Box::new(watcher)));
    }
}

/// Runs the conditions and values that the game gave, and repairs the roots for those that changed.
pub(super) fn poll_flags(world: &mut World) {
    let mut watchers =
        std::mem::take(&mut world.resource_mut::<Watchers>().bypass_change_detection().all);
    let changed = watchers
        .iter_mut()
        .filter_map(|(flag, watcher)| watcher(world, flag).then(|| flag.clone()));
    let mut changed: Vec<FlagName> = changed.collect();
    world.resource_mut::<Watchers>().bypass_change_detection().all = watchers;
    for (flag, on) in world.resource::<Watchers>().stale_window_flags(world).collect::<Vec<_>>() {
        let flag = FlagName::from(flag);
        changed.extend(store_unless_overruled(world, &flag, on).then_some(flag));
    }
    repair_roots(world, &changed);
    poll_value_flags(world);
}

/// Whether the game has named a flag, or a condition follows it.
pub(crate) fn is_known_flag(world: &World, flag: &str) -> bool {
    world.resource::<Watchers>().knows(&flag.into())
}

/// Starts to follow each condition on values that the screens of a layout have.
pub(super) fn follow_value_conditions(world: &mut World, index: &LayoutIndex) {
    for flag in index.value_conditions() {
        if !world.resource::<Watchers>().follows(flag) {
            let (on, followed) = evaluate(world, flag);
            world.resource_mut::<Watchers>().on_values.push((flag.clone(), followed));
            store(world, flag, on);
        }
    }
}

/// Works out each condition whose values have changed, and repairs the roots for those.
pub(super) fn poll_value_flags(world: &mut World) {
    let mut all =
        std::mem::take(&mut world.resource_mut::<Watchers>().bypass_change_detection().on_values);
    let mut changed = Vec::new();
    for (flag, followed) in &mut all {
        if followed.has_changed(world) {
            let on;
            (on, *followed) = evaluate(world, flag);
            changed.extend(store_unless_overruled(world, flag, on).then(|| flag.clone()));
        }
    }
    world.resource_mut::<Watchers>().bypass_change_detection().on_values = all;
    repair_roots(world, &changed);
}

/// A condition whose value is missing does not hold.
fn evaluate(world: &World, condition: &str) -> (bool, Followed) {
    let mut reads = Reads::default();
    let holds = Reader::new(world, &Scope::of_layout(None), &mut reads).holds(condition);
    (holds == Some(true), Followed::new(world, reads))
}

/// Returns whether the flag changed.
fn store_unless_overruled(world: &mut World, flag: &FlagName, on: bool) -> bool {
    let mut watchers = world.resource_mut::<Watchers>();
    let overruled = &mut watchers.bypass_change_detection().overruled;
    if overruled.get(flag) == Some(&on) {
        return false;
    }
    overruled.retain(|other, _| other != flag);
    store(world, flag, on)
}

/// Sets a flag, together with the other flags that are next in the queue.
pub(super) fn set_flags(world: &mut World, flag: &FlagName, on: bool) {
    let mut batch = vec![(flag.clone(), on)];
    let queue = &mut world.resource_mut::<RequestQueue>().into_inner().requests;
    while let Some(Request::SetFlag(next, on)) = queue.front().map(|queued| &queued.request)
        && batch.iter().all(|(flag, _)| flag != next)
    {
        batch.push((next.clone(), *on));
        queue.pop_front();
    }
    world.resource_mut::<Watchers>().set_by_hand.extend(batch.iter().map(|(flag, _)| flag.clone()));
    for (flag, _) in &batch {
        // The audit only borrows a flag.
        if !world.resource::<Watchers>().overruled.contains_key(flag) {
            world.resource_mut::<NavigationState>().bypass_change_detection().leave_to_game(flag);
        }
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
    for active in state.roots.iter_mut().filter_map(|root| root.active.as_mut()) {
        std::sync::Arc::make_mut(&mut active.reducer).flags.set(flag, on);
    }
    state.flags.set(flag, on)
}

fn repair_roots(world: &mut World, changed: &[FlagName]) {
    if changed.is_empty() {
        return;
    }
    for root in world.resource::<NavigationState>().roots().collect::<Vec<_>>() {
        let plan = world.root(root).and_then(|state| {
            Some(state.active.as_ref()?.reducer.repair_under(
                &state.overlays,
                &state.tree,
                RepairCause::Flags(changed),
            ))
        });
        if let Some(plan) = plan {
            commit::commit(world, root, plan, None);
            links::retry(world, root);
        }
    }
}
