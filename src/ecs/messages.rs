//! Events that are messages too.

use bevy::{prelude::*, window::RequestRedraw};

use super::still_time::expire_in_still_time;

/// Writes `event` as a message, then triggers it.
pub(crate) fn emit<E>(world: &mut World, event: E)
where
    E: Message + Clone + for<'a> Event<Trigger<'a>: Default>,
{
    world.write_message(event.clone());
    world.trigger(event);
    world.flush();
}

pub(crate) trait AddEvent {
    /// Registers a message that is dropped on time even in a paused game.
    fn add_navigation_message<M: Message>(&mut self) -> &mut Self;
}

impl AddEvent for App {
    fn add_navigation_message<M: Message>(&mut self) -> &mut Self {
        expire_in_still_time::<M>(self);
        self.add_message::<M>()
    }
}

/// Keeps a game that sleeps between inputs awake for one more frame.
pub(crate) fn request_frame(world: &mut World) {
    if let Some(mut redraws) = world.get_resource_mut::<Messages<RequestRedraw>>() {
        redraws.write(RequestRedraw);
    }
}
