//! Reads a leafwing `InputMap` as lines of plain bindings, and writes them back.

use std::any::Any;

use bevy::{
    math::CompassQuadrant::{self, East, North, South, West},
    prelude::*,
    reflect::{
        enums::{DynamicEnum, DynamicVariant},
        tuple_struct::TupleStruct,
    },
};
use leafwing_input_manager::{InputControlKind, prelude::*};

use super::any_of::AnyOf;
use crate::{
    input::{Binding, Chord},
    menu::registry::{BindingSlot, Line},
    router::sort_by_key,
};

/// leafwing counts any tilt at all as a press, unless it is given a threshold.
pub(super) const STICK_PRESS: f32 = 0.5;

const WAYS: [(CompassQuadrant, &str); 4] =
    [(North, "up"), (South, "down"), (West, "left"), (East, "right")];

/// The actions that get a row: each variant without data, in order, and then any other in `map`.
pub(super) fn actions<A: Actionlike>(map: &InputMap<A>) -> Vec<A> {
    let names = A::type_info().as_enum().map_or(&[][..], |all| all.variant_names());
    let mut all: Vec<A> = names
        .iter()
        .filter_map(|name| A::from_reflect(&DynamicEnum::new(*name, DynamicVariant::Unit)))
        .collect();
    let mut others: Vec<A> =
        map.buttonlike_actions().filter(|action| !all.contains(action)).cloned().collect();
    sort_by_key(&mut others, |action| format!("{action:?}"));
    all.extend(others);
    all
}

fn input(chord: Chord) -> Box<dyn Buttonlike> {
    match chord.single() {
        Some(single) => single_input(single),
        None => {
            let mut whole = ButtonlikeChord::default();
            // The list is private, and the methods that add to it take no boxed input.
            let list = TupleStruct::field_mut(&mut whole, 0).and_then(|own| own.try_downcast_mut());
            list.into_iter().for_each(|list: &mut Vec<Box<dyn Buttonlike>>| {
                list.extend(chord.parts().map(single_input))
            });
            Box::new(whole)
        }
    }
}

fn single_input(binding: Binding) -> Box<dyn Buttonlike> {
    let stick = |axes: [GamepadAxis; 2], way: CompassQuadrant| {
        let axis = axes[usize::from(matches!(way, North | South))];
        let direction = if matches!(way, North | East) {
            GamepadControlDirection::positive(axis)
        } else {
            GamepadControlDirection::negative(axis)
        };
        Box::new(direction.threshold(STICK_PRESS))
    };
    match binding {
        Binding::Key(key) => Box::new(key),
        Binding::Modifier(pair) => Box::new(pair),
        Binding::Mouse(button) => Box::new(button),
        Binding::Button(button) => Box::new(button),
        Binding::Wheel(North) => Box::new(MouseScrollDirection::UP),
        Binding::Wheel(South) => Box::new(MouseScrollDirection::DOWN),
        Binding::Wheel(West) => Box::new(MouseScrollDirection::LEFT),
        Binding::Wheel(East) => Box::new(MouseScrollDirection::RIGHT),
        Binding::LeftStick(way) => stick([GamepadAxis::LeftStickX, GamepadAxis::LeftStickY], way),
        Binding::RightStick(way) => {
            stick([GamepadAxis::RightStickX, GamepadAxis::RightStickY], way)
        }
    }
}

pub(super) fn stick_end(axis: GamepadAxis, is_positive: bool) -> Option<Binding> {
    let (across, along) = if is_positive { (East, North) } else { (West, South) };
    match axis {
        GamepadAxis::LeftStickX => Some(Binding::LeftStick(across)),
        GamepadAxis::LeftStickY => Some(Binding::LeftStick(along)),
        GamepadAxis::RightStickX => Some(Binding::RightStick(across)),
        GamepadAxis::RightStickY => Some(Binding::RightStick(along)),
        _ => None,
    }
}

