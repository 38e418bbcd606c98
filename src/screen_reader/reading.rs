//! What there is to say about each node, taken from what AccessKit is told.

use accesskit::{Action, Live, Role, Toggled};
use bevy::{
    a11y::{AccessibilityNode, AccessibilityRequested},
    input_focus::InputFocus,
    prelude::*,
};

use crate::{
    ecs::{Lookup, Watch},
    screen::{Inert, NavigationState, upward_in},
};

#[derive(Clone, PartialEq)]
pub(crate) struct Reading {
    pub(crate) role: Role,
    pub(crate) name: String,
    pub(crate) value: Option<String>,
    pub(crate) description: Option<String>,
    /// The number of a slider or a meter, and then the ends of its range.
    pub(crate) numbers: [Option<f64>; 3],
    pub(crate) is_checked: Option<bool>,
    pub(crate) is_selected: Option<bool>,
    pub(crate) is_disabled: bool,
    pub(crate) is_control: bool,
    /// Whether it is spoken when it comes or changes, wherever the focus is.
    pub(crate) is_live: bool,
    /// Its place from 1, and how many there are in its list.
    pub(crate) place: Option<(usize, usize)>,
}

impl Reading {
    /// It is `None` for a node that is hidden, or that only holds others.
    pub(crate) fn of(world: &World, entity: Entity) -> Option<Self> {
        let node = world.get::<AccessibilityNode>(entity).filter(|own| !own.is_hidden())?;
        let words = |own: Option<&str>| own.filter(|own| !own.is_empty()).map(String::from);
        let given = world.get::<AccessibleLabel>(entity).map(|own| own.0.as_str());
        let (name, value) = match node.role() {
            Role::GenericContainer | Role::TextRun => return None,
            Role::Label => (words(given.or(node.value()))?, None),
            Role::Image => (words(node.label())?, None),
            _ => (words(given.or(node.label())).unwrap_or_default(), words(node.value())),
        };
        let count = || {
            let mut around = upward_in(world, entity).skip(1);
            around.find_map(|own| world.get::<AccessibilityNode>(own)?.size_of_set())
        };
        Some(Self {
            role: node.role(),
            name,
            value,
            description: words(node.description()),
            numbers: [node.numeric_value(), node.min_numeric_value(), node.max_numeric_value()],
            is_checked: node.toggled().map(|own| own == Toggled::True),
            is_selected: node.is_selected(),
            is_disabled: node.is_disabled(),
            is_control: node.supports_action(Action::Focus),
            is_live: node.live().is_some_and(|own| own != Live::Off),
            place: node.position_in_set().and_then(|at| Some((at + 1, count()?))),
        })
    }
}

/// One node that can be heard.
pub(crate) struct Heard {
    pub(crate) entity: Entity,
    /// The nearest such node around it.
    #[cfg_attr(not(all(target_family = "wasm", target_os = "unknown")), expect(dead_code))]
    pub(crate) parent: Option<Entity>,
    pub(crate) reading: Reading,
}

/// Each node under `top` that can be heard, in reading order. What is inside a control or a text is
/// part of its name, and is left out.
pub(crate) fn heard_under(world: &World, top: Entity) -> Vec<Heard> {
    let (mut all, mut pending) = (Vec::new(), vec![(top, None)]);
    while let Some((entity, mut parent)) = pending.pop() {
        if world.has::<Inert>(entity) {
            continue;
        }
        if let Some(reading) = Reading::of(world, entity).filter(|_| entity != top) {
            let is_whole = reading.role == Role::Label || reading.is_control;
            let holder = parent.replace(entity);
            all.push(Heard { entity, parent: holder, reading });
            // A field's row holds its editor while the player types.
            if is_whole {
                let focus = world.get_resource().and_then(InputFocus::get);
                let is_inside =
                    |&own: &Entity| upward_in(world, own).skip(1).any(|it| it == entity);
                pending.extend(focus.filter(is_inside).map(|own| (own, holder)));
                continue;
            }
        }
        let inside = world.get::<Children>(entity).into_iter().flatten();
        pending.extend(inside.rev().map(|&own| (own, parent)));
    }
    all
}

/// Has the menus described in full, as they are once a screen reader has asked.
pub(crate) fn read_always(app: &mut App) {
    app.world_mut().get_resource_or_init::<AccessibilityRequested>().set(true);
}

/// Holds when any reading may have changed.
pub(crate) fn watch(app: &mut App) -> Watch {
    Watch::new()
        .resource::<InputFocus>()
        .resource::<NavigationState>()
        .removed::<AccessibilityNode>()
        .matching::<Changed<AccessibilityNode>>(app)
}
