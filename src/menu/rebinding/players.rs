//! Numbers the players, so that each root and each `InputMap` uses its own player's bindings.

use bevy::{ecs::entity::EntityHashMap, prelude::*};

use crate::{
    input::OwnsGamepad,
    menu::data::screens::{root_of, screens_around},
    screen::{NavigationState, upward_in},
};

/// A component that says which player something belongs to, counting from 1.
///
/// - On a root, a screen or any node around rebinding rows, it says whose bindings the rows show.
/// - Beside an `InputMap` or an input context, it says whose changes that map or context gets.
/// - Beside one of your marker components, it says whose menus read that entity through a path such
///   as `Player/Health`.
///
/// A root that has no `PlayerNumber` and [owns a gamepad](OwnsGamepad) takes the lowest number that
/// is free. Each input map for that gamepad gets the same number. Any other root or map belongs to
/// the first player.
#[derive(Component, Reflect, Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[reflect(Component)]
pub struct PlayerNumber(pub usize);

impl PlayerNumber {
    pub(super) const FIRST: Self = Self(1);
}

/// The player of each gamepad that a root has owned. It outlasts the root, which may be a menu that
/// closes.
#[derive(Resource, Default)]
pub(super) struct Seats(EntityHashMap<PlayerNumber>);

impl Seats {
    pub(super) fn player(
        &self,
        own: Option<&PlayerNumber>,
        gamepad: Option<Entity>,
    ) -> PlayerNumber {
        own.or_else(|| self.0.get(&gamepad?)).copied().unwrap_or(PlayerNumber::FIRST)
    }
}

/// The number of the player whose menus `node` is in.
pub(crate) fn player_at(world: &World, node: Entity) -> usize {
    let own = upward_in(world, node)
        .chain(screens_around(world, node))
        .find_map(|above| world.get::<PlayerNumber>(above));
    let root = root_of(world, node);
    let gamepad = root.and_then(|root| Some(world.get::<OwnsGamepad>(root)?.0));
    world.resource::<Seats>().player(own.or_else(|| world.get(root?)), gamepad).0
}

/// The player whose map or context is on `entity`. That may itself name a `gamepad`.
pub(super) fn owner_of(world: &World, entity: Entity, gamepad: Option<Entity>) -> PlayerNumber {
    let owned = world.get::<OwnsGamepad>(entity).map(|owned| owned.0);
    world.resource::<Seats>().player(world.get(entity), owned.or(gamepad))
}

/// The number that the game has put on one of its own entities.
pub(crate) fn player_of(world: &World, entity: Entity) -> Option<usize> {
    world.get::<PlayerNumber>(entity).map(|own| own.0)
}

pub(super) fn seat_players(world: &mut World) {
    let owned = |root: Entity| world.get::<OwnsGamepad>(root).map(|owned| owned.0);
    let roots = world.resource::<NavigationState>().roots();
    let roots: Vec<(Option<PlayerNumber>, Option<Entity>)> =
        roots.map(|root| (world.get(root).copied(), owned(root))).collect();
    let mut seats = world.resource_mut::<Seats>();
    for &(own, gamepad) in &roots {
        let Some(gamepad) = gamepad else { continue };
        let is_taken = |number: &PlayerNumber| {
            roots.iter().any(|&(own, other)| match other {
                Some(other) => own.as_ref().or(seats.0.get(&other)) == Some(number),
                None => own.unwrap_or(PlayerNumber::FIRST) == *number,
            })
        };
        let known = seats.0.get(&gamepad).copied();
        let free = || (1..=roots.len()).map(PlayerNumber).find(|number| !is_taken(number));
        if let Some(number) = own.or(known).or_else(free).filter(|&number| Some(number) != known) {
            seats.0.insert(gamepad, number);
        }
    }
}
