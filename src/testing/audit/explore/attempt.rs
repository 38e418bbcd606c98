//! Does one deed in one state, and notes what comes of it.

use std::{
    panic::{AssertUnwindSafe, catch_unwind, resume_unwind},
    time::Duration,
};

use super::{Cause, Explorer, Task};
use crate::{
    layout::{ItemClass, ScreenItem},
    router::{ActionKind, Outcome, Refusal},
    screen::Placeholders,
    testing::{
        audit::{
            deed::{Deed, MAX_STEPS, Mishap, Run},
            graph::{Edge, StateId},
            map::Passage,
            place::Place,
            report::Fault,
        },
        moves::Move,
    },
};

/// How long a button gets to take effect.
const DELAY: Duration = Duration::from_secs(1);

impl Explorer<'_> {
    pub(super) fn attempt(&mut self, task: Task) {
        let state = &mut self.graph.states[task.from];
        if task.cause == Cause::Player {
            if state.tried.contains(&task.deed) {
                return;
            }
            state.tried.push(task.deed.clone());
        }
        self.tries += 1;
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
        let text = panic.downcast_ref::<String>().map(String::as_str);
        let cause = text.or(panic.downcast_ref::<&str>().copied()).unwrap_or("no message");
        if state.past.is_forced || task.cause.changes_values() || !task.cause.flags().is_empty() {
            let is_by_values = state.past.has_forced_values || task.cause.changes_values();
            let forced = if is_by_values { "values" } else { "flags" };
            let steps: Vec<String> = moves.iter().map(Move::to_string).collect();
            self.report.leave(format!(
                "what follows {}, since the game panics under {forced} that it did not set: {cause}",
                steps.join(", ")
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
        let state = &self.graph.states[task.from];
        let (from, by) = (state.place.clone(), task.deed.name());
        let run = slot.insert(self.replay(&state.moves.clone()));
        if !run.driver.place().is_same_screen(&from) {
            self.report.leave(format!(
                "part of `{}`, since the same presses did not lead there twice",
                from.path
            ));
            return self.link(task, None);
        }
        run.driver.take_actions();
        let (start, mut last) = (run.moves.len(), from.clone());
        let values = run.driver.deciding_values();
        let outcome = run.perform(&task.deed, &mut |run| {
            let now = run.driver.place();
            let goes_on = now.is_same_screen(&from);
            if goes_on && now != last {
                let steps = run.moves[start..].to_vec();
                self.enqueue(
                    task.from,
                    steps.len(),
                    Deed::Repeat(steps, by.clone()),
                    Cause::Player,
                );
            }
            if goes_on {
                self.inspect_step(run, task.from);
            }
            last = now;
            goes_on
        });
        match outcome {
            // Filling in a form may take away what was to be pressed.
            Err(_) if matches!(task.deed, Deed::After(..) | Deed::Nag(..)) => return,
            Err(Mishap::Gone) => {
                self.report
                    .leave(format!("{by:?} in `{}`, which was not there a second time", from.path));
                return self.link(task, None);
            }
            Err(Mishap::OutOfReach) => {
                let message = "the d-pad does not get to it".to_owned();
                return self.find(
                    Fault::UnreachableControl,
                    &from.path,
                    Some(&by),
                    message,
                    &run.moves[..start],
                );
            }
            Ok(()) => {}
        }
        if std::mem::take(&mut run.has_steps_left) {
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
            self.check_actions(run, task);
        }
        if matches!(task.deed, Deed::Press(_)) {
            self.await_effect(run, &from);
        }
        if run.driver.has_exited() || self.meets_stand_in(run, task) {
            self.link(task, None);
        }
        let Some(mut run) = slot.take().filter(|run| !run.driver.has_exited()) else { return };
        let now = run.driver.place();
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
        let has_changed_values = run.driver.deciding_values() != values;
        let to = self.arrive(run, Some(task));
        // A press that earns a coin may open a door once it has earned enough.
        if let Deed::Press(control) = &task.deed
            && has_changed_values
            && to == task.from
        {
            self.enqueue(to, 1, Deed::Nag(control.clone(), Duration::ZERO), Cause::Player);
        }
        self.link(task, Some(to));
    }

    /// A button may act after a fade or a save. The wait stays among the moves only if it does.
    fn await_effect(&self, run: &mut Run, from: &Place) {
        let row =
            run.driver.focused_control().and_then(|own| run.driver.world().get::<ScreenItem>(own));
        let is_setting = row.is_some_and(|row| row.class() != ItemClass::Button);
        let now = run.driver.place();
        if !is_setting && !run.driver.has_exited() && now.is_same_screen(from) {
            run.make(Move::Wait(DELAY.min(self.audit.patience)));
            run.moves.pop_if(|_| run.driver.place() == now);
        }
    }

    fn link(&mut self, task: &Task, to: Option<StateId>) {
        if task.cause == Cause::Player {
            self.graph.states[task.from].edges.push(Edge { deed: task.deed.clone(), to });
        }
    }

    fn check_actions(&mut self, run: &Run, task: &Task) {
        let (from, by) = (self.graph.states[task.from].place.path.clone(), task.deed.name());
        let mut refusals = run.driver.unread_actions().filter_map(|routed| match &routed.outcome {
            Outcome::Unhandled { reason, .. } => {
                Some((reason, format!("`{}` goes unhandled: {reason}", routed.action)))
            }
            _ => None,
        });
        if task.cause != Cause::Player {
            let start = self.seen.starts.iter_mut().find(|own| run.moves.last() == Some(&own.send));
            match (start, refusals.next()) {
                (Some(start), None) => start.has_worked = true,
                (Some(start), Some((_, message))) => {
                    _ = start.refusal.get_or_insert((message, run.moves.clone()))
                }
                (None, _) => {}
            }
            return;
        }
        for (reason, message) in refusals {
            // The back button may have nowhere to go, and a game may answer that with a dialog.
            let is_excused = *reason == Refusal::NowhereToGo
                && (!matches!(task.deed, Deed::Press(_))
                    || run.driver.path() != from
                    || run.driver.has_exited());
            if !is_excused && !task.deed.is_wait() {
                self.find(Fault::UnhandledAction, &from, Some(&by), message, &run.moves);
            }
        }
    }

    /// Whether the deed ran a command that only the real game has, and so might lead anywhere.
    fn meets_stand_in(&mut self, run: &Run, task: &Task) -> bool {
        let mut actions = run.driver.unread_actions().map(|routed| routed.action.kind());
        let meets = run.driver.world().contains_resource::<Placeholders>()
            && actions.any(|kind| {
                matches!(
                    kind,
                    ActionKind::Run(_) | ActionKind::RunWith(..) | ActionKind::SetState(_)
                )
            });
        if meets {
            self.seen.has_met_stand_in = true;
            let screen = &self.graph.states[task.from].place.path;
            self.report
                .leave(format!("what the game does for {:?} in `{screen}`", task.deed.name()));
        }
        meets
    }
}
