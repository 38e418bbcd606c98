//! Where a row's value is: held back on its screen, in its resource, or on the row itself.

use std::{any::TypeId, collections::BTreeMap, time::Duration};

use bevy::{
    ecs::change_detection::{ComponentTicks, Tick},
    prelude::*,
    ui_widgets::ValueChange,
};

use super::binding::Bound;
use crate::{
    ecs::emit,
    layout::{ItemKind, ItemOptions, ScreenItem, ScreenOptions},
    router::{ActionKind, Value},
    screen::{ActionRouted, NavigationState, Placeholders, Screen, ScreenOf, upward_in},
};

/// The player changed a row's value. Under `hold_changes`, its resource does not have it yet.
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
    /// The row.
    pub entity: Entity,
    /// Its new value. Read it with [`Value::to`].
    pub value: Value,
}

/// The resources that rows show, each with whether the game had it. Marking this as changed has every row looked at again.
#[derive(Resource, Default)]
pub(super) struct Watched(pub(super) Vec<(TypeId, bool)>);

impl Watched {
    pub(super) fn has_any_changed(&self, world: &World, since: Tick, now: Tick) -> bool {
        self.0.iter().any(|&(resource, was_there)| {
            change_ticks(world, resource).map_or(was_there, |own| own.is_changed(since, now))
        })
    }
}

pub(super) fn change_ticks(world: &World, resource: TypeId) -> Option<ComponentTicks> {
    world.get_resource_change_ticks_by_id(world.components().get_id(resource)?)
}

/// When the player last changed something that may need saving, in real time.
#[derive(Resource, Default)]
pub(crate) struct SettingsEdited(pub(crate) Option<Duration>);

/// On a screen with `hold_changes`: the values that wait for `ApplyItems`, by binding.
#[derive(Component, Default)]
pub(super) struct HeldChanges(pub(super) BTreeMap<String, Held>);

pub(super) struct Held {
    pub(super) value: Value,
    /// What the resource had when the player chose.
    replaces: Option<Value>,
    pub(super) row: Entity,
    pub(super) revert_after: Option<Duration>,
}

impl Held {
    /// A value that the game has written since, as for a preset, is the later choice.
    pub(super) fn stands(&self, world: &World, path: &str) -> bool {
        stored(world, path) == self.replaces
    }
}

/// The changes that are undone unless the player says to keep them.
#[derive(Resource, Default)]
pub(super) struct Trials(pub(super) Vec<Trial>);

pub(super) struct Trial {
    pub(super) root: Entity,
    pub(super) time: Duration,
    pub(super) row: Entity,
    /// `None` for a row that is not bound.
    path: Option<String>,
    before: Value,
}

impl Trial {
    /// It goes back even if the game has written since, as when it snaps a video mode to a real one.
    pub(super) fn revert(self, world: &mut World) {
        write(world, self.row, self.path.as_deref(), &self.before);
        emit(world, ItemChanged { entity: self.row, value: self.before });
    }
}

/// On a row that is not bound, once the player has changed it.
#[derive(Component)]
pub(super) struct OwnValue(Value);

/// The values of the bindings that the game lacks, while placeholders are on.
#[derive(Resource, Default)]
struct StandIns(BTreeMap<String, Value>);

/// The screen that `node` is in, then each that holds that one.
pub(super) fn screens_around(world: &World, node: Entity) -> impl Iterator<Item = Entity> {
    let own = upward_in(world, node).find(|&node| world.get::<Screen>(node).is_some());
    std::iter::successors(own, |&screen| world.get::<ScreenOf>(screen).map(ScreenOf::holder))
}

/// The root that `node` is under, or else the first.
pub(super) fn root_of(world: &World, node: Entity) -> Option<Entity> {
    let own = screens_around(world, node).next().and_then(|screen| world.get::<Screen>(screen));
    own.map(Screen::root).or(world.resource::<NavigationState>().primary_root())
}

/// The outermost screen around `node` that holds changes back.
pub(super) fn holder(world: &World, node: Entity) -> Option<Entity> {
    let holds = |&screen: &Entity| {
        world.get::<ScreenOptions>(screen).is_some_and(|options| options.hold_changes == Some(true))
    };
    screens_around(world, node).filter(holds).last()
}

pub(super) fn is_stand_in(world: &World, path: &str) -> bool {
    world.contains_resource::<Placeholders>() && Bound::resolve(world, path).is_err()
}

fn stored(world: &World, path: &str) -> Option<Value> {
    match Bound::resolve(world, path) {
        Ok(bound) => bound.read(world),
        Err(_) => world.get_resource::<StandIns>()?.0.get(path).cloned(),
    }
}

/// The value at `path`, as it is to be seen from `node`.
pub(super) fn at_path(world: &World, node: Entity, path: &str) -> Option<Value> {
    let held = holder(world, node).and_then(|screen| world.get::<HeldChanges>(screen)?.0.get(path));
    let held = held.filter(|held| held.stands(world, path));
    held.map(|held| held.value.clone()).or_else(|| stored(world, path))
}

