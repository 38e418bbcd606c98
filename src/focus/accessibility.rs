//! Roles and labels for AccessKit, and hiding from it whatever takes no input.

use accesskit::Role;
use bevy::{
    a11y::{AccessibilityNode, AccessibilityRequested, AccessibilitySystems},
    ecs::schedule::ScheduleLabel,
    prelude::*,
    text::EditableText,
    ui::UiSystems,
};

use super::controls::{Controls, IsControl};
use crate::{
    ecs::{WakeIf, batch},
    layout::ScreenOptions,
    screen::{Inert, InputScope, NavigationState, NavigationSystems, Screen},
};

pub(super) fn plugin(app: &mut App) {
    // Bevy makes the nodes of its older widgets in `PostLayout`.
    let describe =
        batch(app, Describe, (describe_screens, describe_controls, label_controls, hide_inert))
            .wake_if(may_differ);
    app.add_systems(
        PostUpdate,
        describe
            .after(UiSystems::PostLayout)
            .after(NavigationSystems::Animate)
            .before(AccessibilitySystems::Update),
    );
}

#[derive(ScheduleLabel, Clone, Debug, PartialEq, Eq, Hash)]
struct Describe;

/// Whether any role, label or hidden flag may be out of date.
///
/// Finding an edited text means reading every text. So until a screen reader is running, labels wait for
/// the next action. That is the one place where resting can be seen.
fn may_differ(
    screens: Query<(), Changed<ScreenOptions>>,
    state: Res<NavigationState>,
    reader: Option<Res<AccessibilityRequested>>,
    mut was_read: Local<bool>,
    bare: Query<(), (IsControl, Without<AccessibilityNode>)>,
    edited: Query<(), Or<(Changed<Text>, Added<AccessibilityNode>)>>,
    closed: Query<(), Added<Inert>>,
    mut opened: RemovedComponents<Inert>,
) -> bool {
    let is_read = reader.is_some_and(|reader| reader.get());
    let has_begun = std::mem::replace(&mut *was_read, is_read) != is_read;
    opened.read().count() > 0
        || has_begun
        || !screens.is_empty()
        || !is_read && state.is_changed()
        || !closed.is_empty()
        || !bare.is_empty()
        || is_read && !edited.is_empty()
}

fn describe_screens(
    screens: Query<
        (Entity, &Screen, &ScreenOptions, Option<&AccessibilityNode>),
        Changed<ScreenOptions>,
    >,
    mut commands: Commands,
) {
    for (entity, screen, options, existing) in &screens {
        let mut node =
            existing.map_or_else(accesskit::Node::default, |existing| existing.0.clone());
        if options.is_dialog() {
            node.set_role(Role::Dialog);
            node.set_modal();
        } else {
            node.set_role(Role::Pane);
            node.clear_modal();
        }
        node.set_label(options.title.as_deref().unwrap_or(screen.name()));
        commands.entity(entity).try_insert(AccessibilityNode(node));
    }
}

/// Gives a node to each control that has none. Bevy stops updating AccessKit while one such has focus.
fn describe_controls(
    bare: Query<(Entity, Has<EditableText>), (IsControl, Without<AccessibilityNode>)>,
    mut commands: Commands,
) {
    for (entity, is_text) in &bare {
        let role = if is_text { Role::TextInput } else { Role::Button };
        commands.entity(entity).try_insert(AccessibilityNode(accesskit::Node::new(role)));
    }
}

/// Marks a control whose label was taken from its text, and so follows it.
#[derive(Component)]
struct LabelledByText;

fn label_controls(
    edited: Query<Entity, Changed<Text>>,
    texts: Query<&Text>,
    children: Query<&Children>,
    controls: Controls,
    mut nodes: Query<(&mut AccessibilityNode, Has<LabelledByText>), Without<AccessibleLabel>>,
    mut commands: Commands,
) {
    for control in edited.iter().filter_map(|text| controls.around(text)) {
        if let Ok((mut node, is_ours)) = nodes.get_mut(control)
            && (is_ours || node.label().is_none())
        {
            let parts =
                std::iter::once(control).chain(children.iter_descendants_depth_first(control));
            let words: Vec<&str> = texts.iter_many(parts).map(|text| text.as_str()).collect();
            node.set_label(words.join(" "));
            commands.entity(control).try_insert(LabelledByText);
        }
    }
}

/// Hides every node under an `Inert` one. Hiding the top alone would not do, as Bevy's tree is flat
/// wherever a node has no role.
fn hide_inert(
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
