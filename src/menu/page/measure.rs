//! Reads sizes from the last layout, in logical pixels, and allocates nothing to do so.

use bevy::prelude::*;

use crate::{
    ecs::{Edit, Lookup, request_frame},
    focus::{FocusedControl, with_focus},
    layout::ScreenOptions,
    menu::item::arrangement::Refitting,
    screen::{screen_in, upward_in},
};

/// Layout rounds each box to whole pixels, so content that is this much too large still fits.
pub(super) const SLACK: f32 = 2.0;

/// Brings focus back into view, once a layout has shown each new arrangement.
pub(crate) fn finish_refitting(world: &mut World) {
    for node in world.all_with::<Refitting>() {
        world.try_remove::<Refitting>(node);
        for control in world.all_with::<FocusedControl>() {
            // Rolling credits keep their own place, though a button under them has the focus.
            let options = screen_in(world, control).and_then(|own| world.get::<ScreenOptions>(own));
            let rolls = options.and_then(|own| own.auto_scroll).is_some_and(|speed| speed > 0.0);
            if !rolls && upward_in(world, control).any(|above| above == node) {
                with_focus(world, &mut |focus| focus.reveal(control));
                request_frame(world);
            }
        }
    }
}

/// A length in pixels. Any other counts as nothing.
pub(super) fn length(length: Val) -> f32 {
    if let Val::Px(pixels) = length { pixels } else { 0.0 }
}

/// The size inside a node's padding, unless it has not been laid out.
pub(super) fn content_size(world: &World, node: Entity) -> Option<Vec2> {
    let own = world.get::<ComputedNode>(node).filter(|own| own.size != Vec2::ZERO)?;
    Some(own.content_box().size() * own.inverse_scale_factor)
}

/// The size of a node with its margins.
pub(super) fn outer_size(world: &World, node: Entity) -> Vec2 {
    let (Some(own), Some(laid_out)) = (world.get::<Node>(node), world.get::<ComputedNode>(node))
    else {
        return Vec2::ZERO;
    };
    let UiRect { left, right, top, bottom } = own.margin;
    let margins = vec2(length(left) + length(right), length(top) + length(bottom));
    laid_out.unrounded_size * laid_out.inverse_scale_factor + margins
}

/// The children that take up room in `node`.
pub(super) fn shown_children(world: &World, node: Entity) -> impl Iterator<Item = Entity> {
    let takes_room =
        |own: &Node| own.display != Display::None && own.position_type == PositionType::Relative;
    let children = world.get::<Children>(node).into_iter().flatten().copied();
    children.filter(move |&child| world.get(child).is_some_and(takes_room))
}

/// The size of a column's children, with the gaps between them.
pub(super) fn stacked_size(world: &World, column: Entity) -> Vec2 {
    let gap = world.get::<Node>(column).map_or(0.0, |own| length(own.row_gap));
    let items = shown_children(world, column).map(|item| outer_size(world, item));
    items.fold(Vec2::NEG_Y * gap, |all, own| vec2(all.x.max(own.x), all.y + gap + own.y))
}

/// Whether a node in a column takes its height from that column, and not from its own content.
pub(super) fn takes_spare_height(node: &Node) -> bool {
    node.flex_grow > 0.0 || matches!(node.height, Val::Percent(_))
}
