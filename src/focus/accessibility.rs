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
            .after(UiSystems::PostLayout)
            .after(NavigationSystems::Animate)
            .before(AccessibilitySystems::Update),
    );
}

#[derive(ScheduleLabel, Clone, Debug, PartialEq, Eq, Hash)]
struct Describe;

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
