//! Keeps what is being typed in sight above the system's keyboard.

use bevy::prelude::*;

use crate::{
    ecs::{Edit, Lookup, Set, request_frame},
    focus::with_focus,
    input::Editing,
    screen::SafeArea,
};

/// On the card of a sheet that stands on the keyboard.
#[derive(Component)]
struct Lifted;

/// Where a sheet stands while the keyboard is up, in UI pixels.
#[derive(Clone, Copy)]
pub(super) struct Lift {
    pub(super) bottom: f32,
    pub(super) max_height: f32,
}

/// Stands a sheet on the keyboard, which could otherwise cover all of it, or puts it back.
pub(super) fn lift_sheet(world: &mut World, card: Entity, lift: Option<Lift>) {
    let (bottom, max_height) = match lift {
        Some(Lift { bottom, max_height }) => {
            world.insert_if_new(card, Lifted);
            (px(bottom), px(max_height))
        }
        None if world.has::<Lifted>(card) => {
            world.try_remove::<Lifted>(card);
            (px(0), Val::Auto)
        }
        None => return,
    };
    world.set_in_node(card, |node| &mut node.margin.bottom, bottom);
    world.set_in_node(card, |node| &mut node.max_height, max_height);
}

pub(super) fn is_typing_on_keyboard(world: &World) -> bool {
    world.resource::<SafeArea>().keyboard > 0.0 && world.any::<Editing>()
}

/// Scrolls to the field in every frame, since a page takes a few to settle into less room. The
/// player loses nothing by that: a drag ends the typing.
pub(super) fn keep_field_in_view(world: &mut World) {
    for field in world.all_with::<Editing>() {
        with_focus(world, &mut |focus| focus.reveal(field));
    }
    request_frame(world);
}
