//! Gives each screen a column of the rows that its layout lists.

use bevy::prelude::*;

use super::paint::ItemDescription;
use crate::{
    chrome::Shaped,
    ecs::order_children,
    focus::WrapsLast,
    layout::{ItemKind, ScreenItem},
    screen::{ScreenItems, ShownScreen},
};

/// On a row whose item was checked with its layout.
#[derive(Component)]
pub(super) struct FromLayout;

/// On a screen: its scrolling column, and the line under that.
#[derive(Component, Clone, Copy)]
pub(super) struct Page {
    column: Entity,
    footer: Entity,
}

/// A screen that is built again on return has lost its page.
pub(super) type Stale = (With<ScreenItems>, Or<(Changed<ScreenItems>, Added<ShownScreen>)>);

/// After a reload, each row that is as it was keeps its entity.
pub(super) fn sync_pages(
    mut screens: Query<(Entity, &ScreenItems, Option<&Page>, &mut Node), Stale>,
    children: Query<&Children>,
    rows: Query<&ScreenItem>,
    mut commands: Commands,
) {
    for (screen, ScreenItems(items), page, mut node) in &mut screens {
        let known = page.copied().filter(|page| commands.get_spawned_entity(page.column).is_ok());
        let page = known.unwrap_or_else(|| {
            (node.min_width, node.min_height) = (px(0), px(0));
            let column = commands.spawn((Pickable::IGNORE, WrapsLast, ChildOf(screen))).id();
            Page { column, footer: commands.spawn((ItemDescription, ChildOf(screen))).id() }
        });
        if items.is_empty() {
            [page.column, page.footer]
                .into_iter()
                .for_each(|node| commands.entity(node).try_despawn());
            continue;
        }
        commands.entity(screen).try_insert(page);
        commands.entity(page.column).try_insert((column(items), Shaped::default()));
        commands.entity(page.footer).try_insert(footer(items));

        let mut old: Vec<Entity> = children
            .get(page.column)
            .into_iter()
            .flatten()
            .copied()
            .filter(|&row| rows.contains(row))
            .collect();
        let mut keep_or_spawn =
            |item: &ScreenItem| match old.iter().position(|&row| rows.get(row) == Ok(item)) {
                Some(at) => old.remove(at),
                None => commands.spawn((item.clone(), FromLayout, ChildOf(page.column))).id(),
            };
        let order: Vec<Entity> = items.iter().map(&mut keep_or_spawn).collect();
        old.into_iter().for_each(|row| commands.entity(row).try_despawn());
        commands.queue(move |world: &mut World| order_children(world, page.column, &order));
    }
}

/// Settings start at the top, and stay put from tab to tab. A few buttons sit in the middle.
fn column(items: &[ScreenItem]) -> Node {
    let has_settings =
        items.iter().any(|item| item.kind.has_value() || item.kind == ItemKind::Bindings);
    Node {
        width: if has_settings { px(WIDEST) } else { Val::Auto },
        max_width: percent(100),
        min_height: px(0),
        flex_grow: f32::from(has_settings),
        flex_direction: FlexDirection::Column,
        align_items: AlignItems::Center,
        row_gap: px(10),
        // The focus ring is drawn outside its row.
        padding: UiRect::axes(
            px(if has_settings { 12 } else { 6 }),
            px(if has_settings { 16 } else { 6 }),
        ),
        overflow: Overflow::scroll_y(),
        ..default()
    }
}

pub(super) const WIDEST: f32 = 720.0;

/// It keeps room for two lines, so that the rows do not move as focus does.
fn footer(items: &[ScreenItem]) -> Node {
    let is_used = items.iter().any(|item| item.description.is_some());
    Node {
        display: if is_used { Display::Flex } else { Display::None },
        width: px(WIDEST - 56.0),
        max_width: percent(92),
        min_height: px(50),
        flex_shrink: 0.0,
        ..default()
    }
}
