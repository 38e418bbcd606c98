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
    input::{Binding, Chord},
    layout::{Keys, ScreenItem},
    menu::{data::screens::root_of, item::state::ItemState, registry::BindingSlot},
    screen::{Phrase, Translator, has_on_menu, layout_in_use},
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
        match self.slot {
            Some((_, index)) if bindings.get(index).is_some_and(|own| self.may_replace(own)) => {
                index..index + 1
            }
            Some((_, index)) => index.min(bindings.len())..index.min(bindings.len()),
            None => {
                bindings.iter().position(|own| self.may_replace(own)).map_or(0..0, |at| at..at + 1)
            }
        }
    }

    /// A row that takes no chords leaves the game's own alone, since the player could not put one
    /// back.
    fn may_replace(&self, binding: &Chord) -> bool {
        binding.is_single() || self.takes_chords
    }

    /// All that its slot's side has, and the slot's index there.
    fn side(&self, world: &World) -> Option<(BindingSlot, usize)> {
        let lines = Profile::at(world, self.row, &self.actions).lines(world);
        let (line, (side, index)) =
            lines.into_iter().find(|line| line.key() == self.line).zip(self.slot)?;
        Some((line.slots.into_iter().nth(side)?, index))
    }

    /// Whether its slot has a binding that [`clear`] could take out.
    pub(crate) fn has_binding(&self, world: &World) -> bool {
        self.side(world).is_some_and(|(side, index)| {
            side.bindings.get(index).is_some_and(|own| self.may_replace(own))
        })
    }

    pub(super) fn is_closed(&self, world: &World) -> bool {
        self.side(world).is_some_and(|(side, _)| side.is_closed)
    }

    pub(super) fn tell(&self, world: &mut World, note: &Phrase) {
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
    // Not every mouse has the button that a slot may be left with.
    let is_key = |own: &Chord| matches!(own.single(), Some(Binding::Key(_)));
    let is_last_key =
        is_key(&old) && before.slot(at).bindings.iter().filter(|own| is_key(own)).count() == 1;
    if before.depends_on(at, old) || before.is_needed(at) && is_last_key {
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
        let layout = root_of(world, target.row)
            .filter(|_| target.slot.is_some())
            .and_then(|root| layout_in_use(world, root));
        let mut listed = layout
            .iter()
            .flat_map(|own| own.routes.ids().flat_map(|id| own.details(id).all_items()));
        world.find(|item: &ScreenItem| shows_it(item.keys())).is_some()
            || listed.any(|item| shows_it(item.keys()))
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
        let number = Phrase::number(player.0);
        let values = vec![("action".into(), action), ("player".into(), number)];
        Phrase::Template("{action} (player {player})".into(), values)
    };
    let names = Phrase::Joined(others.into_iter().map(name).collect(), ", ");
    target.tell(world, &Phrase::with(note, "action", names));
}
