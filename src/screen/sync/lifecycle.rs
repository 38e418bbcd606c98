//! Tells screens what has happened to them, and lets go of those that nothing holds.

use bevy::prelude::*;

use super::{content, dormancy, left_tabs};
use crate::{
    ecs::{Lookup, emit, mark},
    layout::ScreenOptions,
    router::{Action, NavigationTree, Params, ScreenName, ScreenPath, sort_by_key},
    screen::model::{
        components::{
            FocusTies, FocusedScreen, Screen, ScreenHold, ScreenOf, ScreenRecord, ShownScreen,
        },
        events::{
            NavigationChanged, ScreenBlurred, ScreenDidBlur, ScreenDidFocus, ScreenFocused,
            ScreenParamsChanged, ScreenRemoved,
        },
        loading::ScreenLoading,
        option_actions::post_option,
        queue::ActionSource,
        root_state::RootState,
        state::RootAccess,
    },
};

/// Focused screens, from the outermost in.
type Chain = Vec<(Entity, ScreenName)>;

/// What matching entities to the state found.
#[derive(Default)]
pub(super) struct Changes {
    /// The focused path before, if the state changed at all.
    pub(super) previous: Option<ScreenPath>,
    pub(super) removed: Vec<Entity>,
    /// Screens with the params that they had.
    pub(super) params: Vec<(Entity, Params)>,
    /// Screens that no longer hold a navigator.
    pub(super) emptied: Vec<Entity>,
}

fn shared_length(a: &Chain, b: &Chain) -> usize {
    a.iter().zip(b).take_while(|(a, b)| a.0 == b.0).count()
}

/// Fires the events that come as soon as the state changes.
pub(super) fn announce(
    world: &mut World,
    root: Entity,
    tree: &NavigationTree,
    changes: &Changes,
    cause: Option<&Action>,
) {
    let Some(state) = world.root(root) else { return };
    let link = |key| Some((state.entity_of(key)?, tree.screen(key)?.name.clone()));
    // The observers of a screen that is loading have yet to be added.
    let is_built =
        |(screen, _): &(Entity, ScreenName)| world.get::<ScreenLoading>(*screen).is_none();
    let chain: Chain = tree.focused().filter_map(link).take_while(is_built).collect();
    let Some(state) = world.root_mut(root) else { return };
    let shared = shared_length(&state.focused, &chain);
    if state.focused != chain {
        state.focus_cause = cause.cloned();
        debug!("focused: {}", tree.focused_path());
    }
    // 1. Blur, from the inside out. The root's list changes one screen at a time, so that every
    //    focus gets its blur even if an observer despawns the root.
    while let Some(state) = world.root_mut(root)
        && state.focused.len() > shared
        && let Some(screen) = state.focused.pop()
    {
        send_own_action(world, screen.0, |options| &options.on_blur);
        blur(world, screen, cause);
    }
    // 2. Report removals and new params.
    for &entity in &changes.removed {
        remove(world, entity, cause);
    }
    for (entity, previous) in changes.params.iter().cloned() {
        if let Some(name) = world.get::<Screen>(entity).map(|screen| screen.name.clone()) {
            emit(world, ScreenParamsChanged { entity, name, cause: cause.cloned(), previous });
        }
    }
    // 3. Focus, from the outside in.
    for (entity, name) in chain.into_iter().skip(shared) {
        let Some(state) = world.root_mut(root) else { return };
        state.focused.push((entity, name.clone()));
        mark::<FocusedScreen>(world, entity, true);
        // Content that was despawned while covered is back before its observers are due.
        content::rebuild(world, entity);
        let first = world
            .get_mut::<ScreenRecord>(entity)
            .is_some_and(|mut record| !std::mem::replace(&mut record.was_focused, true));
        send_own_action(world, entity, |options| &options.on_focus);
        emit(world, ScreenFocused { entity, name, cause: cause.cloned(), first });
    }
    // 4. Report the change as a whole.
    let Some(previous) = changes.previous.clone() else { return };
    emit(
        world,
        NavigationChanged {
            entity: root,
            previous,
            current: tree.focused_path(),
            cause: cause.cloned(),
        },
    );
}

fn send_own_action(
    world: &mut World,
    screen: Entity,
    option: fn(&ScreenOptions) -> &Option<Action>,
) {
    if let Some(action) = world.get(screen).and_then(|options| option(options).clone()) {
        post_option(
            world,
            screen,
            action.into(),
            ActionSource::Code(std::panic::Location::caller()),
        );
    }
}

