//! Gives each screen the items that its layout lists: a column of them, and any that are pinned.
//!
//! ```text
//! screen > column, footer                      with no pinned item
//! screen > board > slot > column, footer       with some
//!                > slot > pinned items
//! ```
//!
//! After each layout, `widths`, `fit`, `heights`, `pins`, `headings` and `wrapped` `measure` the
//! result, and rearrange what does not fit. `header` builds the items that a screen has in its
//! header.

pub(super) mod fit;
mod header;
pub(super) mod headings;
pub(super) mod heights;
pub(super) mod measure;
pub(super) mod pins;
pub(super) mod widths;
pub(super) mod wrapped;

use bevy::prelude::*;

use super::{
    item::{
        arrangement::{Arrangement, LongList, Refitting},
        long_list::GivesWay,
        paint::ItemDescription,
        parts::PAGE_WIDTH,
        spawn::{IsUnbuilt, build_spawned_item, sync_outermost},
    },
    widgets::spawn_node,
};
use crate::{
    chrome::{self, Fullness, PageColumn, Part, Shaped},
    ecs::{Edit, Lookup, Set, Watch, order_children, spawn_box},
    focus::{FocusedControl, ScrollsByDrag, SideBySide, WrapsLast, with_focus},
    layout::{ItemClass, ItemTag, Presentation, ScreenItem, ScreenOptions, StylePart, Styled},
    router::NavigatorKind,
    screen::{Navigator, Screen, ScreenItems, ShownScreen, data::Scope, screen_in},
};
use pins::{Board, Place};

/// How wide a page is at most, when it has settings side by side.
const WIDE_PAGE: f32 = 1120.0;

/// The nodes that hold a screen's items.
#[derive(Component, Clone, Copy)]
struct Page {
    /// It holds the items that are not pinned, and scrolls.
    column: Entity,
    /// The line for descriptions.
    footer: Entity,
    board: Option<Entity>,
}

/// Matches a screen whose page may need work. One that is shown anew may have been built again,
/// which despawns its page.
pub(super) type HasStalePage = (With<ScreenItems>, Or<(Changed<ScreenItems>, Added<ShownScreen>)>);

/// Holds when a layout may have left a row, a grid or a pinned item out of place.
pub(super) fn layout_watch(app: &mut App) -> Watch {
    let mut sizes = Watch::new()
        .resource::<chrome::Theme>()
        .any::<Refitting>()
        .matching::<Or<(Changed<ComputedNode>, Changed<Node>)>>(app);
    headings::watch(Watch::new()).since(move |world, since, now| {
        (world.any::<Arrangement>()
            || world.any::<Board>()
            || world.any::<LongList>()
            || world.any::<GivesWay>()
            || world.any::<Styled>()
            || world.any::<Fullness>()
            || world.any::<Refitting>())
            && sizes.holds(world, since, now)
    })
}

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
    header::sync_headers(world);
}

fn sync_page(world: &mut World, screen: Entity) {
    let Some(items) = world.get::<ScreenItems>(screen).map(|items| items.0.clone()) else { return };
    let known = world.get::<Page>(screen).filter(|page| world.get_entity(page.column).is_ok());
    let mut page = known.copied().unwrap_or_else(|| spawn_page(world, screen));
    if items.is_empty() {
        let nodes = [page.column, page.footer].into_iter().chain(page.board);
        return nodes.for_each(|node| _ = world.try_despawn(node));
    }
    let surround = Surround::of(world, screen);
    let is_modal = surround == Surround::Dialog;
    let focused = focused_item(world, screen);
    let (unpinned, scope) = (ScreenItem::pinned_at(&items, None), Scope::of_layout(Some(screen)));
    world.try_remove::<GivesWay>(page.column);
    world.try_insert(page.column, (column(&unpinned, surround), Shaped::default()));
    world.set(page.footer, footer(&items));
    sync_outermost(world, page.column, &unpinned, &scope);
    if ScreenItem::walk(&items).any(|item| item.keys().at.is_some()) {
        let board = page.board.unwrap_or_else(|| spawn_board(world, screen, is_modal));
        sync_slots(world, board, page, &items, &scope);
        page.board = Some(board);
    } else if let Some(board) = page.board.take() {
        [page.column, page.footer]
            .into_iter()
            .for_each(|own| world.try_insert(own, ChildOf(screen)));
        let _ = world.try_despawn(board);
    }
    world.try_insert(screen, page);
    if let Some((_, name)) = focused.filter(|(item, _)| world.get_entity(*item).is_err()) {
        follow_moved_item(world, screen, &name);
    }
}

