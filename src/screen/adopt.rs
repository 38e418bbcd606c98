//! A root takes on a layout: the first, a reloaded one, or one with screens added or removed.

use std::sync::Arc;

use bevy::{
    asset::{AssetLoadFailedEvent, LoadState},
    prelude::*,
};

use super::{
    LayoutFailed, NavigationRoot, NavigationState, Splash, emit, links,
    registry::Registry,
    root::LayoutSource,
    root_state::{Adopted, LayoutStatus, Phase, RootAccess},
    start, sync,
};
use crate::{
    layout::{Layout, LayoutEntry, LayoutError, LayoutIndex, Problems, load_error},
    router::{Reducer, RepairCause, ScreenName, ScreenPath},
};

mod check;

/// A change that is made to a root's layout each time it is adopted, so that it outlasts a reload.
#[derive(Clone)]
pub(super) struct Amendment {
    pub(super) place: Place,
    pub(super) change: Change,
}

#[derive(Clone, PartialEq)]
pub(super) enum Place {
    Path(ScreenPath),
    /// Every navigator of this name.
    Named(ScreenName),
}

#[derive(Clone)]
pub(super) enum Change {
    Add(LayoutEntry),
    Remove(ScreenName),
}

impl Amendment {
    /// Returns whether the layout had the place, and the screen to remove.
    fn apply(&self, layout: &mut Layout) -> bool {
        let paths = match &self.place {
            Place::Path(path) => vec![path.clone()],
            Place::Named(name) => layout.navigators_named(name),
        };
        let mut applied = false;
        for path in paths {
            applied |= layout.navigator_mut(&path).is_some_and(|navigator| match &self.change {
                Change::Add(entry) => {
                    navigator.add(entry.clone());
                    true
                }
                Change::Remove(name) => navigator.remove(name),
            });
        }
        applied
    }
}

pub(super) fn watch_assets(
    mut changes: MessageReader<AssetEvent<Layout>>,
    mut failures: MessageReader<AssetLoadFailedEvent<Layout>>,
    roots: Query<(Entity, &NavigationRoot)>,
    mut commands: Commands,
) {
    let users = |id: AssetId<Layout>| {
        let uses = move |root: &NavigationRoot| matches!(&root.0, LayoutSource::Asset(handle) if handle.id() == id);
        roots.iter().filter(move |(_, root)| uses(root)).map(|(entity, _)| entity)
    };
    for change in changes.read() {
        if let AssetEvent::Added { id } | AssetEvent::Modified { id } = change {
            for root in users(*id) {
                commands
                    .queue(move |world: &mut World| set_status(world, root, LayoutStatus::Awaited));
            }
        }
    }
    for failure in failures.read() {
        for entity in users(failure.id) {
            let error = load_error(&failure.error);
            commands.queue(move |world: &mut World| {
                // A first load's failure is picked up from the asset server, as it may predate the root.
                if world
                    .root(entity)
                    .is_some_and(|root| root.layout_status == LayoutStatus::Handled)
                {
                    report_load_failure(world, entity, error);
                }
            });
        }
    }
}

/// Adds what the loader could not check to what it found, which Bevy has logged already.
fn report_load_failure(world: &mut World, entity: Entity, mut error: LayoutError) {
    if let Some(partial) = error.partial.take() {
        let mut problems = Problems::default();
        check::against_game(
            &LayoutIndex::collecting(&partial, &mut default()),
            world,
            &mut problems,
        );
        if let Err(more) = problems.into_result(()) {
            error!("the layout has more faults:\n{more}");
            let mut all = Problems::default();
            [error.clone(), more].into_iter().for_each(|part| all.extend(part));
            error = all.into_result(()).err().unwrap_or(error);
        }
    }
    emit(world, LayoutFailed { entity, error });
}

fn set_status(world: &mut World, root: Entity, status: LayoutStatus) {
    if let Some(state) = world.root_mut(root) {
        state.layout_status = status;
    }
}

pub(super) fn is_awaited(state: &NavigationState) -> bool {
    state.roots.iter().any(|root| root.layout_status == LayoutStatus::Awaited)
}

/// Adopts each awaited layout that has arrived.
pub(super) fn poll(world: &mut World) {
    if !is_awaited(world.resource()) {
        return;
    }
    start::gather(world);
    let roots = world.resource::<NavigationState>().roots.iter();
    let awaiting = roots.filter(|root| root.layout_status == LayoutStatus::Awaited);
    for root in awaiting.map(|root| root.entity).collect::<Vec<_>>() {
        let is_ready = world.resource::<NavigationState>().is_ready(root);
        let is_held = !is_ready && start::is_held(world, root);
        let Some(arrival) = (!is_held).then(|| arrival(world, root)).flatten() else {
            show_splash(world, root);
            continue;
        };
        set_status(world, root, LayoutStatus::Handled);
        let offered = world
            .root_mut(root)
            .and_then(|state| std::mem::replace(&mut state.offered, arrival.clone().ok()));
        match arrival {
            Ok(layout) if offered.as_ref() == Some(&layout) => {}
            Ok(layout) => _ = adopt(world, root, layout, None),
            Err(error) => report_load_failure(world, root, error),
        }
    }
}

