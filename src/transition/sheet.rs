//! A bottom sheet's height, which rests on a detent or follows a finger.

use bevy::{ecs::world::DeferredWorld, prelude::*};

use super::{
    fade::{Opacity, set_opacity},
    pace,
};
use crate::{
    ecs::{Edit, Later, Lookup, Set, Watch, emit, mark, real_delta, request_frame},
    layout::{Presentation, ScreenOptions},
    screen::{DisplaySettings, Gliding, LiveScreen, Screen},
};

/// The position of a bottom sheet. The plugin puts this component on each screen that has
/// `presentation: Sheet`.
#[derive(Component, Reflect, Clone, Copy, Debug, Default)]
#[reflect(Component)]
#[non_exhaustive]
pub struct Sheet {
    /// The detent that the sheet rests at, as an index into the screen's `detents` option. Write
    /// this field to move the sheet. An index past the end means the last detent.
    pub detent: usize,
    /// The share of the height that a finger holds it at.
    pub(crate) held: Option<f32>,
    pub(crate) height: f32,
    announced: usize,
    /// Whether it has moved since it was last at rest.
    #[reflect(default)]
    is_under_way: bool,
}

impl Sheet {
    /// Returns the sheet's current height, as a share of the navigator's height. The value changes
    /// while the sheet moves, and while the player drags it.
    pub fn height(&self) -> f32 {
        self.height
    }
}

/// Sent when a sheet starts to move to another detent.
///
/// [`DetentReached`] follows once the sheet is at rest. You can observe this event, or read it as a
/// message.
#[derive(EntityEvent, Message, Clone, Debug)]
#[non_exhaustive]
pub struct DetentChanged {
    /// The sheet's screen.
    pub entity: Entity,
    /// The detent that the sheet is moving to, as an index into the screen's `detents` option.
    pub detent: usize,
}

/// Sent when a sheet that was dragged or moved has come to rest.
///
/// The sheet may be back at the detent that it came from. You can observe this event, or read it as
/// a message.
#[derive(EntityEvent, Message, Clone, Debug)]
#[non_exhaustive]
pub struct DetentReached {
    /// The sheet's screen.
    pub entity: Entity,
    /// The detent that the sheet rests at, as an index into the screen's `detents` option.
    pub detent: usize,
}

pub(super) fn equip_sheet(world: &mut DeferredWorld<'_>, screen: Entity) {
    let options = world.get::<ScreenOptions>(screen);
    match options.filter(|options| options.presentation == Some(Presentation::Sheet)) {
        Some(options) => {
            let sheet = Sheet { height: options.detent(0), ..default() };
            world.later(move |world| world.insert_if_new(screen, sheet));
        }
        None => world.commands().try_remove::<Sheet>(screen),
    }
}

pub(super) fn watch() -> Watch {
    Watch::new()
        .changed::<Sheet>()
        .changed_on::<Sheet, ScreenOptions>()
        .when(|world| world.each_with::<Sheet>().any(|sheet| world.has::<Gliding>(sheet)))
}

/// Moves each sheet towards its detent, or to the finger that holds it.
pub(super) fn size_sheets(world: &mut World) {
    for screen in world.all_with::<Sheet>() {
        // One that has been dismissed leaves at the height that it had.
        if world.has::<LiveScreen>(screen) {
            size_sheet(world, screen);
        }
    }
}

fn size_sheet(world: &mut World, screen: Entity) -> Option<()> {
    let (sheet, card) = (*world.get::<Sheet>(screen)?, world.get::<Screen>(screen)?.card());
    let (display, delta) = (world.resource::<DisplaySettings>(), real_delta(world));
    let rest = world.get::<ScreenOptions>(screen)?.detent(sheet.detent);
    let shown = world.get::<Opacity>(card).map_or(1.0, |opacity| opacity.0);
    let (height, opacity) = match sheet.held {
        Some(held) => (held, 1.0),
        // It fades out where it is, and then in where it belongs.
        None if display.reduced_motion => {
            let opacity = pace::fade(shown, f32::from(sheet.height == rest), delta, display);
            (if opacity == 0.0 { rest } else { sheet.height }, opacity)
        }
        None => (pace::glide(sheet.height, rest, 0.001, delta, display), 1.0),
    };
    let is_gliding = sheet.held.is_none() && (height != rest || opacity < 1.0);
    if world.get::<Node>(card)?.height != percent(height * 100.0) || opacity != shown || is_gliding
    {
        world.get_mut::<Sheet>(screen)?.height = height;
        world.set_in_node(card, |node| &mut node.height, percent(height * 100.0));
        set_opacity(card, opacity)(world);
        mark::<Gliding>(world, screen, is_gliding);
        request_frame(world);
    }
    let (is_under_way, is_news) =
        (sheet.held.is_some() || is_gliding, sheet.announced != sheet.detent);
    world.get_mut::<Sheet>(screen)?.bypass_change_detection().is_under_way = is_under_way;
    if is_news {
        world.get_mut::<Sheet>(screen)?.announced = sheet.detent;
        emit(world, DetentChanged { entity: screen, detent: sheet.detent });
    }
    if !is_under_way && (sheet.is_under_way || is_news) {
        emit(world, DetentReached { entity: screen, detent: sheet.detent });
    }
    Some(())
}
