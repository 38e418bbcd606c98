//! Where a value is kept: at a path, or on its item.

use std::time::Duration;

use bevy::prelude::*;

use super::watch::Watched;
use crate::{ecs::Edit, layout::ScreenItem, router::Value, screen::data::ResolvedPath};

/// An event that is sent when the player changes an item's value. Observe it on the item, or read
/// it as a message.
///
/// On a screen with `hold_changes`, the bound resource does not have the new value yet.
///
/// ```
/// # use bevy::prelude::*;
/// # use bevy_screen_nav::prelude::*;
/// # use bevy::ui_widgets::observe;
/// let report = observe(|changed: On<ItemChanged>| info!("{:?} bots", changed.value.to::<u8>()));
/// let row = (ScreenItem::slider("Bots", 0.0..=7.0).step(1.0).value(3), report);
/// ```
#[derive(EntityEvent, Message, Clone, Debug)]
#[non_exhaustive]
pub struct ItemChanged {
    /// The item.
    pub entity: Entity,
    /// The item's new value. Read it with [`Value::to`].
    pub value: Value,
}

/// When the player last changed something that may need saving, in real time.
#[derive(Resource, Default)]
pub(crate) struct SettingsEdited(pub(crate) Option<Duration>);

/// The value of an item that is not bound, once the player has changed it.
#[derive(Component)]
pub(crate) struct OwnValue(pub(crate) Value);

/// Writes `value` at `path`, or on `item` itself if there is no path.
pub(crate) fn write(world: &mut World, item: Entity, path: Option<&ResolvedPath>, value: &Value) {
    let Some(path) = path else {
        world.resource_mut::<Watched>().stale.items.push(item);
        return world.try_insert(item, OwnValue(value.clone()));
    };
    match path.write(world, value) {
        Ok(()) if path.is_stand_in() => {}
        Ok(()) => note_edit(world),
        Err(cause) => {
            let bind = world.get::<ScreenItem>(item).and_then(|item| item.keys().bind.as_ref());
            error!(
                "`{}` was not changed: {cause}",
                bind.map_or("a row's value", |own| own.as_str())
            );
        }
    }
}

/// Leaves an item that is not bound with no value of its own.
pub(crate) fn clear(world: &mut World, item: Entity) {
    world.resource_mut::<Watched>().stale.items.push(item);
    world.try_remove::<OwnValue>(item);
}

/// Starts the wait after which the settings are saved.
pub(crate) fn note_edit(world: &mut World) {
    let now = world.get_resource::<Time<Real>>().map(|time| time.elapsed());
    world.resource_mut::<SettingsEdited>().0 = now;
}
