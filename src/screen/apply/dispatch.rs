//! Finds where a request starts, and hands it to the code that carries it out.

use bevy::{ecs::system::SystemState, prelude::*};

use super::{
    action::{apply_action, block_quit, check_params, report},
    commands, flags, layout, links, restore,
};
use crate::{
    router::{Action, ActionKind, Origin, Outcome, Refusal, ScreenPath},
    screen::{
        model::{
            address::Address,
            layout_edit::{LayoutEdit, Place},
            queue::{ActionRequest, ActionSource, QueuedRequest, Request, RequestQueue, Terms},
            root_state::RootState,
            scope::InputScope,
            state::RootAccess,
        },
        sync::{filled_options, options},
        words::phrase::Phrase,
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
        Request::Act(request) => act(world, root, origin, request, queued.address, queued.source),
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

/// Carries out an action, or the first of a sequence, whose next then goes ahead of every other
/// request.
fn act(
    world: &mut World,
    root: Entity,
    origin: Origin,
    mut request: ActionRequest,
    address: Address,
    source: ActionSource,
) {
    if let ActionKind::Sequence(_) = request.action.kind {
        let mut parts = request.action.parts().into_iter();
        let Some(first) = parts.next() else { return };
        (request.action, request.terms.rest) = (first, parts.collect());
    }
    let (rest, is_players) =
        (request.terms.rest.clone(), request.terms.is_players || source == ActionSource::Player);
    let words = fill_in(world, &mut request);
    let values = request.terms.values.clone();
    let is_handled = if words.is_ok() && block_quit(world, root, origin, &request, &source) {
        false
    } else if request.action.is_command() || words.is_err() {
        let navigator = ScreenPath::default();
        let result =
            words.and_then(|words| commands::carry_out(world, root, origin, &request, words));
        // The next part must find the screens and the titles that follow from this one.
        flags::poll_value_flags(world);
        filled_options::poll(world);
        let outcome = match result {
            Ok(()) => Outcome::Handled { navigator },
            Err(cause) => Outcome::Unhandled { navigator, reason: Refusal::Failed(cause) },
        };
        let is_handled = outcome.is_handled();
        report(world, root, request, outcome, source.clone(), Vec::new());
        is_handled
    } else {
        apply_action(world, root, origin, request, source.clone())
    };
    if is_handled && !rest.is_empty() {
        let next = ActionRequest {
            terms: Terms { is_players, values, ..default() },
            ..Action::from(ActionKind::Sequence(rest)).into()
        };
        let mut queue = world.resource_mut::<RequestQueue>();
        let cascade = queue.cascade;
        queue.requests.push_front(QueuedRequest {
            request: Request::Act(next),
            address,
            cascade,
            source,
        });
    }
}

/// Puts values in place of the braces in an action from a layout. Returns the words of a toast or a
/// notice that has any.
fn fill_in(
    world: &World,
    ActionRequest { action, terms, .. }: &mut ActionRequest,
) -> Result<Option<Phrase>, String> {
    let Some(values) = terms.values.as_mut().filter(|_| !terms.is_filled) else { return Ok(None) };
    let (filled, words) = values.fill(world, action, &terms.rest)?;
    (*action, terms.is_filled) = (filled, true);
    Ok(words)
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
