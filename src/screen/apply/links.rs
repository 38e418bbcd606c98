//! Turns a link into an action on a root.

use std::{cmp::Reverse, collections::HashMap};

use bevy::prelude::*;

use super::action::apply_action;
use crate::{
    ecs::emit,
    layout::{LayoutIndex, Problems},
    link::{self, Fit, LinkError},
    router::{
        Action, ActionKind, Destination, LinkTexts, NavigatorKind, Origin, RouteId, RouteMap,
        RouteRules, ScreenKey, ScreenPath, Step, sort_by_key,
    },
    screen::model::{
        address::Address,
        components::FocusRequest,
        events::LinkFailed,
        link_rules::{IncomingLink, LinkRules, LinkVerdict},
        queue::{ActionRequest, ActionSource, QueuedRequest, Request, RequestQueue, Terms},
        root_state::ActiveLayout,
        state::{NavigationState, RootAccess},
    },
    screen::sync::options,
};

/// Puts a link to the game's hooks, and then opens it. Returns whether it led somewhere.
pub(super) fn receive(world: &mut World, root: Entity, original: String) -> bool {
    let active = world.root(root).and_then(|state| state.active.as_ref());
    let mut link =
        active.map_or_else(|| original.clone(), |active| active.index.links.tidy(&original));
    for hook in world.resource::<NavigationState>().link_rules.hooks.clone() {
        if link::check_length(&link).is_err() {
            break;
        }
        match world.run_system_with(hook, IncomingLink { root, link: link.clone() }) {
            Ok(LinkVerdict::Pass) => {}
            Ok(LinkVerdict::Rewrite(new)) => link = new,
            Ok(LinkVerdict::Drop) => return false,
            Ok(LinkVerdict::Act(action)) => {
                let Some(origin) = world.root(root).map(|state| Origin::focused(&state.tree))
                else {
                    return false;
                };
                return apply_action(
                    world,
                    root,
                    origin,
                    action.into(),
                    ActionSource::Link(original),
                );
            }
            // A hook may be what keeps links out, so a broken one lets none through.
            Err(error) => return fail(world, root, link, LinkError::HookFailed(error.to_string())),
        }
    }
    open(world, root, link)
}

/// Opens a link that the hooks have seen, or keeps it until its screen exists.
pub(super) fn open(world: &mut World, root: Entity, link: String) -> bool {
    let Some(active) = world.root(root).and_then(|state| state.active.clone()) else {
        return false;
    };
    let target = match resolve(world, root, &active, &link) {
        Ok(target) => target,
        Err(error) => return fail(world, root, link, error),
    };
    let Some(state) = world.root_mut(root) else { return false };
    state.waiting_link = (!target.exists).then(|| link.clone());
    if !target.exists {
        debug!("the link {link:?} waits for its screen's condition");
        return false;
    }
    let focus = target.control.map(|name| FocusRequest { name, is_link: true, namesakes: 0 });
    let request = ActionRequest {
        focus,
        terms: Terms { is_link: true, ..default() },
        ..Action::navigate(target.to).keeping_initial().ancestors_only().into()
    };
    let origin = Origin { navigator: ScreenKey::ROOT, sender: None, bubbles: false, is_link: true };
    apply_action(world, root, origin, request, ActionSource::Link(link))
}

/// Gives a waiting link another try, ahead of other actions.
pub(super) fn retry(world: &mut World, root: Entity) {
    if let Some(link) = world.root_mut(root).and_then(|state| state.waiting_link.take()) {
        let mut queue = world.resource_mut::<RequestQueue>();
        let queued = QueuedRequest {
            source: ActionSource::Link(link.clone()),
            request: Request::RetryLink(link),
            address: Address { root: Some(root), ..default() },
            cascade: queue.cascade,
        };
        queue.requests.push_front(queued);
    }
}

fn fail(world: &mut World, entity: Entity, link: String, error: LinkError) -> bool {
    warn!("the link {:?} was not opened: {error}", &link[..link.floor_char_boundary(200)]);
    emit(world, LinkFailed { entity, link, error });
    false
}

struct Target {
    to: Destination,
    control: Option<String>,
    /// Whether every condition on the way holds.
    exists: bool,
}

