//! Shows the rules for text, which reach every text inside the node that has them.

use bevy::{asset::AssetPath, prelude::*, text::FontSource};

use super::{
    assets,
    overlay::Overlay,
    resolved::{Resolved, States},
};
use crate::{
    chrome::{
        button::Look,
        text::{Shrunk, ThemedText, Tint},
        theme::Theme,
    },
    ecs::{Edit, Lookup, Set},
    layout::{Align, Fill, Rule, Shadow, StyleColor, StylePart, StyleState, SurfaceRule, TextRule},
    screen::DisplaySettings,
};

/// What lies behind a text, as far as that decides its colour.
#[derive(Clone, Copy, Default, PartialEq)]
enum Behind {
    /// Whatever the plain look puts there.
    #[default]
    Plain,
    /// The accent colour: by a style, or on a focused button that has its plain background.
    Accent,
    /// Some other background of a style's.
    Other,
}

/// The text rules that hold at a node.
#[derive(Clone, Copy, Default, PartialEq)]
pub(super) struct InheritedText<'a> {
    font: Option<&'a AssetPath<'static>>,
    size: Option<f32>,
    align: Option<Align>,
    shadow: Option<Shadow>,
    colour: Option<StyleColor>,
    /// The colour that a state gave. It holds even where the plain look changes the text's own.
    state_colour: Option<StyleColor>,
    behind: Behind,
    is_in_disabled_button: bool,
}

impl<'a> InheritedText<'a> {
    /// Lays the rules of `node` over those from around it.
    pub(super) fn add(&mut self, node: EntityRef<'_>, resolved: &Resolved<'a>, states: States) {
        if node.get::<Look>() == Some(&Look::Solid) {
            self.colour = self.state_colour.take().or(self.colour);
            self.is_in_disabled_button = states.has(StyleState::Disabled);
            let is_lit = states.has(StyleState::Focused) || states.has(StyleState::Pressed);
            let is_lit = is_lit && !self.is_in_disabled_button;
            self.behind = if is_lit { Behind::Accent } else { Behind::Plain };
        } else if resolved.part == Some(StylePart::Value) {
            (self.state_colour, self.behind) = (None, Behind::Plain);
        }
        for held in &resolved.rules {
            match held.rule {
                Rule::Text(TextRule::Font(path)) => self.font = Some(path),
                Rule::Text(TextRule::Size(size)) => self.size = Some(*size),
                Rule::Text(TextRule::TextAlign(align)) => self.align = Some(*align),
                Rule::Text(TextRule::Shadow(shadow)) => self.shadow = Some(*shadow),
                Rule::Text(TextRule::Color(colour)) if held.is_of_state => {
                    self.state_colour = Some(*colour);
                }
                Rule::Text(TextRule::Color(colour)) => {
                    (self.colour, self.state_colour) = (Some(*colour), None);
                    // A colour that is written beside an accent background is meant for it.
                    if self.behind == Behind::Accent && has_accent_at_rest(resolved) {
                        self.behind = Behind::Other;
                    }
                }
                Rule::Surface(SurfaceRule::Background(fill)) => {
                    let is_accent = *fill == Fill::Color(StyleColor::Accent);
                    self.behind = if is_accent { Behind::Accent } else { Behind::Other };
                    // An earlier state's colour was chosen for another background.
                    self.state_colour = self.state_colour.filter(|_| held.is_of_state);
                }
                _ => {}
            }
        }
    }

    /// Whether a text here may differ from its plain look.
    pub(super) fn has_any_say(&self) -> bool {
        *self != default()
    }

    /// The size of body text here.
    pub(super) fn size(&self, theme: &Theme) -> f32 {
        self.size.unwrap_or(theme.body.size) * theme.text_scale
    }

    /// The colour for a text of this role, or `None` for its plain one.
    fn colour(&self, role: Option<ThemedText>, theme: &Theme) -> Option<Color> {
        let own = self.colour.map(|own| theme.colour(own));
        match (self.state_colour, self.behind, role) {
            (Some(colour), ..) => Some(theme.colour(colour)),
            (_, _, Some(ThemedText::Disabled)) => None,
            _ if self.is_in_disabled_button && role.is_some() => Some(theme.disabled_text()),
            (_, Behind::Accent, Some(_)) => Some(theme.on_accent),
            (_, Behind::Other, Some(ThemedText::OnAccent)) => own.or(Some(theme.text)),
            _ => own,
        }
    }
}

