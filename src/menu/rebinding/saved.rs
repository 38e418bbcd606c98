//! Each player's changes to their bindings, and the maps that follow them.

use std::{any::TypeId, collections::BTreeMap, marker::PhantomData};

use bevy::{ecs::schedule::ScheduleLabel, prelude::*};
use leafwing_input_manager::prelude::*;
use serde::{Deserialize, Serialize};

use super::{
    board::{Board, Sheet, Spot},
    maps,
    players::{PlayerNumber, Seats, player_at, seat_players},
    restore::{apply_choices, read_choices},
};
use crate::{
    ecs::{Edit, Lookup, WakeIf, Watch, batch, step},
    input::{Binding, OwnsGamepad},
    menu::{
        data::{source::note_edit, watch::Watched},
        registry::{ActionType, BindingSlot, ItemRegistry, Line},
    },
    router::syntax,
    screen::Placeholders,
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
        Self { actions, player: PlayerNumber(player_at(world, node)) }
    }

    /// The player's bindings now.
    pub(crate) fn lines(self, world: &World) -> Vec<Line> {
        let known = world
            .get_resource::<Bindings>()
            .and_then(|all| all.0.0.iter().find(|own| self.is(own)));
        known.map_or_else(|| default_lines(world, self.actions), |sheet| sheet.lines.clone())
    }

    fn is(self, sheet: &Sheet) -> bool {
        sheet.actions == self.actions && sheet.player == self.player
    }

    /// Everyone's bindings now, and the index of this profile's sheet among them.
    pub(super) fn board(self, world: &World) -> (Board, usize) {
        let board = current_board(world, Some(self));
        let own = board.0.iter().position(|sheet| self.is(sheet)).unwrap_or_default();
        (board, own)
    }
}

/// Everyone's bindings, as of the last change to a map or to the saved ones.
#[derive(Resource, Default)]
struct Bindings(Board);

/// Works out a sheet for each live map, each profile that has saved changes, each type's first
/// player, and `also`.
fn current_board(world: &World, also: Option<Profile<'_>>) -> Board {
    let (registry, saved) =
        (&world.resource::<ItemRegistry>().actions, &world.resource::<SavedBindings>().changed);
    let mut board = Board::default();
    let mut add = |profile: Profile<'_>, live: Option<Vec<Line>>| {
        if !board.0.iter().any(|sheet| profile.is(sheet)) {
            let defaults = live.unwrap_or_else(|| default_lines(world, profile.actions));
            let (actions, player) = (profile.actions.to_owned(), profile.player);
            board.0.push(Sheet { actions, player, lines: defaults.clone(), defaults });
        }
    };
    for actions in registry.names() {
        for (player, lines) in registry.get(actions).into_iter().flat_map(|own| (own.live)(world)) {
            add(Profile { actions, player: PlayerNumber(player) }, Some(lines));
        }
        add(Profile { actions, player: PlayerNumber::FIRST }, None);
    }
    for (actions, rest) in saved.keys().filter_map(|key| key.split_once('.')) {
        let number = rest.rsplit('.').next().and_then(|last| last.parse().ok());
        add(Profile { actions, player: number.map_or(PlayerNumber::FIRST, PlayerNumber) }, None);
    }
    also.into_iter().for_each(|profile| add(profile, None));
    // The stand-in lines of a type that the game lacks are for `PlaceholderPlugin` alone.
    let has_stand_ins = world.contains_resource::<Placeholders>();
    board.0.retain(|sheet| {
        has_stand_ins
            || registry.get(&sheet.actions).is_some()
            || also.is_some_and(|own| own.is(sheet))
    });
    let choices = read_choices(&board, saved);
    apply_choices(&mut board, choices);
    board
}

fn update_bindings(world: &mut World) {
    world.resource_mut::<Bindings>().0 = current_board(world, None);
    world.resource_mut::<Watched>().set_changed();
}

/// Saves each slot that differs between two boards.
pub(super) fn save_changes(world: &mut World, before: &Board, after: &Board) {
    let changed: Vec<Spot> =
        after.spots().filter(|&at| before.slot(at) != after.slot(at)).collect();
    if changed.is_empty() {
        return;
    }
    for at in changed {
        let text = syntax::writer().to_string(&after.slot(at).bindings).unwrap_or_default();
        world.resource_mut::<SavedBindings>().changed.insert(after.key(at), text);
    }
    update_bindings(world);
    note_edit(world);
}

