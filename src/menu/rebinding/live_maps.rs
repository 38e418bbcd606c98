//! Keeps each leafwing `InputMap` in step with its player's changes.

use std::{any::TypeId, marker::PhantomData};

use bevy::prelude::*;
use leafwing_input_manager::prelude::*;

use super::{
    maps,
    players::owner_of,
    saved::{Profile, add_action_type, has_changes},
};
use crate::{
    ecs::{Edit, Lookup, Watch},
    input::Chord,
    menu::registry::{ActionType, Line},
};

pub(in crate::menu) fn add_action_map<A: Actionlike>(app: &mut App, defaults: &InputMap<A>) {
    let actions = ActionType {
        id: TypeId::of::<A>(),
        defaults: maps::lines(defaults),
        live: live_lines::<A>,
    };
    let watch = Watch::new().changed::<InputMap<A>>().removed::<InputMap<A>>();
    add_action_type(app, A::short_type_path(), actions, watch, apply_saved::<A>);
}

fn live_lines<A: Actionlike>(world: &World) -> Vec<(usize, Vec<Line>)> {
    let of_map = |entity: Entity| {
        let map = world.get::<InputMap<A>>(entity)?;
        Some((
            owner_of(world, entity, map.gamepad()).0,
            as_made::<A>(world, entity, maps::lines(map)),
        ))
    };
    world.each_with::<InputMap<A>>().filter_map(of_map).collect()
}

/// What the player's changes have replaced in this entity's map, so that a reset can put it back.
/// Each entry is a line's key, the slot's index, and the earlier bindings.
#[derive(Component)]
struct Overwritten<A>(Vec<(String, usize, Vec<Chord>)>, PhantomData<A>);

/// The `lines` of an entity's map, without the player's changes.
fn as_made<A: Actionlike>(world: &World, entity: Entity, mut lines: Vec<Line>) -> Vec<Line> {
    for (key, side, earlier) in
        world.get::<Overwritten<A>>(entity).into_iter().flat_map(|own| &own.0)
    {
        if let Some(line) = lines.iter_mut().find(|line| line.key() == *key) {
            line.slots[*side].bindings.clone_from(earlier);
        }
    }
    lines
}

fn apply_saved<A: Actionlike>(world: &mut World) {
    for entity in world.all_with::<InputMap<A>>() {
        let Some(map) = world.get::<InputMap<A>>(entity) else { continue };
        let known =
            world.get::<Overwritten<A>>(entity).map(|own| own.0.clone()).unwrap_or_default();
        if !has_changes(world) && known.is_empty() {
            continue;
        }
        let profile = Profile::of(A::short_type_path(), owner_of(world, entity, map.gamepad()));
        let lines = maps::lines(map);
        let (made, mut overwritten) = (as_made::<A>(world, entity, lines.clone()), Vec::new());
        for ((line, made), side) in lines.iter().zip(&made).flat_map(|both| [(both, 0), (both, 1)])
        {
            let (changed, original) =
                (profile.changed_slot(world, line, side), &made.slots[side].bindings);
            let wanted = changed.as_ref().unwrap_or(original);
            if *wanted != line.slots[side].bindings
                && let Some(mut map) = world.get_mut::<InputMap<A>>(entity)
            {
                maps::write(&mut map, line, side, wanted);
            }
            overwritten.extend(changed.map(|_| (line.key(), side, original.clone())));
        }
        if overwritten != known {
            world.try_insert(entity, Overwritten::<A>(overwritten, default()));
        }
    }
}
