//! Describes the menus to AccessKit.
//!
//! 1. `roles` gives each screen and control a node, and lists what a screen reader can do with it.
//! 2. `labels` keeps each label in step with its text.
//! 3. `tree` puts each node inside its screen or dialog, and hides whatever takes no input.
//! 4. `places` counts each screen's controls, and `fields` gives out what has been typed.

mod fields;
mod labels;
mod places;
mod roles;
mod tree;

use bevy::{
    a11y::{AccessibilityNode, AccessibilityRequested, AccessibilitySystems},
    ecs::schedule::ScheduleLabel,
    input_focus::InputFocus,
    prelude::*,
    ui::{InteractionDisabled, UiSystems},
    ui_widgets::ActiveDescendant,
};

pub(crate) use labels::note_new_value;

use super::virtual_list::BuiltRows;
use crate::{
    ecs::{WakeIf, Watch, batch, step, step_with_removals},
    screen::{Inert, NavigationState, NavigationSystems, Translator},
};

pub(super) fn plugin(app: &mut App) {
    let for_a_reader = (
        step(roles::describe_focused_node),
        step(roles::number_rows),
        roles::offer_actions,
        step(tree::nest_nodes),
        step(tree::mark_undisplayed),
        step(places::number_controls),
        step(fields::describe_fields),
    );
    let describe = (
        step(roles::describe_controls),
        step(roles::describe_screens),
        for_a_reader.chain().run_if(Watch::new().when(is_read).condition()),
        step_with_removals(labels::label_nodes),
        step_with_removals(tree::hide_inert),
    );
    let describe = batch(app, Describe, describe).wake_on(watch(app));
    // Bevy makes the nodes of its older widgets in `PostLayout`.
    app.add_systems(
        PostUpdate,
        describe
            .in_set(Describing)
            .after(UiSystems::PostLayout)
            .after(NavigationSystems::Animate)
            .before(AccessibilitySystems::Update),
    );
}

#[derive(ScheduleLabel, Clone, Debug, PartialEq, Eq, Hash)]
struct Describe;

/// Brings what screen readers are told up to date.
#[derive(SystemSet, Clone, Debug, PartialEq, Eq, Hash)]
pub(crate) struct Describing;

fn is_read(world: &World) -> bool {
    world.get_resource().is_some_and(AccessibilityRequested::get)
}

type Rearranged = (
    With<Node>,
    Or<(Added<AccessibilityNode>, Changed<ChildOf>, Changed<ActiveDescendant>, Changed<BuiltRows>)>,
);

/// What may put a role, a label or a hidden flag out of date.
///
/// Finding an edited text means reading every text. So until a screen reader is running, labels
/// wait for the next action. That is the one place where resting can be seen.
fn watch(app: &mut App) -> Watch {
    let mut edits = Watch::new()
        .resource::<InputFocus>()
        .removed::<Children>()
        .removed::<AccessibleLabel>()
        .removed::<InteractionDisabled>()
        .when(fields::is_any_outdated)
        .matching::<labels::Edited>(app)
        .matching::<Rearranged>(app)
        .matching::<tree::Restyled>(app);
    let (mut actions, mut was_read) = (Watch::new().resource::<NavigationState>(), false);
    Watch::new()
        .resource::<Translator>()
        .removed::<Inert>()
        .matching::<tree::NewlyClosed>(app)
        .matching::<roles::Redescribed>(app)
        .matching::<roles::BareControl>(app)
        .since(move |world, since, now| {
            let is_read = is_read(world);
            let watch = if is_read { &mut edits } else { &mut actions };
            watch.holds(world, since, now) | (std::mem::replace(&mut was_read, is_read) != is_read)
        })
}
