mod read;
mod shape;
mod write;

use std::{collections::BTreeMap, fmt, sync::Arc};

use serde::{Deserialize, Deserializer, Serialize, Serializer, de::DeserializeOwned};

use super::syntax::{self, Body, Raw};

pub(crate) use read::Leniency;
pub(crate) use shape::Shape;

/// One param, of any serde shape. It is kept as RON text, the one form that keeps variant names.
#[derive(Clone, PartialEq, Eq, Hash)]
pub struct Value(Arc<str>);

impl Value {
    /// Stores `value`.
    ///
    /// # Errors
    /// If its `Serialize` impl fails.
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

    /// Drops a needless `Some(..)`, so that `Some(7)` and `7` are the same id.
    fn from_compact(text: &str) -> Self {
        let inner = text.strip_prefix("Some(").and_then(|rest| rest.strip_suffix(')'));
        let is_plain = |inner: &&str| !inner.starts_with("None") && !inner.starts_with("Some");
        Self(inner.filter(is_plain).unwrap_or(text).into())
    }

    /// Reads the value as a `T`.
    ///
    /// # Errors
    /// If it has another shape.
    pub fn to<T: DeserializeOwned>(&self) -> Result<T, ParamError> {
        syntax::reader().from_str(&self.0).map_err(|error| ParamError::other(error.code))
    }

    /// The value as a link shows it: a string without its quotes, anything else as RON.
    pub fn to_text(&self) -> String {
        let unquoted = match self.0.chars().next() {
            Some('"') => self.to::<String>().ok(),
            Some('\'') => self.to::<char>().ok().map(String::from),
            _ => None,
        };
        unquoted.unwrap_or_else(|| self.0.to_string())
    }

    /// The fields of a value written `(a: 1, b: 2)`.
    fn fields(&self) -> Option<Params> {
        let raw = Raw::new(&self.0).ok().filter(|raw| raw.tag().is_none())?;
        let Body::Fields(fields) = raw.body() else { return None };
        Some(fields.into_iter().map(|(key, value)| (key, Self::from_raw(value))).collect())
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

/// A screen's params by name: what lies under a route struct.
///
/// ```
/// # use bevy_screen_nav::prelude::*;
/// let params = Params::new().with("id", 7).with("name", "Iron sword");
/// assert_eq!(params.get::<u32>("id"), Some(7));
/// ```
#[derive(Clone, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(transparent)]
pub struct Params {
    values: BTreeMap<String, Value>,
    /// A failure while building, kept so that the action is refused with its cause.
    #[serde(skip)]
    fault: Option<ParamError>,
}

impl Params {
    /// No params.
    pub fn new() -> Self {
        Self::default()
    }

    /// The fields of a struct, less those that are `None`.
    pub fn of(route: &impl Serialize) -> Self {
        write::fields_of(route).unwrap_or_else(|fault| Self { fault: Some(fault), ..Self::new() })
    }

    /// Sets one param.
    #[must_use]
    pub fn with(mut self, key: impl Into<String>, value: impl Serialize) -> Self {
        let key = key.into();
        match Value::new(&value) {
            Ok(value) => self.insert(key, value),
            Err(fault) => self.fault = Some(fault.in_field(&key)),
        }
        self
    }

    /// One param, if it is there and is a `T`.
    pub fn get<T: DeserializeOwned>(&self, key: &str) -> Option<T> {
        self.value(key)?.to().ok()
    }

    /// One param, whatever its type.
    pub fn value(&self, key: &str) -> Option<&Value> {
        self.values.get(key)
    }

    /// Every param, ordered by key.
    pub fn iter(&self) -> impl Iterator<Item = (&str, &Value)> {
        self.values.iter().map(|(key, value)| (key.as_str(), value))
    }

    /// Whether there are none.
    pub fn is_empty(&self) -> bool {
        self.values.is_empty()
    }

    /// Reads the params as the struct `T`, passing over keys that it lacks.
    ///
    /// # Errors
    /// If a field is missing or has another type.
    pub fn to<T: DeserializeOwned>(&self) -> Result<T, ParamError> {
        self.read(Leniency::Exact)
    }

    pub(crate) fn read<T: DeserializeOwned>(&self, leniency: Leniency) -> Result<T, ParamError> {
        read::from_params(self, leniency)
    }

    pub(crate) fn insert(&mut self, key: impl Into<String>, value: Value) {
        self.values.insert(key.into(), value);
    }

    pub(crate) fn remove(&mut self, key: &str) -> Option<Value> {
        self.values.remove(key)
    }

    pub(crate) fn fault(&self) -> Option<&ParamError> {
        self.fault.as_ref()
    }

    /// These params with `over` written on top.
    pub(crate) fn overlaid(&self, over: &Params) -> Self {
        let mut merged = self.clone();
        merged.values.extend(over.values.clone());
        merged.fault = merged.fault.or_else(|| over.fault.clone());
        merged
    }

    /// As [`Self::overlaid`], except that two structs under one key merge as well.
    pub(crate) fn deeply_overlaid(&self, over: &Params) -> Self {
        let mut merged = self.overlaid(over);
        for (key, value) in over.iter() {
            if let Some(under) = self.value(key).and_then(Value::fields)
                && let Some(over) = value.fields()
            {
                let fields = under.deeply_overlaid(&over);
                let fields: Vec<String> =
                    fields.iter().map(|(key, value)| syntax::field(key, &value.0)).collect();
                merged.insert(key, Value(format!("({})", fields.join(",")).into()));
            }
        }
        merged
    }
}

impl<K: Into<String>> FromIterator<(K, Value)> for Params {
    fn from_iter<I: IntoIterator<Item = (K, Value)>>(pairs: I) -> Self {
        let values = pairs.into_iter().map(|(key, value)| (key.into(), value)).collect();
        Self { values, fault: None }
    }
}

/// Writes the params as a layout file has them: `(id: 7)`, or `{"a key": 7}` if a key needs quotes.
impl fmt::Display for Params {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let is_plain = self.values.keys().all(|key| syntax::is_identifier(key));
        let pairs: Vec<String> = self
            .iter()
            .map(|(key, value)| match is_plain {
                true => format!("{key}: {value}"),
                false => format!("{}: {value}", syntax::quoted(key)),
            })
            .collect();
        let (open, close) = if is_plain { ('(', ')') } else { ('{', '}') };
        write!(f, "{open}{}{close}", pairs.join(", "))
    }
}

impl fmt::Debug for Params {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, f)
    }
}

/// Why params do not fit a type.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum ParamError {
    /// The type needs a param that is not there.
    #[error("the param `{field}` is missing")]
    Missing {
        /// Its name.
        field: String,
    },
    /// A param has the wrong shape.
    #[error("the param `{field}` does not fit: {cause}")]
    Mistyped {
        /// Its name.
        field: String,
        /// What was wrong with it.
        cause: String,
    },
    /// The fault lies with no one field.
    #[error("{0}")]
    Other(String),
}

impl ParamError {
    fn other(cause: impl fmt::Display) -> Self {
        Self::Other(cause.to_string())
    }

    fn in_field(self, field: &str) -> Self {
        Self::Mistyped { field: field.to_owned(), cause: self.to_string() }
    }
}

impl serde::de::Error for ParamError {
    fn custom<T: fmt::Display>(message: T) -> Self {
        Self::other(message)
    }

    fn missing_field(field: &'static str) -> Self {
        Self::Missing { field: field.to_owned() }
    }
}

impl serde::ser::Error for ParamError {
    fn custom<T: fmt::Display>(message: T) -> Self {
        Self::other(message)
    }
}
