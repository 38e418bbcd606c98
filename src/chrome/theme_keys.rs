//! The keys of a `.theme.ron` file.

use std::time::Duration;

use bevy::{asset::LoadContext, prelude::*};
use serde::Deserialize;

#[cfg(feature = "themes")]
use super::shipped::ShippedTheme;
use super::{
    cues::{Cue, Cues, Rumble},
    skin::Skin,
    theme::{GlyphImage, Lettering, Theme},
};
use crate::{
    layout::{LayoutError, Reader, Record, read_record},
    router::syntax::{Body, Raw},
};

#[derive(Deserialize)]
enum Base {
    Dark,
    Light,
    HighContrast,
    Clean,
    Fantasy,
    Pixel,
}

const COLOURS: [(&str, fn(&mut Theme) -> &mut Color); 9] = [
    ("background", |theme| &mut theme.background),
    ("surface", |theme| &mut theme.surface),
    ("control", |theme| &mut theme.control),
    ("accent", |theme| &mut theme.accent),
    ("on_accent", |theme| &mut theme.on_accent),
    ("text", |theme| &mut theme.text),
    ("muted", |theme| &mut theme.muted),
    ("scrim", |theme| &mut theme.scrim),
    ("focus_ring", |theme| &mut theme.focus_ring),
];

const LETTERINGS: [(&str, fn(&mut Theme) -> &mut Lettering); 4] = [
    ("title", |theme| &mut theme.title),
    ("heading", |theme| &mut theme.heading),
    ("body", |theme| &mut theme.body),
    ("caption", |theme| &mut theme.caption),
];

const SKINS: [(&str, fn(&mut Theme) -> &mut Skin); 4] = [
    ("button", |theme| &mut theme.button),
    ("row", |theme| &mut theme.row),
    ("panel", |theme| &mut theme.panel),
    ("bar", |theme| &mut theme.bar),
];

const OTHER_KEYS: &[&str] = &[
    "base",
    "font",
    "show_prompts",
    "text_scale",
    "spacing",
    "corner_radius",
    "reference_height",
    "background_image",
    "glyphs",
    "scale_other_ui",
    "pixel_art",
    "styles",
    "parts",
    "sounds",
    "rumble",
];

/// With no `context`, the assets that the file names are left out.
pub(super) fn read_theme(
    file: &str,
    bytes: &[u8],
    context: Option<&mut LoadContext<'_>>,
) -> Result<Theme, LayoutError> {
    let keys = [
        &COLOURS.map(|(key, _)| key)[..],
        &LETTERINGS.map(|(key, _)| key),
        &SKINS.map(|(key, _)| key),
        OTHER_KEYS,
    ]
    .concat();
    read_record(file, bytes, &keys, |reader, fields| ThemeReader { reader, context }.theme(fields))
}

struct ThemeReader<'a, 'r, 'c> {
    reader: &'a mut Reader<'r>,
    context: Option<&'a mut LoadContext<'c>>,
}

