//! One slot's bindings, as text in a save.
//!
//! `[Key(KeyW), Mouse(Left)]` lists single keys and buttons. The slot keeps its default chords, and
//! a direction keeps as many inputs as the game gave it.
//!
//! `Only([Key(KeyW), [Modifier(Control), Key(KeyS)]])` lists all that the slot has. It is written
//! only where the first form would not do, since an older release cannot read it.

use super::board::{Board, Spot};
use crate::{
    input::{Binding, Chord},
    router::syntax::{self, Body, Raw},
};

const ONLY: &str = "Only";

/// What a saved text gives a slot.
pub(super) struct Read {
    /// The bindings that can be used.
    pub(super) bindings: Vec<Chord>,
    /// Whether those are all that the text has.
    pub(super) is_whole: bool,
}

pub(super) fn read(board: &Board, at: Spot, text: &str) -> Read {
    let raw = Raw::new(text).ok();
    let only = raw.filter(|own| own.tag() == Some(ONLY)).and_then(|own| match own.body() {
        Body::Tuple(inner) => inner.first().copied(),
        _ => None,
    });
    let listed = only.or(raw).and_then(|own| match own.body() {
        Body::List(all) => Some(all),
        _ => None,
    });
    let defaults = &board.default_slot(at).bindings;
    // A default that the slot could not be given anew stays, as a wheel on a menu action does.
    let fits = |own: &Chord| board.accepts(at, *own) || defaults.contains(own);
    let mut bindings: Vec<Chord> =
        listed.iter().flatten().filter_map(|&own| chord(own)).filter(fits).collect();
    let is_whole = listed.is_some_and(|all| all.len() == bindings.len());
    if only.is_none() && (is_whole || !bindings.is_empty()) {
        add_defaults(board, at, &mut bindings);
    }
    Read { bindings, is_whole }
}

fn chord(raw: Raw<'_>) -> Option<Chord> {
    match raw.body() {
        Body::List(_) => Chord::of(&raw.parse::<Vec<Binding>>().ok()?),
        _ => raw.parse::<Binding>().ok().map(Chord::from),
    }
}

/// Completes a list of the first form.
fn add_defaults(board: &Board, at: Spot, bindings: &mut Vec<Chord>) {
    let defaults = &board.default_slot(at).bindings;
    if board.line(at).way.is_some() {
        bindings.extend(defaults.iter().skip(bindings.len()));
        bindings.truncate(defaults.len());
    } else {
        bindings.extend(defaults.iter().filter(|own| !own.is_single()));
    }
}

pub(super) fn write(board: &Board, at: Spot) -> String {
    let all = &board.slot(at).bindings;
    let singles: Vec<Chord> = all.iter().copied().filter(|own| own.is_single()).collect();
    let mut read_back = singles.clone();
    add_defaults(board, at, &mut read_back);
    if read_back == *all { list(&singles) } else { format!("{ONLY}({})", list(all)) }
}

fn list(all: &[Chord]) -> String {
    let text = |own: &Chord| match own.single() {
        Some(single) => syntax::writer().to_string(&single),
        None => syntax::writer().to_string(&own.parts().collect::<Vec<_>>()),
    };
    format!("[{}]", all.iter().flat_map(text).collect::<Vec<_>>().join(","))
}
