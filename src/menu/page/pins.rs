//! Keeps pinned items from covering each other, or the screen's other items.
//!
//! Each place in use has a slot that covers the whole screen, and holds its items against its own
//! edges. The items that are not pinned have one too. Two slots whose items share no part of the
//! screen's width cannot meet. The others are stacked in the order of `Place::ALL`, each as near to
//! its own place as it can be. If the stack is too tall, the whole page scrolls.

use bevy::prelude::*;

use super::measure::{
    content_size, length, outer_size, shown_children, stacked_size, takes_spare_height,
};
use crate::{
    chrome::{self, PageColumn, Theme},
    ecs::{Edit, Lookup, Set, request_frame},
    layout::ScreenAnchor,
    menu::item::arrangement::Refitting,
    screen::DisplaySettings,
};

/// The room between a pinned item and the edge of the safe area.
const PADDING: f32 = 12.0;
/// Items that can scroll by themselves are given at least this much of the page's height.
const LEAST_HEIGHT: f32 = 200.0;
/// The other items go between those at the left and at the right, if that leaves them this much.
const LEAST_WIDTH: f32 = 400.0;

/// The node that holds a screen's slots. It scrolls when they do not fit.
#[derive(Component)]
pub(super) struct Board {
    /// Whether the screen takes its size from its content, as a dialog does.
    pub(super) sizes_screen: bool,
}

/// A slot's place. `None` is that of the items that are not pinned.
#[derive(Component, Clone, Copy, PartialEq)]
pub(super) struct Place(pub(super) Option<ScreenAnchor>);

impl Place {
    /// From top to bottom, for slots that cannot be side by side.
    const ALL: [Option<ScreenAnchor>; 10] = [
        Some(ScreenAnchor::TopLeft),
        Some(ScreenAnchor::TopRight),
        Some(ScreenAnchor::Top),
        Some(ScreenAnchor::Left),
        Some(ScreenAnchor::Right),
        Some(ScreenAnchor::Center),
        None,
        Some(ScreenAnchor::Bottom),
        Some(ScreenAnchor::BottomLeft),
        Some(ScreenAnchor::BottomRight),
    ];
    const UNPINNED: usize = 6;

    /// How far across and down the screen it is, from 0 to 1.
    fn anchor(self) -> Vec2 {
        let index = self.0.unwrap_or(ScreenAnchor::Center) as u8;
        vec2((index % 3).into(), (index / 3).into()) / 2.0
    }

    pub(super) fn node(self, theme: &Theme, display: &DisplaySettings) -> Node {
        let [across, down] = self.anchor().to_array().map(|share| (share * 2.0) as usize);
        let gap = if self.0.is_some() { theme.spacing } else { 12.0 };
        Node {
            position_type: PositionType::Absolute,
            left: px(0),
            right: px(0),
            top: px(0),
            bottom: px(0),
            flex_direction: FlexDirection::Column,
            align_items: [AlignItems::Start, AlignItems::Center, AlignItems::End][across],
            justify_content: [JustifyContent::Start, JustifyContent::Center, JustifyContent::End]
                [down],
            row_gap: px(gap),
            padding: UiRect::all(px(if self.0.is_some() { PADDING * theme.unit() } else { 0.0 })),
            ..chrome::row(display)
        }
    }
}

/// The items of one slot, as the last layout had them.
#[derive(Clone, Copy)]
struct Block {
    slot: Entity,
    anchor: Vec2,
    /// With the slot's padding.
    size: Vec2,
    /// Whether it takes all the height that it can get.
    grows: bool,
    /// Whether it can do with less than its height.
    shrinks: bool,
    /// The room that it leaves at the start and at the end of the board's width.
    sides: [f32; 2],
}

