//! Keeps the rows of each virtual list in step with its view, its data and the focus.
//!
//! 1. It runs before focus settles, so that there are rows to settle on, and again if that has
//!    scrolled.
//! 2. `follow` keeps the player's row and view through each edit.
//! 3. `wanted` picks the lines that must exist, `nodes` spawns them, and `placer` places them.

mod follow;
mod nodes;
mod placer;
mod wanted;

use bevy::{ecs::entity::EntityHashSet, prelude::*};

use super::{
    by_name::named_control,
    controls::{Controls, with_controls},
    labelling::Labels,
    root_focus::RootFocus,
    virtual_list::{AsksForFocus, BuiltRows, View, VirtualList},
};
use crate::ecs::{Edit, Later, Lookup, Watch, request_frame};

/// Lists are filled, so that later layers can build on their rows in the same frame.
#[derive(SystemSet, Clone, Debug, PartialEq, Eq, Hash)]
pub(crate) struct FillingLists;

/// Whether the list is new, or has been edited, scrolled or laid out anew.
fn is_stale(world: &World, entity: Entity) -> bool {
    let (Some(list), Some(node), Some(built)) = (
        world.get::<VirtualList>(entity),
        world.get::<Node>(entity),
        world.get::<BuiltRows>(entity),
    ) else {
        return true;
    };
    built.is_unfinished
        || !list.edits.is_empty()
        || list.count() != built.lines.rows()
        || list.asked.is_some() && list.count() > 0
        || !nodes::is_shaped(node, list)
        || list.is_measured && built.remeasured(world).next().is_some()
        || View::of(world, entity, built.view) != built.view
        || world.get::<ChildOf>(built.holder).is_none()
}

fn lists(world: &World) -> impl Iterator<Item = Entity> {
    world.each_with::<VirtualList>().filter(|&list| world.has::<Node>(list))
}

pub(super) fn watch() -> Watch {
    Watch::new().since(|world, since, now| {
        let has_moved = |root: Entity| {
            let ticks = world.entity(root).get_change_ticks::<RootFocus>();
            ticks.is_some_and(|ticks| ticks.is_changed(since, now))
        };
        lists(world)
            .any(|list| world.each_with::<RootFocus>().any(has_moved) || is_stale(world, list))
    })
}

/// A layout may leave a list short of rows, and a game that sleeps between inputs would not mend
/// that.
pub(super) fn ask_for_a_frame(world: &mut World) {
    if lists(world).any(|list| is_stale(world, list)) {
        request_frame(world);
    }
}

pub(crate) fn fill_lists(world: &mut World) {
    with_controls(world, &mut queue_fills);
}

fn queue_fills(world: &World, controls: &Controls<'_, '_>, commands: &mut Commands<'_, '_>) {
    let control_of = |root: Entity| world.get::<RootFocus>(root)?.control();
    for list in lists(world) {
        let built = world.get::<BuiltRows>(list);
        let own_row =
            |control: Entity| controls.virtual_row(control).filter(|row| row.list == list);
        let focused = (world.each_with::<RootFocus>().filter_map(control_of).find_map(own_row))
            .map(|row| row.index)
            .filter(|_| world.get::<AsksForFocus>(list).is_none());
        if is_stale(world, list)
            || focused.is_some() && focused != built.and_then(|built| built.current)
        {
            let nodes = || {
                built
                    .into_iter()
                    .flat_map(|built| built.rows.values().chain(built.headers.values()))
            };
            let mut has_controls = false;
            controls.each_outermost(list, &mut |_| has_controls = true);
            let is_dead =
                |&node: &Entity| !controls.can_enter(node) || controls.first(node).is_none();
            let dead = has_controls.then(|| nodes().copied().filter(is_dead).collect());
            commands.later(move |world| fill(world, list, focused, dead));
        }
    }
}

fn fill(world: &mut World, list: Entity, focused: Option<usize>, dead: Option<EntityHashSet>) {
    let Some(mut built) = nodes::take_parts(world, list) else { return };
    built.current = focused.or(built.current);
    let Some(height) = follow::catch_up(world, list, &mut built) else { return };
    let wanted = wanted::lines(&mut built, height, dead.as_ref());
    nodes::build(world, list, &mut built, &wanted);
    if let Ok(mut list) = world.get_entity_mut(list) {
        list.insert(built);
    }
}

/// Focuses the row that the game or a save has asked for.
pub(super) fn focus_asked_rows(
    lists: Query<(Entity, &BuiltRows, &AsksForFocus)>,
    mut roots: Query<(Entity, &mut RootFocus)>,
    labels: Labels,
    controls: Controls,
    mut commands: Commands,
) {
    for (list, built, AsksForFocus(name)) in
        lists.iter().filter(|(list, ..)| controls.scope.takes_input(*list))
    {
        commands.try_remove::<AsksForFocus>(list);
        let nodes = || built.current_nodes().into_iter().flatten();
        // Since a save, its row may have moved a little.
        let named = |name: &String| {
            nodes()
                .chain([list])
                .find_map(|top| named_control(&controls, &labels, top, name, 0, true))
        };
        let first = || nodes().find_map(|top| controls.first(top));
        let Some(control) = name.as_ref().and_then(named).or_else(first) else { continue };
        for (root, mut focus) in &mut roots {
            if controls.has_menu(root) && controls.can_focus(root, control) {
                focus.choose(control, true);
            }
        }
    }
}
