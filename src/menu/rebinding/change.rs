//! Gives a row its new binding, and says what came of that.

use std::ops::Range;

use bevy::prelude::*;

use super::{
    board::{Board, Spot, line_label},
    clashes::{self, Outcome, Rules},
    saved::Profile,
};
use crate::{
    ecs::Lookup,
    input::Chord,
    layout::{Keys, ScreenItem},
    menu::item::state::ItemState,
    screen::{Phrase, Translator, has_on_menu},
};

/// What is being rebound.
#[derive(Clone)]
pub(crate) struct Target {
    pub(crate) row: Entity,
    /// The name of the action type.
    pub(crate) actions: String,
    /// The key of the line.
    pub(crate) line: String,
    /// The actions of that type that no rebinding may change.
    pub(crate) locked: Vec<String>,
    /// The slot's side, and its index on that side. With `None` the row has no slots to choose
    /// from, and a new binding goes to its own device's side.
    pub(crate) slot: Option<(usize, usize)>,
    pub(crate) takes_chords: bool,
}

impl Target {
    /// Everyone's bindings, and the place among them of the line's slot on this `side`.
    fn find(&self, world: &World, side: usize) -> Option<(Profile<'_>, Board, Spot)> {
        let profile = Profile::at(world, self.row, &self.actions);
        let (board, sheet) = profile.board(world);
        let line = board.0[sheet].lines.iter().position(|line| line.key() == self.line)?;
        Some((profile, board, Spot { sheet, line, side }))
    }

    /// Which of `bindings` a new one replaces. An empty range says where it is added instead.
    fn place_in(&self, bindings: &[Chord]) -> Range<usize> {
        let replaced = match self.slot {
            Some((_, index)) => Some(index),
            // A row that takes no chords leaves the game's own alone.
            None => bindings.iter().position(|own| own.is_single() || self.takes_chords),
        };
        replaced.map_or(0..0, |at| at.min(bindings.len())..(at + 1).min(bindings.len()))
    }

    /// Whether its slot has a binding that [`clear`] could take out.
    pub(crate) fn has_binding(&self, world: &World) -> bool {
        let lines = Profile::at(world, self.row, &self.actions).lines(world);
        let line = lines.iter().find(|line| line.key() == self.line);
        line.zip(self.slot)
            .is_some_and(|(line, (side, index))| index < line.slots[side].bindings.len())
    }

    fn tell(&self, world: &mut World, note: &Phrase) {
        let note = world.resource::<Translator>().say(note);
        world
            .get_mut::<ItemState>(self.row)
            .into_iter()
            .for_each(|mut own| own.note.clone_from(&note));
    }
}

/// Empties the target's slot, unless the menus cannot do without its binding.
pub(crate) fn clear(world: &mut World, target: &Target) {
    let Some((side, index)) = target.slot else { return };
    let Some((profile, before, at)) = target.find(world, side) else { return };
    let Some(&old) = before.slot(at).bindings.get(index) else { return };
    if before.depends_on(at, old) {
        return target.tell(world, &"The menus need this".into());
    }
    let mut after = before.clone();
    after.bindings_mut(at).remove(index);
    profile.save_changes(world, &before, &after);
    target.tell(world, &default());
}

/// Gives the target its new binding, and tells the player what came of that.
pub(super) fn rebind(world: &mut World, target: &Target, new: Chord) {
    let side = target.slot.map_or(new.side(), |(side, _)| side);
    let Some((profile, before, at)) = target.find(world, side) else { return };
    let may_change = |other: Spot| {
        let (actions, action) = (&before.0[other.sheet].actions, &before.line(other).action);
        if *actions == target.actions {
            return !target.locked.contains(action);
        }
        let shows_it =
            |keys: &Keys| keys.actions.as_ref() == Some(actions) && !keys.locked.contains(action);
        world.find(|item: &ScreenItem| shows_it(item.keys())).is_some()
    };
    let mut after = before.clone();
    let outcome = clashes::rebind(
        &mut after,
        at,
        target.place_in(&before.slot(at).bindings),
        new,
        &Rules { may_change: &may_change, can_pause: has_on_menu(world) },
    );
    profile.save_changes(world, &before, &after);

    let (note, others) = match outcome {
        Outcome::Bound => return,
        Outcome::Unusable => ("That cannot be used here", Vec::new()),
        Outcome::NeededFor(other) => ("Needed for {action}", vec![other]),
        Outcome::Swapped(others) => ("Swapped with {action}", others),
        Outcome::Taken(others) => ("Taken from {action}", others),
        Outcome::Shared(others) => ("Also used for {action}", others),
    };
    let name = |other: Spot| {
        let (action, player) =
            (Phrase::Text(line_label(after.line(other))), after.0[other.sheet].player);
        if player == after.0[at.sheet].player {
            return action;
        }
        let number = Phrase::Verbatim(player.0.to_string());
        let values = vec![("action".into(), action), ("player".into(), number)];
        Phrase::Template("{action} (player {player})".into(), values)
    };
    let names = Phrase::Joined(others.into_iter().map(name).collect(), ", ");
    target.tell(world, &Phrase::Template(note.into(), vec![("action".into(), names)]));
}
