//! Describes the menus to AccessKit.
//!
//! 1. `roles` gives each screen and control a node, and lists what a screen reader can do with it.
//! 2. `labels` keeps each label in step with its text.
//! 3. `tree` puts each node inside its screen, and hides whatever takes no input.

mod labels;
mod roles;
mod tree;

use bevy::{
    a11y::{AccessibilityNode, AccessibilityRequested, AccessibilitySystems},
    ecs::schedule::ScheduleLabel,
    input_focus::InputFocus,
    prelude::*,
    ui::UiSystems,
    ui_widgets::ActiveDescendant,
};

use super::controls::IsControl;
use super::virtual_list::BuiltRows;
use crate::{
    ecs::{WakeIf, batch},
    screen::{Inert, NavigationState, NavigationSystems, Translator},
};

pub(super) fn plugin(app: &mut App) {
    let for_a_reader = (
        roles::describe_focused_node,
        roles::number_rows,
        roles::offer_actions,
        tree::nest_nodes,
        tree::mark_undisplayed,
    );
    let describe = (
        roles::describe_controls,
        roles::describe_screens,
        for_a_reader.chain().run_if(is_read),
        labels::label_nodes,
        tree::hide_inert,
    );
    let describe = batch(app, Describe, describe).wake_if(may_differ);
    // Bevy makes the nodes of its older widgets in `PostLayout`.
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

fn is_read(reader: Option<Res<AccessibilityRequested>>) -> bool {
    reader.is_some_and(|reader| reader.get())
}

type Rearranged =
    Or<(Added<AccessibilityNode>, Changed<ChildOf>, Changed<ActiveDescendant>, Changed<BuiltRows>)>;

/// Whether any role, label or hidden flag may be out of date.
///
/// Finding an edited text means reading every text. So until a screen reader is running, labels wait for
/// the next action. That is the one place where resting can be seen.
fn may_differ(
    screens: Query<(), roles::Redescribed>,
    (state, input_focus, translator): (Res<NavigationState>, Res<InputFocus>, Res<Translator>),
    reader: Option<Res<AccessibilityRequested>>,
    mut was_read: Local<bool>,
    bare: Query<(), (IsControl, Without<AccessibilityNode>)>,
    edited: Query<(), labels::Edited>,
    rearranged: Query<(), Or<((With<Node>, Rearranged), tree::Restyled)>>,
    closed: Query<(), Added<Inert>>,
    mut opened: RemovedComponents<Inert>,
    (mut emptied, mut unlabelled): (
        RemovedComponents<Children>,
        RemovedComponents<AccessibleLabel>,
    ),
) -> bool {
    let is_read = is_read(reader);
    let has_begun = std::mem::replace(&mut *was_read, is_read) != is_read;
    let has_lost_text = emptied.read().count() + unlabelled.read().count() > 0;
    let is_edited = || {
        has_lost_text || input_focus.is_changed() || !edited.is_empty() || !rearranged.is_empty()
    };
    opened.read().count() > 0
        || has_begun
        || translator.is_changed()
        || !screens.is_empty()
        || !closed.is_empty()
        || !bare.is_empty()
        || if is_read { is_edited() } else { state.is_changed() }
}
