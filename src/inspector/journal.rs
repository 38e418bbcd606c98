//! The log of what happened, with the state after each entry.

use std::collections::VecDeque;

use bevy::prelude::*;

use crate::{
    input::ActiveDevice,
    router::{FlagName, NavigationTree, Outcome},
    screen::{ActionRouted, ActionSource, LinkFailed, NavigationChanged, NavigationState},
};

const LENGTH: usize = 200;

pub(super) struct Entry {
    pub(super) number: usize,
    pub(super) root: Entity,
    pub(super) what: String,
    pub(super) is_refusal: bool,
    pub(super) details: Vec<String>,
    /// The state that it led to, if it changed anything.
    pub(super) state: Option<(Vec<FlagName>, NavigationTree)>,
}

/// Oldest first.
#[derive(Resource, Default)]
pub(super) struct Journal(pub(super) VecDeque<Entry>);

impl Journal {
    fn add(
        &mut self,
        root: Entity,
        what: String,
        details: Vec<String>,
        after: Option<&NavigationState>,
    ) {
        let state = after.and_then(|state| Some((state.flags_on(), state.tree_of(root)?.clone())));
        let number = self.0.back().map_or(1, |last| last.number + 1);
        if self.0.len() == LENGTH {
            self.0.pop_front();
        }
        self.0.push_back(Entry { number, root, what, is_refusal: after.is_none(), details, state });
    }
}

pub(super) fn plugin(app: &mut App) {
    app.init_resource::<Journal>()
        .add_observer(routed)
        .add_observer(changed)
        .add_observer(link_failed);
}

fn routed(
    routed: On<ActionRouted>,
    devices: Query<&ActiveDevice>,
    state: Res<NavigationState>,
    mut journal: ResMut<Journal>,
) {
    let source = match (&routed.source, devices.get(routed.entity)) {
        (ActionSource::Player, Ok(ActiveDevice::Gamepad(gamepad))) => {
            format!("sent by gamepad {gamepad}")
        }
        (ActionSource::Player, Ok(device)) => format!("sent by {device:?}").to_lowercase(),
        (source, _) => format!("sent {source}"),
    };
    let passes = routed.passed_by.iter().map(|navigator| format!("passed on by {navigator}"));
    let details =
        std::iter::once(source).chain(passes).chain([routed.outcome.to_string()]).collect();
    let after = matches!(routed.outcome, Outcome::Handled { .. }).then_some(&*state);
    journal.add(routed.entity, routed.action.to_string(), details, after);
}

fn changed(
    change: On<NavigationChanged>,
    state: Res<NavigationState>,
    mut journal: ResMut<Journal>,
) {
    if change.cause.is_none() {
        let cause = "by a start, a flag, a layout or a jump".to_owned();
        journal.add(change.entity, format!("Now at {}", change.current), vec![cause], Some(&state));
    }
}

fn link_failed(failed: On<LinkFailed>, mut journal: ResMut<Journal>) {
    journal.add(failed.entity, "A link".to_owned(), vec![failed.error.to_string()], None);
}
