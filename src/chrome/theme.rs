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

/// The colours, fonts, shapes, pictures and sounds of the chrome and of items.
///
/// The `Theme` resource is the theme in use, and changing it restyles the screens that are open.
/// The default is [`Theme::dark`]. To load a theme from a `.theme.ron` asset, insert a `ThemeFile`.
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
    /// The colour behind the content of a card, which is a screen that fills its navigator.
    pub background: Color,
    /// The colour of headers, tab bars, drawers and dialogs.
    pub surface: Color,
    /// The colour of a button that is neither focused nor pressed.
    pub control: Color,
    /// The colour of the focused button, and of the active tab's mark.
    pub accent: Color,
    /// The colour of text that lies on the `accent` colour.
    pub on_accent: Color,
    /// The colour of ordinary text.
    pub text: Color,
    /// The text colour of captions, inactive tabs and disabled buttons.
    pub muted: Color,
    /// The colour that is laid over whatever is behind a dialog or an open drawer.
    pub scrim: Color,
    /// The colour of the focused control's outline. Set it to `Color::NONE` to mark the focused
    /// control yourself.
    pub focus_ring: Color,
    /// The font of all text whose [`Lettering`] names no other. The default is Bevy's font, which
    /// covers ASCII only.
    pub font: FontSource,
    /// A factor on the size of all themed and styled text. Default: 1.
    ///
    /// Once your game has changed this field, loading a theme file leaves it alone.
    pub text_scale: f32,
    /// Whether to show the prompt bar, which tells the player what each button does. A game for
    /// touch alone has no use for one. Default: `true`.
    pub show_prompts: bool,
    /// The font and size of a `Heading` item. Default: 40 px.
    #[reflect(default = "Lettering::title")]
    pub title: Lettering,
    /// The font and size of a header's or a dialog's title. Default: 28 px.
    #[reflect(default = "Lettering::heading")]
    pub heading: Lettering,
    /// The font and size of buttons, rows, tabs and paragraphs. Default: 20 px.
    #[reflect(default = "Lettering::body")]
    pub body: Lettering,
    /// The font and size of `Section` items and prompts. Default: 16 px.
    #[reflect(default = "Lettering::caption")]
    pub caption: Lettering,
    /// The gap between rows, in pixels. Other gaps grow and shrink in proportion. Default: 10.
    #[reflect(default = "usual_measure")]
    pub spacing: f32,
    /// The radius of a button's corners, in pixels. Other corners grow and shrink in proportion.
    /// Default: 10.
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
    /// A picture that covers each card (a screen that fills its navigator) that has a background.
    /// The picture is cropped to fit.
    #[reflect(default)]
    pub background_image: Option<Handle<Image>>,
    /// Pictures of keys and buttons, which replace the glyphs that the plugin draws.
    #[reflect(default)]
    pub glyphs: Vec<GlyphImage>,
    /// The window height that the theme's sizes are meant for. If it is set, the menus scale with
    /// the window. Default: `None`.
    #[reflect(default)]
    pub reference_height: Option<f32>,
    /// Whether the menus' scale, from `reference_height` or `pixel_art`, is written to Bevy's
    /// `UiScale`, so that the game's other UI scales too. Default: `true`.
    #[reflect(default = "yes")]
    pub scale_other_ui: bool,
    /// Whether the menus scale only by whole numbers, and draw pictures and text with no smoothing.
    /// Default: `false`.
    ///
    /// Lengths are then in pixels of the art, and `reference_height` is the height of the art.
    #[reflect(default)]
    pub pixel_art: bool,
    /// The named styles that items, screens and nodes can use.
    #[reflect(default)]
    pub styles: Styles,
    /// A style whose [parts](Style::part) apply to every menu, for example to all buttons or all
    /// headers. The style's other keys do nothing.
    #[reflect(default)]
    pub parts: Style,
    /// The sounds and rumbles of the menus. A theme file sets them with its keys `sounds` and
    /// `rumble`.
    #[reflect(default)]
    pub cues: Cues,
}

impl Default for Theme {
    fn default() -> Self {
        Self::dark()
    }
}

impl Theme {
    /// Returns a theme with dark text on pale surfaces.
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

    /// Returns a theme with white and yellow on black, for players with low vision.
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

    /// Returns the default theme, which has pale text on dark surfaces.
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

    /// Copies the colours of `other` into this theme, and keeps this theme's fonts, pictures and
    /// styles. Use it to turn on [high contrast](Self::high_contrast) in a theme of your own.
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
    /// The font, or `None` to use the theme's `font`.
    pub font: Option<FontSource>,
    /// The font size in pixels, before the theme's `text_scale` multiplies it.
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

/// A picture that a [`Theme`] shows for one key or button, in place of the glyph that the plugin
/// draws.
#[derive(Reflect, Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct GlyphImage {
    /// The key or button.
    pub binding: Binding,
    /// The brand of gamepad that the picture is for. `None` means every brand that has no picture
    /// of its own.
    pub brand: Option<GamepadBrand>,
    /// The picture. It is drawn as tall as a glyph, and keeps its proportions.
    pub image: Handle<Image>,
}

impl GlyphImage {
    /// Creates a picture of `binding` for every brand of gamepad.
    pub fn new(binding: impl Into<Binding>, image: Handle<Image>) -> Self {
        Self { binding: binding.into(), brand: None, image }
    }
}
