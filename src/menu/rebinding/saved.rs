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
    ecs::{WakeIf, batch},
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

/// Every binding that a player has changed from its default. With the `settings` feature it is saved with the
/// game's settings. Without, store it yourself: inserting it rebinds every player.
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
    /// That of the nearest number at or around `node`, or else of its root, or else of the first root.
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

    /// What was saved for a slot, unless it cannot be read or belongs to the other one.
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

    /// What the player has now: their map's lines, or else what a map would get.
    pub(crate) fn lines(self, world: &mut World) -> Vec<Line> {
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

/// Under placeholders, a type that the game lacks has two stand-ins.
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
        let apply = batch(app, Apply(TypeId::of::<A>()), (seat_players, apply_saved::<A>))
            .wake_if(are_maps_stale::<A>);
        let apply = apply.in_set(ApplyingBindings).ambiguous_with(ApplyingBindings);
        app.register_type::<SavedBindings>()
            .init_resource::<SavedBindings>()
            .init_resource::<Seats>()
            .init_resource::<Watched>()
            .add_systems(PostUpdate, apply);
    }
    ActionType {
        defaults: maps::lines(defaults),
        live: |world, player| {
            world.run_system_cached_with(live_lines::<A>, PlayerNumber(player)).ok()?
        },
    }
}

fn are_maps_stale<A: Actionlike>(
    saved: Res<SavedBindings>,
    edited: Query<(), Or<(Changed<InputMap<A>>, Changed<OwnsGamepad>, Changed<PlayerNumber>)>>,
    mut gone: (RemovedComponents<OwnsGamepad>, RemovedComponents<PlayerNumber>),
) -> bool {
    gone.0.read().count() + gone.1.read().count() > 0 || saved.is_changed() || !edited.is_empty()
}

/// What tells whose a map is, beside its own gamepad.
type Owner = (Option<&'static PlayerNumber>, Option<&'static OwnsGamepad>);

fn player_of<A: Actionlike>(
    map: &InputMap<A>,
    (own, owned): (Option<&PlayerNumber>, Option<&OwnsGamepad>),
    seats: &Seats,
) -> PlayerNumber {
    seats.player(own, owned.map(|owned| owned.0).or(map.gamepad()))
}

fn live_lines<A: Actionlike>(
    player: In<PlayerNumber>,
    maps: Query<(&InputMap<A>, Owner)>,
    seats: Res<Seats>,
) -> Option<Vec<Line>> {
    maps.iter()
        .find(|&(map, owner)| player_of(map, owner, &seats) == *player)
        .map(|(map, _)| maps::lines(map))
}

/// On a map: the slots that have been written, each with what it had before.
#[derive(Component)]
struct Overwritten<A>(BTreeMap<(String, usize), Vec<Binding>>, PhantomData<A>);

fn apply_saved<A: Actionlike>(
    mut all: Query<(Entity, &mut InputMap<A>, Owner, Option<&Overwritten<A>>)>,
    saved: Res<SavedBindings>,
    seats: Res<Seats>,
    mut watched: ResMut<Watched>,
    mut commands: Commands,
) {
    for (entity, mut map, owner, overwritten) in &mut all {
        if map.is_changed() {
            watched.set_changed();
        }
        let profile =
            Profile { actions: A::short_type_path(), player: player_of(&map, owner, &seats) };
        let known = overwritten.map(|known| known.0.clone()).unwrap_or_default();
        if saved.changed.is_empty() && known.is_empty() {
            continue;
        }
        let mut before = BTreeMap::new();
        for line in maps::lines(&map) {
            for (side, now) in line.slots.iter().map(|slot| &slot.bindings).enumerate() {
                let (slot, changed) = ((line.key(), side), profile.saved(&saved, &line, side));
                let original = known.get(&slot).unwrap_or(now);
                let wanted = changed.as_ref().unwrap_or(original);
                if wanted != now {
                    maps::write(&mut map, &line, side, wanted);
                    watched.set_changed();
                }
                before.extend(changed.map(|_| (slot, original.clone())));
            }
        }
        if before != known {
            commands.entity(entity).try_insert(Overwritten::<A>(before, default()));
        }
    }
}
