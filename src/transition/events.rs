//! The events at the start and the end of a screen's movement.

use bevy::{ecs::world::DeferredWorld, prelude::*};

use crate::ecs::{AddEvent, Edit, Later, Moment, Observe, emit};

/// Sent when a screen starts to move in or out.
///
/// A [`TransitionEnded`] always follows, even if the transition is reversed or the screen is
/// despawned. You can observe this event, or read it as a message.
#[derive(EntityEvent, Message, Clone, Debug)]
#[non_exhaustive]
pub struct TransitionStarted {
    /// The screen.
    pub entity: Entity,
    /// Whether the screen is on its way out.
    pub closing: bool,
}

/// Sent when the movement that a [`TransitionStarted`] announced is over.
///
/// You can observe this event, or read it as a message.
#[derive(EntityEvent, Message, Clone, Debug)]
#[non_exhaustive]
pub struct TransitionEnded {
    /// The screen.
    pub entity: Entity,
    /// Whether the screen was on its way out.
    pub closing: bool,
}

/// On a screen between the two events, so that losing it in any way gives the second.
#[derive(Component)]
struct Announced {
    closing: bool,
}

pub(super) fn plugin(app: &mut App) {
    app.add_navigation_message::<TransitionStarted>()
        .add_navigation_message::<TransitionEnded>()
        .on_component::<Announced>(Moment::Remove, announce_end);
}

/// Fires the events for a change in a screen's movement. `closing` is `None` for a screen at rest.
pub(super) fn announce(world: &mut World, entity: Entity, closing: Option<bool>) {
    let Ok(screen) = world.get_entity(entity) else { return };
    if screen.get::<Announced>().map(|announced| announced.closing) == closing {
        return;
    }
    world.try_remove::<Announced>(entity);
    // An observer of the end may have despawned the screen.
    if let (Some(closing), Ok(mut screen)) = (closing, world.get_entity_mut(entity)) {
        screen.insert(Announced { closing });
        emit(world, TransitionStarted { entity, closing });
    }
}

fn announce_end(world: &mut DeferredWorld<'_>, entity: Entity) {
    if let Some(&Announced { closing }) = world.get(entity) {
        world.later(move |world| emit(world, TransitionEnded { entity, closing }));
    }
}
