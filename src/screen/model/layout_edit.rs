//! Screens that the game adds to a layout, or removes from it, at run time.

use bevy::prelude::*;

use crate::{
    layout::{Layout, LayoutEntry},
    router::{ScreenName, ScreenPath},
};

/// A change that is made to a root's layout each time it is adopted, so that it outlasts a reload.
#[derive(Clone)]
pub(in crate::screen) struct LayoutEdit {
    pub(in crate::screen) place: Place,
    pub(in crate::screen) change: Change,
}

#[derive(Clone, PartialEq)]
pub(in crate::screen) enum Place {
    Path(ScreenPath),
    /// Every navigator of this name.
    Named(ScreenName),
}

#[derive(Clone)]
pub(in crate::screen) enum Change {
    Add(LayoutEntry),
    Remove(ScreenName),
}

impl LayoutEdit {
    /// Returns whether the layout had the place, and the screen to remove.
    pub(in crate::screen) fn apply(&self, layout: &mut Layout) -> bool {
        let paths = match &self.place {
            Place::Path(path) => vec![path.clone()],
            Place::Named(name) => layout.navigators_named(name),
        };
        let mut applied = false;
        for path in paths {
            applied |= layout.navigator_mut(&path).is_some_and(|navigator| match &self.change {
                Change::Add(entry) => {
                    navigator.add(entry.clone());
                    true
                }
                Change::Remove(name) => navigator.remove(name),
            });
        }
        applied
    }
}
