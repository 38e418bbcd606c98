//! Tells a screen reader where each control stands among those of its screen, dialog or tab bar.

use accesskit::Role;
use bevy::{a11y::AccessibilityNode, prelude::*};

use super::tree::Undisplayed;
use crate::{
    ecs::{Lookup, Set},
    focus::{
        controls::{Controls, with_controls},
        virtual_list::VirtualRow,
    },
    screen::{Inert, NavigationRoot},
};

/// Marks a node whose place or count was given here. Any other is the game's own, and stays.
#[derive(Component)]
#[component(storage = "SparseSet")]
struct Numbered;

enum Number {
    Place(usize),
    Count(usize),
}

struct Counter<'a, 'w, 's> {
    world: &'a World,
    controls: &'a Controls<'w, 's>,
    numbers: &'a mut Vec<(Entity, Number)>,
}

impl Counter<'_, '_, '_> {
    /// Numbers the controls at or under `node`. `count` is that of the list which it is in, and
    /// `row` is its index in a virtual list.
    fn visit(&mut self, node: Entity, mut count: Option<&mut usize>, mut row: Option<usize>) {
        let world = self.world;
        if world.has::<Inert>(node) || world.has::<Undisplayed>(node) {
            return;
        }
        row = world.get::<VirtualRow>(node).map(|own| own.index).or(row);
        let role = world.get::<AccessibilityNode>(node).map(|own| own.role());
        let inside = world.get::<Children>(node).into_iter().flatten().copied();
        if matches!(role, Some(Role::Pane | Role::Dialog | Role::TabList)) {
            let mut own_count = 0;
            inside.for_each(|child| self.visit(child, Some(&mut own_count), None));
            self.numbers.push((node, Number::Count(own_count)));
        } else if self.controls.is_control(node) {
            let next = || count.map(|own| std::mem::replace(own, *own + 1));
            self.numbers.extend(row.or_else(next).map(|at| (node, Number::Place(at))));
        } else {
            inside.for_each(|child| self.visit(child, count.as_deref_mut(), row));
        }
    }
}

pub(super) fn number_controls(world: &mut World) {
    let mut numbers = Vec::new();
    with_controls(world, &mut |world, controls, _| {
        let mut counter = Counter { world, controls, numbers: &mut numbers };
        world.each_with::<NavigationRoot>().for_each(|root| counter.visit(root, None, None));
    });
    for (entity, number) in numbers {
        let is_ours = world.has::<Numbered>(entity);
        let Some(mut node) = world.get_mut::<AccessibilityNode>(entity) else { continue };
        let may_set =
            |now: Option<usize>, wanted: usize| now.is_none_or(|own| is_ours && own != wanted);
        match number {
            Number::Place(at) if may_set(node.position_in_set(), at) => {
                node.set_position_in_set(at)
            }
            Number::Count(all) if may_set(node.size_of_set(), all) => node.set_size_of_set(all),
            Number::Place(_) | Number::Count(_) => continue,
        }
        world.insert_if_new(entity, Numbered);
    }
}