/// The default bindings of an action type. With `PlaceholderPlugin`, a type that the game lacks
/// gets two stand-in lines.
pub(in crate::menu) fn default_lines(world: &World, actions: &str) -> Vec<Line> {
    let stand_in = |(action, key, button): (&str, KeyCode, GamepadButton)| {
        let slots = [key.into(), button.into()]
            .map(|binding| BindingSlot { bindings: vec![binding], ..default() });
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

/// Forgets the changes of the player whose screen `row` is in. A change elsewhere that has one of
/// the defaults, as the other half of a swap does, is forgotten with them.
pub(in crate::menu) fn reset(world: &mut World, row: Entity, actions: &str) {
    let (mut board, sheet) = Profile::at(world, row, actions).board(world);
    let mut pending: Vec<Spot> = board.spots().filter(|at| at.sheet == sheet).collect();
    while let Some(at) = pending.pop() {
        *board.bindings_mut(at) = board.default_slot(at).bindings.clone();
        for binding in board.slot(at).singles() {
            pending.extend(
                board.rivals(at, binding).filter(|&own| board.slot(own) != board.default_slot(own)),
            );
        }
        if world.resource::<SavedBindings>().changed.contains_key(&board.key(at)) {
            world.resource_mut::<SavedBindings>().changed.remove(&board.key(at));
            note_edit(world);
        }
    }
    update_bindings(world);
}

pub(in crate::menu) fn register<A: Actionlike>(
    app: &mut App,
    defaults: &InputMap<A>,
    is_new: bool,
) -> ActionType {
    if is_new {
        let apply = batch(
            app,
            Apply(TypeId::of::<A>()),
            (step(seat_players), step(update_bindings), step(apply_saved::<A>)),
        )
        .wake_on(watch_owners().changed::<InputMap<A>>().removed::<InputMap<A>>());
        let apply = apply.in_set(ApplyingBindings).ambiguous_with(ApplyingBindings);
        app.register_type::<SavedBindings>()
            .init_resource::<SavedBindings>()
            .init_resource::<Bindings>()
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

fn live_lines<A: Actionlike>(world: &World) -> Vec<(usize, Vec<Line>)> {
    let of_map = |entity: Entity| {
        let map = world.get::<InputMap<A>>(entity)?;
        Some((
            player_of(world, entity, map.gamepad()).0,
            as_made::<A>(world, entity, maps::lines(map)),
        ))
    };
    world.each_with::<InputMap<A>>().filter_map(of_map).collect()
}

/// What the player's changes have replaced in this entity's map, so that a reset can put it back.
/// Each entry is a line's key, the slot's index, and the earlier bindings.
#[derive(Component)]
struct Overwritten<A>(Vec<(String, usize, Vec<Binding>)>, PhantomData<A>);

/// The `lines` of an entity's map, without the player's changes.
fn as_made<A: Actionlike>(world: &World, entity: Entity, mut lines: Vec<Line>) -> Vec<Line> {
    for (key, side, earlier) in
        world.get::<Overwritten<A>>(entity).into_iter().flat_map(|own| &own.0)
    {
        if let Some(line) = lines.iter_mut().find(|line| line.key() == *key) {
            line.slots[*side].bindings.clone_from(earlier);
        }
    }
    lines
}

fn apply_saved<A: Actionlike>(world: &mut World) {
    for entity in world.all_with::<InputMap<A>>() {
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
        let lines = maps::lines(map);
        let (made, mut overwritten) = (as_made::<A>(world, entity, lines.clone()), Vec::new());
        for ((line, made), side) in lines.iter().zip(&made).flat_map(|both| [(both, 0), (both, 1)])
        {
            let (changed, original) =
                (changed_slot(world, profile, line, side), &made.slots[side].bindings);
            let wanted = changed.as_ref().unwrap_or(original);
            if *wanted != line.slots[side].bindings
                && let Some(mut map) = world.get_mut::<InputMap<A>>(entity)
            {
                maps::write(&mut map, line, side, wanted);
            }
            overwritten.extend(changed.map(|_| (line.key(), side, original.clone())));
        }
        if overwritten != known {
            world.try_insert(entity, Overwritten::<A>(overwritten, default()));
        }
    }
}

/// The bindings that a profile has in one slot of `line`, if they are not the defaults.
fn changed_slot(
    world: &World,
    profile: Profile<'_>,
    line: &Line,
    side: usize,
) -> Option<Vec<Binding>> {
    let sheet = world.resource::<Bindings>().0.0.iter().find(|own| profile.is(own))?;
    let at =
        sheet.lines.iter().position(|own| (&own.action, own.way) == (&line.action, line.way))?;
    let (now, default) = (&sheet.lines[at].slots[side], &sheet.defaults[at].slots[side]);
    (now != default).then(|| now.bindings.clone())
}
