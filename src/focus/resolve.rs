//! Makes sure that each root's focus is on a control that can have it.

use bevy::{
    input_focus::{FocusCause, InputFocus},
    prelude::*,
    ui::Selected,
};

use super::{
    bevy_focus::Published,
    components::{LastFocused, LastPosition, RootFocus},
    controls::Controls,
};
use crate::screen::{InputTarget, Screen};

/// Picks each root's control: one that the game asked for, the one that the screen remembers, the
/// successor of one that went, or the screen's first.
pub(super) fn resolve_focus(
    mut roots: Query<(Entity, &mut RootFocus, &InputTarget)>,
    controls: Controls,
    input_focus: Res<InputFocus>,
    published: Res<Published>,
    memories: Query<&LastFocused>,
    selected: Query<(), With<Selected>>,
    screens: Query<&Screen>,
) {
    let written = published.written(&input_focus);
    for (root, mut focus, target) in &mut roots {
        let home = target.home().filter(|_| target.is_menu());
        let has_arrived = focus.home != home;
        let previous = focus.control.filter(|_| !(has_arrived && focus.is_stand_in));
        if has_arrived {
            *focus = RootFocus { home, is_visible: focus.is_visible, ..default() };
        }
        let Some(home) = home else { continue };
        let can_focus = |&control: &Entity| controls.can_focus(root, control);
        let memory = memories.get(home).ok().filter(|_| has_arrived);

        // `AutoFocus` writes on each build, which must not beat the player's place in a rebuilt screen.
        let requested =
            written.filter(|&written| memory.is_none() || !controls.wants_focus(written));
        let current = focus.control.filter(can_focus);
        let asked =
            requested.and_then(|node| control_for(&controls, root, node, current, &selected));
        if let Some(control) = asked {
            // What is under the pointer must not scroll away from it.
            if asked != current || focus.cause != FocusCause::Pressed {
                focus.choose(control, true);
            }
        } else if let Some(control) = memory.map(|memory| memory.control).filter(can_focus) {
            focus.choose(control, false);
        } else if focus.is_stand_in || !focus.control.as_ref().is_some_and(can_focus) {
            let lost = (focus.control.filter(|_| !focus.is_stand_in).map(|_| focus.last_seen))
                .or(memory.map(|memory| memory.position));
            let own = (lost.and_then(|lost| successor(&controls, home, lost)))
                .or_else(|| {
                    controls.first(controls.find(home, &mut |entity| controls.wants_focus(entity))?)
                })
                .or_else(|| {
                    target.drawer.and_then(|drawer| {
                        controls.find(drawer, &mut |entity| selected.contains(entity))
                    })
                })
                .or_else(|| controls.first(home));
            match own.filter(can_focus) {
                Some(control) => focus.choose(control, true),
                None => {
                    let in_own_header = || controls.first(screens.get(home).ok()?.frame());
                    let stand_in = (previous.filter(can_focus))
                        .or_else(|| in_own_header().filter(can_focus))
                        .or_else(|| {
                            controls.find(root, &mut |entity| {
                                selected.contains(entity) && can_focus(&entity)
                            })
                        })
                        .or_else(|| controls.first(root).filter(can_focus));
                    if (focus.control, focus.is_stand_in) != (stand_in, true) {
                        (focus.control, focus.is_stand_in) = (stand_in, true);
                    }
                }
            }
        }
        if let Some(node) = requested.filter(|&node| controls.can_hold_input(root, node)) {
            focus.written =
                (Some(node) != focus.control && !controls.wants_focus(node)).then_some(node);
        }
    }
}

/// The control that stands for a node that `InputFocus` was put on.
fn control_for(
    controls: &Controls<'_, '_>,
    root: Entity,
    node: Entity,
    current: Option<Entity>,
    selected: &Query<'_, '_, (), With<Selected>>,
) -> Option<Entity> {
    let can_focus = |&control: &Entity| controls.can_focus(root, control);
    let is_inside = |&control: &Entity| {
        !controls.wants_focus(node) && controls.scope.upward(control).any(|above| above == node)
    };
    let mut is_chosen_row =
        |row: Entity| selected.contains(row) && controls.list_of(row) == Some(node);
    (Some(node).filter(can_focus))
        .or(current.filter(is_inside))
        .or_else(|| controls.find(node, &mut is_chosen_row).filter(can_focus))
        .or_else(|| controls.first(node).filter(can_focus))
        .or_else(|| controls.around(node).filter(can_focus))
        // Bevy opens a popup on its first item even if that is disabled.
        .or_else(|| controls.first(controls.open_popup(node)?).filter(can_focus))
}

/// The control nearest to where the lost one was. If none has been laid out, the one in its place.
fn successor(controls: &Controls<'_, '_>, home: Entity, lost: LastPosition) -> Option<Entity> {
    let all = controls.in_reading_order(home);
    let mut places = Vec::new();
    controls.any_outermost(home, &mut |control| {
        places.push(control);
        false
    });
    let in_place = places
        .into_iter()
        .skip(lost.index)
        .find(|control| all.contains(control))
        .or(all.last().copied())?;
    let distance = |control: Entity| {
        Some(controls.rect(control)?.center().distance(lost.rect?.center()).round())
    };
    // The one that took its place wins a tie, and wins outright if it is too new to have a box.
    let Some(mut best) = distance(in_place).map(|distance| (in_place, distance)) else {
        return Some(in_place);
    };
    for control in all {
        if let Some(distance) = distance(control).filter(|&distance| distance < best.1) {
            best = (control, distance);
        }
    }
    Some(best.0)
}
