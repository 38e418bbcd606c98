//! Disturbs the player in each state.
//!
//! Most interruptions change nothing, so one app takes them all, and is then asked for its way out.
//! One that changes the place is queued by itself. If the way out has gone, so is each of the rest.

use std::panic::{AssertUnwindSafe, catch_unwind};

use bevy::prelude::*;

use super::{Cause, Explorer};
use crate::{
    input::MenuAction,
    layout::{LayoutIndex, ScreenItem, is_flag},
    persist::{Persist, SavedState},
    router::{Condition, FlagName},
    screen::layout_in_use,
    testing::{
        audit::{
            deed::{Deed, Run},
            graph::{Edge, State, StateId},
            place::{Cover, Place},
        },
        moves::Move,
    },
};

#[derive(Clone)]
struct Interruption {
    own: Move,
    /// Those that it sets.
    flags: Vec<Condition>,
    is_notice: bool,
    changes_values: bool,
}

impl From<Move> for Interruption {
    fn from(own: Move) -> Self {
        Self { own, flags: Vec::new(), is_notice: false, changes_values: false }
    }
}

impl Interruption {
    /// Returns where it leaves the player, who dismisses a notice.
    fn strike(&self, run: &mut Run) -> Place {
        run.make(self.own);
        if self.is_notice && run.driver.popup().is_some() && run.driver.focused_control().is_some()
        {
            _ = run.press(MenuAction::Confirm);
        }
        run.driver.place()
    }
}

/// Each flag turned over, and then the flags of each of the screen's items that needs several.
fn flips(layout: &LayoutIndex, place: &Place, on: &[FlagName]) -> Vec<Vec<Condition>> {
    let condition = |flag: &FlagName, is: bool| Condition { flag: flag.clone(), is };
    let singles = layout.flags().map(|flag| vec![condition(flag, !on.contains(flag))]);
    let items =
        layout.routes.at(&place.path).into_iter().flat_map(|id| layout.details(id).all_items());
    let of_items = items.map(ScreenItem::keys).map(|item| {
        let wanted = item.when.iter().chain(&item.enabled).map(|flag| condition(flag, true));
        let all = wanted.chain(item.unless.iter().map(|flag| condition(flag, false)));
        all.filter(|own| is_flag(&own.flag) && on.contains(&own.flag) != own.is).collect()
    });
    let mut all: Vec<Vec<Condition>> = Vec::new();
    for flags in singles.chain(of_items) {
        if !flags.is_empty() && !all.contains(&flags) {
            all.push(flags);
        }
    }
    all
}

