//! Holds each screen's assets, and lets its builder run once they are there.

use std::time::Duration;

use bevy::prelude::*;

use super::held_asset::{HeldAsset, Status};
use crate::{
    ecs::{Countdown, Lookup, mark, real_delta, request_frame},
    layout::{ScreenAsset, ScreenAssets, ScreenOptions},
    screen::model::{
        components::{LiveScreen, Screen},
        loading::{LoadingShown, ScreenLoading},
        queue::{RequestQueue, Staleness},
    },
};

#[derive(Component)]
struct HeldAssets(Vec<HeldAsset>);

/// On a screen whose builder is to run in the next sync.
#[derive(Component)]
struct JustLoaded;

/// Whether the screen's wait has ended since the last call.
pub(super) fn take_loaded(world: &mut World, screen: Entity) -> bool {
    world.get_entity_mut(screen).is_ok_and(|mut screen| screen.take::<JustLoaded>().is_some())
}

/// Starts to load what the screen's options name. A screen that is new then waits for that.
pub(super) fn hold_assets(world: &mut World, screen: Entity, is_new: bool) {
    let options = world.get::<ScreenOptions>(screen);
    let ScreenAssets(wanted) =
        options.and_then(|options| options.assets.clone()).unwrap_or_default();
    let held = world.get::<HeldAssets>(screen).map_or(&[][..], |held| &held.0);
    if held.iter().map(|own| &own.asset).eq(&wanted) {
        return;
    }
    let hold = |asset: ScreenAsset| {
        let known = held.iter().find(|own| own.asset == asset).cloned();
        known.unwrap_or_else(|| HeldAsset::new(world, asset))
    };
    let held = HeldAssets(wanted.into_iter().map(hold).collect());
    let is_ready = held.0.iter().all(|own| matches!(own.status(world), Status::Loaded));
    let Ok(mut screen) = world.get_entity_mut(screen) else { return };
    screen.insert(held);
    if is_new && !is_ready {
        screen.insert(ScreenLoading::new());
    }
}

pub(in crate::screen) fn loading_screens(world: &World) -> impl Iterator<Item = Entity> {
    world.each_with::<ScreenLoading>().filter(|&screen| world.has::<LiveScreen>(screen))
}

pub(in crate::screen) fn poll_loads(world: &mut World) {
    for screen in loading_screens(world).collect::<Vec<_>>() {
        poll(world, screen);
    }
}

fn poll(world: &mut World, screen: Entity) {
    let (Some(Screen { name, root, .. }), Some(before)) =
        (world.get::<Screen>(screen).cloned(), world.get::<ScreenLoading>(screen).cloned())
    else {
        return;
    };
    let Some(mut held) = world
        .get_mut::<HeldAssets>(screen)
        .map(|mut held| std::mem::take(&mut held.bypass_change_detection().0))
    else {
        return;
    };
    let (delta, count) = (real_delta(world), held.len());
    let (mut loaded, mut has_failed) = (0, false);
    for own in &mut held {
        own.tick(world, delta);
        match own.status(world) {
            Status::Loading => {}
            Status::Loaded => loaded += 1,
            Status::Failed(_) if before.wants_retry => own.retry(world),
            Status::Failed(cause) => {
                has_failed = true;
                if !std::mem::replace(&mut own.is_reported, true) {
                    error!("the screen `{name}` cannot be shown without `{}`: {cause}", own.asset);
                }
            }
        }
    }
    let mut entity = world.entity_mut(screen);
    if let Some(mut own) = entity.get_mut::<HeldAssets>() {
        own.bypass_change_detection().0 = held;
    }
    if loaded == count {
        entity.insert(JustLoaded).remove::<(ScreenLoading, LoadingShown)>();
        world.resource_mut::<RequestQueue>().mark(root, Staleness::Unsealed);
        request_frame(world);
    } else if before.wants_retry || !(before.has_failed && has_failed) {
        // A view that has shown a failure stays in sight.
        let mut arrival =
            if before.has_failed { Countdown::new(Duration::ZERO) } else { before.arrival };
        arrival.tick(delta);
        let now = ScreenLoading {
            progress: loaded as f32 / count as f32,
            has_failed,
            wants_retry: false,
            arrival,
        };
        let is_shown = now.opacity() > 0.0;
        if let Some(mut own) = entity.get_mut::<ScreenLoading>() {
            *own = now;
        }
        mark::<LoadingShown>(world, screen, is_shown);
        request_frame(world);
    }
}
