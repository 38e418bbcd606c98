//! A screen's params: a map from names to values of any serde shape.
//!
//! `write` splits a route struct into the map, `read` puts it together again, and `shape` asks the
//! type for its name and fields. For a link, `guess` tries each way to read its `text`.

mod error;
mod guess;
mod read;
mod shape;
mod text;
mod value;
mod write;

use std::fmt;

use serde::{Deserialize, Serialize, de::DeserializeOwned};

pub use error::ParamError;
pub use value::Value;

pub(crate) use guess::{LinkTexts, guess};
pub(crate) use read::Leniency;
pub(crate) use shape::Shape;
use value::Values;

use super::syntax::{self, Body, Raw};

/// The values that a screen is opened with, as a map from names to values of any serde type.
///
/// The navigation state holds each screen's params in this form, and the screen's route struct is
/// read from them. Other sets of named values, such as the `extra` option, use this type too.
///
/// ```
/// # use bevy_screen_nav::prelude::*;
/// let params = Params::new().with("id", 7).with("name", "Iron sword");
/// assert_eq!(params.get::<u32>("id"), Some(7));
/// ```
#[derive(Clone, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(transparent)]
pub struct Params {
    values: Values,
    /// A failure while building, kept so that the action is refused with its cause.
    #[serde(skip)]
    fault: Option<ParamError>,
}

impl Params {
    /// Makes an empty set of params.
    pub fn new() -> Self {
        Self::default()
    }

    /// Makes params from the fields of a struct, and leaves out the fields that are `None`.
    ///
    /// `route` should be a unit struct or a struct with named fields. If it cannot be stored, an
    /// action that carries the params is unhandled, and its outcome gives the cause.
    pub fn of(route: &impl Serialize) -> Self {
        match write::fields_of(route) {
            Ok(values) => Self { values, fault: None },
            Err(fault) => Self { fault: Some(fault), ..Self::new() },
        }
    }

    /// Sets one param, in place of any other with the same key.
    ///
    /// If `value` cannot be serialised, an action that carries the params is unhandled, and its
    /// outcome gives the cause.
    #[must_use]
    pub fn with(mut self, key: impl Into<String>, value: impl Serialize) -> Self {
        let key = key.into();
        match Value::new(&value) {
            Ok(value) => self.insert(key, value),
            Err(fault) => self.fault = Some(fault.in_field(&key)),
        }
        self
    }

    /// Returns the param with this key, or `None` if it is missing or cannot be read as a `T`.
    pub fn get<T: DeserializeOwned>(&self, key: &str) -> Option<T> {
        self.value(key)?.to().ok()
    }

    /// Returns the param with this key, whatever its type, or `None` if it is missing.
    pub fn value(&self, key: &str) -> Option<&Value> {
        self.values.get(key)
    }

    /// Returns every param with its key, in the order of the keys.
    pub fn iter(&self) -> impl Iterator<Item = (&str, &Value)> {
        self.values.iter().map(|(key, value)| (key.as_str(), value))
    }

    /// Returns whether there are no params.
    pub fn is_empty(&self) -> bool {
        self.values.is_empty()
    }

    /// Reads the params as the struct `T`. Params that `T` has no field for are ignored.
    ///
    /// # Errors
    /// Fails if a field that `T` needs is missing, or has another type.
    pub fn to<T: DeserializeOwned>(&self) -> Result<T, ParamError> {
        self.read(Leniency::Exact)
    }

    pub(crate) fn read<T: DeserializeOwned>(&self, leniency: Leniency) -> Result<T, ParamError> {
        read::from_params(&self.values, leniency)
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
            if let Some(under) = self.value(key).and_then(fields_in)
                && let Some(over) = fields_in(value)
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
        let mut params = Self::new();
        pairs.into_iter().for_each(|(key, value)| params.insert(key, value));
        params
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

/// The fields of a value written `(a: 1, b: 2)`.
fn fields_in(value: &Value) -> Option<Params> {
    let raw = Raw::new(&value.0).ok().filter(|raw| raw.tag().is_none())?;
    let Body::Fields(fields) = raw.body() else { return None };
    Some(fields.into_iter().map(|(key, value)| (key, Value::from_raw(value))).collect())
}
