//! Events that are messages too, and are dropped on time in a paused game.

use bevy::prelude::*;

/// Writes `event` as a message, then triggers it.
pub(crate) fn emit<E>(world: &mut World, event: E)
where
    E: Message + Clone + for<'a> Event<Trigger<'a>: Default>,
{
    world.write_message(event.clone());
    world.trigger(event);
    world.flush();
}

/// Chores in `First` and `Last`, which a fade's colours are kept out of the way of.
#[derive(SystemSet, Clone, Debug, PartialEq, Eq, Hash)]
pub(crate) struct Housekeeping;

pub(crate) trait AddEvent {
    /// Registers a message that is dropped on time even in a paused game.
    fn add_navigation_message<M: Message>(&mut self) -> &mut Self;
}

/// For each message that this crate writes: whether there are any, and how to swap their buffers.
#[derive(Resource, Default)]
struct MessageSweepers(Vec<(fn(&World) -> bool, fn(&mut World))>);

impl AddEvent for App {
    fn add_navigation_message<M: Message>(&mut self) -> &mut Self {
        self.world_mut().get_resource_or_init::<MessageSweepers>().0.push((
            |world| world.get_resource::<Messages<M>>().is_some_and(|all| !all.is_empty()),
            |world| {
                if let Some(mut messages) =
                    world.get_resource_mut::<Messages<M>>().filter(|all| !all.is_empty())
                {
                    messages.update();
                }
            },
        ));
        self.add_message::<M>()
    }
}

/// Bevy drops old messages only after a fixed step, which never comes while time is paused.
fn sweep_messages(world: &mut World) {
    world.resource_scope(|world, sweepers: Mut<MessageSweepers>| {
        sweepers.0.iter().for_each(|(_, sweep)| sweep(world));
    });
}

fn bevy_keeps_messages(world: &World, mut was_paused: Local<bool>) -> bool {
    // In the first paused frame Bevy may still sweep, and two sweeps would drop unread messages.
    let is_paused = world.get_resource::<Time<Virtual>>().is_some_and(|time| time.is_paused());
    std::mem::replace(&mut *was_paused, is_paused)
        && is_paused
        && world.resource::<MessageSweepers>().0.iter().any(|(has_any, _)| has_any(world))
}

pub(crate) fn sweep_while_paused(app: &mut App) {
    app.add_systems(First, sweep_messages.run_if(bevy_keeps_messages).in_set(Housekeeping));
}
