//! Turns the rules for size, spacing and flow into the fields of a `Node`.

use bevy::prelude::*;

use super::{context::Context, parts::Fullness};
use crate::layout::{
    Align, EffectRule, FlowRule, Rule, SizeRule, SpacingRule, StylePart, SurfaceRule, TextRule,
};

/// Writes rules into one `Node`.
pub(super) struct Framer<'f, 'c, 'a> {
    pub(super) node: &'f mut Node,
    pub(super) parent: Option<&'f Node>,
    pub(super) is_text: bool,
    /// Whether it is a `Row` or a `Grid`, which folds or scrolls in whatever room it is given.
    pub(super) fits_itself: bool,
    pub(super) fullness: Fullness,
    pub(super) context: &'f Context<'c, 'a>,
}

impl Framer<'_, '_, '_> {
    pub(super) fn apply(mut self) {
        let all = self.context.resolved.rules.iter().map(|held| held.rule);
        if self.fullness.is_filled && self.node.flex_grow == 0.0 {
            (self.node.flex_grow, self.node.flex_basis) = (1.0, px(0));
            self.node.justify_content = JustifyContent::Center;
        }
        // These first clear the plain look's limits and guesses, so that any style's own can win.
        for rule in all.clone() {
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
                    let shape = if self.is_sheet() { BorderRadius::top } else { BorderRadius::all };
                    self.node.border_radius = shape(px(*radius));
                }
                Rule::Surface(_) | Rule::Text(_) | Rule::Effect(_) => {}
            }
        }
        if self.is_text && self.is_in_row() {
            self.use_width_as_basis();
        }
        if self.fullness.overflows {
            self.scroll_from_top();
        }
    }

    /// In a row, Bevy 0.19 gives a text with a `width` in pixels the height of a line for each
    /// word. A text with that length as its basis is measured rightly.
    fn use_width_as_basis(&mut self) {
        let text = &mut *self.node;
        if matches!(text.width, Val::Px(_)) {
            let width = std::mem::take(&mut text.width);
            if text.flex_basis == Val::Auto {
                (text.flex_basis, text.flex_shrink) = (width, 0.0);
            }
        }
    }

    fn scroll_from_top(&mut self) {
        let node = &mut *self.node;
        node.overflow.y = OverflowAxis::Scroll;
        if is_row(node) && node.display != Display::Grid {
            node.align_items = AlignItems::Start;
        } else if matches!(node.justify_content, JustifyContent::Center | JustifyContent::End) {
            node.justify_content = JustifyContent::Start;
        }
    }

    /// A sheet stands on the foot of the window, where it has no corners.
    fn is_sheet(&self) -> bool {
        self.context.resolved.part == Some(StylePart::Dialog)
            && self.node.align_self == AlignSelf::End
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
        let is_in_grid = self.parent.is_some_and(|own| own.display == Display::Grid);
        // A row that takes its width from its items has no room to share.
        let has_width = |row: &Node| {
            row.width != Val::Auto
                || row.align_self != AlignSelf::Auto
                || ![Val::Auto, px(0)].contains(&row.min_width)
        };
        let is_pane = self.is_in_row() && self.parent.is_some_and(has_width);
        let node = &mut *self.node;
        match *rule {
            // Bevy would size the columns for a share of the whole grid. The cell stretches it.
            SizeRule::Width(share @ Val::Percent(_)) if is_in_grid => {
                (node.width, node.max_width) = (Val::Auto, share);
            }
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
                node.flex_basis = if is_pane && share > 0.0 { px(0) } else { Val::Auto };
                if self.fits_itself && node.min_width == Val::Auto {
                    node.min_width = px(0);
                }
            }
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
