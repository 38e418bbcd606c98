//! `Description`: the place where the focused item's description shows.

use bevy::prelude::*;

use crate::{
    layout::StylePart,
    menu::item::{
        kind::{ItemContext, ItemKind},
        paint::ItemDescription,
        parts::unshrinking,
    },
};

pub(super) struct DescriptionPane;

impl ItemKind for DescriptionPane {
    fn draw(&self, item: &mut ItemContext<'_>) {
        let is_pinned = item.is_pinned();
        // It keeps room for two lines, so that the items around it seldom move as focus does.
        item.set_node(Node {
            align_self: if is_pinned { AlignSelf::Auto } else { AlignSelf::Stretch },
            min_height: px(50),
            ..unshrinking()
        });
        item.let_pointer_through();
        let pane = item.entity();
        item.set_style_part(pane, StylePart::Description);
        let text = Node { flex_grow: 1.0, ..default() };
        item.world.spawn((ItemDescription, text, ChildOf(pane)));
    }
}
