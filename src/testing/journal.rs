//! Notes what happens in a run.

use std::collections::{HashSet, VecDeque};

use bevy::prelude::*;

use crate::{
    layout::LayoutError,
    router::ScreenPath,
    screen::{ActionRouted, LayoutFailed, NavigationChanged},
};

/// How many actions are kept.
const KEPT: usize = 1024;

#[derive(Resource, Default)]
pub(super) struct Journal {
    pub(super) actions: VecDeque<ActionRouted>,
    pub(super) unread: usize,
    /// Each screen that a root has had in focus.
    pub(super) shown: HashSet<ScreenPath>,
    pub(super) has_exited: bool,
    pub(super) layout_error: Option<LayoutError>,
}

pub(super) fn keep(app: &mut App) {
    let note_exit = |mut journal: ResMut<Journal>| journal.has_exited = true;
    app.init_resource::<Journal>()
        .add_systems(First, note_exit.run_if(on_message::<AppExit>))
        .add_observer(|failed: On<LayoutFailed>, mut journal: ResMut<Journal>| {
            journal.layout_error = Some(failed.error.clone())
        })
        .add_observer(|change: On<NavigationChanged>, mut journal: ResMut<Journal>| {
            journal.shown.insert(change.current.clone());
        })
        .add_observer(|routed: On<ActionRouted>, mut journal: ResMut<Journal>| {
            if journal.actions.len() == KEPT {
                journal.actions.pop_front();
            }
            journal.actions.push_back(routed.clone());
            journal.unread = (journal.unread + 1).min(KEPT);
        });
}
