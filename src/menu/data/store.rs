//! Reads and changes values for an item. Every path that an item names goes through here.

use bevy::prelude::*;

use super::{
    pending::{self, Change, HeldChanges},
    screens::holding_screen,
    source::ItemChanged,
};
use crate::{
    ecs::{Lookup, emit},
    layout::ScreenItem,
    screen::data::{Reader, Reads, Scope},
};

/// A reader of values as `item` shows them, with any change that its screen holds.
pub(crate) fn reader<'a>(
    world: &'a World,
    item: Entity,
    scope: &'a Scope,
    reads: &'a mut Reads,
) -> Reader<'a> {
    let mut reader = Reader::new(world, scope, reads);
    reader.context = world.get::<ScreenItem>(item).and_then(|own| own.keys().context.as_deref());
    let screen = world.any::<HeldChanges>().then(|| holding_screen(world, item)).flatten();
    if let Some(held) = screen.and_then(|screen| world.get::<HeldChanges>(screen)) {
        reader.overrides = held.standing(world);
    }
    reader
}

/// Makes the player's change, or holds it if the item is in a screen with `hold_changes`.
pub(crate) fn change(world: &mut World, change: Change) {
    let report = ItemChanged { entity: change.item, value: change.value.clone() };
    change_unreported(world, change);
    emit(world, report);
}

/// Does what [`change`] does, for an item that makes several changes and reports them as one.
pub(crate) fn change_unreported(world: &mut World, change: Change) {
    match holding_screen(world, change.item).filter(|_| change.path.is_some()) {
        Some(screen) => pending::hold(world, screen, change),
        None => change.commit(world),
    }
}
