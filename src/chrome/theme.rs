//! The theme.

use bevy::{
    prelude::*,
    text::{FontSmoothing, FontSource},
};

use super::{cues::Cues, skin::Skin};
use crate::{
    input::{Binding, GamepadBrand},
    layout::{Style, StyleColor, Styles},
};

/// The height of the window that the plugin's own lengths are written for.
pub(super) const USUAL_HEIGHT: f32 = 720.0;

/// The colours, type, shapes and pictures of the chrome and of items. Changing it restyles live
/// screens.
///
/// ```
/// # use bevy::prelude::*;
/// # use bevy_screen_nav::prelude::*;
/// let mut theme = Theme::light();
/// theme.accent = Color::srgb(0.8, 0.3, 0.1);
/// App::new().insert_resource(theme);
/// ```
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
    /// Multiplies the size of all themed and styled text. Once the game has changed it, loading a
    /// theme's file leaves it alone.
    pub text_scale: f32,
    /// Whether there is a prompt bar. A game for touch alone has no use for one.
    pub show_prompts: bool,
    /// The lettering of a `Heading` item. Default: 40 px.
    #[reflect(default = "Lettering::title")]
    pub title: Lettering,
    /// That of a header's or a dialog's title. Default: 28 px.
    #[reflect(default = "Lettering::heading")]
    pub heading: Lettering,
    /// That of buttons, rows, tabs and paragraphs. Default: 20 px.
    #[reflect(default = "Lettering::body")]
    pub body: Lettering,
    /// That of sections and prompts. Default: 16 px.
    #[reflect(default = "Lettering::caption")]
    pub caption: Lettering,
    /// The gap between rows. Other gaps keep in proportion. Default: 10.
    #[reflect(default = "usual_measure")]
    pub spacing: f32,
    /// How round a button's corners are. Other corners keep in proportion. Default: 10.
    #[reflect(default = "usual_measure")]
    pub corner_radius: f32,
    /// The pictures for buttons.
    #[reflect(default)]
    pub button: Skin,
    /// The pictures for the rows of settings.
    #[reflect(default)]
    pub row: Skin,
    /// The picture for dialogs, sheets and toasts.
    #[reflect(default)]
    pub panel: Skin,
    /// The picture for headers, tab bars and drawers.
    #[reflect(default)]
    pub bar: Skin,
    /// Covers each card that has a background, and is cropped to fit.
    #[reflect(default)]
    pub background_image: Option<Handle<Image>>,
    /// Pictures of keys and buttons, in place of those that are drawn.
    #[reflect(default)]
    pub glyphs: Vec<GlyphImage>,
    /// The height of the window that these sizes are meant for. With it, the menus scale with the
    /// window.
    #[reflect(default)]
    pub reference_height: Option<f32>,
    /// Whether that scale goes into Bevy's `UiScale`, and so reaches the game's other UI too.
    /// Default: `true`.
    #[reflect(default = "yes")]
    pub scale_other_ui: bool,
    /// Keeps the scale to whole numbers, and draws pictures and text with no smoothing. Lengths are
    /// then in pixels of the art, of which the window is `reference_height` tall.
    #[reflect(default)]
    pub pixel_art: bool,
    /// The styles that items, screens and nodes can name.
    #[reflect(default)]
    pub styles: Styles,
    /// A style whose [parts](Style::part) reach every menu, such as all buttons or all headers. Its
    /// other keys do nothing.
    #[reflect(default)]
    pub parts: Style,
    /// What a press sounds and feels like. In a file these are `sounds` and `rumble`.
    #[reflect(default)]
    pub cues: Cues,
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
            title: Lettering::title(),
            heading: Lettering::heading(),
            body: Lettering::body(),
            caption: Lettering::caption(),
            spacing: usual_measure(),
            corner_radius: usual_measure(),
            button: default(),
            row: default(),
            panel: default(),
            bar: default(),
            background_image: default(),
            glyphs: default(),
            reference_height: default(),
            scale_other_ui: yes(),
            pixel_art: false,
            styles: default(),
            parts: default(),
            cues: default(),
        }
    }

    /// Takes the colours of `other`, and keeps the fonts, pictures and styles. Use it to turn on
    /// [high contrast](Self::high_contrast) in a theme of your own.
    pub fn copy_colors_from(&mut self, other: &Self) {
        (self.background, self.surface, self.control) =
            (other.background, other.surface, other.control);
        (self.accent, self.on_accent, self.text, self.muted) =
            (other.accent, other.on_accent, other.text, other.muted);
        (self.scrim, self.focus_ring) = (other.scrim, other.focus_ring);
    }
}

