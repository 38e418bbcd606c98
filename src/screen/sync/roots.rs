//! Observers that keep the state in step with roots, holds and screens as entities come and go.

use bevy::{ecs::world::DeferredWorld, prelude::*};

use super::{lifecycle, policy, spawn};
use crate::{
    ecs::{Later, Moment, Observe},
    screen::model::{
        components::{AlsoShow, InputTarget, Interrupts, Screen, ScreenHold},
        queue::{RequestQueue, Staleness},
        root::NavigationRoot,
        root_state::{LayoutStatus, RootState},
        scope::root_in,
        state::NavigationState,
    },
};

pub(in crate::screen) fn plugin(app: &mut App) {
    app.on_component::<NavigationRoot>(Moment::Insert, register_root)
        .on_component::<NavigationRoot>(Moment::Despawn, unregister_root)
        .on_component::<NavigationRoot>(Moment::Remove, unregister_root)
        .on_component::<ScreenHold>(Moment::Remove, refresh_on_release)
        .on_component::<Screen>(Moment::Remove, rebuild_lost_screen);
    // A game or a later layer adds these two, and a root's layers depend on them.
    for moment in [Moment::Add, Moment::Remove] {
        app.on_component::<AlsoShow>(moment, refresh_layers)
            .on_component::<Interrupts>(moment, refresh_layers);
    }
}

fn refresh_layers(world: &mut DeferredWorld<'_>, node: Entity) {
    if let Some(root) = root_in(world, node) {
        world.resource_mut::<RequestQueue>().mark(root, Staleness::Unsealed);
    }
}

fn refresh_on_release(world: &mut DeferredWorld<'_>, screen: Entity) {
    if let Some(root) = world.get(screen).map(Screen::root) {
        world.resource_mut::<RequestQueue>().mark(root, Staleness::Unsealed);
    }
}

/// A screen that the game despawned by hand is built again, since the state still has it.
fn rebuild_lost_screen(world: &mut DeferredWorld<'_>, lost: Entity) {
    if let Some(&Screen { root, key, frame, ref name, .. }) = world.get(lost)
        && world.resource::<NavigationState>().entity(root, key) == Some(lost)
    {
        warn!("the screen `{name}` was despawned, and is built again; send an action to remove it");
        world.later(move |world| _ = world.try_despawn(frame));
        world.resource_mut::<RequestQueue>().mark_stale(root);
    }
}

fn register_root(world: &mut DeferredWorld<'_>, root: Entity) {
    let mut state = world.resource_mut::<NavigationState>();
    match state.roots.iter_mut().find(|known| known.entity == root) {
        Some(known) => (known.layout_status, known.offered) = (LayoutStatus::Awaited, None),
        None => state.roots.push(RootState::new(root)),
    }
}

/// Ends a root. It is queued on `Despawn` too, which comes before the children go, so that screens
/// hear their blur.
fn unregister_root(world: &mut DeferredWorld<'_>, root: Entity) {
    world.later(move |world| {
        let mut state = world.resource_mut::<NavigationState>();
        let closing = state.roots.extract_if(.., |state| state.entity == root).next();
        if let Some(closing) = closing {
            let stores = [closing.dormant_parent, closing.buried_parent];
            lifecycle::close_root(world, closing);
            spawn::drop_navigator(world, root);
            stores.into_iter().flatten().for_each(|store| _ = world.try_despawn(store));
            if let Some(mut target) = world.get_mut::<InputTarget>(root) {
                *target = InputTarget::default();
            }
            policy::enforce(world);
        }
    });
}
