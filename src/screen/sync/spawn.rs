//! Gives each screen and navigator in the state an entity, with up-to-date components.

use std::sync::Arc;

use bevy::prelude::*;

use super::{
    content::{attach_navigator, build},
    filled_options::{self, Filling},
    lifecycle::Changes,
    loading,
    nodes::{self, Nodes},
    options::{self, HasComputed},
};
use crate::{
    ecs::mark,
    layout::{DrawerStyle, ScreenOptions, TabBar},
    router::{NavigationTree, NavigatorKind, ScreenKey, ScreenState},
    screen::data::Scope,
    screen::model::{
        components::{
            HeaderItems, HeldNavigator, LiveScreen, Navigator, NavigatorItem, Screen, ScreenItems,
            ScreenOf, ScreenRecord,
        },
        loading::ScreenLoading,
        registry::{Registration, Registry},
        state::RootAccess,
    },
};

pub(super) fn drop_navigator(world: &mut World, holder: Entity) {
    if let Some(HeldNavigator(node)) =
        world.get_entity_mut(holder).ok().and_then(|mut holder| holder.take())
    {
        let _ = world.try_despawn(node);
    }
}

/// One walk over a root's tree, which notes what it changes.
pub(super) struct Matcher<'a> {
    pub(super) root: Entity,
    pub(super) tree: &'a NavigationTree,
    /// A screen that is spawned is then uncovered, and does not arrive.
    pub(super) is_going_back: bool,
    pub(super) changes: Changes,
}

