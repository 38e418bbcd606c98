//! The faults of an item that show without the game.

use super::{
    error::Problems,
    item::{ItemKind, ItemOptions, ScreenItem},
    limits::MAX_OPTIONS,
    template::{index_advice, is_path, pieces},
};

impl ScreenItem {
    /// Each text that may hold placeholders, with its key.
    pub(crate) fn texts(&self) -> impl Iterator<Item = (&'static str, &str)> {
        let label = self.kind.has_text().then(|| (self.kind.keys()[0], self.label.as_str()));
        let others = [("description", &self.description), ("confirm", &self.confirm)];
        label
            .into_iter()
            .chain(others.into_iter().filter_map(|(key, text)| Some((key, text.as_deref()?))))
    }

    pub(crate) fn check(&self, problems: &mut Problems) {
        let (kind, keys) = (self.kind, self.kind.keys());
        let mut fault = |key: &str, message: String| problems.add(self.spots.of(key), || message);
        let given = [
            ("description", self.description.is_some()),
            ("bind", self.bind.is_some()),
            ("confirm", self.confirm.is_some()),
            ("revert_after", self.revert_after.is_some()),
            ("value", self.value.is_some()),
            ("step", self.step.is_some()),
            ("unit", self.unit.is_some()),
            ("options", self.options.is_some()),
            ("max_length", self.max_length.is_some()),
            ("locked", !self.locked.is_empty()),
        ];
        for (key, _) in given.into_iter().filter(|(key, is_given)| *is_given && !keys.contains(key))
        {
            fault(key, format!("`{kind:?}` has no `{key}`"));
        }
        for (key, text) in self.texts() {
            pieces(text).err().into_iter().for_each(|cause| fault(key, cause));
        }
        self.fault.iter().for_each(|cause| {
            fault("value", format!("a value of `{}` cannot be stored: {cause}", self.label))
        });
        if let Some(advice) = self.bind.as_deref().and_then(index_advice) {
            fault("bind", advice);
        } else if let Some(path) = self.bind.as_ref().filter(|path| !is_path(path)) {
            fault(
                "bind",
                format!(
                    "`{path}` is no binding; write a resource's name and then fields, as in `Prefs.audio.volume`"
                ),
            );
        } else if self.bind.is_some() && self.value.is_some() {
            fault(
                "value",
                "a bound row shows its resource's value, and has no `value` of its own".to_owned(),
            );
        }
        if self.range.is_some_and(|(least, most)| !(least < most && (most - least).is_finite())) {
            fault("range", "expected a `range` of two finite numbers, the lower first".to_owned());
        }
        if self.step.is_some_and(|step| !(step.is_finite() && step > 0.0)) {
            fault("step", "expected a `step` that is finite and above 0".to_owned());
        }
        if self.revert_after.is_some_and(|time| time.as_secs() == 0) {
            fault("revert_after", "expected a `revert_after` of at least 1 second".to_owned());
        }
        if self.max_length == Some(0) {
            fault("max_length", "expected a `max_length` of at least 1".to_owned());
        }
        match &self.options {
            Some(ItemOptions::Listed(all)) if !(1..=MAX_OPTIONS).contains(&all.len()) => {
                fault("options", format!("expected from 1 to {MAX_OPTIONS} `options`"));
            }
            None if matches!(kind, ItemKind::Choice | ItemKind::Dropdown)
                && self.bind.is_none() =>
            {
                fault("options", format!("a `{kind:?}` needs `options`, or a `bind` to an enum"));
            }
            _ => {}
        }
    }
}
