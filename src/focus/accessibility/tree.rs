//! The shape of AccessKit's tree. Bevy hangs a node on the window unless its own parent has a node.

use accesskit::Role;
use bevy::{a11y::AccessibilityNode, ecs::entity::EntityHashSet, prelude::*};

use super::roles::{DescribedByCard, describe_screen, give_node};
use crate::{
    focus::controls::Controls,
    layout::ScreenOptions,
    screen::{Inert, InputScope, Navigator, Screen},
};

/// Gives a node to each container between a described node and its screen, or any dialog around it.
pub(super) fn nest_nodes(
    described: Query<(Entity, &ChildOf), With<AccessibilityNode>>,
    mut nodes: Query<&mut AccessibilityNode>,
    screens: Query<(&Screen, &ScreenOptions, Has<DescribedByCard>)>,
    navigators: Query<(), With<Navigator>>,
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
            if let Ok((_, options, _)) = screens.get(above)
                && (is_content || options.is_dialog())
            {
                top = Some(above);
                break;
            }
            let Some(owner) = scope.screen(above).filter(|&owner| owner != node) else { continue };
            let Ok((screen, options, is_on_card)) = screens.get(owner) else { continue };
            // A dialog's header lies beside its screen, so only the card can hold the controls of both.
            if above == screen.card() && options.is_dialog() && controls.first(node).is_some() {
                if !is_on_card {
                    let mut dialog = accesskit::Node::default();
                    describe_screen(&mut dialog, screen, options);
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

/// Hides every node under an `Inert` one. Hiding the top alone would not do, as Bevy's tree is flat
/// wherever a node has no role.
pub(super) fn hide_inert(
    closed: Query<Entity, Added<Inert>>,
    mut opened: RemovedComponents<Inert>,
    children: Query<&Children>,
    scope: InputScope,
    mut nodes: ParamSet<(Query<Entity, Added<AccessibilityNode>>, Query<&mut AccessibilityNode>)>,
) {
    let mut affected: Vec<Entity> = nodes.p0().iter().collect();
    for top in closed.iter().chain(opened.read()) {
        affected.extend(std::iter::once(top).chain(children.iter_descendants(top)));
    }
    let mut nodes = nodes.p1();
    for entity in affected {
        let Ok(mut node) = nodes.get_mut(entity) else { continue };
        match (scope.takes_input(entity), node.is_hidden()) {
            (false, false) => node.set_hidden(),
            (true, true) if scope.root(entity).is_some() => node.clear_hidden(),
            _ => {}
        }
    }
}
