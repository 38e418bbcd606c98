//! Tells the game which control has focus, and remembers its place for the way back.

use std::sync::Arc;

use bevy::{input_focus::AutoFocus, prelude::*};

use super::{
    components::{Adopted, FocusGroup, FocusedControl},
    controls::Controls,
    labelling::Labels,
    place::Locator,
    root_focus::{LastFocused, RootFocus},
};
use crate::screen::{InputScope, Navigator, Screen};

pub(super) fn mark_focused(
    roots: Query<&RootFocus>,
    marked: Query<Entity, With<FocusedControl>>,
    adopted: Query<Entity, With<Adopted>>,
    scope: InputScope,
    mut commands: Commands,
) {
    let focused = || roots.iter().filter_map(RootFocus::control);
    let is_stale = |&node: &Entity| focused().all(|control| control != node);
    for stale in marked.iter().filter(is_stale) {
        commands.entity(stale).try_remove::<FocusedControl>();
    }
    // One that is only covered is where the player will return to.
    for left in adopted.iter().filter(|node| is_stale(node) && scope.takes_input(*node)) {
        commands.entity(left).try_remove::<Adopted>();
    }
    for control in focused().filter(|&control| !marked.contains(control)) {
        commands.entity(control).try_insert(FocusedControl);
    }
}

/// Notes the place of each focused control that is new or has moved, on its root, screen and groups.
pub(super) fn note_places(
    mut roots: Query<(Entity, &mut RootFocus)>,
    controls: Controls,
    labels: Labels,
    groups: Query<(), With<FocusGroup>>,
    auto_focused: Query<Entity, With<AutoFocus>>,
    (screens, navigators): (Query<&Screen>, Query<(), With<Navigator>>),
    mut commands: Commands,
) {
    let scope = &controls.scope;
    for (root, mut focus) in &mut roots {
        let focus = focus.bypass_change_detection();
        let (Some(control), Some(home)) = (focus.control, focus.home) else { continue };
        let rect = controls.rect(control);
        let has_moved = std::mem::replace(&mut focus.seen_at, rect) != rect;
        let row = || scope.upward(control).find_map(|node| controls.row_address(node));
        let is_known = focus
            .place
            .as_ref()
            .is_some_and(|place| place.control == control && place.row() == row());
        if focus.is_stand_in || is_known && !has_moved || !controls.exists(control) {
            continue;
        }
        let own_screen = scope.screen(control);
        let locator = Locator { controls: &controls, root, name_of: &|node| labels.name(node) };
        let is_top = |node: Entity| node == home || node == root || screens.contains(node);
        let mut place = locator.note(control, focus.place.as_ref(), is_top);
        let beside = auto_focused.iter().filter(|&node| scope.screen(node) == own_screen);
        place.auto_focused.extend(beside.map(|node| labels.label(node).to_owned()));
        let place = &*focus.place.insert(Arc::new(place));

        // A popup will have closed by the time that the player returns.
        if controls.open_popup(control).is_some() {
            continue;
        }
        let memory =
            LastFocused(Arc::clone(focus.awaited.as_ref().map_or(place, |row| &row.place)));
        let mut keepers: Vec<Entity> =
            scope.upward(control).filter(|&node| groups.contains(node)).collect();
        // A tab or drawer item is the way out of a screen, and no place to come back to.
        let own_frame = own_screen.and_then(|screen| screens.get(screen).ok()).map(Screen::frame);
        let mut within_screen = scope.upward(control).take_while(|&node| Some(node) != own_frame);
        if !within_screen.any(|node| navigators.contains(node)) {
            // The other pane of a split view remembers its own.
            keepers.extend([home].into_iter().chain(own_screen.filter(|&own| own != home)));
        }
        for keeper in keepers {
            commands.entity(keeper).try_insert(memory.clone());
        }
    }
}
