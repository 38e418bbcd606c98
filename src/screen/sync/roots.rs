//! Observers that keep the state in step with roots, holds and screens as entities come and go.

use bevy::{ecs::system::SystemParam, prelude::*};

use super::{lifecycle, policy, spawn};
use crate::{
    compat::{OnAdd, OnDespawn, OnInsert, OnRemove},
    screen::model::{
        components::{AlsoShow, InputTarget, Interrupts, Screen, ScreenHold},
        queue::{RequestQueue, Staleness},
        root::NavigationRoot,
        root_state::{LayoutStatus, RootState},
        scope::InputScope,
        state::NavigationState,
    },
};

pub(in crate::screen) fn plugin(app: &mut App) {
    app.add_observer(register_root)
        .add_observer(|root: OnDespawn<NavigationRoot>, commands: Commands| {
            unregister_root(root.entity, commands)
        })
        .add_observer(|root: OnRemove<NavigationRoot>, commands: Commands| {
            unregister_root(root.entity, commands)
        })
        .add_observer(refresh_on_release)
        .add_observer(rebuild_lost_screen)
        .add_observer(|added: OnAdd<Layering>, roots: Roots| roots.refresh(added.entity))
        .add_observer(|gone: OnRemove<Layering>, roots: Roots| roots.refresh(gone.entity));
}

/// What a game or a later layer adds, and a root's layers depend on.
type Layering = (AlsoShow, Interrupts);

#[derive(SystemParam)]
struct Roots<'w, 's> {
    scope: InputScope<'w, 's>,
    queue: ResMut<'w, RequestQueue>,
}

impl Roots<'_, '_> {
    fn refresh(mut self, node: Entity) {
        if let Some(root) = self.scope.root(node) {
            self.queue.mark(root, Staleness::Unsealed);
        }
    }
}

fn refresh_on_release(
    release: OnRemove<ScreenHold>,
    screens: Query<&Screen>,
    mut queue: ResMut<RequestQueue>,
) {
    if let Ok(screen) = screens.get(release.entity) {
        queue.mark(screen.root, Staleness::Unsealed);
    }
}

/// A screen that the game despawned by hand is built again, since the state still has it.
fn rebuild_lost_screen(
    lost: OnRemove<Screen>,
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

fn register_root(root: OnInsert<NavigationRoot>, mut state: ResMut<NavigationState>) {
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
