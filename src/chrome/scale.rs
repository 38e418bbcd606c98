//! Scales the UI with the window, for a theme that has a `reference_height`.

use bevy::{prelude::*, window::PrimaryWindow};

use super::theme::Theme;

/// An upright phone is tall, and would otherwise be scaled up until it had less than this across, in UI pixels.
const NARROWEST: f32 = 390.0;
/// A small window shrinks body text no further than this, in logical pixels.
const SMALLEST_TEXT: f32 = 16.0;
/// A window with a shorter side than this is a phone's, where nothing shrinks, since fingers do not.
const PHONE: f32 = 500.0;

/// While the theme sets `UiScale`: what that was before.
#[derive(Resource, Default)]
pub(super) struct GamesScale(Option<f32>);

fn wanted(theme: &Theme, windows: &Query<'_, '_, &Window, With<PrimaryWindow>>) -> Option<f32> {
    let reference = theme.reference_height.filter(|&height| height > 0.0)?;
    let size = windows.single().ok()?.size();
    let least =
        if size.min_element() < PHONE { 1.0 } else { (SMALLEST_TEXT / theme.body.size).min(1.0) };
    Some((size.y / reference).min(size.x / NARROWEST).max(least))
}

pub(super) fn is_off(
    (theme, scale, own): (Res<Theme>, Res<UiScale>, Res<GamesScale>),
    windows: Query<&Window, With<PrimaryWindow>>,
) -> bool {
    wanted(&theme, &windows) != own.0.map(|_| scale.0)
}

pub(super) fn scale_ui(
    (theme, mut scale, mut own): (Res<Theme>, ResMut<UiScale>, ResMut<GamesScale>),
    windows: Query<&Window, With<PrimaryWindow>>,
) {
    // A minimised window can be 0 by 0.
    if windows.iter().any(|window| window.size().min_element() == 0.0) {
        return;
    }
    let wanted = wanted(&theme, &windows);
    let before = own.0.unwrap_or(scale.0);
    own.0 = wanted.map(|_| before);
    scale.reborrow().map_unchanged(|scale| &mut scale.0).set_if_neq(wanted.unwrap_or(before));
}
