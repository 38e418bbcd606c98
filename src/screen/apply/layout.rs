//! A root takes on a layout: the first, a reloaded one, or one with screens added or removed.

use std::sync::Arc;

use bevy::{
    asset::{AssetLoadFailedEvent, LoadState},
    prelude::*,
};

use super::{flags, links, startup, validate};
use crate::{
    ecs::{Later, Lookup, emit},
    layout::{Layout, LayoutError, LayoutIndex, Problems, load_error},
    router::{Reducer, RepairCause},
    screen::{
        model::{
            events::LayoutFailed,
            layout_edit::{LayoutEdit, Place},
            registry::Registry,
            root::{LayoutSource, NavigationRoot, Splash},
            root_state::{ActiveLayout, LayoutStatus, Phase, RootState},
            state::{NavigationState, RootAccess},
        },
        sync::commit,
    },
};

/// Has each root adopt its layout again when the asset changes, and reports a reload that failed.
pub(in crate::screen) fn watch_assets(
    mut changes: MessageReader<AssetEvent<Layout>>,
    mut failures: MessageReader<AssetLoadFailedEvent<Layout>>,
    world: &World,
    mut commands: Commands,
) {
    let users = |id: AssetId<Layout>| {
        let uses = move |root: &NavigationRoot| root.asset() == Some(id);
        world.each_with::<NavigationRoot>().filter(move |&root| world.get(root).is_some_and(uses))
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
            commands.later(move |world| {
                // A first load's failure is picked up from the asset server, as it may predate the
                // root.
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
        validate::against_game(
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
pub(super) fn adopt_arrived_layouts(world: &mut World) {
    if !is_awaited(world.resource()) {
        return;
    }
    startup::collect_openings(world);
    let roots = world.resource::<NavigationState>().roots.iter();
    let awaiting = roots.filter(|root| root.layout_status == LayoutStatus::Awaited);
    for root in awaiting.map(|root| root.entity).collect::<Vec<_>>() {
        let is_ready = world.resource::<NavigationState>().is_ready(root);
        let is_held = !is_ready && startup::is_held(world, root);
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
            Ok(layout) => adopt(world, root, layout, None),
            Err(error) => report_load_failure(world, root, error),
        }
    }
}

/// The root's layout, or why it failed to load. It is `None` while it is loading.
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

pub(super) fn edit_layout(world: &mut World, root: Entity, edit: LayoutEdit) {
    if let Some(active) = world
        .root(root)
        .filter(|state| state.phase == Phase::Running)
        .and_then(|state| state.active.clone())
    {
        adopt(world, root, active.source, Some(edit));
    }
}

fn show_splash(world: &mut World, root: Entity) {
    let Some(splash) = world.get::<Splash>(root) else { return };
    if world.root(root).is_none_or(|state| state.phase != Phase::Waiting) {
        return;
    }
    let layout = splash.layout();
    if let Some(state) = world.root_mut(root) {
        state.phase = Phase::Splash;
    }
    let index = checked(world, &layout);
    if install(world, root, Arc::new(layout), index) {
        repair(world, root);
    }
}

/// Takes a layout into use, with one more edit if there is one. A root that has not started starts.
fn adopt(world: &mut World, root: Entity, source: Arc<Layout>, edit: Option<LayoutEdit>) {
    let index = index(world, root, &source, edit.as_ref());
    if !install(world, root, source, index) {
        return;
    }
    let Some(state) = world.root_mut(root) else { return };
    state.edits.extend(edit);
    if state.phase == Phase::Running {
        repair(world, root);
        links::retry(world, root);
    } else {
        startup::start(world, root);
    }
}

/// Makes a layout the root's active one, or reports its faults. Returns whether it is active now.
fn install(
    world: &mut World,
    root: Entity,
    source: Arc<Layout>,
    index: Result<LayoutIndex, LayoutError>,
) -> bool {
    let index = match index {
        Ok(index) => Arc::new(index),
        Err(error) => {
            error!("this layout cannot be used:\n{error}");
            emit(world, LayoutFailed { entity: root, error });
            return false;
        }
    };
    flags::follow_value_conditions(world, &index);
    let reducer = Reducer {
        routes: Arc::clone(&index.routes),
        flags: world.resource::<NavigationState>().flags.clone(),
        routers: world.resource::<Registry>().routers.clone(),
    };
    let Some(state) = world.root_mut(root) else { return false };
    state.active = Some(ActiveLayout { source, index, reducer: Arc::new(reducer) });
    true
}

/// Removes the screens that the active layout no longer has.
fn repair(world: &mut World, root: Entity) {
    let Some(RootState { tree, active: Some(active), .. }) = world.root(root) else { return };
    let plan = active.reducer.repair(tree, RepairCause::Layout);
    commit::commit(world, root, plan, None);
}

/// Applies the game's edits to a layout, and checks the result.
fn index(
    world: &World,
    root: Entity,
    source: &Layout,
    new: Option<&LayoutEdit>,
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
    for edit in world.root(root).iter().flat_map(|state| &state.edits) {
        edit.apply(&mut layout);
    }
    if new.is_some_and(|edit| !edit.apply(&mut layout)) {
        let message = "`extend_layout` or `remove_from_layout` names what the layout lacks";
        return Err(LayoutError::single(None, message));
    }
    checked(world, &layout)
}

fn checked(world: &World, layout: &Layout) -> Result<LayoutIndex, LayoutError> {
    let mut problems = Problems::default();
    let index = LayoutIndex::collecting(layout, &mut problems);
    validate::against_game(&index, world, &mut problems);
    problems.into_result(index).inspect(|index| super::links::warn_of_dead_links(world, index))
}