fn focused_item(world: &World, screen: Entity) -> Option<(Entity, Name)> {
    let is_own =
        |&item: &Entity| world.has::<ScreenItem>(item) && screen_in(world, item) == Some(screen);
    let item = world.each_with::<FocusedControl>().find(is_own)?;
    Some((item, world.get::<Name>(item)?.clone()))
}

/// An item that an edit has moved to another container is a new entity. Focus would go to the
/// item that took its place, so it is sent to the one item that has the name.
fn follow_moved_item(world: &mut World, screen: Entity, name: &Name) {
    let has_name =
        |&item: &Entity| world.get(item) == Some(name) && screen_in(world, item) == Some(screen);
    if let [item] = world.each_with::<ScreenItem>().filter(has_name).collect::<Vec<_>>()[..] {
        with_focus(world, &mut |focus| focus.set(item));
    }
}

fn spawn_page(world: &mut World, screen: Entity) -> Page {
    if let Some(mut node) = world.get_mut::<Node>(screen) {
        (node.min_width, node.min_height) = (px(0), px(0));
    }
    let column = spawn_node(world, screen, default());
    world.try_insert(column, (WrapsLast, PageColumn, ScrollsByDrag));
    let footer = world.spawn((ItemDescription, Part(StylePart::Description), ChildOf(screen))).id();
    Page { column, footer, board: None }
}

fn spawn_board(world: &mut World, screen: Entity, is_modal: bool) -> Entity {
    let width = if is_modal {
        px(PAGE_WIDTH * world.resource::<chrome::Theme>().unit())
    } else {
        percent(100)
    };
    let node = Node {
        width,
        max_width: percent(100),
        height: px(1),
        min_height: px(0),
        flex_grow: 1.0,
        overflow: Overflow::scroll_y(),
        ..default()
    };
    let board = spawn_box(world, screen, node);
    world.try_insert(
        board,
        (Board { sizes_screen: is_modal }, WrapsLast, SideBySide, ScrollsByDrag),
    );
    board
}

/// Gives each place that has items a slot. The slots are in the order in which the layout first
/// uses them, which is the reading order.
fn sync_slots(world: &mut World, board: Entity, page: Page, items: &[ScreenItem], scope: &Scope) {
    let mut old = world.get::<Children>(board).map(|all| all.to_vec()).unwrap_or_default();
    let mut places = Vec::new();
    let is_placed =
        |item: &&ScreenItem| item.class() != ItemClass::Template || item.keys().at.is_some();
    let pins = items.iter().flat_map(|item| {
        let inside =
            ScreenItem::walk(std::slice::from_ref(item)).filter(is_placed).map(|own| own.keys().at);
        inside.enumerate().filter(|(at, pin)| *at == 0 || pin.is_some()).map(|(_, pin)| pin)
    });
    for place in pins.chain([None]).map(Place) {
        if !places.contains(&place) {
            places.push(place);
        }
    }
    let mut slots = Vec::new();
    for place in places {
        let known = old.iter().position(|&slot| world.get(slot) == Some(&place));
        let slot = known.map(|at| old.remove(at)).unwrap_or_else(|| {
            let slot = spawn_box(world, board, place.node(world.resource(), world.resource()));
            world.try_insert(slot, place);
            slot
        });
        match place.0 {
            Some(_) => sync_outermost(world, slot, &ScreenItem::pinned_at(items, place.0), scope),
            None if known.is_some() => {}
            None => [page.column, page.footer]
                .into_iter()
                .for_each(|own| world.try_insert(own, ChildOf(slot))),
        }
        slots.push(slot);
    }
    old.into_iter().for_each(|slot| _ = world.try_despawn(slot));
    order_children(world, board, &slots);
}

