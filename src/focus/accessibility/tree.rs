//! The shape of AccessKit's tree. Bevy hangs a node on the window unless its own parent has a node.

use accesskit::Role;
use bevy::{a11y::AccessibilityNode, ecs::entity::EntityHashSet, prelude::*};

use super::roles::{DescribedByCard, describe_screen, give_node};
use crate::{
    ecs::{Edit, Lookup, Removals, Set},
    focus::controls::{Controls, is_displayed_in, with_controls},
    layout::ScreenOptions,
    screen::{Inert, Navigator, Screen, root_in, upward_in},
};

/// Gives a node to each container between a described node and its screen, or any dialog around it.
pub(super) fn nest_nodes(world: &mut World) {
    let (mut containers, mut dialogs) = (EntityHashSet::new(), Vec::new());
    with_controls(world, &mut |world, controls, _| {
        for node in world.each_with::<AccessibilityNode>() {
            let Some(parent) = world.get::<ChildOf>(node).map(ChildOf::parent) else { continue };
            if world.has::<AccessibilityNode>(parent) || containers.contains(&parent) {
                continue;
            }
            let Some((top, dialog)) = outermost_for(world, controls, node) else { continue };
            if let Some(dialog) = dialog.filter(|&own| !world.has::<DescribedByCard>(own)) {
                dialogs.push((dialog, top));
                containers.extend(upward_in(world, dialog).nth(1));
            }
            containers.extend(upward_in(world, node).skip(1).take_while(|&above| above != top));
        }
    });
    for (dialog, card) in dialogs {
        describe_screen(world, dialog, card);
        world.try_insert(dialog, DescribedByCard);
        if let Some(mut own) = world.get_mut::<AccessibilityNode>(dialog) {
            own.set_role(Role::GenericContainer);
            own.clear_modal();
        }
    }
    // With no AccessKit, as in a test, these would serve no one.
    if world.contains_resource::<bevy::a11y::ManageAccessibilityUpdates>() {
        add_containers_up_to_roots(world, &mut containers);
    }
    for container in containers {
        give_node(world, container, accesskit::Node::new(Role::GenericContainer));
    }
}

/// The screen or card that `node` must lie inside for a screen reader. A card comes with its
/// screen.
fn outermost_for(
    world: &World,
    controls: &Controls<'_, '_>,
    node: Entity,
) -> Option<(Entity, Option<Entity>)> {
    let is_dialog = |screen: Entity| world.get(screen).is_some_and(ScreenOptions::is_dialog);
    let mut is_content = true;
    for above in upward_in(world, node).skip(1) {
        is_content &= !world.has::<Navigator>(above);
        if world.has::<Screen>(above) && (is_content || is_dialog(above)) {
            return Some((above, None));
        }
        // A dialog's header lies beside its screen, so only the card can hold the controls of both.
        if let Some(owner) = controls.scope.screen(above).filter(|&owner| owner != node)
            && world.get(owner).map(Screen::card) == Some(above)
            && is_dialog(owner)
            && controls.first(node).is_some()
        {
            return Some((above, Some(owner)));
        }
    }
    None
}

/// Adds each container between a described node and its root. Bevy hangs a node whose parent has
/// none on the window, in no order, so a screen reader would get the screens and bars shuffled.
fn add_containers_up_to_roots(world: &World, containers: &mut EntityHashSet) {
    let described: Vec<Entity> =
        world.each_with::<AccessibilityNode>().chain(containers.iter().copied()).collect();
    for node in described {
        let is_new =
            |own: Entity| !world.has::<AccessibilityNode>(own) && !containers.contains(&own);
        if upward_in(world, node).nth(1).is_some_and(is_new)
            && let Some(root) = root_in(world, node).filter(|&own| own != node)
        {
            // A dormant screen hangs under entities that are no part of the UI.
            let is_inner = |&own: &Entity| own != root && world.has::<Node>(own);
            containers.extend(upward_in(world, node).skip(1).take_while(is_inner));
            containers.insert(root);
        }
    }
}

/// On a node that the game has hidden, as it was when a screen reader was last told.
#[derive(Component)]
pub(super) struct Undisplayed;

pub(super) type Restyled = (With<Node>, Or<(Changed<Visibility>, Changed<Node>)>);

pub(super) fn mark_undisplayed(world: &mut World) {
    for node in world.matching::<Restyled>() {
        if is_displayed_in(world, node) {
            world.try_remove::<Undisplayed>(node);
        } else if root_in(world, node).is_some() {
            world.insert_if_new(node, Undisplayed);
        }
    }
}

/// Hides every node under an `Inert` or hidden one. Hiding the top alone would not do, as Bevy's
/// tree is flat wherever a node has no role.
pub(super) fn hide_inert(world: &mut World, removals: &mut Removals) {
    let (new, mut tops) =
        (world.matching::<Added<AccessibilityNode>>(), world.matching::<NewlyClosed>());
    tops.extend(removals.of::<Inert>(world));
    tops.extend(removals.of::<Undisplayed>(world));
    let is_open = |node: Entity| !world.has::<Inert>(node) && !world.has::<Undisplayed>(node);
    let with_ancestors = |node: Entity| (node, upward_in(world, node).all(is_open));
    let mut affected: Vec<(Entity, bool)> = new.into_iter().map(with_ancestors).collect();
    let mut pending: Vec<(Entity, bool)> = tops.into_iter().map(with_ancestors).collect();
    while let Some((node, is_heard)) = pending.pop() {
        affected.push((node, is_heard));
        let inner = world.get::<Children>(node).into_iter().flatten();
        pending.extend(inner.map(|&child| (child, is_heard && is_open(child))));
    }
    for (entity, is_heard) in affected {
        let is_hidden = world.get::<AccessibilityNode>(entity).map(|node| node.is_hidden());
        if is_hidden == Some(is_heard)
            && (!is_heard || root_in(world, entity).is_some())
            && let Some(mut node) = world.get_mut::<AccessibilityNode>(entity)
        {
            if is_heard { node.clear_hidden() } else { node.set_hidden() }
        }
    }
}

pub(super) type NewlyClosed = Or<(Added<Inert>, Added<Undisplayed>)>;
