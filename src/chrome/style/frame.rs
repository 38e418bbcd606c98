//! Shows the rules that go into a `Node`: sizes, spacing, flow, borders and corners.

use bevy::prelude::*;

use super::{
    cascade::{Inherited, Resolved},
    parts::OptionalLabel,
};
use crate::{
    chrome::{components::KeepsClear, shape::Shaped, text::ThemedText, theme::Theme},
    ecs::{Lookup, Set},
    layout::{
        Align, EffectRule, FlowRule, Rule, SizeRule, SpacingRule, StylePart, SurfaceRule, TextRule,
    },
    screen::DisplaySettings,
};

/// What a node's parent means for the node's own frame.
#[derive(Default)]
pub(super) struct Surroundings {
    /// Whether the parent has an `align`.
    is_aligned: bool,
    hides_label: bool,
    /// If the parent is an `Image` item: on which axes a style has sized it.
    picture_axes: Option<BVec2>,
    /// The tint of the parent, if that is an `Image` item.
    pub(super) picture_tint: Option<crate::layout::StyleColor>,
}

impl Surroundings {
    pub(super) fn inside(parent: &Resolved<'_>) -> Self {
        let (mut own, mut sized, mut tint) = (Self::default(), BVec2::FALSE, None);
        for held in &parent.rules {
            match held.rule {
                Rule::Flow(FlowRule::Align(_)) => own.is_aligned = true,
                Rule::Effect(EffectRule::ShowLabel(shows)) => own.hides_label = !shows,
                Rule::Size(SizeRule::Width(width)) => sized.x = *width != Val::Auto,
                Rule::Size(SizeRule::Height(height)) => sized.y = *height != Val::Auto,
                Rule::Surface(SurfaceRule::Tint(colour)) => tint = Some(*colour),
                _ => {}
            }
        }
        if parent.part == Some(StylePart::Image) {
            (own.picture_axes, own.picture_tint) = (Some(sized), tint);
        }
        own
    }
}

/// All that decides how one node looks.
pub(super) struct Context<'c, 'a> {
    pub(super) theme: &'c Theme,
    pub(super) display: &'c DisplaySettings,
    pub(super) resolved: &'c Resolved<'a>,
    pub(super) inherited: &'c Inherited<'a>,
    pub(super) around: &'c Surroundings,
}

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
        let has_work = self.is_in_use()
            || !resolved.rules.is_empty()
            || theme.unit() != 1.0
            || is_hidden_label
            || is_lone_icon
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
            shrink(&mut node, theme.unit(), world.has::<Shaped>(entity));
        }
        // With no label beside it, an icon has no reason to grow with the text.
        if is_lone_icon {
            node.height /= theme.text_scale.max(1.0);
        }
        let parent = world.get::<ChildOf>(entity).and_then(|own| world.get::<Node>(own.parent()));
        let is_text = world.has::<Text>(entity);
        Framer { node: &mut node, parent, is_text, context }.apply();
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

