//! Matches entities to a root's state.

use std::sync::Arc;

use bevy::{ecs::observer::ObservedBy, prelude::*};

use super::{
    Build, Inert, Navigator, NavigatorItem, Screen, ScreenOf, arrange,
    components::{LifeTies, LiveScreen},
    frame,
    inbox::Inbox,
    lifecycle::{self, Changes},
    options, policy,
    registry::{Registry, run_builder},
    results,
    root_state::{FocusRequest, Phase, RootAccess},
};
use crate::{
    layout::{DrawerStyle, ScreenOptions, TabBar},
    router::{
        Action, NavigationTree, NavigatorKind, Params, Plan, ScreenKey, ScreenPath, ScreenState,
    },
};

/// On a screen or root: the node of the navigator that it holds.
#[derive(Component, Clone, Copy)]
pub(super) struct Holds(pub(super) Entity);

/// What is known of a screen's entity from one change to the next.
#[derive(Component, Default)]
pub(super) struct Record {
    params: Params,
    pub(super) is_built: bool,
    /// The observers that its builder added, which a rebuild would add again.
    observers: Vec<Entity>,
    /// The entities that its builder tied to it, which go with its content.
    pub(super) ties: Vec<Entity>,
    pub(super) is_stacked: bool,
    pub(super) was_focused: bool,
    pub(super) did_focus: bool,
}

pub(super) fn commit(world: &mut World, root: Entity, plan: Plan, cause: Option<&Action>) {
    let Some(state) = world.root_mut(root) else { return };
    let is_change = plan.written.iter().any(|(&key, new)| state.tree.screen(key) != Some(new));
    let previous = state.tree.focused_path();
    plan.commit(Arc::make_mut(&mut state.tree));
    sync(world, root, is_change.then_some(previous), cause);
}

/// For a tree that was swapped whole.
pub(super) fn follow_change(
    world: &mut World,
    root: Entity,
    previous: ScreenPath,
    cause: Option<&Action>,
) {
    sync(world, root, Some(previous), cause);
}

pub(super) fn refresh_stale(world: &mut World) {
    if !world.resource::<Inbox>().stale.is_empty() {
        for root in std::mem::take(&mut world.resource_mut::<Inbox>().stale) {
            sync(world, root, None, None);
        }
    }
}

/// `previous` is the focused path before, if the state changed.
fn sync(
    world: &mut World,
    root: Entity,
    previous: Option<ScreenPath>,
    cause: Option<&Action>,
) -> Option<()> {
    let state = world
        .root_mut(root)
        .filter(|state| state.adopted.is_some() && state.phase != Phase::Starting)?;
    let tree = Arc::clone(&state.tree);
    let mut gone: Vec<_> =
        state.entities.extract_if(|&key, _| tree.screen(key).is_none()).collect();
    // A screen is younger than its holder, so this puts inner screens first.
    gone.sort_unstable_by(|a, b| b.cmp(a));
    let removed = gone.into_iter().map(|(_, entity)| entity).collect();
    let mut matcher =
        Matcher { root, tree: &tree, changes: Changes { removed, previous, ..default() } };
    matcher.navigator(world, ScreenKey::ROOT, root);
    let changes = matcher.changes;
    hand_out_focus_requests(world, root);

    for &screen in &changes.removed {
        if let Some(frame) = world.get::<Screen>(screen).map(Screen::frame) {
            frame::mark::<Inert>(world, frame, true);
            frame::shield(world, frame, None);
            world.root_mut(root)?.leaving.push(screen);
            if let Ok(mut screen) = world.get_entity_mut(screen) {
                screen.remove::<LiveScreen>();
            }
        }
    }
    arrange::arrange(world, root, &tree);
    policy::enforce(world);
    lifecycle::announce(world, root, &tree, &changes, cause);
    lifecycle::settle(world, root, &tree);
    for holder in changes.emptied {
        drop_navigator(world, holder);
    }
    results::deliver(world, root, cause)
}

/// Asks for a control of the focused screen.
pub(super) fn request_focus(world: &mut World, root: Entity, request: FocusRequest) -> Option<()> {
    let state = world.root_mut(root)?;
    state.focus_requests.push((state.tree.focused().last()?, request));
    hand_out_focus_requests(world, root)
}

