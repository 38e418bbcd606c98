//! The keys of a `.theme.ron` file.

use bevy::{asset::LoadContext, prelude::*};
use serde::Deserialize;

use super::{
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
];

pub(super) fn read_theme(
    file: &str,
    bytes: &[u8],
    context: &mut LoadContext<'_>,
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
    context: &'a mut LoadContext<'c>,
}

impl ThemeReader<'_, '_, '_> {
    fn theme(&mut self, fields: &Record<'_>) -> Theme {
        let mut theme = match fields.get("base").and_then(|base| self.reader.value(base)) {
            Some(Base::Light) => Theme::light(),
            Some(Base::HighContrast) => Theme::high_contrast(),
            Some(Base::Dark) | None => Theme::dark(),
        };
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
                lettering.font = self.asset::<Font>(&own, "font").map(Into::into);
                lettering.size = self.number(&own, "size", 4.0, 400.0).unwrap_or(lettering.size);
            }
        }
        for (key, skin) in SKINS {
            *skin(&mut theme) =
                fields.get(key).and_then(|value| self.skin(value)).unwrap_or_default();
        }
        let glyphs = fields.get("glyphs").map(|all| {
            self.reader
                .each(all, |reader, own| ThemeReader { reader, context: self.context }.glyph(own))
        });
        Theme {
            font: self.asset::<Font>(fields, "font").map_or(theme.font, Into::into),
            text_scale: self.number(fields, "text_scale", 0.25, 8.0).unwrap_or(theme.text_scale),
            show_prompts: fields
                .get("show_prompts")
                .and_then(|shows| self.reader.value(shows))
                .unwrap_or(theme.show_prompts),
            spacing: self.number(fields, "spacing", 0.0, 200.0).unwrap_or(theme.spacing),
            corner_radius: self
                .number(fields, "corner_radius", 0.0, 1000.0)
                .unwrap_or(theme.corner_radius),
            reference_height: self.number(fields, "reference_height", 100.0, 10_000.0),
            background_image: self.asset(fields, "background_image"),
            glyphs: glyphs.unwrap_or_default(),
            ..theme
        }
    }

    fn skin(&mut self, value: Raw<'_>) -> Option<Skin> {
        let fields =
            self.reader.record(value, &["rest", "focused", "pressed", "disabled", "border"])?;
        self.require(value, &fields, "rest");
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
        ["binding", "image"].into_iter().for_each(|key| self.require(value, &fields, key));
        Some(GlyphImage {
            brand: fields.get("brand").and_then(|brand| self.reader.value(brand)),
            binding: self.reader.value(fields.get("binding")?)?,
            image: self.asset(&fields, "image")?,
        })
    }

    fn require(&mut self, whole: Raw<'_>, fields: &Record<'_>, key: &str) {
        if fields.get(key).is_none() {
            self.reader.fault(whole.text(), || format!("this needs the key `{key}`"));
        }
    }

    fn number(&mut self, fields: &Record<'_>, key: &str, least: f32, most: f32) -> Option<f32> {
        let expected = format!("a `{key}` from {least} to {most}");
        self.reader.checked(fields.get(key)?, &expected, |number| (least..=most).contains(number))
    }

    fn asset<A: Asset>(&mut self, fields: &Record<'_>, key: &str) -> Option<Handle<A>> {
        Some(self.context.load(self.reader.asset_path(fields.get(key)?)?))
    }
}