impl Block {
    fn of(world: &World, slot: Entity, place: Place) -> Option<Self> {
        let node = world.get::<Node>(slot)?;
        let (mut size, mut grows, mut count) = (Vec2::ZERO, false, 0.0);
        for child in shown_children(world, slot) {
            let (own, mut outer) = (world.get::<Node>(child)?, outer_size(world, child));
            grows |= takes_spare_height(own);
            if world.has::<PageColumn>(child) {
                outer = whole_content(world, child);
            }
            size = vec2(size.x.max(outer.x), size.y + outer.y);
            count += 1.0;
        }
        let padding = Vec2::splat(2.0 * length(node.padding.top));
        let size = size + padding + Vec2::Y * length(node.row_gap) * (count - 1.0);
        let shrinks = grows || place.0.is_none();
        (count > 0.0).then_some(Self {
            slot,
            anchor: place.anchor(),
            size,
            grows,
            shrinks,
            sides: [0.0; 2],
        })
    }

    fn least_height(&self, unit: f32) -> f32 {
        match (self.grows, self.shrinks) {
            (true, _) => LEAST_HEIGHT * unit,
            (_, true) => self.size.y.min(LEAST_HEIGHT * unit),
            _ => self.size.y,
        }
    }

    /// Whether the two have some of the board's width in common.
    fn meets(&self, other: &Self, width: f32) -> bool {
        let span = |own: &Self| {
            let start =
                own.sides[0] + (width - own.sides[0] - own.sides[1] - own.size.x) * own.anchor.x;
            (start, start + own.size.x)
        };
        let (own, other) = (span(self), span(other));
        own.1.min(other.1) - own.0.max(other.0) > 1.0
    }
}

/// The size of what is in a page's column, whether or not all of that is in view.
fn whole_content(world: &World, column: Entity) -> Vec2 {
    let Some(node) = world.get::<Node>(column) else { return Vec2::ZERO };
    let padding = vec2(length(node.padding.left), length(node.padding.top)) * 2.0;
    padding + stacked_size(world, column)
}

pub(crate) fn place_pins(world: &mut World) {
    let is_restyled = world.is_resource_changed::<Theme>();
    world.for_each_with::<Board>(&mut |world, board| {
        let mut has_changed = is_restyled && reshape_slots(world, board);
        if let Some(view) = content_size(world, board).filter(|_| !has_changed) {
            has_changed = place_slots(world, board, view);
        }
        if has_changed {
            world.try_insert(board, Refitting);
            request_frame(world);
        }
    });
}

/// Gives each slot the theme's lengths and the reading direction. Returns whether any differed.
fn reshape_slots(world: &mut World, board: Entity) -> bool {
    let mut has_changed = false;
    for slot in world.get::<Children>(board).map(|all| all.to_vec()).unwrap_or_default() {
        let (Some(place), Some(now)) = (world.get::<Place>(slot), world.get::<Node>(slot)) else {
            continue;
        };
        let Node { left, right, top, bottom, .. } = *now;
        let wanted =
            Node { left, right, top, bottom, ..place.node(world.resource(), world.resource()) };
        has_changed |= wanted != *now;
        world.set(slot, wanted);
    }
    has_changed
}

type Blocks = [Option<Block>; Place::ALL.len()];