fn has_accent_at_rest(resolved: &Resolved<'_>) -> bool {
    let accent = Rule::Surface(SurfaceRule::Background(StyleColor::Accent.into()));
    resolved.rules.iter().any(|held| !held.is_of_state && *held.rule == accent)
}

#[derive(Default)]
pub(super) struct TextOverlay(Option<Box<Replaced>>);

#[derive(Default)]
struct Replaced {
    font: Overlay<FontSource>,
    size: Overlay<FontSize>,
    colour: Overlay<Color>,
    justify: Overlay<Justify>,
    shadow: Overlay<Option<TextShadow>>,
}

/// What the styles want of one text. `None` leaves it plain.
#[derive(Default, PartialEq)]
struct Wanted {
    font: Option<FontSource>,
    size: Option<FontSize>,
    colour: Option<Color>,
    justify: Option<Justify>,
    shadow: Option<Option<TextShadow>>,
}

impl TextOverlay {
    pub(super) fn is_in_use(&self) -> bool {
        self.0.is_some()
    }

    pub(super) fn take_off(mut self, world: &mut World, node: Entity) {
        self.write(world, node, default());
    }

    pub(super) fn show(
        &mut self,
        world: &mut World,
        node: Entity,
        rules: &InheritedText<'_>,
        theme: &Theme,
        display: &DisplaySettings,
    ) {
        if !world.has::<TextFont>(node) {
            return;
        }
        let role = world.get::<ThemedText>(node).copied();
        // A screen's `header_tint` is more particular than any style around its title.
        let has_tint = world.get::<Tint>(node).is_some_and(|tint| tint.0 != theme.text);
        let plain_size = role.map_or(theme.body.size, |role| role.lettering(theme).size);
        let share = world.get::<Shrunk>(node).map_or(1.0, |own| own.0);
        let size = rules.size.unwrap_or(plain_size) * share * theme.text_scale;
        let shadow = |Shadow { color, offset }: Shadow| {
            let offset = offset.unwrap_or(Vec2::splat((size / 15.0).round().max(1.0)));
            (color != StyleColor::Clear).then(|| TextShadow { color: theme.colour(color), offset })
        };
        let justify = |align: Align| match (align, display.right_to_left) {
            (Align::Start, false) | (Align::End, true) => Justify::Left,
            (Align::Start, true) | (Align::End, false) => Justify::Right,
            (Align::Center, _) => Justify::Center,
            (Align::Stretch, _) => Justify::Justified,
        };
        let wanted = Wanted {
            font: rules.font.and_then(|path| assets::font(world, path)).map(Into::into),
            size: rules.size.map(|_| FontSize::Px(size)),
            colour: rules.colour(role, theme).filter(|_| !has_tint),
            justify: rules.align.map(justify),
            shadow: rules.shadow.map(shadow),
        };
        // The plain colour of a themed text changes with its role, perhaps to the very one shown.
        let plain_colour = role.filter(|_| self.has_colour() && wanted.colour.is_none());
        self.write(world, node, wanted);
        if let Some(role) = plain_colour {
            let tint = world.get::<Tint>(node).map(|tint| tint.0);
            world.set(node, TextColor(tint.unwrap_or(role.colour(theme))));
        }
    }

    fn has_colour(&self) -> bool {
        self.0.as_ref().is_some_and(|own| own.colour.is_in_use())
    }

    fn write(&mut self, world: &mut World, node: Entity, wanted: Wanted) {
        let is_plain = wanted == default();
        if is_plain && self.0.is_none() {
            return;
        }
        let mut replaced = self.0.take().unwrap_or_default();
        if let Some(mut own) = world.get_mut::<TextFont>(node) {
            let font = replaced.font.next(&own.font, wanted.font);
            let size = replaced.size.next(&own.font_size, wanted.size);
            own.reborrow().map_unchanged(|own| &mut own.font).set_if_neq(font);
            own.map_unchanged(|own| &mut own.font_size).set_if_neq(size);
        }
        if let Some(mut own) = world.get_mut::<TextColor>(node) {
            own.set_if_neq(TextColor(replaced.colour.next(&own.0, wanted.colour)));
        }
        if let Some(own) = world.get_mut::<TextLayout>(node) {
            let justify = replaced.justify.next(&own.justify, wanted.justify);
            own.map_unchanged(|own| &mut own.justify).set_if_neq(justify);
        }
        let now = world.get::<TextShadow>(node).copied();
        match replaced.shadow.next(&now, wanted.shadow) {
            next if next == now => {}
            Some(next) => world.try_insert(node, next),
            None => world.try_remove::<TextShadow>(node),
        }
        self.0 = (!is_plain).then_some(replaced);
    }
}
