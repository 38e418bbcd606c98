//! Keeps an item that is narrower than it asked to be from being laid out too short.
//!
//! In a column, Bevy measures an item's height at its `width`, and only then applies `max_width`.
//! Text that wraps at the smaller width then spills out. The two limits mean the same in either
//! order, so the tighter one is kept in `width`.

use bevy::prelude::*;

use super::measure::content_size;
use crate::{
    chrome::PageColumn,
    ecs::{Edit, Lookup, request_frame},
    layout::Styled,
    menu::item::arrangement::Refitting,
    screen::Screen,
};

pub(crate) fn order_width_limits(world: &mut World) {
    world.for_each_with::<Styled>(&mut order_limits);
    world.for_each_with::<PageColumn>(&mut |world, column| {
        // A column that grows has its height from its screen.
        if world.get::<Node>(column).is_some_and(|own| own.flex_grow == 0.0) {
            order_limits(world, column);
        }
    });
}

fn order_limits(world: &mut World, node: Entity) {
    if is_width_looser(world, node) == Some(true)
        && let Some(own) = world.get_mut::<Node>(node)
    {
        let own = own.into_inner();
        std::mem::swap(&mut own.width, &mut own.max_width);
        world.try_insert(node, Refitting);
        request_frame(world);
    }
}

fn is_width_looser(world: &World, node: Entity) -> Option<bool> {
    let (own, parent) = (world.get::<Node>(node)?, world.get::<ChildOf>(node)?.parent());
    let column =
        world.get::<Node>(parent).filter(|own| own.flex_direction == FlexDirection::Column)?;
    // A width in per cent would collapse in a column that takes its own width from its items.
    let has_own_width = column.width != Val::Auto
        || column.align_self == AlignSelf::Stretch
        || column.position_type == PositionType::Absolute
        || world.has::<Screen>(parent);
    let room = content_size(world, parent).filter(|_| has_own_width)?.x;
    match (own.width, own.max_width) {
        (Val::Px(width), Val::Percent(most)) => Some(width > room * most / 100.0 + 1.0),
        (Val::Percent(width), Val::Px(most)) => Some(room * width / 100.0 > most + 1.0),
        _ => None,
    }
}
