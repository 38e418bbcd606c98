//! Has the crew make the trials that are soon due, each in a fresh app as the explorer would.

use std::{
    panic::{AssertUnwindSafe, catch_unwind},
    sync::mpsc::channel,
};

use super::{Ahead, Explorer, Task};
use crate::testing::{
    Driver,
    audit::{deed::Run, trial::Trial},
};

impl Explorer<'_, '_> {
    /// Hands out the first of the queued tasks that no rehearsal has.
    pub(super) fn look_ahead(&mut self) {
        if !self.can_travel {
            return;
        }
        let due = self.queue.iter().filter(|(_, task)| !self.is_rehearsed(task));
        let due: Vec<(usize, usize)> =
            due.take(self.crew.size() * 2).map(|(&key, _)| key).collect();
        for key in due {
            let Some(task) = self.queue.get_mut(&key).filter(|own| own.ahead.is_none()) else {
                continue;
            };
            let state = &self.graph.states[task.from];
            let (place, moves, rules) = (state.place.clone(), state.moves.clone(), self.rules);
            let (deed, flags) = (task.deed.clone(), task.cause.flags().to_vec());
            let (sender, result) = channel();
            task.ahead = Some(Ahead { start: moves.clone(), result });
            // If anything goes wrong nothing is sent, and the explorer meets the fault itself.
            let job = move |fresh: &dyn Fn() -> Driver| {
                _ = catch_unwind(AssertUnwindSafe(|| {
                    let mut run = Run::replay(fresh(), &moves);
                    if run.driver.place().is_same_screen(&place) {
                        let trial = run.try_deed(&place, &deed, &flags, rules);
                        if run.driver.can_travel() {
                            _ = sender.send((trial, run.driver.into(), run.moves));
                        }
                    }
                }));
            };
            self.crew.hand_over(Box::new(job), true);
        }
    }

    /// The trial that has been made for this task, and the run that made it.
    pub(super) fn trial_made_ahead(&self, task: &Task) -> Option<(Trial, Run)> {
        let ahead =
            task.ahead.as_ref().filter(|own| own.start == self.graph.states[task.from].moves)?;
        let (trial, parcel, moves) = self.crew.receive(&ahead.result)?;
        Some((trial, Run { driver: parcel.into(), moves, has_steps_left: false }))
    }
}
