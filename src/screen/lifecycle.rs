//! Tells screens what has happened to them, and lets go of those that nothing holds.

use bevy::prelude::*;

use super::{
    FocusedScreen, NavigationChanged, Screen, ScreenBlurred, ScreenDidBlur, ScreenDidFocus,
    ScreenFocused, ScreenHold, ScreenOf, ScreenParamsChanged, ScreenRemoved, ShownScreen,
    components::FocusTies,
    dormant, emit, frame,
    root_state::{RootAccess, RootState},
    sync::Record,
};
use crate::router::{Action, NavigationTree, Params, ScreenName, ScreenPath};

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

pub(super) fn announce(
    world: &mut World,
    root: Entity,
    tree: &NavigationTree,
    changes: &Changes,
    cause: Option<&Action>,
) -> Option<()> {
    let state = world.root_mut(root)?;
    let link = |key| Some((state.entity_of(key)?, tree.screen(key)?.name.clone()));
    let chain: Chain = tree.focused().filter_map(link).collect();
    let shared = shared_length(&state.focused, &chain);
    if state.focused != chain {
        state.focus_cause = cause.cloned();
        debug!("focused: {}", tree.focused_path());
    }
    // The chain is edited one screen at a time, so the pairs hold even if an observer despawns the root.
    while let Some(state) = world.root_mut(root).filter(|state| state.focused.len() > shared) {
        let screen = state.focused.pop()?;
        blur(world, screen, cause);
    }
    for &entity in &changes.removed {
        remove(world, entity, cause);
    }
    for (entity, previous) in changes.params.iter().cloned() {
        if let Some(name) = world.get::<Screen>(entity).map(|screen| screen.name.clone()) {
            emit(world, ScreenParamsChanged { entity, name, cause: cause.cloned(), previous });
        }
    }
    for (entity, name) in chain.into_iter().skip(shared) {
        world.root_mut(root)?.focused.push((entity, name.clone()));
        frame::mark::<FocusedScreen>(world, entity, true);
        // Content that was despawned while covered is back before its observers are due.
        dormant::rebuild(world, entity);
        let first = world
            .get_mut::<Record>(entity)
            .is_some_and(|mut record| !std::mem::replace(&mut record.was_focused, true));
        emit(world, ScreenFocused { entity, name, cause: cause.cloned(), first });
    }
    let previous = changes.previous.clone()?;
    emit(
        world,
        NavigationChanged {
            entity: root,
            previous,
            current: tree.focused_path(),
            cause: cause.cloned(),
        },
    );
    Some(())
}

fn blur(world: &mut World, (entity, name): (Entity, ScreenName), cause: Option<&Action>) {
    frame::mark::<FocusedScreen>(world, entity, false);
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

/// Does what holds were delaying: "did" events, despawns and dormancy.
pub(super) fn settle(world: &mut World, root: Entity, tree: &NavigationTree) -> Option<()> {
    let state = world.root(root)?;
    let (stay, go): (Vec<Entity>, Vec<Entity>) =
        state.leaving.iter().partition(|&&screen| lingers(world, &state.leaving, screen));
    let is_held = |screen: &Entity| world.get::<ScreenHold>(*screen).is_some();
    let is_calm = !stay.iter().chain(state.entities.values()).any(is_held);
    let keep = match is_calm {
        true => shared_length(&state.settled, &state.focused),
        false => state.settled.iter().take_while(|(screen, _)| !go.contains(screen)).count(),
    };
    let cause = state.focus_cause.clone();
    world.root_mut(root)?.leaving = stay;

    while let Some(state) = world.root_mut(root).filter(|state| state.settled.len() > keep) {
        let (entity, name) = state.settled.pop()?;
        emit(world, ScreenDidBlur { entity, name, cause: cause.clone() });
    }
    for screen in go {
        if let Some(frame) = world.get::<Screen>(screen).map(Screen::frame) {
            let _ = world.try_despawn(frame);
        }
    }
    dormant::place(world, root, tree);
    while let Some(state) = world.root_mut(root).filter(|_| is_calm) {
        let (entity, name) = state.focused.get(state.settled.len())?.clone();
        state.settled.push((entity, name.clone()));
        let first = world
            .get_mut::<Record>(entity)
            .is_some_and(|mut record| !std::mem::replace(&mut record.did_focus, true));
        emit(world, ScreenDidFocus { entity, name, cause: cause.clone(), first });
    }
    Some(())
}

/// Ends everything that a root had begun, as it goes away.
pub(super) fn close(world: &mut World, state: RootState) {
    for screen in state.focused.into_iter().rev() {
        blur(world, screen, None);
    }
    let mut live: Vec<_> = state.entities.into_iter().collect();
    live.sort_unstable();
    for (_, screen) in live.into_iter().rev() {
        remove(world, screen, None);
    }
    for (entity, name) in state.settled.into_iter().rev() {
        emit(world, ScreenDidBlur { entity, name, cause: None });
    }
    for (_, question) in state.questions {
        question.cancel(world);
    }
}
