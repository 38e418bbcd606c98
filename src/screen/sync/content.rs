//! Runs a screen's builder, and despawns what it built.

use std::sync::Arc;

use bevy::{ecs::observer::ObservedBy, prelude::*};

use crate::{
    ecs::Lookup,
    screen::model::{
        components::{
            HeldNavigator, LifeTies, LiveScreen, Screen, ScreenItems, ScreenRecord, ShownScreen,
        },
        loading::ScreenLoading,
        queue::{RequestQueue, Staleness},
        registry::{Build, Registry, Unbuilt, run_builder},
    },
};

/// Runs the screen's builder, unless that waits for assets.
pub(super) fn build(world: &mut World, entity: Entity, holds_navigator: bool) {
    if world.get::<ScreenLoading>(entity).is_some() {
        return;
    }
    let Some(Screen { name, root, .. }) = world.get::<Screen>(entity).cloned() else { return };
    let Some(mut record) = world.get_mut::<ScreenRecord>(entity) else { return };
    record.is_built = true;
    let input = Build { entity, root, name, params: record.params.clone() };
    for observer in std::mem::take(&mut record.observers) {
        let _ = world.try_despawn(observer);
    }
    let observers = |world: &World| {
        world.get::<ObservedBy>(entity).map(|by| by.get().to_vec()).unwrap_or_default()
    };
    let ties = |world: &World| -> Vec<Entity> {
        world.get::<LifeTies>(entity).into_iter().flat_map(LifeTies::iter).collect()
    };
    let before = [observers(world), ties(world)].concat();
    let registry = world.resource::<Registry>();
    match (registry.screens.get(&input.name), registry.fallback) {
        (Some(registration), _) => Arc::clone(&registration.build)(world, input),
        (None, Some(fallback))
            if !holds_navigator && world.get::<ScreenItems>(entity).is_none() =>
        {
            run_builder(world, fallback, input)
        }
        _ => {}
    }
    world.flush();
    let [observers, ties] = [observers(world), ties(world)]
        .map(|all| all.into_iter().filter(|added| !before.contains(added)).collect());
    // The builder may have despawned its screen.
    let Some(mut record) = world.get_mut::<ScreenRecord>(entity) else { return };
    (record.observers, record.ties) = (observers, ties);
    attach_navigator(world, entity);
}

/// The screens on show whose builder could not run.
pub(in crate::screen) fn unbuilt_screens(world: &World) -> impl Iterator<Item = Entity> {
    let is_due =
        |&screen: &Entity| world.has::<ShownScreen>(screen) && world.has::<LiveScreen>(screen);
    world.each_with::<Unbuilt>().filter(is_due)
}

/// Runs again each builder that could not run before.
pub(in crate::screen) fn retry_builders(world: &mut World) {
    for screen in unbuilt_screens(world).collect::<Vec<_>>() {
        let Some(root) = world.get(screen).map(Screen::root) else { continue };
        build(world, screen, world.get::<HeldNavigator>(screen).is_some());
        if world.get::<Unbuilt>(screen).is_none() {
            world.resource_mut::<RequestQueue>().mark(root, Staleness::Unsealed);
        }
    }
}

/// Returns the node of the holder's navigator, after making it a child again if need be: a builder
/// that inserts `children![..]` detaches it.
pub(super) fn attach_navigator(world: &mut World, holder: Entity) -> Option<Entity> {
    let HeldNavigator(node) = *world.get::<HeldNavigator>(holder)?;
    let mut entity = world.get_entity_mut(node).ok()?;
    if !entity.contains::<ChildOf>() {
        entity.insert(ChildOf(holder));
    }
    Some(node)
}

/// Builds the screen's content again, if it was despawned.
pub(super) fn rebuild(world: &mut World, screen: Entity) {
    if world.get::<ScreenRecord>(screen).is_some_and(|record| !record.is_built) {
        build(world, screen, world.get::<HeldNavigator>(screen).is_some());
    }
}

/// Despawns what the builder made, but not the navigator that the screen held.
pub(super) fn tear_down(world: &mut World, screen: Entity) {
    let Some(mut record) = world.get_mut::<ScreenRecord>(screen) else { return };
    record.is_built = false;
    let ties = std::mem::take(&mut record.ties);
    let navigator = world.get::<HeldNavigator>(screen).map(|held| held.0);
    let content =
        world.get::<Children>(screen).map(|children| children.to_vec()).unwrap_or_default();

    for entity in content.into_iter().chain(ties).filter(|&entity| Some(entity) != navigator) {
        let _ = world.try_despawn(entity);
    }
}
