//! Spawns and despawns a list's rows and headers.

use std::collections::BTreeMap;

use bevy::prelude::*;

use super::placer::Placer;
use crate::{
    ecs::{order_children, spawn_box},
    focus::virtual_list::{BuiltRows, FillHeader, FillRow, SectionHeader, VirtualList, VirtualRow},
    screen::{Screen, upward_in},
};

/// Whether a list's node scrolls along its rows.
pub(super) fn is_shaped(node: &Node, list: &VirtualList) -> bool {
    match list.is_sideways {
        true => {
            (node.overflow.x, node.flex_direction) == (OverflowAxis::Scroll, FlexDirection::Row)
        }
        false => {
            (node.overflow.y, node.flex_direction) == (OverflowAxis::Scroll, FlexDirection::Column)
        }
    }
}

/// Makes the list a column that scrolls, and takes what is built of it. That is nothing if it is
/// new, or has lost its children.
pub(super) fn take_parts(world: &mut World, list: Entity) -> Option<BuiltRows> {
    let mut entity = world.get_entity_mut(list).ok()?;
    let is_sideways = entity.get::<VirtualList>()?.is_sideways;
    let mut node = entity.get_mut::<Node>()?;
    let or = |own: Val, usual: Val| if own == Val::Auto { usual } else { own };
    node.set_if_neq(Node {
        display: if node.display == Display::None { Display::None } else { Display::Flex },
        flex_direction: if is_sideways { FlexDirection::Row } else { FlexDirection::Column },
        flex_wrap: FlexWrap::NoWrap,
        justify_content: JustifyContent::Start,
        overflow: match is_sideways {
            true => Overflow { x: OverflowAxis::Scroll, ..node.overflow },
            false => Overflow { y: OverflowAxis::Scroll, ..node.overflow },
        },
        direction: if is_sideways { InlineDirection::Ltr } else { node.direction },
        min_width: if is_sideways { or(node.min_width, px(0)) } else { node.min_width },
        width: or(node.width, percent(100)),
        min_height: or(node.min_height, px(0)),
        ..node.clone()
    });
    let known = entity.get_mut::<BuiltRows>().map(|mut own| {
        let (rows, headers) = (std::mem::take(&mut own.rows), std::mem::take(&mut own.headers));
        let (lines, measured) = (std::mem::take(&mut own.lines), std::mem::take(&mut own.measured));
        BuiltRows { rows, headers, lines, measured, ..*own }
    });
    if let Some(known) = known {
        let parts = [known.holder, known.spacer];
        if parts.iter().all(|&part| world.get::<ChildOf>(part).is_some()) {
            return Some(known);
        }
        parts.into_iter().for_each(|part| _ = world.try_despawn(part));
    }
    let [holder, spacer] = [(); 2].map(|()| spawn_box(world, list, default()));
    let screen = upward_in(world, list).find(|&node| world.get::<Screen>(node).is_some());
    Some(BuiltRows {
        holder,
        spacer,
        number: screen.map_or(0, |screen| lists_before(world, screen, list)),
        lines: default(),
        view: default(),
        rows: default(),
        headers: default(),
        measured: default(),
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
    let is_measured = world.get::<VirtualList>(list).is_some_and(|own| own.is_measured);
    let (depth, placer) = (view.depth(lines), Placer { view, lines, is_measured });
    placer.shape_parts(world, *holder, *spacer);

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
            placer.place(world, header, stuck, lines.header_height, None);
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
            placer.place(world, row, lines.top(line), lines.height_of(line), Some(column));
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
