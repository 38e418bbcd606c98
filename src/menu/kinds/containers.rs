//! `Column`, `Row`, `Grid` and `Space`. `page::fit` folds and scrolls them where they do not fit.

use bevy::prelude::*;

use crate::{
    chrome::{self, Shaped},
    ecs::Edit,
    focus::SideBySide,
    layout::{ItemClass, ScreenItem},
    menu::item::{
        arrangement::{Arrangement, RING_MARGIN, card_rows, equal_columns, shows_highlighted},
        kind::{ItemContext, ItemKind},
        parts::unshrinking,
    },
};

/// The width of a column that shows the highlighted element. If that followed its text, the list
/// beside it would jump at each move.
const DETAIL_WIDTH: f32 = 360.0;

/// In less room than this, such a column goes under its list.
const LIST_AND_DETAIL_WIDTH: f32 = 660.0;

pub(super) enum Container {
    Column,
    Row,
    Grid,
}

impl ItemKind for Container {
    fn build(&self, item: &mut ItemContext<'_>) {
        let keys = item.keys();
        let arrangement = match self {
            Self::Column => return,
            Self::Row => {
                let has_detail = keys.items.iter().any(|own| shows_highlighted(own, item.scope()));
                Arrangement::row(keys.column_below.or(has_detail.then_some(LIST_AND_DETAIL_WIDTH)))
            }
            Self::Grid => Arrangement::grid(keys.columns.unwrap_or(1).max(1)),
        };
        item.insert((arrangement, SideBySide));
    }

    fn draw(&self, item: &mut ItemContext<'_>) {
        let is_pinned = item.is_pinned();
        let shared = Node {
            align_self: if is_pinned { AlignSelf::Auto } else { AlignSelf::Stretch },
            align_items: AlignItems::Center,
            row_gap: px(if matches!(self, Self::Grid) { 16 } else { 10 }),
            column_gap: px(16),
            overflow_clip_margin: OverflowClipMargin::padding_box().with_margin(RING_MARGIN),
            direction: chrome::row(item.world.resource()).direction,
            ..unshrinking()
        };
        let node = match self {
            Self::Column if item.is_detail_pane() => Node {
                flex_direction: FlexDirection::Column,
                width: px(DETAIL_WIDTH),
                max_width: percent(100),
                align_self: AlignSelf::Auto,
                ..shared
            },
            Self::Column => Node { flex_direction: FlexDirection::Column, ..shared },
            Self::Row => Node { justify_content: JustifyContent::Center, ..shared },
            Self::Grid => Node {
                display: Display::Grid,
                grid_template_columns: equal_columns(item.keys().columns.unwrap_or(1).max(1)),
                grid_auto_rows: card_rows(),
                width: if has_settings(item.item()) { percent(100) } else { Val::Auto },
                align_self: AlignSelf::Auto,
                align_items: AlignItems::Stretch,
                ..shared
            },
        };
        item.let_pointer_through();
        // `page::fit` mirrors the others, since a row that scrolls is mirrored in another way.
        match self {
            Self::Column => item.set_node(node),
            Self::Row | Self::Grid => _ = item.put_node(node),
        }
    }
}

fn has_settings(container: &ScreenItem) -> bool {
    ScreenItem::walk(&container.keys().items).any(|own| own.class() == ItemClass::Setting)
}

pub(super) struct Space;

impl ItemKind for Space {
    fn draw(&self, item: &mut ItemContext<'_>) {
        let node = match item.keys().size {
            Some(size) if item.is_in_grid() => Node { height: px(size), ..default() },
            Some(size) => Node { flex_basis: px(size), flex_shrink: 0.0, ..default() },
            None => Node { flex_grow: 1.0, ..default() },
        };
        item.put_node(node);
        // The size is the layout's own, so a theme does not scale it.
        let entity = item.entity();
        item.world.try_remove::<Shaped>(entity);
        item.let_pointer_through();
    }
}