fn hand_out_focus_requests(world: &mut World, root: Entity) -> Option<()> {
    let state = world.root_mut(root).filter(|state| state.phase != Phase::Starting)?;
    for (key, request) in std::mem::take(&mut state.focus_requests) {
        if let Some(Ok(mut screen)) =
            world.root(root)?.entity_of(key).map(|screen| world.get_entity_mut(screen))
        {
            screen.insert(request);
        }
    }
    Some(())
}

pub(super) fn drop_navigator(world: &mut World, holder: Entity) {
    if let Some(Holds(node)) =
        world.get_entity_mut(holder).ok().and_then(|mut holder| holder.take())
    {
        let _ = world.try_despawn(node);
    }
}

/// Runs the screen's builder.
pub(super) fn build(world: &mut World, entity: Entity, holds_navigator: bool) -> Option<()> {
    let Screen { name, root, .. } = world.get::<Screen>(entity)?.clone();
    let mut record = world.get_mut::<Record>(entity)?;
    record.is_built = true;
    let input = Build { entity, root, name, params: record.params.clone() };
    for observer in std::mem::take(&mut record.observers) {
        let _ = world.try_despawn(observer);
    }
    let observers = |world: &World| {
        world.get::<ObservedBy>(entity).map(|by| by.get().to_vec()).unwrap_or_default()
    };
    let ties = |world: &World| -> Vec<Entity> {
        world.get::<LifeTies>(entity).into_iter().flat_map(LifeTies::iter).collect()
    };
    let before = [observers(world), ties(world)].concat();
    let registry = world.resource::<Registry>();
    match (registry.screens.get(&input.name), registry.fallback) {
        (Some(registration), _) => Arc::clone(&registration.build)(world, input),
        (None, Some(fallback)) if !holds_navigator => run_builder(world, fallback, input),
        _ => {}
    }
    world.flush();
    let [observers, ties] = [observers(world), ties(world)]
        .map(|all| all.into_iter().filter(|added| !before.contains(added)).collect());
    let mut record = world.get_mut::<Record>(entity)?;
    (record.observers, record.ties) = (observers, ties);
    attach_navigator(world, entity);
    Some(())
}

/// Inserting `children![..]` on a screen detaches the children that it had.
fn attach_navigator(world: &mut World, holder: Entity) -> Option<Entity> {
    let Holds(node) = *world.get::<Holds>(holder)?;
    let mut entity = world.get_entity_mut(node).ok()?;
    if !entity.contains::<ChildOf>() {
        entity.insert(ChildOf(holder));
    }
    Some(node)
}

struct Matcher<'a> {
    root: Entity,
    tree: &'a NavigationTree,
    changes: Changes,
}

