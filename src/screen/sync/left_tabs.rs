//! `pop_to_top_on_blur`.

use bevy::prelude::*;

use crate::{
    layout::ScreenOptions,
    router::{Action, NavigationTree, NavigatorKind, ScreenKey},
    screen::model::{
        address::{Address, Sender},
        components::ScreenRecord,
        queue::{ActionSource, Request, post},
        state::RootAccess,
    },
};

/// Sends `PopToTop` to the stack in each tab that asks for it and has been left. That waits until
/// the tab is out of sight, or until the player returns to it if that comes first.
pub(super) fn pop_to_top(
    world: &mut World,
    root: Entity,
    tree: &NavigationTree,
    is_at_rest: bool,
    cause: Option<&Action>,
) {
    let navigators = tree.screens.values().filter_map(|screen| screen.navigator());
    for tabs in navigators.filter(|navigator| navigator.kind != NavigatorKind::Stack) {
        for key in tabs.members() {
            let Some(tab) = world.root(root).and_then(|state| state.entity_of(key)) else {
                continue;
            };
            let Some(mut record) =
                world.get_mut::<ScreenRecord>(tab).filter(|own| own.was_active_tab)
            else {
                continue;
            };
            let stack = tree
                .navigator(key)
                .filter(|own| own.kind == NavigatorKind::Stack && own.screens.len() > 1);
            let top = stack.and_then(|stack| stack.screens.last().copied());
            let is_due = if tabs.active == Some(key) {
                // An action that returns to a screen deep in the tab means to stay there.
                let asked = cause.and_then(Action::destination).and_then(|to| to.steps().last());
                let is_asked_for = |top: ScreenKey| {
                    asked.zip(tree.screen(top)).is_some_and(|(step, own)| step.name == own.name)
                };
                record
                    .left_on
                    .take()
                    .is_some_and(|left_on| Some(left_on) == top && !is_asked_for(left_on))
            } else {
                (record.was_active_tab, record.left_on) =
                    (!is_at_rest, top.filter(|_| !is_at_rest));
                is_at_rest && top.is_some()
            };
            let asks = world
                .get::<ScreenOptions>(tab)
                .is_some_and(|own| own.pop_to_top_on_blur == Some(true));
            if asks && is_due {
                let address = Address::of(
                    world,
                    &Sender { entity: Some(tab), is_navigator: true, ..default() },
                );
                let source = ActionSource::Code(std::panic::Location::caller());
                post(world, Request::Act(Action::pop_to_top().into()), address, source);
            }
        }
    }
}
