//! A value with its type left behind, so that it can be compared with one of another type.

use std::{borrow::Cow, cmp::Ordering, time::Duration};

use bevy::{prelude::*, reflect::ReflectRef, time::Stopwatch};

use super::found::Found;
use crate::router::{Value, syntax::Raw};

#[derive(Clone, Debug, PartialEq)]
pub(crate) enum Datum {
    None,
    Bool(bool),
    Whole(i128),
    Real(f64),
    Text(String),
    /// The name of an enum's variant.
    Variant(String),
    /// A list or a map, with how many elements it has.
    Collection(usize),
    Other,
}

impl Datum {
    /// It looks through `Some` and through newtypes.
    pub(super) fn of(found: Found<'_>) -> Self {
        let Some(found) = found.present() else { return Self::None };
        match (found, found.count()) {
            (_, Some(count)) => Self::Collection(count),
            (Found::Reflected(value), _) => match value.reflect_ref() {
                ReflectRef::TupleStruct(own) if own.field_len() == 1 => {
                    found.at(0).map_or(Self::Other, Self::of)
                }
                ReflectRef::Enum(own) => Self::Variant(own.variant_name().to_owned()),
                _ => Self::of_primitive(value).unwrap_or(Self::Other),
            },
            (Found::Written(raw), _) => Self::of_written(raw),
            (Found::Number(number), _) => Self::Whole(number as i128),
            (Found::Params(_) | Found::StandIn, _) => Self::Other,
        }
    }

    pub(crate) fn of_reflected(value: &dyn Reflect) -> Self {
        Self::of(Found::Reflected(value.as_partial_reflect()))
    }

    pub(super) fn of_primitive(value: &dyn PartialReflect) -> Option<Self> {
        let value = value.try_as_reflect()?.as_any();
        macro_rules! first_of {
            ($($($kind:ty),+ => $make:expr;)*) => {$($(
                if let Some(own) = value.downcast_ref::<$kind>() {
                    let make: fn(&$kind) -> Option<Self> = $make;
                    return make(own);
                }
            )+)*};
        }
        first_of! {
            u32, i32, u8, usize, u16, u64, i8, i16, i64, isize => |&own| Some(Self::Whole(own as i128));
            i128 => |&own| Some(Self::Whole(own));
            u128 => |&own| own.try_into().ok().map(Self::Whole);
            // A cast would make 0.1 a little more than the 0.1 that a layout compares it with.
            f32 => |own| own.to_string().parse().ok().map(Self::Real);
            f64 => |&own| Some(Self::Real(own));
            bool => |&own| Some(Self::Bool(own));
            String, &'static str, Cow<'static, str>, char, Name => |own| Some(Self::Text(own.to_string()));
            Duration => |own| Some(Self::Real(own.as_secs_f64()));
            Stopwatch => |own| Some(Self::Real(own.elapsed_secs_f64()));
            Timer => |own| Some(Self::Real(own.remaining().as_secs_f64()));
            Entity => |own| Some(Self::Whole(own.to_bits().into()));
        }
        None
    }

    fn of_written(raw: Raw<'_>) -> Self {
        match (Self::of_word(raw.text()), raw.tag()) {
            (Self::Text(_), Some(tag)) => Self::Variant(tag.to_owned()),
            (Self::Text(text), None) if text.starts_with(['"', '\'']) => {
                Self::Text(Value::from_raw(raw).to_text())
            }
            (Self::Text(_), None) => Self::Other,
            (own, _) => own,
        }
    }

    /// What a word with no quotes stands for.
    pub(super) fn of_word(word: &str) -> Self {
        (word.parse().map(Self::Bool).ok())
            .or_else(|| word.parse().map(Self::Whole).ok())
            .or_else(|| word.parse().map(Self::Real).ok())
            .unwrap_or_else(
                || if word == "None" { Self::None } else { Self::Text(word.to_owned()) },
            )
    }

    /// Whether it is none of false, zero, empty and `None`. NaN is off too.
    pub(crate) fn is_on(&self) -> bool {
        match self {
            Self::None => false,
            Self::Bool(is_on) => *is_on,
            Self::Whole(number) => *number != 0,
            Self::Real(number) => number.abs() > 0.0,
            Self::Text(text) => !text.is_empty(),
            Self::Variant(name) => name != "None",
            Self::Collection(count) => *count > 0,
            Self::Other => true,
        }
    }

    /// It as a number. A list counts as its length, and a text as the number that it spells, since
    /// the params of a link are texts.
    pub(super) fn numeric(&self) -> Option<Self> {
        match self {
            Self::Whole(_) | Self::Real(_) => Some(self.clone()),
            Self::Collection(count) => Some(Self::Whole(*count as i128)),
            Self::Text(text) => Some(Self::of_word(text))
                .filter(|own| matches!(own, Self::Whole(_) | Self::Real(_))),
            Self::None | Self::Bool(_) | Self::Variant(_) | Self::Other => None,
        }
    }

    pub(super) fn to_f64(&self) -> Option<f64> {
        match self.numeric()? {
            Self::Whole(number) => Some(number as f64),
            Self::Real(number) => Some(number),
            _ => None,
        }
    }

    /// It as a whole number, if it is exactly one.
    pub(super) fn to_whole(&self) -> Option<i128> {
        match self.numeric()? {
            Self::Whole(number) => Some(number),
            Self::Real(number) if number.fract() == 0.0 && number.abs() < 1e15 => {
                Some(number as i128)
            }
            _ => None,
        }
    }

    /// How the two are ordered. It is `None` for two that cannot be compared.
    pub(super) fn order(&self, other: &Self) -> Option<Ordering> {
        use Datum::{Bool, Text, Variant, Whole};
        match (self, other) {
            (Self::None, Self::None) => Some(Ordering::Equal),
            (Self::None, Variant(name)) | (Variant(name), Self::None) => {
                (name == "None").then_some(Ordering::Equal)
            }
            (Bool(own), Bool(other)) => Some(own.cmp(other)),
            (Bool(own), Text(text)) | (Text(text), Bool(own)) => {
                (text.parse() == Ok(*own)).then_some(Ordering::Equal)
            }
            (Text(own) | Variant(own), Text(other) | Variant(other)) => Some(own.cmp(other)),
            _ => match (self.numeric()?, other.numeric()?) {
                (Whole(own), Whole(other)) => Some(own.cmp(&other)),
                (own, other) => own.to_f64()?.partial_cmp(&other.to_f64()?),
            },
        }
    }
}
