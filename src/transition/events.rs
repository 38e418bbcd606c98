//! The events at the start and the end of a screen's movement.

use bevy::prelude::*;

use crate::{
    compat::OnRemove,
    ecs::{AddEvent, emit},
};

/// A screen began to move. A [`TransitionEnded`] always follows, also if it turns round or is despawned.
#[derive(EntityEvent, Message, Clone, Debug)]
#[non_exhaustive]
pub struct TransitionStarted {
    /// The screen.
    pub entity: Entity,
    /// Whether it is on its way out.
    pub closing: bool,
}

/// The movement that a [`TransitionStarted`] announced is over.
#[derive(EntityEvent, Message, Clone, Debug)]
#[non_exhaustive]
pub struct TransitionEnded {
    /// The screen.
    pub entity: Entity,
    /// Whether it was on its way out.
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
        .add_observer(announce_end);
}

/// Fires the events for a change in a screen's movement. `closing` is `None` for a screen at rest.
pub(super) fn announce(world: &mut World, entity: Entity, closing: Option<bool>) {
    let Ok(mut screen) = world.get_entity_mut(entity) else { return };
    if screen.get::<Announced>().map(|announced| announced.closing) == closing {
        return;
    }
    screen.remove::<Announced>();
    // An observer of the end may have despawned the screen.
    if let (Some(closing), Ok(mut screen)) = (closing, world.get_entity_mut(entity)) {
        screen.insert(Announced { closing });
        emit(world, TransitionStarted { entity, closing });
    }
}

fn announce_end(removal: OnRemove<Announced>, screens: Query<&Announced>, mut commands: Commands) {
    if let Ok(&Announced { closing }) = screens.get(removal.entity) {
        let ended = TransitionEnded { entity: removal.entity, closing };
        commands.queue(move |world: &mut World| emit(world, ended));
    }
}
