//! Spawns, places and despawns a list's rows and headers.

use std::collections::BTreeMap;

use bevy::prelude::*;

use crate::{
    ecs::{order_children, spawn_box},
    focus::virtual_list::{BuiltRows, FillHeader, FillRow, SectionHeader, VirtualList, VirtualRow},
    screen::{Screen, upward_in},
};

/// The holder moves down the list in steps of this, and rows are placed from there. Millions of
/// pixels from their parent's top, they would be rounded to different heights.
const STRIDE: f64 = 32_768.0;

/// Makes the list a column that scrolls, and takes what is built of it. That is nothing if it is
/// new, or has lost its children.
pub(super) fn take_parts(world: &mut World, list: Entity) -> Option<BuiltRows> {
    let mut entity = world.get_entity_mut(list).ok().filter(|own| own.contains::<VirtualList>())?;
    let mut node = entity.get_mut::<Node>()?;
    let or = |own: Val, usual: Val| if own == Val::Auto { usual } else { own };
    node.set_if_neq(Node {
        display: if node.display == Display::None { Display::None } else { Display::Flex },
        flex_direction: FlexDirection::Column,
        flex_wrap: FlexWrap::NoWrap,
        justify_content: JustifyContent::Start,
        overflow: Overflow { y: OverflowAxis::Scroll, ..node.overflow },
        width: or(node.width, percent(100)),
        min_height: or(node.min_height, px(0)),
        ..node.clone()
    });
    let known = entity.get_mut::<BuiltRows>().map(|mut own| {
        let (rows, headers) = (std::mem::take(&mut own.rows), std::mem::take(&mut own.headers));
        BuiltRows { rows, headers, lines: std::mem::take(&mut own.lines), ..*own }
    });
    if let Some(known) = known {
        let parts = [known.holder, known.spacer];
        if parts.iter().all(|&part| world.get::<ChildOf>(part).is_some()) {
            return Some(known);
        }
        parts.into_iter().for_each(|part| _ = world.try_despawn(part));
    }
    let part =
        Node { align_self: AlignSelf::Stretch, height: px(0), flex_shrink: 0.0, ..default() };
    let [holder, spacer] = [(); 2].map(|()| spawn_box(world, list, part.clone()));
    let screen = upward_in(world, list).find(|&node| world.get::<Screen>(node).is_some());
    Some(BuiltRows {
        holder,
        spacer,
        number: screen.map_or(0, |screen| lists_before(world, screen, list)),
        lines: default(),
        view: default(),
        rows: default(),
        headers: default(),
        current: None,
        is_unfinished: false,
    })
}

fn lists_before(world: &World, screen: Entity, list: Entity) -> usize {
    let (mut pending, mut count) = (vec![screen], 0);
    while let Some(node) = pending.pop().filter(|&node| node != list) {
        match world.get::<VirtualList>(node) {
            Some(_) => count += 1,
            None => pending.extend(world.get::<Children>(node).into_iter().flatten().rev()),
        }
    }
    count
}

/// Leaves the list with the rows of these lines, and the headers of their sections.
pub(super) fn build(world: &mut World, list: Entity, built: &mut BuiltRows, wanted: &[usize]) {
    let BuiltRows { holder, spacer, lines, view, rows, headers, .. } = built;
    let (depth, [gap, row_gap]) = (view.depth(lines), view.gaps);
    let base = ((depth + f64::from(view.above)).max(0.0) / STRIDE).floor() * STRIDE;
    // Every row has a gap after it, and the holder has room for the last.
    edit(world, *holder, |node| node.margin.right = px(-gap));
    shift(world, *holder, base);
    edit(world, *spacer, |node| node.height = px((lines.height() as f32 - row_gap).max(0.0)));
    let place = |world: &mut World, node: Entity, top: f64, height: f64, sides: [f32; 2]| {
        let [left, right] = if view.is_mirrored { [sides[1], sides[0]] } else { sides };
        edit(world, node, |node| {
            (node.position_type, node.margin) = (PositionType::Absolute, UiRect::right(px(gap)));
            (node.top, node.height) = (px((top - base) as f32), px(height as f32));
            (node.left, node.right) = (percent(left), percent(right));
        });
    };

    let (mut old_rows, mut old_headers) = (std::mem::take(rows), std::mem::take(headers));
    let mut order = Vec::new();
    for &line in wanted {
        if let Some(run) = lines.run_of(line)
            && let Some(section) = run.section.filter(|own| !headers.contains_key(own))
        {
            let header = keep_or_spawn(
                world,
                &mut old_headers,
                section,
                *holder,
                ZIndex(1),
                |world, entity| {
                    world.trigger(FillHeader { list, entity, section });
                },
            );
            let stuck = depth.floor().min(run.span.end - lines.header_height).max(run.span.start);
            place(world, header, stuck, lines.header_height, [0.0; 2]);
            let first = SectionHeader(VirtualRow { list, index: run.rows.start });
            if let Some(mut header) =
                world.get_entity_mut(header).ok().filter(|own| own.get() != Some(&first))
            {
                header.insert(first);
            }
            headers.insert(section, header);
            order.push(header);
        }
        for (column, index) in lines.rows_on(line).enumerate() {
            let own = VirtualRow { list, index };
            let row = keep_or_spawn(world, &mut old_rows, index, *holder, own, |world, entity| {
                world.trigger(FillRow { list, entity, index });
            });
            let sides = [column, lines.columns - 1 - column];
            let sides = sides.map(|beside| 100.0 * beside as f32 / lines.columns as f32);
            place(world, row, lines.top(line), lines.row_height, sides);
            rows.insert(index, row);
            order.push(row);
        }
    }
    old_rows
        .into_values()
        .chain(old_headers.into_values())
        .for_each(|old| _ = world.try_despawn(old));
    order_children(world, *holder, &order);
}

fn keep_or_spawn(
    world: &mut World,
    old: &mut BTreeMap<usize, Entity>,
    key: usize,
    holder: Entity,
    own: impl Bundle,
    fill: impl FnOnce(&mut World, Entity),
) -> Entity {
    if let Some(kept) = old.remove(&key).filter(|&kept| world.get_entity(kept).is_ok()) {
        return kept;
    }
    // An observer may have despawned the list.
    if world.get_entity(holder).is_err() {
        return Entity::PLACEHOLDER;
    }
    let track = || vec![GridTrack::flex(1.0)];
    let node = Node {
        display: Display::Grid,
        grid_template_rows: track(),
        grid_template_columns: track(),
        ..default()
    };
    let entity = world.spawn((node, own, ChildOf(holder))).id();
    fill(world, entity);
    world.flush();
    entity
}

/// Any change of a node has Bevy lay it out again.
fn edit(world: &mut World, node: Entity, change: impl FnOnce(&mut Node)) {
    if let Some(mut node) = world.get_mut::<Node>(node) {
        let placing = |own: &Node| {
            (own.position_type, own.margin, [own.top, own.height, own.left, own.right])
        };
        let before = placing(&node);
        change(node.bypass_change_detection());
        if placing(&node) != before {
            node.set_changed();
        }
    }
}

fn shift(world: &mut World, node: Entity, down: f64) {
    if let Some(mut transform) = world.get_mut::<UiTransform>(node) {
        transform.set_if_neq(UiTransform::from_translation(Val2::px(0.0, down as f32)));
    }
}