/// Moves each slot to where its items cover no others. Returns whether any has moved.
fn place_slots(world: &mut World, board: Entity, view: Vec2) -> bool {
    let unit = world.resource::<Theme>().unit();
    let mut blocks: Blocks = Place::ALL.map(|pin| {
        let mut slots = world.get::<Children>(board)?.iter();
        Block::of(world, slots.find(|&slot| world.get(slot) == Some(&Place(pin)))?, Place(pin))
    });
    let sides = room_at_sides(&blocks, view.x, unit);
    if let Some(unpinned) = &mut blocks[Place::UNPINNED] {
        unpinned.sides = sides;
        unpinned.size.x = unpinned.size.x.min(view.x - sides[0] - sides[1]);
    }
    let mut has_changed = false;
    if world.get::<Board>(board).is_some_and(|own| own.sizes_screen) {
        let whole = |own: &Block| if own.grows { own.least_height(unit) } else { own.size.y };
        let height = heights_from(&blocks, view.x, &whole).into_iter().fold(0.0, f32::max);
        has_changed |= set_length(world, board, |node| &mut node.height, height);
    }
    let from = heights_from(&blocks, view.x, &|own| own.least_height(unit));
    let height = from.into_iter().fold(view.y, f32::max);
    let is_mirrored = world.resource::<DisplaySettings>().right_to_left;
    let mut ends = [0.0; Place::ALL.len()];
    for (at, own) in blocks.iter().enumerate() {
        let Some(own) = own else { continue };
        let meets = |other: &usize| blocks[*other].is_some_and(|other| own.meets(&other, view.x));
        let first = (0..at).filter(meets).map(|above| ends[above]).fold(0.0, f32::max);
        let below =
            (at + 1..blocks.len()).filter(meets).map(|below| from[below]).fold(0.0, f32::max);
        let room = (height - below - first).max(0.0);
        let tall = match own {
            Block { grows: true, .. } => room,
            Block { shrinks: true, .. } => own.size.y.min(room),
            _ => own.size.y,
        };
        let top = ((height - tall) * own.anchor.y).min(first + room - tall).max(first);
        ends[at] = top + tall;
        // A slot that need not move keeps to the whole screen, and so follows a resize at once.
        let is_at_home = (top - (view.y - tall) * own.anchor.y).abs() < 1.0
            && if own.grows { tall >= view.y - 1.0 } else { tall >= own.size.y.min(view.y) - 1.0 };
        let [top, bottom] = if is_at_home { [0.0; 2] } else { [top, view.y - top - tall] };
        let [left, right] = if is_mirrored { [own.sides[1], own.sides[0]] } else { own.sides };
        has_changed |= set_length(world, own.slot, |node| &mut node.top, top)
            | set_length(world, own.slot, |node| &mut node.bottom, bottom)
            | set_length(world, own.slot, |node| &mut node.left, left)
            | set_length(world, own.slot, |node| &mut node.right, right);
    }
    has_changed
}

/// The room that the unpinned items leave for those pinned at the left and at the right.
fn room_at_sides(blocks: &Blocks, width: f32, unit: f32) -> [f32; 2] {
    let wide = |anchor: Vec2| {
        blocks.iter().flatten().find(|own| own.anchor == anchor).map_or(0.0, |own| own.size.x)
    };
    let (left, right) = (wide(vec2(0.0, 0.5)), wide(vec2(1.0, 0.5)));
    // Equal sides keep the items in the middle of the screen.
    let equal = left.max(right);
    match LEAST_WIDTH * unit {
        least if width - 2.0 * equal >= 2.0 * least => [equal; 2],
        least if width - left - right >= least => [left, right],
        _ => [0.0; 2],
    }
}

/// For each block, the height that it needs together with all that must go under it.
fn heights_from(
    blocks: &Blocks,
    width: f32,
    height: &dyn Fn(&Block) -> f32,
) -> [f32; Place::ALL.len()] {
    let mut from = [0.0; Place::ALL.len()];
    for (at, own) in blocks.iter().enumerate().rev() {
        let Some(own) = own else { continue };
        let meets = |other: &usize| blocks[*other].is_some_and(|other| own.meets(&other, width));
        let below = (at + 1..blocks.len()).filter(meets).map(|below| from[below]);
        from[at] = height(own) + below.fold(0.0, f32::max);
    }
    from
}

/// Sets a length unless it is within a pixel of `wanted`, so that rounding cannot keep it moving.
fn set_length(
    world: &mut World,
    node: Entity,
    field: fn(&mut Node) -> &mut Val,
    wanted: f32,
) -> bool {
    let Some(mut own) = world.get_mut::<Node>(node) else { return false };
    let now = length(*field(own.bypass_change_detection()));
    let differs = (now - wanted).abs() >= 1.0 || wanted == 0.0 && now != 0.0;
    if differs {
        *field(&mut own) = px(wanted);
    }
    differs
}