/// What is around a page.
#[derive(Clone, Copy, PartialEq)]
enum Surround {
    /// A panel that takes its size from the page.
    Dialog,
    /// Nothing: the page is in a stack, and has no header.
    Bare,
    /// A header, a tab bar or a drawer.
    Chrome,
}

impl Surround {
    fn of(world: &World, screen: Entity) -> Self {
        let navigator = world.get::<Screen>(screen).and_then(|own| world.get(own.navigator()));
        let is_stacked = navigator.is_some_and(|own: &Navigator| own.kind == NavigatorKind::Stack);
        match world.get::<ScreenOptions>(screen) {
            Some(own) if own.presentation == Some(Presentation::Modal) => Self::Dialog,
            Some(own) if own.header == Some(false) && is_stacked => Self::Bare,
            _ => Self::Chrome,
        }
    }
}

/// Settings start at the top, and so stay put from tab to tab. A few buttons sit in the middle, and
/// so do settings in rows or grids that have no chrome to start under.
fn column(items: &[ScreenItem], surround: Surround) -> Node {
    let is_setting = |item: &ScreenItem| item.class() == ItemClass::Setting;
    let is_across = |item: &&ScreenItem| matches!(item.tag(), ItemTag::Row | ItemTag::Grid);
    let has_panes = |row: &ScreenItem| {
        let mut inside = ScreenItem::walk(&row.keys().items);
        inside.any(|item| is_setting(item) || item.tag() == ItemTag::Description)
    };
    let has_settings = ScreenItem::walk(items).any(is_setting);
    // A column that only just holds its items would cut off what a style moves or scales.
    let is_arranged = ScreenItem::walk(items).any(|item| {
        matches!(item.class(), ItemClass::Container | ItemClass::Template)
            || item.keys().style.is_some()
    });
    let fills = items.iter().any(|item| item.tag() == ItemTag::Space && item.keys().size.is_none());
    let has_rows = ScreenItem::walk(items).any(|item| is_across(&item));
    let starts_at_top = has_settings && !(has_rows && surround == Surround::Bare);
    let padding = match has_settings || is_arranged {
        true => UiRect::axes(px(12), px(16)),
        false => UiRect::all(px(6)),
    };
    Node {
        display: if items.is_empty() { Display::None } else { Display::Flex },
        width: match has_settings {
            true if ScreenItem::walk(items).filter(is_across).any(has_panes) => px(WIDE_PAGE),
            true => px(PAGE_WIDTH),
            false if is_arranged && surround != Surround::Dialog => percent(100),
            false => Val::Auto,
        },
        max_width: percent(100),
        min_height: px(0),
        flex_grow: f32::from(starts_at_top || fills),
        flex_direction: FlexDirection::Column,
        align_items: AlignItems::Center,
        row_gap: px(10),
        // The padding leaves room for the focus ring, which is drawn outside its item.
        padding,
        overflow: Overflow::scroll_y(),
        ..default()
    }
}

/// The footer keeps room for two lines, so that the items do not move as focus does.
fn footer(items: &[ScreenItem]) -> Node {
    let is_used = ScreenItem::walk(items)
        .any(|item| item.keys().description.is_some() || item.keys().why_disabled.is_some())
        && !ScreenItem::walk(items).any(|item| item.tag() == ItemTag::Description);
    Node {
        display: if is_used { Display::Flex } else { Display::None },
        width: px(PAGE_WIDTH - 56.0),
        max_width: percent(92),
        min_height: px(50),
        flex_shrink: 0.0,
        ..default()
    }
}
