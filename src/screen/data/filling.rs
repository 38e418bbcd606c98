//! Puts values into texts, pictures and conditions. Each gives `None` if a value is missing.

use bevy::{asset::AssetPath, prelude::*};

use super::{
    datum::Datum,
    elements::STAND_IN_ELEMENTS,
    format::{formatted, readable},
    found::Found,
    path::{ResolvedPath, Step},
    reader::{Fault, Reader},
    reads::Aspect,
};
use crate::{
    layout::{
        Comparison, Format, Icon, Operand, PARAMS, Piece, ValueCondition, lone_path,
        path_and_format, pieces, values_in,
    },
    router::Value,
    screen::words::{phrase::Phrase, spacing::spaced},
};

impl Reader<'_> {
    /// Whether the braces in a title, a param or the like read values.
    ///
    /// Such texts took braces as they were before they could show values. They still do, unless a
    /// pair starts with a name that is known, or they stand inside a `For` or a `With`.
    pub(crate) fn shows_values(&mut self, text: &str) -> bool {
        let mut is_known = |inside: &str| {
            let (name, rest) = inside.split_at(inside.find(['.', ':', '}']).unwrap_or(0));
            let has_fields = rest.starts_with('.');
            match self.start(name) {
                Ok(_) | Err(Fault::Missing) => has_fields || name != PARAMS,
                Err(Fault::Wrong(_)) => has_fields,
                Err(Fault::Unknown(_)) => {
                    has_fields
                        && name.starts_with(char::is_uppercase)
                        && (name.contains('/') || self.has_stand_ins())
                }
            }
        };
        text.split('{').skip(1).any(&mut is_known)
            || text.contains('{') && self.scope.is_in_template
    }

    /// `text`, with the words for each value that it has in braces.
    pub(crate) fn phrase(&mut self, text: &str) -> Option<Phrase> {
        let (phrase, is_whole) = self.partial_phrase(text);
        is_whole.then_some(phrase)
    }

    /// The words of a text whose braces [may be plain text](Self::shows_values).
    pub(crate) fn loose_phrase(&mut self, text: &str) -> Phrase {
        if self.shows_values(text) {
            self.partial_phrase(text).0
        } else {
            Phrase::from(text).in_context(self.context)
        }
    }

    /// [`Self::phrase`] with no words for a missing value, and whether none was missing.
    pub(crate) fn partial_phrase(&mut self, text: &str) -> (Phrase, bool) {
        let (mut values, mut is_whole) = (Vec::new(), true);
        for value in values_in(text) {
            let words = self.words(value);
            is_whole &= words.is_some();
            values.push((value.to_owned(), words.unwrap_or_default()));
        }
        (Phrase::Template(text.to_owned(), values).in_context(self.context), is_whole)
    }

    fn words(&mut self, value: &str) -> Option<Phrase> {
        let (written, format) = path_and_format(value);
        let (path, world) = (self.locate(written)?, self.world);
        let aspect = if format == Format::Plain { Aspect::Whole } else { Aspect::Datum };
        self.read_at(&path, aspect, |found| match (found, format) {
            (Found::StandIn, _) => Some(stand_in_words(&path, written, format)),
            (_, Format::Plain) => {
                let own =
                    if let Found::Reflected(own) = found { Datum::of_primitive(own) } else { None };
                own.and_then(|own| formatted(own, format))
                    .or_else(|| Some(readable(&found.to_value(world)?)))
            }
            _ => formatted(Datum::of(found), format),
        })?
    }

    /// `text` with its values, for a link or a file's name. It is never translated, and each value
    /// goes through `escape`.
    pub(super) fn plain_text(
        &mut self,
        text: &str,
        escape: fn(String) -> String,
    ) -> Option<String> {
        let piece = |piece: Piece<'_>| match piece {
            Piece::Text(text) => Some(text.to_owned()),
            Piece::Value(value) if value.contains(':') => {
                Some(escape(self.words(value)?.original().to_owned()))
            }
            Piece::Value(path) => Some(escape(self.typed_value(path)?.to_text())),
        };
        pieces(text).ok()?.into_iter().map(piece).collect()
    }

    /// The value at `path`, for an action. A whole number is written as one, so that it fits an
    /// integer too.
    pub(super) fn typed_value(&mut self, path: &str) -> Option<Value> {
        let (path, world) = (self.locate(path)?, self.world);
        self.read_at(&path, Aspect::Whole, |found| match (found, Datum::of(found)) {
            (Found::StandIn, _) => Value::new(&stand_in_element(&path).unwrap_or(0)).ok(),
            (_, real @ Datum::Real(_))
                if !path.field.is_some_and(|own| own.present().0.is::<std::time::Duration>()) =>
            {
                let whole = real.to_whole().and_then(|own| Value::new(&(own as i64)).ok());
                whole.or_else(|| found.to_value(world))
            }
            _ => found.to_value(world),
        })?
    }

    /// A number, or the number at the path that `value` has in braces. A stand-in is `usual`.
    pub(crate) fn number(&mut self, value: &Value, usual: f64) -> Option<f64> {
        let text = value.to_text();
        let Some(path) = lone_path(&text) else {
            return Datum::of_word(&text).to_f64().or_else(|| value.to().ok());
        };
        let path = self.locate(path)?;
        match self.datum_at(&path)? {
            Datum::Other if path.is_stand_in() => Some(usual),
            own => own.to_f64(),
        }
    }

    /// The picture that `icon` stands for. The inner `None` is for a value that names no picture,
    /// as an empty text does.
    pub(crate) fn picture(&mut self, icon: &Icon) -> Option<Option<Icon>> {
        let Some(text) = icon.template().filter(|text| self.shows_values(text)) else {
            return Some(Some(icon.clone()));
        };
        for value in values_in(&text) {
            let path = self.locate(path_and_format(value).0)?;
            let other = self.read_at(&path, Aspect::Whole, |found| match found.present() {
                None | Some(Found::StandIn) => Some(None),
                Some(Found::Reflected(own)) => {
                    own.try_downcast_ref().cloned().map(Icon::Handle).map(Some)
                }
                Some(_) => None,
            })?;
            if other.is_some() {
                return other;
            }
        }
        let name = self.plain_text(&text, std::convert::identity)?;
        let path = AssetPath::try_parse(&name).ok().filter(|_| !name.is_empty());
        Some(path.map(|path| Icon::Path(path.into_owned())))
    }

    /// Whether a condition on values holds.
    pub(crate) fn holds(&mut self, condition: &str) -> Option<bool> {
        let condition = ValueCondition::parse(condition).ok()?;
        // Stand-ins make most conditions hold, but not in the last element of a list. So a
        // designer sees both sides of each.
        let (mut has_stand_in, mut is_last) = (false, false);
        let mut side = |operand: Operand<'_>| match operand {
            Operand::Bare(word) => Some(Datum::of_word(word)),
            Operand::Quoted(text) => Some(Datum::Text(text.to_owned())),
            Operand::Path(written) => match self.try_locate(written) {
                // A `highlighted` name is as good as `None` until an element has had focus.
                Err(Fault::Missing) if !written.contains('.') => Some(Datum::None),
                path => {
                    let path = path.ok()?;
                    let own = self.datum_at(&path)?;
                    has_stand_in |= path.is_stand_in() && own == Datum::Other;
                    is_last |= stand_in_element(&path) == Some(STAND_IN_ELEMENTS - 1);
                    Some(own)
                }
            },
        };
        let (holds, is_equality) = match condition {
            ValueCondition::IsOn(path) => (side(Operand::Path(path))?.is_on(), false),
            ValueCondition::Compare(left, comparison, right) => {
                let (left, right) = side(left).zip(side(right))?;
                (comparison.holds(left.order(&right)), comparison == Comparison::Equal)
            }
        };
        Some(if has_stand_in { is_equality == is_last } else { holds })
    }
}

/// The index of the innermost stand-in element that `path` goes through.
fn stand_in_element(path: &ResolvedPath) -> Option<usize> {
    path.steps.iter().rev().filter(|_| path.is_stand_in()).find_map(|step| match step {
        Step::Element(index) => Some(*index),
        _ => None,
    })
}

/// A likely number for a format, or else the name of the value in brackets.
fn stand_in_words(path: &ResolvedPath, written: &str, format: Format) -> Phrase {
    let number = match format {
        Format::Plain | Format::Translate => None,
        Format::FromOne => Some(stand_in_element(path).unwrap_or(0) as f64),
        Format::Decimals(_) => Some(1.5),
        Format::Clock(_) => Some(65.25),
        Format::Thousands(_) => Some(12_500.0),
        Format::Percent(_) => Some(0.4),
    };
    let name = match stand_in_element(path) {
        Some(index) => format!("{} {}", written.rsplit('.').next().unwrap_or(written), index + 1),
        None => written.replace(['{', '}'], ""),
    };
    let words = number.and_then(|number| formatted(Datum::Real(number), format));
    words.unwrap_or_else(|| Phrase::Verbatim(format!("[{}]", spaced(&name))))
}