/// Where a link leads: to the most specific pattern whose params fit the types of their routes.
fn resolve(
    world: &World,
    root: Entity,
    active: &ActiveLayout,
    link: &str,
) -> Result<Target, LinkError> {
    let rules = &world.resource::<NavigationState>().link_rules;
    let (links, routes) = (&active.index.links, &active.index.routes);
    link::check_length(link)?;
    let tidy = links.tidy(link);
    let route = rules.prefixes.strip(&tidy)?;
    let address = link::Address::parse(route);
    let exists = |fit: &Fit<'_>| {
        fit.steps.iter().all(|(id, _)| {
            active.reducer.flags.first_unmet(&routes[*id].rules.conditions).is_none()
        })
    };

    // Of several navigators that hold one screen at one path, the nearest to the player comes
    // first.
    let here = world
        .root(root)
        .and_then(|state| Some(state.tree.path(state.players_screen()?)))
        .unwrap_or_default();
    let name = |(id, _): &(RouteId, LinkTexts)| &routes[*id].rules.name;
    let mut first_alike = HashMap::new();
    let mut fits: Vec<Fit<'_>> = links.fits(&address).collect();
    sort_by_key(&mut fits, |fit| {
        let next = first_alike.len();
        let rank = *first_alike
            .entry((fit.pattern.to_string(), fit.steps.last().map(name)))
            .or_insert(next);
        let shared =
            fit.steps.iter().map(name).zip(here.iter()).take_while(|(a, b)| a == b).count();
        (rank, !exists(fit), Reverse(shared))
    });

    let mut first_fault = None;
    for fit in fits {
        let exists = exists(&fit);
        if let Some(&(tab, _)) =
            fit.steps.iter().find(|(id, _)| exists && is_locked(world, root, routes, *id, &here))
        {
            return Err(LinkError::Locked(routes[tab].rules.name.clone()));
        }
        match destination(rules, routes, fit, &address) {
            Ok(to) => return Ok(Target { to, control: address.control, exists }),
            Err(fault) => first_fault = first_fault.or(Some(fault)),
        }
    }
    Err(first_fault.unwrap_or_else(|| address.unmatched(route)))
}

/// Whether a route is a locked tab that the player is not in already.
fn is_locked(
    world: &World,
    root: Entity,
    routes: &RouteMap,
    id: RouteId,
    here: &ScreenPath,
) -> bool {
    let holder = routes[id].parent.and_then(|parent| routes[parent].navigator.as_ref());
    let (path, options) = (routes.path(id), || options::of_route(world, world.root(root)?, id));
    holder.is_some_and(|own| own.kind != NavigatorKind::Stack)
        && !path.iter().eq(here.iter().take(path.iter().count()))
        && options().is_some_and(|own| own.locked == Some(true))
}

/// Warns of each `OpenLink` in a layout whose link leads nowhere. The layout is still used, as the
/// game may add that screen later.
pub(super) fn warn_of_dead_links(world: &World, index: &LayoutIndex) {
    let rules = &world.resource::<NavigationState>().link_rules;
    let mut problems = Problems::default();
    // A hook can make something of any link.
    for (action, at) in index.actions.iter().filter(|_| rules.hooks.is_empty()) {
        let ActionKind::OpenLink(link) = &action.kind else { continue };
        // One that has values in it is not known until it is sent.
        if let Some(Err(cause)) = (!link.contains('{')).then(|| check(rules, index, link)) {
            problems.add(at, || format!("`OpenLink` will not work: {cause}"));
        }
    }
    if let Err(dead) = problems.into_result(()) {
        warn!("{dead}");
    }
}

fn check(rules: &LinkRules, index: &LayoutIndex, link: &str) -> Result<(), LinkError> {
    link::check_length(link)?;
    let tidy = index.links.tidy(link);
    let route = rules.prefixes.strip(&tidy)?;
    let address = link::Address::parse(route);
    let tries =
        index.links.fits(&address).map(|fit| destination(rules, &index.routes, fit, &address));
    tries
        .reduce(|first, next| if next.is_ok() { next } else { first })
        .unwrap_or_else(|| Err(address.unmatched(route)))
        .map(drop)
}

fn destination(
    rules: &LinkRules,
    routes: &RouteMap,
    mut fit: Fit<'_>,
    address: &link::Address,
) -> Result<Destination, LinkError> {
    if let Some((target, texts)) = fit.steps.last_mut() {
        if fit.pattern.has_wildcard() {
            texts.insert(link::MISSED.to_owned(), vec![address.to_string()]);
        } else {
            address.check_encoding(rules.fields(&routes[*target].rules.name))?;
        }
    }
    let steps = fit.steps.into_iter().map(|(id, texts)| {
        let RouteRules { name, defaults, .. } = &routes[id].rules;
        let params = rules.parse(name, texts, defaults);
        let params =
            params.map_err(|error| LinkError::BadParams { screen: name.clone(), error })?;
        Ok(Step { name: name.clone(), params })
    });
    Destination::from_steps(steps.collect::<Result<Vec<_>, _>>()?).ok_or(LinkError::NoScreen)
}
