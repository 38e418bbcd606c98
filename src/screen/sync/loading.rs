//! Loads and holds each screen's assets, and runs its builder once they are there.

use std::time::Duration;

use bevy::{
    asset::{LoadedUntypedAsset, RecursiveDependencyLoadState},
    prelude::*,
};

use crate::{
    ecs::{Countdown, mark, real_delta, request_frame},
    layout::{ScreenAsset, ScreenAssets, ScreenOptions},
    screen::model::{
        components::{LiveScreen, Screen},
        loading::{LoadingShown, ScreenLoading},
        queue::RequestQueue,
    },
};

/// On a screen: each of its assets, with the handle that keeps it loaded.
#[derive(Component, Default)]
struct HeldAssets(Vec<(ScreenAsset, Option<UntypedHandle>)>);

/// On a screen whose builder is to run in the next sync.
#[derive(Component)]
struct JustLoaded;

/// Whether the screen's wait has ended since the last call.
pub(super) fn take_loaded(world: &mut World, screen: Entity) -> bool {
    world.get_entity_mut(screen).is_ok_and(|mut screen| screen.take::<JustLoaded>().is_some())
}

enum Status {
    Loading,
    Loaded,
    /// With the cause.
    Failed(String),
}

/// Starts to load what the screen's options name. A screen that is new then waits for that.
pub(super) fn hold_assets(world: &mut World, screen: Entity, is_new: bool) {
    let options = world.get::<ScreenOptions>(screen);
    let ScreenAssets(wanted) =
        options.and_then(|options| options.assets.clone()).unwrap_or_default();
    let held = world.get::<HeldAssets>(screen).map_or(&[][..], |held| &held.0);
    if held.iter().map(|(asset, _)| asset).eq(&wanted) {
        return;
    }
    let hold = |asset: ScreenAsset| {
        let known = held.iter().find(|(other, _)| *other == asset).cloned();
        known.unwrap_or_else(|| (asset.clone(), request(world, &asset)))
    };
    let held = HeldAssets(wanted.into_iter().map(hold).collect());
    let is_ready = held.0.iter().all(|own| matches!(status(world, own), Status::Loaded));
    let Ok(mut screen) = world.get_entity_mut(screen) else { return };
    screen.insert(held);
    if is_new && !is_ready {
        screen.insert(ScreenLoading::new());
    }
}

fn request(world: &World, asset: &ScreenAsset) -> Option<UntypedHandle> {
    let path = match asset {
        ScreenAsset::Handle(handle) => return Some(handle.clone()),
        ScreenAsset::Path(path) => path,
    };
    let server = world.get_resource::<AssetServer>()?;
    // A load without a type takes a few frames even if the asset is there.
    let loaded =
        server.get_handle_untyped(path).filter(|own| server.is_loaded_with_dependencies(own));
    let handle = loaded.unwrap_or_else(|| server.load_builder().load_untyped(path).untyped());
    server.is_managed(&handle).then_some(handle)
}

fn status(world: &World, (_, handle): &(ScreenAsset, Option<UntypedHandle>)) -> Status {
    let Some(handle) = handle else {
        return Status::Failed("no asset server will load that path".to_owned());
    };
    let server = world.get_resource::<AssetServer>();
    match server.and_then(|server| server.get_recursive_dependency_load_state(handle)) {
        None | Some(RecursiveDependencyLoadState::Loaded) => Status::Loaded,
        Some(RecursiveDependencyLoadState::Failed(cause)) => Status::Failed(cause.to_string()),
        Some(_) => Status::Loading,
    }
}

/// The handle of the asset itself, once a load without a type has found out what that is.
fn unwrapped(world: &World, handle: &UntypedHandle) -> Option<UntypedHandle> {
    let wrapper = handle.id().try_typed::<LoadedUntypedAsset>().ok()?;
    Some(world.get_resource::<Assets<LoadedUntypedAsset>>()?.get(wrapper)?.handle.clone())
}

fn retry(world: &World, (asset, handle): &mut (ScreenAsset, Option<UntypedHandle>)) {
    let typed = handle.as_ref().filter(|own| own.id().try_typed::<LoadedUntypedAsset>().is_err());
    match world.get_resource::<AssetServer>().zip(typed.and_then(|own| Some((own, own.path()?)))) {
        // It is one of its dependencies that failed, which its loader will ask for again.
        Some((server, (own, path))) if server.is_loaded(own) => server.reload(path),
        Some((server, (own, path))) => _ = server.load_builder().load_erased(own.type_id(), path),
        None => *handle = request(world, asset),
    }
}

pub(in crate::screen) type IsLoading = (With<ScreenLoading>, With<LiveScreen>);

pub(in crate::screen) fn poll_loads(
    world: &mut World,
    loading: &mut QueryState<Entity, IsLoading>,
) {
    for screen in loading.iter(world).collect::<Vec<_>>() {
        poll(world, screen);
    }
}

fn poll(world: &mut World, screen: Entity) {
    let Ok(mut entity) = world.get_entity_mut(screen) else { return };
    let Some((Screen { name, root, .. }, mut loading)) =
        entity.get::<Screen>().cloned().zip(entity.get::<ScreenLoading>().cloned())
    else {
        return;
    };
    let mut held = entity
        .get_mut::<HeldAssets>()
        .map(|mut held| std::mem::take(&mut held.bypass_change_detection().0))
        .unwrap_or_default();
    let wants_retry = std::mem::take(&mut loading.wants_retry);
    let had_failed = std::mem::take(&mut loading.has_failed);
    let mut loaded = 0;
    for own in &mut held {
        if let Some(inner) = own.1.as_ref().and_then(|handle| unwrapped(world, handle)) {
            own.1 = Some(inner);
        }
        if wants_retry && matches!(status(world, own), Status::Failed(_)) {
            retry(world, own);
        }
        match status(world, own) {
            Status::Loading => {}
            Status::Loaded => loaded += 1,
            Status::Failed(_) if had_failed && !wants_retry => loading.has_failed = true,
            Status::Failed(cause) => {
                error!("the screen `{name}` cannot be shown without `{}`: {cause}", own.0);
                loading.has_failed = true;
            }
        }
    }
    let (count, mut entity) = (held.len(), world.entity_mut(screen));
    if let Some(mut own) = entity.get_mut::<HeldAssets>() {
        own.bypass_change_detection().0 = held;
    }
    if loaded == count {
        entity.insert(JustLoaded).remove::<(ScreenLoading, LoadingShown)>();

        world.resource_mut::<RequestQueue>().mark_stale(root);
    } else if had_failed && loading.has_failed && !wants_retry {
        return;
    } else {
        loading.progress = loaded as f32 / count as f32;
        // A view that has shown a failure stays in sight.
        if wants_retry {
            loading.arrival = Countdown::new(Duration::ZERO);
        }
        loading.arrival.tick(real_delta(world));
        let is_shown = loading.opacity() > 0.0;
        if let Some(mut own) = world.get_mut::<ScreenLoading>(screen) {
            *own = loading;
        }
        mark::<LoadingShown>(world, screen, is_shown);
    }
    request_frame(world);
}
