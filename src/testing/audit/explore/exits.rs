//! Seeks a way out of each state that is not yet known to have one.

use super::{Cause, Explorer, Task};
use crate::testing::audit::{
    deed::Deed,
    graph::{State, StateId},
    place::Cover,
};

impl Explorer<'_, '_> {
    /// Ends when every state has a way out, or nothing left to try.
    pub(super) fn seek_exits(&mut self) {
        self.work();
        while self.has_tries() {
            match self.next_exit() {
                Some((from, deed)) => {
                    self.attempt(Task { from, deed, cause: Cause::Player, presses: 1, ahead: None })
                }
                None if self.fill_in_forms() => {}
                None => return,
            }
            self.work();
        }
    }

    /// The states with no known way out, or with no focus and no wait yet.
    pub(super) fn in_doubt(&self) -> impl Iterator<Item = (StateId, &State)> {
        let distances = self.graph.distances();
        self.graph.states.iter().enumerate().filter(move |(id, state)| {
            let may_move_on = state.place.lacks_focus() && !state.tried.iter().any(Deed::is_wait);
            distances[*id].is_none() || may_move_on && !state.is_unnatural
        })
    }

    fn next_exit(&self) -> Option<(StateId, Deed)> {
        let open =
            self.in_doubt().filter_map(|(id, state)| Some((id, state, state.untried().next()?)));
        // Going on from the last run saves an app.
        let is_far = |state: &State| self.spare.as_ref().is_none_or(|run| run.moves != state.moves);
        let (id, _, deed) =
            open.min_by_key(|(_, state, _)| (state.tried.len(), is_far(state), state.moves.len()))?;
        Some((id, deed.clone()))
    }

    /// The way on may need a box ticked, a name typed or pages turned, which shows in no place.
    /// Returns whether there is more to try.
    fn fill_in_forms(&mut self) -> bool {
        let is_unfilled =
            |state: &State| !state.deeds.iter().any(|deed| matches!(deed, Deed::Nag(..)));
        let ids: Vec<StateId> =
            self.in_doubt().filter(|(_, own)| is_unfilled(own)).map(|(id, _)| id).collect();
        let mut has_more = false;
        for id in ids {
            let states = &self.graph.states;
            let stays = |to: StateId| to == id || states[to].place.cover == Cover::Keyboard;
            let mut fields: Vec<_> = (states[id].edges.iter())
                .filter_map(|edge| match &edge.deed {
                    Deed::Press(control) if edge.to.is_some_and(stays) => Some(control.clone()),
                    _ => None,
                })
                .collect();
            fields.sort_by_key(|own| {
                states[id].place.controls.iter().position(|label| *label == own.label)
            });
            let lasts = states[id]
                .deeds
                .iter()
                .filter(|deed| matches!(deed, Deed::Press(_)) && fields.len() > 1);
            let nags = fields.iter().map(|own| Deed::Nag(own.clone(), self.pass.plan.patience));
            let more: Vec<Deed> = lasts
                .map(|last| Deed::After(fields.clone(), Box::new(last.clone())))
                .chain(nags)
                .collect();
            has_more |= !more.is_empty();
            self.graph.states[id].deeds.extend(more);
        }
        has_more
    }
}