/// The plain binding for a leafwing input. It is `None` for a chord or the like.
fn binding(own: &dyn Buttonlike) -> Option<Binding> {
    let any = Reflect::as_any(own);
    if let Some(stick) = any.downcast_ref::<GamepadControlDirection>() {
        return stick_end(
            stick.axis,
            stick.direction == GamepadControlDirection::LEFT_UP.direction,
        );
    }
    if let Some(&pair) = any.downcast_ref() {
        return Some(Binding::Modifier(pair));
    }
    let wheels = [
        MouseScrollDirection::UP,
        MouseScrollDirection::DOWN,
        MouseScrollDirection::LEFT,
        MouseScrollDirection::RIGHT,
    ];
    let wheel = any
        .downcast_ref::<MouseScrollDirection>()
        .and_then(|own| wheels.iter().position(|other| other.direction == own.direction));
    wheel.map(|at| Binding::Wheel(WAYS[at].0)).or_else(|| Binding::of(own))
}

/// The buttons that stand for one direction of an action's axes.
fn virtual_ends<'a, A: Actionlike>(
    map: &'a mut InputMap<A>,
    action: &A,
    way: &str,
) -> Vec<&'a mut Box<dyn Buttonlike>> {
    if action.input_control_kind() == InputControlKind::Axis {
        let axes = map
            .get_axislike_mut(action)
            .into_iter()
            .flatten()
            .filter_map(|axis| Reflect::as_any_mut(&mut **axis).downcast_mut::<VirtualAxis>());
        return axes
            .map(|axis| if way == "+" { &mut axis.positive } else { &mut axis.negative })
            .collect();
    }
    let pads = map
        .get_dual_axislike_mut(action)
        .into_iter()
        .flatten()
        .filter_map(|pad| Reflect::as_any_mut(&mut **pad).downcast_mut::<VirtualDPad>());
    let end = |pad: &'a mut VirtualDPad| match way {
        "up" => &mut pad.up,
        "down" => &mut pad.down,
        "left" => &mut pad.left,
        _ => &mut pad.right,
    };
    pads.map(end).collect()
}

/// A leafwing input that is one binding, or a chord of them.
fn chord(own: &dyn Buttonlike) -> Option<Chord> {
    let Some(chord) = Reflect::as_any(own).downcast_ref::<ButtonlikeChord>() else {
        return binding(own).map(Chord::from);
    };
    // The list is private, and `decompose` would turn a modifier into both of its keys.
    let list = TupleStruct::field(chord, 0)?.try_downcast_ref::<Vec<Box<dyn Buttonlike>>>()?;
    Chord::of(&list.iter().map(|part| binding(&**part)).collect::<Option<Vec<_>>>()?)
}

/// Each way in which a leafwing input can be pressed.
fn chords(own: &dyn Buttonlike) -> Vec<Chord> {
    match Reflect::as_any(own).downcast_ref::<AnyOf>() {
        Some(all) => all.inputs.iter().filter_map(|own| chord(&**own)).collect(),
        None => chord(own).into_iter().collect(),
    }
}

fn is_on_side(own: &dyn Buttonlike, side: usize) -> bool {
    let of_several = Reflect::as_any(own).downcast_ref::<AnyOf>().map(|all| all.side);
    of_several.or_else(|| chord(own).map(Chord::side)) == Some(side)
}

/// The directions of real sticks and of the wheel that give `way`.
fn real_ends<A: Actionlike>(map: &InputMap<A>, action: &A, way: &str) -> Vec<Binding> {
    let (is_positive, is_vertical) =
        (matches!(way, "+" | "up" | "right"), matches!(way, "up" | "down"));
    let wheel = |is_vertical: bool| {
        Binding::Wheel(
            [[West, East], [South, North]][usize::from(is_vertical)][usize::from(is_positive)],
        )
    };
    let end = |any: &dyn Any| {
        if let Some(own) = any.downcast_ref::<GamepadControlAxis>() {
            stick_end(own.axis, is_positive)
        } else if let Some(own) = any.downcast_ref::<GamepadStick>() {
            stick_end(if is_vertical { own.y } else { own.x }, is_positive)
        } else if let Some(own) = any.downcast_ref::<MouseScrollAxis>() {
            Some(wheel(own.axis == MouseScrollAxis::Y.axis))
        } else {
            any.is::<MouseScroll>().then(|| wheel(is_vertical))
        }
    };
    let axes = map.get_axislike(action).into_iter().flatten().map(|own| Reflect::as_any(&**own));
    let pairs = map.get_dual_axislike(action).into_iter().flatten();
    axes.chain(pairs.map(|own| Reflect::as_any(&**own))).filter_map(end).collect()
}

