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
    let (defaults, name) = (context_lines::<C>(defaults), ShortName::of::<C>().to_string());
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

/// The lines of the `actions!` of a context. They are spawned in a world of their own to be read.
pub(in crate::menu) fn context_lines<C: Component>(actions: impl Bundle) -> Vec<Line> {
    let mut scratch = World::new();
    let context = scratch.spawn(actions).id();
    let (all, name) = (plain_lines::<C>(&scratch, context), ShortName::of::<C>());
    if all.is_empty() {
        error!(
            "`{name}` has nothing to rebind: give `add_context_bindings` its `actions!({name}[..])`"
        );
    }
    if let Some((_, twin)) = all
        .iter()
        .enumerate()
        .find(|(at, own)| all[..*at].iter().any(|other| other.key() == own.key()))
    {
        error!("`{name}` has two actions called `{}`: give each a `Name` of its own", twin.action);
    }
    all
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
/// modifiers and conditions.
fn write_slot(
    world: &mut World,
    line: &ContextLine,
    side: usize,
    mut wanted: Vec<Chord>,
    gamepad: GamepadDevice,
) {
    let is_gradual =
        world.get::<ActionValue>(line.action).is_some_and(|own| own.dim() != ActionValueDim::Bool);
    let made = &line.line.slots[side].bindings;
    // An input that stays keeps its entity, and the others take those that are left.
    let stays =
        |own: &Chord| wanted.iter().position(|other| other == own).map(|at| wanted.remove(at));
    let kept: Vec<Option<Chord>> = made.iter().map(stays).collect();
    let mut rest = wanted.into_iter();
    let mut shares: Vec<Vec<Chord>> =
        kept.into_iter().map(|own| own.or_else(|| rest.next()).into_iter().collect()).collect();
    // The crate adds an axis's bindings up, so a further entity would double the speed.
    shares.first_mut().filter(|_| is_gradual).into_iter().for_each(|first| first.extend(&mut rest));
    for ((&entity, &made), chords) in line.made[side].iter().zip(made).zip(shares) {
        let own = as_made(world, entity).filter(|_| chords == [made]);
        let binding =
            own.unwrap_or_else(|| binding_for(world, Wanted { chords, gamepad, is_gradual }));
        write(world, entity, binding);
    }
    let mut extra = line.extra[side].iter().copied();
    for chord in rest {
        let binding = binding_for(world, Wanted { chords: vec![chord], gamepad, is_gradual });
        match extra.next() {
            Some(entity) => write(world, entity, binding),
            None => spawn_extra(world, line, side, binding),
        }
    }
    extra.for_each(|entity| _ = world.try_despawn(entity));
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
