//! The names of styles that a theme lacks.

use super::named::{StyleEntry, Styled, Styles};
use crate::{
    layout::error::Problems,
    router::{did_you_mean, nearest},
};

impl Styled {
    /// Reports each name that `styles` lacks.
    pub(crate) fn check(&self, styles: &Styles, problems: &mut Problems) {
        for entry in &self.0 {
            if let StyleEntry::Named(name, at) = entry
                && styles.get(name).is_none()
            {
                problems.add(at, || {
                    let meant = nearest(name, styles.iter().map(|(known, _)| &**known));
                    format!("the theme has no style `{name}`{}", did_you_mean(meant))
                });
            }
        }
    }
}
