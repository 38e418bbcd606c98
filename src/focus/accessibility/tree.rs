//! The shape of AccessKit's tree. Bevy hangs a node on the window unless its own parent has a node.

use accesskit::Role;
use bevy::{a11y::AccessibilityNode, ecs::entity::EntityHashSet, prelude::*};

use super::roles::{DescribedByCard, describe_screen, give_node};
use crate::{
    focus::controls::Controls,
    layout::ScreenOptions,
    screen::{Inert, InputScope, Navigator, Screen, Translator},
};

/// Gives a node to each container between a described node and its screen, or any dialog around it.
pub(super) fn nest_nodes(
    described: Query<(Entity, &ChildOf), With<AccessibilityNode>>,
    mut nodes: Query<&mut AccessibilityNode>,
    screens: Query<(&Screen, &ScreenOptions, Option<&AccessibleLabel>, Has<DescribedByCard>)>,
    navigators: Query<(), With<Navigator>>,
    translator: Res<Translator>,
    controls: Controls,
    mut commands: Commands,
) {
    let scope = &controls.scope;
    let mut containers = EntityHashSet::new();
    for (node, parent) in &described {
        if nodes.contains(parent.parent()) || containers.contains(&parent.parent()) {
            continue;
        }
        let mut is_content = true;
        let mut top = None;
        for above in scope.upward(node).skip(1) {
            is_content &= !navigators.contains(above);
            if let Ok((_, options, ..)) = screens.get(above)
                && (is_content || options.is_dialog())
            {
                top = Some(above);
                break;
            }
            let Some(owner) = scope.screen(above).filter(|&owner| owner != node) else { continue };
            let Ok((screen, options, given, is_on_card)) = screens.get(owner) else { continue };
            // A dialog's header lies beside its screen, so only the card can hold the controls of both.
            if above == screen.card() && options.is_dialog() && controls.first(node).is_some() {
                if !is_on_card {
                    let mut dialog = accesskit::Node::default();
                    describe_screen(&mut dialog, screen, options, given, &translator);
                    commands.entity(above).queue_silenced(give_node(dialog));
                    commands.entity(owner).try_insert(DescribedByCard);
                    containers.extend(scope.upward(owner).nth(1));
                    if let Ok(mut own) = nodes.get_mut(owner) {
                        own.set_role(Role::GenericContainer);
                        own.clear_modal();
                    }
                }
                top = Some(above);
                break;
            }
        }
        if let Some(top) = top {
            containers.extend(scope.upward(node).skip(1).take_while(|&above| above != top));
        }
    }
    for container in containers {
        let node = accesskit::Node::new(Role::GenericContainer);
        commands.entity(container).queue_silenced(give_node(node));
    }
}

/// On a node that the game has hidden, as it was when a screen reader was last told.
#[derive(Component)]
pub(super) struct Undisplayed;

pub(super) type Restyled = (With<Node>, Or<(Changed<Visibility>, Changed<Node>)>);

pub(super) fn mark_undisplayed(
    nodes: Query<(Entity, Has<Undisplayed>), Restyled>,
    controls: Controls,
    mut commands: Commands,
) {
    for (node, was_hidden) in &nodes {
        match (was_hidden, controls.is_displayed(node)) {
            (true, true) => _ = commands.entity(node).try_remove::<Undisplayed>(),
            (false, false) if controls.scope.root(node).is_some() => {
                _ = commands.entity(node).try_insert(Undisplayed)
            }
            _ => {}
        }
    }
}

/// Hides every node under an `Inert` or hidden one. Hiding the top alone would not do, as Bevy's tree is flat
/// wherever a node has no role.
pub(super) fn hide_inert(
    closed: Query<Entity, Or<(Added<Inert>, Added<Undisplayed>)>>,
    (mut opened, mut shown): (RemovedComponents<Inert>, RemovedComponents<Undisplayed>),
    (undisplayed, inert): (Query<(), With<Undisplayed>>, Query<(), With<Inert>>),
    children: Query<&Children>,
    scope: InputScope,
    mut nodes: ParamSet<(Query<Entity, Added<AccessibilityNode>>, Query<&mut AccessibilityNode>)>,
) {
    let is_open = |node: Entity| !inert.contains(node) && !undisplayed.contains(node);
    let with_ancestors = |node: Entity| (node, scope.upward(node).all(is_open));
    let mut affected: Vec<(Entity, bool)> = nodes.p0().iter().map(with_ancestors).collect();
    let tops = closed.iter().chain(opened.read()).chain(shown.read());
    let mut pending: Vec<(Entity, bool)> = tops.map(with_ancestors).collect();
    while let Some((node, is_heard)) = pending.pop() {
        affected.push((node, is_heard));
        let inner = children.get(node).into_iter().flatten();
        pending.extend(inner.map(|&child| (child, is_heard && is_open(child))));
    }
    let mut nodes = nodes.p1();
    for (entity, is_heard) in affected {
        let Ok(mut node) = nodes.get_mut(entity) else { continue };
        match (is_heard, node.is_hidden()) {
            (false, false) => node.set_hidden(),
            (true, true) if scope.root(entity).is_some() => node.clear_hidden(),
            _ => {}
        }
    }
}
