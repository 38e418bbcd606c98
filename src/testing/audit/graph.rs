//! The states that the player has been in, what leads from one to another, and which of them they
//! cannot leave.

use std::collections::HashMap;

use super::{
    deed::Deed,
    place::{Cover, Place},
    values::Outcomes,
};
use crate::{
    router::{FlagName, ScreenPath},
    testing::moves::Move,
};

/// How many sets of controls one state may show. Past that, each counts as the last.
pub(super) const MAX_VARIANTS: usize = 8;

pub(super) type StateId = usize;

/// What no place shows, and may yet decide where a press leads.
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
pub(super) struct Past {
    pub(super) flags: Vec<FlagName>,
    pub(super) outcomes: Outcomes,
    /// Each open dialog or popup, with the press that opened it. One may ask many questions.
    pub(super) openers: Vec<(ScreenPath, Cover, String)>,
    /// Whether the audit has set a flag, or changed one of the game's values.
    pub(super) is_forced: bool,
    /// Whether it has changed one of the game's values.
    pub(super) has_forced_values: bool,
    /// The flags that it has set unasked, and against a condition of the game's.
    pub(super) overruled: Vec<FlagName>,
    /// An interruption that left the place looking the same, and is under suspicion.
    pub(super) suspect: Option<String>,
    /// Which of the game's scripts has been played. It may have changed anything.
    pub(super) script: Option<usize>,
}

pub(super) struct State {
    pub(super) place: Place,
    pub(super) past: Past,
    pub(super) moves: Vec<Move>,
    /// The state that the last of those moves start from, and the deed that they make there.
    pub(super) parent: Option<(StateId, Deed)>,
    /// All that can be done here, with the likeliest ways out first.
    pub(super) deeds: Vec<Deed>,
    pub(super) tried: Vec<Deed>,
    pub(super) edges: Vec<Edge>,
    /// Whether an interruption led here. Only what is new is then pressed.
    pub(super) is_aside: bool,
    /// Whether flags that the game may never have together put the player here. That is not judged.
    pub(super) is_unnatural: bool,
}

/// How far some moves go. The player's own presses come before a link, however short.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Cost {
    happenings: usize,
    moves: usize,
}

impl Cost {
    pub(super) fn of(moves: &[Move]) -> Self {
        let happenings = moves.iter().filter(|own| matches!(own, Move::Happen(_))).count();
        Self { happenings, moves: moves.len() }
    }

    pub(super) fn plus(self, presses: usize) -> Self {
        Self { moves: self.moves + presses, ..self }
    }
}

pub(super) struct Edge {
    pub(super) deed: Deed,
    /// `None` if it quits, or was not tried and so might.
    pub(super) to: Option<StateId>,
}

impl State {
    pub(super) fn untried(&self) -> impl Iterator<Item = &Deed> {
        self.deeds.iter().filter(|deed| !self.tried.contains(deed))
    }
}

/// A screen that a player began on.
#[derive(PartialEq)]
pub(super) struct Beginning {
    pub(super) player: usize,
    pub(super) path: ScreenPath,
    /// Whether it is so only under flags that the audit has set.
    pub(super) is_forced: bool,
}

#[derive(Default)]
pub(super) struct Graph {
    pub(super) states: Vec<State>,
    pub(super) beginnings: Vec<Beginning>,
    /// The states that differ only in their controls.
    variants: HashMap<(Place, Past), Vec<StateId>>,
}

impl Graph {
    pub(super) fn find(&self, place: &Place, past: &Past) -> Option<StateId> {
        let variants = self.variants.get(&Self::key(place, past))?;
        let same = variants.iter().find(|&&id| self.states[id].place == *place);
        same.or(variants.get(MAX_VARIANTS)).copied()
    }

    pub(super) fn add(&mut self, state: State) -> StateId {
        let id = self.states.len();
        self.variants.entry(Self::key(&state.place, &state.past)).or_default().push(id);
        self.states.push(state);
        id
    }

    fn key(place: &Place, past: &Past) -> (Place, Past) {
        (Place { controls: Vec::new(), ..place.clone() }, past.clone())
    }

    /// Each place on the way to a state, with the deed that leads on from there.
    pub(super) fn route(&self, id: StateId) -> Vec<(Place, Deed)> {
        let parent = |id: StateId| self.states[id].parent.as_ref();
        let back =
            std::iter::successors(parent(id), |(from, _)| parent(*from)).take(self.states.len());
        let mut all: Vec<(Place, Deed)> =
            back.map(|(from, deed)| (self.states[*from].place.clone(), deed.clone())).collect();
        all.reverse();
        all
    }

    /// The firmest that a state is.
    pub(super) fn beginning(&self, id: StateId) -> Option<&Beginning> {
        let State { place, past, .. } = &self.states[id];
        let fits = |own: &&Beginning| {
            (own.player, &own.path, Cover::None) == (place.player, &place.path, place.cover)
                && (past.is_forced || !own.is_forced)
        };
        self.beginnings.iter().filter(fits).min_by_key(|own| own.is_forced)
    }

    /// A deed that leads to another screen or cover. For a menu that is play too, its own tabs and
    /// popups are no other.
    pub(super) fn way_on(&self, id: StateId) -> Option<&Edge> {
        let from = &self.states[id].place;
        let leads_on = |edge: &&Edge| {
            edge.to.map(|to| &self.states[to].place).is_none_or(|to| {
                match from.is_play && from.has_menu {
                    true => to.stacked != from.stacked,
                    false => !to.is_same_screen(from),
                }
            })
        };
        self.states[id].edges.iter().filter(leads_on).min_by_key(|edge| edge.deed.is_wait())
    }

    /// Whether the player is where they may stay, or can quit.
    fn is_goal(&self, id: StateId) -> bool {
        let (state, beginning) = (&self.states[id], self.beginning(id));
        state.is_unnatural
            || state.place.is_outside()
            || state.edges.iter().any(|edge| edge.to.is_none())
            || beginning.is_some_and(|own| !own.is_forced) && state.past.suspect.is_none()
            // Play, or a first menu under other flags, is a trap too if no button does anything
            // there.
            || (beginning.is_some() || state.place.is_play) && self.way_on(id).is_some()
    }

    /// For each state, how many deeds it is from a goal.
    pub(super) fn distances(&self) -> Vec<Option<usize>> {
        let ids = 0..self.states.len();
        let mut sources = vec![Vec::new(); ids.len()];
        for id in ids.clone() {
            self.next(id).for_each(|to| sources[to].push(id));
        }
        let mut distances: Vec<_> = ids.clone().map(|id| self.is_goal(id).then_some(0)).collect();
        let mut order: Vec<StateId> = ids.filter(|&id| distances[id].is_some()).collect();
        let mut at = 0;
        while let Some(&to) = order.get(at) {
            for &from in &sources[to] {
                if distances[from].is_none() {
                    distances[from] = distances[to].map(|far| far + 1);
                    order.push(from);
                }
            }
            at += 1;
        }
        distances
    }

    fn next(&self, id: StateId) -> impl Iterator<Item = StateId> {
        self.states[id].edges.iter().filter_map(|edge| edge.to)
    }

    /// `id`, and every state that the player can get to from there.
    pub(super) fn reach(&self, id: StateId) -> Vec<StateId> {
        let (mut all, mut at) = (vec![id], 0);
        while let Some(&from) = all.get(at) {
            for to in self.next(from) {
                if !all.contains(&to) {
                    all.push(to);
                }
            }
            at += 1;
        }
        all
    }
}
