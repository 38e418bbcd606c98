//! Each player's changes to their bindings, and the bindings that follow from those.

use std::{any::TypeId, collections::BTreeMap};

use bevy::{ecs::schedule::ScheduleLabel, prelude::*};
use serde::{Deserialize, Serialize};

use super::{
    board::{Board, Sheet, Spot},
    format,
    players::{PlayerNumber, Seats, player_at, seat_players},
    restore::{apply_choices, read_choices},
};
use crate::{
    ecs::{WakeIf, Watch, batch, step},
    input::{Binding, Chord, OwnsGamepad},
    menu::{
        data::{
            pending::{BindingEdits, held_bindings, hold_bindings},
            screens::holding_screen,
            source::note_edit,
            watch::Watched,
        },
        registry::{ActionType, BindingSlot, ItemRegistry, Line},
    },
    screen::Placeholders,
};

#[cfg(feature = "settings")]
use bevy_settings::{ReflectSettingsGroup, SettingsGroup};

/// A resource with every binding that a player has changed from its default.
///
/// With the `settings` feature, `SaveSettingsPlugin` saves it with the game's settings. Otherwise,
/// serialise and store it yourself. Inserting the resource rebinds every player.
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
    /// The screen with `hold_changes` that it is seen from.
    holder: Option<Entity>,
}

impl<'a> Profile<'a> {
    pub(super) fn of(actions: &'a str, player: PlayerNumber) -> Self {
        Self { actions, player, holder: None }
    }

    /// The profile for the nearest `PlayerNumber` at or around `node`. Without one, the node's root
    /// decides, or else the primary root.
    pub(crate) fn at(world: &World, node: Entity, actions: &'a str) -> Self {
        Self {
            actions,
            player: PlayerNumber(player_at(world, node)),
            holder: holding_screen(world, node),
        }
    }

    /// The player's bindings now, with any changes that are held.
    pub(crate) fn lines(self, world: &World) -> Vec<Line> {
        if !held_bindings(world, self.holder).is_empty() {
            let (mut board, own) = self.board(world);
            return board.0.swap_remove(own).lines;
        }
        let known = world
            .get_resource::<Bindings>()
            .and_then(|all| all.0.0.iter().find(|own| self.is(own)));
        known.map_or_else(|| default_lines(world, self.actions), |sheet| sheet.lines.clone())
    }

