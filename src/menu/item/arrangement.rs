//! What a `Row` or a `Grid` is, and what that means for the items in it.

use bevy::prelude::*;

use super::kind::{Built, ItemContext};
use crate::{
    ecs::Lookup,
    focus::VirtualRow,
    layout::{ItemClass, PARAMS, PLAYER, ScreenItem, split_path},
    screen::data::Scope,
};

/// How far past its edges a container is drawn where it scrolls. The focus ring lies outside its
/// control.
pub(crate) const RING_MARGIN: f32 = 6.0;

/// On a node that was rearranged after the last layout, and has yet to be laid out that way.
#[derive(Component)]
#[component(storage = "SparseSet")]
pub(crate) struct Refitting;

/// On the `VirtualList` of a long `For`. Its rows are arranged as its parent would arrange them.
#[derive(Component)]
pub(crate) struct LongList {
    /// How many cells of a grid each element fills.
    pub(crate) cells: u16,
}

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
        /// Its room, and the size of its content, when it was last looked at. Content that has
        /// shrunk since is worth another try too.
        last: Option<(f32, Vec2)>,
    },
}

impl Arrangement {
    pub(crate) fn row(column_below: Option<f32>) -> Self {
        Self { shape: Shape::Row { column_below, is_column: false }, scrolls: false }
    }

    /// Whether the two need different nodes.
    pub(crate) fn differs_from(self, other: Self) -> bool {
        self.scrolls != other.scrolls
            || match (self.shape, other.shape) {
                (Shape::Grid { columns: own, .. }, Shape::Grid { columns, .. }) => own != columns,
                (own, other) => own != other,
            }
    }

    pub(crate) fn grid(columns: u16) -> Self {
        let shape =
            Shape::Grid { most_columns: columns, columns, retry_at: f32::INFINITY, last: None };
        Self { shape, scrolls: false }
    }
}

/// Columns that are equal where there is room, and never narrower than what is in them.
pub(crate) fn equal_columns(count: u16) -> Vec<RepeatedGridTrack> {
    let (least, most) = (MinTrackSizingFunction::MinContent, MaxTrackSizingFunction::Fraction(1.0));
    vec![RepeatedGridTrack::minmax(count, least, most)]
}

/// The rows of a grid. An `auto` row would be as tall as a card's texts are with one word to a line.
pub(crate) fn card_rows() -> Vec<GridTrack> {
    vec![GridTrack::minmax(MinTrackSizingFunction::MaxContent, MaxTrackSizingFunction::Auto)]
}

impl ItemContext<'_> {
    fn shape_around(&self, item: Entity) -> Option<Shape> {
        let parent_of = |node: Entity| self.world.get::<ChildOf>(node).map(ChildOf::parent);
        let parent = parent_of(item)?;
        let list = self.world.get::<VirtualRow>(parent).map(|row| row.list);
        let around = list.filter(|&own| self.world.has::<LongList>(own)).and_then(parent_of);
        self.world.get::<Arrangement>(around.unwrap_or(parent)).map(|own| own.shape)
    }

    /// Whether the item is in the face of a button in a `Row` or a `Grid`.
    pub(crate) fn is_on_card(&self) -> bool {
        let built = |item: Entity| self.world.get::<Built>(item);
        let mut holders = std::iter::successors(Some(self.entity), |&item| built(item)?.holder);
        let is_card = |own: &Built| own.item.class() == ItemClass::Button;
        holders.any(|item| built(item).is_some_and(is_card) && self.shape_around(item).is_some())
    }

    /// Whether the item stands in a `Row`, and shows the highlighted element of a list.
    pub(crate) fn is_detail_pane(&self) -> bool {
        let holder = self
            .world
            .get::<Built>(self.entity)
            .and_then(|own| self.world.get::<Built>(own.holder?));
        matches!(self.shape_around(self.entity), Some(Shape::Row { .. }))
            && holder.is_some_and(|own| shows_highlighted(&own.item, &own.scope))
    }

    /// Whether the item stands at one of the nine places, by its own `at` or by that of a `For` or
    /// a `With` around it.
    pub(crate) fn is_pinned(&self) -> bool {
        let holder = |own: &&Built| {
            self.world
                .get::<Built>(own.holder?)
                .filter(|own| own.item.class() == ItemClass::Template)
        };
        std::iter::successors(self.world.get::<Built>(self.entity), holder)
            .any(|own| own.item.keys().at.is_some())
    }

    /// Whether the item has others beside it, and so must make do with less than a page's width.
    pub(crate) fn is_side_by_side(&self) -> bool {
        self.shape_around(self.entity).is_some()
    }

    pub(crate) fn is_in_grid(&self) -> bool {
        matches!(self.shape_around(self.entity), Some(Shape::Grid { .. }))
    }

    /// Lets a node that would fill a column share a `Row` or a `Grid` instead.
    pub(super) fn share_width(&self, node: &mut Node) {
        match self.shape_around(self.entity) {
            Some(Shape::Row { .. })
                if node.width == percent(100) || node.align_self == AlignSelf::Stretch =>
            {
                node.flex_shrink = 1.0;
            }
            // Bevy would size the columns for a share of the whole grid. The cell stretches it.
            Some(Shape::Grid { .. }) if node.width == percent(100) => node.width = Val::Auto,
            _ => {}
        }
    }
}

/// Whether `item`, which stands in `scope`, is a `With` of the highlighted element of a list.
pub(crate) fn shows_highlighted(item: &ScreenItem, scope: &Scope) -> bool {
    let name = item.keys().subject.as_ref().map_or("", |path| split_path(path.as_str()).0);
    name.starts_with(char::is_lowercase)
        && ![PARAMS, PLAYER].contains(&name)
        && scope.get(name).is_none()
}