/// A row's value. It is `None` while its resource is missing.
pub(super) fn current(world: &World, row: Entity) -> Option<Value> {
    let item = world.get::<ScreenItem>(row)?;
    match &item.bind {
        Some(path) => at_path(world, row, path)
            .or_else(|| is_stand_in(world, path).then(|| first_value(item))?),
        None => world.get::<OwnValue>(row).map(|own| own.0.clone()).or_else(|| first_value(item)),
    }
}

/// The value that `ResetItems` gives a row.
pub(super) fn default(world: &World, item: &ScreenItem) -> Option<Value> {
    match item.bind.as_deref().filter(|path| !is_stand_in(world, path)) {
        Some(path) => Bound::resolve(world, path).ok()?.default(world),
        None => first_value(item),
    }
}

/// What a row starts on if no resource says.
fn first_value(item: &ScreenItem) -> Option<Value> {
    item.value.clone().or_else(|| match (item.kind, &item.options) {
        (ItemKind::Toggle, _) => Value::new(&false).ok(),
        (ItemKind::Slider, _) => Value::new(&item.range?.0).ok(),
        (ItemKind::Field, _) => Value::new("").ok(),
        (_, Some(ItemOptions::Listed(all))) => all.first().map(|(_, value)| value.clone()),
        _ => Value::new(STAND_IN_OPTIONS[0]).ok().filter(|_| item.kind.has_value()),
    })
}

pub(super) const STAND_IN_OPTIONS: [&str; 3] = ["First", "Second", "Third"];

/// Gives a row the value that the player chose, unless it has that one already.
pub(super) fn change(world: &mut World, row: Entity, value: Value) {
    let Some(item) = world.get::<ScreenItem>(row) else { return };
    let bound = item.bind.as_deref().and_then(|path| Bound::resolve(world, path).ok());
    let value = match bound.map_or(Ok(value.clone()), |bound| bound.normalised(world, &value)) {
        Ok(value) if current(world, row).is_some_and(|now| now != value) => value,
        Ok(_) => return,
        Err(cause) => return error!("the row `{}` was not changed: {cause}", item.label),
    };
    let revert_after = item.revert_after;
    match (item.bind.clone(), holder(world, row)) {
        (path @ None, _) | (path, None) => commit(world, row, revert_after, path, value.clone()),
        (Some(path), Some(screen)) => {
            let replaces = stored(world, &path);
            let mut held = world.entity_mut(screen).take::<HeldChanges>().unwrap_or_default();
            match replaces.as_ref() == Some(&value) {
                true => held.0.remove(&path),
                false => {
                    held.0.insert(path, Held { value: value.clone(), replaces, row, revert_after })
                }
            };
            if let (false, Ok(mut screen)) = (held.0.is_empty(), world.get_entity_mut(screen)) {
                screen.insert(held);
            }
        }
    }
    world.resource_mut::<Watched>().set_changed();
    emit(world, ItemChanged { entity: row, value });
}

/// Writes a value to its resource or its row, on trial if it has a `revert_after`.
pub(super) fn commit(
    world: &mut World,
    row: Entity,
    revert_after: Option<Duration>,
    path: Option<String>,
    value: Value,
) {
    let before = written(world, row, path.as_deref());
    write(world, row, path.as_deref(), &value);
    let (Some(time), Some(before), Some(root)) = (revert_after, before, root_of(world, row)) else {
        return;
    };
    let trials = &mut world.resource_mut::<Trials>().into_inner().0;
    // A further change, by any player, goes back to the value that was last confirmed.
    if !trials.iter().any(|trial| trial.row == row || path.is_some() && trial.path == path) {
        trials.push(Trial { root, time, row, path, before });
    }
}

fn written(world: &World, row: Entity, path: Option<&str>) -> Option<Value> {
    match path {
        Some(path) if !is_stand_in(world, path) => stored(world, path),
        _ => current(world, row),
    }
}

fn write(world: &mut World, row: Entity, path: Option<&str>, value: &Value) {
    world.resource_mut::<Watched>().set_changed();
    let Some(path) = path else {
        if let Ok(mut row) = world.get_entity_mut(row) {
            row.insert(OwnValue(value.clone()));
        }
        return;
    };
    match Bound::resolve(world, path).map(|bound| bound.write(world, value)) {
        Ok(Ok(())) => note_edit(world),
        Ok(Err(cause)) => error!("`{path}` was not changed: {cause}"),
        Err(_) => {
            _ = world.get_resource_or_init::<StandIns>().0.insert(path.to_owned(), value.clone())
        }
    }
}

pub(super) fn note_edit(world: &mut World) {
    let now = world.get_resource::<Time<Real>>().map(|time| time.elapsed());
    world.resource_mut::<SettingsEdited>().0 = now;
}

/// A command may have changed settings too.
pub(super) fn note_command(routed: On<ActionRouted>, mut commands: Commands) {
    if matches!(routed.action.kind, ActionKind::Run(_)) && routed.outcome.is_handled() {
        commands.queue(note_edit);
    }
}

/// Bevy's `Checkbox` asks for this.
pub(super) fn toggle(
    asked: On<ValueChange<bool>>,
    rows: Query<(), With<ScreenItem>>,
    mut commands: Commands,
) {
    let row = asked.source;
    if let (true, Ok(value)) = (rows.contains(row), Value::new(&asked.value)) {
        commands.queue(move |world: &mut World| change(world, row, value));
    }
}