fn blur(world: &mut World, (entity, name): (Entity, ScreenName), cause: Option<&Action>) {
    mark::<FocusedScreen>(world, entity, false);
    emit(world, ScreenBlurred { entity, name, cause: cause.cloned() });
    if let Ok(mut screen) = world.get_entity_mut(entity) {
        screen.despawn_related::<FocusTies>();
    }
}

fn remove(world: &mut World, entity: Entity, cause: Option<&Action>) {
    if let Some(name) = world.get::<Screen>(entity).map(|screen| screen.name.clone()) {
        emit(world, ScreenRemoved { entity, name, cause: cause.cloned() });
    }
}

/// Whether a removed screen is still on show, by its own hold or inside a screen that is leaving.
fn lingers(world: &World, leaving: &[Entity], screen: Entity) -> bool {
    match world
        .get::<ScreenOf>(screen)
        .map(ScreenOf::holder)
        .filter(|holder| leaving.contains(holder))
    {
        Some(holder) => {
            world.get::<ShownScreen>(screen).is_some() && lingers(world, leaving, holder)
        }
        None => world.get::<ScreenHold>(screen).is_some(),
    }
}

/// Does what waits for transitions to end, as far as they have.
pub(super) fn settle(world: &mut World, root: Entity, tree: &NavigationTree) {
    let Some(state) = world.root(root) else { return };
    // 1. Find out what is still held.
    let (lingering, finished): (Vec<Entity>, Vec<Entity>) =
        state.leaving.iter().partition(|&&screen| lingers(world, &state.leaving, screen));
    let is_held = |screen: &Entity| world.get::<ScreenHold>(*screen).is_some();
    let is_live = |entity: Entity| {
        world.get::<Screen>(entity).is_some_and(|own| state.entity_of(own.key) == Some(entity))
    };
    let is_at_rest =
        !lingering.iter().any(is_held) && !world.each_with::<ScreenHold>().any(is_live);
    let still_settled = match is_at_rest {
        true => shared_length(&state.settled, &state.focused),
        false => state.settled.iter().take_while(|(screen, _)| !finished.contains(screen)).count(),
    };
    let cause = state.focus_cause.clone();
    if let Some(state) = world.root_mut(root) {
        state.leaving = lingering;
    }

    // 2. Finish blurring, while the screens are still there to hear it.
    announce_did_blur(world, root, still_settled, cause.as_ref());
    // 3. Despawn what has left, and put away what is covered.
    for screen in finished {
        if let Some(frame) = world.get::<Screen>(screen).map(Screen::frame) {
            let _ = world.try_despawn(frame);
        }
    }
    dormancy::place_frames(world, root, tree);
    // 4. Finish focusing, and tidy the tabs that have been left.
    if is_at_rest {
        announce_did_focus(world, root, cause.as_ref());
    }
    left_tabs::pop_to_top(world, root, tree, is_at_rest, cause.as_ref());
}

/// Tells all but the outermost `kept` of the settled screens, from the inside out.
fn announce_did_blur(world: &mut World, root: Entity, kept: usize, cause: Option<&Action>) {
    while let Some(state) = world.root_mut(root)
        && state.settled.len() > kept
        && let Some((entity, name)) = state.settled.pop()
    {
        emit(world, ScreenDidBlur { entity, name, cause: cause.cloned() });
    }
}

/// Tells each focused screen that has not settled yet, from the outside in.
fn announce_did_focus(world: &mut World, root: Entity, cause: Option<&Action>) {
    while let Some(state) = world.root_mut(root)
        && let Some((entity, name)) = state.focused.get(state.settled.len()).cloned()
    {
        state.settled.push((entity, name.clone()));
        let first = world
            .get_mut::<ScreenRecord>(entity)
            .is_some_and(|mut record| !std::mem::replace(&mut record.did_focus, true));
        emit(world, ScreenDidFocus { entity, name, cause: cause.cloned(), first });
    }
}

/// Fires the closing event for everything that a root had begun, as it goes away.
pub(super) fn close_root(world: &mut World, state: RootState) {
    for screen in state.focused.into_iter().rev() {
        blur(world, screen, None);
    }
    let mut live: Vec<_> = state.entities.into_iter().collect();
    sort_by_key(&mut live, |&(key, _)| key);
    for (_, screen) in live.into_iter().rev() {
        remove(world, screen, None);
    }
    for (entity, name) in state.settled.into_iter().rev() {
        emit(world, ScreenDidBlur { entity, name, cause: None });
    }
    for (_, callback) in state.callbacks {
        callback.reply(world, None);
    }
}
