//! A drawer that slides over its content, or pushes it aside.

use bevy::{ecs::world::DeferredWorld, prelude::*, ui::FocusPolicy, ui_widgets::Activate};

use super::theme::Theme;
use crate::{
    ecs::{Edit, Lookup, Set, mark, real_delta, request_frame},
    focus::Unfocusable,
    input::DrawerDrag,
    layout::{DrawerStyle, Edge},
    screen::{DisplaySettings, Gliding, Inert, Navigate, NavigationExt, Navigator, Translated},
    transition::{fade, glide, set_opacity},
};

/// On a navigator whose drawer floats.
#[derive(Component, Clone, Copy)]
pub(super) struct Parts {
    cover: Entity,
    panel: Entity,
    /// The direction in x in which it opens.
    sign: f32,
    /// From 0, shut, to 1. It starts where the state has it.
    openness: Option<f32>,
    /// Under reduced motion it fades out where it is, and then in where it belongs.
    opacity: f32,
}

/// The dimmed part beside the panel of this navigator.
#[derive(Component)]
#[require(bevy::ui_widgets::Button, Unfocusable)]
pub(crate) struct Outside(Entity);

/// Puts `panel` in a cover that fills the navigator, and returns the cover.
pub(super) fn float(world: &mut World, navigator: Entity, panel: Entity, edge: Edge) -> Entity {
    let (flex_direction, sign) = if edge == Edge::Left {
        (FlexDirection::Row, 1.0)
    } else {
        (FlexDirection::RowReverse, -1.0)
    };
    let cover = Node {
        position_type: PositionType::Absolute,
        width: percent(100),
        height: percent(100),
        flex_direction,
        ..default()
    };
    let cover = world.spawn((cover, ChildOf(navigator))).id();
    world.set(cover, FocusPolicy::Block);
    world.try_insert(panel, ChildOf(cover));
    let outside = world.spawn((Node { flex_grow: 1.0, ..default() }, ChildOf(cover))).id();
    world.try_insert(outside, Outside(navigator));
    world.try_insert(outside, Translated::label("Close menu"));
    world.try_insert(navigator, Parts { cover, panel, sign, openness: None, opacity: 1.0 });
    cover
}

pub(super) fn close_on_outside_press(press: On<Activate>, mut world: DeferredWorld) {
    if let Some(&Outside(drawer)) = world.get(press.entity)
        && !world.is_disabled(press.entity)
        && world.get::<Navigator>(drawer).is_some_and(|own| own.options.tap_to_close != Some(false))
    {
        world.commands().entity(drawer).navigation().by_player().close_drawer();
    }
}

/// Moves each drawer towards open or shut. It runs before focus settles, so that an opened drawer
/// takes focus in the same frame.
pub(super) fn slide_drawers(world: &mut World) {
    for drawer in world.all_with::<Parts>() {
        slide_drawer(world, drawer);
    }
}

fn slide_drawer(world: &mut World, drawer: Entity) -> Option<()> {
    let (navigator, parts) = (world.get::<Navigator>(drawer)?, *world.get::<Parts>(drawer)?);
    let (display, delta) = (world.resource::<DisplaySettings>(), real_delta(world));
    let (size, drag) = (world.get::<ComputedNode>(parts.panel)?, world.get::<DrawerDrag>(drawer));
    let (is_open, width) = (navigator.is_open, size.size.x * size.inverse_scale_factor);
    let rest = f32::from(is_open);
    let last = parts.openness.unwrap_or(rest);
    let (openness, opacity) = match drag {
        Some(drag) => ((rest + drag.travel * parts.sign / width.max(1.0)).clamp(0.0, 1.0), 1.0),
        None if !display.reduced_motion => (glide(last, rest, 0.004, delta, display), 1.0),
        None if last == 0.0 => (rest, 1.0 - rest),
        None => {
            let opacity = fade(parts.opacity, f32::from(last == rest), delta, display);
            (if opacity == 0.0 { rest } else { last }, opacity)
        }
    };
    let is_gliding = drag.is_none() && (openness != rest || opacity < 1.0);
    let pushes = navigator.options.drawer == Some(DrawerStyle::Slide) && !display.reduced_motion;
    let push = if pushes { openness * width * parts.sign } else { 0.0 };
    let scrim = navigator.options.scrim.unwrap_or(world.resource::<Theme>().scrim);
    world.set(navigator.outlet, UiTransform::from_translation(Val2::px(push, 0.0)));
    let has_moved = (parts.openness, parts.opacity) != (Some(openness), opacity);
    if !has_moved && !world.is_changed::<Navigator>(drawer) {
        return None;
    }
    *world.get_mut(drawer)? = Parts { openness: Some(openness), opacity, ..parts };
    world.get_mut::<UiTransform>(parts.panel)?.translation =
        Val2::percent((openness - 1.0) * parts.sign * 100.0, 0.0);
    set_opacity(parts.panel, opacity)(world);
    world.set(parts.cover, BackgroundColor(scrim.with_alpha(scrim.alpha() * openness * opacity)));
    let shows = openness > 0.0 || is_open;
    world.set(parts.cover, if shows { Visibility::Inherited } else { Visibility::Hidden });
    mark::<Inert>(world, parts.cover, !is_open);
    mark::<Gliding>(world, parts.cover, is_gliding);
    request_frame(world);
    Some(())
}
