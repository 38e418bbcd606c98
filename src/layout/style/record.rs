//! One style, the methods that build it, and the range of each of its numbers.

use std::{sync::Arc, time::Duration};

use bevy::{asset::AssetPath, prelude::*};

use super::{
    keys::{
        EffectRule, FlowRule, Rule, SizeRule, SpacingRule, StylePart, StyleState, SurfaceRule,
        TextRule, style_table,
    },
    values::{Align, Appear, Border, Fill, Marker, Shadow, StyleColor},
};
use crate::layout::looks::{Edge, FINITE_COLOUR, Icon, is_finite};

/// A description of how a node looks: its size, spacing, text, background and effects. A key that
/// is not set leaves that part of the node's look as it is.
///
/// Name a style in a theme's [`styles`](crate::chrome::Theme::styles), or give it straight to an
/// item, a screen or any node. See [`Styled`](super::named::Styled).
///
/// ```
/// # use bevy::prelude::*;
/// # use bevy_screen_nav::{layout::*, prelude::*};
/// let card = Style::new()
///     .width(px(220))
///     .background(StyleColor::Surface)
///     .when(StyleState::Focused, Style::new().scale(1.06).border(2.0, StyleColor::Accent));
/// let item = ScreenItem::button("The ford", Action::back()).style(card);
/// ```
///
/// A method that is given a number out of its range logs an error, and leaves the key out. A length
/// must be `Val::Px`, `Val::Percent` or `Val::Auto`, and other units are left out in the same way.
#[derive(Reflect, Clone, Debug, Default, PartialEq)]
#[reflect(opaque, Clone, Debug, Default, PartialEq)]
#[type_path = "bevy_screen_nav::layout"]
#[must_use]
pub struct Style(Arc<Entries>);

/// Each list has a key at most once, and is in the order of the key's table.
#[derive(Clone, Debug, Default, PartialEq)]
struct Entries {
    rules: Vec<Rule>,
    states: Vec<(StyleState, Style)>,
    parts: Vec<(StylePart, Style)>,
}

