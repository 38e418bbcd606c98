//! Why params do not fit a type.

use std::fmt;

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
    pub(super) fn other(cause: impl fmt::Display) -> Self {
        Self::Other(cause.to_string())
    }

    pub(super) fn not_a_struct() -> Self {
        Self::other("a route must be a unit struct or a struct with named fields")
    }

    /// The param that is at fault, if one is.
    pub(crate) fn field(&self) -> Option<&str> {
        match self {
            Self::Missing { field } | Self::Mistyped { field, .. } => Some(field),
            Self::Other(_) => None,
        }
    }

    pub(super) fn in_field(self, field: &str) -> Self {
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