/// The spacing and the corner radius that the chrome's own measures are written for.
fn usual_measure() -> f32 {
    10.0
}

fn yes() -> bool {
    true
}

impl Theme {
    /// What the plugin's own lengths are multiplied by. It is 1, unless the lengths are in pixels
    /// of art that has fewer lines than those were written for.
    pub(crate) fn unit(&self) -> f32 {
        let reference = self.reference_height.filter(|&height| self.pixel_art && height > 0.0);
        reference.map_or(1.0, |height| (height / USUAL_HEIGHT).min(1.0))
    }

    pub(crate) fn colour(&self, colour: StyleColor) -> Color {
        match colour {
            StyleColor::Fixed(own) => own,
            StyleColor::Clear => Color::NONE,
            StyleColor::Background => self.background,
            StyleColor::Surface => self.surface,
            StyleColor::Control => self.control,
            StyleColor::Accent => self.accent,
            StyleColor::OnAccent => self.on_accent,
            StyleColor::Text => self.text,
            StyleColor::Muted => self.muted,
            StyleColor::Scrim => self.scrim,
            StyleColor::FocusRing => self.focus_ring,
        }
    }

    /// A gap that is `usual` wide in the default theme.
    pub(crate) fn gap(&self, usual: f32) -> f32 {
        usual * (self.spacing / usual_measure())
    }

    /// A corner's radius that is `usual` in the default theme.
    pub(crate) fn corner(&self, usual: f32) -> f32 {
        (usual * (self.corner_radius / usual_measure())).min(f32::MAX)
    }

    /// The font for `lettering`, at this share of its size.
    pub(crate) fn text_font(&self, lettering: &Lettering, share: f32) -> TextFont {
        let font = lettering.font.as_ref().unwrap_or(&self.font).clone();
        TextFont {
            font,
            font_size: FontSize::Px(lettering.size * share * self.text_scale),
            font_smoothing: if self.pixel_art { FontSmoothing::None } else { default() },
            ..default()
        }
    }

    /// The colour of a disabled label. It is `muted`, dimmed further where that is nearly `text`.
    pub(crate) fn disabled_text(&self) -> Color {
        const LEAST_CONTRAST: f32 = 1.5;
        let [text, muted] = [self.text, self.muted].map(|own| own.luminance() + 0.05);
        match text.max(muted) / text.min(muted) < LEAST_CONTRAST {
            true => self.muted.to_srgba().mix(&self.background.to_srgba(), 0.4).into(),
            false => self.muted,
        }
    }

    pub(super) fn glyph_height(&self) -> f32 {
        let height = 1.625 * self.caption.size * self.text_scale;
        if self.pixel_art { height.round() } else { height }
    }

    /// How tall a line of body text is.
    pub(crate) fn line_height(&self) -> f32 {
        1.2 * self.body.size * self.text_scale
    }
}

/// The font and size of one role of text in a [`Theme`].
#[derive(Reflect, Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Lettering {
    /// With `None`, it is the theme's `font`.
    pub font: Option<FontSource>,
    /// In pixels, before the theme's `text_scale`.
    pub size: f32,
}

impl Lettering {
    fn title() -> Self {
        Self { font: None, size: 40.0 }
    }

    fn heading() -> Self {
        Self { font: None, size: 28.0 }
    }

    fn body() -> Self {
        Self { font: None, size: 20.0 }
    }

    fn caption() -> Self {
        Self { font: None, size: 16.0 }
    }
}

/// A picture of one key or button, in a [`Theme`].
#[derive(Reflect, Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct GlyphImage {
    /// The key or button.
    pub binding: Binding,
    /// The gamepads that it is for. With `None`, it is for any that has no picture of its own.
    pub brand: Option<GamepadBrand>,
    /// It is drawn as tall as a glyph, and keeps its proportions.
    pub image: Handle<Image>,
}

impl GlyphImage {
    /// A picture for every brand.
    pub fn new(binding: impl Into<Binding>, image: Handle<Image>) -> Self {
        Self { binding: binding.into(), brand: None, image }
    }
}
