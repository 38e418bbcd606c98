//! Seals the screens deep in each stack that no step of a sync has any use for.

use bevy::prelude::*;

use crate::{
    ecs::is_kept_awake,
    layout::{ScreenOptions, WhenCovered},
    router::{NavigationTree, NavigatorKind, ScreenKey},
    screen::{
        model::{
            components::DormantScreen,
            loading::ScreenLoading,
            root_state::RootState,
            sealed::{COVER, Seal},
            state::RootAccess,
        },
        sync::options::HasComputed,
    },
};

pub(super) fn seal_stacks(world: &mut World, root: Entity, tree: &NavigationTree) {
    let mut pending = vec![ScreenKey::ROOT];
    while let Some(holder) = pending.pop().filter(|_| !is_kept_awake()) {
        let (Some(navigator), Some(state)) = (tree.navigator(holder), world.root(root)) else {
            continue;
        };
        let open = state.seals.open(holder, navigator);
        pending
            .extend(open.iter().map(|&(_, key)| key).filter(|&key| tree.navigator(key).is_some()));
        let height = navigator.screens.len().saturating_sub(COVER);
        if navigator.kind != NavigatorKind::Stack || height == 0 {
            continue;
        }
        // The first screen's back button depends on what is around the stack.
        let is_exception = |&(at, key): &(usize, ScreenKey)| {
            at < height
                && (at == 0
                    || tree.navigator(key).is_some()
                    || !is_plain(world, state, &navigator.screens[at..]))
        };
        let exceptions = open.into_iter().filter(is_exception).map(|(at, _)| at).collect();
        if let Some(state) = world.root_mut(root) {
            state.seals.0.insert(holder, Seal { height, exceptions });
        }
    }
}

/// Whether the first of these screens is hidden by the next two, and asks nothing of the game that
/// the next does not.
fn is_plain(world: &World, state: &RootState, screens: &[ScreenKey]) -> bool {
    let card = |at: usize| {
        let screen = world.get_entity(state.entity_of(*screens.get(at)?)?).ok()?;
        let is_fixed = !screen.contains::<ScreenLoading>() && !screen.contains::<HasComputed>();
        Some((
            screen,
            screen.get::<ScreenOptions>().filter(|options| is_fixed && options.is_card())?,
        ))
    };
    let (Some((screen, own)), Some((_, next)), Some(_)) = (card(0), card(1), card(2)) else {
        return false;
    };
    screen.contains::<DormantScreen>()
        && own.when_covered != Some(WhenCovered::Drawn)
        && own.split_at.is_none()
        && (own.input, own.pause_time, own.cursor, &own.states)
            == (next.input, next.pause_time, next.cursor, &next.states)
        && (own.pause_effects, &own.music) == (next.pause_effects, &next.music)
}
