//! The system that waits for the answer to an `ask`.

use bevy::{ecs::system::RunSystemOnce, prelude::*};
use serde::de::DeserializeOwned;

use crate::router::Value;

type Reply = dyn FnOnce(&mut World, Option<&Value>) + Send + Sync;

/// The system that waits for an answer. Replying consumes it, so it runs once at most.
pub(in crate::screen) struct AnswerCallback(Box<Reply>);

impl AnswerCallback {
    pub(in crate::screen) fn new<A: DeserializeOwned + 'static, M>(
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

    /// Runs the system, with `None` if the screen went away without an answer.
    pub(in crate::screen) fn reply(self, world: &mut World, answer: Option<&Value>) {
        self.0(world, answer);
    }
}
