//! Focus by a control's `Name`, which is how links and saves speak of it.

use bevy::prelude::*;

use super::{
    controls::Controls,
    labelling::Labels,
    root_focus::{LastFocused, RootFocus},
    virtual_list::{RowAddress, VirtualList},
};
use crate::{
    ecs::Edit,
    screen::{FocusRequest, Screen, Translated},
};

/// The `Name` of the control that a screen would return to, or else its first text.
pub(crate) fn remembered_name(world: &World, screen: Entity) -> Option<String> {
    if let Some(request) = world.get::<FocusRequest>(screen) {
        return Some(request.name.clone());
    }
    let LastFocused(place) = world.get(screen)?;
    let name = world.get::<Name>(place.control).map(Name::to_string);
    let name = name.or_else(|| first_text(world, place.control));
    match place.row() {
        Some(RowAddress { list, index, .. }) => {
            Some(format!("{}{ROW_MARK}{list}:{index}", name.unwrap_or_default()))
        }
        None => name,
    }
}

/// In a save, this parts a control's name from the address of its row in a virtual list.
const ROW_MARK: &str = " @row ";

/// The name, the list's number and the row's index.
fn split_row(saved: &str) -> Option<(&str, usize, usize)> {
    let (name, row) = saved.rsplit_once(ROW_MARK)?;
    let (list, index) = row.split_once(':')?;
    Some((name, list.parse().ok()?, index.parse().ok()?))
}

/// The control under `top` with this `Name` that comes after `namesakes` others with it. If there
/// is none and `by_text` is set, it is the first control with this text.
pub(super) fn named_control(
    controls: &Controls<'_, '_>,
    labels: &Labels<'_, '_>,
    top: Entity,
    name: &str,
    namesakes: usize,
    by_text: bool,
) -> Option<Entity> {
    let mut seen = 0;
    let mut is_named = |node: Entity| {
        seen += usize::from(labels.is_named(node, name) && !controls.shown.contains(node));
        seen > namesakes
    };
    let mut has_text =
        |node: Entity| by_text && labels.says(node, name) && controls.around(node).is_some();
    (controls.find(top, &mut is_named).and_then(|node| controls.first(node)))
        .or_else(|| controls.around(controls.find(top, &mut has_text)?))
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
    labels: Labels,
    mut lists: Query<&mut VirtualList>,
    controls: Controls,
    mut commands: Commands,
) {
    for (root, mut focus) in &mut roots {
        let Some((home, Ok((request, screen)))) = focus.home.map(|home| (home, requests.get(home)))
        else {
            continue;
        };
        let (top, namesakes) = (screen.frame(), request.namesakes);
        let by_text = !request.is_link && namesakes == 0;
        let control = named_control(&controls, &labels, top, &request.name, namesakes, by_text);
        if let Some((name, number, index)) =
            split_row(&request.name).filter(|_| control.is_none() && !request.is_link)
        {
            let mut is_it = |node: Entity| {
                controls.virtual_lists.get(node).is_ok_and(|own| own.number == number)
            };
            if let Some(Ok(mut list)) =
                controls.find(home, &mut is_it).map(|list| lists.get_mut(list))
            {
                list.asked = Some((index, Some(name.to_owned())));
                commands.try_remove::<FocusRequest>(home);
                continue;
            }
        }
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
        commands.try_remove::<FocusRequest>(home);
    }
}
