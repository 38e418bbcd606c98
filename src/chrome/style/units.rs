//! Shrinks the plugin's own lengths for a theme whose lengths are in pixels of its art.

use bevy::prelude::*;

use super::context::Context;
use crate::{
    chrome::{shape::Shaped, text::ThemedText},
    ecs::Lookup,
    layout::StylePart,
};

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
pub(super) fn shrink(node: &mut Node, unit: f32, is_shaped: bool) {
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