impl ThemeReader<'_, '_, '_> {
    fn theme(&mut self, fields: &Record<'_>) -> Theme {
        let mut theme = fields.get("base").and_then(|base| self.base(base)).unwrap_or_default();
        self.scaling(fields, &mut theme);
        if let Some(styles) = fields.get("styles") {
            self.reader.add_styles(styles, &mut theme.styles);
        }
        if let Some(parts) = fields.get("parts") {
            theme.parts = theme.parts.merged(&self.reader.style_parts(parts));
        }
        self.cues(fields, &mut theme.cues);
        for (key, colour) in COLOURS {
            if let Some(read) = fields.get(key).and_then(|value| self.reader.colour(value)) {
                *colour(&mut theme) = read;
            }
        }
        for (key, lettering) in LETTERINGS {
            if let Some(own) =
                fields.get(key).and_then(|value| self.reader.record(value, &["font", "size"]))
            {
                let lettering = lettering(&mut theme);
                let font = self.asset::<Font>(&own, "font").map(Into::into);
                lettering.font = font.or(lettering.font.take());
                lettering.size = self.number(&own, "size", 4.0, 400.0).unwrap_or(lettering.size);
            }
        }
        // Sizes that were shrunk for pixel art must not end up under a `body` that was given.
        for (key, lettering) in &LETTERINGS[..2] {
            if theme.unit() != 1.0 && fields.get(key).is_none() {
                let body = theme.body.size;
                lettering(&mut theme).size = lettering(&mut theme).size.max(body);
            }
        }
        for (key, skin) in SKINS {
            if let Some(own) = fields.get(key).and_then(|value| self.skin(value)) {
                *skin(&mut theme) = own;
            }
        }
        let glyphs = fields.get("glyphs").map(|all| {
            self.reader.each(all, |reader, own| {
                ThemeReader { reader, context: self.context.as_deref_mut() }.glyph(own)
            })
        });
        Theme {
            font: self.asset::<Font>(fields, "font").map_or(theme.font, Into::into),
            text_scale: self.number(fields, "text_scale", 0.25, 8.0).unwrap_or(theme.text_scale),
            show_prompts: self.flag(fields, "show_prompts").unwrap_or(theme.show_prompts),
            spacing: self.number(fields, "spacing", 0.0, 200.0).unwrap_or(theme.spacing),
            corner_radius: self
                .number(fields, "corner_radius", 0.0, 1000.0)
                .unwrap_or(theme.corner_radius),
            background_image: self.asset(fields, "background_image"),
            glyphs: glyphs.unwrap_or_default(),
            ..theme
        }
    }

    fn base(&mut self, value: Raw<'_>) -> Option<Theme> {
        match self.reader.value(value)? {
            Base::Dark => Some(Theme::dark()),
            Base::Light => Some(Theme::light()),
            Base::HighContrast => Some(Theme::high_contrast()),
            #[cfg(feature = "themes")]
            Base::Clean => self.shipped(ShippedTheme::Clean),
            #[cfg(feature = "themes")]
            Base::Fantasy => self.shipped(ShippedTheme::Fantasy),
            #[cfg(feature = "themes")]
            Base::Pixel => self.shipped(ShippedTheme::Pixel),
            #[cfg(not(feature = "themes"))]
            Base::Clean | Base::Fantasy | Base::Pixel => {
                let message = "this theme needs the `themes` feature of bevy_screen_nav";
                self.reader.fault(value.text(), || message.into());
                None
            }
        }
    }

    #[cfg(feature = "themes")]
    fn shipped(&mut self, theme: ShippedTheme) -> Option<Theme> {
        read_theme("", theme.bytes(), self.context.as_deref_mut()).ok()
    }

    /// Reads the keys that decide what a length means, and brings the base's lengths into line.
    fn scaling(&mut self, fields: &Record<'_>, theme: &mut Theme) {
        let before = theme.unit();
        let reference = self.number(fields, "reference_height", 100.0, 10_000.0);
        theme.reference_height = reference.or(theme.reference_height);
        theme.scale_other_ui = self.flag(fields, "scale_other_ui").unwrap_or(theme.scale_other_ui);
        theme.pixel_art = self.flag(fields, "pixel_art").unwrap_or(theme.pixel_art);
        let factor = theme.unit() / before;
        if factor != 1.0 {
            // No font can be read at fewer pixels than this.
            const SMALLEST_TEXT: f32 = 8.0;
            for (_, lettering) in LETTERINGS {
                let size = &mut lettering(theme).size;
                *size = (*size * factor).round().max(SMALLEST_TEXT);
            }
            theme.spacing = (theme.spacing * factor).round();
            theme.corner_radius = 0.0;
        }
    }

    fn cues(&mut self, fields: &Record<'_>, cues: &mut Cues) {
        for (cue, value) in self.by_cue(fields, "sounds") {
            self.reader.sound(value).into_iter().for_each(|sound| cues.set_sound(cue, sound));
        }
        for (cue, value) in self.by_cue(fields, "rumble") {
            self.rumble(value).into_iter().for_each(|rumble| cues.set_rumble(cue, rumble));
        }
    }

    /// Each value in the record at `key`, whose keys are the names of cues.
    fn by_cue<'v>(&mut self, fields: &Record<'v>, key: &str) -> Vec<(Cue, Raw<'v>)> {
        let names = Cue::ALL.map(|(_, name)| name);
        let given = fields.get(key).and_then(|value| self.reader.record(value, &names));
        Cue::ALL
            .into_iter()
            .filter_map(|(cue, name)| Some((cue, given.as_ref()?.get(name)?)))
            .collect()
    }

    /// A strength, or `(strength: .., seconds: ..)`.
    fn rumble(&mut self, value: Raw<'_>) -> Option<Rumble> {
        let (mut strength, mut seconds) = (value, None);
        if matches!(value.body(), Body::Fields(_)) {
            let fields = self.reader.record(value, &["strength", "seconds"])?;
            seconds = self.number(&fields, "seconds", 0.0, 1.0);
            strength = self.reader.needed(value, &fields, "strength")?;
        }
        let is_in_range = |own: &f32| (0.0..=1.0).contains(own);
        let strength = self.reader.checked(strength, "a `strength` from 0 to 1", is_in_range)?;
        let given = seconds.and_then(|own| Duration::try_from_secs_f32(own).ok());
        Some(Rumble::new(strength, given.unwrap_or(Duration::from_millis(50))))
    }

    fn flag(&mut self, fields: &Record<'_>, key: &str) -> Option<bool> {
        self.reader.value(fields.get(key)?)
    }

    fn skin(&mut self, value: Raw<'_>) -> Option<Skin> {
        let fields =
            self.reader.record(value, &["rest", "focused", "pressed", "disabled", "border"])?;
        self.reader.needed(value, &fields, "rest");
        let border = match fields.get("border") {
            Some(sides) if matches!(sides.body(), Body::Fields(_)) => {
                let keys = ["left", "top", "right", "bottom"];
                let sides = self.reader.record(sides, &keys)?;
                keys.map(|key| self.number(&sides, key, 0.0, 1000.0))
            }
            _ => [self.number(&fields, "border", 0.0, 1000.0); 4],
        };
        let [left, top, right, bottom] = border.map(Option::unwrap_or_default);
        Some(Skin {
            rest: self.asset(&fields, "rest"),
            focused: self.asset(&fields, "focused"),
            pressed: self.asset(&fields, "pressed"),
            disabled: self.asset(&fields, "disabled"),
            border: BorderRect {
                min_inset: Vec2::new(left, top),
                max_inset: Vec2::new(right, bottom),
            },
        })
    }

    fn glyph(&mut self, value: Raw<'_>) -> Option<GlyphImage> {
        let fields = self.reader.record(value, &["binding", "brand", "image"])?;
        ["binding", "image"]
            .into_iter()
            .for_each(|key| _ = self.reader.needed(value, &fields, key));
        Some(GlyphImage {
            brand: fields.get("brand").and_then(|brand| self.reader.value(brand)),
            binding: self.reader.value(fields.get("binding")?)?,
            image: self.asset(&fields, "image")?,
        })
    }

    fn number(&mut self, fields: &Record<'_>, key: &str, least: f32, most: f32) -> Option<f32> {
        let expected = format!("a `{key}` from {least} to {most}");
        self.reader.checked(fields.get(key)?, &expected, |number| (least..=most).contains(number))
    }

    fn asset<A: Asset>(&mut self, fields: &Record<'_>, key: &str) -> Option<Handle<A>> {
        let path = self.reader.asset_path(fields.get(key)?)?;
        Some(self.context.as_mut()?.load(path))
    }
}
