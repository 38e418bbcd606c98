//! Shrinks the plugin's own lengths for a theme whose lengths are in pixels of its art.

use bevy::prelude::*;

use super::context::Context;
use crate::{
    chrome::{shape::Shaped, text::ThemedText, theme::Theme},
    ecs::Lookup,
    layout::StylePart,
};

/// The largest body text that the plugin's widths suit, at a unit of 1.
const BODY_SIZE_PER_UNIT: f32 = 32.0;
/// A node at least this wide is so to hold text. A narrower one is a shape, such as a switch.
const LEAST_TEXT_WIDTH: f32 = 120.0;

/// Whether the plugin has chosen the node's lengths. An icon's follow the size of the text.
pub(super) fn is_plugins_own(world: &World, node: Entity, context: &Context<'_, '_>) -> bool {
    let is_label = || {
        world.has::<ThemedText>(node)
            && world.get::<ChildOf>(node).is_some_and(|own| world.has::<Shaped>(own.parent()))
    };
    match context.resolved.part {
        Some(part) => part != StylePart::Icon,
        None => context.inherited.is_in_chrome || world.has::<Shaped>(node) || is_label(),
    }
}

/// Brings lengths that are written for a tall window to whole pixels of the art. The theme's own
/// `spacing` and `corner_radius` have seen to the gaps and corners of a node that `is_shaped`.
pub(super) fn shrink(node: &mut Node, theme: &Theme, is_shaped: bool) {
    let unit = theme.unit();
    // A pixel font is often large for its art, and needs a wider page, wider rows and wider buttons.
    let for_text = (theme.body.size / BODY_SIZE_PER_UNIT).clamp(unit, 1.0) / unit;
    for width in [&mut node.width, &mut node.min_width, &mut node.max_width] {
        if matches!(*width, Val::Px(pixels) if pixels >= LEAST_TEXT_WIDTH) {
            *width *= for_text;
        }
    }
    // The padding of such a node is the safe area and the prompts, which are measured as they are.
    let covers_root = node.position_type == PositionType::Absolute && node.height == percent(100);
    let Node { width, height, min_width, min_height, max_width, max_height, .. } = node;
    let mut lengths = vec![width, height, min_width, min_height, max_width, max_height];
    lengths.push(&mut node.left);
    let padding = (!covers_root).then_some(&mut node.padding);
    for UiRect { left, right, top, bottom } in
        [&mut node.margin, &mut node.border].into_iter().chain(padding)
    {
        lengths.extend([left, right, top, bottom]);
    }
    if !is_shaped {
        lengths.extend([&mut node.row_gap, &mut node.column_gap]);
    }
    for length in lengths {
        if let Val::Px(pixels) = length
            && *pixels != 0.0
        {
            *pixels = (pixels.abs() * unit).round().max(1.0).copysign(*pixels);
        }
    }
}
