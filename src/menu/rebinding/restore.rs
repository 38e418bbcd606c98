//! Puts saved choices onto a board. The file may be older than the game, or edited by hand, so this
//! settles whatever clashes that brings, and sees that the player keeps a way out.

use std::collections::BTreeMap;

use bevy::prelude::*;

use super::{
    board::{Board, Spot},
    format::{self, Read},
};
use crate::input::Chord;

/// One slot that a player has changed, with its saved bindings.
pub(super) type Choice = (Spot, Vec<Chord>);

/// The saved choice for each slot on `board`, less the bindings that the slot cannot have.
pub(super) fn read_choices(board: &Board, saved: &BTreeMap<String, String>) -> Vec<Choice> {
    let read = |at: Spot| {
        let key = board.key(at);
        let Read { bindings, is_whole } = format::read(board, at, saved.get(&key)?);
        if !is_whole {
            warn_once!("the saved binding `{key}` cannot all be used");
        }
        let is_usable = match board.is_needed(at) {
            true => bindings.iter().any(|own| own.is_single()),
            false => is_whole || !bindings.is_empty(),
        };
        is_usable.then_some((at, bindings))
    };
    if saved.is_empty() { Vec::new() } else { board.spots().filter_map(read).collect() }
}

/// Gives each slot of `board` its choice, or else its default.
///
/// A default gives way to a choice that has its binding. Where it cannot, as the menu's last
/// confirm key cannot, that one choice is dropped.
pub(super) fn apply_choices(board: &mut Board, mut choices: Vec<Choice>) {
    while let Err(dropped) = try_choices(board, &choices) {
        let (at, _) = choices.remove(dropped);
        warn_once!(
            "the saved binding `{}` is needed for another action, so its default stands",
            board.key(at)
        );
    }
}

/// The error is the index of a choice that cannot be kept.
fn try_choices(board: &mut Board, choices: &[Choice]) -> Result<(), usize> {
    board.0.iter_mut().for_each(|sheet| sheet.lines = sheet.defaults.clone());
    choices.iter().for_each(|(at, bindings)| board.bindings_mut(*at).clone_from(bindings));
    for (index, (at, bindings)) in choices.iter().enumerate() {
        for &binding in bindings {
            // A game's action that the player has put on the pause button stays, as both work.
            let is_tolerated = |other: Spot| board.is_pause(other) && other.sheet != at.sheet;
            let rivals: Vec<Spot> =
                board.rivals(*at, binding).filter(|&own| !is_tolerated(own)).collect();
            for rival in rivals {
                let chosen = choices.iter().position(|(own, _)| *own == rival);
                match chosen {
                    _ if !board.slot(*at).hears(binding) => {}
                    // The player chose both, perhaps when the two were not in the game together.
                    Some(_) if rival.sheet != at.sheet => {}
                    _ if board.can_spare(rival, binding) => {
                        board.bindings_mut(rival).retain(|own| !own.overlaps(binding))
                    }
                    Some(_) if board.can_spare(*at, binding) => {
                        board.bindings_mut(*at).retain(|own| !own.overlaps(binding))
                    }
                    _ => return Err(index),
                }
            }
        }
    }
    Ok(())
}
