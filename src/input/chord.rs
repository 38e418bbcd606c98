//! Keys or buttons that are pressed together.

use super::bindings::Binding;

/// One binding, or up to four that are pressed together.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Chord {
    /// What is held down first, in order.
    held: [Option<Binding>; 3],
    pub(crate) last: Binding,
}

impl Chord {
    /// It is `None` for no parts, or too many.
    pub(crate) fn of(parts: &[Binding]) -> Option<Self> {
        let (&last, held) = parts.split_last().filter(|(_, held)| held.len() <= 3)?;
        Some(Self { held: [0, 1, 2].map(|at| held.get(at).copied()), last })
    }

    pub(crate) fn parts(self) -> impl Iterator<Item = Binding> {
        self.held.into_iter().flatten().chain([self.last])
    }

    /// Its one binding, unless it has several.
    pub(crate) fn single(self) -> Option<Binding> {
        self.is_single().then_some(self.last)
    }

    pub(crate) fn is_single(self) -> bool {
        self.held[0].is_none()
    }

    /// The index of its device's slot: 0 for the keyboard and mouse, and 1 for the gamepad.
    pub(crate) fn side(self) -> usize {
        usize::from(self.held[0].unwrap_or(self.last).is_on_gamepad())
    }

    /// Whether the same presses can make both. Ctrl+S does not overlap S.
    pub(crate) fn overlaps(self, other: Self) -> bool {
        self.parts().count() == other.parts().count()
            && self.parts().all(|own| other.parts().any(|theirs| own.overlaps(theirs)))
    }
}

impl From<Binding> for Chord {
    fn from(last: Binding) -> Self {
        Self { held: [None; 3], last }
    }
}
