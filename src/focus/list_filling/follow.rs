//! Keeps the player's row and view through a change of the data or of the columns.

use bevy::prelude::*;

use crate::{
    focus::{
        root_focus::{LastFocused, RootFocus},
        scroll_anchor::FollowEnd,
        virtual_list::{
            AsksForFocus, BuiltRows, Edit, FindsRows, Lines, View, VirtualList, VirtualRow,
        },
    },
    screen::{Screen, upward_in},
};

/// Brings `built` up to date, but for the rows that it lacks. Returns the most that the view's
/// height can come to.
pub(super) fn catch_up(world: &mut World, list: Entity, built: &mut BuiltRows) -> Option<f64> {
    let mut own = world.get_mut::<VirtualList>(list)?;
    let own = own.bypass_change_detection();
    let (edits, has_rows) = (std::mem::take(&mut own.edits), own.count() > 0);
    let (mut asked, is_measured) = (own.asked.take_if(|_| has_rows), own.is_measured);

    let mut view = View::of(world, list, built.view);
    renumber(world, list, built, &edits);
    if !is_measured || view.is_sideways != built.view.is_sideways {
        built.measured.clear();
    } else {
        let heights: Vec<(usize, f32)> = built.remeasured(world).collect();
        built.measured.extend(heights);
    }
    let lines = Lines::new(world.get(list)?, view.inner_width(), view.gaps, &built.measured);
    let old = std::mem::replace(&mut built.lines, lines);
    let lines = &built.lines;

    // A list that showed all of its rows may be about to grow.
    let may_grow = view.range(&old) < 1.0 && view.padded(lines) > view.padded(&old);
    let known = view.size.filter(|_| !may_grow).map(|own| own.y.min(view.room.y));
    let moved = |index: usize| edits.iter().fold(index, |index, edit| edit.moved(index));
    // As rows are measured, the player's own stays where it is, if that is in view.
    let shown = view.depth(&old)..view.depth(&old) + f64::from(view.size.unwrap_or(view.room).y);
    let anchor = built.current.filter(|&row| {
        is_measured && row < old.rows() && shown.contains(&old.top(old.place(row).0))
    });
    built.current = built.current.map(moved);

    let mut offset = None;
    if world.get::<FollowEnd>(list).is_some() && f64::from(view.offset) >= view.range(&old) - 1.0 {
        offset = (*lines != old).then(|| view.padded(lines));
    } else if view.offset > 0.0 && has_rows && old.rows() > 0 {
        let row = anchor.unwrap_or_else(|| old.rows_on(old.at(shown.start)).start);
        let drift = lines.top(lines.place(moved(row)).0) - old.top(old.place(row).0);
        offset = (drift != 0.0).then(|| f64::from(view.offset).min(view.range(&old)) + drift);
    }
    let is_new = old.rows() == 0 && has_rows;
    let restored = is_new.then(|| former_row(world, list, built.number, asked.is_some())).flatten();
    asked = asked.filter(|_| restored.is_none());
    let asked_row = asked
        .as_ref()
        .map(|(index, name)| row_named(world, list, name.as_deref()).unwrap_or(*index));
    if let Some(index) = restored.or(asked_row) {
        built.current = Some(index);
        let top =
            lines.top(lines.place(index).0) + f64::from(view.insets[0].y) - lines.header_height;
        // A list of unknown height is sure to show only its top.
        let spare =
            f64::from(known.unwrap_or(view.room.y / 4.0)) - lines.header_height - lines.row_height;
        let now = offset.unwrap_or(view.offset.into());
        if !(now..=now + spare).contains(&top) {
            offset = Some(top - spare.max(0.0) / 2.0);
        }
    }
    built.current = built.current.map(|index| index.min(lines.rows().wrapping_sub(1)));

    let mut entity = world.entity_mut(list);
    view.offset = offset.map_or(view.offset, |offset| offset.max(0.0) as f32);
    view.start = if view.is_reversed() { view.range(lines) as f32 } else { 0.0 };
    if offset.is_some()
        || (view.start, view.is_sideways) != (built.view.start, built.view.is_sideways)
    {
        let scrolled =
            if view.is_reversed() { (view.start - view.offset).max(0.0) } else { view.offset };
        let mut position = entity.get_mut::<ScrollPosition>()?;
        *if view.is_sideways { &mut position.x } else { &mut position.y } = scrolled;
    }
    if let Some((_, name)) = asked {
        entity.insert(AsksForFocus(name));
    }
    built.view = view;
    Some(known.unwrap_or(view.room.y).into())
}

/// The row that had the focus in a list that this one has been built in place of. If the game asks
/// for another, this wins only in a screen that the player is returning to, whose builder asks the
/// same each time.
fn former_row(world: &World, list: Entity, number: usize, is_asked: bool) -> Option<usize> {
    let (screen, own) =
        upward_in(world, list).find_map(|node| Some((node, world.get::<Screen>(node)?)))?;
    if is_asked && world.get::<RootFocus>(own.root())?.home == Some(screen) {
        return None;
    }
    let LastFocused(place) = world.get(screen)?;
    let row = place.row().filter(|_| world.get_entity(place.control).is_err())?;
    (row.list == number)
        .then(|| row_named(world, list, place.name().map(Name::as_str)).unwrap_or(row.index))
}

fn row_named(world: &World, list: Entity, name: Option<&str>) -> Option<usize> {
    (world.get::<FindsRows>(list)?.0)(world, list, name?)
}

/// Despawns what the edits have outdated, and gives the other rows their new indices.
fn renumber(world: &mut World, list: Entity, built: &mut BuiltRows, edits: &[Edit]) {
    if edits.is_empty() {
        return;
    }
    for (index, row) in std::mem::take(&mut built.rows) {
        let after = |index: usize, edit: &Edit| edit.spares(index).then(|| edit.moved(index));
        match (edits.iter().try_fold(index, after), world.get_entity_mut(row)) {
            (Some(index), Ok(mut own)) => {
                own.insert(VirtualRow { list, index });
                built.rows.insert(index, row);
            }
            (None, Ok(own)) => own.despawn(),
            (_, Err(_)) => {}
        }
    }
    if edits.iter().any(|edit| matches!(edit, Edit::Refresh(_))) {
        std::mem::take(&mut built.headers).into_values().for_each(|own| _ = world.try_despawn(own));
    }
}
