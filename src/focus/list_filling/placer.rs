//! Puts each of a list's nodes where its line lies.
//!
//! Rows of one height are absolute. Other rows all lie in the first line of a grid, from which each
//! is moved to its place. That way they keep their own sizes, and give the list its breadth.

use bevy::prelude::*;

use crate::{
    ecs::Set,
    focus::virtual_list::{Lines, View},
};

/// The holder moves down the list in steps of this, and absolute rows are placed from there.
/// Millions of pixels from their parent's top, they would be rounded to different heights.
const STRIDE: f64 = 32_768.0;

pub(super) struct Placer<'a> {
    pub(super) view: &'a View,
    pub(super) lines: &'a Lines,
    pub(super) is_measured: bool,
}

impl Placer<'_> {
    fn is_grid(&self) -> bool {
        self.is_measured || self.view.is_sideways
    }

    /// How far down the list the holder is.
    fn base(&self) -> f64 {
        let depth = (self.view.depth(self.lines) + f64::from(self.view.above)).max(0.0);
        if self.is_grid() { 0.0 } else { (depth / STRIDE).floor() * STRIDE }
    }

    /// Shapes the parent of the rows, which has no length, and the spacer, which has all of it.
    pub(super) fn shape_parts(&self, world: &mut World, holder: Entity, spacer: Entity) {
        let (view, [across, along]) = (self.view, self.view.gaps);
        let part = |length: f32| {
            let [width, height] =
                if view.is_sideways { [px(length), Val::Auto] } else { [Val::Auto, px(length)] };
            Node { width, height, align_self: AlignSelf::Stretch, flex_shrink: 0.0, ..default() }
        };
        world.set(spacer, part((self.lines.height() as f32 - along).max(0.0)));
        world.set(holder, UiTransform::from_translation(Val2::px(0.0, self.base() as f32)));
        let side_by_side = || match self.lines.columns as u16 {
            1 => vec![GridTrack::flex(1.0)],
            count => vec![RepeatedGridTrack::minmax(
                count,
                MinTrackSizingFunction::MinContent,
                MaxTrackSizingFunction::Fraction(1.0),
            )],
        };
        let grid = Node { display: Display::Grid, ..part(0.0) };
        let node = match view.is_sideways {
            // Every absolute row has a gap after it, and the holder has room for the last.
            _ if !self.is_grid() => Node { margin: UiRect::right(px(-across)), ..part(0.0) },
            true => Node {
                grid_template_columns: vec![GridTrack::max_content()],
                grid_template_rows: side_by_side(),
                row_gap: px(across),
                justify_content: JustifyContent::Start,
                justify_items: JustifyItems::Start,
                ..grid
            },
            false => Node {
                grid_template_columns: side_by_side(),
                grid_template_rows: vec![GridTrack::max_content()],
                column_gap: px(across),
                align_content: AlignContent::Start,
                align_items: AlignItems::Start,
                ..grid
            },
        };
        world.set(holder, node);
    }

    /// Places a row in its `column`, or a header across all of them.
    pub(super) fn place(
        &self,
        world: &mut World,
        node: Entity,
        top: f64,
        height: f64,
        column: Option<usize>,
    ) {
        let (view, last) = (self.view, self.lines.columns - 1);
        let column =
            column.map(|own| if view.is_mirrored && !view.is_sideways { last - own } else { own });
        let length =
            if self.is_measured && column.is_some() { Val::Auto } else { px(height as f32) };
        let cell = column
            .map_or(GridPlacement::start_end(1, -1), |own| GridPlacement::start(own as i16 + 1));
        let start = match view.is_reversed() {
            true => {
                let room = view.size.unwrap_or(view.room).y - view.insets[0].y - view.insets[1].y;
                self.lines.height().max(room.into()) - top - height
            }
            false => top - self.base(),
        };
        let start = px(start as f32);
        edit(world, node, |node| match view.is_sideways {
            _ if !self.is_grid() => {
                let share = |columns: usize| percent(100.0 * columns as f32 / (last + 1) as f32);
                (node.position_type, node.margin) =
                    (PositionType::Absolute, UiRect::right(px(view.gaps[0])));
                (node.top, node.height) = (start, length);
                (node.left, node.right) =
                    column.map_or((share(0), share(0)), |own| (share(own), share(last - own)));
            }
            true => {
                (node.grid_row, node.grid_column) = (cell, GridPlacement::start(1));
                (node.left, node.width, node.top, node.height) =
                    (start, length, Val::Auto, Val::Auto);
            }
            false => {
                (node.grid_row, node.grid_column) = (GridPlacement::start(1), cell);
                (node.top, node.height, node.left, node.width) =
                    (start, length, Val::Auto, Val::Auto);
            }
        });
    }
}

/// Any change of a node has Bevy lay it out again.
fn edit(world: &mut World, node: Entity, change: impl FnOnce(&mut Node)) {
    if let Some(mut node) = world.get_mut::<Node>(node) {
        let placing = |own: &Node| {
            let lengths = [own.top, own.height, own.left, own.right, own.width];
            (own.position_type, own.margin, own.grid_row, own.grid_column, lengths)
        };
        let before = placing(&node);
        change(node.bypass_change_detection());
        if placing(&node) != before {
            node.set_changed();
        }
    }
}
