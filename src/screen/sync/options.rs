//! Works out each screen's options from the layout's and those set or computed at run time.

use std::sync::Arc;

use bevy::prelude::*;

use super::filled_options::{self, Filling};
use crate::{
    ecs::Lookup,
    layout::ScreenOptions,
    router::{RouteId, ScreenName, did_you_mean, nearest},
    screen::data::{Scope, declare_highlight},
    screen::model::{
        components::{Screen, ScreenOf},
        queue::{RequestQueue, Staleness},
        registry::Registry,
        root_state::RootState,
        state::{NavigationState, RootAccess},
    },
};

/// The options that were set on one instance.
#[derive(Component, Default)]
pub(in crate::screen) struct OwnOptions(pub(in crate::screen) ScreenOptions);

pub(in crate::screen) fn set_on_instance(
    world: &mut World,
    root: Entity,
    screen: Entity,
    options: &ScreenOptions,
) {
    if let Ok(mut screen) = world.get_entity_mut(screen) {
        let own = screen.take::<OwnOptions>().unwrap_or_default();
        screen.insert(OwnOptions(own.0.merged(options)));
    }
    mark_screen_stale(world, root, screen);
}

fn mark_screen_stale(world: &mut World, root: Entity, screen: Entity) {
    if let Some(key) = world.get::<Screen>(screen).map(Screen::key)
        && let Some(state) = world.root_mut(root)
    {
        state.seals.open_screen(key, &state.tree);
    }
    world.resource_mut::<RequestQueue>().mark(root, Staleness::Unsealed);
}

pub(in crate::screen) fn set_by_name(
    world: &mut World,
    root: Entity,
    name: ScreenName,
    options: &ScreenOptions,
) {
    let Some(state) = world.root_mut(root) else { return };
    if let Some(routes) = state.active.as_ref().map(|active| &active.index.routes)
        && routes.named(&name).is_empty()
    {
        let hint = did_you_mean(nearest(&name, routes.names()));
        warn!("options were set for `{name}`, which is no screen{hint}");
    }
    let named = state.named_options.entry(name).or_default();
    *named = named.merged(options);
    world.resource_mut::<RequestQueue>().mark_stale(root);
}

/// The options that a screen has before it has an instance.
pub(in crate::screen) fn of_route(
    world: &World,
    state: &RootState,
    route: RouteId,
) -> Option<ScreenOptions> {
    filled_for_route(world, state, route, &Scope::of_layout(None), &mut Vec::new())
}

/// The options that a screen has from its layout and by its name. Their values are read in `scope`.
pub(super) fn filled_for_route(
    world: &World,
    state: &RootState,
    route: RouteId,
    scope: &Scope,
    fillings: &mut Vec<Filling>,
) -> Option<ScreenOptions> {
    let index = &state.active.as_ref()?.index;
    let name = &index.routes[route].rules.name;
    let computed =
        world.resource::<Registry>().options_by_name.iter().filter(|own| own.name == *name);
    let layers = state.named_options.get(name).into_iter().chain(computed.map(|own| &own.latest));
    let own = filled_options::fill(world, &index.details(route).options, scope, fillings);
    Some(layers.fold(own, |all, layer| all.merged(layer)))
}

/// What a live screen's options should be now.
pub(super) fn resolve(world: &mut World, entity: Entity) -> Option<ScreenOptions> {
    let screen = world.get::<Screen>(entity)?;
    let state = world.root(screen.root)?;
    let (root, index) = (screen.root, Arc::clone(&state.active.as_ref()?.index));
    let route = index.routes.at(&state.tree.path(screen.key))?;
    index.details(route).highlighted.iter().for_each(|name| declare_highlight(world, entity, name));
    let mut fillings = Vec::new();
    let mut options = filled_for_route(
        world,
        world.root(root)?,
        route,
        &Scope::of_layout(Some(entity)),
        &mut fillings,
    )?;
    filled_options::follow(world, entity, fillings);
    if let Some(own) = world.get::<OwnOptions>(entity) {
        options = options.merged(&own.0);
    }
    if let Some(outer) =
        world.get::<ScreenOf>(entity).and_then(|of| world.get::<ScreenOptions>(of.holder()))
    {
        if options.is_card() {
            options.input = options.input.or(outer.input);
            options.transparent = options.transparent.or(outer.transparent);
        }
        if let Some(assets) = &outer.assets {
            options.assets = Some(assets.and(&options.assets.unwrap_or_default()));
        }
    }
    if let Some(mut computed) = world.get_mut::<HasComputed>(entity) {
        computed.inherited.clone_from(&options);
        return with_computed(world, entity);
    }
    Some(options)
}

/// On a screen for whose route `add_screen_options` was called.
#[derive(Component, Default)]
pub(in crate::screen) struct HasComputed {
    /// Its options without those, as of the last sync.
    inherited: ScreenOptions,
}

fn with_computed(world: &mut World, screen: Entity) -> Option<ScreenOptions> {
    let name = world.get::<Screen>(screen)?.name.clone();
    let mut options = world.get::<HasComputed>(screen)?.inherited.clone();
    for at in 0..world.resource::<Registry>().computed_options.get(&name)?.len() {
        let compute = Arc::clone(&world.resource::<Registry>().computed_options[&name][at]);
        options = options.merged(&compute(world, screen, options.clone()).unwrap_or_default());
    }
    Some(options)
}

/// Asks for a sync of each root in which a screen's computed options have changed.
pub(in crate::screen) fn poll_computed_options(
    world: &mut World,
    screens: &mut Vec<(Entity, Entity)>,
) {
    let is_live = |screen: &Screen| {
        world.root(screen.root).is_some_and(|root| root.entities.contains_key(&screen.key))
    };
    let live =
        world.each_with::<HasComputed>().filter_map(|own| Some((own, world.get::<Screen>(own)?)));
    let live = live.filter(|(_, screen)| is_live(screen));
    screens.extend(live.map(|(entity, screen)| (screen.root, entity)));
    for (root, screen) in screens.drain(..) {
        if with_computed(world, screen).as_ref() != world.get::<ScreenOptions>(screen) {
            mark_screen_stale(world, root, screen);
        }
    }
}

/// Runs what was given to `add_options_for`, and asks for a sync of every root if a result has
/// changed.
pub(in crate::screen) fn poll_options_by_name(world: &mut World) {
    for at in 0..world.resource::<Registry>().options_by_name.len() {
        let system = world.resource::<Registry>().options_by_name[at].system;
        let now = world
            .run_system(system)
            .inspect_err(|error| warn_once!("a screen's options could not be computed: {error}"));
        let now = now.unwrap_or_default();
        if world.resource::<Registry>().options_by_name[at].latest != now {
            world.resource_mut::<Registry>().options_by_name[at].latest = now;
            for root in world.resource::<NavigationState>().roots().collect::<Vec<_>>() {
                world.resource_mut::<RequestQueue>().mark_stale(root);
            }
        }
    }
}
