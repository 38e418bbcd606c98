//! What a `Row` or a `Grid` is, and what that means for the items in it.

use bevy::prelude::*;

use super::kind::ItemContext;

/// On a `Row` or a `Grid`: what it asks for, and what it has had to settle for.
#[derive(Component, Clone, Copy, PartialEq)]
pub(crate) struct Arrangement {
    pub(crate) shape: Shape,
    /// Whether it is too wide for its room, and scrolls sideways.
    pub(crate) scrolls: bool,
}

#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Shape {
    Row {
        column_below: Option<f32>,
        is_column: bool,
    },
    Grid {
        most_columns: u16,
        columns: u16,
        /// The room at which more columns are worth another try.
        retry_at: f32,
    },
}

impl Arrangement {
    pub(crate) fn row(column_below: Option<f32>) -> Self {
        Self { shape: Shape::Row { column_below, is_column: false }, scrolls: false }
    }

    pub(crate) fn grid(columns: u16) -> Self {
        let shape = Shape::Grid { most_columns: columns, columns, retry_at: f32::INFINITY };
        Self { shape, scrolls: false }
    }
}

/// Columns that are equal where there is room, and never narrower than what is in them.
pub(crate) fn equal_columns(count: u16) -> Vec<RepeatedGridTrack> {
    let (least, most) = (MinTrackSizingFunction::MinContent, MaxTrackSizingFunction::Fraction(1.0));
    vec![RepeatedGridTrack::minmax(count, least, most)]
}

impl ItemContext<'_> {
    fn shape_around(&self) -> Option<Shape> {
        let parent = self.world.get::<ChildOf>(self.entity)?.parent();
        self.world.get::<Arrangement>(parent).map(|own| own.shape)
    }

    /// Whether the item has others beside it, and so must make do with less than a page's width.
    pub(crate) fn is_side_by_side(&self) -> bool {
        self.shape_around().is_some()
    }

    pub(crate) fn is_in_grid(&self) -> bool {
        matches!(self.shape_around(), Some(Shape::Grid { .. }))
    }

    /// Lets a node that would fill a column share a `Row` instead.
    pub(super) fn share_row(&self, node: &mut Node) {
        let fills = node.width == percent(100) || node.align_self == AlignSelf::Stretch;
        if fills && matches!(self.shape_around(), Some(Shape::Row { .. })) {
            node.flex_shrink = 1.0;
        }
    }
}
