//! A header's large title, which slides away as the content scrolls and leaves the small one.

use bevy::prelude::*;

use crate::{
    ecs::{Lookup, Set, request_frame, scroll_axes, scroll_range},
    screen::ShownScreen,
};

/// The content scrolls this far for each pixel that the header loses.
const SCROLL_PER_PIXEL: f32 = 2.0;

/// The small title takes over once this share of the large one has gone.
const HANDOVER: f32 = 0.6;

/// Layout rounds sizes, so a list's length is known only to within this.
const ROUNDING: f32 = 2.0;

/// On the text of a large title, whose parent clips it.
#[derive(Component, Clone, Copy)]
pub(super) struct LargeTitle {
    screen: Entity,
    small: Entity,
    /// Whether the content gains the room that the header loses.
    takes_room: bool,
    /// How much of its height has slid away, in whole UI pixels.
    lost: f32,
}

impl LargeTitle {
    pub(super) fn new(screen: Entity, small: Entity, takes_room: bool) -> Self {
        Self { screen, small, takes_room, lost: 0.0 }
    }
}

/// The offset and the range of the first list in `node` that is longer than its room.
fn scroll_area(world: &World, node: Entity) -> Option<(f32, f32)> {
    let style = world.get::<Node>(node).filter(|own| own.display != Display::None)?;
    if scroll_axes(style.overflow).y {
        let range = scroll_range(world.get(node)?).y;
        if range > 0.0 {
            return Some((world.get::<ScrollPosition>(node)?.y.clamp(0.0, range), range));
        }
    }
    world.get::<Children>(node)?.iter().find_map(|child| scroll_area(world, child))
}

/// How much of a title's height should be gone, and that height. It is `None` if nothing is to do.
fn next_step(world: &World, text: Entity) -> Option<(f32, f32)> {
    let title = world.get::<LargeTitle>(text).filter(|own| world.has::<ShownScreen>(own.screen))?;
    let node = world.get::<ComputedNode>(text).filter(|node| node.size.y > 0.0)?;
    let height = (node.size.y * node.inverse_scale_factor).round();
    let (offset, range) = scroll_area(world, title.screen).unwrap_or_default();
    // A smaller header leaves less to scroll. Over a short list the two would chase each other, so
    // the title stays whole unless it can go all the way.
    let yet_to_gain = if title.takes_room { height - title.lost } else { 0.0 };
    let slack = if title.lost > 0.0 { ROUNDING } else { -ROUNDING };
    let lost = match range - yet_to_gain + slack >= height * SCROLL_PER_PIXEL {
        true => (offset / SCROLL_PER_PIXEL).round().min(height),
        false => 0.0,
    };
    (lost != title.lost).then_some((lost, height))
}

pub(super) fn is_any_behind(world: &World) -> bool {
    world.each_with::<LargeTitle>().any(|text| next_step(world, text).is_some())
}

pub(super) fn follow_scrolling(world: &mut World) {
    for text in world.all_with::<LargeTitle>() {
        let Some((lost, height)) = next_step(world, text) else { continue };
        let Some(mut title) = world.get_mut::<LargeTitle>(text) else { continue };
        title.lost = lost;
        let small = title.small;
        world.set_in_node(text, |node| &mut node.margin.top, px(-lost));
        // One of the two is always hidden, so that a screen reader finds one title.
        let (shown, hidden) = if lost > height * HANDOVER { (small, text) } else { (text, small) };
        world.set(shown, Visibility::Inherited);
        world.set(hidden, Visibility::Hidden);
        request_frame(world);
    }
}
