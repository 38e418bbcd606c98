//! Replies to `ask`.

use bevy::prelude::*;

use crate::{
    router::{Action, ActionKind, NavigationTree, ScreenKey},
    screen::model::state::RootAccess,
};

/// Replies to each `ask` whose screen has left its stack.
pub(super) fn deliver_answers(world: &mut World, root: Entity, cause: Option<&Action>) {
    let Some(state) = world.root_mut(root) else { return };
    let tree = &state.tree;
    let closed: Vec<_> = state.callbacks.extract_if(.., |(key, _)| !is_open(tree, *key)).collect();
    let mut answer = cause.and_then(|action| match &action.kind {
        ActionKind::Answer(params) => params.value(Action::PAYLOAD),
        _ => None,
    });
    // An answer closes one screen. Any asked later were inside it, and are cancelled.
    for (_, callback) in closed {
        callback.reply(world, answer.take());
    }
}

/// Whether the screen is live, and neither it nor any screen around it is parked.
fn is_open(tree: &NavigationTree, key: ScreenKey) -> bool {
    let is_parked = |key: ScreenKey| {
        let navigator = tree.screen(key).and_then(|screen| tree.navigator(screen.holder?));
        navigator.is_some_and(|navigator| navigator.parked.contains(&key))
    };
    tree.screen(key).is_some() && !tree.upward(key).any(is_parked)
}
