//! Gives each screen a column of the items that its layout lists.

use bevy::prelude::*;

use super::{
    item::{
        paint::ItemDescription,
        parts::PAGE_WIDTH,
        spawn::{IsUnbuilt, build_spawned_item, sync_items},
    },
    widgets::spawn_node,
};
use crate::{
    chrome::Shaped,
    ecs::{Edit, Lookup, Set},
    focus::WrapsLast,
    layout::{ItemClass, ScreenItem},
    screen::{ScreenItems, ShownScreen},
};

/// The nodes that hold a screen's items: a column that scrolls, and a line for descriptions.
#[derive(Component, Clone, Copy)]
struct Page {
    column: Entity,
    footer: Entity,
}

/// Matches a screen whose page may need work. One that is shown anew may have been built again,
/// which despawns its page.
pub(super) type HasStalePage = (With<ScreenItems>, Or<(Changed<ScreenItems>, Added<ShownScreen>)>);

/// Builds the items that the game has spawned, and then those that layouts list.
///
/// One system does both. If there were two, the first would see the items that the second spawned
/// as changed, and build them again.
pub(super) fn build_items(world: &mut World) {
    for item in world.matching::<IsUnbuilt>() {
        build_spawned_item(world, item);
    }
    for screen in world.matching::<HasStalePage>() {
        sync_page(world, screen);
    }
}

fn sync_page(world: &mut World, screen: Entity) {
    let Some(items) = world.get::<ScreenItems>(screen).map(|items| items.0.clone()) else { return };
    let known = world.get::<Page>(screen).filter(|page| world.get_entity(page.column).is_ok());
    let page = known.copied().unwrap_or_else(|| spawn_page(world, screen));
    if items.is_empty() {
        return [page.column, page.footer].into_iter().for_each(|node| _ = world.try_despawn(node));
    }
    world.try_insert(page.column, (column(&items), Shaped::default()));
    world.set(page.footer, footer(&items));
    let children = world.get::<Children>(page.column).into_iter().flatten().copied();
    let old = children.filter(|&child| world.has::<ScreenItem>(child)).collect();
    sync_items(world, page.column, old, &items);
}

fn spawn_page(world: &mut World, screen: Entity) -> Page {
    if let Some(mut node) = world.get_mut::<Node>(screen) {
        (node.min_width, node.min_height) = (px(0), px(0));
    }
    let column = spawn_node(world, screen, default());
    world.try_insert(column, WrapsLast);
    let page = Page { column, footer: world.spawn((ItemDescription, ChildOf(screen))).id() };
    world.try_insert(screen, page);
    page
}

/// Settings start at the top, and so stay put from tab to tab. A few buttons sit in the middle.
fn column(items: &[ScreenItem]) -> Node {
    let has_settings = ScreenItem::walk(items).any(|item| item.class() == ItemClass::Setting);
    Node {
        width: if has_settings { px(PAGE_WIDTH) } else { Val::Auto },
        max_width: percent(100),
        min_height: px(0),
        flex_grow: f32::from(has_settings),
        flex_direction: FlexDirection::Column,
        align_items: AlignItems::Center,
        row_gap: px(10),
        // The padding leaves room for the focus ring, which is drawn outside its item.
        padding: UiRect::axes(
            px(if has_settings { 12 } else { 6 }),
            px(if has_settings { 16 } else { 6 }),
        ),
        overflow: Overflow::scroll_y(),
        ..default()
    }
}

/// The footer keeps room for two lines, so that the items do not move as focus does.
fn footer(items: &[ScreenItem]) -> Node {
    let is_used = ScreenItem::walk(items).any(|item| item.keys().description.is_some());
    Node {
        display: if is_used { Display::Flex } else { Display::None },
        width: px(PAGE_WIDTH - 56.0),
        max_width: percent(92),
        min_height: px(50),
        flex_shrink: 0.0,
        ..default()
    }
}
