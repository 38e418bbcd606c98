use std::{borrow::Borrow, fmt, ops::Deref, sync::Arc};

use serde::{Deserialize, Deserializer, Serialize, Serializer, de::DeserializeOwned};

use super::params::Shape;

macro_rules! name_type {
    ($(#[$doc:meta])* $name:ident) => {
        $(#[$doc])*
        #[derive(Clone, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
        pub struct $name(Arc<str>);

        impl Deref for $name {
            type Target = str;
            fn deref(&self) -> &str {
                &self.0
            }
        }

        impl Borrow<str> for $name {
            fn borrow(&self) -> &str {
                &self.0
            }
        }

        impl From<&str> for $name {
            fn from(name: &str) -> Self {
                Self(name.into())
            }
        }

        impl From<String> for $name {
            fn from(name: String) -> Self {
                Self(name.into())
            }
        }

        impl From<&$name> for $name {
            fn from(name: &$name) -> Self {
                name.clone()
            }
        }

        impl PartialEq<str> for $name {
            fn eq(&self, other: &str) -> bool {
                *self.0 == *other
            }
        }

        impl PartialEq<&str> for $name {
            fn eq(&self, other: &&str) -> bool {
                *self.0 == **other
            }
        }

        impl fmt::Display for $name {
            fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
                f.pad(&self.0)
            }
        }

        impl fmt::Debug for $name {
            fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
                fmt::Debug::fmt(&self.0, f)
            }
        }

        impl Serialize for $name {
            fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
                serializer.serialize_str(&self.0)
            }
        }

        impl<'de> Deserialize<'de> for $name {
            fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
                String::deserialize(deserializer).map(Self::from)
            }
        }
    };
}

pub(crate) use name_type;

name_type! {
    /// The name of a screen in a layout. A navigator goes by the name of the screen that holds it.
    ScreenName
}

name_type! {
    /// The name of a flag, which is an on-or-off value that a layout's `when`, `unless`, `enabled`
    /// and `reset_on` can follow.
    ///
    /// For `when`, `unless` and `enabled`, the text can also be a condition on the game's values,
    /// such as `{Journey.gold} > 0`.
    FlagName
}

name_type! {
    /// The name under which a game registered a [`Router`](super::Router).
    RouterName
}

name_type! {
    /// The name under which a game registered a system for [`Action::run`](super::Action::run).
    CommandName
}

impl ScreenName {
    /// Returns the screen name of the route type `T`. This is the name that serde gives the type,
    /// so `#[serde(rename)]` changes it.
    pub fn of<T: DeserializeOwned>() -> Self {
        Shape::of::<T>().name.into()
    }

    /// Returns whether this is the screen name of the route type `T`.
    pub fn is<T: DeserializeOwned>(&self) -> bool {
        *self == Shape::of::<T>().name
    }
}

/// The place of a screen in a layout, as a list of names from the outermost screen inwards.
///
/// A path prints as `Settings > Audio`, and can be compared with such a string. The path of the
/// root, which holds the outermost navigator, is empty.
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
pub struct ScreenPath(Vec<ScreenName>);

impl Deref for ScreenPath {
    type Target = [ScreenName];
    fn deref(&self) -> &[ScreenName] {
        &self.0
    }
}

impl FromIterator<ScreenName> for ScreenPath {
    fn from_iter<I: IntoIterator<Item = ScreenName>>(names: I) -> Self {
        Self(names.into_iter().collect())
    }
}

impl fmt::Display for ScreenPath {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        if self.is_empty() {
            return f.write_str("(root)");
        }
        f.write_str(&self.join(" > "))
    }
}

impl PartialEq<&str> for ScreenPath {
    fn eq(&self, other: &&str) -> bool {
        self.join(" > ") == *other
    }
}

/// The candidate that `wrong` is most likely a misspelling of.
pub(crate) fn nearest<'a>(
    wrong: &str,
    candidates: impl IntoIterator<Item = &'a str>,
) -> Option<&'a str> {
    // Edit distance is quadratic, and nobody misspells a name this long.
    const LONGEST: usize = 128;
    if wrong.len() > LONGEST {
        return None;
    }
    let wrong = wrong.to_lowercase();
    candidates
        .into_iter()
        .filter(|candidate| candidate.len() <= LONGEST)
        .map(|candidate| (strsim::osa_distance(&wrong, &candidate.to_lowercase()), candidate))
        .filter(|(distance, candidate)| *distance <= wrong.len().max(candidate.len()).div_ceil(2))
        .min()
        .map(|(_, candidate)| candidate)
}

/// Whether `wrong` is so near to `right` that it can hardly be another name.
pub(crate) fn is_slip(wrong: &str, right: &str) -> bool {
    // `level_2` is no slip for `level_1`.
    let letters = |name: &str| name.replace(|c: char| c.is_ascii_digit(), "");
    letters(wrong) != letters(right)
        && strsim::osa_distance(&wrong.to_lowercase(), &right.to_lowercase())
            <= (right.len() / 4).clamp(1, 2)
}

/// The tail of an error message that offers a suggestion, if there is one.
pub(crate) fn did_you_mean(suggestion: Option<&str>) -> String {
    suggestion.map_or_else(String::new, |name| format!("; did you mean `{name}`?"))
}
