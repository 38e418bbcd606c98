//! The theme, and text that follows it.

use bevy::{prelude::*, text::FontSource};

/// The colours and type of the chrome. Changing it restyles live screens.
#[derive(Resource, Asset, Reflect, Clone, Debug, PartialEq)]
#[reflect(Resource, Default)]
#[non_exhaustive]
pub struct Theme {
    /// Behind a card's content.
    pub background: Color,
    /// Headers, tab bars, drawers and dialogs.
    pub surface: Color,
    /// Buttons at rest.
    pub control: Color,
    /// The focused button, and the active tab's mark.
    pub accent: Color,
    /// Text on the accent colour.
    pub on_accent: Color,
    /// Other text.
    pub text: Color,
    /// Captions, inactive tabs and disabled buttons.
    pub muted: Color,
    /// Laid over what is behind a dialog or an open drawer.
    pub scrim: Color,
    /// The outline of the focused control. `Color::NONE` leaves that to the game.
    pub focus_ring: Color,
    /// The font. Bevy's default covers ASCII only.
    pub font: FontSource,
    /// Multiplies the size of all themed text.
    pub text_scale: f32,
    /// Whether there is a prompt bar. A game for touch alone has no use for one.
    pub show_prompts: bool,
}

impl Default for Theme {
    fn default() -> Self {
        Self::dark()
    }
}

impl Theme {
    /// Dark text on pale surfaces.
    pub fn light() -> Self {
        Self {
            background: Color::srgb_u8(240, 241, 246),
            surface: Color::WHITE,
            control: Color::srgb_u8(218, 222, 234),
            accent: Color::srgb_u8(36, 82, 204),
            on_accent: Color::WHITE,
            text: Color::srgb_u8(20, 24, 38),
            muted: Color::srgb_u8(80, 87, 110),
            scrim: Color::srgba_u8(20, 24, 38, 170),
            focus_ring: Color::srgb_u8(20, 24, 38),
            ..Self::dark()
        }
    }

    /// White and yellow on black, for low vision.
    pub fn high_contrast() -> Self {
        Self {
            background: Color::BLACK,
            surface: Color::srgb_u8(22, 22, 22),
            control: Color::srgb_u8(64, 64, 64),
            accent: Color::srgb_u8(255, 235, 0),
            on_accent: Color::BLACK,
            text: Color::WHITE,
            muted: Color::srgb_u8(230, 230, 230),
            scrim: Color::srgba_u8(0, 0, 0, 245),
            focus_ring: Color::srgb_u8(0, 255, 255),
            ..Self::dark()
        }
    }

    /// Pale text on dark surfaces: the default.
    pub fn dark() -> Self {
        Self {
            background: Color::srgb_u8(14, 17, 28),
            surface: Color::srgb_u8(24, 29, 46),
            control: Color::srgb_u8(38, 45, 68),
            accent: Color::srgb_u8(255, 196, 84),
            on_accent: Color::srgb_u8(28, 20, 4),
            text: Color::srgb_u8(236, 239, 248),
            muted: Color::srgb_u8(156, 165, 192),
            scrim: Color::srgba_u8(4, 5, 10, 204),
            focus_ring: Color::WHITE,
            font: default(),
            text_scale: 1.0,
            show_prompts: true,
        }
    }
}

/// Gives a `Text` the theme's font, and a size and colour for its role.
#[derive(Component, Reflect, Clone, Copy, Debug, Default, PartialEq, Eq)]
#[reflect(Component, Default)]
#[require(Text, Pickable = Pickable::IGNORE)]
#[non_exhaustive]
pub enum ThemedText {
    /// A header's title.
    Heading,
    /// Ordinary text.
    #[default]
    Body,
    /// Ordinary text in the muted colour.
    Muted,
    /// Ordinary text on the accent colour.
    OnAccent,
    /// Small print, as in the prompt bar.
    Caption,
}

pub(super) fn style_text(
    theme: Res<Theme>,
    mut texts: ParamSet<(Query<Styled>, Query<Styled, Changed<ThemedText>>)>,
) {
    let style = |(role, mut font, mut colour): (&ThemedText, Mut<TextFont>, Mut<TextColor>)| {
        let (size, wanted) = match role {
            ThemedText::Heading => (28.0, theme.text),
            ThemedText::Body => (20.0, theme.text),
            ThemedText::Muted => (20.0, theme.muted),
            ThemedText::OnAccent => (20.0, theme.on_accent),
            ThemedText::Caption => (16.0, theme.muted),
        };
        colour.set_if_neq(TextColor(wanted));
        let wanted = TextFont {
            font: theme.font.clone(),
            font_size: FontSize::Px(size * theme.text_scale),
            ..font.clone()
        };
        font.set_if_neq(wanted);
    };
    if theme.is_changed() {
        texts.p0().iter_mut().for_each(style);
    } else {
        texts.p1().iter_mut().for_each(style);
    }
}

type Styled = (&'static ThemedText, &'static mut TextFont, &'static mut TextColor);
