//! What the driver tells of a run so far, to a test and when one fails.

use std::fmt;

use bevy::prelude::*;

use super::{Driver, journal::Journal};
use crate::{
    layout::LayoutError,
    router::Action,
    screen::{ActionRouted, NavigationState},
};

/// How many a failure prints.
const PRINTED: usize = 10;

impl Driver {
    /// Returns the actions that were sent since the last call, whatever their outcome. Only the
    /// latest 1,024 are kept.
    pub fn take_actions(&mut self) -> Vec<Action> {
        let actions = self.unread_actions().map(|routed| routed.action.clone()).collect();
        self.world_mut().resource_mut::<Journal>().unread = 0;
        actions
    }

    /// Whether the game has sent `AppExit`. The driver keeps running the app after that.
    pub fn has_exited(&self) -> bool {
        self.journal().has_exited || self.should_exit().is_some()
    }

    pub(super) fn unread_actions(&self) -> impl Iterator<Item = &ActionRouted> {
        let Journal { actions, unread, .. } = self.journal();
        actions.iter().skip(actions.len() - unread)
    }

    pub(super) fn layout_error(&self) -> Option<&LayoutError> {
        self.journal().layout_error.as_ref()
    }

    /// What to add to a failure's message, if a root is stuck on a layout with faults.
    pub(super) fn why_not_started(&self) -> String {
        let is_stuck = self.state().roots().any(|root| !self.state().is_ready(root));
        let error = self.layout_error().filter(|_| is_stuck);
        error.map(|error| format!(", as a layout failed: {error}")).unwrap_or_default()
    }

    pub(super) fn journal(&self) -> &Journal {
        self.world().resource()
    }
}

impl fmt::Debug for Driver {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        // A panic inside a system may have taken resources with it.
        let (Some(state), Some(journal)) = (
            self.world().get_resource::<NavigationState>(),
            self.world().get_resource::<Journal>(),
        ) else {
            return f.write_str("there is no navigation state");
        };
        state
            .roots()
            .filter_map(|root| state.tree_of(root))
            .try_for_each(|tree| write!(f, "{tree}"))?;
        journal
            .layout_error
            .iter()
            .try_for_each(|error| writeln!(f, "a layout failed: {error}"))?;
        write!(
            f,
            "focused control: {:?}\nvisible text: {:?}\nlast actions:",
            self.focused_label(),
            self.visible_text()
        )?;
        let mut latest = journal.actions.iter().skip(journal.actions.len().saturating_sub(PRINTED));
        latest.try_for_each(|routed| {
            write!(f, "\n  {} (sent {}): {}", routed.action, routed.source, routed.outcome)
        })
    }
}

impl Drop for Driver {
    fn drop(&mut self) {
        if std::thread::panicking() {
            eprintln!("{self:?}");
        }
    }
}
