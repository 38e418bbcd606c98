//! The game's own nodes, inside the chrome or in place of a piece of it.

use bevy::{ecs::world::DeferredWorld, prelude::*};

use crate::{
    ecs::{Edit, Lookup, Removals, spawn_kept},
    screen::{Inert, TiedToScreen, upward_in},
};

/// A component that puts one of your nodes in the chrome of a screen or a root. Make one with
/// [`Slot::of`].
///
/// Spawn the node with no parent, and the plugin moves it into its slot. The node is despawned with
/// the slot's owner. Actions that the node sends start from the place where it has been put.
///
/// ```
/// # use bevy::prelude::*;
/// # use bevy_screen_nav::prelude::*;
/// # #[derive(Component, serde::Serialize, serde::Deserialize)] struct Editor;
/// fn editor(screen: Build<Editor>, mut commands: Commands) {
///     let done = (ActionButton(Action::answer(true)), Text::new("Done"));
///     commands.spawn((Slot::HeaderEnd.of(screen.entity), done));
/// }
/// ```
#[derive(Component, Reflect, Clone, Copy, Debug, PartialEq)]
#[reflect(Component)]
#[require(Node)]
pub struct InChrome {
    owner: Entity,
    slot: Slot,
}

/// A place in a header, tab bar, drawer or prompt bar where you can put a node of your own. Spawn
/// the node with the component that [`Slot::of`] returns.
///
/// ```
/// # use bevy::prelude::*;
/// # use bevy_screen_nav::prelude::*;
/// # #[derive(Component, serde::Serialize, serde::Deserialize)] struct Shop;
/// fn shop(screen: Build<Shop>, mut commands: Commands) {
///     commands.spawn((Slot::HeaderEnd.of(screen.entity), Text::new("120 gold")));
/// }
/// ```
#[derive(Reflect, Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Slot {
    /// The start of a screen's header, before the title. The owner is the screen.
    HeaderStart,
    /// The end of a screen's header, after the title. The owner is the screen.
    HeaderEnd,
    /// The whole of a screen's header, which your node replaces. The owner is the screen.
    Header,
    /// The entries of a tab bar or a drawer, which your node replaces. The owner is the screen that
    /// holds the navigator, or the root for the outermost navigator.
    Items,
    /// The prompts in the prompt bar, which your node replaces. The owner is the root.
    Prompts,
}

impl Slot {
    /// Returns the component that puts a node in this slot of `owner`, which is the entity of a
    /// screen or a root.
    pub fn of(self, owner: Entity) -> InChrome {
        InChrome { owner, slot: self }
    }
}

/// On the node of the chrome that holds what the game puts in one slot.
#[derive(Component)]
pub(super) struct Socket(pub(super) InChrome);

/// The hidden parent of the game's nodes that have no socket just now.
#[derive(Component)]
pub(super) struct Shelf;

fn shelve(world: &mut World, node: Entity) {
    let shelf = world.each_with::<Shelf>().next().unwrap_or_else(|| {
        spawn_kept(world, (Shelf, Name::new("Unplaced chrome"), Visibility::Hidden, Inert))
    });
    world.try_insert(node, ChildOf(shelf));
}

/// Whether the game has filled or emptied any slot since the running step last asked.
pub(super) fn have_changed(world: &World, removals: &mut Removals) -> bool {
    !removals.of::<InChrome>(world).is_empty()
        || world.each_with::<InChrome>().any(|node| world.is_changed::<InChrome>(node))
}

pub(super) fn is_filled(world: &World, wanted: InChrome) -> bool {
    world.find(|place: &InChrome| *place == wanted).is_some()
}

/// Takes the game's nodes out of a piece that is about to be despawned or emptied.
pub(super) fn rescue(world: &mut World, piece: Entity) {
    for node in world.all_with::<InChrome>() {
        if upward_in(world, node).skip(1).any(|above| above == piece) {
            shelve(world, node);
        }
    }
}

/// Moves each of the game's nodes into its socket, or onto the shelf if it has none just now.
pub(super) fn place_slots(world: &mut World) {
    for node in world.all_with::<InChrome>() {
        let parent = world.get::<ChildOf>(node).map(ChildOf::parent);
        let Some(&place) = world.get::<InChrome>(node) else { continue };
        if parent.is_some_and(|parent| world.has::<Socket>(parent)) {
            continue;
        }
        match world.find(|socket: &Socket| socket.0 == place) {
            Some(socket) => world.try_insert(node, ChildOf(socket)),
            None if parent.is_some_and(|parent| world.has::<Shelf>(parent)) => {}
            None => shelve(world, node),
        }
    }
}

pub(super) fn tie_to_owner(world: &mut DeferredWorld<'_>, node: Entity) {
    if let Some(&InChrome { owner, .. }) = world.get(node) {
        world.commands().try_insert(node, TiedToScreen(owner));
    }
}
