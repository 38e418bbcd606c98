//! What the game says of its list.

use std::ops::{Bound, Range, RangeBounds};

use bevy::prelude::*;

/// A scrolling list or grid of any length, in which only the rows near the view exist as entities.
///
/// The list triggers [`FillRow`] for each row that it spawns. Observe that event to give the row
/// its content. When your data changes, tell the list in the same frame, with a method such as
/// [`insert`](Self::insert) or [`set_count`](Self::set_count).
///
/// The list's `Node` sets its size, its padding and its gaps. A child of your own, such as a
/// scrollbar, must be positioned absolutely.
///
/// ```
/// # use bevy::{prelude::*, ui_widgets::observe};
/// # use bevy_screen_nav::prelude::*;
/// # #[derive(Resource)] struct Servers(Vec<String>);
/// fn browser(screen: Build<Params>, servers: Res<Servers>, mut commands: Commands) {
///     let padding = UiRect::all(px(8));
///     let node = Node { width: px(480), row_gap: px(8), padding, ..default() };
///     let list = VirtualList::new(servers.0.len(), 52.0);
///     commands.spawn((list, node, observe(fill), ChildOf(screen.entity)));
/// }
///
/// fn fill(row: On<FillRow>, servers: Res<Servers>, mut commands: Commands) {
///     let button = menu_button(&servers.0[row.index], Action::push("Lobby"));
///     commands.entity(row.entity).with_child(button);
/// }
/// ```
#[derive(Component, Reflect, Clone, Debug)]
#[reflect(opaque, Component, Clone, Debug)]
#[require(Node)]
pub struct VirtualList {
    pub(super) count: usize,
    pub(super) row_height: f32,
    pub(super) columns: Columns,
    /// The first row of each section.
    pub(super) sections: Vec<usize>,
    pub(super) header_height: f32,
    pub(in crate::focus) is_measured: bool,
    pub(in crate::focus) is_sideways: bool,
    /// What has happened to the data since the rows were last built.
    pub(in crate::focus) edits: Vec<Edit>,
    /// The row to go to, and the name of a control in it.
    pub(in crate::focus) asked: Option<(usize, Option<String>)>,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum Columns {
    Fixed(usize),
    /// As many as fit at this width.
    Fitted(f32),
}

#[derive(Clone, Debug)]
pub(in crate::focus) enum Edit {
    Insert(Range<usize>),
    Remove(Range<usize>),
    Refresh(Range<usize>),
    /// The old and the new index of each built row that is still in the list.
    Rearrange(Vec<(usize, usize)>),
}

impl Edit {
    /// Where a row is afterwards, or else the one that takes its place.
    pub(in crate::focus) fn moved(&self, index: usize) -> usize {
        match self {
            Self::Insert(new) if index >= new.start => index.saturating_add(new.len()),
            Self::Remove(gone) if index >= gone.start => index.max(gone.end) - gone.len(),
            Self::Rearrange(kept) => {
                kept.iter().find(|(old, _)| *old == index).map_or(index, |own| own.1)
            }
            _ => index,
        }
    }

    /// Whether what was built for a row is still right.
    pub(in crate::focus) fn spares(&self, index: usize) -> bool {
        match self {
            Self::Insert(_) => true,
            Self::Remove(rows) | Self::Refresh(rows) => !rows.contains(&index),
            Self::Rearrange(kept) => kept.iter().any(|(old, _)| *old == index),
        }
    }
}

impl VirtualList {
    /// Creates a list of `count` rows, each `row_height` logical pixels high.
    pub fn new(count: usize, row_height: f32) -> Self {
        Self {
            count,
            row_height,
            columns: Columns::Fixed(1),
            sections: Vec::new(),
            header_height: 0.0,
            is_measured: false,
            is_sideways: false,
            // It may be put in place of another.
            edits: vec![Edit::Refresh(0..usize::MAX)],
            asked: None,
        }
    }

    /// Lets each row be as high as its content. The height given to [`new`](Self::new) is then only
    /// a first guess.
    #[must_use]
    pub fn measured(self) -> Self {
        Self { is_measured: true, ..self }
    }

    /// Makes the list scroll from side to side, in the reading direction.
    ///
    /// Each height is then a width, and the columns of a grid lie one above another. A horizontal
    /// list cannot have sections.
    #[must_use]
    pub fn horizontal(self) -> Self {
        Self { is_sideways: true, ..self }
    }

    /// Makes the list a grid with this many columns. Each cell of the grid counts as one row, and
    /// has its own index.
    #[must_use]
    pub fn columns(self, columns: usize) -> Self {
        Self { columns: Columns::Fixed(columns), ..self }
    }

    /// Makes the list a grid with as many columns as fit, each at least `least_width` logical
    /// pixels wide. Each cell of the grid counts as one row, and has its own index.
    #[must_use]
    pub fn fit_columns(self, least_width: f32) -> Self {
        Self { columns: Columns::Fitted(least_width), ..self }
    }

    /// Divides the list into sections, each with a header that is `header_height` logical pixels
    /// high. `starts` has the index of each section's first row, in rising order.
    ///
    /// Observe [`FillHeader`] to give each header its content. A header sticks to the top of the
    /// list while its section scrolls by. A section with no rows has no header.
    #[must_use]
    pub fn sections(self, starts: impl IntoIterator<Item = usize>, header_height: f32) -> Self {
        Self { sections: starts.into_iter().collect(), header_height, ..self }
    }

