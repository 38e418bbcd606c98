//! Reads a bevy_enhanced_input context as lines of plain bindings.
//!
//! That crate has no map. An action is an entity, and so is each of its bindings. A preset such as
//! `Cardinal` leaves no trace but the modifiers on those, so a direction is read from them.

use bevy::{math::CompassQuadrant, prelude::*};
use bevy_enhanced_input::prelude::{
    self as enhanced, ActionValue, ActionValueDim, ModKeys, Negate, SwizzleAxis,
};

use super::{listen::MODIFIERS, maps::stick_end};
use crate::{
    input::{Binding, Chord},
    menu::registry::{BindingSlot, Line},
};

/// The directions along x, y and z, each with the negative one first.
const WAYS: [[&str; 2]; 3] = [["left", "right"], ["down", "up"], ["forward", "back"]];

/// In the order of [`MODIFIERS`].
pub(super) const MOD_KEYS: [ModKeys; 4] =
    [ModKeys::CONTROL, ModKeys::SHIFT, ModKeys::ALT, ModKeys::SUPER];

/// On a binding's entity that a player's change has been written to.
#[derive(Component)]
pub(super) struct Overwritten {
    pub(super) made: enhanced::Binding,
    /// If the entity has any other binding, the game has put that there since.
    pub(super) written: enhanced::Binding,
}

/// On a binding's entity that was spawned for a player's extra input. The field is its slot's side.
#[derive(Component)]
pub(super) struct ExtraBinding(pub(super) usize);

/// A line, with the entities behind it.
pub(super) struct ContextLine {
    /// The line as the game made it.
    pub(super) line: Line,
    pub(super) action: Entity,
    /// For each side, the entity of each of the line's bindings, in their order.
    pub(super) made: [Vec<Entity>; 2],
    pub(super) extra: [Vec<Entity>; 2],
    /// An entity that the game has left empty, which shows how a new one should be set up.
    pub(super) empty: Option<Entity>,
}

/// A binding as the game made it.
pub(super) fn as_made(world: &World, entity: Entity) -> Option<enhanced::Binding> {
    let now = *world.get::<enhanced::Binding>(entity)?;
    Some(
        world
            .get::<Overwritten>(entity)
            .filter(|own| own.written == now)
            .map_or(now, |own| own.made),
    )
}

fn chord(binding: enhanced::Binding) -> Option<Chord> {
    let last = match binding {
        enhanced::Binding::Keyboard { key, .. } => Binding::Key(key),
        enhanced::Binding::MouseButton { button, .. } => Binding::Mouse(button),
        enhanced::Binding::GamepadButton(button) => Binding::Button(button),
        _ => return None,
    };
    let held =
        MODIFIERS.into_iter().zip(MOD_KEYS).filter(|(_, own)| binding.mod_keys().contains(*own));
    Chord::of(&held.map(|(own, _)| Binding::Modifier(own)).chain([last]).collect::<Vec<_>>())
}

/// The axis that a press on a binding moves its action along, and whether that is the positive way.
/// It is `None` for a diagonal.
fn direction(world: &World, binding: Entity) -> Option<(usize, bool)> {
    let axis = match world.get::<SwizzleAxis>(binding) {
        None | Some(SwizzleAxis::XZY) => 0,
        Some(SwizzleAxis::YXZ | SwizzleAxis::ZXY) => 1,
        Some(SwizzleAxis::ZYX | SwizzleAxis::YZX) => 2,
        Some(_) => return None,
    };
    // The order of modifiers is private. A `Negate` that does anything has x if it comes before the
    // swizzle, and the new axis if it comes after.
    let negate = world.get::<Negate>(binding);
    Some((axis, !negate.is_some_and(|own| own.x || [own.x, own.y, own.z][axis])))
}

/// What a stick or the wheel gives an action: each input, with its axis and whether it is positive.
fn real_ends(
    world: &World,
    entity: Entity,
    binding: enhanced::Binding,
) -> Vec<(Binding, (usize, bool))> {
    let Some((axis, is_positive)) = direction(world, entity) else { return Vec::new() };
    let ends = match binding {
        enhanced::Binding::GamepadAxis(own) => [true, false]
            .map(|end| stick_end(own, end).map(|own| (own, (axis, end == is_positive)))),
        // The wheel turns along y, so a swizzle moves it to x.
        enhanced::Binding::MouseWheel { .. } if axis < 2 => {
            let ends = [(CompassQuadrant::North, true), (CompassQuadrant::South, false)];
            ends.map(|(way, end)| Some((Binding::Wheel(way), (1 - axis, end == is_positive))))
        }
        _ => [None; 2],
    };
    ends.into_iter().flatten().collect()
}

