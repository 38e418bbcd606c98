//! Gives a row its new binding, and says what came of that.

use bevy::prelude::*;

use super::{
    board::{Spot, line_label},
    clashes::{self, Outcome, Rules},
    saved::{Profile, save_changes},
};
use crate::{
    ecs::Lookup,
    input::Binding,
    layout::{Keys, ScreenItem},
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
}

/// Gives the target its new binding, and returns what the player should be told of that.
pub(super) fn rebind(world: &mut World, target: &Target, new: Binding) -> Option<String> {
    let (before, sheet) = Profile::at(world, target.row, &target.actions).board(world);
    let line = before.0[sheet].lines.iter().position(|line| line.key() == target.line)?;
    let at = Spot { sheet, line, side: usize::from(new.is_on_gamepad()) };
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
        new,
        &Rules { may_change: &may_change, can_pause: has_on_menu(world) },
    );
    save_changes(world, &before, &after);

    let (note, others) = match outcome {
        Outcome::Bound => return None,
        Outcome::Unusable => ("That cannot be used here", Vec::new()),
        Outcome::NeededFor(other) => ("Needed for {action}", vec![other]),
        Outcome::Swapped(others) => ("Swapped with {action}", others),
        Outcome::Taken(others) => ("Taken from {action}", others),
        Outcome::Shared(others) => ("Also used for {action}", others),
    };
    let name = |other: Spot| {
        let (action, player) =
            (Phrase::Text(line_label(after.line(other))), after.0[other.sheet].player);
        if player == after.0[sheet].player {
            return action;
        }
        let number = Phrase::Verbatim(player.0.to_string());
        let values = vec![("action".into(), action), ("player".into(), number)];
        Phrase::Template("{action} (player {player})".into(), values)
    };
    let names = Phrase::Joined(others.into_iter().map(name).collect(), ", ");
    Some(
        world
            .resource::<Translator>()
            .say(&Phrase::Template(note.into(), vec![("action".into(), names)])),
    )
}