    /// Returns the number of rows in the list, including those that have not been spawned.
    pub fn count(&self) -> usize {
        self.count
    }

    /// Sets the number of rows, and has every row filled again. Call this when all of the data is
    /// new, as after a sort or a search.
    pub fn set_count(&mut self, count: usize) {
        self.count = count;
        self.refresh(..);
    }

    /// Sets the index of the first row of each [section](Self::sections), and has the headers
    /// filled again.
    pub fn set_sections(&mut self, starts: impl IntoIterator<Item = usize>) {
        self.sections = starts.into_iter().collect();
        self.refresh(0..0);
    }

    /// Despawns these rows and has them filled again, together with the headers. Call this when the
    /// data of those rows has changed.
    pub fn refresh(&mut self, rows: impl RangeBounds<usize>) {
        self.edits.push(Edit::Refresh(range(rows, usize::MAX)));
    }

    /// Tells the list that `count` rows have been inserted, the first of them at `index`.
    ///
    /// The other rows keep their entities, and the player's focus and view stay with those rows.
    pub fn insert(&mut self, index: usize, count: usize) {
        let index = index.min(self.count);
        let edit = Edit::Insert(index..index.saturating_add(count));
        for start in self.sections.iter_mut().filter(|start| **start > index) {
            *start = edit.moved(*start);
        }
        self.count = self.count.saturating_add(count);
        self.shift(edit);
    }

    /// Tells the list that these rows have been removed.
    ///
    /// The other rows keep their entities, and the player's focus and view stay with those rows.
    pub fn remove(&mut self, rows: impl RangeBounds<usize>) {
        let rows = range(rows, self.count);
        self.count -= rows.len();
        let edit = Edit::Remove(rows);
        self.sections.iter_mut().for_each(|start| *start = edit.moved(*start));
        self.shift(edit);
    }

    /// Says that the rows are in another order. Those in `kept`, each with its old and its new
    /// index, keep their entities.
    pub(crate) fn rearrange(&mut self, count: usize, kept: Vec<(usize, usize)>) {
        self.count = count;
        self.shift(Edit::Rearrange(kept));
    }

    /// How many columns it has, if it scrolls up and down and was given a number of them.
    pub(crate) fn fixed_columns(&self) -> Option<usize> {
        match self.columns {
            Columns::Fixed(count) if !self.is_sideways => Some(count.max(1)),
            _ => None,
        }
    }

    pub(crate) fn has_shape(&self, columns: usize, is_sideways: bool) -> bool {
        (self.columns, self.is_sideways) == (Columns::Fixed(columns), is_sideways)
    }

    /// Changes its shape, and keeps its rows.
    pub(crate) fn reshape(&mut self, columns: usize, is_sideways: bool) {
        (self.columns, self.is_sideways) = (Columns::Fixed(columns), is_sideways);
        self.refresh(0..0);
    }

    /// [`Self::go_to`], for the control with this name in that row.
    pub(crate) fn go_to_named(&mut self, index: usize, name: Option<String>) {
        self.asked = Some((index, name));
    }

    fn shift(&mut self, edit: Edit) {
        self.asked.iter_mut().for_each(|(index, _)| *index = edit.moved(*index));
        self.edits.push(edit);
    }

    /// Scrolls the row at `index` into view, and focuses the row's first control once the list's
    /// screen has the input. You can call this before you spawn the list, to open on that row.
    pub fn go_to(&mut self, index: usize) {
        self.asked = Some((index, None));
    }
}

/// The part of `rows` that lies below `limit`.
fn range(rows: impl RangeBounds<usize>, limit: usize) -> Range<usize> {
    let start = match rows.start_bound() {
        Bound::Included(&start) => start,
        Bound::Excluded(&start) => start.saturating_add(1),
        Bound::Unbounded => 0,
    };
    let end = match rows.end_bound() {
        Bound::Included(&end) => end.saturating_add(1),
        Bound::Excluded(&end) => end,
        Bound::Unbounded => limit,
    };
    start.min(limit)..end.max(start).min(limit)
}

/// Triggered on a [`VirtualList`] each time that it spawns a row. Observe this event to add the
/// row's content as a child of `entity`.
#[derive(EntityEvent, Clone, Debug)]
#[non_exhaustive]
pub struct FillRow {
    /// The entity of the list, which is the event's target.
    #[event_target]
    pub list: Entity,
    /// The entity of the new row, which is a node that stretches its child.
    pub entity: Entity,
    /// The row's index in the list, which is always less than the list's count.
    pub index: usize,
}

/// Triggered on a [`VirtualList`] each time that it spawns the header of a section. Observe this
/// event to add the header's content as a child of `entity`.
///
/// Give the header a background, because rows scroll beneath it.
#[derive(EntityEvent, Clone, Debug)]
#[non_exhaustive]
pub struct FillHeader {
    /// The entity of the list, which is the event's target.
    #[event_target]
    pub list: Entity,
    /// The entity of the new header.
    pub entity: Entity,
    /// The index of the header's section, counted from 0.
    pub section: usize,
}

/// On a list that can tell which row has the control with a given `Name`. The player then returns
/// to that row, wherever it has moved.
#[derive(Component, Clone, Copy)]
pub(crate) struct FindsRows(pub(crate) fn(&World, Entity, &str) -> Option<usize>);
