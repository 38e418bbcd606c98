//! Makes sure that each root's focus is on a control that can have it.

use std::{sync::Arc, time::Duration};

use bevy::{
    input_focus::{FocusCause, InputFocus},
    prelude::*,
    ui::Selected,
};

use super::{
    bevy_focus::Published,
    controls::Controls,
    labelling::Labels,
    place::Locator,
    root_focus::{AwaitedRow, LastFocused, RootFocus},
};
use crate::screen::{InputTarget, Screen};

/// How many frames a list may take to be filled again, not counting those in which it is empty.
const REFILL_FRAMES: u8 = 10;

/// Picks each root's control: one that the game asked for, the one at the player's place, or the
/// screen's first.
pub(super) fn resolve_focus(
    mut roots: Query<(Entity, &mut RootFocus, &InputTarget)>,
    controls: Controls,
    labels: Labels,
    time: Option<Res<Time<Real>>>,
    input_focus: Res<InputFocus>,
    published: Res<Published>,
    memories: Query<&LastFocused>,
    screens: Query<&Screen>,
) {
    for (root, mut focus, target) in &mut roots {
        let home = target.home().filter(|_| target.is_menu());
        let has_arrived = focus.home != home;
        let previous = focus.control.filter(|_| !(has_arrived && focus.is_stand_in));
        if has_arrived {
            let place =
                home.and_then(|home| memories.get(home).ok()).map(|last| Arc::clone(&last.0));
            *focus = RootFocus { home, place, is_visible: focus.is_visible, ..default() };
        }
        let Some(home) = home else { continue };
        let can_focus = |&control: &Entity| controls.can_focus(root, control);
        let locator = Locator { controls: &controls, root, name_of: &|node| labels.name(node) };
        await_lost_row(
            focus.bypass_change_detection(),
            locator,
            time.as_ref().map(|time| time.elapsed()),
        );
        let current = focus.control.filter(can_focus);

        // `AutoFocus` writes on each build, which must not beat the player's place in a rebuilt
        // screen.
        let is_rebuilt = |node: Entity| {
            let was_there = |row: &AwaitedRow| {
                // A trap that has closed and comes back is a new one.
                !(row.place.is_in_trap() && current.is_some())
                    && row.place.auto_focused.iter().any(|old| old == labels.label(node))
            };
            controls.wants_focus(node)
                && (has_arrived && focus.place.is_some()
                    || focus.awaited.as_ref().is_some_and(was_there))
        };
        let requested = published.written(&input_focus).filter(|&node| !is_rebuilt(node));
        let asked = requested.and_then(|node| control_for(&controls, root, node, current));
        let is_lost = focus.is_stand_in || current.is_none();
        let is_fresh_guess = time.as_ref().is_some_and(|time| focus.is_fresh_guess(time));
        let place = focus
            .awaited
            .as_ref()
            .map(|row| &row.place)
            .or(focus.place.as_ref().filter(|_| is_lost));

        if let Some(control) = asked {
            // What is under the pointer must not scroll away from it.
            if asked != current || focus.cause != FocusCause::Pressed {
                focus.choose(control, true);
            }
        } else if let Some(first) =
            is_fresh_guess.then(|| newly_first(&controls, root, home, current)).flatten()
        {
            let guessed_at = focus.guessed_at;
            focus.choose(first, true);
            focus.guessed_at = guessed_at;
        } else if let Some((place, control)) =
            place.and_then(|place| Some((place, locator.find(place)?)))
        {
            let is_other = control != place.control && !locator.is_list_empty(place);
            let reveal = is_other && (has_arrived || focus.is_visible);
            if is_lost || current != Some(control) {
                focus.take_over(control, reveal);
            }
        } else if is_lost {
            let popup = controls.popup_scope(root);
            let top = popup.unwrap_or(home);
            let mut is_selected = |node: Entity| controls.has::<Selected>(node) && can_focus(&node);
            let own = (controls.find(top, &mut |node| controls.wants_focus(node)))
                .and_then(|node| controls.first(node))
                .or_else(|| controls.find(popup.or(target.drawer)?, &mut is_selected))
                .or_else(|| Some(controls.landing(root, None, controls.first(top)?)));
            if let Some(control) = own.filter(can_focus) {
                let is_guess = has_arrived
                    && popup.is_none()
                    && controls.first(top) == Some(control)
                    && !controls.wants_focus(control);
                focus.choose(control, true);
                focus.guessed_at = time.as_ref().filter(|_| is_guess).map(|time| time.elapsed());
            } else {
                let in_own_header = || controls.first(screens.get(home).ok()?.frame());
                let stand_in = (previous.filter(can_focus))
                    .or_else(|| in_own_header().filter(can_focus))
                    .or_else(|| controls.find(root, &mut is_selected))
                    .or_else(|| controls.first(root).filter(can_focus));
                if (focus.control, focus.is_stand_in) != (stand_in, true) {
                    (focus.control, focus.is_stand_in) = (stand_in, true);
                }
            }
        }
        if let Some(node) = requested.filter(|&node| controls.can_hold_input(root, node)) {
            focus.written =
                (Some(node) != focus.control && !controls.wants_focus(node)).then_some(node);
        }
    }
}

/// The screen's first control, if that has come ahead of `current`.
fn newly_first(
    controls: &Controls<'_, '_>,
    root: Entity,
    home: Entity,
    current: Option<Entity>,
) -> Option<Entity> {
    let first = controls.landing(root, None, controls.first(home)?);
    (first != current? && controls.can_focus(root, first)).then_some(first)
}

/// Keeps the place of a control that has been despawned, until its list has had time to return.
fn await_lost_row(focus: &mut RootFocus, locator: Locator<'_, '_, '_>, now: Option<Duration>) {
    if let Some(row) = focus.awaited.as_mut().filter(|row| !locator.is_list_empty(&row.place)) {
        (row.frames_left, row.emptied_at) = (row.frames_left - 1, None);
    }
    focus.awaited.take_if(|row| row.frames_left == 0);
    let is_gone = |control: Entity| !locator.controls.exists(control);
    if let Some(row) = focus.awaited.as_mut().filter(|row| row.emptied_at.is_none()) {
        row.emptied_at = now.filter(|_| locator.is_list_empty(&row.place));
    } else if focus.awaited.is_none() && (focus.is_stand_in || focus.control.is_none_or(is_gone)) {
        let place = focus.place.clone().filter(|place| is_gone(place.control));
        focus.awaited = place.map(|place| AwaitedRow {
            emptied_at: now.filter(|_| locator.is_list_empty(&place)),
            place,
            frames_left: REFILL_FRAMES,
        });
    }
}

/// The control that stands for a node that `InputFocus` was put on.
fn control_for(
    controls: &Controls<'_, '_>,
    root: Entity,
    node: Entity,
    current: Option<Entity>,
) -> Option<Entity> {
    let can_focus = |&control: &Entity| controls.can_focus(root, control);
    let is_inside = |&control: &Entity| {
        !controls.wants_focus(node) && controls.scope.upward(control).any(|above| above == node)
    };
    let mut is_chosen_row =
        |row: Entity| controls.has::<Selected>(row) && controls.list_of(row) == Some(node);
    (Some(node).filter(can_focus))
        .or(current.filter(is_inside))
        .or_else(|| controls.find(node, &mut is_chosen_row).filter(can_focus))
        .or_else(|| controls.first(node).filter(can_focus))
        .or_else(|| controls.around(node).filter(can_focus))
        // Bevy opens a popup on its first item even if that is disabled.
        .or_else(|| controls.first(controls.open_popup(node)?).filter(can_focus))
}
