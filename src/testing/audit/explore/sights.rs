//! Notes what a book should have a picture of.

use super::Explorer;
use crate::testing::{
    audit::{
        graph::{State, StateId},
        place::Cover,
        sight::{Sight, Way},
        trial::Arrival,
        words::Originals,
    },
    moves::Move,
};

/// How many sights one scene may have, for its descriptions, toasts and the like.
const MAX_SIGHTS: usize = 24;

impl Explorer<'_, '_> {
    fn scene_title(&self, id: StateId) -> String {
        let State { place, past, .. } = &self.graph.states[id];
        let popup = past.openers.last().filter(|own| own.0 == place.path && own.1 != Cover::None);
        let own_path = format!("{}: ", place.path);
        place.title(popup.map(|(.., by)| by.strip_prefix(&own_path).unwrap_or(by)))
    }

    /// The texts that make this arrival worth a picture, which are none if its scene is new.
    pub(super) fn unseen_words(&self, id: StateId, arrival: &Arrival) -> Option<Originals> {
        if !self.pass.keeps_sights || arrival.place.is_outside() {
            return None;
        }
        let scene = self.scene_title(id);
        let count = self.survey.sights.iter().filter(|own| own.scene == scene).count();
        if count == 0 {
            return Some(Originals::new());
        }
        let unseen = &arrival.on_show - &self.seen.pictured;
        (!unseen.is_empty() && count < MAX_SIGHTS).then_some(unseen)
    }

    pub(super) fn note_sight(&mut self, id: StateId, arrival: &Arrival, moves: &[Move]) {
        let Some(new_words) = self.unseen_words(id, arrival) else { return };
        self.seen.pictured.extend(arrival.on_show.iter().cloned());
        self.survey.sights.push(Sight {
            scene: self.scene_title(id),
            place: arrival.place.clone(),
            language: self.pass.language.map(|own| own.name.clone()),
            moves: moves.to_vec(),
            setup: self.graph.states[0].moves.len().min(moves.len()),
            new_words,
        });
    }

    pub(super) fn ways(&self) -> Vec<Way> {
        let mut all = Vec::new();
        for (id, state) in self.graph.states.iter().enumerate().filter(|_| self.pass.keeps_sights) {
            for (to, deed) in state.edges.iter().filter_map(|own| Some((own.to?, &own.deed))) {
                let way =
                    Way { from: self.scene_title(id), by: deed.name(), to: self.scene_title(to) };
                if way.from != way.to && !all.contains(&way) {
                    all.push(way);
                }
            }
        }
        all
    }
}
