//! Rolls the content of a screen that has `auto_scroll`, and gives way to the player.

use std::time::Duration;

use bevy::prelude::*;

use super::{moves::with_focus, root_focus::RootFocus};
use crate::{
    ecs::{Countdown, Edit, Lookup, Watch, real_delta, request_frame, scroll_range, seen_delta},
    layout::ScreenOptions,
    screen::{DisplaySettings, Screen, ShownScreen},
};

/// How long the content stands still at first, so that its top can be read.
const LEAD_IN: Duration = Duration::from_secs(1);
/// How long it stands still after the player has scrolled.
const PATIENCE: Duration = Duration::from_secs(3);

/// On a screen that is shown, and has `auto_scroll`.
#[derive(Component, Clone, Copy)]
struct Rolling {
    speed: f32,
    /// The area that rolls, once one is too full, with the offset that it was last left at.
    area: Option<(Entity, f32)>,
    wait: Countdown,
}

type MayStartOrStop = (With<Screen>, Or<(Changed<ScreenOptions>, Added<ShownScreen>)>);

pub(super) fn watch(app: &mut App) -> Watch {
    Watch::new().any::<Rolling>().matching::<MayStartOrStop>(app)
}

pub(super) fn roll_screens(world: &mut World) {
    for screen in world.matching::<MayStartOrStop>() {
        let speed = world.get::<ScreenOptions>(screen).and_then(|own| own.auto_scroll);
        let fresh = Rolling { speed: 0.0, area: None, wait: Countdown::new(LEAD_IN) };
        let known = world.get::<Rolling>(screen).copied().unwrap_or(fresh);
        match speed.filter(|&speed| speed > 0.0) {
            Some(speed) => world.try_insert(screen, Rolling { speed, ..known }),
            None => world.try_remove::<Rolling>(screen),
        }
    }
    world.for_each_with::<Rolling>(&mut |world, screen| match world.has::<ShownScreen>(screen) {
        true => _ = roll(world, screen),
        false => world.try_remove::<Rolling>(screen),
    });
}

fn roll(world: &mut World, screen: Entity) -> Option<()> {
    let mut rolling = *world.get::<Rolling>(screen)?;
    let known = rolling.area.filter(|&(area, _)| world.has::<ScrollPosition>(area));
    let (area, left_at) = known.or_else(|| begin(world, screen))?;
    let end = scroll_range(world.get(area)?).y;
    let mut offset = world.get::<ScrollPosition>(area)?.y;
    if offset != left_at {
        rolling.wait = Countdown::new(PATIENCE);
    }
    if offset < end && !world.resource::<DisplaySettings>().reduced_motion {
        if rolling.wait.tick(real_delta(world)) {
            offset = (offset + rolling.speed * seen_delta(world).as_secs_f32()).min(end);
            world.get_mut::<ScrollPosition>(area)?.y = offset;
        }
        request_frame(world);
    }
    rolling.area = Some((area, offset));
    *world.get_mut::<Rolling>(screen)?.bypass_change_detection() = rolling;
    Some(())
}

/// Finds the screen's first area that is too full, and starts it from its top.
fn begin(world: &mut World, screen: Entity) -> Option<(Entity, f32)> {
    let mut found = None;
    with_focus(world, &mut |focus| {
        found = focus.controls.find(screen, &mut |area| focus.overflows(area, true));
        false
    });
    let area = found?;
    // A button under the credits has the focus, and would have them scrolled to their end.
    let root = world.get::<Screen>(screen)?.root();
    if let Some(mut focus) = world.get_mut::<RootFocus>(root) {
        focus.bypass_change_detection().scroll = None;
    }
    world.get_mut::<ScrollPosition>(area)?.y = 0.0;
    Some((area, 0.0))
}