/// Whether the plugin has chosen the node's lengths. An icon's follow the size of the text.
fn is_plugins_own(world: &World, node: Entity, context: &Context<'_, '_>) -> bool {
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
fn shrink(node: &mut Node, unit: f32, is_shaped: bool) {
    let Node { width, height, min_width, min_height, max_width, max_height, .. } = node;
    let mut lengths = vec![width, height, min_width, min_height, max_width, max_height];
    for UiRect { left, right, top, bottom } in
        [&mut node.margin, &mut node.padding, &mut node.border]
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

/// Writes rules into one `Node`.
struct Framer<'f, 'c, 'a> {
    node: &'f mut Node,
    parent: Option<&'f Node>,
    is_text: bool,
    context: &'f Context<'c, 'a>,
}

impl Framer<'_, '_, '_> {
    fn apply(mut self) {
        let rules = || self.context.resolved.rules.iter().map(|held| held.rule);
        let all: Vec<&Rule> = rules().collect();
        // These first clear the plain look's limits and guesses, so that any style's own can win.
        for &rule in &all {
            self.make_way_for(rule);
        }
        for rule in all {
            match rule {
                Rule::Size(rule) => self.size(rule),
                Rule::Spacing(rule) => self.spacing(rule),
                Rule::Flow(rule) => self.flow(rule),
                Rule::Surface(SurfaceRule::Border(border)) => {
                    self.node.border = border.width.map_or(self.node.border, |own| self.sides(own));
                }
                Rule::Surface(SurfaceRule::Corners(radius)) => {
                    self.node.border_radius = BorderRadius::all(px(*radius));
                }
                Rule::Surface(_) | Rule::Text(_) | Rule::Effect(_) => {}
            }
        }
    }

    fn is_in_row(&self) -> bool {
        self.parent.is_some_and(|own| own.display != Display::Grid && is_row(own))
    }

    fn is_in_column(&self) -> bool {
        self.parent.is_some_and(|own| own.display != Display::Grid && !is_row(own))
    }

    fn make_way_for(&mut self, rule: &Rule) {
        let is_button = self.context.resolved.part == Some(StylePart::Button);
        let is_stretched = self.node.align_self == AlignSelf::Stretch && self.is_in_column();
        match rule {
            Rule::Size(SizeRule::Width(_) | SizeRule::MaxWidth(_)) => {
                if matches!(self.node.min_width, Val::Px(_)) {
                    self.node.min_width = Val::Auto;
                }
                // A stretched node that stops short would sit at the start, and not in the middle.
                if is_stretched {
                    (self.node.width, self.node.align_self) = (percent(100), AlignSelf::Auto);
                }
            }
            Rule::Size(SizeRule::Height(_) | SizeRule::MaxHeight(_)) => {
                if matches!(self.node.min_height, Val::Px(_)) {
                    self.node.min_height = Val::Auto;
                }
            }
            Rule::Effect(EffectRule::ShowLabel(false)) if is_button => {
                let Node { min_width, min_height, padding, .. } = self.node;
                (*min_width, *padding) = (*min_height, UiRect::all(padding.top));
            }
            Rule::Text(TextRule::TextAlign(align)) if is_button && is_row(self.node) => {
                self.node.justify_content = along(*align);
            }
            Rule::Text(TextRule::TextAlign(align)) if self.is_text && self.is_in_column() => {
                self.node.align_self = self.alone(*align);
            }
            _ => {}
        }
    }

    fn size(&mut self, rule: &SizeRule) {
        use StylePart::{Button, Description, Row, Tab};
        let part = self.context.resolved.part;
        let holds_text = self.is_text || matches!(part, Some(Button | Row | Tab | Description));
        let (is_in_row, node) = (self.is_in_row(), &mut *self.node);
        match *rule {
            SizeRule::Width(length) => node.width = length,
            // The player may have asked for larger text than the height was meant for.
            SizeRule::Height(Val::Px(least)) if holds_text => {
                (node.height, node.min_height) = (Val::Auto, px(least));
            }
            SizeRule::Height(length) => node.height = length,
            SizeRule::MinWidth(length) => node.min_width = length,
            SizeRule::MinHeight(length) => node.min_height = length,
            SizeRule::MaxWidth(length) => node.max_width = length,
            SizeRule::MaxHeight(length) => node.max_height = length,
            SizeRule::Grow(share) => {
                node.flex_grow = share;
                // Panes share the whole row, whatever is in them.
                node.flex_basis = if is_in_row && share > 0.0 { px(0) } else { Val::Auto };
            }
        }
        if matches!(rule, SizeRule::Height(_) | SizeRule::MaxHeight(_))
            && part.is_none()
            && node.overflow.y == OverflowAxis::Visible
            && (node.display == Display::Grid || !is_row(node))
        {
            node.overflow.y = OverflowAxis::Scroll;
        }
    }

    fn spacing(&mut self, rule: &SpacingRule) {
        match *rule {
            SpacingRule::Margin(sides) => self.node.margin = self.sides(sides),
            SpacingRule::Padding(sides) => self.node.padding = self.sides(sides),
            SpacingRule::AlignSelf(align) => self.node.align_self = self.alone(align),
        }
    }

    fn flow(&mut self, rule: &FlowRule) {
        let node = &mut *self.node;
        match *rule {
            FlowRule::Align(align) if node.display == Display::Grid => {
                node.justify_items = match align {
                    Align::Start => JustifyItems::Start,
                    Align::Center => JustifyItems::Center,
                    Align::End => JustifyItems::End,
                    Align::Stretch => JustifyItems::Stretch,
                };
            }
            FlowRule::Align(align) => {
                node.align_items = match align {
                    Align::Start => AlignItems::Start,
                    Align::Center => AlignItems::Center,
                    Align::End => AlignItems::End,
                    Align::Stretch => AlignItems::Stretch,
                };
            }
            // The start of a row that scrolls could not be reached if it were centred.
            FlowRule::Justify(_) if node.overflow.x == OverflowAxis::Scroll => return,
            FlowRule::Justify(align) => node.justify_content = along(align),
            FlowRule::Gap(gap) => return (node.row_gap, node.column_gap) = (px(gap), px(gap)),
            FlowRule::Appear(_) => return,
        }
        if self.context.display.right_to_left && node.overflow.x != OverflowAxis::Scroll {
            node.direction = InlineDirection::Rtl;
        }
    }

    /// The `align_self` for `align`. A column that is not mirrored has its start at the left.
    fn alone(&self, align: Align) -> AlignSelf {
        let is_mirrored = self.parent.is_some_and(|own| own.direction == InlineDirection::Rtl);
        let swaps = self.context.display.right_to_left && self.is_in_column() && !is_mirrored;
        match (align, swaps) {
            (Align::Start, false) | (Align::End, true) => AlignSelf::Start,
            (Align::End, false) | (Align::Start, true) => AlignSelf::End,
            (Align::Center, _) => AlignSelf::Center,
            (Align::Stretch, _) => AlignSelf::Stretch,
        }
    }

    fn sides(&self, sides: UiRect) -> UiRect {
        match self.context.display.right_to_left {
            true => UiRect { left: sides.right, right: sides.left, ..sides },
            false => sides,
        }
    }
}

pub(super) fn is_row(node: &Node) -> bool {
    matches!(node.flex_direction, FlexDirection::Row | FlexDirection::RowReverse)
}

fn along(align: Align) -> JustifyContent {
    match align {
        Align::Start => JustifyContent::Start,
        Align::Center => JustifyContent::Center,
        Align::End => JustifyContent::End,
        Align::Stretch => JustifyContent::SpaceBetween,
    }
}
