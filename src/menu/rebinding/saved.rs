//! Each player's changes to their bindings, and the maps that follow them.

use std::{any::TypeId, collections::BTreeMap, marker::PhantomData};

use bevy::{ecs::schedule::ScheduleLabel, prelude::*};
use leafwing_input_manager::prelude::*;
use serde::{Deserialize, Serialize};

use super::{
    maps,
    players::{PlayerNumber, Seats, seat_players},
};
use crate::{
    ecs::{Edit, Lookup, WakeIf, Watch, batch, step},
    input::{Binding, OwnsGamepad},
    menu::{
        data::{
            screens::{root_of, screens_around},
            source::note_edit,
            watch::Watched,
        },
        registry::{ActionType, BindingSlot, ItemRegistry, Line},
    },
    router::syntax,
    screen::upward_in,
};

#[cfg(feature = "settings")]
use bevy_settings::{ReflectSettingsGroup, SettingsGroup};

/// Every binding that a player has changed from its default. With the `settings` feature it is
/// saved with the game's settings. Without, store it yourself: inserting it rebinds every player.
#[derive(Resource, Reflect, Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[cfg_attr(feature = "settings", derive(SettingsGroup), reflect(SettingsGroup))]
#[reflect(Resource, Default)]
pub struct SavedBindings {
    /// As in `"Hero.Jump.gamepad" = "[Button(South)]"`. A later player's key ends in their number.
    changed: BTreeMap<String, String>,
}

#[derive(SystemSet, Clone, Debug, PartialEq, Eq, Hash)]
pub(in crate::menu) struct ApplyingBindings;

/// The batch for one action type.
#[derive(ScheduleLabel, Clone, Debug, PartialEq, Eq, Hash)]
struct Apply(TypeId);

/// One player's bindings for one action type.
#[derive(Clone, Copy)]
pub(crate) struct Profile<'a> {
    pub(super) actions: &'a str,
    pub(super) player: PlayerNumber,
}

impl<'a> Profile<'a> {
    /// The profile for the nearest `PlayerNumber` at or around `node`. Without one, the node's root
    /// decides, or else the primary root.
    pub(crate) fn at(world: &World, node: Entity, actions: &'a str) -> Self {
        let own = upward_in(world, node)
            .chain(screens_around(world, node))
            .find_map(|above| world.get::<PlayerNumber>(above));
        let root = root_of(world, node);
        let gamepad = root.and_then(|root| Some(world.get::<OwnsGamepad>(root)?.0));
        let player = world.resource::<Seats>().player(own.or_else(|| world.get(root?)), gamepad);
        Self { actions, player }
    }

    fn key(self, line: &Line, side: usize) -> String {
        let number = match self.player {
            PlayerNumber::FIRST => String::new(),
            PlayerNumber(later) => format!(".{later}"),
        };
        format!("{}.{}.{}{number}", self.actions, line.key(), ["keyboard", "gamepad"][side])
    }

    /// The saved bindings of a slot, unless they cannot be read or are for the other kind of
    /// device.
    fn saved(self, saved: &SavedBindings, line: &Line, side: usize) -> Option<Vec<Binding>> {
        let key = self.key(line, side);
        let read = syntax::parse::<Vec<Binding>>(saved.changed.get(&key)?).ok();
        let read = read
            .filter(|all| all.iter().all(|binding| usize::from(binding.is_on_gamepad()) == side));
        if read.is_none() {
            warn_once!("the saved binding `{key}` cannot be read, so its default stands");
        }
        read.filter(|_| !line.slots[side].is_fixed)
    }

    /// The player's bindings now: those in their `InputMap`, or else the defaults with their
    /// changes.
    pub(crate) fn lines(self, world: &World) -> Vec<Line> {
        let live =
            world.resource::<ItemRegistry>().actions.get(self.actions).map(|actions| actions.live);
        let mut lines = live
            .and_then(|live| live(world, self.player.0))
            .unwrap_or_else(|| default_lines(world, self.actions));
        for (line, side) in (0..lines.len()).flat_map(|line| [(line, 0), (line, 1)]) {
            if let Some(saved) = self.saved(world.resource(), &lines[line], side) {
                lines[line].slots[side].bindings = saved;
            }
        }
        lines
    }

    pub(super) fn save(self, world: &mut World, line: &Line, side: usize) {
        let text = syntax::writer().to_string(&line.slots[side].bindings).unwrap_or_default();
        world.resource_mut::<SavedBindings>().changed.insert(self.key(line, side), text);
        world.resource_mut::<Watched>().set_changed();
        note_edit(world);
    }
}

