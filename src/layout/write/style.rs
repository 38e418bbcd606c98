//! Styles, as a file has them.

use bevy::{asset::AssetPath, prelude::*};

use super::fields::{Fields, Written, colour, list, seconds, value};
use crate::layout::style::{
    keys::{EffectRule, FlowRule, Rule, SizeRule, SpacingRule, SurfaceRule, TextRule, style_table},
    named::{StyleEntry, Styled},
    record::Style,
    values::{Appear, Border, Fill, Marker, Shadow, StyleColor},
};

macro_rules! write_rules {
    ($($group:ident($rule:ident) {
        $($(#[$doc:meta])* $key:ident $name:ident: $kind:ty = $form:ident $(, check($check:ident))?;)*
    })*) => {
        fn rule(rule: &Rule) -> Written {
            match rule {
                $($(Rule::$group($rule::$key(own)) => $form(own),)*)*
            }
        }
    };
}
style_table!(write_rules);

pub(super) fn styled(styled: &Styled) -> Written {
    let entry = |entry: &StyleEntry| match entry {
        StyleEntry::Named(name, _) => value(name),
        StyleEntry::InPlace(own) => style(own),
    };
    match &styled.0[..] {
        [only] => entry(only),
        all => list(all.iter().map(entry)),
    }
}

fn style(own: &Style) -> Written {
    let rules = own.rules().iter().map(|own| (own.name(), Some(rule(own))));
    let states = own.states().iter().map(|(state, own)| (state.name(), Some(style(own))));
    let parts = own.parts().iter().map(|(part, own)| (part.name(), Some(style(own))));
    record("", rules.chain(states).chain(parts).collect())
}

/// `tag(key: value, ..)`, without the keys that have no value.
fn record(tag: &str, entries: Vec<(&str, Option<Written>)>) -> Written {
    let mut fields = Fields::default();
    for (key, text) in entries {
        if let Some(text) = text {
            fields.add(key, text?);
        }
    }
    Ok(fields.close(tag))
}

fn asset_path(path: &AssetPath<'_>) -> Written {
    value(&path.to_string())
}

fn length(length: &Val) -> Written {
    match length {
        Val::Px(pixels) => value(pixels),
        Val::Percent(share) => value(&format!("{share}%")),
        other => value(other),
    }
}

fn sides(all: &UiRect) -> Written {
    let UiRect { left, right, top, bottom } = all;
    if *all == UiRect::all(*left) {
        return length(left);
    }
    let named = [("left", left), ("top", top), ("right", right), ("bottom", bottom)];
    record("", named.map(|(key, own)| (key, Some(length(own)))).into())
}

fn pair(pair: &Vec2) -> Written {
    value(&(pair.x, pair.y))
}

fn style_colour(own: &StyleColor) -> Written {
    match own {
        StyleColor::Fixed(fixed) => colour(fixed),
        named => Ok(format!("{named:?}")),
    }
}

fn fill(fill: &Fill) -> Written {
    match fill {
        Fill::Color(own) => style_colour(own),
        Fill::Gradient { colors, angle } => {
            let colors = list(colors.iter().map(style_colour));
            match *angle == Fill::DOWNWARDS {
                true => Ok(format!("Gradient({})", colors?)),
                false => record(
                    "Gradient",
                    vec![("colors", Some(colors)), ("angle", Some(value(angle)))],
                ),
            }
        }
        Fill::Image(image) => Ok(format!("Image({})", value(image)?)),
        Fill::Tiled(image) => Ok(format!("Tiled({})", value(image)?)),
        Fill::Sliced { image, border: BorderRect { min_inset: min, max_inset: max } } => {
            let border = sides(&UiRect::px(min.x, max.x, min.y, max.y));
            record("Sliced", vec![("image", Some(value(image))), ("border", Some(border))])
        }
    }
}

fn border(Border { width, color }: &Border) -> Written {
    let (width, color) = (width.as_ref().map(sides), color.as_ref().map(style_colour));
    record("", vec![("width", width), ("color", color)])
}

fn shadow(shadow: &Shadow) -> Written {
    if [Shadow::USUAL, Shadow::NONE].contains(shadow) {
        return value(&(*shadow == Shadow::USUAL));
    }
    let (color, offset) = (Some(style_colour(&shadow.color)), shadow.offset.as_ref().map(pair));
    record("", vec![("color", color), ("offset", offset)])
}

fn marker(Marker { before, after }: &Marker) -> Written {
    record("", vec![("before", before.as_ref().map(value)), ("after", after.as_ref().map(value))])
}

fn appear(Appear { from, stagger }: &Appear) -> Written {
    record("", vec![("from", from.as_ref().map(value)), ("stagger", Some(seconds(stagger)))])
}
