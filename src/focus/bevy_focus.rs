//! Keeps Bevy's `InputFocus` and the roots' focus in step, whichever of them moves.

use bevy::{
    input_focus::{AutoFocus, InputFocus, InputFocusVisible, tab_navigation::TabIndex},
    prelude::*,
    ui_widgets::ActiveDescendant,
};

use super::{
    components::Adopted,
    controls::{Controls, with_controls},
    root_focus::RootFocus,
};
use crate::{
    compat::OnInsert,
    ecs::{Edit, Lookup},
    screen::{NavigationState, Screen},
};

/// What `InputFocus` was last left at, so that anyone else's write stands out.
#[derive(Resource, Default, PartialEq)]
pub(super) struct Published {
    input_focus: Option<Entity>,
    primary_holder: Option<Entity>,
}

impl Published {
    /// The node that the game or a widget has focused since.
    pub(super) fn written(&self, focus: &InputFocus) -> Option<Entity> {
        focus.get().filter(|&written| Some(written) != self.input_focus)
    }
}

/// Where `InputFocus` belongs while a root has this focus. A list box holds it for its rows, as in
/// Bevy.
pub(super) fn holder(
    controls: &Controls<'_, '_>,
    root: Entity,
    focus: &RootFocus,
) -> Option<Entity> {
    let written = focus.written.filter(|&node| controls.can_hold_input(root, node));
    written.or(focus.control.map(|control| controls.list_of(control).unwrap_or(control)))
}

/// Whether `InputFocus` must stay on `node` to keep another player's popup open.
pub(super) fn keeps_popup_open(
    controls: &Controls<'_, '_>,
    focus: &RootFocus,
    node: Entity,
) -> bool {
    let popup = controls.open_popup(node);
    popup.is_some() && popup == focus.control.and_then(|control| controls.open_popup(control))
}

/// Makes a control of a widget of the game's own that it has focused, so that moves can start
/// there.
pub(super) fn adopt_written_node(world: &mut World) {
    let Some(node) = world.resource::<Published>().written(world.resource()) else { return };
    // `AutoFocus` on a plain container speaks for the controls that will arrive in it.
    let is_container = world.has::<AutoFocus>(node) && !world.has::<TabIndex>(node);
    if is_container || !world.has::<Node>(node) || world.has::<Screen>(node) {
        return;
    }
    with_controls(world, &mut |_, controls, commands| {
        let is_in_menu =
            |root: Entity| controls.has_menu(root) && controls.can_hold_input(root, node);
        if controls.scope.root(node).is_some_and(is_in_menu)
            && controls.around(node).or_else(|| controls.first(node)).is_none()
        {
            commands.try_insert(node, Adopted);
        }
    });
}

/// Follows a list box whose row was moved by Home, End or the game.
pub(super) fn follow_active_row(
    moved: OnInsert<ActiveDescendant>,
    lists: Query<&ActiveDescendant>,
    mut roots: Query<(Entity, &mut RootFocus)>,
    controls: Controls,
    mut commands: Commands,
) {
    let list = moved.entity;
    let Ok(&ActiveDescendant(active)) = lists.get(list) else { return };
    for (root, mut focus) in &mut roots {
        let Some(own) = focus.control.filter(|&own| controls.list_of(own) == Some(list)) else {
            continue;
        };
        match active {
            Some(row) if row != own && controls.can_focus(root, row) => focus.choose(row, true),
            Some(_) => {}
            // Bevy forgets the row when anything inside the list loses focus, and would then pick
            // the first.
            None => commands.try_insert(list, ActiveDescendant(Some(own))),
        }
    }
}

/// Points `InputFocus` at the primary root's focus, and each list box at its focused row.
pub(super) fn tell_bevy(
    roots: Query<(Entity, &RootFocus)>,
    lists: Query<&ActiveDescendant>,
    controls: Controls,
    state: Res<NavigationState>,
    mut input_focus: ResMut<InputFocus>,
    mut is_visible: ResMut<InputFocusVisible>,
    mut published: ResMut<Published>,
    mut commands: Commands,
) {
    for row in roots.iter().filter_map(|(_, focus)| focus.control) {
        if let Some(list) = controls.list_of(row)
            && lists.get(list).is_ok_and(|active| active.0 != Some(row))
        {
            commands.try_insert(list, ActiveDescendant(Some(row)));
        }
    }

    let primary = state.primary_root().and_then(|root| roots.get(root).ok());
    let wanted =
        primary.and_then(|(root, focus)| Some((holder(&controls, root, focus)?, focus.cause)));
    let primary_holder = wanted.map(|(node, _)| node);
    let has_moved = primary_holder != published.primary_holder;
    // Focus on the game's own UI, such as a chat box, is left until ours next moves.
    let is_left_alone = input_focus.get().is_some_and(|node| {
        let is_other_players = |(root, focus): (Entity, &RootFocus)| {
            Some(root) != state.primary_root() && keeps_popup_open(&controls, focus, node)
        };
        let is_the_games = match wanted {
            Some(_) => controls.is_foreign(node) && !has_moved,
            None if controls.scope.root(node).is_none() => true,
            None => controls.is_foreign(node) && Some(node) != published.primary_holder,
        };
        is_the_games || roots.iter().any(is_other_players)
    });
    if input_focus.get() != primary_holder && !is_left_alone {
        match wanted {
            Some((node, cause)) => input_focus.set(node, cause),
            None => input_focus.clear(),
        }
    }
    published.set_if_neq(Published { input_focus: input_focus.get(), primary_holder });
    if let Some((_, primary)) = primary.filter(|(_, primary)| primary.is_visible != is_visible.0) {
        is_visible.0 = primary.is_visible;
    }
}