/// Sorts inputs into the slot for the keyboard and mouse, and the slot for the gamepad.
fn slots(inputs: &[&dyn Buttonlike], real: Vec<Binding>) -> [BindingSlot; 2] {
    let mut slots: [BindingSlot; 2] = default();
    for own in inputs.iter().flat_map(|&own| chords(own)) {
        slots[own.side()].bindings.push(own);
    }
    for own in real {
        slots[usize::from(own.is_on_gamepad())].fixed.push(own);
    }
    slots
}

pub(in crate::menu) fn lines<A: Actionlike>(map: &InputMap<A>) -> Vec<Line> {
    let (mut copy, mut all) = (map.clone(), Vec::new());
    for action in actions(map) {
        let name = format!("{action:?}");
        let ways = match action.input_control_kind() {
            InputControlKind::Button => {
                let inputs = map.get_buttonlike(&action).into_iter().flatten().map(|own| &**own);
                all.push(Line {
                    action: name,
                    way: None,
                    slots: slots(&inputs.collect::<Vec<_>>(), Vec::new()),
                });
                continue;
            }
            InputControlKind::Axis => vec!["-", "+"],
            _ => WAYS.map(|(_, way)| way).to_vec(),
        };
        let line = |way: &'static str| {
            let ends: Vec<&dyn Buttonlike> =
                virtual_ends(&mut copy, &action, way).into_iter().map(|own| &**own).collect();
            let mut slots = slots(&ends, real_ends(map, &action, way));
            for (side, slot) in slots.iter_mut().enumerate() {
                slot.is_closed = !ends.iter().any(|&end| is_on_side(end, side));
            }
            Line { action: name.clone(), way: Some(way), slots }
        };
        let mut own: Vec<Line> = ways.into_iter().map(line).collect();
        // An axis with neither buttons nor a stick, such as the mouse's, gets one row.
        if own
            .iter()
            .flat_map(|line| &line.slots)
            .all(|slot| slot.is_closed && slot.fixed.is_empty())
        {
            own.truncate(1);
            own.iter_mut().for_each(|line| line.way = None);
        }
        all.extend(own);
    }
    all
}

/// Gives one slot of a line these bindings. An input that stays keeps its own settings.
pub(super) fn write<A: Actionlike>(
    map: &mut InputMap<A>,
    line: &Line,
    side: usize,
    bindings: &[Chord],
) {
    let Some(action) = actions(map).into_iter().find(|action| format!("{action:?}") == line.action)
    else {
        return;
    };
    if let Some(way) = line.way {
        write_direction(map, &action, way, side, bindings);
    } else if action.input_control_kind() == InputControlKind::Button {
        let old: Vec<_> = map
            .get_buttonlike_mut(&action)
            .map(|all| all.extract_if(.., |own| is_on_side(&**own, side)).collect())
            .unwrap_or_default();
        for &new in bindings {
            let kept = old.iter().find(|own| chord(&***own) == Some(new));
            map.insert_boxed(action.clone(), kept.cloned().unwrap_or_else(|| input(new)));
        }
    }
}

fn write_direction<A: Actionlike>(
    map: &mut InputMap<A>,
    action: &A,
    way: &str,
    side: usize,
    bindings: &[Chord],
) {
    let mut ends: Vec<_> = virtual_ends(map, action, way)
        .into_iter()
        .filter(|end| is_on_side(&***end, side))
        .collect();
    let (last, mut rest) = (ends.len().saturating_sub(1), bindings);
    for (at, end) in ends.iter_mut().enumerate() {
        // The last end takes all that is left.
        let wanted;
        (wanted, rest) = rest.split_at(if at == last { rest.len() } else { rest.len().min(1) });
        if chords(&***end) != wanted {
            **end = match *wanted {
                [one] => input(one),
                _ => Box::new(AnyOf { side, inputs: wanted.iter().copied().map(input).collect() }),
            };
        }
    }
}
