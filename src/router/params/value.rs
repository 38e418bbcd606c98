//! One param.

use std::{fmt, sync::Arc};

use serde::{Deserialize, Deserializer, Serialize, Serializer, de::DeserializeOwned};

use super::error::ParamError;
use crate::router::syntax::{self, Raw};

/// One value of any serde type, such as a param of a screen or the value of an item.
///
/// Read the value with [`Value::to`]. It is stored as RON text, because that form keeps the names
/// of enum variants.
#[derive(Clone, PartialEq, Eq, Hash)]
pub struct Value(pub(super) Arc<str>);

impl Value {
    /// Makes a `Value` by serialising `value`.
    ///
    /// # Errors
    /// Fails if the `Serialize` impl of `value` fails.
    pub fn new(value: &(impl Serialize + ?Sized)) -> Result<Self, ParamError> {
        let text = syntax::writer().to_string(value).map_err(ParamError::other)?;
        Ok(Self::from_compact(&text))
    }

    pub(crate) fn from_raw(raw: Raw<'_>) -> Self {
        Self::from_compact(&raw.compact())
    }

    pub(crate) fn from_text(text: &str) -> Self {
        Self(syntax::quoted(text).into())
    }

    /// A variant without data. `name` must be an identifier.
    pub(crate) fn from_name(name: &str) -> Self {
        Self(name.into())
    }

    /// A number, a `bool` or a variant, if `text` is one as RON writes it.
    pub(crate) fn from_word(text: &str) -> Option<Self> {
        let is_word = text.chars().all(|own| own.is_alphanumeric() || "_-+.".contains(own));
        Raw::new(text).ok().filter(|_| is_word).map(Self::from_raw)
    }

    pub(crate) fn raw(&self) -> Option<Raw<'_>> {
        Raw::new(&self.0).ok()
    }

    pub(crate) fn has_brace(&self) -> bool {
        self.0.contains('{')
    }

    /// Drops a needless `Some(..)`, so that `Some(7)` and `7` are the same id.
    fn from_compact(text: &str) -> Self {
        let inner = text.strip_prefix("Some(").and_then(|rest| rest.strip_suffix(')'));
        let is_plain = |inner: &&str| !inner.starts_with("None") && !inner.starts_with("Some");
        Self(inner.filter(is_plain).unwrap_or(text).into())
    }

    /// Reads the value as a `T`.
    ///
    /// # Errors
    /// Fails if the value does not have the shape of a `T`.
    pub fn to<T: DeserializeOwned>(&self) -> Result<T, ParamError> {
        syntax::parse(&self.0).map_err(ParamError::other)
    }

    /// Returns the value as a link shows it: a string or a `char` without its quotes, and anything
    /// else as RON.
    pub fn to_text(&self) -> String {
        let unquoted = match self.0.chars().next() {
            Some('"') => self.to::<String>().ok(),
            Some('\'') => self.to::<char>().ok().map(String::from),
            _ => None,
        };
        unquoted.unwrap_or_else(|| self.0.to_string())
    }
}

impl fmt::Display for Value {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.0)
    }
}

impl fmt::Debug for Value {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.0)
    }
}

impl Serialize for Value {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.serialize_str(&self.0)
    }
}

impl<'de> Deserialize<'de> for Value {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        let text = String::deserialize(deserializer)?;
        Raw::new(&text).map(Self::from_raw).map_err(serde::de::Error::custom)
    }
}

/// Params by name.
pub(super) type Values = std::collections::BTreeMap<String, Value>;
