//! Observers that keep the state in step with roots, holds and screens as entities come and go.

use bevy::prelude::*;

use super::{lifecycle, policy, spawn};
use crate::screen::model::{
    components::{AlsoShow, InputTarget, Interrupts, Screen, ScreenHold},
    queue::RequestQueue,
    root::NavigationRoot,
    root_state::{LayoutStatus, RootState},
    scope::InputScope,
    state::NavigationState,
};

pub(in crate::screen) fn plugin(app: &mut App) {
    app.add_observer(register_root)
        .add_observer(|root: On<Despawn, NavigationRoot>, commands: Commands| {
            unregister_root(root.entity, commands)
        })
        .add_observer(|root: On<Remove, NavigationRoot>, commands: Commands| {
            unregister_root(root.entity, commands)
        })
        .add_observer(refresh_on_release)
        .add_observer(rebuild_lost_screen)
        .add_observer(refresh_root::<Add>)
        .add_observer(refresh_root::<Remove>);
}

fn refresh_root<E: EntityEvent>(
    change: On<E, (AlsoShow, Interrupts)>,
    scope: InputScope,
    mut queue: ResMut<RequestQueue>,
) {
    if let Some(root) = scope.root(change.event_target()) {
        queue.mark_stale(root);
    }
}

fn refresh_on_release(
    release: On<Remove, ScreenHold>,
    screens: Query<&Screen>,
    mut queue: ResMut<RequestQueue>,
) {
    if let Ok(screen) = screens.get(release.entity) {
        queue.mark_stale(screen.root);
    }
}

/// A screen that the game despawned by hand is built again, since the state still has it.
fn rebuild_lost_screen(
    lost: On<Remove, Screen>,
    screens: Query<&Screen>,
    state: Res<NavigationState>,
    mut queue: ResMut<RequestQueue>,
    mut commands: Commands,
) {
    if let Ok(screen) = screens.get(lost.entity)
        && state.entity(screen.root, screen.key) == Some(lost.entity)
    {
        warn!(
            "the screen `{}` was despawned, and is built again; send an action to remove it",
            screen.name
        );
        commands.entity(screen.frame).try_despawn();
        queue.mark_stale(screen.root);
    }
}

fn register_root(root: On<Insert, NavigationRoot>, mut state: ResMut<NavigationState>) {
    match state.roots.iter_mut().find(|known| known.entity == root.entity) {
        Some(known) => (known.layout_status, known.offered) = (LayoutStatus::Awaited, None),
        None => state.roots.push(RootState::new(root.entity)),
    }
}

/// Ends a root. It is queued on `Despawn` too, which comes before the children go, so that screens hear their blur.
fn unregister_root(root: Entity, mut commands: Commands) {
    commands.queue(move |world: &mut World| {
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
