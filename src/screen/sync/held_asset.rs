//! One asset that a screen holds: how its load is going, and how to try that again.

use std::{any::TypeId, time::Duration};

use bevy::{
    asset::{
        AssetPath, LoadedFolder, LoadedUntypedAsset, RecursiveDependencyLoadState, UntypedAssetId,
        UntypedAssetLoadFailedEvent, io::AssetSourceId,
    },
    prelude::*,
};

use crate::{ecs::Countdown, layout::ScreenAsset};

/// Bevy goes on reporting the old failure during a reload, so a retry counts as loading for at
/// least this long.
const RETRY_TIME: Duration = Duration::from_secs(1);
/// Bevy frees one level of an asset's dependencies in each frame.
const FRAMES_TO_FREE: u8 = 10;

#[derive(Clone)]
pub(super) struct HeldAsset {
    pub(super) asset: ScreenAsset,
    handle: Option<UntypedHandle>,
    retry: Option<Countdown>,
    /// How many more frames its handle is let go for.
    unheld: u8,
    /// The failed assets that the last retry has loaded again.
    retried: Vec<UntypedHandle>,
    /// Whether the failure of this try has been logged.
    pub(super) is_reported: bool,
}

/// Each asset whose load has failed, for a retry to find.
#[derive(Resource, Default)]
struct FailedAssets(Vec<(UntypedAssetId, AssetPath<'static>)>);

pub(in crate::screen) fn note_failed_assets(world: &mut World) {
    let (Some(server), Some(messages)) = (
        world.get_resource::<AssetServer>().cloned(),
        world.get_resource::<Messages<UntypedAssetLoadFailedEvent>>(),
    ) else {
        return;
    };
    let new: Vec<_> =
        messages.get_cursor().read(messages).map(|own| (own.id, own.path.clone())).collect();
    let all = &mut world.get_resource_or_init::<FailedAssets>().into_inner().0;
    all.retain(|(id, _)| server.is_managed(*id) && new.iter().all(|own| own.0 != *id));
    // A folder, or a load without a type, fails together with an asset that it holds.
    let wrappers = [TypeId::of::<LoadedFolder>(), TypeId::of::<LoadedUntypedAsset>()];
    all.extend(new.into_iter().filter(|(id, _)| !wrappers.contains(&id.type_id())));
}

pub(super) enum Status {
    Loading,
    Loaded,
    /// With the cause.
    Failed(String),
}

impl HeldAsset {
    pub(super) fn new(world: &World, asset: ScreenAsset) -> Self {
        Self {
            handle: request(world, &asset),
            asset,
            retry: None,
            unheld: 0,
            retried: Vec::new(),
            is_reported: false,
        }
    }

    pub(super) fn status(&self, world: &World) -> Status {
        let server = world.get_resource::<AssetServer>();
        let state =
            self.handle.as_ref().map(|own| server?.get_recursive_dependency_load_state(own));
        match state {
            Some(None | Some(RecursiveDependencyLoadState::Loaded)) => Status::Loaded,
            _ if self.has_recovered(world) => Status::Loaded,
            _ if self.retry.is_some() || self.unheld > 0 || self.is_recovering(world) => {
                Status::Loading
            }
            Some(Some(RecursiveDependencyLoadState::Failed(cause))) => {
                Status::Failed(cause.to_string())
            }
            Some(_) => Status::Loading,
            None => Status::Failed("no asset server will load that path".to_owned()),
        }
    }

    pub(super) fn tick(&mut self, world: &World, delta: Duration) {
        self.retry.take_if(|retry| retry.tick(delta));
        if self.unheld == 1 {
            self.handle = request(world, &self.asset);
        }
        self.unheld = self.unheld.saturating_sub(1);
        // Bevy can find a loader by the asset's type where no extension fits. So a load of the
        // game's may succeed where ours has failed.
        if let (ScreenAsset::Path(path), Some(server)) =
            (&self.asset, world.get_resource::<AssetServer>())
            && self.handle.as_ref().is_some_and(|own| server.load_state(own).is_failed())
            && let Some(games) =
                server.get_handle_untyped(path).filter(|own| !server.load_state(own).is_failed())
        {
            self.handle = Some(games);
        }
        // A load without a type wraps the asset, and does not hear of a later reload.
        let wrapper =
            self.handle.as_ref().and_then(|own| own.id().try_typed::<LoadedUntypedAsset>().ok());
        if let Some(loaded) =
            wrapper.and_then(|own| world.get_resource::<Assets<LoadedUntypedAsset>>()?.get(own))
        {
            self.handle = Some(loaded.handle.clone());
            // The game holds it too, so it was not freed.
            if self.retry.is_some()
                && world.get_resource::<AssetServer>().is_some_and(|server| {
                    server.recursive_dependency_load_state(&loaded.handle).is_failed()
                })
            {
                self.retry_failed(world);
                self.load_again(world);
            }
        }
    }

    pub(super) fn retry(&mut self, world: &World) {
        (self.retry, self.is_reported) = (Some(Countdown::new(RETRY_TIME)), false);
        match self.asset {
            // Only an asset that has been freed asks again for all that it depends on.
            ScreenAsset::Path(_) => {
                (self.handle, self.unheld, self.retried) = (None, FRAMES_TO_FREE, Vec::new())
            }
            ScreenAsset::Handle(_) => {
                self.retry_failed(world);
                self.load_again(world);
            }
        }
    }

    /// Whether a failure deep among its dependencies has been mended. Bevy goes on reporting that
    /// for an asset which the game holds too, since the assets in between are never loaded again.
    fn has_recovered(&self, world: &World) -> bool {
        let (Some(server), Some(handle)) = (world.get_resource::<AssetServer>(), &self.handle)
        else {
            return false;
        };
        self.retry.is_none()
            && server.is_loaded(handle)
            && !self.retried.is_empty()
            && self.retried.iter().all(|own| server.is_loaded_with_dependencies(own))
    }

    fn is_recovering(&self, world: &World) -> bool {
        let server = world.get_resource::<AssetServer>();
        server.is_some_and(|server| {
            self.retried.iter().any(|own| server.load_state(own).is_loading())
        })
    }

    /// Loads again each asset that has failed and is still held. Bevy cannot say which of them this
    /// one depends on.
    fn retry_failed(&mut self, world: &World) {
        let (Some(server), Some(failed)) =
            (world.get_resource::<AssetServer>(), world.get_resource::<FailedAssets>())
        else {
            return;
        };
        let held = failed.0.iter().filter(|(id, _)| server.load_state(*id).is_failed());
        self.retried =
            held.map(|(id, path)| server.load_builder().load_erased(id.type_id(), path)).collect();
    }

    fn load_again(&self, world: &World) {
        let (Some(server), Some(handle)) = (world.get_resource::<AssetServer>(), &self.handle)
        else {
            return;
        };
        let Some(path) = handle.path() else { return };
        match handle.type_id() {
            kind if kind == TypeId::of::<LoadedFolder>() => _ = server.load_folder(path),
            kind if kind == TypeId::of::<LoadedUntypedAsset>() => {
                _ = server.load_builder().load_untyped(unwrapped(path))
            }
            // It is one of its dependencies that failed, which its loader will ask for again.
            _ if server.is_loaded(handle) => server.reload(path),
            kind => _ = server.load_builder().load_erased(kind, path),
        }
    }
}

fn request(world: &World, asset: &ScreenAsset) -> Option<UntypedHandle> {
    let path = match asset {
        ScreenAsset::Handle(handle) => return Some(handle.clone()),
        ScreenAsset::Path(path) => path,
    };
    let server = world.get_resource::<AssetServer>()?;
    // A load without a type takes a few frames even if the asset is there, and may find no loader.
    let is_sound = |own: &UntypedHandle| {
        server.is_loaded_with_dependencies(own) || server.load_state(own).is_loading()
    };
    let loaded = server.get_handle_untyped(path).filter(is_sound);
    let handle = loaded.unwrap_or_else(|| server.load_builder().load_untyped(path).untyped());
    server.is_managed(&handle).then_some(handle)
}

/// The path that a load without a type was given. Bevy files it under a source of its own.
fn unwrapped(path: &AssetPath<'static>) -> AssetPath<'static> {
    let source = path.source().as_str().and_then(|name| name.strip_suffix("----untyped"));
    path.clone().with_source(AssetSourceId::new(source.map(str::to_owned)))
}
