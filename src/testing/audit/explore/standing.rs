//! How the player came to a state, and whether they began there.

use bevy::prelude::*;

use super::{Cause, Explorer, Task, starts::conditions};
use crate::{
    router::{Condition, FlagName},
    testing::{
        audit::{
            deed::Deed,
            graph::{Beginning, Past, State, StateId},
            place::Cover,
            trial::Arrival,
        },
        moves::Move,
    },
};

impl Explorer<'_, '_> {
    pub(super) fn past(&self, arrival: &Arrival, by: Option<&Task>) -> Past {
        let (place, flags, outcomes) =
            (&arrival.place, arrival.flags.clone(), arrival.outcomes.clone());
        let Some(task) = by.filter(|_| !place.is_outside()) else {
            return Past { flags, outcomes, ..default() };
        };
        let from = &self.graph.states[task.from];
        let mut past = Past { flags, outcomes, ..from.past.clone() };
        past.has_forced_values |= task.cause.changes_values();
        past.is_forced |= past.has_forced_values || !task.cause.flags().is_empty();
        let is_named = |own: &Condition| {
            self.pass.plan.start_flags.iter().flatten().any(|named| named == own)
                && matches!(task.cause, Cause::Start(_))
        };
        let overruled = task
            .cause
            .flags()
            .iter()
            .filter(|own| arrival.followed.contains(&own.flag) && !is_named(own));
        past.overruled.extend(overruled.map(|own| own.flag.clone()));
        if let Cause::Interruption { is_suspect: true, .. } = task.cause {
            past.suspect = Some(task.deed.name());
        }
        if let (Cause::Start(_), Deed::Repeat(moves, _)) = (&task.cause, &task.deed) {
            past.script = self.pass.plan.start_scripts.iter().position(|own| moves.contains(own));
        }
        past.openers.retain(|(path, cover, _)| match cover {
            Cover::None => place.stacked.contains(path),
            Cover::Popup if place.shuts_out => *path == place.path,
            _ => (path, cover) == (&place.path, &place.cover),
        });
        let opened = match place.cover {
            Cover::None if place.has_opened_trap(&from.place) => Some(Cover::Popup),
            Cover::None => (arrival.is_in_dialog && !from.place.stacked.contains(&place.path))
                .then_some(Cover::None),
            Cover::Popup | Cover::Keyboard => {
                (!place.is_same_screen(&from.place)).then_some(place.cover)
            }
            Cover::Drawer | Cover::Capture => None,
        };
        if let Some(cover) = opened {
            let opener = format!("{}: {}", from.place.path, task.deed.name());
            past.openers.push((place.path.clone(), cover, opener));
        }
        past
    }

    /// Notes whether a player begins here, and what layouts and other players there are.
    pub(super) fn note_standing(&mut self, arrival: &Arrival, id: StateId, by: Option<&Task>) {
        self.seen.passed.extend(arrival.passed.iter().cloned());
        self.survey.originals.extend(arrival.asked.iter().cloned());
        let State { place, past, .. } = &self.graph.states[id];
        let (player, from) =
            (place.player, by.map(|task| (task.from, &self.graph.states[task.from])));
        let flags = by.map_or(&[][..], |task| task.cause.flags());
        let begins = !place.is_outside()
            && from.is_none_or(|(from_id, from)| {
                let is_logo =
                    from.place.advances || from.place.controls.is_empty() && !from.place.is_play;
                let is_played = by.is_some_and(|task| task.cause == Cause::Player);
                // Flags that replace the first menu at once are another way to begin.
                let is_replaced =
                    !flags.is_empty() && place.stacked.first() != from.place.stacked.first();
                from_id == 0 && from.place.is_outside() && is_played
                    || from.place.player != player
                    || self.graph.beginning(from_id).is_some()
                        && (is_logo && is_played || is_replaced)
            });
        let is_unnatural = from.is_some_and(|(_, from)| {
            match (&from.place.path, &from.place.stacked) == (&place.path, &place.stacked) {
                true => from.is_unnatural,
                false if past.overruled != from.past.overruled => true,
                false => past.flags != from.past.flags && Self::needs_any(arrival, &past.overruled),
            }
        });
        let is_home = place.path.iter().any(|name| self.pass.plan.homes.contains(name));
        if begins || is_home {
            let is_past_logo =
                from.is_some_and(|(from, _)| self.seen.origins.get(&player) == Some(&from));
            if begins
                && !past.is_forced
                && (is_past_logo || !self.seen.origins.contains_key(&player))
            {
                self.seen.origins.insert(player, id);
            }
            let beginning = Beginning {
                player,
                path: place.path.clone(),
                is_forced: past.is_forced && !is_home,
            };
            if !self.graph.beginnings.contains(&beginning) {
                self.graph.beginnings.push(beginning);
            }
        }
        self.graph.states[id].is_unnatural |= is_unnatural;

        if let Some(layout) = arrival.layout.clone() {
            self.seen.add_layout(player, layout);
        }
        while self.seen.players < arrival.players {
            let switch = Move::become_player(self.seen.players);
            self.enqueue(id, 1, Deed::Make(switch, switch.to_string()), Cause::Start(Vec::new()));
            self.seen.players += 1;
        }
    }

    /// Whether the screen on show depends on any of these flags.
    fn needs_any(Arrival { layout, place, .. }: &Arrival, flags: &[FlagName]) -> bool {
        let needs =
            layout.as_ref().and_then(|own| Some(conditions(own, own.routes.at(&place.path)?)));
        needs.into_iter().flatten().any(|own| flags.contains(&own.flag))
    }
}
