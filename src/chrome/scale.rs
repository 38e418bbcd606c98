//! Scales the UI with the window, for a theme that has a `reference_height`.

use bevy::{prelude::*, window::PrimaryWindow};

use super::theme::Theme;
use crate::ecs::Lookup;

/// An upright phone is tall, and would otherwise be scaled up until it had less than this across,
/// in UI pixels.
const NARROWEST: f32 = 390.0;
/// A small window shrinks body text no further than this, in logical pixels.
const SMALLEST_TEXT: f32 = 16.0;
/// A window with a shorter side than this is a phone's, where nothing shrinks, since fingers do
/// not.
const PHONE: f32 = 500.0;

/// While the theme sets `UiScale`: what that was before.
#[derive(Resource, Default)]
pub(super) struct GamesScale(Option<f32>);

fn window_size(world: &World) -> Option<Vec2> {
    world.each_with::<PrimaryWindow>().find_map(|window| world.get(window)).map(Window::size)
}

fn wanted(world: &World) -> Option<f32> {
    let theme = world.resource::<Theme>();
    let reference = theme.reference_height.filter(|&height| height > 0.0)?;
    let size = window_size(world)?;
    let least =
        if size.min_element() < PHONE { 1.0 } else { (SMALLEST_TEXT / theme.body.size).min(1.0) };
    Some((size.y / reference).min(size.x / NARROWEST).max(least))
}

pub(super) fn is_off(world: &World) -> bool {
    wanted(world) != world.resource::<GamesScale>().0.map(|_| world.resource::<UiScale>().0)
}

pub(super) fn scale_ui(world: &mut World) {
    // A minimised window can be 0 by 0.
    if window_size(world).is_some_and(|size| size.min_element() == 0.0) {
        return;
    }
    let wanted = wanted(world);
    let before = world.resource::<GamesScale>().0.unwrap_or(world.resource::<UiScale>().0);
    world.resource_mut::<GamesScale>().0 = wanted.map(|_| before);
    let scale = world.resource_mut::<UiScale>();
    scale.map_unchanged(|scale| &mut scale.0).set_if_neq(wanted.unwrap_or(before));
}
