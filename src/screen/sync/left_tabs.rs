//! `pop_to_top_on_blur`.

use bevy::prelude::*;

use crate::{
    layout::ScreenOptions,
    router::{Action, NavigationTree, NavigatorKind},
    screen::model::{
        address::{Address, Sender},
        components::ScreenRecord,
        queue::{ActionSource, Request, post},
        state::RootAccess,
    },
};

/// Sends `PopToTop` to the stack in each tab that asks for it, and has been left since the last
/// call.
pub(super) fn pop_to_top(world: &mut World, root: Entity, tree: &NavigationTree) {
    let navigators = tree.screens.values().filter_map(|screen| screen.navigator());
    for tabs in navigators.filter(|navigator| navigator.kind != NavigatorKind::Stack) {
        for key in tabs.members().filter(|&key| tabs.active != Some(key)) {
            let Some(tab) = world.root(root).and_then(|state| state.entity_of(key)) else {
                continue;
            };
            let Some(mut record) =
                world.get_mut::<ScreenRecord>(tab).filter(|own| own.was_active_tab)
            else {
                continue;
            };
            record.was_active_tab = false;
            let asks = world
                .get::<ScreenOptions>(tab)
                .is_some_and(|own| own.pop_to_top_on_blur == Some(true));
            let is_deep = tree
                .navigator(key)
                .is_some_and(|stack| stack.kind == NavigatorKind::Stack && stack.screens.len() > 1);
            if asks && is_deep {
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
