//! What one new binding does to the others.

use bevy::prelude::*;

use crate::{
    input::{Binding, MenuAction},
    menu::{data::format::spaced, registry::Line},
    screen::{Phrase, Translator},
};

pub(crate) fn line_label(line: &Line) -> String {
    line.way.map_or_else(|| spaced(&line.action), |way| format!("{} {way}", spaced(&line.action)))
}

/// The rules that decide whether a clash is swapped, shared or refused.
pub(super) struct Rules<'a> {
    pub(super) locked: &'a [String],
    /// Two actions that have one binding by default may always share it.
    pub(super) defaults: &'a [Line],
    /// Whether these are the menu's own actions.
    pub(super) is_menu: bool,
    pub(super) translator: &'a Translator,
}

/// Makes `new` the first binding of a line. Any other line that has `new` gets the replaced binding
/// in exchange.
///
/// Returns the lines that change, starting with the rebound one. An error is a message for the
/// player.
pub(super) fn rebind(
    lines: &[Line],
    key: &str,
    new: Binding,
    rules: &Rules<'_>,
) -> Result<Vec<Line>, String> {
    let side = usize::from(new.is_on_gamepad());
    let Some(mut own) = lines.iter().find(|line| line.key() == key).cloned() else {
        return Ok(Vec::new());
    };
    let is_for_menus = matches!(new, Binding::Key(_) | Binding::Button(_) | Binding::Mouse(_))
        && new != MouseButton::Left.into();
    if own.slots[side].is_fixed || rules.is_menu && !is_for_menus {
        return Err(rules.translator.translate("That cannot be used here"));
    }
    let bindings = &mut own.slots[side].bindings;
    let old = bindings.first().copied();
    match bindings.iter().position(|&other| other == new) {
        Some(0) => return Ok(Vec::new()),
        Some(at) => {
            bindings.swap(0, at);
            return Ok(vec![own]);
        }
        None => _ = bindings.splice(..usize::from(old.is_some()), [new]),
    }
    let mut changed = vec![own];
    let has_by_default = |key: &str| {
        rules
            .defaults
            .iter()
            .any(|line| line.key() == key && line.slots[side].bindings.contains(&new))
    };
    let clashes = |line: &&Line| {
        line.key() != key
            && line.slots[side].bindings.contains(&new)
            && !(has_by_default(key) && has_by_default(&line.key()))
    };
    for other in lines.iter().filter(clashes) {
        let mut other = other.clone();
        let is_needed = other.way.is_some()
            || rules.is_menu
                && MenuAction::NEEDED.iter().any(|needed| format!("{needed:?}") == other.action);
        let slot = &mut other.slots[side];
        // A row shows only its first binding. If the clash is with a later one, that is removed and
        // nothing takes its place.
        let is_shown = slot.bindings.first() == Some(&new);
        let heir =
            old.filter(|old| is_shown && !slot.bindings.contains(old) || other.way.is_some());
        slot.bindings = slot
            .bindings
            .iter()
            .filter_map(|&own| if own == new { heir } else { Some(own) })
            .collect();
        if slot.is_fixed
            || rules.locked.contains(&other.action)
            || is_needed && (slot.bindings.is_empty() || other.way.is_some() && heir.is_none())
        {
            let action = rules.translator.translate(&line_label(&other));
            return Err(rules.translator.say(&Phrase::with(
                "Needed for {action}",
                "action",
                action,
            )));
        }
        changed.push(other);
    }
    Ok(changed)
}
