//! A drawer that slides over its content, or pushes it aside.

use bevy::{prelude::*, ui::FocusPolicy, ui_widgets::Activate, window::RequestRedraw};

use super::theme::Theme;
use crate::{
    ecs::mark,
    focus::Unfocusable,
    input::DrawerDrag,
    layout::{DrawerStyle, Edge},
    screen::{DisplaySettings, Gliding, Inert, Navigate, NavigationExt, Navigator, Translated},
    transition::{fade, glide, set_opacity},
};

/// On a navigator whose drawer floats.
#[derive(Component)]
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
pub(crate) struct Outside(Entity);

/// Puts `panel` in a cover that fills the navigator, and returns the cover.
pub(super) fn float(
    navigator: Entity,
    panel: Entity,
    edge: Edge,
    commands: &mut Commands<'_, '_>,
) -> Entity {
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
    let cover = commands.spawn((cover, FocusPolicy::Block, ChildOf(navigator))).id();
    commands.entity(panel).try_insert(ChildOf(cover));
    let outside = (
        Outside(navigator),
        bevy::ui_widgets::Button,
        Unfocusable,
        Translated::label("Close menu"),
    );
    commands.spawn((outside, Node { flex_grow: 1.0, ..default() }, ChildOf(cover)));
    commands.entity(navigator).try_insert(Parts {
        cover,
        panel,
        sign,
        openness: None,
        opacity: 1.0,
    });
    cover
}

pub(super) fn close_on_outside_press(
    press: On<Activate>,
    outsides: Query<&Outside>,
    navigators: Query<&Navigator>,
    mut commands: Commands,
) {
    if let Ok(&Outside(drawer)) = outsides.get(press.entity)
        && navigators.get(drawer).is_ok_and(|drawer| drawer.options.tap_to_close != Some(false))
    {
        commands.entity(drawer).navigation().by_player().close_drawer();
    }
}

/// Moves each drawer towards open or shut. It runs before focus settles, so that an opened drawer
/// takes focus in the same frame.
pub(super) fn slide_drawers(
    mut drawers: Query<(Ref<Navigator>, &mut Parts, Option<&DrawerDrag>)>,
    mut nodes: Query<(&mut UiTransform, &mut BackgroundColor, &mut Visibility, &ComputedNode)>,
    (theme, display, time): (Res<Theme>, Res<DisplaySettings>, Res<Time<Real>>),
    mut redraws: MessageWriter<RequestRedraw>,
    mut commands: Commands,
) {
    for (navigator, mut parts, drag) in &mut drawers {
        let Ok([(mut panel, .., size), (_, mut scrim, mut visibility, _), (mut content, ..)]) =
            nodes.get_many_mut([parts.panel, parts.cover, navigator.outlet])
        else {
            continue;
        };
        let (rest, width) = (f32::from(navigator.is_open), size.size.x * size.inverse_scale_factor);
        let last = parts.openness.unwrap_or(rest);
        let (openness, opacity) = match drag {
            Some(drag) => ((rest + drag.travel * parts.sign / width.max(1.0)).clamp(0.0, 1.0), 1.0),
            None if !display.reduced_motion => {
                (glide(last, rest, 0.004, time.delta(), &display), 1.0)
            }
            None if last == 0.0 => (rest, 1.0 - rest),
            None => {
                let opacity = fade(parts.opacity, f32::from(last == rest), time.delta(), &display);
                (if opacity == 0.0 { rest } else { last }, opacity)
            }
        };
        let push =
            if navigator.options.drawer == Some(DrawerStyle::Slide) && !display.reduced_motion {
                openness * width * parts.sign
            } else {
                0.0
            };
        content.set_if_neq(UiTransform::from_translation(Val2::px(push, 0.0)));
        if (parts.openness, parts.opacity) == (Some(openness), opacity) && !navigator.is_changed() {
            continue;
        }
        (parts.openness, parts.opacity) = (Some(openness), opacity);
        panel.translation = Val2::percent((openness - 1.0) * parts.sign * 100.0, 0.0);
        commands.queue(set_opacity(parts.panel, opacity));
        let colour = navigator.options.scrim.unwrap_or(theme.scrim);
        scrim.0 = colour.with_alpha(colour.alpha() * openness * opacity);
        visibility.set_if_neq(if openness > 0.0 || navigator.is_open {
            Visibility::Inherited
        } else {
            Visibility::Hidden
        });
        match navigator.is_open {
            true => commands.entity(parts.cover).try_remove::<Inert>(),
            false => commands.entity(parts.cover).try_insert(Inert),
        };
        redraws.write(RequestRedraw);
        let (cover, is_gliding) =
            (parts.cover, drag.is_none() && (openness != rest || opacity < 1.0));
        commands.queue(move |world: &mut World| mark::<Gliding>(world, cover, is_gliding));
    }
}