    /// The defaults that were registered for the player, or else for everyone.
    fn default_lines(self, world: &World) -> Vec<Line> {
        let registry = world.resource::<ItemRegistry>();
        let id = registry.actions.get(self.actions).map(|own| own.id);
        let own = registry
            .players_defaults
            .iter()
            .rfind(|own| (Some(own.0), own.1) == (id, self.player.0));
        own.map_or_else(|| default_lines(world, self.actions), |(.., lines)| lines.clone())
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

    /// Saves each slot that differs between two boards, or holds that change.
    pub(super) fn save_changes(self, world: &mut World, before: &Board, after: &Board) {
        let changed = after.spots().filter(|&at| before.slot(at) != after.slot(at));
        self.make(
            world,
            changed.map(|at| (after.key(at), Some(format::write(after, at)))).collect(),
        );
    }

    fn make(self, world: &mut World, edits: BindingEdits) {
        let Some(screen) = self.holder else { return commit(world, edits) };
        let mut held = held_bindings(world, self.holder);
        held.extend(edits);
        hold_bindings(world, screen, held);
        // A player who has put everything back has nothing to be asked about.
        let [held, in_force] = [self, Self { holder: None, ..self }].map(|own| own.board(world).0);
        let is_as_in_force = |sheet: &Sheet| {
            let same =
                in_force.0.iter().find(|own| Profile::of(&sheet.actions, sheet.player).is(own));
            sheet.lines == *same.map_or(&sheet.defaults, |own| &own.lines)
        };
        if held.0.iter().all(is_as_in_force) {
            hold_bindings(world, screen, default());
        }
    }

    /// The bindings in force in one slot of `line`, if they are not the defaults.
    pub(super) fn changed_slot(
        self,
        world: &World,
        line: &Line,
        side: usize,
    ) -> Option<Vec<Chord>> {
        let sheet = world.resource::<Bindings>().0.0.iter().find(|own| self.is(own))?;
        let at = sheet
            .lines
            .iter()
            .position(|own| (&own.action, own.way) == (&line.action, line.way))?;
        let (now, default) = (&sheet.lines[at].slots[side], &sheet.defaults[at].slots[side]);
        (now != default).then(|| now.bindings.clone())
    }
}

/// Everyone's bindings, as of the last change to a map or to the saved ones.
#[derive(Resource, Default)]
struct Bindings(Board);

/// Works out a sheet for each live map, each profile that has saved changes, each type's first
/// player, each player with defaults of their own, and `also`.
fn current_board(world: &World, also: Option<Profile<'_>>) -> Board {
    let registry = &world.resource::<ItemRegistry>().actions;
    let saved = &mut world.resource::<SavedBindings>().changed.clone();
    edit(saved, held_bindings(world, also.and_then(|own| own.holder)));
    let mut board = Board::default();
    let mut add = |profile: Profile<'_>, live: Option<Vec<Line>>| {
        if !board.0.iter().any(|sheet| profile.is(sheet)) {
            let defaults = merged(live.unwrap_or_default(), &profile.default_lines(world));
            let (actions, player) = (profile.actions.to_owned(), profile.player);
            let modes = defaults.iter().map(|line| modes_of(world, &actions, line)).collect();
            board.0.push(Sheet { actions, player, modes, lines: defaults.clone(), defaults });
        }
    };
    for actions in registry.names() {
        for (player, lines) in registry.get(actions).into_iter().flat_map(|own| (own.live)(world)) {
            add(Profile::of(actions, PlayerNumber(player)), Some(lines));
        }
        let id = registry.get(actions).map(|own| own.id);
        let with_own = world
            .resource::<ItemRegistry>()
            .players_defaults
            .iter()
            .filter(|own| Some(own.0) == id);
        for player in std::iter::once(1).chain(with_own.map(|own| own.1)) {
            add(Profile::of(actions, PlayerNumber(player)), None);
        }
    }
    for (actions, rest) in saved.keys().filter_map(|key| key.split_once('.')) {
        let number = rest.rsplit('.').next().and_then(|last| last.parse().ok());
        add(Profile::of(actions, number.map_or(PlayerNumber::FIRST, PlayerNumber)), None);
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

/// The live lines, with any registered action that they lack, as one that is unlocked later. They
/// come in the registered order, since bevy_enhanced_input sorts the actions of a live context.
fn merged(mut live: Vec<Line>, registered: &[Line]) -> Vec<Line> {
    let is_lacking = |line: &&Line| live.iter().all(|own| own.action != line.action);
    let lacking: Vec<Line> = registered.iter().filter(is_lacking).cloned().collect();
    live.extend(lacking);
    live.sort_by_key(|line| {
        registered.iter().position(|own| own.action == line.action).unwrap_or(usize::MAX)
    });
    live
}

/// The modes that the game has given a line's own action, or else its whole type.
fn modes_of(world: &World, actions: &str, line: &Line) -> Vec<String> {
    let registry = world.resource::<ItemRegistry>();
    let id = registry.actions.get(actions).map(|own| own.id);
    let given_to = |action: Option<&String>| -> Vec<String> {
        let all = registry
            .modes
            .iter()
            .filter(|own| Some(own.actions) == id && own.action.as_ref() == action);
        all.map(|own| own.mode.clone()).collect()
    };
    Some(given_to(Some(&line.action)))
        .filter(|own| !own.is_empty())
        .unwrap_or_else(|| given_to(None))
}

fn update_bindings(world: &mut World) {
    world.resource_mut::<Bindings>().0 = current_board(world, None);
    world.resource_mut::<Watched>().set_changed();
}

/// Whether any player has changed any binding.
pub(super) fn has_changes(world: &World) -> bool {
    !world.resource::<SavedBindings>().changed.is_empty()
}

fn edit(saved: &mut BTreeMap<String, String>, edits: BindingEdits) {
    for (key, text) in edits {
        match text {
            Some(text) => saved.insert(key, text),
            None => saved.remove(&key),
        };
    }
}

/// Saves `edits`, and puts them in force.
pub(in crate::menu) fn commit(world: &mut World, edits: BindingEdits) {
    let mut changed = world.resource::<SavedBindings>().changed.clone();
    edit(&mut changed, edits);
    if world.resource_mut::<SavedBindings>().set_if_neq(SavedBindings { changed }) {
        update_bindings(world);
        note_edit(world);
    }
}

/// The default bindings of an action type. With `PlaceholderPlugin`, a type that the game lacks
/// gets two stand-in lines.
pub(in crate::menu) fn default_lines(world: &World, actions: &str) -> Vec<Line> {
    let stand_in = |(action, key, button): (&str, KeyCode, GamepadButton)| {
        let slots = [key.into(), button.into()]
            .map(|binding: Binding| BindingSlot { bindings: vec![binding.into()], ..default() });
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
    let profile = Profile::at(world, row, actions);
    let ((mut board, sheet), mut edits) = (profile.board(world), BindingEdits::new());
    let mut pending: Vec<Spot> = board.spots().filter(|at| at.sheet == sheet).collect();
    while let Some(at) = pending.pop() {
        *board.bindings_mut(at) = board.default_slot(at).bindings.clone();
        for binding in board.slot(at).inputs() {
            pending.extend(
                board.rivals(at, binding).filter(|&own| board.slot(own) != board.default_slot(own)),
            );
        }
        edits.insert(board.key(at), None);
    }
    profile.make(world, edits);
}

/// Registers an action type under `name`. `apply` writes the players' changes into its live maps
/// or contexts, and runs when those changes or anything in `watch` has changed.
pub(super) fn add_action_type(
    app: &mut App,
    name: &str,
    actions: ActionType,
    watch: Watch,
    apply: fn(&mut World),
) {
    let (id, mut registry) = (actions.id, app.world_mut().get_resource_or_init::<ItemRegistry>());
    let is_new = registry.actions.get(name).is_none_or(|known| known.id != id);
    registry.actions.insert(name.to_owned(), actions);
    if !is_new {
        return;
    }
    let watch = watch
        .resource::<SavedBindings>()
        .changed::<OwnsGamepad>()
        .removed::<OwnsGamepad>()
        .changed::<PlayerNumber>()
        .removed::<PlayerNumber>();
    let apply = batch(app, Apply(id), (step(seat_players), step(update_bindings), step(apply)))
        .wake_on(watch);
    app.register_type::<SavedBindings>()
        .init_resource::<SavedBindings>()
        .init_resource::<Bindings>()
        .init_resource::<Seats>()
        .init_resource::<Watched>()
        .add_systems(PostUpdate, apply.in_set(ApplyingBindings).ambiguous_with(ApplyingBindings));
}
