//! What follows from input focus: `on_highlight`, the element that `highlighted` names, and the
//! scroll of a list whose elements have moved.

use bevy::prelude::*;

use super::{arrangement::Refitting, kind::Built, refresh::refresh_values, state::ItemState};
use crate::{
    ecs::{Edit, Lookup, request_frame},
    focus::{FocusedControl, RootFocus},
    menu::data::watch::Watched,
    screen::{Translator, data::set_highlight, root_in, send_in_scope, upward_in},
};

/// On the parent of a `For` whose elements have moved. The focused control in it is scrolled into
/// view, now or when the player comes back to it.
#[derive(Component)]
#[component(storage = "SparseSet")]
pub(crate) struct Reordered;

/// It runs once focus has settled and before items are painted, so what depends on focus shows in
/// the same frame.
pub(crate) fn follow_focus(world: &mut World) {
    let mut is_stale = world.resource::<Watched>().stale.has_new_rows;
    for control in world.all_with::<FocusedControl>() {
        reveal_if_moved(world, control);
        let around: Vec<Entity> =
            upward_in(world, control).filter(|&node| world.has::<Built>(node)).collect();
        for item in around {
            is_stale |= note_elements(world, item);
            send_on_highlight(world, item);
        }
    }
    if is_stale {
        refresh_values(world);
    }
}

fn reveal_if_moved(world: &mut World, control: Entity) {
    // In another language the rows above it may be taller.
    let is_relabelled = world.is_resource_changed::<Translator>();
    let has_moved = |&node: &Entity| is_relabelled || world.has::<Reordered>(node);
    let Some(parent) = upward_in(world, control).skip(1).find(has_moved) else { return };
    world.try_remove::<Reordered>(parent);
    // What is under a pointer must not scroll away from it.
    if root_in(world, control).and_then(|root| world.get(root)).is_some_and(RootFocus::is_visible) {
        world.try_insert(parent, Refitting);
    }
}

/// Makes each element that `item` stands for the highlighted one of its `For`. Returns whether any
/// was not already.
fn note_elements(world: &mut World, item: Entity) -> bool {
    let holder = |own: &Built| world.get::<Built>(own.holder?);
    let chain = std::iter::successors(world.get::<Built>(item), |own| holder(own));
    let highlight = |own: &Built| {
        let keys = holder(own)?.item.keys();
        let name = keys.highlighted.clone()?;
        Some((own.scope.screen(world)?, name, own.scope.get(keys.called.as_ref()?)?.clone()))
    };
    let all: Vec<_> = chain.filter_map(highlight).collect();
    all.into_iter().fold(false, |is_new, (screen, name, element)| {
        set_highlight(world, screen, &name, element) | is_new
    })
}

fn send_on_highlight(world: &mut World, item: Entity) {
    if world.get::<ItemState>(item).is_some_and(|state| !state.has_focus)
        && let Some(built) = world.get::<Built>(item)
        && let Some(action) = built.item.keys().on_highlight.clone()
    {
        send_in_scope(world, item, action, &built.scope.clone());
        request_frame(world);
    }
}
