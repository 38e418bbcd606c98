//! What exists of a list.

use std::collections::BTreeMap;

use bevy::prelude::*;

use super::lines::Lines;
use crate::screen::upward_in;

/// On each row of a [`VirtualList`](super::VirtualList) that exists.
#[derive(Component, Reflect, Clone, Copy, Debug, PartialEq, Eq)]
#[component(immutable)]
#[reflect(Component)]
#[non_exhaustive]
pub struct VirtualRow {
    /// The list.
    pub list: Entity,
    /// Its place in the list, which follows `insert` and `remove`.
    pub index: usize,
}

/// On a header, which counts as a part of the first row of its section.
#[derive(Component, Clone, Copy, PartialEq)]
pub(in crate::focus) struct SectionHeader(pub(in crate::focus) VirtualRow);

/// A row, in terms that outlast its list.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(in crate::focus) struct RowAddress {
    /// How many lists come before its own in the screen.
    pub(in crate::focus) list: usize,
    pub(in crate::focus) index: usize,
    pub(in crate::focus) is_header: bool,
}

/// On a list whose current row is to have the focus: the name of a control in it.
#[derive(Component)]
pub(in crate::focus) struct AsksForFocus(pub(in crate::focus) Option<String>);

#[derive(Component)]
pub(in crate::focus) struct BuiltRows {
    /// The parent of the rows. It has no height, and `spacer` has all of it.
    pub(in crate::focus) holder: Entity,
    pub(in crate::focus) spacer: Entity,
    /// As in [`RowAddress`].
    pub(in crate::focus) number: usize,
    pub(in crate::focus) lines: Lines,
    pub(in crate::focus) view: View,
    /// By index, and by section.
    pub(in crate::focus) rows: BTreeMap<usize, Entity>,
    pub(in crate::focus) headers: BTreeMap<usize, Entity>,
    /// The row that has the focus, or had it last. It exists wherever the list has scrolled to.
    pub(in crate::focus) current: Option<usize>,
    /// Whether the rows that a move could lead to have yet to be found.
    pub(in crate::focus) is_unfinished: bool,
}

impl BuiltRows {
    /// The header of the section that this line is in.
    pub(in crate::focus) fn header_over(&self, line: usize) -> Option<Entity> {
        self.headers.get(&self.lines.run_of(line)?.section?).copied()
    }

    /// The current row, and its header.
    pub(in crate::focus) fn current_nodes(&self) -> [Option<Entity>; 2] {
        self.current.map_or([None; 2], |index| {
            [self.rows.get(&index).copied(), self.header_over(self.lines.place(index).0)]
        })
    }
}

/// All that decides which rows are needed, beside the data and the focus. It is in logical pixels.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(in crate::focus) struct View {
    pub(in crate::focus) offset: f32,
    /// The list's, in the last layout.
    pub(in crate::focus) size: Option<Vec2>,
    /// At the top and left, and at the bottom and right.
    pub(in crate::focus) insets: [Vec2; 2],
    /// The window's height, and the list's width or a guess at it.
    pub(in crate::focus) room: Vec2,
    /// How much of a list that is taller than the window lies above it, as in a page that scrolls
    /// as a whole.
    pub(in crate::focus) above: f32,
    /// Between columns, and between lines.
    pub(in crate::focus) gaps: [f32; 2],
    pub(in crate::focus) is_mirrored: bool,
}

impl Default for View {
    fn default() -> Self {
        let room = Vec2::new(1280.0, 720.0);
        Self {
            offset: 0.0,
            size: None,
            insets: [Vec2::ZERO; 2],
            room,
            above: 0.0,
            gaps: [0.0; 2],
            is_mirrored: false,
        }
    }
}

impl View {
    /// In a minimised window, or deep in a stack, the sizes stay as they were.
    pub(in crate::focus) fn of(world: &World, list: Entity, last: Self) -> Self {
        let offset = world.get::<ScrollPosition>(list).map_or(0.0, |own| own.y.max(0.0));
        let Some(node) = world.get::<Node>(list) else { return last };
        let (gaps, is_mirrored) =
            ([node.column_gap, node.row_gap].map(pixels), node.direction == InlineDirection::Rtl);
        let around = || upward_in(world, list);
        let mut windows = around().filter_map(|node| world.get::<ComputedUiRenderTargetInfo>(node));
        let Some(window) = windows.find(|own| own.physical_size().min_element() > 0) else {
            return Self { offset, gaps, is_mirrored, ..last };
        };
        let mut view = Self { offset, gaps, is_mirrored, room: window.logical_size(), ..default() };
        if let Some((node, place)) = laid_out(world, list).zip(world.get::<UiGlobalTransform>(list))
        {
            let (scale, inset) = (node.inverse_scale_factor, node.content_inset());
            view.size = Some(node.size * scale);
            view.insets = [inset.min_inset * scale, inset.max_inset * scale];
            if node.size.y * scale > view.room.y {
                view.above = ((node.size.y / 2.0 - place.translation.y) * scale).max(0.0);
            }
        } else {
            let corners =
                [(node.padding.left, node.padding.top), (node.padding.right, node.padding.bottom)];
            view.insets = corners.map(|(x, y)| Vec2::new(pixels(x), pixels(y)));
        }
        view.room.x = width(world, list, view.room.x);
        view
    }

    pub(in crate::focus) fn inner_width(&self) -> f32 {
        self.room.x - self.insets[0].x - self.insets[1].x
    }

    /// The height of the content with the list's padding.
    pub(in crate::focus) fn padded(&self, lines: &Lines) -> f64 {
        lines.height() + f64::from(self.insets[0].y + self.insets[1].y)
    }

    /// How far these lines can scroll.
    pub(in crate::focus) fn range(&self, lines: &Lines) -> f64 {
        (self.padded(lines) - f64::from(self.size.unwrap_or(self.room).y)).max(0.0)
    }

    /// How far down the content the top of the view is.
    pub(in crate::focus) fn depth(&self, lines: &Lines) -> f64 {
        f64::from(self.offset).min(self.range(lines)) - f64::from(self.insets[0].y)
    }
}

/// A length in any other unit counts as none.
fn pixels(length: Val) -> f32 {
    if let Val::Px(length) = length { length } else { 0.0 }
}

fn laid_out(world: &World, node: Entity) -> Option<&ComputedNode> {
    world.get::<ComputedNode>(node).filter(|own| own.size.x > 0.0)
}

/// A new node is taken to fill its parent, unless it says otherwise.
fn width(world: &World, node: Entity, window: f32) -> f32 {
    if let Some(own) = laid_out(world, node) {
        return own.size.x * own.inverse_scale_factor;
    }
    let room = world.get::<ChildOf>(node).map_or(window, |&ChildOf(parent)| {
        let padding = world.get::<Node>(parent).map(|own| own.padding).unwrap_or_default();
        width(world, parent, window) - pixels(padding.left) - pixels(padding.right)
    });
    let length = |length: Val| match length {
        Val::Px(length) => Some(length),
        Val::Percent(share) => Some(room * share / 100.0),
        _ => None,
    };
    world.get::<Node>(node).map_or(room, |own| {
        length(own.width).unwrap_or(room).min(length(own.max_width).unwrap_or(f32::MAX))
    })
}
