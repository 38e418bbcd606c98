//! Tells the game and Bevy which control has focus, and remembers it for the way back.

use bevy::{
    input_focus::{FocusCause, InputFocus, InputFocusVisible},
    prelude::*,
};

use super::{
    components::{FocusGroup, FocusedControl, LastFocused, RootFocus},
    controls::Controls,
};
use crate::screen::{NavigationState, Navigator, Screen};

/// What was last written to `InputFocus`, so that anyone else's write stands out.
#[derive(Resource, Default)]
pub(super) struct Published {
    pub(super) input_focus: Option<Entity>,
    primary_control: Option<Entity>,
}

/// Marks and remembers each focused control, and keeps Bevy's `InputFocus` on the primary root's.
pub(super) fn publish_focus(
    mut roots: Query<&mut RootFocus>,
    marked: Query<Entity, With<FocusedControl>>,
    controls: Controls,
    groups: Query<(), With<FocusGroup>>,
    landmarks: Query<(Has<Navigator>, Option<&Screen>)>,
    state: Res<NavigationState>,
    mut input_focus: ResMut<InputFocus>,
    mut is_visible: ResMut<InputFocusVisible>,
    mut published: ResMut<Published>,
    mut commands: Commands,
) {
    for stale in
        marked.iter().filter(|&control| roots.iter().all(|focus| focus.control != Some(control)))
    {
        commands.entity(stale).try_remove::<FocusedControl>();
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

    let primary = state.primary_root().and_then(|root| roots.get(root).ok());
    let wanted = primary.and_then(RootFocus::control);
    // Focus on the game's own UI outside every root, such as a chat box, is left until ours next moves.
    let is_left_alone = match input_focus.get() {
        Some(entity) if wanted.is_none() => controls.scope.root(entity).is_none(),
        Some(entity) => controls.is_foreign(entity) && wanted == published.primary_control,
        None => false,
    };
    if input_focus.get() != wanted && !is_left_alone {
        match wanted {
            Some(control) => input_focus.set(control, FocusCause::Navigated),
            None => input_focus.clear(),
        }
    }
    if (published.input_focus, published.primary_control) != (input_focus.get(), wanted) {
        *published = Published { input_focus: input_focus.get(), primary_control: wanted };
    }
    if let Some(primary) = primary.filter(|primary| primary.is_visible != is_visible.0) {
        is_visible.0 = primary.is_visible;
    }
}
