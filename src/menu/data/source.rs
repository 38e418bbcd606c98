//! Where a value is kept: in a resource, on its item, or in a stand-in for a missing resource.

use std::time::Duration;

use bevy::prelude::*;

use super::{
    reflect::ResolvedPath,
    watch::{Watched, refresh_all_soon},
};
use crate::{
    ecs::Edit,
    layout::DataPath,
    router::{Params, Value},
    screen::Placeholders,
};

/// The player changed an item's value. Under `hold_changes`, its resource does not have it yet.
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
    /// Its new value. Read it with [`Value::to`].
    pub value: Value,
}

/// When the player last changed something that may need saving, in real time.
#[derive(Resource, Default)]
pub(crate) struct SettingsEdited(pub(crate) Option<Duration>);

/// The value of an item that is not bound, once the player has changed it.
#[derive(Component)]
pub(crate) struct OwnValue(pub(crate) Value);

/// The values at the paths that the game lacks, while `PlaceholderPlugin` is in use.
#[derive(Resource, Default)]
struct StandIns(Params);

pub(crate) fn is_stand_in(world: &World, path: &DataPath) -> bool {
    world.contains_resource::<Placeholders>() && ResolvedPath::new(world, path).is_err()
}

/// The value at `path`, whatever the player has chosen and not yet applied.
pub(crate) fn stored(world: &World, path: &DataPath) -> Option<Value> {
    match ResolvedPath::new(world, path) {
        Ok(resolved) => resolved.read(world),
        Err(_) => world.get_resource::<StandIns>()?.0.value(path.as_str()).cloned(),
    }
}

/// Writes `value` at `path`, or on `item` itself if there is no path.
pub(crate) fn write(world: &mut World, item: Entity, path: Option<&DataPath>, value: &Value) {
    let Some(path) = path else {
        world.resource_mut::<Watched>().stale.items.push(item);
        return world.try_insert(item, OwnValue(value.clone()));
    };
    match ResolvedPath::new(world, path).map(|resolved| resolved.write(world, value)) {
        Ok(Ok(())) => note_edit(world),
        Ok(Err(cause)) => error!("`{path}` was not changed: {cause}"),
        Err(_) => {
            world.get_resource_or_init::<StandIns>().0.insert(path.as_str(), value.clone());
            refresh_all_soon(world);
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
