//! What a root shows first: a splash while it waits, then a link's target, a save, or the initial screen.

use std::sync::Arc;

use bevy::prelude::*;

use super::{
    NavigationReady, NavigationState, emit,
    inbox::{Inbox, Order},
    links, restore,
    root_state::{Phase, RootAccess},
    sync,
};
use crate::{
    layout::{Layout, ScreenEntry, ScreenOptions, Transition},
    router::{NavigationTree, RepairCause, ScreenName, Snapshot},
};

/// Spawn a root with this to keep it from starting, as while assets load or a sign-in is checked.
/// Remove it to let go. Until then its links, its save and its actions wait.
#[derive(Component, Reflect, Clone, Copy, Debug, Default)]
#[reflect(Component, Default)]
pub struct HoldStart;

/// On a root: a screen to show while it waits for its layout, its save or a [`HoldStart`]. The screen
/// is registered as any other, and need not be in the layout.
///
/// ```
/// # use bevy::prelude::*;
/// # use bevy_screen_nav::prelude::*;
/// # #[derive(Component, serde::Serialize, serde::Deserialize)] struct Loading;
/// fn start(mut commands: Commands, assets: Res<AssetServer>) {
///     commands.spawn((NavigationRoot::from(assets.load("menus.nav.ron")), Splash::of::<Loading>(), HoldStart));
/// }
/// ```
#[derive(Component, Reflect, Clone, Debug)]
#[reflect(opaque, Component, Clone, Debug)]
pub struct Splash(ScreenName);

impl Splash {
    /// Shows the screen whose route is `T`.
    pub fn of<T: super::Route>() -> Self {
        Self(ScreenName::of::<T>())
    }

    pub(super) fn layout(&self) -> Layout {
        let options = ScreenOptions::new().header(false).transition(Transition::Fade);
        Layout::stack().with(ScreenEntry::named(&self.0).options(options))
    }
}

/// On a root whose store has yet to answer.
#[derive(Component, Default)]
pub(crate) struct AwaitsSave;

/// What a root is to start on.
#[derive(Default)]
pub(super) struct Opening {
    links: Vec<String>,
    save: Option<Snapshot>,
}

pub(super) fn is_held(world: &World, root: Entity) -> bool {
    world.get::<HoldStart>(root).is_some() || world.get::<AwaitsSave>(root).is_some()
}

/// Takes the links and saves for roots that have not started out of the queue.
pub(super) fn gather(world: &mut World) {
    world.resource_scope(|world, inbox: Mut<Inbox>| {
        let (inbox, state) = (inbox.into_inner(), world.resource_mut::<NavigationState>());
        let state = state.map_unchanged(|state| &mut state.roots).into_inner();
        if let Some(primary) = state.first_mut().filter(|root| root.phase != Phase::Running) {
            primary.opening.links.extend(inbox.rootless_link.take());
        }
        inbox.queue.retain_mut(|envelope| {
            let root = state
                .iter_mut()
                .find(|root| envelope.address.root.is_none_or(|meant| meant == root.entity));
            let Some(root) = root.filter(|root| root.phase != Phase::Running) else { return true };
            match &mut envelope.order {
                Order::OpenLink(link) => root.opening.links.push(std::mem::take(link)),
                Order::Restore(save) => root.opening.save = Some(std::mem::take(save)),
                _ => return true,
            }
            false
        });
    });
}

/// Works out the first state with no entity built, so that no screen is seen on the way to it.
pub(super) fn start(world: &mut World, root: Entity) -> Option<()> {
    let state = world.root_mut(root)?;
    let previous = state.tree.focused_path();
    let mut tree = NavigationTree { last_key: state.tree.last_key, ..default() };
    state.adopted.as_ref()?.reducer.repair(&tree, RepairCause::Layout).commit(&mut tree);
    (state.tree, state.phase) = (Arc::new(tree), Phase::Starting);
    let Opening { links, save } = std::mem::take(&mut state.opening);

    let opened = links.into_iter().filter(|link| links::receive(world, root, link.clone())).count();
    if let Some(save) = save.filter(|_| opened == 0) {
        restore::restore(world, root, &save);
    }
    world.root_mut(root)?.phase = Phase::Running;
    sync::follow_change(world, root, previous, None);
    emit(world, NavigationReady { entity: root });
    Some(())
}
