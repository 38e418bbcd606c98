//! A bottom sheet's height, which rests on a detent or follows a finger.

use bevy::{prelude::*, window::RequestRedraw};

use super::pace;
use crate::{
    ecs::{emit, mark},
    layout::{Presentation, ScreenOptions},
    screen::{DisplaySettings, Gliding, LiveScreen, Screen},
};

/// On a screen that is a sheet: where it rests.
#[derive(Component, Reflect, Clone, Copy, Debug, Default)]
#[reflect(Component)]
#[non_exhaustive]
pub struct Sheet {
    /// An index into its `detents`. Write it to move the sheet.
    pub detent: usize,
    /// The share of the height that a finger holds it at.
    pub(crate) held: Option<f32>,
    pub(crate) height: f32,
    announced: usize,
}

/// A sheet is going to another detent.
#[derive(EntityEvent, Message, Clone, Debug)]
#[non_exhaustive]
pub struct DetentChanged {
    /// The sheet's screen.
    pub entity: Entity,
    /// An index into its `detents`.
    pub detent: usize,
}

pub(super) fn equip_sheet(
    change: On<Insert, ScreenOptions>,
    options: Query<&ScreenOptions>,
    mut commands: Commands,
) {
    match options
        .get(change.entity)
        .ok()
        .filter(|options| options.presentation == Some(Presentation::Sheet))
    {
        Some(options) => commands
            .entity(change.entity)
            .try_insert_if_new(Sheet { height: options.detent(0), ..default() }),
        None => commands.entity(change.entity).try_remove::<Sheet>(),
    };
}

pub(super) fn may_differ(
    sheets: Query<(), (With<Sheet>, Or<(Changed<Sheet>, Changed<ScreenOptions>, With<Gliding>)>)>,
) -> bool {
    !sheets.is_empty()
}

/// Moves each sheet towards its detent, or to the finger that holds it.
pub(super) fn size_sheets(
    mut sheets: Query<(Entity, &mut Sheet, &Screen, &ScreenOptions), With<LiveScreen>>,
    mut nodes: Query<&mut Node>,
    (display, time): (Res<DisplaySettings>, Res<Time<Real>>),
    mut redraws: MessageWriter<RequestRedraw>,
    mut commands: Commands,
) {
    // One that has been dismissed leaves at the height that it had.
    for (entity, mut sheet, screen, options) in &mut sheets {
        if sheet.announced != sheet.detent {
            sheet.announced = sheet.detent;
            let changed = DetentChanged { entity, detent: sheet.detent };
            commands.queue(move |world: &mut World| emit(world, changed));
        }
        let rest = options.detent(sheet.detent);
        let height =
            sheet.held.unwrap_or(pace::glide(sheet.height, rest, 0.001, time.delta(), &display));
        if let Some(mut card) =
            nodes.get_mut(screen.card()).ok().filter(|card| card.height != percent(height * 100.0))
        {
            (sheet.height, card.height) = (height, percent(height * 100.0));
            redraws.write(RequestRedraw);
            let is_gliding = sheet.held.is_none() && height != rest;
            commands.queue(move |world: &mut World| mark::<Gliding>(world, entity, is_gliding));
        }
    }
}
