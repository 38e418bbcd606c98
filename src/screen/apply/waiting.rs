//! Holds back the requests for a root that has not started.

use std::collections::VecDeque;

use bevy::prelude::*;

use crate::screen::model::{
    queue::{QueuedRequest, Request, RequestQueue},
    root_state::RootState,
    state::NavigationState,
};

#[derive(Default)]
pub(super) struct Waiting(VecDeque<QueuedRequest>);

impl Waiting {
    /// Gives the request back if it can run now, and otherwise keeps it.
    pub(super) fn admit(
        &mut self,
        state: &NavigationState,
        queued: QueuedRequest,
    ) -> Option<QueuedRequest> {
        let is_urgent = match queued.request {
            Request::SetFlag(..) => true,
            // Before a root starts only its splash can send, so the request is for the splash.
            Request::Act(_) | Request::SetOptions(None, _) => queued.address.sender.is_some(),
            _ => false,
        };
        if is_urgent || !is_for_loading_root(state, &queued) {
            return Some(queued);
        }

        self.0.push_back(queued);
        None
    }

    /// Puts every request back at the front of the queue, in the order sent.
    pub(super) fn release(&mut self, world: &mut World) {
        for queued in self.0.drain(..).rev() {
            world.resource_mut::<RequestQueue>().requests.push_front(queued);
        }
    }
}

fn is_for_loading_root(state: &NavigationState, queued: &QueuedRequest) -> bool {
    let root = queued.address.root.or(state.primary_root());
    root.and_then(|root| state.root(root)).is_some_and(RootState::is_loading)
}

pub(super) fn count_loading(world: &World) -> usize {
    world.resource::<NavigationState>().roots.iter().filter(|root| root.is_loading()).count()
}

/// Moves flags ahead of the requests that wait for a root, so that it starts on the right screen.
/// Returns whether a flag is now first in the queue.
pub(super) fn move_flags_first(world: &mut World) -> bool {
    let (state, queue) =
        (world.resource::<NavigationState>(), &world.resource::<RequestQueue>().requests);
    let is_flag = |queued: &&QueuedRequest| matches!(queued.request, Request::SetFlag(..));
    let waits = |queued: &&QueuedRequest| !is_flag(queued) && is_for_loading_root(state, queued);
    let passed = queue.iter().take_while(waits).count();
    let flags = queue.iter().skip(passed).take_while(is_flag).count();
    if passed > 0 && flags > 0 {
        world.resource_mut::<RequestQueue>().requests.make_contiguous()[..passed + flags]
            .rotate_right(flags);
    }
    flags > 0
}
