//! A root takes on a layout: the first, a reloaded one, or one with screens added or removed.

use std::sync::Arc;

use bevy::{
    asset::{AssetLoadError, AssetLoadFailedEvent, LoadState},
    prelude::*,
};

use super::{
    LayoutFailed, NavigationReady, NavigationRoot, NavigationState, emit,
    registry::Registry,
    root::LayoutSource,
    state::{Adopted, LayoutStatus, RootAccess},
    sync,
};
use crate::{
    layout::{Layout, LayoutEntry, LayoutError, LayoutIndex, Problems},
    router::{Reducer, ScreenName, ScreenPath, Upheaval},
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
            let error = layout_error(&failure.error);
            commands.queue(move |world: &mut World| {
                // A first load's failure is picked up from the asset server, as it may predate the root.
                if world
                    .root(entity)
                    .is_some_and(|root| root.layout_status == LayoutStatus::Handled)
                {
                    emit(world, LayoutFailed { entity, error });
                }
            });
        }
    }
}

/// Bevy has logged it already.
fn layout_error(error: &AssetLoadError) -> LayoutError {
    let ours = match error {
        AssetLoadError::AssetLoaderError(loader) => loader.error().downcast_ref::<LayoutError>(),
        _ => None,
    };
    ours.cloned().unwrap_or_else(|| LayoutError::single(None, error.to_string()))
}

fn set_status(world: &mut World, root: Entity, status: LayoutStatus) {
    if let Some(state) = world.root_mut(root) {
        state.layout_status = status;
    }
}

/// Adopts each awaited layout that has arrived.
pub(super) fn poll(world: &mut World) {
    let roots = world.resource::<NavigationState>().roots.iter();
    let awaiting = roots.filter(|root| root.layout_status == LayoutStatus::Awaited);
    for root in awaiting.map(|root| root.entity).collect::<Vec<_>>() {
        let Some(arrival) = arrival(world, root) else { continue };
        set_status(world, root, LayoutStatus::Handled);
        let adopted = world.root(root).and_then(|state| state.adopted.as_ref());
        match arrival {
            Ok(layout) if adopted.is_some_and(|adopted| adopted.source == layout) => {}
            Ok(layout) => adopt(world, root, layout, None),
            Err(error) => emit(world, LayoutFailed { entity: root, error }),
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
        LoadState::Failed(error) => Some(Err(layout_error(&error))),
        _ => None,
    }
}

pub(super) fn amend(world: &mut World, root: Entity, amendment: Amendment) {
    if let Some(adopted) = world.root(root).and_then(|state| state.adopted.clone()) {
        adopt(world, root, adopted.source, Some(amendment));
    }
}

fn adopt(world: &mut World, root: Entity, source: Arc<Layout>, amendment: Option<Amendment>) {
    let index = match index(world, root, &source, amendment.as_ref()) {
        Ok(index) => Arc::new(index),
        Err(error) => {
            error!("this layout cannot be used:\n{error}");
            return emit(world, LayoutFailed { entity: root, error });
        }
    };
    let reducer = Reducer {
        routes: Arc::clone(&index.routes),
        flags: world.resource::<NavigationState>().flags.clone(),
        routers: world.resource::<Registry>().routers.clone(),
    };
    let Some(state) = world.root_mut(root) else { return };
    let plan = reducer.repair(&state.tree, Upheaval::Layout);
    state.amendments.extend(amendment);
    let is_first =
        state.adopted.replace(Adopted { source, index, reducer: Arc::new(reducer) }).is_none();
    sync::commit(world, root, plan, None);
    if is_first {
        emit(world, NavigationReady { entity: root });
    }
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
        let message =
            "`add_screen` or `remove_screen` names a navigator or screen that the layout lacks";
        return Err(LayoutError::single(None, message));
    }
    let mut problems = Problems::default();
    let index = LayoutIndex::collecting(&layout, &mut problems);
    check::against_registry(&index, registry, &mut problems);
    problems.into_result(index)
}
