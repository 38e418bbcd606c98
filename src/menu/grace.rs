//! The moment in which a notice, or a screen with `grace`, ignores a player who is still playing.

use std::time::Duration;

use bevy::{prelude::*, window::RequestRedraw};

use crate::{
    ecs::Countdown,
    input::IgnoresPresses,
    layout::ScreenOptions,
    screen::{Screen, ScreenFocused},
};

#[derive(Component)]
#[require(IgnoresPresses)]
pub(super) struct Grace(Countdown);

impl Grace {
    pub(super) fn new(time: Duration) -> Self {
        Self(Countdown::new(time))
    }
}

/// It goes on the frame, so as to cover the header and the scrim too.
pub(super) fn begin_grace(
    focus: On<ScreenFocused>,
    screens: Query<(&Screen, &ScreenOptions)>,
    mut commands: Commands,
) {
    if let Ok((screen, options)) = screens.get(focus.entity)
        && let Some(time) = options.grace.filter(|time| focus.first && !time.is_zero())
    {
        commands.entity(screen.frame()).try_insert(Grace::new(time));
    }
}

pub(super) fn end_grace(
    mut nodes: Query<(Entity, &mut Grace)>,
    time: Res<Time<Real>>,
    mut redraws: MessageWriter<RequestRedraw>,
    mut commands: Commands,
) {
    for (node, mut grace) in &mut nodes {
        if grace.0.tick(time.delta()) {
            commands.entity(node).try_remove::<(Grace, IgnoresPresses)>();
        }
        redraws.write(RequestRedraw);
    }
}
