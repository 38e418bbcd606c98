//! Hands an app over to a rehearsal, and says which of its results can be believed.

use std::sync::mpsc::channel;

use super::{Cause, Explorer, Task, Underway};
use crate::testing::audit::{
    deed::{Deed, Run},
    disturbance::{Disturbance, Exit},
    graph::{Cost, StateId},
    look::{Control, Likeness},
    rehearsal::{Rehearsal, Rehearsed},
    report::Fault,
    text::short_name,
    trial::Trial,
};
use crate::{
    router::ScreenName,
    testing::{Driver, parcel::Parcel},
};

impl Explorer<'_, '_> {
    pub(super) fn is_rehearsed(&self, task: &Task) -> bool {
        let own = self.rehearsals.get(&task.from).filter(|_| task.cause == Cause::Player);
        own.is_some_and(|own| {
            own.deeds.contains(&task.deed) || own.early.iter().any(|(deed, _)| *deed == task.deed)
        })
    }

    /// Starts a rehearsal of a new state, or gives the run back if that has no use for it.
    pub(super) fn rehearse(&mut self, run: Run, id: StateId, controls: &[Control]) -> Option<Run> {
        let state = &self.graph.states[id];
        let ends_in_interruptions = self.is_worth_interrupting(id);
        let mut deeds = self.deeds_to_rehearse(id, controls);
        // The interruptions need a way out to try.
        if deeds.is_empty() && ends_in_interruptions {
            deeds.extend(state.deeds.first().filter(|own| !own.is_wait()).cloned());
        }
        if !self.pass.reuses_apps || state.place.is_outside() || deeds.is_empty() {
            return Some(run);
        }
        let rehearsal = Rehearsal {
            place: state.place.clone(),
            flags: state.past.flags.clone(),
            outcomes: state.past.outcomes.clone(),
            moves: state.moves.clone(),
            route: self.graph.route(id),
            deeds: deeds.clone(),
            ends_in_interruptions,
            is_translated: self.pass.language.is_some(),
            rules: self.rules,
            clock: self.pass.clock,
        };
        let (sender, results) = channel();
        self.rehearsals.insert(id, Underway { deeds, results, early: Vec::new() });
        let (can_travel, parcel) = (run.driver.can_travel(), Parcel::from(run.driver));
        let job = move |fresh: &dyn Fn() -> Driver| rehearsal.run(parcel.into(), fresh, &sender);
        self.crew.hand_over(Box::new(job), can_travel);
        None
    }

    /// The queued deeds of a state, but for those that will need a fresh app anyway.
    fn deeds_to_rehearse(&self, id: StateId, controls: &[Control]) -> Vec<Deed> {
        let index = |deed: &Deed| match deed {
            Deed::Press(id) | Deed::Step(id) => controls.iter().position(|own| own.id == *id),
            _ => None,
        };
        let mut unvisited: Vec<&ScreenName> = Vec::new();
        let mut opens_new_screen = |at: usize| {
            let Likeness::Sends(_, names) = &controls[at].likeness else { return false };
            let is_visited = |name: &ScreenName| {
                unvisited.contains(&name) || self.seen.passed.iter().any(|own| own.contains(name))
            };
            let new = names.last().filter(|own| !is_visited(own));
            unvisited.extend(new);
            new.is_some()
        };
        let is_worth_it = |deed: &&Deed| match deed {
            Deed::Press(_) => !index(deed).is_some_and(&mut opens_new_screen),
            // Its text must be measured with the game's other settings as they were.
            Deed::Step(_) => self.rules.text_window.is_none(),
            // A wait can take longer than an app does to start, and might be made twice.
            other => !other.is_wait(),
        };
        let own = self.queue.values().filter(|task| task.from == id && task.cause == Cause::Player);
        let mut deeds: Vec<Deed> =
            own.map(|task| &task.deed).filter(is_worth_it).cloned().collect();
        // In reading order, each control is a press away from the last.
        deeds.sort_by_cached_key(index);
        deeds
    }

    /// The rehearsed trial of this task, if there is one and it has found nothing new.
    pub(super) fn rehearsed_trial(&mut self, task: &Task) -> Option<Trial> {
        let own = self.rehearsals.get_mut(&task.from).filter(|_| task.cause == Cause::Player)?;
        while own.deeds.contains(&task.deed) {
            let Some(Rehearsed::Trial(deed, trial)) = self.crew.receive(&own.results) else {
                return None;
            };
            own.deeds.retain(|other| *other != deed);
            own.early.push((deed, trial));
        }
        let at = own.early.iter().position(|(deed, _)| *deed == task.deed)?;
        Some(*own.early.swap_remove(at).1).filter(|trial| self.is_routine(task, trial))
    }

    pub(super) fn rehearsed_disturbance(
        &mut self,
        id: StateId,
    ) -> Option<(Disturbance, Option<Exit>)> {
        let own = self.rehearsals.remove(&id)?;
        std::iter::from_fn(|| self.crew.receive(&own.results)).find_map(|result| match result {
            Rehearsed::Trial(..) => None,
            Rehearsed::Disturbance(both) => Some(*both),
        })
    }

    /// Whether a trial only leads to a known state, by no shorter way and with nothing to report.
    fn is_routine(&self, task: &Task, trial: &Trial) -> bool {
        let is_plain = trial.mishap.is_none()
            && trial.turns.is_empty()
            && trial.flaws.is_empty()
            && trial.unhandled.iter().all(|own| own.is_excused);
        let Some(arrival) = trial.arrival.as_ref().filter(|_| is_plain) else { return is_plain };
        let Some(to) = self.graph.find(&arrival.place, &self.past(arrival, Some(task))) else {
            return false;
        };
        let is_found = |fault: Fault, name: &str| {
            let is_anywhere = fault == Fault::MissingTranslation;
            self.report.findings.iter().any(|own| {
                (own.fault, own.control.as_deref()) == (fault, Some(name))
                    && (is_anywhere || own.screen == arrival.place.path)
            })
        };
        let states = &self.graph.states;
        Cost::of(&states[task.from].moves).plus(task.presses) >= Cost::of(&states[to].moves)
            && !arrival.place.is_outside()
            && arrival
                .untranslated
                .iter()
                .all(|own| is_found(Fault::MissingTranslation, &short_name(own)))
            && arrival.flaws.iter().all(|own| is_found(own.fault, &own.name))
            && self.news(to, &arrival.controls, self.is_aside(Some(task))).is_none()
            && self.unseen_words(to, &arrival.on_show).is_none()
    }
}