impl Explorer<'_> {
    /// `distances` are the graph's, which this leaves as it is.
    pub(super) fn interrupt(&mut self, id: StateId, distances: &[Option<usize>]) {
        let states = &self.graph.states;
        let state = &states[id];
        let is_first_sight = states[..id].iter().all(|own| !own.place.is_same_screen(&state.place));
        let is_twin = states[..id]
            .iter()
            .any(|own| own.place == state.place && own.past.flags == state.past.flags);
        // Where there is no way out to begin with, an interruption has nothing to add.
        if is_twin
            || state.is_aside && !is_first_sight
            || state.place.is_outside()
            || distances[id].is_none()
        {
            return;
        }
        if !self.has_tries() {
            return self
                .report
                .leave(format!("interruptions past the limit of {} tries", self.audit.max_tries));
        }
        let is_nearer = |edge: &&Edge| edge.to.is_none_or(|to| distances[to] < distances[id]);
        let exit =
            state.edges.iter().filter(|edge| state.tried.contains(&edge.deed)).find(is_nearer);
        let exit = exit.or(self.graph.way_on(id)).filter(|edge| state.tried.contains(&edge.deed));
        let exit = exit.map(|edge| (edge.deed.clone(), edge.to.map(|to| states[to].place.clone())));

        let mut harmless = Vec::new();
        let holds = catch_unwind(AssertUnwindSafe(|| self.withstands(id, exit, &mut harmless)));
        if !holds.unwrap_or(false) {
            harmless.into_iter().for_each(|own| self.queue_alone(id, own, true));
        }
    }

    /// Queues each interruption that changes the place, and leaves the others in `harmless`.
    /// Returns whether the `exit` still leads where it did after all of those.
    fn withstands(
        &mut self,
        id: StateId,
        exit: Option<(Deed, Option<Place>)>,
        harmless: &mut Vec<Interruption>,
    ) -> bool {
        let (place, moves) =
            (self.graph.states[id].place.clone(), self.graph.states[id].moves.clone());
        self.tries += 1;
        let mut run = self.replay(&moves);
        if run.driver.place() != place {
            return true;
        }
        *harmless = self.interruptions(&mut run, id);
        self.report.interruptions += harmless.len();
        let mut at = 0;
        while let Some(next) = harmless.get(at).cloned() {
            let now = next.strike(&mut run);
            if now == place {
                at += 1;
                continue;
            }
            let is_known = |state: &State| state.place == now && state.past.suspect.is_none();
            let alone = harmless.remove(at);
            let undo: Vec<Condition> =
                next.flags.iter().map(|own| Condition { is: !own.is, ..own.clone() }).collect();
            if !next.flags.is_empty()
                || next.changes_values
                || !self.graph.states.iter().any(is_known)
            {
                self.queue_alone(id, alone, false);
            }
            if undo.is_empty()
                || Interruption::from(Move::set_flags(&undo)).strike(&mut run) != place
            {
                self.tries += 1;
                run = self.replay(&moves);
                harmless[..at].iter().for_each(|earlier| _ = earlier.strike(&mut run));
            }
        }
        let Some((deed, end)) = exit.filter(|_| !harmless.is_empty()) else { return true };
        run.perform(&deed, &mut |_| true).is_ok()
            && end.is_none_or(|end| run.driver.place().is_same_screen(&end))
    }

    fn interruptions(&mut self, run: &mut Run, id: StateId) -> Vec<Interruption> {
        let Some(root) = run.driver.played_root() else { return Vec::new() };
        let (state, size) = (&self.graph.states[id], run.driver.window_mut().size());
        let world = run.driver.world();
        let flips =
            layout_in_use(world, root).map(|own| flips(&own, &state.place, &state.past.flags));
        let flips = flips.into_iter().flatten().map(|flags| Interruption {
            own: Move::set_flags(&flags),
            flags,
            is_notice: false,
            changes_values: false,
        });
        let values = (state.place.cover == Cover::None).then(|| run.driver.value_moves());
        let values = values.into_iter().flatten();
        let flips =
            flips.chain(values.map(|own| Interruption { changes_values: true, ..own.into() }));
        // Another language may show other words under a flag, but takes the rest as the first did.
        if self.is_translated {
            return flips.collect();
        }
        let mut all: Vec<Interruption> =
            [Move::replug(), Move::refocus(), Move::reload()].map(Into::into).into();
        // A notice waits for a popup to close.
        if matches!(state.place.cover, Cover::None | Cover::Drawer) {
            all.push(Interruption { is_notice: true, ..Move::notice().into() });
        }
        let saved = SavedState::capture(world, root);
        let is_kept = world.get::<Persist>(root).is_some() && !state.is_aside;
        if let Some(saved) = saved {
            let (restore, player) = (Move::restore(saved.clone()), state.place.player);
            // A save drops a popup, and then is that of the screen beneath.
            all.extend((state.place.cover == Cover::None).then(|| restore.into()));
            // The next run of the game has the save, and nothing else of this one.
            if is_kept
                && !self.seen.saves.iter().any(|own| own.0.tree == saved.0.tree)
                && let Some(&origin) = self.seen.origins.get(&player)
            {
                self.seen.saves.push(saved);
                self.queue_alone(origin, restore.into(), true);
            }
        }
        all.extend(flips);
        all.push(Move::Resize(size.yx()).into());
        all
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
