//! The game's own nodes, inside the chrome or in place of a piece of it.

use bevy::{ecs::system::SystemParam, prelude::*};

use crate::{
    compat::OnAdd,
    ecs::spawn_kept,
    screen::{Inert, TiedToScreen},
};

/// Puts a node in the chrome of a screen or root. Spawn it with no parent. It lives as long as its
/// owner, and its actions start from where it is put.
///
/// ```
/// # use bevy::prelude::*;
/// # use bevy_screen_nav::prelude::*;
/// # #[derive(Component, serde::Serialize, serde::Deserialize)] struct Editor;
/// fn editor(screen: Build<Editor>, mut commands: Commands) {
///     commands.spawn((Slot::HeaderEnd.of(screen.entity), ActionButton(Action::answer(true)), Text::new("Done")));
/// }
/// ```
#[derive(Component, Reflect, Clone, Copy, Debug, PartialEq)]
#[reflect(Component)]
#[require(Node)]
pub struct InChrome {
    owner: Entity,
    slot: Slot,
}

/// A place in the chrome.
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
    /// In a screen's header, before the title.
    HeaderStart,
    /// In a screen's header, after the title.
    HeaderEnd,
    /// In place of a screen's header.
    Header,
    /// In place of the items of the tab bar or drawer that a screen or root holds.
    Items,
    /// In place of a root's prompts.
    Prompts,
}

impl Slot {
    /// This place in the chrome of `owner`.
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

fn shelve(node: Entity) -> impl FnOnce(&mut World) {
    move |world| {
        let known = world.query_filtered::<Entity, With<Shelf>>().iter(world).next();
        let shelf = known.unwrap_or_else(|| {
            spawn_kept(world, (Shelf, Name::new("Unplaced chrome"), Visibility::Hidden, Inert))
        });
        if let Ok(mut node) = world.get_entity_mut(node) {
            node.insert(ChildOf(shelf));
        }
    }
}

#[derive(SystemParam)]
pub(super) struct Slots<'w, 's> {
    filled: Query<'w, 's, (Entity, Ref<'static, InChrome>)>,
    parents: Query<'w, 's, &'static ChildOf>,
    emptied: RemovedComponents<'w, 's, InChrome>,
}

impl Slots<'_, '_> {
    pub(super) fn have_changed(&mut self) -> bool {
        self.emptied.read().count() > 0 || self.filled.iter().any(|(_, place)| place.is_changed())
    }

    pub(super) fn is_filled(&self, wanted: InChrome) -> bool {
        self.filled.iter().any(|(_, place)| *place == wanted)
    }

    /// Takes the game's nodes out of a piece that is about to be despawned or emptied.
    pub(super) fn rescue(&self, piece: Entity, commands: &mut Commands<'_, '_>) {
        for (node, _) in self
            .filled
            .iter()
            .filter(|(node, _)| self.parents.iter_ancestors(*node).any(|above| above == piece))
        {
            commands.queue(shelve(node));
        }
    }
}

/// Moves each of the game's nodes into its socket, or onto the shelf if that does not exist just now.
pub(super) fn place_slots(
    nodes: Query<(Entity, &InChrome, Option<&ChildOf>)>,
    sockets: Query<(Entity, &Socket)>,
    shelves: Query<(), With<Shelf>>,
    mut commands: Commands,
) {
    for (node, place, parent) in nodes
        .iter()
        .filter(|(.., parent)| parent.is_none_or(|parent| !sockets.contains(parent.parent())))
    {
        match sockets.iter().find(|(_, socket)| socket.0 == *place) {
            Some((socket, _)) => _ = commands.entity(node).try_insert(ChildOf(socket)),
            None if parent.is_some_and(|parent| shelves.contains(parent.parent())) => {}
            None => commands.queue(shelve(node)),
        }
    }
}

pub(super) fn tie_to_owner(
    added: OnAdd<InChrome>,
    places: Query<&InChrome>,
    mut commands: Commands,
) {
    if let Ok(place) = places.get(added.entity) {
        commands.entity(added.entity).try_insert(TiedToScreen(place.owner));
    }
}
