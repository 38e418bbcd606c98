//! Works out which rules hold at a node, and what that node hands down to those inside it.
//!
//! A node's styles come from several sources: each style around it that has the node's part,
//! outermost first, and then its own `Styled`. Within one source, every state lies over every plain
//! key. A whole source lies over the sources before it.

use bevy::prelude::*;

use super::{
    parts::{KeepsBackground, PageColumn, Part},
    resolved::{Held, Resolved, States},
    text::InheritedText,
};
use crate::{
    chrome::{button::Look, theme::Theme},
    ecs::Lookup,
    layout::{Rule, Style, StyleEntry, StylePart, StyleState, Styled, SurfaceRule},
    screen::{FrameOf, Screen, ScreenItems, screen_in, upward_in},
};

/// What a node has from those around it.
#[derive(Clone, Default)]
pub(super) struct Inherited<'a> {
    /// The styles around it that have parts, outermost first.
    with_parts: Vec<&'a Style>,
    pub(super) states: States,
    pub(super) text: InheritedText<'a>,
    pub(super) is_in_chrome: bool,
}

impl<'a> Inherited<'a> {
    /// What a root or a screen starts with. A screen has nothing from the one that holds it.
    pub(super) fn from_theme(theme: &'a Theme) -> Self {
        Self { with_parts: vec![&theme.parts], ..default() }
    }
}

/// A screen's style is shared out among three of its nodes.
#[derive(Clone, Copy, PartialEq)]
enum Share {
    /// The node is no part of a screen's own, and takes every key.
    Whole,
    Card,
    Content {
        has_items: bool,
    },
    Column,
}

impl Share {
    fn takes(self, rule: &Rule, is_dialog: bool) -> bool {
        match (self, rule) {
            (Self::Whole, _) => true,
            (_, Rule::Surface(_)) => self == Self::Card,
            // A dialog's size is that of its panel, and its text includes its title.
            (_, Rule::Size(_) | Rule::Spacing(_) | Rule::Text(_)) if is_dialog => {
                self == Self::Card
            }
            (Self::Card, _) => false,
            (Self::Content { has_items }, Rule::Size(_)) => !has_items,
            (Self::Content { .. }, _) => true,
            (Self::Column, Rule::Size(_) | Rule::Flow(_)) => true,
            (Self::Column, Rule::Spacing(_) | Rule::Text(_) | Rule::Effect(_)) => false,
        }
    }
}

/// The card whose style `node` has a share of.
fn share_of(world: &World, node: EntityRef<'_>, part: Option<StylePart>) -> (Share, Entity) {
    if let Some(screen) = node.get::<Screen>() {
        return (Share::Content { has_items: node.contains::<ScreenItems>() }, screen.card());
    }
    let screen = || world.get::<Screen>(screen_in(world, node.id())?);
    if let Some(screen) = node.contains::<PageColumn>().then(screen).flatten() {
        return (Share::Column, screen.card());
    }
    let is_card = matches!(part, Some(StylePart::Screen | StylePart::Dialog))
        && node.get::<ChildOf>().is_some_and(|above| world.has::<FrameOf>(above.parent()));
    (if is_card { Share::Card } else { Share::Whole }, node.id())
}

fn part_of(node: EntityRef<'_>) -> Option<StylePart> {
    let button = || (node.get::<Look>() == Some(&Look::Solid)).then_some(StylePart::Button);
    node.get::<Part>().map(|own| own.0).or_else(button)
}

/// The nodes' own styles, copied out of the world so that it can change while they are read.
pub(super) struct OwnStyles {
    own: Option<Styled>,
    /// The style of the screen that the node has a share of.
    shared: Option<(Share, Option<StylePart>, Option<Styled>)>,
    part: Option<StylePart>,
}

impl OwnStyles {
    pub(super) fn of(world: &World, node: EntityRef<'_>) -> Self {
        let (own, part) = (node.get::<Styled>().cloned(), part_of(node));
        match share_of(world, node, part) {
            (Share::Whole, _) => Self { own, shared: None, part },
            (share, card) => {
                let of_card = world.get::<Part>(card).map(|own| own.0);
                let shared = Some((share, of_card, world.get::<Styled>(card).cloned()));
                Self { own: own.filter(|_| share != Share::Card), shared, part }
            }
        }
    }
}

