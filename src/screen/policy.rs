//! What screens declare about the rest of the game: paused time, the cursor and Bevy states.
//!
//! Each is worked out afresh from every root's state, so the order of leaving cannot matter.

use std::any::TypeId;

use bevy::{
    prelude::*,
    state::state::FreelyMutableState,
    window::{CursorGrabMode, CursorOptions, PrimaryWindow},
};
use serde::de::DeserializeOwned;

use super::{InputTarget, NavigationState, Screen, registry::Registry, root_state::RootState};
use crate::{
    layout::{CursorMode, InputMode, ScreenOptions},
    router::{NavigatorKind, ParamError, Params, ScreenKey, ScreenName, Value},
};

/// What is in force, with what to restore when it ends.
#[derive(Resource, Default)]
pub(super) struct Enforced {
    was_paused: Option<bool>,
    cursor: Option<(CursorMode, (bool, CursorGrabMode))>,
    states: Params,
}

/// One state type that screens may set, with the type erased.
#[derive(Clone)]
pub(super) struct StateBinding {
    pub(super) name: ScreenName,
    pub(super) type_id: TypeId,
    pub(super) check: fn(&Value) -> Result<(), ParamError>,
    apply: fn(&mut World, Option<&Value>),
}

/// The state before any screen set it.
#[derive(Resource)]
struct Original<S: States>(S);

impl StateBinding {
    pub(super) fn new<S: FreelyMutableState + DeserializeOwned>() -> Self {
        let check = |value: &Value| value.to::<S>().map(drop);
        Self {
            name: ScreenName::of::<S>(),
            type_id: TypeId::of::<S>(),
            check,
            apply: set_state::<S>,
        }
    }
}

fn set_state<S: FreelyMutableState + DeserializeOwned>(world: &mut World, value: Option<&Value>) {
    let (Some(current), Some(next)) =
        (world.get_resource::<State<S>>(), world.get_resource::<NextState<S>>())
    else {
        return error_once!(
            "a screen sets the state `{}`: add it with `init_state`",
            std::any::type_name::<S>()
        );
    };
    let coming = match next {
        NextState::Pending(state) | NextState::PendingIfNeq(state) => state.clone(),
        NextState::Unchanged => current.get().clone(),
    };
    let wanted = match value.and_then(|value| value.to::<S>().ok()) {
        Some(wanted) => {
            world.get_resource_or_insert_with(|| Original(coming));
            Some(wanted)
        }
        None => world.remove_resource::<Original<S>>().map(|original| original.0),
    };
    if let Some(wanted) = wanted {
        world.insert_resource(NextState::PendingIfNeq(wanted));
    }
}

/// A screen that has a say, being in the player's path or beneath it in a stack.
struct Voice<'a> {
    options: &'a ScreenOptions,
    is_focused: bool,
}

impl Voice<'_> {
    fn is_gameplay(&self) -> bool {
        self.options.input.unwrap_or_default() != InputMode::Menu
    }
}

/// Topmost and deepest first.
fn voices<'a>(world: &'a World, root: &RootState) -> Vec<Voice<'a>> {
    fn visit(root: &RootState, holder: ScreenKey, into: &mut Vec<ScreenKey>) {
        let Some(navigator) = root.tree.navigator(holder) else { return };
        let keys = match navigator.kind {
            NavigatorKind::Stack => &navigator.screens,
            _ => navigator.active.as_slice(),
        };
        for &key in keys.iter().rev() {
            visit(root, key, into);
            into.push(key);
        }
    }
    let mut keys = Vec::new();
    visit(root, ScreenKey::ROOT, &mut keys);
    let target = world
        .get::<InputTarget>(root.entity)
        .and_then(|target| world.get::<Screen>(target.screen?));
    let under_overlay = target.into_iter().flat_map(|screen| root.tree.upward(screen.key));
    let focused: Vec<ScreenKey> = root.tree.focused().chain(under_overlay).collect();
    let voice = |key: ScreenKey| {
        Some(Voice {
            options: world.get(root.entity_of(key)?)?,
            is_focused: focused.contains(&key),
        })
    };
    keys.into_iter().filter_map(voice).collect()
}

fn pauses(voices: &[Voice<'_>]) -> bool {
    // A pause reaches up through menus, but not through gameplay.

    let reach = voices.iter().position(Voice::is_gameplay).unwrap_or(voices.len());
    let mut heard =
        voices.iter().enumerate().filter(|(at, voice)| *at <= reach || voice.is_focused);
    heard.find_map(|(_, voice)| voice.options.pause_time).unwrap_or(false)
}

fn cursor(voices: &[Voice<'_>], is_menu: bool) -> Option<CursorMode> {
    let has_say = |voice: &&Voice<'_>| voice.is_focused && !(is_menu && voice.is_gameplay());
    let own = voices.iter().filter(has_say).find_map(|voice| voice.options.cursor);
    let beneath = voices.iter().find_map(|voice| voice.options.cursor);
    // A menu over a screen that took the cursor gives it back.
    own.or(beneath.map(|mode| if is_menu { CursorMode::Free } else { mode }))
}

pub(super) fn enforce(world: &mut World) {
    let (mut paused, mut cursors, mut states) = (false, Vec::new(), Params::new());
    for root in world.resource::<NavigationState>().roots.iter().rev() {
        let voices = voices(world, root);
        paused |= pauses(&voices);
        cursors.extend(cursor(
            &voices,
            world.get::<InputTarget>(root.entity).is_some_and(InputTarget::is_exclusive),
        ));
        let declared = voices.iter().rev().filter_map(|voice| voice.options.states.as_ref());
        states = declared.fold(states, |states, declared| states.overlaid(declared));
    }
    let mut enforced = std::mem::take(&mut *world.resource_mut::<Enforced>());
    enforced.pause(world, paused);
    enforced.set_cursor(world, cursors.into_iter().min());
    for binding in world.resource::<Registry>().states.clone() {
        let wanted = states.value(&binding.name);
        if wanted != enforced.states.value(&binding.name) {
            (binding.apply)(world, wanted);
        }
    }
    *world.resource_mut::<Enforced>() = Enforced { states, ..enforced };
}

impl Enforced {
    fn pause(&mut self, world: &mut World, paused: bool) {
        let Some(mut time) = world.get_resource_mut::<Time<Virtual>>() else { return };
        if paused && self.was_paused.is_none() {
            self.was_paused = Some(time.is_paused());
            time.pause();
        } else if !paused && self.was_paused.take() == Some(false) {
            time.unpause();
        }
    }

    fn set_cursor(&mut self, world: &mut World, mode: Option<CursorMode>) {
        if mode == self.cursor.map(|(mode, _)| mode) {
            return;
        }
        let mut windows = world.query_filtered::<&mut CursorOptions, With<PrimaryWindow>>();
        let Ok(mut cursor) = windows.single_mut(world) else { return };
        let original =
            self.cursor.map_or((cursor.visible, cursor.grab_mode), |(_, original)| original);
        (cursor.visible, cursor.grab_mode) = match mode {
            Some(CursorMode::Free) => (true, CursorGrabMode::None),
            Some(CursorMode::Confined) => (true, CursorGrabMode::Confined),
            Some(CursorMode::Hidden) => (false, CursorGrabMode::None),
            Some(CursorMode::Locked) => (false, CursorGrabMode::Locked),
            None => original,
        };
        self.cursor = mode.map(|mode| (mode, original));
    }
}
