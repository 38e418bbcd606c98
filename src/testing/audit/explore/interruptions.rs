//! Disturbs the player in each state, and queues what comes of that.
//!
//! An interruption that changes the place is queued by itself. If the way out has gone, so is each
//! of the rest.

use std::panic::{AssertUnwindSafe, catch_unwind};

use super::{Cause, Explorer};
use crate::testing::{
    audit::{
        deed::{Deed, Run},
        disturbance::{Disturbance, Exit, Interruption, Return},
        graph::{Edge, State, StateId},
    },
    moves::Move,
};

impl Explorer<'_, '_> {
    /// Whether no earlier state stands in for this one.
    pub(super) fn is_worth_interrupting(&self, id: StateId) -> bool {
        let (earlier, state) = (&self.graph.states[..id], &self.graph.states[id]);
        let is_first_sight = earlier.iter().all(|own| !own.place.is_same_screen(&state.place));
        let is_twin = earlier
            .iter()
            .any(|own| own.place == state.place && own.past.flags == state.past.flags);
        !is_twin && (is_first_sight || !state.is_aside) && !state.place.is_outside()
    }

    /// `distances` are the graph's, which this leaves as it is.
    pub(super) fn interrupt(&mut self, id: StateId, distances: &[Option<usize>]) {
        // Where there is no way out to begin with, an interruption has nothing to add.
        if !self.is_worth_interrupting(id) || distances[id].is_none() {
            return;
        }
        if !self.has_tries() {
            return self.report.leave(format!("interruptions past {}", self.limit()));
        }
        self.count_try();
        let rehearsed = self.rehearsed_disturbance(id);
        let states = &self.graph.states;
        let is_tried = |edge: &&Edge| states[id].tried.contains(&edge.deed);
        let is_nearer = |edge: &&Edge| edge.to.is_none_or(|to| distances[to] < distances[id]);
        let nearer = || states[id].edges.iter().filter(is_tried).filter(is_nearer);
        let exit = nearer().next().or(self.graph.way_on(id)).filter(is_tried);
        // A rehearsal had to guess the way out. Where the player may stay, any way on will do.
        let is_way_out = |guess: &Option<Exit>| match guess {
            Some((deed, _)) => distances[id] == Some(0) || nearer().any(|own| own.deed == *deed),
            None => exit.is_none(),
        };
        let disturbance = match rehearsed.filter(|(own, guess)| own.has_exit && is_way_out(guess)) {
            Some((disturbance, _)) => disturbance,
            None => {
                let end = |edge: &Edge| edge.to.map(|to| states[to].place.clone());
                self.disturb(id, exit.map(|edge| (edge.deed.clone(), end(edge))))
            }
        };
        self.queue_upsets(id, disturbance);
    }

    fn disturb(&mut self, id: StateId, exit: Option<Exit>) -> Disturbance {
        let State { place, moves, .. } = &self.graph.states[id];
        let (place, moves, crew) = (place.clone(), moves.clone(), self.crew);
        let take_back = |run: &mut Run| {
            *run = Run::replay(crew.fresh(), &moves);
            Return::InFreshApp
        };
        let mut disturbance = Disturbance::default();
        // After a panic there is no exit, so each interruption is tried alone, and one is blamed.
        _ = catch_unwind(AssertUnwindSafe(|| {
            let mut run = self.replay(&moves);
            if run.driver.place() == place {
                let is_translated = self.pass.language.is_some();
                disturbance.make(run, &place, is_translated, exit.as_ref(), &take_back);
            }
        }));
        disturbance
    }

    fn queue_upsets(&mut self, id: StateId, disturbance: Disturbance) {
        let Disturbance { count, save, upsets, harmless, sightings, returns, has_exit } =
            disturbance;
        self.report.interruptions += count;
        self.tries += returns;
        for (changes, on_show) in sightings {
            let State { place, moves, .. } = &self.graph.states[id];
            let (place, moves) = (place.clone(), [&moves[..], &changes].concat());
            if let Some(sight) = self.note_sight(id, &place, &on_show, &moves) {
                sight.is_variant = true;
            }
        }
        let state = &self.graph.states[id];
        // The next run of the game has the save, and nothing else of this one.
        if let Some(save) = save.filter(|_| !state.is_aside)
            && !self.seen.saves.iter().any(|own| own.0.tree == save.0.tree)
            && let Some(&origin) = self.seen.origins.get(&state.place.player)
        {
            self.seen.saves.push(save.clone());
            self.queue_alone(origin, Move::restore(save).into(), true);
        }
        for (upset, end) in upsets {
            let is_known = |state: &State| state.place == end && state.past.suspect.is_none();
            if !upset.flags.is_empty()
                || upset.changes_values
                || !self.graph.states.iter().any(is_known)
            {
                self.queue_alone(id, upset, false);
            }
        }
        if !has_exit {
            harmless.into_iter().for_each(|own| self.queue_alone(id, own, true));
        }
    }

    fn queue_alone(
        &mut self,
        id: StateId,
        Interruption { own, flags, changes_values, .. }: Interruption,
        is_suspect: bool,
    ) {
        self.enqueue(
            id,
            1,
            Deed::Make(own, own.to_string()),
            Cause::Interruption { flags, is_suspect, changes_values },
        );
    }
}
