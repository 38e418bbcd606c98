//! What screens declare about the rest of the game: paused time, sound, the cursor and Bevy
//! states.
//!
//! Each is worked out afresh from every root's state, so the order of leaving cannot matter.

use bevy::prelude::*;

use super::{cursor, options};
use crate::{
    ecs::Lookup,
    layout::{CursorMode, InputMode, ScreenOptions, Sound},
    router::{Action, Destination, NavigatorKind, Params, ScreenKey},
    screen::model::{
        asked_sound::AskedSound,
        components::{InputTarget, Interrupts, Screen},
        loading::ScreenLoading,
        registry::Registry,
        root_state::RootState,
        state::NavigationState,
    },
};

/// What is in force, with what to restore when it ends.
#[derive(Resource, Default)]
pub(in crate::screen) struct Enforced {
    was_paused: Option<bool>,
    states: Params,
}

/// A screen whose options count: it is focused, or lies beneath a focused one in a stack.
struct PolicySource<'a> {
    options: &'a ScreenOptions,
    is_focused: bool,
}

impl PolicySource<'_> {
    fn is_gameplay(&self) -> bool {
        self.options.input.unwrap_or_default() != InputMode::Menu
    }
}

/// The screens whose options count, topmost and deepest first.
fn sources<'a>(world: &'a World, root: &RootState) -> Vec<PolicySource<'a>> {
    fn visit(root: &RootState, holder: ScreenKey, into: &mut Vec<ScreenKey>) {
        let Some(navigator) = root.tree.navigator(holder) else { return };
        let counts = |&(at, key): &(usize, ScreenKey)| match navigator.kind {
            NavigatorKind::Stack => at < navigator.screens.len(),
            _ => navigator.active == Some(key),
        };
        for (_, key) in root.seals.open(holder, navigator).into_iter().rev().filter(counts) {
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
    let source = |key: ScreenKey| {
        let screen =
            root.entity_of(key).filter(|&screen| world.get::<ScreenLoading>(screen).is_none())?;
        Some(PolicySource { options: world.get(screen)?, is_focused: focused.contains(&key) })
    };
    keys.into_iter().filter_map(source).collect()
}

/// Whether `option`, which is `pause_time` or `pause_effects`, is in force.
fn pauses(sources: &[PolicySource<'_>], option: fn(&ScreenOptions) -> Option<bool>) -> bool {
    // A pause holds under the menus opened over its screen, but not under gameplay.
    let reach = sources.iter().position(PolicySource::is_gameplay).unwrap_or(sources.len());
    let mut heard =
        sources.iter().enumerate().filter(|(at, source)| *at <= reach || source.is_focused);
    heard.find_map(|(_, source)| option(source.options)).unwrap_or(false)
}

/// Whether a notice lies over gameplay whose own menu would pause time. A game whose menu does
/// not, such as one played online, goes on under a notice too.
fn pauses_for_notice(world: &World, root: &RootState, sources: &[PolicySource<'_>]) -> bool {
    let mut children = world.get::<Children>(root.entity).into_iter().flatten();
    let (true, Some(active)) = (children.any(|&own| world.has::<Interrupts>(own)), &root.active)
    else {
        return false;
    };
    let mut focused = sources.iter().filter(|source| source.is_focused);
    let on_menu = focused.clone().find_map(|source| source.options.on_menu.as_ref());
    let menus = on_menu.map(Action::destinations).unwrap_or_default();
    let mut routes = menus
        .iter()
        .flat_map(Destination::steps)
        .flat_map(|step| active.index.routes.named(&step.name));
    focused.any(PolicySource::is_gameplay)
        && routes.any(|&id| {
            options::of_route(world, root, id).is_some_and(|own| own.pause_time == Some(true))
        })
}

fn cursor_mode(sources: &[PolicySource<'_>], is_menu: bool) -> Option<CursorMode> {
    let has_say =
        |source: &&PolicySource<'_>| source.is_focused && !(is_menu && source.is_gameplay());
    let own = sources.iter().filter(has_say).find_map(|source| source.options.cursor);
    let beneath = sources.iter().find_map(|source| source.options.cursor);
    // A menu over a screen that took the cursor gives it back.
    own.or(beneath.map(|mode| if is_menu { CursorMode::Free } else { mode }))
}

/// Pauses time, and sets the music, the cursor and Bevy states, as the screens of all roots ask.
pub(super) fn enforce(world: &mut World) {
    let (mut paused, mut cursors, mut states) = (false, Vec::new(), Params::new());
    let mut sound = AskedSound::default();
    for root in world.resource::<NavigationState>().roots.iter().rev() {
        let sources = sources(world, root);
        sound.pauses_effects |= pauses(&sources, |own| own.pause_effects);
        sound.music =
            sources.iter().find_map(|source| source.options.music.clone()).or(sound.music);
        paused |=
            pauses(&sources, |own| own.pause_time) || pauses_for_notice(world, root, &sources);
        cursors.extend(cursor_mode(
            &sources,
            world.get::<InputTarget>(root.entity).is_some_and(InputTarget::is_exclusive),
        ));
        let declared = sources.iter().rev().filter_map(|source| source.options.states.as_ref());
        states = declared.fold(states, |states, declared| states.overlaid(declared));
    }
    ask_for_sound(world, sound);
    let mut enforced = std::mem::take(&mut *world.resource_mut::<Enforced>());
    enforced.pause(world, paused);
    cursor::set_mode(world, cursors.into_iter().min());
    for binding in world.resource::<Registry>().states.clone() {
        let wanted = states.value(&binding.name);
        if wanted != enforced.states.value(&binding.name) {
            (binding.apply)(world, wanted);
        }
    }
    *world.resource_mut::<Enforced>() = Enforced { states, ..enforced };
}

fn ask_for_sound(world: &mut World, mut sound: AskedSound) {
    // Music goes on through screens that name none, but not past the end of the last root.
    if world.resource::<NavigationState>().roots.is_empty() {
        sound.music = Some(Sound::SILENCE);
    }
    match world.get_resource_mut::<AskedSound>() {
        Some(mut asked) => _ = asked.set_if_neq(sound),
        None if sound.music.is_some_and(|own| own.path().is_some()) || sound.pauses_effects => {
            warn_once!(
                "`music` and `pause_effects` do nothing without the `audio` feature of bevy_screen_nav"
            )
        }
        None => {}
    }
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
}
