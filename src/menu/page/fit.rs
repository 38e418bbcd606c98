//! Folds a `Row` into a column, drops a `Grid`'s columns, and scrolls what is still too wide.
//!
//! Bevy's layout cannot decide these by itself. They are worked out from each layout, and show in
//! the next.

use bevy::prelude::*;

use super::measure::{SLACK, content_size, length, outer_size, shown_children};
use crate::{
    chrome::{self, PageColumn, Restyle, Theme},
    ecs::{Edit, Lookup, Set, request_frame},
    focus::{VirtualList, VirtualRow},
    menu::item::arrangement::{
        Arrangement, LongList, RING_MARGIN, Refitting, Shape, equal_columns,
    },
    screen::{Screen, upward_in},
};

/// How far past its ends a scrolling row is drawn, so that a card that grows with focus is whole.
const SCROLLING_MARGIN: f32 = 20.0;

/// Has each grid forget its size, if something in it has just been rearranged. The grid would take
/// the change for content that has shrunk, try more columns, and so undo it, over and over.
pub(crate) fn forget_refitted_sizes(world: &mut World) {
    for refitted in world.all_with::<Refitting>() {
        for node in upward_in(world, refitted).collect::<Vec<_>>() {
            if let Some(mut own) = world.get_mut::<Arrangement>(node)
                && let Shape::Grid { last, .. } = &mut own.shape
            {
                *last = None;
            }
        }
    }
}

pub(crate) fn fit_arrangements(world: &mut World) {
    let is_restyled = world.is_resource_changed::<Theme>();
    world.for_each_with::<Arrangement>(&mut |world, node| {
        let Some(&before) = world.get::<Arrangement>(node) else { return };
        let fitted = fitted(world, node, before).unwrap_or(before);
        world.set(node, fitted);
        if (fitted.differs_from(before) || is_restyled) && shape_node(world, node, fitted) {
            // What `grow` and `justify` come to depends on the arrangement.
            world.try_insert(node, (Refitting, Restyle));
            request_frame(world);
        }
    });
}

/// The arrangement that suits the last layout. It is `None` if the node has not been laid out.
fn fitted(world: &World, node: Entity, now: Arrangement) -> Option<Arrangement> {
    let (own, room) = (content_size(world, node)?, room_for(world, node)?);
    let (shape, needed) = match now.shape {
        Shape::Row { column_below, is_column } => {
            let folds = column_below.is_some_and(|least| room < least);
            if folds != is_column {
                let shape = Shape::Row { column_below, is_column: folds };
                return Some(Arrangement { shape, scrolls: false });
            }
            (now.shape, width_needed(world, node, if folds { 1 } else { usize::MAX }))
        }
        Shape::Grid { most_columns, columns, retry_at, last } => {
            let needed = width_needed(world, node, columns.into());
            let content = vec2(needed, own.y);
            let has_shrunk = last.is_some_and(|(last_room, before)| {
                last_room == room && (before - content).max_element() > SLACK
            });
            if columns < most_columns && (room >= retry_at || has_shrunk) {
                return Some(Arrangement::grid(most_columns));
            }
            if needed > own.x + SLACK && columns > 1 {
                let fewer = (f32::from(columns) * (own.x + SLACK) / needed) as u16;
                let fewer = fewer.clamp(1, columns - 1);
                let for_one_more = needed * f32::from(fewer + 1) / f32::from(columns);
                let retry_at = room + (for_one_more - own.x).max(SLACK);
                let shape = Shape::Grid { most_columns, columns: fewer, retry_at, last: None };
                return Some(Arrangement { shape, scrolls: false });
            }
            (Shape::Grid { most_columns, columns, retry_at, last: Some((room, content)) }, needed)
        }
    };
    Some(Arrangement { shape, scrolls: needed > own.x + SLACK })
}

