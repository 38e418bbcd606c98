//! Which popups are open, and closing them.

use bevy::{
    ecs::world::DeferredWorld,
    prelude::*,
    ui_widgets::{MenuAction, MenuEvent, MenuFocusState},
};

use super::{
    components::{OpenPopups, PopupDismissed, PopupScope},
    controls::{Controls, with_controls},
};
use crate::{
    compat::{Dialog, ModalDialog, request_close},
    ecs::{Edit, Later, Lookup},
    screen::{GuestOf, InputTarget, Interrupts, NavigationState},
};

/// Closes a [`PopupScope`], Bevy's `Dialog`, or the `MenuPopup` that `source` is or is in.
pub(crate) fn close_popup(source: Entity) -> impl FnOnce(&mut World) {
    move |world| {
        if world.get::<Dialog>(source).is_some() && world.get::<PopupScope>(source).is_none() {
            return request_close(world, source);
        }
        let Some(&scope) = world.get::<PopupScope>(source) else {
            // Only its owner can close Bevy's. In the other order it may be gone before the second
            // has bubbled.
            for action in [MenuAction::FocusRoot, MenuAction::CloseAll] {
                world.trigger(MenuEvent { source, action });
                world.flush();
            }
            return;
        };
        world.trigger(PopupDismissed { entity: source });
        world.flush();
        match (world.get_entity_mut(source), scope) {
            (Ok(popup), PopupScope::Despawn) => popup.despawn(),
            (Ok(mut popup), PopupScope::Hide) => _ = popup.insert(Visibility::Hidden),
            (Err(_), _) => {}
        }
    }
}

/// A modal dialog covers the window, so a game may well spawn it outside every screen.
pub(super) fn take_in_dialog(world: &mut DeferredWorld<'_>, dialog: Entity) {
    world.later(move |world| {
        if let Some(root) = world.resource::<NavigationState>().primary_root() {
            world.try_insert(dialog, GuestOf(root));
        }
    });
}

/// Every popup of any sort, open or not.
fn all_popups(world: &World) -> impl Iterator<Item = Entity> {
    let menus = world.each_with::<MenuFocusState>().filter(|&own| !world.has::<PopupScope>(own));
    let dialogs = world.each_with::<ModalDialog>().filter(|&own| !world.has::<PopupScope>(own));
    world.each_with::<PopupScope>().chain(menus).chain(dialogs)
}

fn is_open(world: &World, controls: &Controls<'_, '_>, root: Entity, popup: Entity) -> bool {
    let scope = &controls.scope;
    let is_popup = match world.get::<MenuFocusState>(popup) {
        Some(state) => *state != MenuFocusState::Closed,
        None => controls.has::<PopupScope>(popup) || controls.has::<ModalDialog>(popup),
    };
    is_popup
        && scope.root(popup) == Some(root)
        && scope.takes_input(popup)
        && scope.upward(popup).all(|node| controls.is_displayed(node))
}

pub(super) fn are_any(world: &World) -> bool {
    all_popups(world).next().is_some()
        || world.find(|known: &OpenPopups| !known.open.is_empty()).is_some()
}

pub(super) fn may_differ(world: &World, controls: Controls) -> bool {
    world.each_with::<OpenPopups>().any(|root| {
        let known = world.get::<OpenPopups>(root).map_or(&[][..], |known| &known.open);
        let is_open = |popup: Entity| is_open(world, &controls, root, popup);
        known.iter().any(|&popup| !is_open(popup))
            || all_popups(world).any(|popup| !known.contains(&popup) && is_open(popup))
    })
}

/// Lists each root's open popups, and closes those whose screen has lost the input.
pub(super) fn track_popups(world: &mut World) {
    if are_any(world) {
        with_controls(world, &mut |world, controls, commands| {
            world
                .each_with::<OpenPopups>()
                .for_each(|root| track_in(root, world, controls, commands));
        });
    }
}

fn track_in(
    root: Entity,
    world: &World,
    controls: &Controls<'_, '_>,
    commands: &mut Commands<'_, '_>,
) {
    let (Some(target), Some(known)) =
        (world.get::<InputTarget>(root), world.get::<OpenPopups>(root))
    else {
        return;
    };
    let is_left_behind = |&popup: &Entity| {
        controls.has::<PopupScope>(popup)
            && controls.is_displayed(popup)
            && !controls.has::<Interrupts>(popup)
            && (known.home != target.home() || !controls.scope.takes_input(popup))
    };
    let (closing, mut open): (Vec<Entity>, Vec<Entity>) =
        known.open.iter().copied().partition(is_left_behind);
    open.retain(|&popup| is_open(world, controls, root, popup));
    // A popup inside another comes after it.
    let (first_new, depth) = (open.len(), |popup: Entity| controls.scope.upward(popup).count());
    for popup in all_popups(world) {
        if !known.open.contains(&popup) && is_open(world, controls, root, popup) {
            let before = open[first_new..].partition_point(|&other| depth(other) <= depth(popup));
            open.insert(first_new + before, popup);
        }
    }
    closing.into_iter().rev().for_each(|popup| commands.later(close_popup(popup)));
    if open != known.open || !open.is_empty() && known.home != target.home() {
        commands.try_insert(root, OpenPopups { open, home: target.home() });
    }
}
