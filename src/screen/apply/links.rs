//! Turns a link into an action on a root.

use bevy::prelude::*;

use super::action::apply_action;
use crate::{
    ecs::emit,
    link::{self, LinkError},
    router::{Action, Destination, Leniency, Origin, RouteId, ScreenKey, Step},
    screen::model::{
        address::Address,
        components::FocusRequest,
        events::LinkFailed,
        link_rules::{IncomingLink, LinkVerdict},
        queue::{ActionRequest, ActionSource, QueuedRequest, Request, RequestQueue},
        registry::Registry,
        root_state::ActiveLayout,
        state::{NavigationState, RootAccess},
    },
};

/// Puts a link to the game's hooks, and then opens it. Returns whether it led somewhere.
pub(super) fn receive(world: &mut World, root: Entity, original: String) -> bool {
    let mut link = original.clone();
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
    let target = match resolve(world, &active, &link) {
        Ok(target) => target,
        Err(error) => return fail(world, root, link, error),
    };
    let Some(state) = world.root_mut(root) else { return false };
    state.waiting_link = (!target.exists).then(|| link.clone());
    if !target.exists {
        debug!("the link {link:?} waits for its screen's condition");
        return false;
    }
    let focus = target.control.map(|name| FocusRequest { name, is_link: true });
    let request = ActionRequest {
        focus,
        ..Action::navigate(target.to).keeping_initial().ancestors_only().into()
    };
    let origin = Origin { navigator: ScreenKey::ROOT, sender: None, bubbles: false };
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

/// Where a link leads, with its text params parsed into the types of their routes.
fn resolve(world: &World, active: &ActiveLayout, link: &str) -> Result<Target, LinkError> {
    let rules = &world.resource::<NavigationState>().link_rules;
    link::check_length(link)?;
    let to = active.index.links.open(rules.prefixes.strip(link)?)?;
    let routes = &active.index.routes;
    let (mut route, mut exists) = (RouteId::ROOT, true);
    let mut steps: Vec<Step> = to.steps().cloned().collect();
    for Step { name, params } in &mut steps {
        route = routes.child(route, name).unwrap_or(route);
        exists &= active.reducer.flags.first_unmet(&routes[route].rules.conditions).is_none();
        let misfit = |error| LinkError::BadParams { screen: name.clone(), error };
        rules.parse(name, params).map_err(misfit)?;
        if let Some(registration) = world.resource::<Registry>().screens.get(name) {
            let all = routes[route].rules.defaults.overlaid(params);
            let parsed = (registration.check)(&all, Leniency::ParseText).map_err(misfit)?;
            *params = params
                .iter()
                .map(|(key, text)| (key, parsed.value(key).unwrap_or(text).clone()))
                .collect();
        }
    }
    Ok(Target {
        to: Destination::from_steps(steps).unwrap_or(to),
        control: link::fragment(link)?,
        exists,
    })
}
