//! Gathers the snapshot.

use super::{Explorer, FirstSight};
use crate::testing::{
    audit::{
        deed::{Deed, Run},
        graph::{State, StateId},
        look::{Control, ControlId},
        place::Cover,
        snapshot::{ControlRecord, ScreenRecord, Snapshot},
    },
    moves::Move,
    walk::Walks,
};

/// Of a longer list, the snapshot has this many controls.
const MAX_CONTROLS: usize = 24;

impl Explorer<'_, '_> {
    pub(super) fn record(
        &mut self,
        run: &mut Run,
        id: StateId,
        controls: &[Control],
        walks: &Walks,
    ) {
        let place = &self.graph.states[id].place;
        let is_known = |own: &FirstSight| self.graph.states[own.state].place.is_same_screen(place);
        if place.cover != Cover::None || self.seen.firsts.iter().any(is_known) {
            return;
        }
        if let Some(link) =
            run.driver.target().screen.and_then(|own| run.driver.state().link(own).ok())
        {
            self.seen.links.insert(place.path.clone(), link);
        }
        let focused = run.driver.focused_control();
        let focus = controls.iter().find(|own| Some(own.entity) == focused);
        let reached =
            controls.iter().filter_map(|own| Some((own.id.clone(), walks.get(&own.entity)?.len())));
        self.seen.firsts.push(FirstSight {
            state: id,
            focus: focus.map(|own| own.id.label.clone()).unwrap_or_default(),
            controls: reached.take(MAX_CONTROLS).collect(),
        });
    }

    /// In the layout's order, which no change of a walk disturbs.
    pub(super) fn snapshot(&self) -> Snapshot {
        let screens = self.screens();
        let mut firsts: Vec<&FirstSight> = self.seen.firsts.iter().collect();
        firsts.sort_by_key(|own| {
            let place = &self.graph.states[own.state].place;
            (place.player, screens.iter().position(|path| *path == place.path))
        });
        Snapshot::new(firsts.into_iter().map(|first| self.screen_record(first)).collect())
    }

    fn screen_record(&self, first: &FirstSight) -> ScreenRecord {
        let State { place, moves, edges, .. } = &self.graph.states[first.state];
        let moves = &moves[self.graph.states[0].moves.len()..];
        let is_press = |own: &&Move| {
            matches!(own, Move::Press(_) | Move::Hold(..) | Move::Key(_) | Move::Click(_))
        };
        let presses = moves.iter().filter(is_press).count();
        let others = moves.iter().filter(|own| matches!(own, Move::Happen(_) | Move::Resize(_)));
        let end = |id: &ControlId| {
            let edge =
                edges.iter().find(|edge| matches!(&edge.deed, Deed::Press(own) if own == id))?;
            let Some(to) = edge.to.map(|to| &self.graph.states[to].place) else {
                return Some("(out of the menus)".to_owned());
            };
            match to.cover {
                _ if to.is_outside() => Some("(out of the menus)".to_owned()),
                _ if to.path != place.path => Some(to.path.to_string()),
                Cover::None => None,
                cover => Some(format!("({})", format!("{cover:?}").to_lowercase())),
            }
        };
        let control = |(id, walk): &(ControlId, usize)| ControlRecord {
            label: if id.nth == 0 {
                id.label.clone()
            } else {
                format!("{} #{}", id.label, id.nth + 1)
            },
            presses: presses + walk,
            to: end(id).unwrap_or_default(),
        };
        ScreenRecord {
            screen: match place.player {
                0 => place.path.to_string(),
                player => format!("{} (root {})", place.path, player + 1),
            },
            presses,
            after: others.map(Move::to_string).collect::<Vec<_>>().join(", "),
            focus: first.focus.clone(),
            controls: first.controls.iter().map(control).collect(),
        }
    }
}
