//! Focus by a control's `Name`, which is how links and saves speak of it.

use bevy::prelude::*;

use super::{Controls, RootFocus, settle::LastFocused};
use crate::screen::{FocusRequest, Screen};

/// The name of the control that a screen would return to.
pub(crate) fn remembered_name(world: &World, screen: Entity) -> Option<String> {
    match world.get::<FocusRequest>(screen) {
        Some(request) => Some(request.name.clone()),
        None => world.get::<Name>(world.get::<LastFocused>(screen)?.control).map(Name::to_string),
    }
}

pub(super) fn follow(
    mut roots: Query<(Entity, &mut RootFocus)>,
    requests: Query<(&FocusRequest, &Screen)>,
    names: Query<&Name>,
    controls: Controls,
    mut commands: Commands,
) {
    for (root, mut focus) in &mut roots {
        let Some((home, Ok((request, screen)))) = focus.home.map(|home| (home, requests.get(home)))
        else {
            continue;
        };
        let mut is_named = |node: Entity| {
            node != home && names.get(node).is_ok_and(|name| name.as_str() == request.name)
        };
        let control =
            controls.find(screen.frame(), &mut is_named).and_then(|node| controls.first(node));
        match control.filter(|&control| controls.can_focus(root, control)) {
            Some(control) => focus.choose(control, true),
            // The screen's content has yet to arrive.
            None if focus.is_stand_in => continue,
            None if request.is_link => warn!(
                "a link names the control {:?}, which `{}` lacks",
                request.name,
                screen.name()
            ),
            None => {}
        }
        commands.entity(home).try_remove::<FocusRequest>();
    }
}
