//! A screen that was opened to get an answer.

use bevy::{ecs::system::RunSystemOnce, prelude::*};
use serde::de::DeserializeOwned;

use super::root_state::RootAccess;
use crate::router::{Action, ActionKind, NavigationTree, ScreenKey, Value};

type Reply = dyn FnOnce(&mut World, Option<&Value>) + Send + Sync;

/// The system that waits for an answer. Replying consumes it, so it runs once at most.
pub(super) struct Question(Box<Reply>);

impl Question {
    pub(super) fn new<A: DeserializeOwned + 'static, M>(
        then: impl IntoSystem<In<Option<A>>, (), M> + Send + Sync + 'static,
    ) -> Self {
        Self(Box::new(move |world, value| {
            let answer = value.and_then(|value| {
                let kind = std::any::type_name::<A>();
                let report =
                    |cause: &_| error!("the answer {value} is no `{kind}`, so it cancels: {cause}");
                value.to::<A>().inspect_err(report).ok()
            });
            if let Err(error) = world.run_system_once_with(then, answer) {
                error!("the system given to `ask` could not run: {error}");
            }
        }))
    }

    pub(super) fn cancel(self, world: &mut World) {
        self.0(world, None);
    }
}

/// Replies to each question whose screen has left its stack.
pub(super) fn deliver(world: &mut World, root: Entity, cause: Option<&Action>) -> Option<()> {
    let state = world.root_mut(root)?;
    let tree = &state.tree;
    let closed: Vec<_> = state.questions.extract_if(.., |(key, _)| !is_open(tree, *key)).collect();
    let mut answer = cause.and_then(|action| match &action.kind {
        ActionKind::Answer(params) => params.value(Action::PAYLOAD),
        _ => None,
    });
    // An answer closes one screen. Any asked later were inside it, and are cancelled.
    for (_, question) in closed {
        question.0(world, answer.take());
    }
    Some(())
}

/// Whether the screen is live, and neither it nor any screen around it is parked.
fn is_open(tree: &NavigationTree, key: ScreenKey) -> bool {
    let is_parked = |key: ScreenKey| {
        let navigator = tree.screen(key).and_then(|screen| tree.navigator(screen.holder?));
        navigator.is_some_and(|navigator| navigator.parked.contains(&key))
    };
    tree.screen(key).is_some() && !tree.upward(key).any(is_parked)
}
