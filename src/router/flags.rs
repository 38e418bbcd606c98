use std::fmt;

use super::name::FlagName;

/// A screen exists only while `flag` has the value `is`.
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Condition {
    pub(crate) flag: FlagName,
    pub(crate) is: bool,
}

impl fmt::Display for Condition {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{} {}", if self.is { "when" } else { "unless" }, self.flag)
    }
}

/// The flags that are on, in order. Any other is off.
#[derive(Clone, Debug, Default)]
pub(crate) struct Flags(pub(crate) Vec<FlagName>);

impl Flags {
    pub(crate) fn get(&self, flag: &str) -> bool {
        self.0.binary_search_by(|own| (**own).cmp(flag)).is_ok()
    }

    /// Returns whether the value changed.
    pub(crate) fn set(&mut self, flag: &FlagName, on: bool) -> bool {
        match self.0.binary_search(flag) {
            Err(at) if on => self.0.insert(at, flag.clone()),
            Ok(at) if !on => _ = self.0.remove(at),
            _ => return false,
        }
        true
    }

    pub(crate) fn first_unmet<'a>(&self, conditions: &'a [Condition]) -> Option<&'a Condition> {
        conditions.iter().find(|condition| self.get(&condition.flag) != condition.is)
    }
}
