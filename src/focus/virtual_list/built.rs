//! What exists of a list.

use std::collections::BTreeMap;

use bevy::prelude::*;

use super::{lines::Lines, list::VirtualList};
use crate::screen::{DisplaySettings, upward_in};

/// Says which row of a [`VirtualList`](super::VirtualList) an entity is. The plugin puts this
/// component on each row that it spawns.
#[derive(Component, Reflect, Clone, Copy, Debug, PartialEq, Eq)]
#[component(immutable)]
#[reflect(Component)]
#[non_exhaustive]
pub struct VirtualRow {
    /// The entity of the list that the row is in.
    pub list: Entity,
    /// The row's current index in the list. The plugin updates it when you `insert` or `remove`
    /// rows.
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
    /// The height of each row that has been laid out, in a list whose rows have their own.
    pub(in crate::focus) measured: BTreeMap<usize, f32>,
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

    /// Each row whose height in the last layout is not the one that is noted for it, with that.
    pub(in crate::focus) fn remeasured(&self, world: &World) -> impl Iterator<Item = (usize, f32)> {
        self.rows.iter().filter_map(|(&index, &row)| {
            let own = world.get::<ComputedNode>(row).filter(|own| own.size != Vec2::ZERO)?;
            let height = self.view.turned(own.unrounded_size).y * own.inverse_scale_factor;
            self.measured
                .get(&index)
                .is_none_or(|known| (known - height).abs() > 0.5)
                .then_some((index, height))
        })
    }

    /// The current row, and its header.
    pub(in crate::focus) fn current_nodes(&self) -> [Option<Entity>; 2] {
        self.current.map_or([None; 2], |index| {
            [self.rows.get(&index).copied(), self.header_over(self.lines.place(index).0)]
        })
    }
}

/// All that decides which rows are needed, beside the data and the focus. It is in logical pixels.
/// In a list that scrolls sideways, it is turned so that the list runs along y all the same.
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
    pub(in crate::focus) is_sideways: bool,
    /// In a mirrored list that scrolls sideways, the `ScrollPosition` at which its first row shows.
    pub(in crate::focus) start: f32,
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
            is_sideways: false,
            start: 0.0,
        }
    }
}

impl View {
    /// In a minimised window, or deep in a stack, the sizes stay as they were.
    pub(in crate::focus) fn of(world: &World, list: Entity, last: Self) -> Self {
        let (Some(node), Some(own)) = (world.get::<Node>(list), world.get::<VirtualList>(list))
        else {
            return last;
        };
        let is_mirrored = match own.is_sideways {
            true => world.resource::<DisplaySettings>().right_to_left,
            false => node.direction == InlineDirection::Rtl,
        };
        let mut view = Self { is_mirrored, is_sideways: own.is_sideways, ..last };
        let scrolled = world.get::<ScrollPosition>(list).map_or(0.0, |own| view.turned(own.0).y);
        view.offset = match view.is_reversed() {
            _ if (view.is_sideways, view.is_reversed())
                != (last.is_sideways, last.is_reversed())
                && last.size.is_some() =>
            {
                0.0
            }
            true => (last.start - scrolled).max(0.0),
            false => scrolled.max(0.0),
        };
        view.gaps = view.turned(vec2(pixels(node.column_gap), pixels(node.row_gap))).into();
        let around = || upward_in(world, list);
        let mut windows = around().filter_map(|node| world.get::<ComputedUiRenderTargetInfo>(node));
        let Some(window) = windows.find(|own| own.physical_size().min_element() > 0) else {
            return view;
        };
        (view.room, view.size, view.above) = (view.turned(window.logical_size()), None, 0.0);
        if let Some((node, place)) = laid_out(world, list).zip(world.get::<UiGlobalTransform>(list))
        {
            let (scale, inset) = (node.inverse_scale_factor, node.content_inset());
            let size = view.turned(node.size * scale);
            view.size = Some(size);
            view.insets = [inset.min_inset, inset.max_inset].map(|own| view.turned(own * scale));
            if size.y > view.room.y && !view.is_sideways {
                view.above = ((node.size.y / 2.0 - place.translation.y) * scale).max(0.0);
            }
        } else {
            let corners =
                [(node.padding.left, node.padding.top), (node.padding.right, node.padding.bottom)];
            view.insets = corners.map(|(x, y)| view.turned(vec2(pixels(x), pixels(y))));
        }
        view.room.x = match view.is_sideways {
            true => view.size.unwrap_or(view.room).x,
            false => width(world, list, view.room.x),
        };
        view
    }

    /// Swaps the axes if the list scrolls sideways.
    pub(in crate::focus) fn turned(&self, size: Vec2) -> Vec2 {
        if self.is_sideways { size.yx() } else { size }
    }

    /// Whether the first row is at the right. Bevy cannot scroll to what overflows on the left, so
    /// such a list starts scrolled to its end.
    pub(in crate::focus) fn is_reversed(&self) -> bool {
        self.is_sideways && self.is_mirrored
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