/// The width of the nearest node around `node` whose width does not depend on what is in it.
fn room_for(world: &World, node: Entity) -> Option<f32> {
    let is_fixed = |&above: &Entity| {
        let grows = |own: &Node| own.flex_grow > 0.0 && own.flex_basis == px(0);
        world.has::<Screen>(above)
            || world.has::<PageColumn>(above)
            || !world.has::<ChildOf>(above)
            || world.get::<Node>(above).is_some_and(|own| own.width != Val::Auto || grows(own))
    };
    let around = upward_in(world, node).find(is_fixed)?;
    let is_shrunk =
        |above: Entity| world.get::<Node>(above).is_some_and(|own| own.width == Val::Auto);
    // A dialog is as wide as its content, up to nearly the width of the window.
    if around != node && world.has::<PageColumn>(around) && is_shrunk(around) {
        return Some(world.get::<ComputedUiRenderTargetInfo>(node)?.logical_size().x * 0.8);
    }
    Some(content_size(world, around)?.x)
}

/// How wide the children of `node` are, when they are set out in this many columns.
fn width_needed(world: &World, node: Entity, columns: usize) -> f32 {
    // In a grid, a long list spans all the columns.
    let spans = |child: &Entity| columns != usize::MAX && world.has::<LongList>(*child);
    let cells = || shown_children(world, node).filter(|child| !spans(child));
    let count = cells().count().min(columns);
    let widest = |column: usize| {
        cells()
            .skip(column)
            .step_by(count)
            .map(|cell| outer_size(world, cell).x)
            .fold(0.0, f32::max)
    };
    let gap = world.get::<Node>(node).map_or(0.0, |own| length(own.column_gap));
    let widths: f32 = match columns {
        usize::MAX => cells().map(|cell| outer_size(world, cell).x).sum(),
        _ => (0..count).map(widest).sum(),
    };
    let lists =
        shown_children(world, node).filter(spans).filter_map(|list| rows_width(world, list));
    lists.fold(widths + gap * count.saturating_sub(1) as f32, f32::max)
}

/// How wide the columns of a long list are together. They may overflow it.
fn rows_width(world: &World, list: Entity) -> Option<f32> {
    let columns = world.get::<VirtualList>(list)?.fixed_columns()?;
    let rows = world.get::<Children>(*world.get::<Children>(list)?.first()?)?;
    let widest = |column: usize| {
        let is_in_column = |&row: &Entity| {
            world.get::<VirtualRow>(row).is_some_and(|own| own.index % columns == column)
        };
        rows.iter().filter(is_in_column).map(|row| outer_size(world, row).x).fold(0.0, f32::max)
    };
    Some(
        (0..columns).map(widest).sum::<f32>()
            + length(world.get::<Node>(list)?.column_gap) * (columns - 1) as f32,
    )
}

/// Makes a container's `Node` show its arrangement. Returns whether that has changed it.
fn shape_node(
    world: &mut World,
    node: Entity,
    Arrangement { shape, scrolls }: Arrangement,
) -> bool {
    let reading = chrome::row(world.resource()).direction;
    let Some(mut own) = world.get::<Node>(node).cloned() else { return false };
    // Bevy cannot scroll to what overflows on the left, so a mirrored row that scrolls is reversed
    // instead.
    let direction = if scrolls { InlineDirection::Ltr } else { reading };
    let flow = match shape {
        Shape::Row { is_column: true, .. } => FlexDirection::Column,
        Shape::Row { .. } if direction != reading => FlexDirection::RowReverse,
        Shape::Row { .. } | Shape::Grid { .. } => FlexDirection::Row,
    };
    let overflow = if scrolls { OverflowAxis::Scroll } else { OverflowAxis::Visible };
    (own.direction, own.flex_direction) = (direction, flow);
    if std::mem::replace(&mut own.overflow.x, overflow) != overflow {
        own.justify_content = if scrolls { JustifyContent::Start } else { JustifyContent::Center };
        own.overflow_clip_margin.margin = if scrolls { SCROLLING_MARGIN } else { RING_MARGIN };
    }
    if let Shape::Grid { columns, .. } = shape {
        own.grid_template_columns = equal_columns(columns);
    }
    let has_changed = world.get(node) != Some(&own);
    world.set(node, own);
    if has_changed && flow == FlexDirection::RowReverse {
        world.try_insert(node, ScrollPosition(Vec2::X * width_needed(world, node, usize::MAX)));
    }
    has_changed
}