fn arrival(world: &World, root: Entity) -> Option<Result<Arc<Layout>, LayoutError>> {
    let handle = match &world.get::<NavigationRoot>(root)?.0 {
        LayoutSource::Code(layout) => return Some(Ok(Arc::clone(layout))),
        LayoutSource::Asset(handle) => handle,
    };
    if let Some(layout) = world.get_resource::<Assets<Layout>>()?.get(handle) {
        return Some(Ok(Arc::new(layout.clone())));
    }
    match world.get_resource::<AssetServer>()?.load_state(handle) {
        LoadState::Failed(error) => Some(Err(load_error(&error))),
        _ => None,
    }
}

pub(super) fn amend(world: &mut World, root: Entity, amendment: Amendment) {
    if let Some(adopted) = world
        .root(root)
        .filter(|state| state.phase == Phase::Running)
        .and_then(|state| state.adopted.clone())
    {
        adopt(world, root, adopted.source, Some(amendment));
    }
}

fn show_splash(world: &mut World, root: Entity) -> Option<()> {
    world.root(root).filter(|state| state.phase == Phase::Waiting)?;
    let layout = world.get::<Splash>(root)?.layout();
    world.root_mut(root)?.phase = Phase::Splash;
    let index = checked(world, &layout);
    install(world, root, Arc::new(layout), index)?;
    repair(world, root)
}

fn adopt(
    world: &mut World,
    root: Entity,
    source: Arc<Layout>,
    amendment: Option<Amendment>,
) -> Option<()> {
    let index = index(world, root, &source, amendment.as_ref());
    install(world, root, source, index)?;
    let state = world.root_mut(root)?;
    state.amendments.extend(amendment);
    if state.phase != Phase::Running {
        return start::start(world, root);
    }
    repair(world, root)?;
    links::retry(world, root);
    Some(())
}

fn install(
    world: &mut World,
    root: Entity,
    source: Arc<Layout>,
    index: Result<LayoutIndex, LayoutError>,
) -> Option<()> {
    let index = match index {
        Ok(index) => Arc::new(index),
        Err(error) => {
            error!("this layout cannot be used:\n{error}");
            emit(world, LayoutFailed { entity: root, error });
            return None;
        }
    };
    let reducer = Reducer {
        routes: Arc::clone(&index.routes),
        flags: world.resource::<NavigationState>().flags.clone(),
        routers: world.resource::<Registry>().routers.clone(),
    };
    world.root_mut(root)?.adopted = Some(Adopted { source, index, reducer: Arc::new(reducer) });
    Some(())
}

fn repair(world: &mut World, root: Entity) -> Option<()> {
    let state = world.root(root)?;
    let plan = state.adopted.as_ref()?.reducer.repair(&state.tree, RepairCause::Layout);
    sync::commit(world, root, plan, None);
    Some(())
}

fn index(
    world: &World,
    root: Entity,
    source: &Layout,
    new: Option<&Amendment>,
) -> Result<LayoutIndex, LayoutError> {
    let registry = world.resource::<Registry>();
    let is_primary = world.resource::<NavigationState>().primary_root() == Some(root);
    let mut layout = source.clone();
    for contribution in &registry.contributions {
        match &contribution.place {
            Place::Path(_) if !is_primary => {}
            Place::Named(name) if !contribution.apply(&mut layout) && is_primary => {
                warn!(
                    "`extend_layout` names the navigator `{name}`, which the primary root's layout lacks"
                );
            }
            Place::Named(_) => {}
            Place::Path(_) => _ = contribution.apply(&mut layout),
        }
    }
    for amendment in world.root(root).iter().flat_map(|state| &state.amendments) {
        amendment.apply(&mut layout);
    }
    if new.is_some_and(|amendment| !amendment.apply(&mut layout)) {
        let message = "`extend_layout` or `remove_from_layout` names what the layout lacks";
        return Err(LayoutError::single(None, message));
    }
    checked(world, &layout)
}

fn checked(world: &World, layout: &Layout) -> Result<LayoutIndex, LayoutError> {
    let mut problems = Problems::default();
    let index = LayoutIndex::collecting(layout, &mut problems);
    check::against_game(&index, world, &mut problems);
    problems.into_result(index)
}