impl Matcher<'_> {
    fn navigator(&mut self, world: &mut World, key: ScreenKey, holder: Entity) -> Option<()> {
        world.get_entity(holder).ok()?;
        let Some(state) = self.tree.navigator(key) else {
            self.changes.emptied.extend(world.get::<Holds>(holder).map(|_| holder));
            return None;
        };
        let existing = attach_navigator(world, holder)
            .and_then(|node| Some((node, world.get::<Navigator>(node)?.outlet)));
        let (node, outlet) = existing.unwrap_or_else(|| frame::spawn_navigator(world, holder));
        if existing.is_none() {
            world.entity_mut(holder).insert(Holds(node));
        }
        for member in state.members() {
            self.screen(world, member, holder, (node, outlet));
        }

        let root = world.root(self.root)?;
        let adopted = root.adopted.as_ref()?;
        let routes = &adopted.index.routes;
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
                options: live.cloned().or_else(|| options::of_route(root, id))?,
                name,
            })
        };
        let options_of = |key: ScreenKey| world.get::<ScreenOptions>(root.entity_of(key)?);
        let mut options = state.active.and_then(options_of).cloned().unwrap_or_default();
        let top_inside = |&key: &ScreenKey| {
            self.tree.navigator(key).filter(|inner| inner.kind == NavigatorKind::Stack)?.active
        };
        if std::iter::successors(state.active, top_inside)
            .filter_map(options_of)
            .any(|inner| inner.tab_bar == Some(TabBar::Hidden))
        {
            options.tab_bar = Some(TabBar::Hidden);
        }
        let navigator = Navigator {
            holder,
            outlet,
            kind: state.kind,
            router: routes[route].navigator.as_ref()?.router.clone(),
            items: if state.kind == NavigatorKind::Stack {
                Vec::new()
            } else {
                adopted.reducer.available(route).filter_map(item).collect()
            },
            active: state
                .active
                .and_then(|key| self.tree.screen(key))
                .map(|screen| screen.name.clone()),
            height: state.screens.len(),
            is_open: state.open && options.drawer != Some(DrawerStyle::Permanent),
            options,
        };
        let mut node = world.get_entity_mut(node).ok()?;
        if node.get::<Navigator>() != Some(&navigator) {
            node.insert(navigator);
        }
        Some(())
    }

    fn screen(
        &mut self,
        world: &mut World,
        key: ScreenKey,
        holder: Entity,
        (node, outlet): (Entity, Entity),
    ) -> Option<()> {
        let state = self.tree.screen(key)?;
        let siblings = state.holder.and_then(|holder| self.tree.navigator(holder));
        let live = LiveScreen {
            is_first: siblings.is_some_and(|all| all.screens.first() == Some(&key)),
            holds_navigator: state.navigator.is_some(),
        };
        let known = world.root(self.root)?.entity_of(key);
        // A tree that was set whole may use a key for another screen.
        let is_same = |screen: &Screen| screen.name == state.name && screen.navigator == node;
        let existing = known.filter(|&entity| world.get::<Screen>(entity).is_some_and(is_same));
        let entity = match existing {
            Some(entity) => entity,
            None => {
                self.changes.removed.extend(known);
                world.get_entity(outlet).ok()?;
                let frame::Nodes { frame, card, screen } = frame::spawn_screen(world, outlet);
                world.root_mut(self.root)?.entities.insert(key, screen);
                let record = Record { params: state.params.clone(), ..default() };
                let identity = Screen {
                    name: state.name.clone(),
                    key,
                    root: self.root,
                    frame,
                    card,
                    navigator: node,
                };
                world.entity_mut(screen).insert((
                    Name::new(state.name.to_string()),
                    record,
                    live,
                    ScreenOf(holder),
                    identity,
                ));
                let is_computed =
                    world.resource::<Registry>().computed_options.contains_key(&state.name);
                frame::mark::<options::HasComputed>(world, screen, is_computed);
                insert_route(world, screen, state);
                screen
            }
        };

        world.get_mut::<LiveScreen>(entity)?.set_if_neq(live);
        let mut record = world.get_mut::<Record>(entity)?;
        if record.params != state.params {
            let previous = std::mem::replace(&mut record.params, state.params.clone());
            self.changes.params.push((entity, previous));
            insert_route(world, entity, state);
        }
        refresh_options(world, entity, state);
        if existing.is_none() {
            build(world, entity, state.navigator.is_some());
            // Computed options may read components that the builder added.
            refresh_options(world, entity, state);
        }
        self.navigator(world, key, entity)
    }
}

fn insert_route(world: &mut World, entity: Entity, state: &ScreenState) -> Option<()> {
    let insert = world.resource::<Registry>().screens.get(&state.name)?.insert;
    if let Err(error) = insert(&mut world.get_entity_mut(entity).ok()?, &state.params) {
        error!("bad params for `{}`: {error}; give it default `params` in the layout", state.name);
    }
    Some(())
}

fn refresh_options(world: &mut World, entity: Entity, state: &ScreenState) -> Option<()> {
    let options = options::resolve(world, entity)?;
    frame::shape_card(
        world,
        world.get::<Screen>(entity)?.card,
        &options,
        state.navigator.is_some(),
    );
    let mut entity = world.get_entity_mut(entity).ok()?;
    if entity.get::<ScreenOptions>() != Some(&options) {
        entity.insert(options);
    }
    Some(())
}
