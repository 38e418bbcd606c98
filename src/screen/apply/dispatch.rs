//! Finds where a request starts, and hands it to the code that carries it out.

use bevy::{ecs::system::SystemState, prelude::*};

use super::{
    action::{apply_action, check_params, report},
    flags, layout, links, restore,
};
use crate::{
    router::{Origin, Outcome, Refusal, ScreenPath},
    screen::{
        model::{
            layout_edit::{LayoutEdit, Place},
            queue::{ActionSource, QueuedRequest, Request, RequestQueue},
            root_state::RootState,
            scope::InputScope,
            state::RootAccess,
        },
        sync::options,
    },
};

pub(super) fn dispatch(
    world: &mut World,
    scope: &mut SystemState<InputScope<'static, 'static>>,
    root: Entity,
    queued: QueuedRequest,
) {
    // 1. Two kinds of request need no root.
    match &queued.request {
        Request::SetFlag(flag, on) => return flags::set_flags(world, flag, *on),
        Request::OpenLink(link) if root == Entity::PLACEHOLDER => {
            world.resource_mut::<RequestQueue>().rootless_link = Some(link.clone());
            return;
        }
        _ => {}
    }
    // 2. Find the navigator to start at.
    match (origin(world, scope, root, &queued), &queued.request) {
        // 3. Carry it out.
        (Ok(origin), _) => carry_out(world, root, origin, queued),
        // A navigator's screens can be changed before it is live.
        (Err(Refusal::NoSuchNavigator(name)), Request::EditLayout(change)) => {
            let edit = LayoutEdit { place: Place::Named(name), change: change.clone() };
            layout::edit_layout(world, root, edit);
        }
        (Err(reason), _) => refuse(world, root, queued, reason),
    }
}

fn origin(
    world: &World,
    scope: &mut SystemState<InputScope<'static, 'static>>,
    root: Entity,
    queued: &QueuedRequest,
) -> Result<Origin, Refusal> {
    let QueuedRequest { request, address, .. } = queued;
    let control = match request {
        Request::Act(request) => request.control,
        _ => None,
    };
    let is_stale = control.is_some_and(|control| {
        world.get_entity(control).is_err()
            || scope.get(world).is_ok_and(|scope| !scope.takes_input(control))
    });
    if is_stale || address.is_lost {
        return Err(Refusal::StaleSender);
    }
    let state = world.root(root).filter(|state| state.active.is_some()).ok_or(Refusal::NoLayout)?;
    // A control outside every screen is still the player's, and starts where they are.
    let is_players = queued.source == ActionSource::Player && address.holders.is_empty();
    let origin =
        address.origin(&state.tree.without(if is_players { &state.overlays } else { &[] }));
    if !origin.bubbles && address.holders.first().is_some_and(|&meant| meant != origin.navigator) {
        return Err(Refusal::StaleSender);
    }
    let Some(name) = &address.navigator_name else { return Ok(origin) };
    origin.narrowed(&state.tree, name).ok_or_else(|| Refusal::NoSuchNavigator(name.clone()))
}

fn carry_out(world: &mut World, root: Entity, origin: Origin, queued: QueuedRequest) {
    let Some(state @ RootState { active: Some(active), .. }) = world.root(root) else { return };
    let is_inside = !origin.bubbles || !queued.address.holders.is_empty();
    match queued.request {
        Request::Act(request) => _ = apply_action(world, root, origin, request, queued.source),
        Request::OpenLink(link) => _ = links::receive(world, root, link),
        Request::RetryLink(link) => _ = links::open(world, root, link),
        Request::Restore(snapshot) => restore::restore(world, root, &snapshot),
        Request::SetTree(ref tree) => {
            let fits = || check_params(world, tree.screens.values());
            match active.reducer.validate(tree).and_then(|()| fits()) {
                Ok(()) => restore::replace_tree(world, root, tree.clone()),
                Err(reason) => refuse(world, root, queued, reason),
            }
        }
        Request::SetOptions(Some(name), options) => {
            options::set_by_name(world, root, name, &options)
        }
        Request::SetOptions(None, options) => {
            let named = is_inside.then_some(origin.navigator);
            let key = origin.sender.or(named).or_else(|| state.tree.focused().last());
            if let Some(screen) = key.and_then(|key| state.entity_of(key)) {
                options::set_on_instance(world, root, screen, &options);
            }
        }
        Request::EditLayout(change) => {
            let path =
                if is_inside { state.tree.path(origin.navigator) } else { ScreenPath::default() };
            layout::edit_layout(world, root, LayoutEdit { place: Place::Path(path), change });
        }
        Request::SetFlag(..) => {}
    }
}

pub(super) fn refuse(world: &mut World, root: Entity, queued: QueuedRequest, reason: Refusal) {
    match queued.request {
        Request::Act(request) => {
            let outcome = Outcome::Unhandled { navigator: ScreenPath::default(), reason };
            report(world, root, request, outcome, queued.source, Vec::new());
        }
        other => warn!("{other} was refused: {reason} (sent {})", queued.source),
    }
}