/// Lists the rules that hold at `node`, and adds what it hands down to `inherited`.
pub(super) fn resolve<'a>(
    node: EntityRef<'_>,
    styles: &'a OwnStyles,
    theme: &'a Theme,
    holds_focus: bool,
    inherited: &mut Inherited<'a>,
) -> Resolved<'a> {
    inherited.states = inherited.states.and_those_of(node);
    let states = inherited.states.and(StyleState::Focused, holds_focus);
    let (share, part, shared) = match &styles.shared {
        Some((share, part, styled)) => (*share, *part, styled.as_ref()),
        None => (Share::Whole, styles.part, None),
    };
    let mut collector = Collector {
        resolved: Resolved { part: styles.part, ..default() },
        states,
        share,
        is_dialog: part == Some(StylePart::Dialog),
        has_background: !node.contains::<KeepsBackground>(),
        with_parts: Vec::new(),
    };
    for outer in &inherited.with_parts {
        let own = outer.parts().iter().filter(|(own, _)| Some(*own) == part);
        collector.add_source(own.map(|(_, style)| style).collect());
    }
    collector.has_background = node.get() != Some(&KeepsBackground::Always);
    let among = |styled: Option<&'a Styled>| {
        styled.into_iter().flat_map(|own| own.among(&theme.styles)).collect()
    };
    collector.add_source(among(shared));
    collector.share = Share::Whole;
    collector.add_source(among(styles.own.as_ref()));
    inherited.with_parts.append(&mut collector.with_parts);
    collector.resolved
}

struct Collector<'a> {
    resolved: Resolved<'a>,
    states: States,
    share: Share,
    is_dialog: bool,
    has_background: bool,
    with_parts: Vec<&'a Style>,
}

impl<'a> Collector<'a> {
    fn add_source(&mut self, styles: Vec<&'a Style>) {
        self.add_layers(styles, false);
    }

    fn add_layers(&mut self, styles: Vec<&'a Style>, is_of_state: bool) {
        if styles.is_empty() {
            return;
        }
        for style in &styles {
            for rule in style.rules() {
                let is_background = matches!(rule, Rule::Surface(SurfaceRule::Background(_)));
                if self.share.takes(rule, self.is_dialog) && (self.has_background || !is_background)
                {
                    self.resolved.rules.push(Held { rule, is_of_state });
                    // It hides the background by which an earlier source may have shown focus.
                    self.resolved.shows_focus &= is_of_state || !is_background;
                }
            }
            self.resolved.has_states |= !style.states().is_empty();
            // A screen's parts are handed down once, by its card.
            if !style.parts().is_empty() && matches!(self.share, Share::Whole | Share::Card) {
                self.with_parts.push(style);
            }
        }
        use StyleState::{Disabled, Focused, Pressed, Selected};
        for state in [Selected, Focused, Pressed, Disabled] {
            if self.states.has(state) {
                let all = styles.iter().flat_map(|style| style.states());
                let over: Vec<&Style> =
                    all.filter(|(own, _)| *own == state).map(|(_, style)| style).collect();
                self.resolved.shows_focus |= state == Focused && !over.is_empty();
                self.add_layers(over, true);
            }
        }
    }
}

/// The styles that a `part` would have inside `node`, for a popup that opens elsewhere.
pub(crate) fn styles_of_part(world: &World, node: Entity, part: StylePart) -> Styled {
    let theme = world.resource::<Theme>();
    let around = upward_in(world, node).take_while(|&above| !world.has::<FrameOf>(above));
    let around: Vec<&Styled> = around.filter_map(|above| world.get(above)).collect();
    let styles = around.into_iter().rev().flat_map(|styled| styled.among(&theme.styles));
    let parts = std::iter::once(&theme.parts).chain(styles).flat_map(Style::parts);
    let own = parts.filter(|(own, _)| *own == part);
    Styled(own.map(|(_, style)| StyleEntry::InPlace(style.clone())).collect())
}
