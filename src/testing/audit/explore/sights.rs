//! Notes what a book should have a picture of.

use super::Explorer;
use crate::testing::{
    audit::{
        graph::{State, StateId},
        place::{Cover, Place},
        sight::{Sight, Way},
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

    /// Those of the texts `on_show` that make a state worth a picture. A new scene needs none.
    pub(super) fn unseen_words(&self, id: StateId, on_show: &Originals) -> Option<Originals> {
        if !self.pass.keeps_sights || self.graph.states[id].place.is_outside() {
            return None;
        }
        let scene = self.scene_title(id);
        let count = self.survey.sights.iter().filter(|own| own.scene == scene).count();
        if count == 0 {
            return Some(Originals::new());
        }
        let unseen = on_show - &self.seen.pictured;
        (!unseen.is_empty() && count < MAX_SIGHTS).then_some(unseen)
    }

    /// Keeps a sight if it is worth a picture, and returns it.
    pub(super) fn note_sight(
        &mut self,
        id: StateId,
        place: &Place,
        on_show: &Originals,
        moves: &[Move],
    ) -> Option<&mut Sight> {
        let new_words = self.unseen_words(id, on_show)?;
        self.seen.pictured.extend(on_show.iter().cloned());
        let scene = self.scene_title(id);
        let State { place: first, past, .. } =
            &self.graph.states[*self.seen.scenes.entry(scene.clone()).or_insert(id)];
        let own = &self.graph.states[id].past;
        self.survey.sights.push(Sight {
            scene,
            place: place.clone(),
            is_variant: (place, &own.flags, &own.outcomes) != (first, &past.flags, &past.outcomes),
            language: self.pass.language.map(|own| own.name.clone()),
            moves: moves.to_vec(),
            setup: self.graph.states[0].moves.len().min(moves.len()),
            new_words,
        });
        self.survey.sights.last_mut()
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
