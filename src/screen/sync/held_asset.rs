//! One asset that a screen holds: how its load is going, and how to try that again.

use std::{any::TypeId, time::Duration};

use bevy::{
    asset::{
        AssetPath, LoadedFolder, LoadedUntypedAsset, RecursiveDependencyLoadState,
        io::AssetSourceId,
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
    /// Whether the failure of this try has been logged.
    pub(super) is_reported: bool,
}

pub(super) enum Status {
    Loading,
    Loaded,
    /// With the cause.
    Failed(String),
}

impl HeldAsset {
    pub(super) fn new(world: &World, asset: ScreenAsset) -> Self {
        Self { handle: request(world, &asset), asset, retry: None, unheld: 0, is_reported: false }
    }

    pub(super) fn status(&self, world: &World) -> Status {
        let server = world.get_resource::<AssetServer>();
        let state =
            self.handle.as_ref().map(|own| server?.get_recursive_dependency_load_state(own));
        match state {
            Some(None | Some(RecursiveDependencyLoadState::Loaded)) => Status::Loaded,
            _ if self.retry.is_some() || self.unheld > 0 => Status::Loading,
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
                self.load_again(world);
            }
        }
    }

    pub(super) fn retry(&mut self, world: &World) {
        (self.retry, self.is_reported) = (Some(Countdown::new(RETRY_TIME)), false);
        match self.asset {
            // Only an asset that has been freed asks again for all that it depends on.
            ScreenAsset::Path(_) => (self.handle, self.unheld) = (None, FRAMES_TO_FREE),
            ScreenAsset::Handle(_) => self.load_again(world),
        }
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
    // A load without a type takes a few frames even if the asset is there.
    let loaded =
        server.get_handle_untyped(path).filter(|own| server.is_loaded_with_dependencies(own));
    let handle = loaded.unwrap_or_else(|| server.load_builder().load_untyped(path).untyped());
    server.is_managed(&handle).then_some(handle)
}

/// The path that a load without a type was given. Bevy files it under a source of its own.
fn unwrapped(path: &AssetPath<'static>) -> AssetPath<'static> {
    let source = path.source().as_str().and_then(|name| name.strip_suffix("----untyped"));
    path.clone().with_source(AssetSourceId::new(source.map(str::to_owned)))
}
