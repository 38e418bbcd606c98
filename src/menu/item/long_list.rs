//! The `VirtualList` of a long `For`. It looks as the container around it would, and scrolls by
//! itself in the room that the page's other items leave.

use bevy::prelude::*;

use super::{
    arrangement::{Arrangement, LongList, RING_MARGIN, Shape, card_rows, equal_columns},
    kind::Built,
};
use crate::{
    chrome::{self, PageColumn},
    ecs::{Edit, Lookup, Set, request_frame},
    focus::{ScrollsByDrag, VirtualList, VirtualRow},
    layout::ItemClass,
    screen::{DisplaySettings, upward_in},
};

/// The least height of a list in a page that is too full. Past that, the whole page scrolls.
const LEAST_HEIGHT: f32 = 120.0;

/// The guess at a row's size, until one has been laid out.
const USUAL_ROW: f32 = 56.0;

/// On a container that shrinks to make a long list in it fit: the fields that it had before.
#[derive(Component)]
pub(crate) struct GivesWay {
    grow_and_shrink: (f32, f32),
    min_height: Val,
    align_self: AlignSelf,
    grid_rows: Vec<GridTrack>,
}

pub(crate) fn spawn_long_list(world: &mut World, parent: Entity, cells: u16) -> Entity {
    let node = Node {
        max_width: percent(100),
        grid_column: GridPlacement::start_end(1, -1),
        overflow_clip_margin: OverflowClipMargin::padding_box().with_margin(RING_MARGIN),
        ..default()
    };
    let list = (VirtualList::new(0, USUAL_ROW).measured(), LongList { cells }, Pickable::IGNORE);
    let list = world.spawn((node, list, ScrollsByDrag, ChildOf(parent))).id();
    shape_list(world, list);
    make_room(world);
    list
}

/// Keeps each long list in step with the container around it, which may fold or be styled anew.
pub(crate) fn fit_long_lists(world: &mut World) {
    if !world.any::<LongList>() && !world.any::<GivesWay>() {
        return;
    }
    let mut has_changed = make_room(world);
    for list in world.all_with::<LongList>() {
        has_changed |= shape_list(world, list);
    }
    for row in world.all_with::<VirtualRow>() {
        has_changed |= shape_row(world, row);
    }
    if has_changed {
        request_frame(world);
    }
}

/// The shape of the container around a list, if that is no column, and the container's node.
fn container_of(world: &World, list: Entity) -> Option<(Option<Shape>, &Node)> {
    let parent = world.get::<ChildOf>(list)?.parent();
    let shape = world.get::<Arrangement>(parent).map(|own| own.shape);
    Some((
        shape.filter(|own| !matches!(own, Shape::Row { is_column: true, .. })),
        world.get(parent)?,
    ))
}

fn is_sideways(world: &World, list: Entity) -> bool {
    matches!(container_of(world, list), Some((Some(Shape::Row { .. }), _)))
}

/// Returns whether that has changed it.
fn shape_list(world: &mut World, list: Entity) -> bool {
    let (Some((shape, around)), Some(own), Some(&LongList { cells })) =
        (container_of(world, list), world.get::<Node>(list), world.get(list))
    else {
        return false;
    };
    let is_sideways = is_sideways(world, list);
    let columns = match shape {
        Some(Shape::Grid { columns, .. }) => usize::from(columns / cells).max(1),
        Some(Shape::Row { .. }) | None => 1,
    };
    let is_mirrored = world.resource::<DisplaySettings>().right_to_left && !is_sideways;
    let wanted = Node {
        row_gap: around.row_gap,
        column_gap: around.column_gap,
        direction: if is_mirrored { InlineDirection::Rtl } else { InlineDirection::Ltr },
        overflow: if is_sideways { Overflow::scroll_x() } else { Overflow::scroll_y() },
        min_height: px(if is_sideways { 0.0 } else { LEAST_HEIGHT }),
        ..own.clone()
    };
    let has_changed = wanted != *own;
    world.set(list, wanted);
    let misshapen =
        world.get_mut::<VirtualList>(list).filter(|own| !own.has_shape(columns, is_sideways));
    misshapen.map(|mut own| own.reshape(columns, is_sideways)).is_some() || has_changed
}

/// Has the row of a long list arrange its items as the list's container would. Returns whether that
/// has changed it.
pub(crate) fn shape_row(world: &mut World, row: Entity) -> bool {
    let Some(&VirtualRow { list, .. }) = world.get(row) else { return false };
    let (Some((shape, around)), Some(own), Some(&LongList { cells })) =
        (container_of(world, list), world.get::<Node>(row), world.get(list))
    else {
        return false;
    };
    let (display, flex_direction, columns) = match shape {
        Some(Shape::Grid { columns, .. }) => {
            (Display::Grid, FlexDirection::Row, equal_columns(cells.min(columns)))
        }
        Some(Shape::Row { .. }) => (Display::Flex, FlexDirection::Row, Vec::new()),
        None => (Display::Flex, FlexDirection::Column, Vec::new()),
    };
    let wanted = Node {
        display,
        flex_direction,
        grid_template_columns: columns,
        grid_template_rows: Vec::new(),
        grid_auto_rows: card_rows(),
        align_items: around.align_items,
        row_gap: around.row_gap,
        column_gap: around.column_gap,
        direction: chrome::row(world.resource()).direction,
        ..own.clone()
    };
    let has_changed = wanted != *own;
    world.set(row, wanted);
    has_changed
}

/// Lets each container between a long list and its page shrink, and no other. Returns whether any
/// has changed.
fn make_room(world: &mut World) -> bool {
    let holds_items = |&node: &Entity| {
        world.has::<PageColumn>(node)
            || world.get::<Built>(node).is_some_and(|own| own.item.class() == ItemClass::Container)
    };
    let upright = world.each_with::<LongList>().filter(|&list| !is_sideways(world, list));
    let wanted: Vec<Entity> =
        upright.flat_map(|list| upward_in(world, list).skip(1).take_while(holds_items)).collect();
    let mut has_changed = false;
    for container in world.all_with::<GivesWay>().into_iter().filter(|own| !wanted.contains(own)) {
        let mut entity = world.entity_mut(container);
        if let Some((before, mut node)) = entity.take::<GivesWay>().zip(entity.get_mut::<Node>()) {
            (node.flex_grow, node.flex_shrink) = before.grow_and_shrink;
            (node.min_height, node.align_self, has_changed) =
                (before.min_height, before.align_self, true);
            node.grid_auto_rows = before.grid_rows;
        }
    }
    for container in wanted {
        has_changed |= !world.has::<GivesWay>(container) && give_way(world, container);
    }
    has_changed
}

fn give_way(world: &mut World, container: Entity) -> bool {
    let is_page = world.has::<PageColumn>(container);
    let is_beside =
        world.get::<ChildOf>(container).is_some_and(|own| world.has::<Arrangement>(own.parent()));
    let Some(mut node) = world.get_mut::<Node>(container) else { return false };
    let Node { flex_grow, flex_shrink, min_height, align_self, .. } = *node;
    // A grid's own rows never shrink.
    let grid_rows = std::mem::take(&mut node.grid_auto_rows);
    if is_page {
        node.flex_grow = 1.0;
    } else {
        (node.flex_shrink, node.min_height) = (1.0, px(LEAST_HEIGHT));
        node.align_self = if is_beside { AlignSelf::Stretch } else { align_self };
    }
    world.try_insert(
        container,
        GivesWay { grow_and_shrink: (flex_grow, flex_shrink), min_height, align_self, grid_rows },
    );
    true
}