impl Matcher<'_> {
    /// Matches the navigator that `holder` holds, and every screen in it.
    pub(super) fn navigator(&mut self, world: &mut World, key: ScreenKey, holder: Entity) {
        if world.get_entity(holder).is_err() {
            return;
        }
        let Some(state) = self.tree.navigator(key) else {
            self.changes.emptied.extend(world.get::<HeldNavigator>(holder).map(|_| holder));
            return;
        };
        let existing = attach_navigator(world, holder)
            .and_then(|node| Some((node, world.get::<Navigator>(node)?.outlet)));
        // The game may have despawned a part of it.
        let existing = existing.filter(|&(_, outlet)| world.get_entity(outlet).is_ok());
        if existing.is_none() {
            drop_navigator(world, holder);
        }
        let Some((node, outlet)) = existing.or_else(|| nodes::spawn_navigator(world, holder))
        else {
            return;
        };
        let open = world.root(self.root).map(|root| root.seals.open(key, state));
        for (_, member) in open.unwrap_or_default() {
            self.screen(world, member, holder, (node, outlet));
        }

        let mut fillings = Vec::new();
        let navigator = self.describe(world, key, holder, outlet, &mut fillings);
        filled_options::follow(world, node, fillings);
        if let Some(navigator) = navigator
            && let Ok(mut node) = world.get_entity_mut(node)
            && node.get::<Navigator>() != Some(&navigator)
        {
            node.insert(navigator);
        }
    }

    /// The component that the navigator's node should have, unless the root is gone.
    fn describe(
        &self,
        world: &World,
        key: ScreenKey,
        holder: Entity,
        outlet: Entity,
        fillings: &mut Vec<Filling>,
    ) -> Option<Navigator> {
        let state = self.tree.navigator(key)?;
        let root = world.root(self.root)?;
        let active = root.active.as_ref()?;
        let routes = &active.index.routes;
        let route = routes.at(&self.tree.path(key))?;
        let item = |id| {
            let name = routes[id].rules.name.clone();
            let is_it =
                |&key: &ScreenKey| self.tree.screen(key).is_some_and(|screen| screen.name == name);
            let live = state
                .members()
                .find(is_it)
                .and_then(|key| world.get::<ScreenOptions>(root.entity_of(key)?));
            Some(NavigatorItem {
                options: live.cloned().or_else(|| {
                    options::filled_for_route(
                        world,
                        root,
                        id,
                        &Scope::of_unopened(outlet),
                        fillings,
                    )
                })?,
                name,
            })
        };
        let options_of = |key: ScreenKey| world.get::<ScreenOptions>(root.entity_of(key)?);
        let mut options = state.active.and_then(options_of).cloned().unwrap_or_default();
        let top_inside = |&key: &ScreenKey| {
            let stack =
                self.tree.navigator(key).filter(|inner| inner.kind == NavigatorKind::Stack)?;
            let is_overlay = |key: ScreenKey| {
                options_of(key)
                    .is_some_and(|options| options.passes_input() && options.tab_bar.is_none())
            };
            stack.screens.iter().copied().rfind(|&key| !is_overlay(key))
        };
        if std::iter::successors(state.active, top_inside)
            .filter_map(options_of)
            .any(|inner| inner.tab_bar == Some(TabBar::Hidden))
        {
            options.tab_bar = Some(TabBar::Hidden);
        }
        Some(Navigator {
            holder,
            outlet,
            kind: state.kind,
            router: routes[route].navigator.as_ref()?.router.clone(),
            items: if state.kind == NavigatorKind::Stack {
                Vec::new()
            } else {
                active.reducer.available(route).filter_map(item).collect()
            },
            active: state
                .active
                .and_then(|key| self.tree.screen(key))
                .map(|screen| screen.name.clone()),
            height: state.screens.len(),
            is_open: state.open && options.drawer != Some(DrawerStyle::Permanent),
            options,
        })
    }

    fn screen(
        &mut self,
        world: &mut World,
        key: ScreenKey,
        holder: Entity,
        (node, outlet): (Entity, Entity),
    ) {
        let (Some(state), Some(root)) = (self.tree.screen(key), world.root(self.root)) else {
            return;
        };
        let known = root.entity_of(key);
        // A tree that was set whole may use a key for another screen.
        let is_same = |screen: &Screen| screen.name == state.name && screen.navigator == node;
        let existing = known.filter(|&entity| world.get::<Screen>(entity).is_some_and(is_same));
        self.changes.removed.extend(known.filter(|_| existing.is_none()));
        let Some(entity) = existing.or_else(|| self.spawn(world, key, holder, (node, outlet)))
        else {
            return;
        };

        let now = self.live_screen(world, key, state);
        if let Some(mut live) = world.get_mut::<LiveScreen>(entity) {
            live.set_if_neq(LiveScreen { needs_answer: live.needs_answer, ..now });
        }
        let Some(mut record) = world.get_mut::<ScreenRecord>(entity) else { return };
        if record.params != state.params {
            let previous = std::mem::replace(&mut record.params, state.params.clone());
            self.changes.params.push((entity, previous));
            insert_route(world, entity, state);
        }
        self.refresh_options(world, entity, key);
        loading::hold_assets(world, entity, existing.is_none());
        if world.get::<ScreenLoading>(entity).is_none() {
            self.refresh_items(world, entity, key);
        }
        if loading::take_loaded(world, entity) || existing.is_none() {
            build(world, entity, state.navigator.is_some());
            // Computed options may read components that the builder added.
            self.refresh_options(world, entity, key);
        }
        self.navigator(world, key, entity);
    }

    fn refresh_options(&self, world: &mut World, entity: Entity, key: ScreenKey) {
        let Some(options) = options::resolve(world, entity) else { return };
        let Some(card) = world.get::<Screen>(entity).map(Screen::card) else { return };
        nodes::shape_card(world, card, &options, self.tree.navigator(key).is_some());
        if let Ok(mut screen) = world.get_entity_mut(entity)
            && screen.get::<ScreenOptions>() != Some(&options)
        {
            let before =
                screen.get::<ScreenOptions>().map(ScreenOptions::header_items).unwrap_or_default();
            if before != options.header_items() {
                screen.insert(HeaderItems(options.header_items().map(<[_]>::to_vec)));
            }
            screen.insert(options);
            // The screens inside it inherit some.
            world.root_mut(self.root).into_iter().for_each(|root| _ = root.seals.0.remove(&key));
        }
    }

    fn refresh_items(&self, world: &mut World, entity: Entity, key: ScreenKey) {
        let Some(active) = world.root(self.root).and_then(|root| root.active.as_ref()) else {
            return;
        };
        let Some(route) = active.index.routes.at(&self.tree.path(key)) else { return };
        let items = &active.index.details(route).items;
        let is_stale = world
            .get::<ScreenItems>(entity)
            .map_or(!items.is_empty(), |known| !Arc::ptr_eq(&known.0, items));
        if let Some(items) = is_stale.then(|| ScreenItems(Arc::clone(items)))
            && let Ok(mut screen) = world.get_entity_mut(entity)
        {
            screen.insert(items);
        }
    }

    /// Spawns a screen with no content yet, unless its navigator or root is gone.
    fn spawn(
        &self,
        world: &mut World,
        key: ScreenKey,
        holder: Entity,
        (navigator, outlet): (Entity, Entity),
    ) -> Option<Entity> {
        let state = self.tree.screen(key)?;
        world.get_entity(outlet).ok()?;
        let Nodes { frame, card, screen } = nodes::spawn_screen(world, outlet)?;
        let is_stack = state
            .holder
            .and_then(|holder| self.tree.navigator(holder))
            .is_some_and(|all| all.kind == NavigatorKind::Stack);
        let record = ScreenRecord {
            params: state.params.clone(),
            is_stacked: is_stack && self.is_going_back,
            ..default()
        };
        let live = self.live_screen(world, key, state);
        world.root_mut(self.root)?.entities.insert(key, screen);
        world.get_entity_mut(screen).ok()?.insert((
            Name::new(state.name.to_string()),
            record,
            live,
            ScreenOf(holder),
            Screen { name: state.name.clone(), key, root: self.root, frame, card, navigator },
        ));
        let is_computed = world.resource::<Registry>().computed_options.contains_key(&state.name);
        mark::<HasComputed>(world, screen, is_computed);
        insert_route(world, screen, state);
        Some(screen)
    }

    fn live_screen(&self, world: &World, key: ScreenKey, state: &ScreenState) -> LiveScreen {
        let has_beneath = || {
            let holder = state.holder?;
            let stack =
                self.tree.navigator(holder).filter(|all| all.kind == NavigatorKind::Stack)?;
            Some(
                stack.screens.first() != Some(&key)
                    || world
                        .root(self.root)?
                        .active
                        .as_ref()?
                        .reducer
                        .has_way_back(self.tree, holder),
            )
        };
        LiveScreen {
            has_beneath: has_beneath() == Some(true),
            needs_answer: false,
            holds_navigator: state.navigator.is_some(),
            kind: state.holder.and_then(|holder| self.tree.navigator(holder)).map(|all| all.kind),
        }
    }
}

/// Puts the screen's route struct on it, if it has one.
fn insert_route(world: &mut World, entity: Entity, state: &ScreenState) {
    let Some(&Registration { insert, .. }) = world.resource::<Registry>().screens.get(&state.name)
    else {
        return;
    };
    if let Ok(mut screen) = world.get_entity_mut(entity)
        && let Err(error) = insert(&mut screen, &state.params)
    {
        error!("bad params for `{}`: {error}; give it default `params` in the layout", state.name);
    }
}
