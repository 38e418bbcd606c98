//! What each node is to a screen reader, and what can be done with it.

use accesskit::{Action, NodeId, Role};
use bevy::{
    a11y::AccessibilityNode, input_focus::InputFocus, prelude::*, ui_widgets::ActiveDescendant,
};

use crate::{
    compat::Found,
    focus::virtual_list::BuiltRows,
    focus::{
        components::KeepsDirections,
        controls::{ControlKind, Controls, IsControl},
    },
    layout::ScreenOptions,
    screen::{InputScope, Screen, Translator},
};

/// Gives an entity a node, unless it has one.
pub(super) fn give_node(node: impl Into<AccessibilityNode>) -> impl FnOnce(EntityWorldMut<'_>) {
    let node = node.into();
    move |mut entity| {
        // Bevy works out a node's bounds, and its children's within it, only when it has moved.
        if let Some(mut place) = entity.insert_if_new(node).get_mut::<UiGlobalTransform>() {
            place.set_changed();
        }
    }
}

/// Says on `node` what a screen is.
pub(super) fn describe_screen(
    node: &mut accesskit::Node,
    screen: &Screen,
    options: &ScreenOptions,
    given: Option<&AccessibleLabel>,
    translator: &Translator,
) {
    if options.is_dialog() {
        node.set_role(Role::Dialog);
        node.set_modal();
    } else {
        node.set_role(Role::Pane);
        node.clear_modal();
    }
    let title = || translator.translate(options.title.as_deref().unwrap_or(screen.name()));
    node.set_label(given.map_or_else(title, |given| given.0.clone()));
}

/// On a screen whose card is described in its place.
#[derive(Component)]
pub(super) struct DescribedByCard;

pub(super) type Redescribed =
    (With<Screen>, Or<(Changed<ScreenOptions>, Changed<AccessibleLabel>, Changed<ImageNode>)>);

pub(super) fn describe_screens(
    screens: Query<(
        Entity,
        &Screen,
        &ScreenOptions,
        Option<&AccessibleLabel>,
        Has<DescribedByCard>,
    )>,
    changed: Query<Entity, Redescribed>,
    translator: Res<Translator>,
    mut nodes: Query<&mut AccessibilityNode>,
    mut commands: Commands,
) {
    let all = screens.iter().take(if translator.is_changed() { usize::MAX } else { 0 });
    let stale = all.chain(screens.iter_many(&changed).found());
    for (entity, screen, options, given, is_on_card) in stale {
        let described = if is_on_card { screen.card() } else { entity };
        if let Ok(mut node) = nodes.get_mut(described) {
            describe_screen(&mut node, screen, options, given, &translator);
        } else {
            let mut node = accesskit::Node::default();
            describe_screen(&mut node, screen, options, given, &translator);
            commands.entity(described).queue_silenced(give_node(node));
        }
    }
}

/// Gives a node to each control that has none. Bevy stops updating AccessKit while one such has focus.
pub(super) fn describe_controls(
    bare: Query<Entity, (IsControl, Without<AccessibilityNode>)>,
    controls: Controls,
    mut commands: Commands,
) {
    for (entity, kind) in bare.iter().filter_map(|entity| Some((entity, controls.kind(entity)?))) {
        commands.entity(entity).queue_silenced(give_node(accesskit::Node::new(role(kind))));
    }
}

/// As [`describe_controls`], for a container that the game has focused.
pub(super) fn describe_focused_node(
    focus: Res<InputFocus>,
    bare: Query<(), (With<Node>, Without<AccessibilityNode>)>,
    scope: InputScope,
    mut commands: Commands,
) {
    if let Some(node) =
        focus.get().filter(|&node| bare.contains(node) && scope.root(node).is_some())
    {
        commands.entity(node).queue_silenced(give_node(accesskit::Node::new(Role::Group)));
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

/// Lists what a screen reader can ask of each control under a root, and names each list's focused row.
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

/// Says how long each virtual list is, and where in it each row lies. A screen reader would count only those that exist.
pub(super) fn number_rows(
    lists: Query<(Entity, &BuiltRows), Changed<BuiltRows>>,
    mut commands: Commands,
) {
    let mut describe =
        |entity: Entity, role: Role, say: fn(&mut accesskit::Node, usize), number: usize| {
            commands
                .entity(entity)
                .queue_silenced(give_node(accesskit::Node::new(role)))
                .queue_silenced(move |mut entity: EntityWorldMut<'_>| {
                    entity
                        .get_mut::<AccessibilityNode>()
                        .into_iter()
                        .for_each(|mut node| say(&mut node, number));
                });
        };
    for (list, built) in &lists {
        describe(list, Role::List, accesskit::Node::set_size_of_set, built.lines.rows());
        for (&index, &row) in &built.rows {
            describe(row, Role::ListItem, accesskit::Node::set_position_in_set, index);
        }
    }
}
