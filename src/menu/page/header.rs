//! The items of `header_start` and `header_end`, which go in the header's slots.

use bevy::prelude::*;

use crate::{
    chrome::Slot,
    ecs::{Edit, Lookup},
    layout::ScreenItem,
    menu::item::spawn::sync_outermost,
    screen::{HeaderItems, data::Scope},
};

/// On a screen: the node that holds the items at each end of its header, if it has any there.
#[derive(Component, Clone, Copy, Default)]
struct HeaderNodes([Option<Entity>; 2]);

pub(super) fn sync_headers(world: &mut World) {
    for screen in world.all_with::<HeaderItems>() {
        let changed =
            world.get::<HeaderItems>(screen).filter(|_| world.is_changed::<HeaderItems>(screen));
        let Some(HeaderItems(lists)) = changed.cloned() else { continue };
        let HeaderNodes(mut nodes) = world.get(screen).copied().unwrap_or_default();
        for ((node, items), slot) in
            nodes.iter_mut().zip(lists).zip([Slot::HeaderStart, Slot::HeaderEnd])
        {
            if items.is_empty() {
                node.take().into_iter().for_each(|old| _ = world.try_despawn(old));
                continue;
            }
            let holder = Node { margin: UiRect::horizontal(px(6)), min_width: px(0), ..default() };
            let node = *node.get_or_insert_with(|| {
                world.spawn((slot.of(screen), holder, Pickable::IGNORE)).id()
            });
            sync_outermost(world, node, &[ScreenItem::row(items)], &Scope::of_layout(Some(screen)));
        }
        world.try_insert(screen, HeaderNodes(nodes));
    }
}
