//! Styles in a layout or a theme: `"card"`, `["card", "large"]` or `(width: 220, color: Accent)`.

use bevy::prelude::*;

use super::{
    block::optional,
    reader::{Reader, Record, excerpt},
};
use crate::{
    layout::{
        source::Spot,
        style::{
            keys::{
                EffectRule, FlowRule, Rule, SizeRule, SpacingRule, StylePart, StyleState,
                SurfaceRule, TextRule, style_table,
            },
            named::{StyleEntry, StyleName, Styled, Styles},
            record::Style,
            values::{Appear, Border, Fill, Marker, Shadow, StyleColor},
        },
    },
    router::syntax::{Body, Raw},
};

macro_rules! read_rules {
    ($($group:ident($rule:ident) {
        $($(#[$doc:meta])* $key:ident $name:ident: $kind:ty = $form:ident $(, check($check:ident))?;)*
    })*) => {
        impl Reader<'_> {
            fn rule(&mut self, key: &str, value: Raw<'_>) -> Option<Rule> {
                $($(if key == stringify!($name) {
                    return self.$form(value).map($rule::$key).map(Rule::$group);
                })*)*
                if key.starts_with("hover") {
                    self.fault(key, || format!("unknown style key `{key}`; the mouse gives focus, so use `focused`"));
                    return None;
                }
                let nested = names(StyleState::NAMED).chain(names(StylePart::NAMED));
                let known: Vec<&str> = Rule::NAMES.iter().copied().chain(nested).collect();
                self.unknown("style key", key, &known);
                None
            }
        }
    };
}
style_table!(read_rules);

const FILLS: [&str; 4] = ["Gradient", "Image", "Tiled", "Sliced"];

fn names<T>(named: &[(&'static str, T)]) -> impl Iterator<Item = &'static str> {
    named.iter().map(|(name, _)| *name)
}

fn find<T: Copy>(named: &[(&str, T)], wanted: &str) -> Option<T> {
    named.iter().find(|(name, _)| *name == wanted).map(|(_, found)| *found)
}

fn text_in(value: Raw<'_>) -> Option<String> {
    value.parse().ok().filter(|_| value.tag().is_none())
}

impl Reader<'_> {
    pub(super) fn styled(&mut self, value: Raw<'_>) -> Option<Styled> {
        let entries = self.each(value, |reader, own| match (own.body(), text_in(own)) {
            (Body::Leaf, Some(name)) => {
                Some(StyleEntry::Named(name.into(), Spot::of(reader.source, own.text())))
            }
            (Body::Leaf, None) => {
                reader.expected(own, "a style's name in quotes, or `(key: value, ..)`")
            }
            _ => Some(StyleEntry::InPlace(reader.style(own))),
        });
        Some(Styled(entries))
    }

    /// Reads `{"name": (..), ..}`, and lays each style over the one of its name in `styles`.
    pub(crate) fn add_styles(&mut self, value: Raw<'_>, styles: &mut Styles) {
        let Body::Map(pairs) = value.body() else {
            return self
                .fault(value.text(), || "expected `{\"name\": (key: value, ..), ..}`".into());
        };
        self.check_repeats(pairs.iter().map(|(name, _)| name.text()));
        for (name, own) in pairs {
            if let (Some(name), own) = (self.value::<StyleName>(name), self.style(own)) {
                let under = styles.get(&name).cloned().unwrap_or_default();
                styles.insert(name, under.merged(&own));
            }
        }
    }

    /// A style that has parts, and no other keys.
    pub(crate) fn style_parts(&mut self, value: Raw<'_>) -> Style {
        let known: Vec<&str> = names(StylePart::NAMED).collect();
        let fields = self.record(value, &known).unwrap_or_default();
        StylePart::NAMED.iter().fold(Style::new(), |all, &(name, part)| match fields.get(name) {
            Some(own) => all.part(part, self.style(own)),
            None => all,
        })
    }

    fn style(&mut self, value: Raw<'_>) -> Style {
        let mut style = Style::new();
        for (key, value) in self.fields(value).unwrap_or_default() {
            let Some(value) = optional(key, value) else { continue };
            if let Some(state) = find(StyleState::NAMED, key) {
                style = style.when(state, self.style(value));
            } else if let Some(part) = find(StylePart::NAMED, key) {
                style = style.part(part, self.style(value));
            } else if let Some(rule) = self.rule(key, value) {
                match rule.fault() {
                    Some(expected) => {
                        self.fault(value.text(), || format!("expected {expected} for `{key}`"));
                    }
                    None => style = style.with(rule),
                }
            }
        }
        style
    }

    fn expected<T>(&mut self, found: Raw<'_>, what: &str) -> Option<T> {
        let text = found.text();
        self.fault(text, || format!("`{}` does not fit here: expected {what}", excerpt(text)));
        None
    }

    fn length(&mut self, value: Raw<'_>) -> Option<Val> {
        let share = |text: String| text.trim().strip_suffix('%')?.trim_end().parse().ok();
        (value.parse().ok().map(Val::Px))
            .or_else(|| text_in(value).and_then(share).map(Val::Percent))
            .or((value.text() == "Auto").then_some(Val::Auto))
            .or_else(|| self.expected(value, "pixels, as in 220, per cent, as in \"35%\", or Auto"))
    }

    /// One length for all sides, `(sideways, upright)`, or `(left: .., top: ..)`.
    fn sides(&mut self, value: Raw<'_>) -> Option<UiRect> {
        match value.body() {
            Body::Leaf => self.length(value).map(UiRect::all),
            Body::Tuple(both) if both.len() == 2 => {
                Some(UiRect::axes(self.length(both[0])?, self.length(both[1])?))
            }
            Body::Fields(_) => {
                let keys = ["left", "right", "top", "bottom"];
                let fields = self.record(value, &keys)?;
                let [left, right, top, bottom] =
                    keys.map(|key| fields.get(key).map_or(Some(Val::ZERO), |own| self.length(own)));
                Some(UiRect::new(left?, right?, top?, bottom?))
            }
            _ => self.expected(value, "a length, `(x, y)`, or `(left:, top:, right:, bottom:)`"),
        }
    }

    fn pair(&mut self, value: Raw<'_>) -> Option<Vec2> {
        let pair = value.parse::<(f32, f32)>().ok().map(Vec2::from);
        pair.or_else(|| self.expected(value, "two numbers, as in `(12, 0)`"))
    }

    fn style_colour(&mut self, value: Raw<'_>) -> Option<StyleColor> {
        self.colour_or(value, &[])
    }

    /// A colour. `others` are the words that could also have stood here.
    fn colour_or(&mut self, value: Raw<'_>, others: &[&'static str]) -> Option<StyleColor> {
        const SPACES: [&str; 10] = [
            "Srgba",
            "LinearRgba",
            "Hsla",
            "Hsva",
            "Hwba",
            "Laba",
            "Lcha",
            "Oklaba",
            "Oklcha",
            "Xyza",
        ];
        if let Some(name) = text_in(value).filter(|own| find(&StyleColor::NAMED, own).is_some()) {
            return self.expected(value, &format!("`{name}` with no quotes"));
        }
        let Some(word) = value.tag().filter(|tag| !SPACES.contains(tag)) else {
            return self.colour(value).map(StyleColor::Fixed);
        };
        let found = find(&StyleColor::NAMED, value.text());
        if found.is_none() {
            let known: Vec<&str> =
                names(&StyleColor::NAMED).chain(others.iter().copied()).collect();
            match known.contains(&word) {
                true => return self.expected(value, &format!("`{word}` alone")),
                false => self.unknown("value", word, &known),
            }
        }
        found
    }

    fn fill(&mut self, value: Raw<'_>) -> Option<Fill> {
        let only = match value.body() {
            Body::Tuple(inner) if inner.len() == 1 => Some(inner[0]),
            _ => None,
        };
        match (value.tag(), only) {
            (Some("Image"), Some(path)) => self.value(path).map(Fill::Image),
            (Some("Tiled"), Some(path)) => self.value(path).map(Fill::Tiled),
            (Some("Image" | "Tiled"), None) => self.expected(value, "one path in the brackets"),
            (Some("Gradient"), Some(colors)) => Some(self.gradient(colors, Fill::DOWNWARDS)?),
            (Some("Gradient"), None) => {
                let fields = self.record(value, &["colors", "angle"])?;
                let angle =
                    fields.get("angle").map_or(Some(Fill::DOWNWARDS), |own| self.value(own));
                let colors = self.needed(value, &fields, "colors")?;
                self.gradient(colors, angle?)
            }
            (Some("Sliced"), _) => self.sliced(value),
            _ if text_in(value).is_some_and(|text| text.contains('.')) => {
                self.expected(value, "a colour, or a picture as `Image(\"path\")`")
            }
            _ => self.colour_or(value, &FILLS).map(Fill::Color),
        }
    }

    fn gradient(&mut self, colors: Raw<'_>, angle: f32) -> Option<Fill> {
        let colors = self.each(colors, |reader, own| Some(reader.style_colour(own)));
        Some(Fill::Gradient { colors: colors.into_iter().collect::<Option<_>>()?, angle })
    }

    fn sliced(&mut self, value: Raw<'_>) -> Option<Fill> {
        let fields = self.record(value, &["image", "border"])?;
        let image = self.needed(value, &fields, "image").and_then(|own| self.value(own));
        let written = self.needed(value, &fields, "border")?;
        let UiRect { left, right, top, bottom } = self.sides(written)?;
        let [Val::Px(left), Val::Px(right), Val::Px(top), Val::Px(bottom)] =
            [left, right, top, bottom]
        else {
            return self.expected(written, "a border in the picture's pixels");
        };
        let border = BorderRect { min_inset: vec2(left, top), max_inset: vec2(right, bottom) };
        Some(Fill::Sliced { image: image?, border })
    }

    /// The value of a key that must be given.
    pub(crate) fn needed<'v>(
        &mut self,
        whole: Raw<'_>,
        fields: &Record<'v>,
        key: &str,
    ) -> Option<Raw<'v>> {
        let value = fields.get(key);
        if value.is_none() {
            self.fault(whole.text(), || format!("this needs the key `{key}`"));
        }
        value
    }

    fn border(&mut self, value: Raw<'_>) -> Option<Border> {
        if matches!(value.body(), Body::Leaf) {
            return self.expected(value, "`(width: 2, color: Accent)`");
        }
        let fields = self.record(value, &["width", "color"])?;
        Some(Border {
            width: fields.get("width").and_then(|own| self.sides(own)),
            color: fields.get("color").and_then(|own| self.style_colour(own)),
        })
    }

    fn shadow(&mut self, value: Raw<'_>) -> Option<Shadow> {
        if matches!(value.body(), Body::Leaf) {
            return Some(if self.value(value)? { Shadow::USUAL } else { Shadow::NONE });
        }
        let fields = self.record(value, &["color", "offset"])?;
        let color = fields.get("color").and_then(|own| self.style_colour(own));
        Some(Shadow {
            color: color.unwrap_or(Shadow::USUAL.color),
            offset: fields.get("offset").and_then(|own| self.pair(own)),
        })
    }

    fn marker(&mut self, value: Raw<'_>) -> Option<Marker> {
        if matches!(value.body(), Body::Leaf) {
            return Some(Marker { before: Some(self.value(value)?), after: None });
        }
        let keys = ["before", "after"];
        let fields = self.record(value, &keys)?;
        let [before, after] = keys.map(|key| fields.get(key).and_then(|own| self.value(own)));
        Some(Marker { before, after })
    }

    fn appear(&mut self, value: Raw<'_>) -> Option<Appear> {
        let fields = self.record(value, &["from", "stagger"])?;
        Some(Appear {
            from: fields.get("from").and_then(|own| self.value(own)),
            stagger: fields.get("stagger").and_then(|own| self.seconds(own)).unwrap_or_default(),
        })
    }
}
