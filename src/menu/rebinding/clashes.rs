//! What one new binding does to the others.

use std::ops::Range;

use super::board::{Board, Sharing, Spot};
use crate::input::Chord;

pub(super) struct Rules<'a> {
    /// Whether a slot may be changed for the sake of another. It may not if it is locked, or if no
    /// row shows it, since the player could then neither see the change nor undo it.
    pub(super) may_change: &'a dyn Fn(Spot) -> bool,
    /// Whether the menu button does anything in this game.
    pub(super) can_pause: bool,
}

/// What came of a new binding. Each list has the other slots that it concerns.
pub(super) enum Outcome {
    /// The slot has it now, and nothing else has changed.
    Bound,
    /// The others have the slot's old binding in exchange.
    Swapped(Vec<Spot>),
    /// The others have lost it, and have nothing in its place.
    Taken(Vec<Spot>),
    /// The others keep it too.
    Shared(Vec<Spot>),
    /// Nothing has changed, because this slot cannot give it up.
    NeededFor(Spot),
    /// Nothing has changed, because the slot cannot have such a binding.
    Unusable,
}

/// Puts `new` in `place` among a slot's bindings. That range has the one that it replaces, or is
/// empty. Any slot that it clashes with gets the replaced binding in exchange, unless that would be
/// a clash in turn.
pub(super) fn rebind(
    board: &mut Board,
    at: Spot,
    place: Range<usize>,
    new: Chord,
    rules: &Rules<'_>,
) -> Outcome {
    if !board.accepts(at, new) {
        return Outcome::Unusable;
    }
    if board.slot(at).hears(new) {
        let bindings = board.bindings_mut(at);
        bindings
            .iter()
            .position(|own| own.overlaps(new))
            .into_iter()
            .for_each(|own| bindings.swap(if place.is_empty() { own } else { place.start }, own));
        return Outcome::Bound;
    }
    // The menus would hear their button in a chord, and pause the game.
    let hears_part = |&own: &Spot| {
        board.is_pause(own)
            && own.side == at.side
            && board.sharing(at, own) == Sharing::Clash
            && new.parts().any(|part| board.slot(own).hears(part.into()))
    };
    if let Some(pause) =
        board.spots().find(hears_part).filter(|_| rules.can_pause && !new.is_single())
    {
        return Outcome::NeededFor(pause);
    }
    // A game's action may have the menu button where that does nothing.
    let is_idle = |one: Spot, other: Spot| {
        !rules.can_pause && one.sheet != other.sheet && board.is_pause(other)
    };
    let holders_that = |sharing: Sharing| -> Vec<Spot> {
        let is_as_made =
            |other: Spot| [at, other].iter().all(|&own| board.default_slot(own).hears(new));
        let is_meant = |&other: &Spot| {
            board.sharing(at, other) == sharing && !is_as_made(other) && !is_idle(at, other)
        };
        board.holders(at, new).filter(is_meant).collect()
    };
    let (rivals, mut sharers) = (holders_that(Sharing::Clash), holders_that(Sharing::Tolerated));
    // Another player who has left the keyboard's defaults alone is not using the keyboard.
    sharers.retain(|&other| {
        board.0[other.sheet].player == board.0[at.sheet].player
            || board.slot(other) != board.default_slot(other)
    });

    let (mut after, old) = (board.clone(), board.slot(at).bindings[place.clone()].first().copied());
    after.bindings_mut(at).splice(place, [new]);
    let mut is_swap = false;
    for &rival in &rivals {
        let (slot, is_direction) = (after.slot(rival), after.line(rival).way.is_some());
        // A binding after the first is a spare one, which is not replaced.
        let first = slot.bindings.iter().find(|own| own.is_single() == new.is_single());
        let is_owed = is_direction || first.is_some_and(|own| own.overlaps(new));
        let heir = old.filter(|&old| {
            is_owed
                && (is_direction || !slot.hears(old))
                && after.accepts(rival, old)
                && after.rivals(rival, old).all(|own| is_idle(rival, own))
        });
        let is_fixed = slot.is_fixed(new);
        // The pause button moves only for another of the menu's own actions.
        let is_games_pause = after.is_pause(rival) && rival.sheet != at.sheet;
        if is_fixed
            || is_games_pause
            || !(rules.may_change)(rival)
            || heir.is_none() && !after.can_spare(rival, new)
        {
            return Outcome::NeededFor(rival);
        }
        let replaced = |&own: &Chord| if own.overlaps(new) { heir } else { Some(own) };
        *after.bindings_mut(rival) = slot.bindings.iter().filter_map(replaced).collect();
        is_swap |= heir.is_some();
    }
    *board = after;
    match () {
        () if is_swap => Outcome::Swapped(rivals),
        () if !rivals.is_empty() => Outcome::Taken(rivals),
        () if !sharers.is_empty() => Outcome::Shared(sharers),
        () => Outcome::Bound,
    }
}
