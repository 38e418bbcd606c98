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
use crate::{
    ecs::{Edit, Lookup, Set},
    screen::{Navigator, Screen, takes_input_in},
};

pub(super) fn mark_focused(world: &mut World) {
    let control_of = |root: Entity| world.get::<RootFocus>(root)?.control();
    let focused: Vec<Entity> = world.each_with::<RootFocus>().filter_map(control_of).collect();
    for marked in world.all_with::<FocusedControl>() {
        if !focused.contains(&marked) {
            world.try_remove::<FocusedControl>(marked);
        }
    }
    for adopted in world.all_with::<Adopted>() {
        // One that is only covered is where the player will return to.
        if !focused.contains(&adopted) && takes_input_in(world, adopted) {
            world.try_remove::<Adopted>(adopted);
        }
    }
    for control in focused {
        world.insert_if_new(control, FocusedControl);
    }
}

/// Notes the place of each focused control that is new or has moved, on its root, screen and
/// groups.
pub(super) fn note_places(
    mut roots: Query<(Entity, &mut RootFocus)>,
    controls: Controls,
    labels: Labels,
    auto_focused: Query<Entity, With<AutoFocus>>,
    screens: Query<&Screen>,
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
            scope.upward(control).filter(|&node| controls.has::<FocusGroup>(node)).collect();
        // A tab or drawer item is the way out of a screen, and no place to come back to.
        let own_frame = own_screen.and_then(|screen| screens.get(screen).ok()).map(Screen::frame);
        let mut within_screen = scope.upward(control).take_while(|&node| Some(node) != own_frame);
        if !within_screen.any(|node| controls.has::<Navigator>(node)) {
            // The other pane of a split view remembers its own.
            keepers.extend([home].into_iter().chain(own_screen.filter(|&own| own != home)));
        }
        for keeper in keepers {
            commands.try_insert(keeper, memory.clone());
        }
    }
}
