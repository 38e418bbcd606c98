//! Tells styles which containers are too full, and which pages an item wants to fill.
//!
//! Bevy cannot scroll to what overflows at the top. So a container scrolls only while it is too
//! full, and its items then start at its top, whatever its style says.

use bevy::{prelude::*, ui_widgets::Button};

use super::measure::{
    SLACK, content_size, outer_size, shown_children, stacked_size, takes_spare_height,
};
use crate::{
    chrome::{Fullness, PageColumn, Part},
    ecs::{Edit, Lookup, request_frame},
    layout::Styled,
    menu::item::arrangement::Refitting,
};

pub(crate) fn note_fullness(world: &mut World) {
    if !world.any::<Styled>() && !world.any::<Fullness>() {
        return;
    }
    world.for_each_with::<Styled>(&mut |world, node| {
        let is_bounded = |own: &Node| own.height != Val::Auto || own.max_height != Val::Auto;
        let is_container =
            world.has::<Children>(node) && !world.has::<Part>(node) && !world.has::<Button>(node);
        let may_overflow = is_container && world.get(node).is_some_and(is_bounded);
        let overflows = may_overflow && overflows(world, node);
        update(world, node, Fullness { overflows, is_filled: false });
    });
    world.for_each_with::<Fullness>(&mut |world, node| {
        if !world.has::<Styled>(node) && !world.has::<PageColumn>(node) {
            update(world, node, default());
        }
    });
    world.for_each_with::<PageColumn>(&mut |world, column| {
        let is_filled = shown_children(world, column).any(|item| {
            world.has::<Styled>(item) && world.get(item).is_some_and(takes_spare_height)
        });
        update(world, column, Fullness { overflows: overflows(world, column), is_filled });
    });
}

fn overflows(world: &World, node: Entity) -> bool {
    let (Some(own), Some(laid_out), Some(room)) =
        (world.get::<Node>(node), world.get::<ComputedNode>(node), content_size(world, node))
    else {
        return world.get::<Fullness>(node).is_some_and(|own| own.overflows);
    };
    let heights = shown_children(world, node).map(|child| outer_size(world, child).y);
    let needed = match own.flex_direction {
        FlexDirection::Column => stacked_size(world, node).y,
        _ => heights.fold(0.0, f32::max),
    };
    let spill = (laid_out.content_size.y - laid_out.size.y) * laid_out.inverse_scale_factor;
    needed > room.y + SLACK || spill > SLACK
}

fn update(world: &mut World, node: Entity, wanted: Fullness) {
    if world.get::<Fullness>(node).copied().unwrap_or_default() != wanted {
        world.try_insert(node, (wanted, Refitting));
        request_frame(world);
    }
}
