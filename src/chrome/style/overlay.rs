//! A value that a style has replaced, kept so that it can be put back.

/// The plain value, and the one that was shown in its place.
#[derive(Clone)]
pub(super) struct Overlay<T>(Option<(T, T)>);

impl<T> Default for Overlay<T> {
    fn default() -> Self {
        Self(None)
    }
}

impl<T: Clone + PartialEq> Overlay<T> {
    /// The value to show, given the one there `now` and the one that a style wants, if any.
    ///
    /// If something else has written the value since the last call, that is the new plain one.
    pub(super) fn next(&mut self, now: &T, wanted: Option<T>) -> T {
        let plain = match self.0.take() {
            Some((plain, shown)) if shown == *now => plain,
            _ => now.clone(),
        };
        let Some(wanted) = wanted else { return plain };
        self.0 = Some((plain, wanted.clone()));
        wanted
    }

    pub(super) fn is_in_use(&self) -> bool {
        self.0.is_some()
    }
}
