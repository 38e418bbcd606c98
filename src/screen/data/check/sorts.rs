//! Which types can be compared, formatted and passed on.

use std::{borrow::Cow, time::Duration};

use bevy::{asset::AssetPath, prelude::*, reflect::TypeInfo, time::Stopwatch};

use crate::{
    layout::{Comparison, Operand},
    router::{Value, did_you_mean, nearest},
    screen::data::{
        datum::Datum,
        types::{FieldType, ValueType, is_option, written},
    },
};

/// The sort of [`Datum`] that a type's values are.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Sort {
    Bool,
    Number,
    Text,
    Variant,
    Collection,
    Picture,
    Other,
}

/// The type inside any `Option` and any newtype.
fn plain(field: FieldType) -> FieldType {
    field.present().innermost().present()
}

impl Sort {
    pub(super) fn of(field: FieldType) -> Self {
        let own = plain(field).0;
        match (plain(field).value_type(), own) {
            _ if own.is::<Handle<Image>>() || own.is::<AssetPath<'static>>() => Self::Picture,
            (ValueType::Bool, _) => Self::Bool,
            (ValueType::Whole(..) | ValueType::F32 | ValueType::F64, _) => Self::Number,
            (ValueType::Text, _) => Self::Text,
            (ValueType::Enum(_), _) => Self::Variant,
            (_, TypeInfo::List(_) | TypeInfo::Array(_) | TypeInfo::Map(_) | TypeInfo::Set(_)) => {
                Self::Collection
            }
            _ if own.is::<u128>() || own.is::<i128>() || own.is::<Duration>() => Self::Number,
            _ if own.is::<Stopwatch>() || own.is::<Timer>() || own.is::<Entity>() => Self::Number,
            _ if own.is::<&str>()
                || own.is::<Cow<'static, str>>()
                || own.is::<char>()
                || own.is::<Name>() =>
            {
                Self::Text
            }
            _ => Self::Other,
        }
    }

    pub(super) fn is_numeric(self) -> bool {
        matches!(self, Self::Number | Self::Collection)
    }

    pub(super) fn is_words(self) -> bool {
        matches!(self, Self::Text | Self::Variant)
    }

    pub(super) fn is_picture(self) -> bool {
        matches!(self, Self::Text | Self::Picture)
    }
}

/// Some value of this type, if it is plain, a list, or has a reflected `Default`.
pub(super) fn sample(world: &World, field: FieldType) -> Option<Value> {
    match plain(field).value_type() {
        ValueType::Bool => Value::new(&true).ok(),
        ValueType::Whole(..) | ValueType::F32 | ValueType::F64 => Value::new(&1).ok(),
        ValueType::Text => Some(Value::from_text("a")),
        ValueType::Enum(variants) => plain(field).variant(world, variants.first()?),
        ValueType::Other if plain(field).0.as_list().is_ok() => Value::new(&[0_u8; 0][..]).ok(),
        ValueType::Other => {
            let types = world.resource::<AppTypeRegistry>().read();
            let default =
                types.get_type_data::<ReflectDefault>(plain(field).0.type_id())?.default();
            written(default.as_partial_reflect(), &types).ok()
        }
    }
}

/// Each side comes with its type, if it is a path whose type is known.
pub(super) fn check_comparison(
    sides: [(Operand<'_>, Option<FieldType>); 2],
    comparison: Comparison,
) -> Result<(), String> {
    for [(own, field), (other, other_field)] in [sides, [sides[1], sides[0]]] {
        let (Operand::Path(path), Some(field)) = (own, field) else { continue };
        let (sort, name) = (Sort::of(field), field.type_name());
        let mismatch =
            |with: &str| format!("`{path}` is a `{name}`, and cannot be compared with {with}");
        if comparison.needs_order() && !sort.is_numeric() {
            return Err(format!(
                "only numbers have an order, and `{path}` is a `{name}`; use `==` or `!=`"
            ));
        }
        let (word, datum) = match (other, other_field) {
            (Operand::Path(_), None) => continue,
            (Operand::Path(other), Some(field)) => {
                let theirs = Sort::of(field);
                let is_alike = sort.is_numeric() && theirs.is_numeric()
                    || sort.is_words() && theirs.is_words();
                if is_alike || (sort, theirs) == (Sort::Bool, Sort::Bool) {
                    continue;
                }
                return Err(mismatch(&format!("`{other}`, which is a `{}`", field.type_name())));
            }
            (Operand::Bare(word), _) => (word, Datum::of_word(word)),
            (Operand::Quoted(text), _) => (text, Datum::Text(text.to_owned())),
        };
        let variants = plain(field).0.as_enum().map_or(&[][..], |all| all.variant_names());
        match (sort, datum) {
            (_, Datum::None) if is_option(field.0) => {}
            (Sort::Number | Sort::Collection, Datum::Whole(_) | Datum::Real(_))
            | (Sort::Bool, Datum::Bool(_)) => {}
            (Sort::Text, _) if matches!(other, Operand::Quoted(_)) || !word.contains('.') => {}
            (Sort::Variant, _) if variants.contains(&word) => {}
            (Sort::Variant, _) if !word.contains('.') => {
                let hint = did_you_mean(nearest(word, variants.iter().copied()));
                return Err(format!(
                    "`{}` has no variant `{word}`{hint}",
                    plain(field).type_name()
                ));
            }
            (_, Datum::Text(_)) if word.contains('.') => {
                return Err(mismatch(&format!(
                    "the word `{word}`; to read a value, write `{{{word}}}`"
                )));
            }
            _ => return Err(mismatch(&format!("`{word}`"))),
        }
    }
    Ok(())
}
