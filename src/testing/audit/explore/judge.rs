//! Turns what the search has seen into findings.

use bevy::prelude::*;

use super::{Explorer, NamedStart};
use crate::{
    router::ScreenPath,
    testing::{
        audit::{
            deed::Deed,
            graph::{State, StateId},
            look::{ControlId, Likeness},
            report::Fault,
        },
        moves::Move,
    },
};

impl Explorer<'_, '_> {
    /// `interrupted` is the number of states that have had their interruptions.
    pub(super) fn conclude(&mut self, interrupted: usize) {
        if self.report.map.reached.is_empty() {
            let cause = "no `NavigationRoot` has started, by itself or at a press; if it is spawned in a later state, build the app in that state";
            return self.find(Fault::NoStart, &default(), None, cause.to_owned(), &[]);
        }
        let (screens, unreached) = (self.screens().len(), self.unreached());
        (self.report.screens, self.report.screens_reached) = (screens, screens - unreached.len());
        (self.report.controls, self.report.controls_pressed) =
            (self.seen.controls.len(), self.seen.pressed.len());
        self.report.map.unreached.clone_from(&unreached);
        self.report.snapshot = self.snapshot();

        self.report.is_cut_short = !self.queue.is_empty() || !self.has_tries();
        if !self.report.is_cut_short {
            self.judge_unreached(&unreached);
            self.judge_shut_out();
            self.judge_starts();
            self.note_unjudged();
        } else {
            let (left, doubtful) = (self.queue.len(), self.in_doubt().count());
            let limit = self.limit();
            let calm = self.graph.states.len() - interrupted;
            self.report.leave(format!(
                "{left} presses past {limit}, so no screen is judged unreachable; {doubtful} states have no known way out, and {calm} had no interruption"
            ));
        }
        self.judge_focus();
        self.judge_traps();
        self.judge_title();
    }

    fn judge_unreached(&mut self, unreached: &[ScreenPath]) {
        let doubt =
            if self.report.unexplored.is_empty() { "" } else { ", of those that were tried" };
        let is_outermost = |screen: &&ScreenPath| {
            !unreached.iter().any(|outer| outer.len() < screen.len() && screen.starts_with(outer))
        };
        for screen in unreached.iter().filter(is_outermost) {
            let opens_it = |skipped: &Likeness| matches!(skipped, Likeness::Sends(_, names) if screen.last().is_some_and(|name| names.contains(name)));
            if self.seen.skipped.iter().any(opens_it) {
                self.report.leave(format!("`{screen}`, which a control with `SkipInAudit` opens"));
            } else if self.seen.has_met_stand_in {
                self.report.leave(format!("`{screen}`, which the game's own code may open"));
            } else if !self.seen.unlinked.iter().any(|own| own.starts_with(screen)) {
                let message = format!(
                    "no press, wait, link or flag leads to it{doubt}; if the game opens it, give it to `start_at`, or play the way there in `start_after`"
                );
                self.find(Fault::UnreachableScreen, screen, None, message, &[]);
            }
        }
    }

    /// A control behind a trap is out of reach only if the trap never opens, and focus never gets
    /// there another way.
    fn judge_shut_out(&mut self) {
        for (id, control) in std::mem::take(&mut self.seen.shut_out) {
            let State { place, past, moves, .. } = &self.graph.states[id];
            let is_open = |own: &State| {
                own.place.is_same_screen(place)
                    && own.past.flags == past.flags
                    && own.place.has_focus
                    && !own.place.shuts_out
            };
            let key = ((place.player, place.path.clone()), control);
            if !self.seen.controls.contains(&key) && !self.graph.states.iter().any(is_open) {
                let ((_, path), ControlId { label, .. }) = key;
                let message = "no press leads to it from the trap that holds the focus".to_owned();
                self.find(Fault::UnreachableControl, &path, Some(&label), message, &moves.clone());
            }
        }
    }

    fn judge_starts(&mut self) {
        for NamedStart { send, has_worked, refusal } in std::mem::take(&mut self.seen.starts) {
            if let Some((message, moves)) = refusal.filter(|_| !has_worked) {
                self.find(
                    Fault::UnhandledAction,
                    &default(),
                    Some(&send.to_string()),
                    message,
                    &moves,
                );
            }
        }
    }

