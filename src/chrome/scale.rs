//! Scales the UI with the window, for a theme that has a `reference_height` or `pixel_art`.

use bevy::{app::Propagate, prelude::*, reflect::structs::GetField, window::PrimaryWindow};

use super::theme::{Theme, USUAL_HEIGHT};
use crate::{
    ecs::Lookup,
    screen::{MenuScale, NavigationRoot, NavigationState},
};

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

fn primary_window(world: &World) -> Option<&Window> {
    world.each_with::<PrimaryWindow>().find_map(|window| world.get(window))
}

/// How many logical pixels the theme wants to one of the menus', if it has a say.
fn wanted(world: &World) -> Option<f32> {
    let theme = world.resource::<Theme>();
    let reference = theme.reference_height.filter(|&height| height > 0.0);
    if theme.pixel_art {
        return whole_scale(world, reference.unwrap_or(USUAL_HEIGHT));
    }
    let (reference, size) = (reference?, primary_window(world)?.size());
    let least =
        if size.min_element() < PHONE { 1.0 } else { (SMALLEST_TEXT / theme.body.size).min(1.0) };
    Some((size.y / reference).min(size.x / NARROWEST).max(least))
}

/// The scale at which each pixel of the art covers a whole number of the display's.
fn whole_scale(world: &World, reference: f32) -> Option<f32> {
    let of_window = || primary_window(world).map(|own| (own.physical_size(), own.scale_factor()));
    let (size, density) = picture_target(world).or_else(of_window)?;
    let (size, unit) = (size.as_vec2(), world.resource::<Theme>().unit());
    // A game that has sized its window to its art is not on a phone.
    let is_phone = size.min_element() / density < PHONE && size.y % reference != 0.0;
    let least = if is_phone { (density / unit).ceil() } else { 1.0 };
    Some((size.y / reference).min(size.x / (NARROWEST * unit)).floor().max(least) / density)
}

/// The size and the density of the picture that the menus are drawn to, unless that is a window.
fn picture_target(world: &World) -> Option<(UVec2, f32)> {
    let root = world.resource::<NavigationState>().primary_root()?;
    let camera = world.get::<ComputedUiTargetCamera>(root)?.get()?;
    world.get::<bevy::camera::RenderTarget>(camera)?.as_image()?;
    let camera = world.get::<Camera>(camera)?;
    camera.physical_target_size().zip(camera.target_scaling_factor())
}

/// What `UiScale` should be if the theme sets that, and what [`MenuScale`] should be.
fn shares(world: &World) -> (Option<f32>, f32) {
    match wanted(world) {
        Some(scale) if !world.resource::<Theme>().scale_other_ui => {
            let games = world.resource::<GamesScale>().0.unwrap_or(world.resource::<UiScale>().0);
            (None, if games > 0.0 { scale / games } else { 1.0 })
        }
        whole => (whole, 1.0),
    }
}

pub(super) fn is_off(world: &World) -> bool {
    let whole = world.resource::<GamesScale>().0.map(|_| world.resource::<UiScale>().0);
    shares(world) != (whole, world.resource::<MenuScale>().0)
}

pub(super) fn scale_ui(world: &mut World) {
    // A minimised window can be 0 by 0.
    if primary_window(world).is_some_and(|window| window.size().min_element() == 0.0) {
        return;
    }
    let (whole, menus) = shares(world);
    let before = world.resource::<GamesScale>().0.unwrap_or(world.resource::<UiScale>().0);
    world.resource_mut::<GamesScale>().0 = whole.map(|_| before);
    let scale = world.resource_mut::<UiScale>();
    scale.map_unchanged(|scale| &mut scale.0).set_if_neq(whole.unwrap_or(before));
    world.resource_mut::<MenuScale>().set_if_neq(MenuScale(menus));
}

/// Multiplies the scale that Bevy has just worked out for each root, before it is handed down.
pub(super) fn scale_roots(
    scale: Res<MenuScale>,
    mut roots: Query<Option<&mut Propagate<ComputedUiRenderTargetInfo>>, With<NavigationRoot>>,
) {
    for root in &mut roots {
        let Some(mut target) = root else {
            warn_once!(
                "a `NavigationRoot` inside another node cannot have a scale of its own; set the theme's `scale_other_ui`, or take the root out of that node"
            );
            continue;
        };
        // Bevy has no other way to set this field.
        if let Some(factor) = target.0.get_field_mut::<f32>("scale_factor") {
            *factor *= scale.0;
        }
    }
}