/// The default bindings of an action type. With `PlaceholderPlugin`, a type that the game lacks
/// gets two stand-in lines.
pub(in crate::menu) fn default_lines(world: &World, actions: &str) -> Vec<Line> {
    let stand_in = |(action, key, button): (&str, KeyCode, GamepadButton)| {
        let slots = [key.into(), button.into()]
            .map(|binding| BindingSlot { bindings: vec![binding], is_fixed: false });
        Line { action: action.to_owned(), way: None, slots }
    };
    let stand_ins = || {
        [
            ("FirstAction", KeyCode::Space, GamepadButton::South),
            ("SecondAction", KeyCode::KeyF, GamepadButton::West),
        ]
        .map(stand_in)
        .to_vec()
    };
    world
        .resource::<ItemRegistry>()
        .actions
        .get(actions)
        .map_or_else(stand_ins, |known| known.defaults.clone())
}

/// Forgets the changes of the player whose screen `row` is in.
pub(in crate::menu) fn reset(world: &mut World, row: Entity, actions: &str) {
    let profile = Profile::at(world, row, actions);
    for key in default_lines(world, actions)
        .iter()
        .flat_map(|line| [0, 1].map(|side| profile.key(line, side)))
    {
        if world.resource::<SavedBindings>().changed.contains_key(&key) {
            world.resource_mut::<SavedBindings>().changed.remove(&key);
            world.resource_mut::<Watched>().set_changed();
            note_edit(world);
        }
    }
}

pub(in crate::menu) fn register<A: Actionlike>(
    app: &mut App,
    defaults: &InputMap<A>,
    is_new: bool,
) -> ActionType {
    if is_new {
        let apply =
            batch(app, Apply(TypeId::of::<A>()), (step(seat_players), step(apply_saved::<A>)))
                .wake_on(watch_owners().changed::<InputMap<A>>());
        let apply = apply.in_set(ApplyingBindings).ambiguous_with(ApplyingBindings);
        app.register_type::<SavedBindings>()
            .init_resource::<SavedBindings>()
            .init_resource::<Seats>()
            .init_resource::<Watched>()
            .add_systems(PostUpdate, apply);
    }
    ActionType { defaults: maps::lines(defaults), live: live_lines::<A> }
}

/// Watches the saved bindings, and all that says which player a map belongs to.
fn watch_owners() -> Watch {
    Watch::new()
        .resource::<SavedBindings>()
        .changed::<OwnsGamepad>()
        .removed::<OwnsGamepad>()
        .changed::<PlayerNumber>()
        .removed::<PlayerNumber>()
}

/// The player whose map is on `entity`. The map itself may name a `gamepad`.
fn player_of(world: &World, entity: Entity, gamepad: Option<Entity>) -> PlayerNumber {
    let owned = world.get::<OwnsGamepad>(entity).map(|owned| owned.0);
    world.resource::<Seats>().player(world.get(entity), owned.or(gamepad))
}

fn live_lines<A: Actionlike>(world: &World, player: usize) -> Option<Vec<Line>> {
    world.each_with::<InputMap<A>>().find_map(|entity| {
        let map = world.get::<InputMap<A>>(entity)?;
        (player_of(world, entity, map.gamepad()).0 == player).then(|| maps::lines(map))
    })
}

/// What saved bindings have replaced in this entity's map, so that a reset can put it back. Each
/// entry is a line's key, the slot's index, and the earlier bindings.
#[derive(Component)]
struct Overwritten<A>(Vec<(String, usize, Vec<Binding>)>, PhantomData<A>);

fn apply_saved<A: Actionlike>(world: &mut World) {
    for entity in world.all_with::<InputMap<A>>() {
        if world.is_changed::<InputMap<A>>(entity) {
            world.resource_mut::<Watched>().set_changed();
        }
        let Some(map) = world.get::<InputMap<A>>(entity) else { continue };
        let known =
            world.get::<Overwritten<A>>(entity).map(|own| own.0.clone()).unwrap_or_default();
        if world.resource::<SavedBindings>().changed.is_empty() && known.is_empty() {
            continue;
        }
        let profile = Profile {
            actions: A::short_type_path(),
            player: player_of(world, entity, map.gamepad()),
        };
        let mut before = Vec::new();
        for line in maps::lines(map) {
            for (side, now) in line.slots.iter().map(|slot| &slot.bindings).enumerate() {
                let (key, changed) = (line.key(), profile.saved(world.resource(), &line, side));
                let original = known
                    .iter()
                    .find(|own| own.0 == key && own.1 == side)
                    .map_or(now, |own| &own.2);
                let wanted = changed.as_ref().unwrap_or(original);
                if wanted != now
                    && let Some(mut map) = world.get_mut::<InputMap<A>>(entity)
                {
                    maps::write(&mut map, &line, side, wanted);
                    world.resource_mut::<Watched>().set_changed();
                }
                before.extend(changed.map(|_| (key, side, original.clone())));
            }
        }
        if before != known {
            world.try_insert(entity, Overwritten::<A>(before, default()));
        }
    }
}