/// Makes the method for a line of the table that has a doc comment.
macro_rules! setter {
    ($(#[$doc:meta])+ $name:ident: $kind:ty => $group:ident $rule:ident $key:ident) => {
        $(#[$doc])+
        pub fn $name(self, $name: impl Into<$kind>) -> Self {
            self.with(Rule::$group($rule::$key($name.into())))
        }
    };
    ($($no_doc:tt)*) => {};
}

macro_rules! define_setters_and_checks {
    ($($group:ident($rule:ident) {
        $($(#[$doc:meta])* $key:ident $name:ident: $kind:ty = $form:ident $(, check($check:ident))?;)*
    })*) => {
        impl Style {
            $($(setter! { $(#[$doc])* $name: $kind => $group $rule $key })*)*
        }

        impl Rule {
            /// What the value should be, if it is out of range.
            pub(in crate::layout) fn fault(&self) -> Option<&'static str> {
                match self {
                    $($(Self::$group($rule::$key(_value)) => None$(.or($check(_value)))?,)*)*
                }
            }
        }
    };
}
style_table!(define_setters_and_checks);

impl Style {
    /// Makes a style that sets nothing.
    pub fn new() -> Self {
        Self::default()
    }

    /// Gives the node a border on all four sides, with this width in pixels and this colour.
    pub fn border(self, width: f32, color: impl Into<StyleColor>) -> Self {
        let border = Border { width: Some(UiRect::all(px(width))), color: Some(color.into()) };
        self.with(Rule::Surface(SurfaceRule::Border(border)))
    }

    /// Gives the text in the node a shadow, `offset` pixels away from the text.
    pub fn shadow(self, offset: Vec2, color: impl Into<StyleColor>) -> Self {
        let shadow = Shadow { color: color.into(), offset: Some(offset) };
        self.with(Rule::Text(TextRule::Shadow(shadow)))
    }

    /// Shows a picture before a control's label, after it, or both. The label does not move.
    pub fn marker(self, before: Option<Icon>, after: Option<Icon>) -> Self {
        self.with(Rule::Effect(EffectRule::Marker(Marker { before, after })))
    }

    /// Brings a container's items in one after another, when the container is first shown.
    ///
    /// Each item fades in, and starts `stagger` after the item before it. If `from` names an edge,
    /// the items also slide a little way in from that edge.
    pub fn appear(self, from: Option<Edge>, stagger: Duration) -> Self {
        self.with(Rule::Flow(FlowRule::Appear(Appear { from, stagger })))
    }

    /// Applies `style` on top of this style while the node is in `state`.
    pub fn when(mut self, state: StyleState, style: Self) -> Self {
        merge_into(&mut Arc::make_mut(&mut self.0).states, state, style);
        self
    }

    /// Applies `style` to every node of the kind `part` inside the node that has this style.
    pub fn part(mut self, part: StylePart, style: Self) -> Self {
        merge_into(&mut Arc::make_mut(&mut self.0).parts, part, style);
        self
    }

    /// Returns this style with the keys that `over` sets laid on top. The styles for states and
    /// parts merge in the same way.
    pub fn merged(self, over: &Self) -> Self {
        let Entries { rules, states, parts } = (*over.0).clone();
        let style = rules.into_iter().fold(self, Self::with);
        let style = states.into_iter().fold(style, |all, (state, own)| all.when(state, own));
        parts.into_iter().fold(style, |all, (part, own)| all.part(part, own))
    }

    pub(crate) fn with(mut self, mut rule: Rule) -> Self {
        if let Some(expected) = rule.fault() {
            error!("a style's `{}` was left out: expected {expected}", rule.name());
            return self;
        }
        let place = |rule: &Rule| Rule::NAMES.iter().position(|&name| name == rule.name());
        let rules = &mut Arc::make_mut(&mut self.0).rules;
        match rules.binary_search_by_key(&place(&rule), place) {
            Ok(at) => {
                if let Rule::Surface(SurfaceRule::Border(old)) = &rules[at]
                    && let Rule::Surface(SurfaceRule::Border(new)) = &mut rule
                {
                    (new.width, new.color) = (new.width.or(old.width), new.color.or(old.color));
                }
                rules[at] = rule;
            }
            Err(at) => rules.insert(at, rule),
        }
        self
    }

    pub(crate) fn rules(&self) -> &[Rule] {
        &self.0.rules
    }

    pub(crate) fn states(&self) -> &[(StyleState, Self)] {
        &self.0.states
    }

    pub(crate) fn parts(&self) -> &[(StylePart, Self)] {
        &self.0.parts
    }
}

fn merge_into<K: Ord + Copy>(all: &mut Vec<(K, Style)>, key: K, style: Style) {
    match all.binary_search_by_key(&key, |(own, _)| *own) {
        Ok(at) => all[at].1 = all[at].1.clone().merged(&style),
        Err(at) => all.insert(at, (key, style)),
    }
}

type Fault = Option<&'static str>;

/// No window is this large, and Bevy's layout stays exact well past it.
const LONGEST: f32 = 100_000.0;

fn expect(is_sound: bool, expected: &'static str) -> Fault {
    (!is_sound).then_some(expected)
}

fn is_length_from(least: f32, length: Val) -> bool {
    match length {
        Val::Auto => true,
        Val::Px(number) | Val::Percent(number) => (least..=LONGEST).contains(&number),
        _ => false,
    }
}

fn four(sides: &UiRect) -> [Val; 4] {
    [sides.left, sides.top, sides.right, sides.bottom]
}

fn a_size(&length: &Val) -> Fault {
    expect(is_length_from(0.0, length), "pixels or per cent, from 0 to 100000")
}

fn sizes(sides: &UiRect) -> Fault {
    four(sides).iter().find_map(a_size)
}

fn margins(sides: &UiRect) -> Fault {
    let is_sound = four(sides).into_iter().all(|side| is_length_from(-LONGEST, side));
    expect(is_sound, "pixels or per cent, from -100000 to 100000")
}

fn not_negative(number: &f32) -> Fault {
    expect((0.0..=LONGEST).contains(number), "a number from 0 to 100000")
}

fn a_share(number: &f32) -> Fault {
    expect((0.0..=1.0).contains(number), "a number from 0 to 1")
}

fn a_scale(number: &f32) -> Fault {
    expect((0.01..=10.0).contains(number), "a number from 0.01 to 10")
}

fn a_text_size(number: &f32) -> Fault {
    expect((4.0..=400.0).contains(number), "a number from 4 to 400")
}

fn an_offset(offset: &Vec2) -> Fault {
    expect(offset.abs().cmple(Vec2::splat(LONGEST)).all(), "two numbers from -100000 to 100000")
}

fn brief(time: &Duration) -> Fault {
    expect(*time <= Duration::from_secs(10), "at most 10 seconds")
}

fn a_colour(colour: &StyleColor) -> Fault {
    expect(!matches!(colour, StyleColor::Fixed(own) if !is_finite(own)), FINITE_COLOUR)
}

fn a_border(border: &Border) -> Fault {
    border.width.as_ref().and_then(sizes).or(border.color.as_ref().and_then(a_colour))
}

fn a_shadow(shadow: &Shadow) -> Fault {
    a_colour(&shadow.color).or(shadow.offset.as_ref().and_then(an_offset))
}

fn a_fill(fill: &Fill) -> Fault {
    match fill {
        Fill::Color(colour) => a_colour(colour),
        Fill::Gradient { colors, angle } => {
            expect((2..=16).contains(&colors.len()), "a gradient of 2 to 16 colours")
                .or(expect(angle.is_finite(), "a finite angle"))
                .or(colors.iter().find_map(a_colour))
        }
        Fill::Sliced { border: BorderRect { min_inset, max_inset }, .. } => {
            [min_inset.x, min_inset.y, max_inset.x, max_inset.y].iter().find_map(not_negative)
        }
        Fill::Image(_) | Fill::Tiled(_) => None,
    }
}
