//! Plans a change as if the overlays at the top of stacks were not there, and then puts them back.

use std::borrow::Cow;

use super::{
    plan::Plan,
    reducer::Reducer,
    repair::RepairCause,
    routes::NavigatorKind,
    state::{NavigationTree, ScreenKey, ScreenState},
};

impl NavigationTree {
    /// With these screens taken off their stacks. They can still be looked up by key.
    pub(crate) fn without(&self, overlays: &[ScreenKey]) -> Cow<'_, Self> {
        let mut tree = Cow::Borrowed(self);
        for overlay in overlays {
            let holder = self.screen(*overlay).and_then(|screen| screen.holder);
            let holder = holder.and_then(|holder| tree.to_mut().screens.get_mut(&holder));
            if let Some(stack) = holder.and_then(|holder| holder.navigator.as_mut()) {
                stack.screens.retain(|key| key != overlay);
                stack.active = stack.screens.last().copied();
            }
        }
        tree
    }
}

impl Plan {
    /// Fits a plan for `tree.without(overlays)` to `tree`. Each overlay stays on top, unless its
    /// stack goes.
    pub(crate) fn under(mut self, overlays: &[ScreenKey], tree: &NavigationTree) -> Self {
        for &overlay in overlays {
            let Some(holder) = tree.screen(overlay).and_then(|screen| screen.holder) else {
                continue;
            };
            let written = self.written.get_mut(&holder).map(|holder| holder.navigator.as_mut());
            match written.map(|state| state.filter(|state| state.kind == NavigatorKind::Stack)) {
                Some(Some(stack)) => {
                    stack.screens.push(overlay);
                    stack.active = Some(overlay);
                }
                None if !self.removed.contains(&holder) => {}
                _ => {
                    let inside = tree
                        .screens
                        .keys()
                        .filter(|&&key| tree.upward(key).any(|above| above == overlay));
                    self.removed.splice(..0, inside.rev().copied());
                }
            }
        }
        self
    }
}

impl Reducer {
    /// As [`Self::repair`], except that an overlay does not keep a stack that has emptied from
    /// starting again.
    pub(crate) fn repair_under(
        &self,
        overlays: &[ScreenKey],
        tree: &NavigationTree,
        cause: RepairCause<'_>,
    ) -> Plan {
        if overlays.is_empty() {
            return self.repair(tree, cause);
        }
        let mut after = tree.clone();
        self.repair(&tree.without(overlays), cause).under(overlays, tree).commit(&mut after);
        // The overlays may have conditions of their own.
        self.repair(&after, cause).commit(&mut after);
        let removed = tree
            .screens
            .keys()
            .rev()
            .filter(|&&key| after.screen(key).is_none())
            .copied()
            .collect();
        let is_changed =
            |(key, screen): &(ScreenKey, ScreenState)| tree.screen(*key) != Some(screen);
        let written = after.screens.into_iter().filter(is_changed).collect();
        Plan { written, removed, landed: None, last_key: after.last_key }
    }
}
