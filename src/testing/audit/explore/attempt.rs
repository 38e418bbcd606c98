//! Does one deed in one state, and notes what comes of it.

use std::{
    panic::{AssertUnwindSafe, catch_unwind, resume_unwind},
    time::Duration,
};

use super::{Cause, Explorer, Task};
use crate::testing::{
    audit::{
        deed::{Deed, MAX_STEPS, Mishap, Run},
        game::panic_message,
        graph::{Edge, StateId},
        map::Passage,
        report::Fault,
        trial::Trial,
    },
    moves::Move,
};

impl Explorer<'_, '_> {
    pub(super) fn attempt(&mut self, task: Task) {
        let state = &mut self.graph.states[task.from];
        if task.cause == Cause::Player {
            if state.tried.contains(&task.deed) {
                return;
            }
            state.tried.push(task.deed.clone());
        }
        self.count_try();
        if let Some(trial) = self.rehearsed_trial(&task) {
            return self.take_in(&task, trial, &mut None);
        }
        let mut slot = None;
        let Err(panic) = catch_unwind(AssertUnwindSafe(|| self.try_deed(&task, &mut slot))) else {
            return;
        };
        let state = &self.graph.states[task.from];
        let (path, moves) =
            (state.place.path.clone(), slot.map_or_else(|| state.moves.clone(), |run| run.moves));
        // A press that panics fails the game's test by itself, as it would any other.
        if task.cause == Cause::Player
            && !state.is_aside
            && !state.moves.iter().any(|own| matches!(own, Move::Happen(_)))
        {
            resume_unwind(panic);
        }
        let cause = panic_message(&*panic);
        if state.past.is_forced || task.cause.changes_values() || !task.cause.flags().is_empty() {
            let is_by_values = state.past.has_forced_values || task.cause.changes_values();
            let forced = if is_by_values { "values" } else { "flags" };
            self.report.leave(format!(
                "what follows {}, since the game panics under {forced} that it did not set: {cause}",
                Move::listed(&moves)
            ));
        } else {
            self.find(
                Fault::Panic,
                &path,
                Some(&task.deed.name()),
                format!("the game panics: {cause}"),
                &moves,
            );
        }
        self.link(&task, None);
    }

    /// The run is left in `slot` while the game could panic.
    fn try_deed(&mut self, task: &Task, slot: &mut Option<Run>) {
        if let Some((trial, run)) = self.trial_made_ahead(task) {
            (self.spare, *slot) = (None, Some(run));
            return self.take_in(task, trial, slot);
        }
        let state = &self.graph.states[task.from];
        let from = state.place.clone();
        let run = slot.insert(self.replay(&state.moves.clone()));
        if !run.driver.place().is_same_screen(&from) {
            self.report.leave(format!(
                "part of `{}`, since the same presses did not lead there twice",
                from.path
            ));
            return self.link(task, None);
        }
        let trial = run.try_deed(&from, &task.deed, task.cause.flags(), self.rules);
        self.take_in(task, trial, slot);
    }

    /// `run` has made the trial, unless that was rehearsed.
    fn take_in(&mut self, task: &Task, mut trial: Trial, run: &mut Option<Run>) {
        let state = &self.graph.states[task.from];
        let (from, by, start) = (state.place.clone(), task.deed.name(), state.moves.clone());
        for steps in std::mem::take(&mut trial.turns) {
            self.enqueue(task.from, steps.len(), Deed::Repeat(steps, by.clone()), Cause::Player);
        }
        for (flaw, moves) in std::mem::take(&mut trial.flaws) {
            self.add_flaws(vec![flaw], task.from, &moves);
        }
        match trial.mishap {
            // Filling in a form may take away what was to be pressed.
            Some(_) if matches!(task.deed, Deed::After(..) | Deed::Nag(..)) => return,
            Some(Mishap::Gone) => {
                self.report
                    .leave(format!("{by:?} in `{}`, which was not there a second time", from.path));
                return self.link(task, None);
            }
            Some(Mishap::OutOfReach) => {
                let message = "the d-pad does not get to it".to_owned();
                return self.find(
                    Fault::UnreachableControl,
                    &from.path,
                    Some(&by),
                    message,
                    &start,
                );
            }
            None => {}
        }
        if trial.has_steps_left {
            self.report.leave(format!("{by:?} in `{}` beyond {MAX_STEPS} steps", from.path));
        }
        let is_first_press = match &task.deed {
            Deed::Press(id) | Deed::Step(id) => {
                self.seen.pressed.insert(((from.player, from.path.clone()), id.clone()))
            }
            _ => false,
        };
        // Under flags that the game did not set, a button that it would hide may lead nowhere.
        if is_first_press || !self.graph.states[task.from].past.is_forced {
            self.check_actions(task, &trial);
        }
        if trial.meets_stand_in && trial.arrival.is_some() {
            self.seen.has_met_stand_in = true;
            self.report.leave(format!("what the game does for {by:?} in `{}`", from.path));
        }
        if trial.meets_stand_in || trial.arrival.is_none() {
            self.link(task, None);
        }
        let Some(arrival) = trial.arrival else { return };
        let now = &arrival.place;
        if task.cause == Cause::Player {
            let passage = Passage { from: from.path.clone(), by, to: now.path.clone() };
            self.report.map.passages.push(passage);
            if now.path == from.path && now.repeats() > from.repeats() {
                self.report.leave(format!("each further `{0}` that `{0}` opens", from.path));
            }
            // Screens that open each other have no end, and a third instance has no way out that
            // the second lacks.
            if now.repeats() > from.repeats().max(1) {
                return;
            }
        }
        let to = match run.take() {
            Some(run) => Some(self.arrive(run, &arrival, Some(task))),
            None => self.arrive_again(&arrival, task),
        };
        // A press that earns a coin may open a door once it has earned enough.
        if let Deed::Press(control) = &task.deed
            && trial.has_changed_values
            && to == Some(task.from)
        {
            self.enqueue(task.from, 1, Deed::Nag(control.clone(), Duration::ZERO), Cause::Player);
        }
        self.link(task, to);
    }

    fn link(&mut self, task: &Task, to: Option<StateId>) {
        if task.cause == Cause::Player {
            self.graph.states[task.from].edges.push(Edge { deed: task.deed.clone(), to });
        }
    }

    fn check_actions(&mut self, task: &Task, Trial { unhandled, moves, .. }: &Trial) {
        if task.cause != Cause::Player {
            let start = self.seen.starts.iter_mut().find(|own| moves.last() == Some(&own.send));
            match (start, unhandled.first()) {
                (Some(start), None) => start.has_worked = true,
                (Some(start), Some(own)) => {
                    _ = start.refusal.get_or_insert((own.message.clone(), moves.clone()))
                }
                (None, _) => {}
            }
            return;
        }
        let (from, by) = (self.graph.states[task.from].place.path.clone(), task.deed.name());
        for own in unhandled.iter().filter(|own| !own.is_excused) {
            self.find(Fault::UnhandledAction, &from, Some(&by), own.message.clone(), moves);
        }
    }
}
