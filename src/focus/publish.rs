//! Tells the game which control has focus, and remembers it for the way back.

use bevy::prelude::*;

use super::{
    components::{Adopted, FocusGroup, FocusedControl, LastFocused, RootFocus},
    controls::Controls,
};
use crate::screen::{Navigator, Screen};

/// Marks and remembers each focused control.
pub(super) fn publish_focus(
    mut roots: Query<&mut RootFocus>,
    marked: Query<Entity, With<FocusedControl>>,
    adopted: Query<Entity, With<Adopted>>,
    controls: Controls,
    groups: Query<(), With<FocusGroup>>,
    landmarks: Query<(Has<Navigator>, Option<&Screen>)>,
    mut commands: Commands,
) {
    for stale in marked
        .iter()
        .chain(&adopted)
        .filter(|&control| roots.iter().all(|focus| focus.control != Some(control)))
    {
        commands.entity(stale).try_remove::<(FocusedControl, Adopted)>();
    }
    for mut focus in &mut roots {
        let (Some(control), Some(home)) = (focus.control, focus.home) else { continue };
        let is_stand_in = focus.is_stand_in;
        let seen = &mut focus.bypass_change_detection().last_seen;
        seen.rect = controls.rect(control);
        if marked.contains(control) {
            continue;
        }
        commands.entity(control).try_insert(FocusedControl);
        // A popup will have closed by the time that the player returns.
        if controls.open_popup(control).is_some() {
            continue;
        }
        seen.index = 0;
        let outermost = controls
            .scope
            .upward(control)
            .filter(|&node| node != home && controls.is_control(node))
            .last();
        controls.any_outermost(home, &mut |other| {
            seen.index += usize::from(Some(other) != outermost);
            Some(other) == outermost
        });
        let memory = LastFocused { control, position: *seen };
        for group in controls.scope.upward(control).filter(|&entity| groups.contains(entity)) {
            commands.entity(group).try_insert(memory);
        }
        // A tab or drawer item is the way out of a screen, and no place to come back to.
        let own_frame = controls
            .scope
            .screen(control)
            .and_then(|screen| landmarks.get(screen).ok()?.1)
            .map(Screen::frame);
        let mut within_screen =
            controls.scope.upward(control).take_while(|&entity| Some(entity) != own_frame);
        if !is_stand_in
            && !within_screen
                .any(|entity| landmarks.get(entity).is_ok_and(|(is_navigator, _)| is_navigator))
        {
            commands.entity(home).try_insert(memory);
            // The other pane of a split view remembers its own.
            if let Some(own) = controls.scope.screen(control) {
                commands.entity(own).try_insert(memory);
            }
        }
    }
}
