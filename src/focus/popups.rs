//! Which popups are open, and closing them.

use bevy::{
    ecs::system::SystemParam,
    prelude::*,
    ui_widgets::{MenuAction, MenuEvent, MenuFocusState},
};

use super::{
    components::{OpenPopups, PopupDismissed, PopupScope},
    controls::Controls,
};
use crate::{
    compat::{Dialog, ModalDialog, OnAdd, request_close},
    screen::{GuestOf, InputTarget, Interrupts, NavigationState},
};

/// Closes a [`PopupScope`], Bevy's `Dialog`, or the `MenuPopup` that `source` is or is in.
pub(crate) fn close_popup(source: Entity) -> impl FnOnce(&mut World) {
    move |world| {
        if world.get::<Dialog>(source).is_some() && world.get::<PopupScope>(source).is_none() {
            return request_close(world, source);
        }
        let Some(&scope) = world.get::<PopupScope>(source) else {
            // Only its owner can close Bevy's. In the other order it may be gone before the second has bubbled.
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
pub(super) fn take_in_dialog(dialog: OnAdd<ModalDialog>, mut commands: Commands) {
    commands.entity(dialog.entity).queue_silenced(|mut dialog: EntityWorldMut<'_>| {
        if let Some(root) = dialog.resource::<NavigationState>().primary_root() {
            dialog.insert(GuestOf(root));
        }
    });
}

#[derive(SystemParam)]
pub(super) struct Popups<'w, 's> {
    controls: Controls<'w, 's>,
    all: Query<
        'w,
        's,
        (Entity, AnyOf<(&'static PopupScope, &'static MenuFocusState, &'static ModalDialog)>),
    >,
    roots: Query<'w, 's, (Entity, &'static InputTarget, &'static OpenPopups)>,
    staying: Query<'w, 's, (), With<Interrupts>>,
}

impl Popups<'_, '_> {
    fn is_open(&self, root: Entity, popup: Entity) -> bool {
        let (controls, scope) = (&self.controls, &self.controls.scope);
        self.all.get(popup).is_ok_and(|(_, (_, state, _))| state != Some(&MenuFocusState::Closed))
            && scope.root(popup) == Some(root)
            && scope.takes_input(popup)
            && scope.upward(popup).all(|node| controls.is_displayed(node))
    }

    fn open_in(&self, root: Entity) -> impl Iterator<Item = Entity> {
        self.all.iter().map(|(popup, _)| popup).filter(move |&popup| self.is_open(root, popup))
    }
}

pub(super) fn are_any(
    any: Query<(), Or<(With<PopupScope>, With<MenuFocusState>, With<ModalDialog>)>>,
    known: Query<&OpenPopups>,
) -> bool {
    !any.is_empty() || known.iter().any(|known| !known.open.is_empty())
}

pub(super) fn may_differ(popups: Popups) -> bool {
    popups.roots.iter().any(|(root, _, known)| {
        known.open.iter().any(|&popup| !popups.is_open(root, popup))
            || popups.open_in(root).any(|popup| !known.open.contains(&popup))
    })
}

/// Lists each root's open popups, and closes those whose screen has lost the input.
pub(super) fn track_popups(popups: Popups, mut commands: Commands) {
    for (root, target, known) in &popups.roots {
        let is_left_behind = |&popup: &Entity| {
            popups.all.get(popup).is_ok_and(|(_, (scope, ..))| scope.is_some())
                && popups.controls.is_displayed(popup)
                && !popups.staying.contains(popup)
                && (known.home != target.home() || !popups.controls.scope.takes_input(popup))
        };
        let (closing, mut open): (Vec<Entity>, Vec<Entity>) =
            known.open.iter().copied().partition(is_left_behind);
        open.retain(|&popup| popups.is_open(root, popup));
        let mut new: Vec<Entity> =
            popups.open_in(root).filter(|popup| !known.open.contains(popup)).collect();
        new.sort_by_key(|&popup| popups.controls.scope.upward(popup).count());
        open.extend(new);
        closing.into_iter().rev().for_each(|popup| commands.queue(close_popup(popup)));
        if open != known.open || !open.is_empty() && known.home != target.home() {
            commands.entity(root).try_insert(OpenPopups { open, home: target.home() });
        }
    }
}
