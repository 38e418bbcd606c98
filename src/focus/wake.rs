//! Whether any root's focus needs another look in this frame.

use bevy::{
    input_focus::{InputFocus, InputFocusVisible},
    prelude::*,
};

use super::{
    bevy_focus::{holder, keeps_popup_open},
    components::FocusedControl,
    controls::Controls,
    place::Locator,
    root_focus::RootFocus,
};
use crate::screen::{FocusRequest, InputTarget, NavigationState};

pub(super) fn may_differ(
    roots: Query<(Entity, Ref<RootFocus>, Ref<InputTarget>)>,
    marked: Query<(), With<FocusedControl>>,
    requests: Query<(), Changed<FocusRequest>>,
    controls: Controls,
    (state, input_focus, is_visible): (
        Res<NavigationState>,
        Res<InputFocus>,
        Res<InputFocusVisible>,
    ),
) -> bool {
    let is_unsettled = |(root, focus, target): (Entity, Ref<RootFocus>, Ref<InputTarget>)| {
        let has_moved = |control: Entity| {
            !controls.can_focus(root, control)
                || !marked.contains(control)
                || controls.rect(control) != focus.seen_at
        };
        let has_better = |home: Entity| {
            let top = if focus.control.is_some() { home } else { root };
            controls.first(controls.popup_scope(root).unwrap_or(top)).is_some()
        };
        let locator = Locator { controls: &controls, root, name_of: &|_| None };
        focus.is_changed()
            || target.is_changed()
            || focus.scroll.is_some()
            || focus.awaited.as_ref().is_some_and(|row| !locator.is_list_empty(&row.place))
            || focus.control.is_some_and(has_moved)
            || focus.is_stand_in && focus.home.is_some_and(has_better)
    };
    // The game's own UI may hide the node that it had focused.
    let is_lost = |node: Entity| {
        let is_held = |(root, focus, _): (Entity, Ref<RootFocus>, Ref<InputTarget>)| {
            holder(&controls, root, &focus) == Some(node)
                || keeps_popup_open(&controls, &focus, node)
        };
        let is_ours_to_move = || {
            controls.scope.root(node).is_some()
                || roots.iter().any(|(_, focus, _)| focus.control.is_some())
        };
        !roots.iter().any(is_held) && !controls.is_foreign(node) && is_ours_to_move()
    };
    state.is_changed()
        || input_focus.is_changed()
        || is_visible.is_changed()
        || !requests.is_empty()
        || roots.iter().any(is_unsettled)
        || input_focus.get().is_some_and(is_lost)
}
