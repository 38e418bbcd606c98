//! `Image`.

use bevy::prelude::*;

use crate::{
    layout::StylePart,
    menu::item::{
        kind::{ItemContext, ItemKind},
        parts::unshrinking,
    },
};

pub(super) struct Picture;

impl ItemKind for Picture {
    fn draw(&self, item: &mut ItemContext<'_>) {
        // Each component that is added after the `Node` copies all of the node's to another table.
        item.let_pointer_through();
        // `max_width` would squash the picture. A row around it shrinks it in proportion instead,
        // as long as the picture's overflow is hidden.
        item.set_node(Node {
            align_self: if item.is_pinned() { AlignSelf::Auto } else { AlignSelf::Stretch },
            justify_content: JustifyContent::Center,
            align_items: AlignItems::Center,
            ..unshrinking()
        });
        let node = Node { overflow: Overflow::hidden(), ..default() };
        let frame = item.entity();
        item.set_style_part(frame, StylePart::Image);
        item.add_picture(frame, node);
    }
}
