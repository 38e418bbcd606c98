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
    virtual_list::AsksForFocus,
};
use crate::{
    ecs::{Lookup, Watch},
    screen::{FocusRequest, InputTarget, NavigationState},
};

pub(super) fn may_differ() -> impl SystemCondition<()> {
    let is_edited = Watch::new()
        .resource::<NavigationState>()
        .resource::<InputFocus>()
        .resource::<InputFocusVisible>()
        .changed::<RootFocus>()
        .changed::<InputTarget>()
        .changed::<FocusRequest>();
    let is_in_use = Watch::new().when(is_in_use).condition();
    IntoSystem::into_system(is_edited.condition().or_else(is_in_use.and_then(is_unsettled)))
}

/// In gameplay, Bevy has its focus on the window.
fn is_in_use(world: &World) -> bool {
    world.find(|focus: &RootFocus| focus.home.is_some() || focus.control.is_some()).is_some()
        || world.resource::<InputFocus>().get().is_some_and(|node| world.has::<Node>(node))
}

fn is_unsettled(world: &World, roots: Query<(Entity, &RootFocus)>, controls: Controls) -> bool {
    let is_unsettled = |(root, focus): (Entity, &RootFocus)| {
        let has_moved = |control: Entity| {
            !controls.can_focus(root, control)
                || !controls.has::<FocusedControl>(control)
                || controls.rect(control) != focus.seen_at
        };
        let has_better = |home: Entity| {
            let top = if focus.control.is_some() { home } else { root };
            controls.first(controls.popup_scope(root).unwrap_or(top)).is_some()
        };
        let locator = Locator { controls: &controls, root, name_of: &|_| None };
        focus.scroll.is_some()
            || focus.awaited.as_ref().is_some_and(|row| !locator.is_list_empty(&row.place))
            || focus.control.is_some_and(has_moved)
            || world.get_resource().is_some_and(|time| focus.is_fresh_guess(time))
                && focus.home.and_then(|home| controls.first(home)) != focus.control
            || focus.is_stand_in && focus.home.is_some_and(has_better)
    };
    // The game's own UI may hide the node that it had focused.
    let is_lost = |node: Entity| {
        let is_held = |(root, focus): (Entity, &RootFocus)| {
            holder(&controls, root, focus) == Some(node) || keeps_popup_open(&controls, focus, node)
        };
        let is_ours_to_move = || {
            controls.scope.root(node).is_some()
                || roots.iter().any(|(_, focus)| focus.control.is_some())
        };
        !roots.iter().any(is_held) && !controls.is_foreign(node) && is_ours_to_move()
    };
    roots.iter().any(is_unsettled)
        || world.each_with::<AsksForFocus>().any(|list| controls.scope.takes_input(list))
        || world.resource::<InputFocus>().get().is_some_and(is_lost)
}