    /// Says where a player might be stuck for all that the audit can tell.
    fn note_unjudged(&mut self) {
        let states = &self.graph.states;
        for (id, state) in states.iter().enumerate() {
            let path = &state.place.path;
            if !state.place.is_outside()
                && states.iter().all(|own| own.is_unnatural || own.place.path != *path)
            {
                self.report.leave(format!("the way out of `{path}`, which the audit reached only by forcing one of the game's flags: give `start_by` an action that leads there"));
            }
            let is_shut = self.seen.origins.get(&0) == Some(&id)
                && !state.place.is_play
                && self.graph.way_on(id).is_none();
            if is_shut && self.report.map.reached.len() > 1 {
                self.report.leave(format!(
                    "how a player gets on from `{path}`, where no press leads anywhere"
                ));
            }
            for edge in
                state.edges.iter().filter(|_| !state.place.is_outside() && !state.past.is_forced)
            {
                if edge.to.is_some_and(|to| {
                    states[to].place.is_outside() && self.graph.way_on(to).is_none()
                }) {
                    self.report.leave(format!("the game after {:?} in `{path}`, where it shows no screen and no press brings one back", edge.deed.name()));
                }
            }
        }
    }

    fn judge_focus(&mut self) {
        let states = &self.graph.states;
        // It is a title card or the like if it moves on by itself.
        let stays = |state: &State| {
            let is_same = |to: StateId| {
                states[to].place.path == state.place.path && states[to].place.lacks_focus()
            };
            state.edges.iter().any(|edge| edge.deed.is_wait() && edge.to.is_some_and(is_same))
        };
        // With no gold a shop may have nothing to press, which is no fault if the player can leave.
        let is_judged = |own: &State| !own.is_unnatural && !own.past.has_forced_values;
        let blind =
            states.iter().filter(|own| own.place.lacks_focus() && is_judged(own) && stays(own));
        for (path, moves) in
            blind.map(|own| (own.place.path.clone(), own.moves.clone())).collect::<Vec<_>>()
        {
            let message = "it takes menu input, but no control can take focus".to_owned();
            self.find(Fault::NothingFocused, &path, None, message, &moves);
        }
    }

    /// Reports each trap once, where the player first enters it.
    fn judge_traps(&mut self) {
        let distances = self.graph.distances();
        let mut stuck: Vec<StateId> =
            (0..distances.len()).filter(|&id| distances[id].is_none()).collect();
        stuck.sort_by_key(|&id| self.graph.states[id].moves.len());
        let mut told: Vec<ScreenPath> = Vec::new();
        for entry in stuck {
            let states = &self.graph.states;
            let reach: Vec<&State> =
                self.graph.reach(entry).into_iter().map(|id| &states[id]).collect();
            let State { place, moves, .. } = &states[entry];
            if told.contains(&place.path) || reach.iter().any(|own| own.untried().next().is_some())
            {
                continue;
            }
            let never_closes = |screen: &&ScreenPath| {
                place.path.starts_with(screen)
                    && reach.iter().all(|own| own.place.stacked.contains(screen))
            };
            let screen = place.stacked.iter().rfind(never_closes).unwrap_or(&place.path).clone();
            let mut others: Vec<String> = Vec::new();
            for path in reach.iter().map(|own| &own.place.path) {
                let name = format!("`{path}`");
                others.extend((*path != screen && !others.contains(&name)).then_some(name));
                told.push(path.clone());
            }
            let message = match others.is_empty() {
                true => "no press takes the player back or out".to_owned(),
                false => {
                    format!("no press takes the player back or out, only to {}", others.join(", "))
                }
            };
            self.find(Fault::NoWayOut, &screen, None, message, &moves.clone());
        }
    }

    /// On a device with only a gamepad, that must get past a title that is no screen.
    fn judge_title(&mut self) {
        let Some(first) = self.graph.states.first().filter(|own| own.place.is_outside()) else {
            return;
        };
        let by_gamepad = first.edges.iter().any(|edge| {
            let is_inside = edge.to.is_some_and(|to| !self.graph.states[to].place.is_outside());
            is_inside && !matches!(edge.deed, Deed::Insist(Move::Key(_) | Move::Click(_)))
        });
        if !by_gamepad && self.pass.plan.profiles.iter().any(|profile| !profile.is_touched) {
            let message =
                "neither Start nor South leads from the game's own title to its menus".to_owned();
            self.find(Fault::NeedsKeyboard, &default(), None, message, &first.moves.clone());
        }
    }
}
