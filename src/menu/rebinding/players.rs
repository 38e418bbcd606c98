//! Numbers the players, so that each root and each `InputMap` uses its own player's bindings.

use bevy::{ecs::entity::EntityHashMap, prelude::*};

use crate::{input::OwnsGamepad, screen::NavigationState};

/// Says whose bindings these are, counting from 1. Put it on a root, a screen or any node around
/// the rows, or beside an `InputMap`.
///
/// Without it, a root that [owns a gamepad](OwnsGamepad) takes the lowest number that is free, and
/// each map for that gamepad gets the same number. Any other root or map is the first player's.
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
