//! A bottom sheet's height, which rests on a detent or follows a finger.

use bevy::{prelude::*, window::RequestRedraw};

use super::{
    fade::{Opacity, set_opacity},
    pace,
};
use crate::{
    compat::OnInsert,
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

impl Sheet {
    /// Its height just now, as a share of the navigator's. It follows a finger.
    pub fn height(&self) -> f32 {
        self.height
    }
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
    change: OnInsert<ScreenOptions>,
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
    mut nodes: Query<(&mut Node, Option<&Opacity>)>,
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
        let Ok((mut card, shown)) = nodes.get_mut(screen.card()) else { continue };
        let shown = shown.map_or(1.0, |opacity| opacity.0);
        let (height, opacity) = match sheet.held {
            Some(held) => (held, 1.0),
            // It fades out where it is, and then in where it belongs.
            None if display.reduced_motion => {
                let opacity =
                    pace::fade(shown, f32::from(sheet.height == rest), time.delta(), &display);
                (if opacity == 0.0 { rest } else { sheet.height }, opacity)
            }
            None => (pace::glide(sheet.height, rest, 0.001, time.delta(), &display), 1.0),
        };
        let is_gliding = sheet.held.is_none() && (height != rest || opacity < 1.0);
        if card.height != percent(height * 100.0) || opacity != shown || is_gliding {
            (sheet.height, card.height) = (height, percent(height * 100.0));
            redraws.write(RequestRedraw);
            commands.queue(set_opacity(screen.card(), opacity));
            commands.queue(move |world: &mut World| mark::<Gliding>(world, entity, is_gliding));
        }
    }
}
