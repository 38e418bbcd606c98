//! What each node is to a screen reader, and what can be done with it.

use accesskit::{Action, NodeId, Role};
use bevy::{
    a11y::AccessibilityNode, input_focus::InputFocus, prelude::*, ui_widgets::ActiveDescendant,
};

use crate::{
    ecs::{Later, Lookup, Set},
    focus::{
        components::KeepsDirections,
        controls::{ControlKind, Controls, IsControl, with_controls},
        virtual_list::BuiltRows,
    },
    layout::ScreenOptions,
    screen::{Screen, Translator, root_in},
};

/// Gives an entity a node, unless it has one.
pub(super) fn give_node(world: &mut World, entity: Entity, node: accesskit::Node) {
    world.insert_if_new(entity, AccessibilityNode::from(node));
    // Bevy works out a node's bounds, and its children's within it, only when it has moved.
    if let Some(mut place) = world.get_mut::<UiGlobalTransform>(entity) {
        place.set_changed();
    }
}

/// Says on `node` what `screen` is. The node is that screen's own, or its card's.
pub(super) fn describe_screen(world: &mut World, screen: Entity, node: Entity) {
    let (Some(own), Some(options)) =
        (world.get::<Screen>(screen), world.get::<ScreenOptions>(screen))
    else {
        return;
    };
    let title = || world.resource::<Translator>().say(&options.title_or(own.name()));
    let label = world.get::<AccessibleLabel>(screen).map_or_else(title, |given| given.0.clone());
    let is_dialog = options.is_dialog();
    if !world.has::<AccessibilityNode>(node) {
        give_node(world, node, default());
    }
    let Some(mut node) = world.get_mut::<AccessibilityNode>(node) else { return };
    if is_dialog {
        node.set_role(Role::Dialog);
        node.set_modal();
    } else {
        node.set_role(Role::Pane);
        node.clear_modal();
    }
    node.set_label(label);
}

/// On a screen whose card is described in its place.
#[derive(Component)]
pub(super) struct DescribedByCard;

pub(super) type Redescribed =
    (With<Screen>, Or<(Changed<ScreenOptions>, Changed<AccessibleLabel>, Changed<ImageNode>)>);

pub(super) fn describe_screens(world: &mut World) {
    let stale = match world.is_resource_changed::<Translator>() {
        true => world.all_with::<Screen>(),
        false => world.matching::<Redescribed>(),
    };
    for screen in stale {
        let card = world.get::<Screen>(screen).filter(|_| world.has::<DescribedByCard>(screen));
        describe_screen(world, screen, card.map_or(screen, Screen::card));
    }
}

pub(super) type BareControl = (IsControl, Without<AccessibilityNode>);

/// Gives a node to each control that has none. Bevy stops updating AccessKit while one such has
/// focus.
pub(super) fn describe_controls(world: &mut World) {
    let bare = world.matching::<BareControl>();
    if bare.is_empty() {
        return;
    }
    with_controls(world, &mut |_, controls, commands| {
        for (control, kind) in bare.iter().filter_map(|&own| Some((own, controls.kind(own)?))) {
            commands
                .later(move |world| give_node(world, control, accesskit::Node::new(role(kind))));
        }
    });
}

/// As [`describe_controls`], for a container that the game has focused.
pub(super) fn describe_focused_node(world: &mut World) {
    if let Some(node) = world.resource::<InputFocus>().get()
        && world.has::<Node>(node)
        && !world.has::<AccessibilityNode>(node)
        && root_in(world, node).is_some()
    {
        give_node(world, node, accesskit::Node::new(Role::Group));
    }
}

fn role(kind: ControlKind) -> Role {
    match kind {
        ControlKind::WidgetButton | ControlKind::Plain => Role::Button,
        ControlKind::Checkbox => Role::CheckBox,
        ControlKind::Radio => Role::RadioButton,
        ControlKind::Slider => Role::Slider,
        ControlKind::TextField => Role::TextInput,
        ControlKind::MenuItem => Role::MenuItem,
        ControlKind::ListRow => Role::ListItem,
        ControlKind::Tab => Role::Tab,
        ControlKind::Adopted => Role::Group,
    }
}

/// Bevy calls any node with an `ImageNode` an image, and gives no role with an `AccessibleLabel`.
fn is_miscast(control: &accesskit::Node) -> bool {
    matches!(control.role(), Role::Image | Role::Unknown)
}

/// Lists what a screen reader can ask of each control under a root, and names each list's focused
/// row.
pub(super) fn offer_actions(
    mut nodes: Query<(
        Entity,
        &mut AccessibilityNode,
        Option<&ActiveDescendant>,
        Has<KeepsDirections>,
    )>,
    controls: Controls,
) {
    for (entity, mut node, active, is_picker) in &mut nodes {
        let row = active.map(|active| active.0.map(|row| NodeId(row.to_bits())));
        match row.filter(|&row| row != node.active_descendant()) {
            Some(Some(row)) => node.set_active_descendant(row),
            Some(None) => node.clear_active_descendant(),
            None => {}
        }
        let Some(kind) = controls.kind(entity) else { continue };
        let is_new = !node.supports_action(Action::ScrollIntoView) || is_miscast(&node);
        if !is_new || controls.scope.root(entity).is_none() {
            continue;
        }
        if is_miscast(&node) {
            node.set_role(role(kind));
        }
        let own: &[Action] = match kind {
            ControlKind::Slider => &[Action::Increment, Action::Decrement, Action::SetValue],
            ControlKind::TextField => &[Action::Click, Action::SetValue],
            _ if is_picker => &[Action::Click, Action::Increment, Action::Decrement],
            _ => &[Action::Click],
        };
        for &action in own.iter().chain(&[Action::Focus, Action::ScrollIntoView]) {
            node.add_action(action);
        }
    }
}

/// Says how long each virtual list is, and where in it each row lies. A screen reader would count
/// only those that exist.
pub(super) fn number_rows(world: &mut World) {
    let mut describe = Vec::new();
    for list in world.each_with::<BuiltRows>().filter(|&list| world.is_changed::<BuiltRows>(list)) {
        let Some(built) = world.get::<BuiltRows>(list) else { continue };
        describe.push((list, Role::List, built.lines.rows()));
        describe.extend(built.rows.iter().map(|(&index, &row)| (row, Role::ListItem, index)));
    }
    for (entity, role, number) in describe {
        give_node(world, entity, accesskit::Node::new(role));
        match world.get_mut::<AccessibilityNode>(entity) {
            Some(mut list) if role == Role::List => list.set_size_of_set(number),
            Some(mut row) => row.set_position_in_set(number),
            None => {}
        }
    }
}
