//! Focus by a control's `Name`, which is how links and saves speak of it.

use bevy::prelude::*;

use super::{
    controls::Controls,
    root_focus::{LastFocused, RootFocus},
};
use crate::screen::{FocusRequest, Screen, Translated};

/// The `Name` of the control that a screen would return to, or else its first text.
pub(crate) fn remembered_name(world: &World, screen: Entity) -> Option<String> {
    if let Some(request) = world.get::<FocusRequest>(screen) {
        return Some(request.name.clone());
    }
    let control = world.get::<LastFocused>(screen)?.0.control;
    world.get::<Name>(control).map(Name::to_string).or_else(|| first_text(world, control))
}

fn first_text(world: &World, node: Entity) -> Option<String> {
    let inner = || world.get::<Children>(node)?.iter().find_map(|child| first_text(world, child));
    world
        .get::<Text>(node)
        .map(|text| Translated::identity((text, world.get(node))).to_owned())
        .or_else(inner)
}

/// Focuses the control that a link or a save named, once its screen has input.
pub(super) fn focus_requested_names(
    mut roots: Query<(Entity, &mut RootFocus)>,
    requests: Query<(&FocusRequest, &Screen)>,
    names: Query<&Name>,
    texts: Query<(&Text, Option<&Translated>)>,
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
        let mut has_text = |node: Entity| {
            texts.get(node).is_ok_and(|text| Translated::identity(text) == request.name)
                && controls.around(node).is_some()
        };
        let control = control.or_else(|| {
            controls
                .around(controls.find(screen.frame(), &mut has_text).filter(|_| !request.is_link)?)
        });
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
