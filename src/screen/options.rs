//! Works out each screen's options from the layout's and those set or computed at run time.

use std::{ops::Deref, sync::Arc};

use bevy::{ecs::system::SystemId, prelude::*};

use super::{
    Route, Screen, ScreenOf,
    inbox::Inbox,
    registry::Registry,
    root_state::{RootAccess, RootState},
};
use crate::{
    layout::ScreenOptions,
    router::{Params, RouteId, ScreenName},
};

/// The input of a system that computes a screen's options. It dereferences to the params.
///
/// ```
/// # use bevy::prelude::*;
/// # use bevy_screen_nav::prelude::*;
/// # #[derive(Component, serde::Serialize, serde::Deserialize)]
/// # struct Editor { file: String }
/// # #[derive(Component)]
/// # struct Unsaved;
/// fn title(screen: Configure<Editor>, unsaved: Query<&Unsaved>) -> ScreenOptions {
///     let mark = if unsaved.contains(screen.entity) { "*" } else { "" };
///     ScreenOptions::new().title(format!("{}{mark}", screen.file))
/// }
///
/// App::new().add_screen_options(title);
/// ```
#[derive(Debug)]
#[non_exhaustive]
pub struct Configure<T> {
    /// The screen.
    pub entity: Entity,
    /// Its params.
    pub params: T,
    /// Its options so far, which the system's result goes over.
    pub inherited: ScreenOptions,
}

impl<T> Deref for Configure<T> {
    type Target = T;
    fn deref(&self) -> &T {
        &self.params
    }
}

impl<T: 'static> SystemInput for Configure<T> {
    type Param<'i> = Self;
    type Inner<'i> = Self;

    fn wrap(this: Self::Inner<'_>) -> Self::Param<'_> {
        this
    }
}

pub(super) type ComputeOptions =
    Arc<dyn Fn(&mut World, Configure<Params>) -> Option<ScreenOptions> + Send + Sync>;

pub(super) fn erase<T: Route>(system: SystemId<Configure<T>, ScreenOptions>) -> ComputeOptions {
    Arc::new(move |world, Configure { entity, params, inherited }| {
        let computed = world
            .run_system_with(system, Configure { entity, params: params.to().ok()?, inherited });
        computed
            .inspect_err(|error| warn_once!("a screen's options could not be computed: {error}"))
            .ok()
    })
}

/// The options that were set on one instance.
#[derive(Component, Default)]
pub(super) struct OwnOptions(pub(super) ScreenOptions);

pub(super) fn set_on_instance(
    world: &mut World,
    root: Entity,
    screen: Entity,
    options: &ScreenOptions,
) {
    if let Ok(mut screen) = world.get_entity_mut(screen) {
        let own = screen.take::<OwnOptions>().unwrap_or_default();
        screen.insert(OwnOptions(own.0.merged(options)));
    }
    world.resource_mut::<Inbox>().mark_stale(root);
}

pub(super) fn set_by_name(
    world: &mut World,
    root: Entity,
    name: ScreenName,
    options: &ScreenOptions,
) {
    let Some(state) = world.root_mut(root) else { return };
    if let Some(routes) = state.adopted.as_ref().map(|adopted| &adopted.index.routes)
        && routes.named(&name).is_empty()
    {
        let hint = crate::router::did_you_mean(crate::router::nearest(&name, routes.names()));
        warn!("options were set for `{name}`, which is no screen{hint}");
    }
    let named = state.named_options.entry(name).or_default();
    *named = named.merged(options);
    world.resource_mut::<Inbox>().mark_stale(root);
}

/// The options that a screen has before it has an instance.
pub(super) fn of_route(state: &RootState, route: RouteId) -> Option<ScreenOptions> {
    let index = &state.adopted.as_ref()?.index;
    let declared = &index.details(route).options;
    let named = state.named_options.get(&index.routes[route].rules.name);
    Some(named.map_or_else(|| declared.clone(), |named| declared.merged(named)))
}

/// What a live screen's options should be now.
pub(super) fn resolve(world: &mut World, entity: Entity) -> Option<ScreenOptions> {
    let screen = world.get::<Screen>(entity)?;
    let state = world.root(screen.root)?;
    let route = state.adopted.as_ref()?.index.routes.at(&state.tree.path(screen.key))?;
    let mut options = of_route(state, route)?;
    if let Some(own) = world.get::<OwnOptions>(entity) {
        options = options.merged(&own.0);
    }
    if let Some(outer) =
        world.get::<ScreenOf>(entity).and_then(|of| world.get::<ScreenOptions>(of.holder()))
        && options.is_card()
    {
        options.input = options.input.or(outer.input);
        options.transparent = options.transparent.or(outer.transparent);
    }
    if let Some(systems) = world.resource::<Registry>().computed_options.get(&screen.name).cloned()
    {
        let params = state.tree.screen(screen.key)?.params.clone();
        for compute in systems {
            let input = Configure { entity, params: params.clone(), inherited: options.clone() };
            options = options.merged(&compute(world, input).unwrap_or_default());
        }
    }
    Some(options)
}

/// On a screen for whose route `add_screen_options` was called.
#[derive(Component, Default)]
pub(super) struct HasComputed;

/// Marks each root stale in which computed options have come to differ.
pub(super) fn poll(
    world: &mut World,
    computed: &mut QueryState<(Entity, &Screen), With<HasComputed>>,
) {
    let is_live = |screen: &Screen| {
        world.root(screen.root).is_some_and(|root| root.entities.contains_key(&screen.key))
    };
    let screens = computed.iter(world).filter(|(_, screen)| is_live(screen));
    let screens: Vec<(Entity, Entity)> =
        screens.map(|(entity, screen)| (screen.root, entity)).collect();
    for (root, screen) in screens {
        if resolve(world, screen).as_ref() != world.get::<ScreenOptions>(screen) {
            world.resource_mut::<Inbox>().mark_stale(root);
        }
    }
}
