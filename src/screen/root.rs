use std::sync::Arc;

use bevy::prelude::*;

use super::{
    AlsoShow, InputScope, InputTarget, NavigationState, Screen, ScreenHold, dormant,
    inbox::Inbox,
    lifecycle,
    root_state::{LayoutStatus, RootState},
};
use crate::layout::Layout;

/// The top of a tree of screens. Spawn one from a [`Layout`], or from the handle of one.
///
/// It is a UI node that fills its camera's viewport. For split screen, spawn one for each player,
/// with a `UiTargetCamera`. Inserting another on the same entity swaps the layout, and screens
/// that still exist stay as they are.
///
/// In a game that is built on `States`, spawn it in `OnEnter` with a `DespawnOnExit`. Whatever its screens
/// did to time and the cursor ends with it. The `pause_menu` example does this.
#[derive(Component, Reflect, Clone, Debug)]
#[component(immutable, on_add = super::forgotten::root_added)]
#[reflect(opaque, Component, Clone, Debug)]
#[require(Node = super::frame::filling(), Pickable = Pickable::IGNORE, InputTarget)]
pub struct NavigationRoot(pub(super) LayoutSource);

#[derive(Clone, Debug)]
pub(super) enum LayoutSource {
    Code(Arc<Layout>),
    Asset(Handle<Layout>),
}

impl From<Layout> for NavigationRoot {
    fn from(layout: Layout) -> Self {
        Self(LayoutSource::Code(Arc::new(layout)))
    }
}

impl From<Handle<Layout>> for NavigationRoot {
    fn from(handle: Handle<Layout>) -> Self {
        Self(LayoutSource::Asset(handle))
    }
}

pub(super) fn plugin(app: &mut App) {
    app.add_observer(enrol)
        .add_observer(|root: On<Despawn, NavigationRoot>, commands: Commands| {
            retire(root.entity, commands)
        })
        .add_observer(|root: On<Remove, NavigationRoot>, commands: Commands| {
            retire(root.entity, commands)
        })
        .add_observer(hold_released)
        .add_observer(screen_lost)
        .add_observer(preview_toggled::<Add>)
        .add_observer(preview_toggled::<Remove>);
}

fn preview_toggled<E: EntityEvent>(
    change: On<E, AlsoShow>,
    scope: InputScope,
    mut inbox: ResMut<Inbox>,
) {
    if let Some(root) = scope.root(change.event_target()) {
        inbox.mark_stale(root);
    }
}

fn hold_released(
    release: On<Remove, ScreenHold>,
    screens: Query<&Screen>,
    mut inbox: ResMut<Inbox>,
) {
    if let Ok(screen) = screens.get(release.entity) {
        inbox.mark_stale(screen.root);
    }
}

/// A screen that the game despawned by hand is built again, since the state still has it.
fn screen_lost(
    lost: On<Remove, Screen>,
    screens: Query<&Screen>,
    state: Res<NavigationState>,
    mut inbox: ResMut<Inbox>,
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
        inbox.mark_stale(screen.root);
    }
}

fn enrol(
    root: On<Insert, NavigationRoot>,
    mut state: ResMut<NavigationState>,
    mut commands: Commands,
) {
    match state.roots.iter_mut().find(|known| known.entity == root.entity) {
        Some(known) => (known.layout_status, known.offered) = (LayoutStatus::Awaited, None),
        None => state.roots.push(RootState::new(
            root.entity,
            commands.spawn(dormant::attic()).id(),
            commands.spawn(dormant::cellar()).id(),
        )),
    }
}

/// Queued on `Despawn` too, which comes before the root's children go, so that they hear their blur.
fn retire(root: Entity, mut commands: Commands) {
    commands.queue(move |world: &mut World| {
        let mut state = world.resource_mut::<NavigationState>();
        let retired = state.roots.extract_if(.., |state| state.entity == root).next();
        if let Some(retired) = retired {
            let stores = [retired.attic, retired.cellar];
            lifecycle::close(world, retired);
            super::sync::drop_navigator(world, root);
            stores.into_iter().for_each(|store| _ = world.try_despawn(store));
            if let Some(mut target) = world.get_mut::<InputTarget>(root) {
                *target = InputTarget::default();
            }
            super::policy::enforce(world);
        }
    });
}
