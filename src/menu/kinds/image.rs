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
        let Some(path) = &item.keys().path else { return };
        let picture = ImageNode::new(path.load(item.world.get_resource()));
        // Each component that is added after the `Node` copies all of the node's to another table.
        item.let_pointer_through();
        // `max_width` would squash the picture. A row around it shrinks it in proportion instead,
        // as long as the picture's overflow is hidden.
        item.set_node(Node {
            align_self: if item.keys().at.is_some() { AlignSelf::Auto } else { AlignSelf::Stretch },
            justify_content: JustifyContent::Center,
            align_items: AlignItems::Center,
            ..unshrinking()
        });
        let node = Node { overflow: Overflow::hidden(), ..default() };
        let frame = item.entity();
        item.offer_as(frame, StylePart::Image);
        item.world.spawn((node, picture, Pickable::IGNORE, ChildOf(frame)));
    }
}
