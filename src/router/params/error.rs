//! Why params do not fit a type.

use std::fmt;

/// Why params or a value could not be stored, or could not be read as a type.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum ParamError {
    /// The type needs a param that is not there.
    #[error("the param `{field}` is missing")]
    Missing {
        /// The name of the missing param.
        field: String,
    },
    /// A param does not fit the type of its field, or could not be stored.
    #[error("the param `{field}` does not fit: {cause}")]
    Mistyped {
        /// The name of the param.
        field: String,
        /// What was wrong with the param.
        cause: String,
    },
    /// The fault is not in any one field. The text describes the fault.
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
