//! Picks the lines that must exist: those in view, and those that a move could lead to.
//!
//! With the first and the last line in their true places, wrapping and Tab need no special case.

use std::ops::RangeInclusive;

use bevy::ecs::entity::EntityHashSet;

use crate::{focus::virtual_list::BuiltRows, router::sort_by_key};

/// How many lines are kept beyond each edge of the view.
const MARGIN: usize = 2;

/// How many lines in a row with nothing to focus a move can pass over, and how many of them are
/// built in one frame.
const MOST_SKIPPED: usize = 256;
const SKIPPED_AT_ONCE: usize = 16;

/// The lines that must exist, in order.
///
/// `dead` are the rows and headers with nothing to focus. It is not given for a list that is all
/// text.
pub(super) fn lines(
    built: &mut BuiltRows,
    height: f64,
    dead: Option<&EntityHashSet>,
) -> Vec<usize> {
    built.is_unfinished = false;
    let Some(last) = built.lines.len().checked_sub(1) else { return Vec::new() };
    let around = |lines: RangeInclusive<usize>, margin: usize| {
        lines.start().saturating_sub(margin)..=lines.end().saturating_add(margin).min(last)
    };
    let top = built.view.depth(&built.lines) + f64::from(built.view.above);
    let in_view = built.lines.at(top)..=built.lines.at(top + height);
    // Before its first layout, the view is taken to be as tall as the window, which is margin
    // enough.
    let margin = built.view.size.map_or(0, |_| MARGIN);
    let mut wanted: Vec<usize> = around(in_view, margin).chain([0]).collect();
    let current = built.current.map(|row| built.lines.place(row));
    wanted.extend(current.into_iter().flat_map(|(line, _)| around(line..=line, 1)));
    let column = current.map(|(_, column)| column);
    let mut reach = |way: &mut dyn Iterator<Item = usize>| {
        dead.is_none_or(|dead| reach(built, way, column, dead, &mut wanted))
    };
    // Until the first control is known, the last line would take a new screen's focus.
    let mut is_finished = reach(&mut (0..=last)) && !built.rows.is_empty();
    let has_end = is_finished || current.is_some();
    is_finished &= has_end && reach(&mut (0..=last).rev());
    if let Some((line, _)) = current {
        is_finished &= reach(&mut (line + 1..=last)) & reach(&mut (0..line).rev());
    }
    wanted.extend(has_end.then_some(last));
    built.is_unfinished = !is_finished;
    sort_by_key(&mut wanted, |&line| line);
    wanted.dedup();
    wanted
}

/// Adds lines along `way` as far as one with a control, in this column if one is given. Returns
/// `false` if that takes a look at rows that are new.
fn reach(
    built: &BuiltRows,
    way: impl Iterator<Item = usize>,
    column: Option<usize>,
    dead: &EntityHashSet,
    wanted: &mut Vec<usize>,
) -> bool {
    let mut way = way.take(MOST_SKIPPED).enumerate();
    while let Some((skipped, line)) = way.next() {
        wanted.push(line);
        let rows = built.lines.rows_on(line);
        if !built.rows.contains_key(&rows.start) {
            wanted.extend(way.take(skipped.min(SKIPPED_AT_ONCE)).map(|(_, line)| line));
            return false;
        }
        let is_first = built.lines.run_of(line).is_some_and(|run| run.rows.start == rows.start);
        let header = built.header_over(line).filter(|_| is_first);
        let in_column = rows.skip(column.unwrap_or(0)).take(column.map_or(usize::MAX, |_| 1));
        if in_column
            .filter_map(|index| built.rows.get(&index))
            .chain(&header)
            .any(|node| !dead.contains(node))
        {
            break;
        }
    }
    true
}
