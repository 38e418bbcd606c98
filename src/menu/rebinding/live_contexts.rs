//! Keeps each bevy_enhanced_input context in step with its player's changes.

use std::any::TypeId;

use bevy::prelude::*;
use bevy_enhanced_input::prelude::{
    self as enhanced, ActionValue, ActionValueDim, Actions, BindingOf, GamepadDevice,
};

use super::{
    composed::{self, Wanted, binding_for},
    contexts::{ContextLine, ExtraBinding, Overwritten, as_made, lines},
    players::{PlayerNumber, owner_of},
    saved::{Profile, add_action_type},
};
use crate::{
    ecs::{Edit, Lookup, Watch},
    input::{Chord, Gate},
    menu::registry::{ActionType, Line},
};

pub(in crate::menu) fn add_context<C: Component>(app: &mut App, defaults: impl Bundle) {
    let (mut scratch, name) = (World::new(), ShortName::of::<C>().to_string());
    let context = scratch.spawn(defaults).id();
    let defaults = plain_lines::<C>(&scratch, context);
    if defaults.is_empty() {
        error!(
            "`{name}` has nothing to rebind: give `add_context_bindings` its `actions!({name}[..])`"
        );
    }
    let actions = ActionType { id: TypeId::of::<C>(), defaults, live: live_lines::<C> };
    let watch = Watch::new()
        .changed::<Actions<C>>()
        .removed::<Actions<C>>()
        .changed::<enhanced::Binding>()
        .changed::<enhanced::Bindings>()
        .changed::<GamepadDevice>();
    add_action_type(app, &name, actions, watch, apply_saved::<C>);
    composed::plugin(app);
}

fn actions_of<C: Component>(world: &World, context: Entity) -> Vec<Entity> {
    world.get::<Actions<C>>(context).into_iter().flat_map(|all| all.iter()).collect()
}

fn plain_lines<C: Component>(world: &World, context: Entity) -> Vec<Line> {
    lines(world, &actions_of::<C>(world, context)).into_iter().map(|own| own.line).collect()
}

fn gamepad_and_player(world: &World, context: Entity) -> (GamepadDevice, PlayerNumber) {
    let device = world.get(context).copied().unwrap_or_default();
    let gamepad = if let GamepadDevice::Single(own) = device { Some(own) } else { None };
    (device, owner_of(world, context, gamepad))
}

fn live_lines<C: Component>(world: &World) -> Vec<(usize, Vec<Line>)> {
    let of_context =
        |own: Entity| (gamepad_and_player(world, own).1.0, plain_lines::<C>(world, own));
    world.each_with::<Actions<C>>().map(of_context).collect()
}

fn apply_saved<C: Component>(world: &mut World) {
    for context in world.all_with::<Actions<C>>() {
        let actions = actions_of::<C>(world, context);
        apply_to(world, &ShortName::of::<C>().to_string(), context, &actions);
    }
}

fn apply_to(world: &mut World, name: &str, context: Entity, actions: &[Entity]) {
    let (gamepad, player) = gamepad_and_player(world, context);
    for line in lines(world, actions) {
        for side in [0, 1] {
            let changed = Profile::of(name, player).changed_slot(world, &line.line, side);
            let wanted = changed.unwrap_or_else(|| line.line.slots[side].bindings.clone());
            write_slot(world, &line, side, wanted, gamepad);
        }
    }
}

/// Gives one slot these inputs. They go on the entities that the game made, where they keep its
/// modifiers and conditions, and on copies of those if there are too few.
fn write_slot(
    world: &mut World,
    line: &ContextLine,
    side: usize,
    mut wanted: Vec<Chord>,
    gamepad: GamepadDevice,
) {
    let mut free = Vec::new();
    for (&entity, made) in line.made[side].iter().zip(&line.line.slots[side].bindings) {
        match wanted.iter().position(|own| own == made) {
            Some(stays) => {
                wanted.remove(stays);
                as_made(world, entity).into_iter().for_each(|made| write(world, entity, made));
            }
            None => free.push(entity),
        }
    }
    let mut free = free.into_iter().chain(line.extra[side].iter().copied());
    let is_gradual =
        world.get::<ActionValue>(line.action).is_some_and(|own| own.dim() != ActionValueDim::Bool);
    for chord in wanted {
        let binding = binding_for(world, Wanted { chord, gamepad, is_gradual });
        match free.next() {
            Some(entity) => write(world, entity, binding),
            None => spawn_extra(world, line, side, binding),
        }
    }
    for entity in free {
        match world.has::<ExtraBinding>(entity) {
            true => _ = world.try_despawn(entity),
            false => write(world, entity, enhanced::Binding::None),
        }
    }
}

fn write(world: &mut World, entity: Entity, written: enhanced::Binding) {
    if let Some(made) = as_made(world, entity).filter(|_| world.get(entity) != Some(&written)) {
        world.try_insert(entity, (written, Overwritten { made, written }));
    }
}

fn spawn_extra(world: &mut World, line: &ContextLine, side: usize, binding: enhanced::Binding) {
    let extra = world.spawn(ExtraBinding(side)).id();
    let model = line.made[side].first().copied().or(line.empty);
    if let Some(Ok(mut model)) = model.map(|own| world.get_entity_mut(own)) {
        model.clone_with_opt_out(extra, |copy| {
            _ = copy.deny::<(BindingOf, enhanced::Binding, Gate)>()
        });
    }
    world.try_insert(extra, (BindingOf(line.action), binding));
    world.flush();
}
