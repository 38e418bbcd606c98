//! Shows the rules that go into a `Node`: sizes, spacing, flow, borders and corners.

use bevy::prelude::*;

use super::{
    context::Context,
    framer::Framer,
    parts::{Fullness, LeastHeight, OptionalLabel},
    units::{is_plugins_own, shrink},
};
use crate::{
    chrome::{components::KeepsClear, shape::Shaped},
    ecs::{Lookup, Set},
    focus::SideBySide,
    layout::StylePart,
};

/// The plain node, and the one that was shown in its place.
#[derive(Default)]
pub(super) struct FrameOverlay(Option<Box<(Node, Node)>>);

impl FrameOverlay {
    pub(super) fn is_in_use(&self) -> bool {
        self.0.is_some()
    }

    pub(super) fn take_off(mut self, world: &mut World, node: Entity) {
        if let Some(plain) = world.get::<Node>(node).map(|now| self.plain(now)) {
            world.set(node, plain);
        }
    }

    /// `now`, less what a style wrote. A field that has been written since keeps its new value.
    fn plain(&mut self, now: &Node) -> Node {
        let mut node = now.clone();
        let Some((plain, shown)) = self.0.take().map(|both| *both) else { return node };
        if has_swapped_widths(&node, &shown) {
            (node.width, node.max_width) = (shown.width, shown.max_width);
        }
        macro_rules! restore {
            ($($field:ident),*) => {$(
                if node.$field == shown.$field {
                    node.$field = plain.$field;
                }
            )*};
        }
        restore!(width, height, min_width, min_height, max_width, max_height);
        restore!(flex_grow, flex_shrink, flex_basis, margin, padding, border, border_radius);
        restore!(align_self, align_items, justify_content, justify_items, row_gap, column_gap);
        restore!(display, direction, overflow);
        node
    }

    pub(super) fn show(&mut self, world: &mut World, entity: Entity, context: &Context<'_, '_>) {
        let Context { theme, resolved, around, .. } = *context;
        let is_hidden_label = around.hides_label && world.has::<OptionalLabel>(entity);
        let is_aligned_picture = around.is_aligned && resolved.part == Some(StylePart::Image);
        let is_lone_icon = around.hides_label && resolved.part == Some(StylePart::Icon);
        let fullness = world.get::<Fullness>(entity).copied().unwrap_or_default();
        let least_height = world.get::<LeastHeight>(entity).copied();
        let has_work = self.is_in_use()
            || !resolved.rules.is_empty()
            || theme.unit() != 1.0
            || is_hidden_label
            || is_lone_icon
            || fullness != default()
            || least_height.is_some()
            || around.picture_corners.is_some()
            || is_aligned_picture
            || around.picture_axes.is_some_and(BVec2::any);
        let Some(now) = world.get::<Node>(entity).filter(|_| has_work) else { return };
        let plain = self.plain(now);
        let mut node = plain.clone();
        // The safe area's share of the padding is neither scaled nor replaced.
        let insets = world.get::<KeepsClear>(entity).map(|piece| {
            let own = UiRect::axes(px(piece.padding.x), px(piece.padding.y));
            sum(std::mem::replace(&mut node.padding, own), own, -1.0)
        });
        if theme.unit() != 1.0 && is_plugins_own(world, entity, context) {
            shrink(&mut node, theme, world.has::<Shaped>(entity));
        }
        // With no label beside it, an icon has no reason to grow with the text.
        if is_lone_icon {
            node.height /= theme.text_scale.max(1.0);
        }
        let parent = world.get::<ChildOf>(entity).and_then(|own| world.get::<Node>(own.parent()));
        let is_text = world.has::<Text>(entity);
        let fits_itself = world.has::<SideBySide>(entity);
        Framer { node: &mut node, parent, is_text, fits_itself, fullness, context }.apply();
        if let Some(LeastHeight(least)) = least_height
            && (node.min_height == Val::Auto
                || matches!(node.min_height, Val::Px(own) if own < least))
        {
            node.min_height = px(least);
        }
        if let Some(insets) = insets {
            node.padding = sum(node.padding, insets, 1.0);
        }
        if is_hidden_label {
            node.display = Display::None;
        }
        if is_aligned_picture && node.align_self == plain.align_self {
            node.align_self = AlignSelf::Auto;
        }
        if let Some(BVec2 { x, y }) = around.picture_axes {
            node.width = if x { percent(100) } else { node.width };
            node.height = if y { percent(100) } else { node.height };
        }
        if let Some(radius) = around.picture_corners {
            node.border_radius = BorderRadius::all(px(radius));
        }
        if node != plain {
            self.0 = Some(Box::new((plain, node.clone())));
        }
        if has_swapped_widths(now, &node) {
            (node.width, node.max_width) = (now.width, now.max_width);
        }
        world.set(entity, node);
    }
}

/// `menu::page::widths` puts the two limits on a width in the order that suits the layout.
fn has_swapped_widths(node: &Node, written: &Node) -> bool {
    (node.width, node.max_width) == (written.max_width, written.width)
        && ![node.width, node.max_width].contains(&Val::Auto)
}

/// `base` plus `factor` times `other`, on each side where both are in pixels.
fn sum(base: UiRect, other: UiRect, factor: f32) -> UiRect {
    let side = |base: Val, other: Val| match (base, other) {
        (Val::Px(base), Val::Px(other)) => px((base + factor * other).max(0.0)),
        _ => base,
    };
    UiRect {
        left: side(base.left, other.left),
        right: side(base.right, other.right),
        top: side(base.top, other.top),
        bottom: side(base.bottom, other.bottom),
    }
}