/// The lines of each of these actions.
pub(super) fn lines(world: &World, actions: &[Entity]) -> Vec<ContextLine> {
    actions.iter().flat_map(|&action| lines_of(world, action)).collect()
}

fn lines_of(world: &World, action: Entity) -> Vec<ContextLine> {
    let line = |way: Option<&'static str>, along: Option<(usize, bool)>| {
        read_line(world, action, way, along)
    };
    let along = |axis: usize, is_positive: bool| {
        line(Some(WAYS[axis][usize::from(is_positive)]), Some((axis, is_positive)))
    };
    let flat = || vec![along(1, true), along(1, false), along(0, false), along(0, true)];
    let mut all = match world.get::<ActionValue>(action).map(|own| own.dim()) {
        None | Some(ActionValueDim::Bool) => return vec![line(None, None)],
        Some(ActionValueDim::Axis1D) => {
            let negative = line(Some("-"), Some((0, false)));
            // With no negative end it is a button that can be half pressed, as a throttle is.
            if negative.is_unused() {
                return vec![line(None, Some((0, true)))];
            }
            vec![negative, line(Some("+"), Some((0, true)))]
        }
        Some(ActionValueDim::Axis2D) => flat(),
        Some(ActionValueDim::Axis3D) => {
            [along(2, false), along(2, true)].into_iter().chain(flat()).collect()
        }
    };
    // An axis with neither buttons nor a stick, such as the mouse's, gets one row.
    if all.iter().all(ContextLine::is_unused) {
        all.truncate(1);
        all.iter_mut().for_each(|own| own.line.way = None);
    } else {
        all.retain(|own| !own.is_unused());
    }
    all
}

impl ContextLine {
    fn is_unused(&self) -> bool {
        self.empty.is_none() && self.line.slots.iter().all(|slot| slot.inputs().next().is_none())
    }
}

/// Gathers the bindings of `action` that push it `along` one direction, or else all of them.
fn read_line(
    world: &World,
    action: Entity,
    way: Option<&'static str>,
    along: Option<(usize, bool)>,
) -> ContextLine {
    // The crate names an action's entity after its type, unless the game has named it.
    let name = world.get::<Name>(action).map(|own| ShortName(own.as_str()).to_string());
    let line = Line { action: name.unwrap_or_default(), way, slots: <[BindingSlot; 2]>::default() };
    let mut read = ContextLine { line, action, made: default(), extra: default(), empty: None };
    for entity in world.get::<enhanced::Bindings>(action).into_iter().flatten() {
        let Some(made) = as_made(world, entity) else { continue };
        let is_own = along.is_none() || direction(world, entity) == along;
        match (world.get::<ExtraBinding>(entity), chord(made)) {
            (Some(&ExtraBinding(side)), _) if is_own => read.extra[side].push(entity),
            (Some(_), _) => {}
            (None, Some(chord)) if is_own => {
                read.line.slots[chord.side()].bindings.push(chord);
                read.made[chord.side()].push(entity);
            }
            // A diagonal's key cannot be changed, but must not be given to another action.
            (None, Some(chord)) if direction(world, entity).is_none() => {
                let is_up = !world.get::<Negate>(entity).is_some_and(|own| own.y);
                read.line.slots[chord.side()]
                    .fixed
                    .extend(chord.single().filter(|_| along == Some((1, is_up))));
            }
            (None, _) if is_own && made == enhanced::Binding::None => read.empty = Some(entity),
            (None, _) => {
                let ends = real_ends(world, entity, made).into_iter();
                for (end, _) in ends.filter(|&(_, own)| along.is_none_or(|along| along == own)) {
                    read.line.slots[usize::from(end.is_on_gamepad())].fixed.push(end);
                }
            }
        }
    }
    for slot in &mut read.line.slots {
        slot.is_closed = way.is_some() && slot.bindings.is_empty() && read.empty.is_none();
    }
    read
}
