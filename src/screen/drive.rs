//! Works through the queue, one order at a time.

use std::collections::VecDeque;

use bevy::{ecs::system::SystemState, prelude::*, window::RequestRedraw};

use super::{
    InputScope, NavigationState, Screen,
    act::{act, check_params, report},
    adopt::{self, Amendment, Place},
    conditions::{self, Watchers},
    inbox::{Envelope, Inbox, Order},
    links, options, restore,
    root_state::{RootAccess, RootState},
    sync,
};
use crate::router::{Outcome, Refusal, ScreenPath};

/// How many actions one action may set off.
const MAX_CASCADE: usize = 256;

pub(super) fn has_work(
    inbox: Res<Inbox>,
    state: Res<NavigationState>,
    watchers: Res<Watchers>,
    computed: Query<(), With<options::HasComputed>>,
) -> bool {
    !(inbox.queue.is_empty()
        && inbox.stale.is_empty()
        && watchers.is_empty()
        && computed.is_empty())
        || adopt::is_awaited(&state)
}

pub(super) fn drive(
    world: &mut World,
    scope: &mut SystemState<InputScope<'static, 'static>>,
    computed: &mut QueryState<(Entity, &Screen), With<options::HasComputed>>,
) {
    world.flush();
    conditions::poll(world);
    options::poll(world, computed);

    let mut waiting = VecDeque::new();
    let mut cascades: Vec<Vec<String>> = Vec::new();
    loop {
        if !flags_come_first(world) {
            let loading = count_loading(world);
            adopt::poll(world);
            if count_loading(world) < loading {
                waiting
                    .drain(..)
                    .rev()
                    .for_each(|envelope| world.resource_mut::<Inbox>().queue.push_front(envelope));
            }
            sync::refresh_stale(world);
        }
        let mut inbox = world.resource_mut::<Inbox>();
        let Some(mut envelope) = inbox.bypass_change_detection().queue.pop_front() else { break };
        let state = world.resource::<NavigationState>();
        let root = envelope.address.root.or(state.primary_root()).unwrap_or(Entity::PLACEHOLDER);
        // What a splash screen sends is about the splash.
        let is_urgent = match envelope.order {
            Order::SetFlag(..) => true,
            Order::Act(_) | Order::SetOptions(None, _) => envelope.address.sender.is_some(),
            _ => false,
        };
        if state.root(root).is_some_and(RootState::is_loading) && !is_urgent {
            envelope.cascade = None;
            waiting.push_back(envelope);
            continue;
        }

        let cascade =
            envelope.cascade.filter(|&cascade| cascade < cascades.len()).unwrap_or_else(|| {
                cascades.push(Vec::new());
                cascades.len() - 1
            });
        world.resource_mut::<Inbox>().cascade = Some(cascade);
        let trail = &mut cascades[cascade];
        if envelope.cascade.is_some() {
            trail.push(envelope.order.to_string());
        }
        match trail.len().saturating_sub(MAX_CASCADE) {
            0 => run(world, scope, root, envelope),
            excess => break_loop(world, root, envelope, (excess == 1).then_some(trail)),
        }
        world.flush();
        world.resource_mut::<Inbox>().cascade = None;
    }
    if !waiting.is_empty() {
        world.resource_mut::<Inbox>().queue = waiting;
    }
    // A game that sleeps between inputs would not notice its layout or its save arrive, and a new
    // screen is scrolled to its focus, or put away, in the frame after its first.
    if (adopt::is_awaited(world.resource()) || !cascades.is_empty())
        && let Some(mut redraws) = world.get_resource_mut::<Messages<RequestRedraw>>()
    {
        redraws.write(RequestRedraw);
    }
}

fn count_loading(world: &World) -> usize {
    world.resource::<NavigationState>().roots.iter().filter(|root| root.is_loading()).count()
}

/// Moves flags ahead of the orders that wait for a root to start, so that it starts on the right screen.
fn flags_come_first(world: &mut World) -> bool {
    let (state, queue) = (world.resource::<NavigationState>(), &world.resource::<Inbox>().queue);
    let is_flag = |envelope: &&Envelope| matches!(envelope.order, Order::SetFlag(..));
    let waits = |envelope: &&Envelope| {
        let root = envelope.address.root.or(state.primary_root()).and_then(|root| state.root(root));
        !is_flag(envelope) && root.is_some_and(RootState::is_loading)
    };
    let passed = queue.iter().take_while(waits).count();
    let flags = queue.iter().skip(passed).take_while(is_flag).count();
    if passed > 0 && flags > 0 {
        world.resource_mut::<Inbox>().queue.make_contiguous()[..passed + flags].rotate_right(flags);
    }
    flags > 0
}

impl std::fmt::Display for Order {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        match self {
            Self::Act(request) => write!(f, "{}", request.action),
            Self::Restore(_) => f.write_str("a restore"),
            Self::OpenLink(link) | Self::RetryLink(link) => write!(f, "open_link {link:?}"),
            Self::SetFlag(flag, on) => write!(f, "set_flag {flag} {on}"),
            Self::SetTree(_) => f.write_str("set_tree"),
            Self::SetOptions(..) => f.write_str("set_options"),
            Self::Amend(_) => f.write_str("a change of layout"),
        }
    }
}

/// Refuses the first order over the limit. Later ones go quietly, since a report could feed the loop.
fn break_loop(world: &mut World, root: Entity, envelope: Envelope, trail: Option<&Vec<String>>) {
    let Some((last, earlier)) = trail.and_then(|trail| trail.split_last()) else { return };
    let start =
        earlier.iter().rposition(|order| order == last).unwrap_or(earlier.len().saturating_sub(4));
    let cycle = [&earlier[start..], std::slice::from_ref(last)].concat().join(", then ");
    refuse(world, root, envelope, Refusal::RedirectLoop { limit: MAX_CASCADE, cycle });
}

fn refuse(world: &mut World, root: Entity, envelope: Envelope, reason: Refusal) {
    match envelope.order {
        Order::Act(request) => {
            let outcome = Outcome::Unhandled { navigator: ScreenPath::default(), reason };
            report(world, root, request, outcome, envelope.source, Vec::new());
        }
        other => warn!("{other} was refused: {reason} (sent {})", envelope.source),
    }
}

fn run(
    world: &mut World,
    scope: &mut SystemState<InputScope<'static, 'static>>,
    root: Entity,
    envelope: Envelope,
) {
    if let Order::SetFlag(flag, on) = &envelope.order {
        return conditions::set_flags(world, flag, *on);
    }
    if let Order::OpenLink(link) = &envelope.order
        && root == Entity::PLACEHOLDER
    {
        world.resource_mut::<Inbox>().rootless_link = Some(link.clone());
        return;
    }
    let control = match &envelope.order {
        Order::Act(request) => request.control,
        _ => None,
    };
    let is_stale = control.is_some_and(|control| {
        world.get_entity(control).is_err()
            || scope.get(world).is_ok_and(|scope| !scope.takes_input(control))
    });
    if is_stale || envelope.address.is_lost {
        return refuse(world, root, envelope, Refusal::StaleSender);
    }
    let Some((state, adopted)) =
        world.root(root).and_then(|state| Some((state, state.adopted.as_ref()?)))
    else {
        return refuse(world, root, envelope, Refusal::NoLayout);
    };
    let mut origin = envelope.address.origin(&state.tree);
    if !origin.bubbles
        && envelope.address.holders.first().is_some_and(|&meant| meant != origin.navigator)
    {
        return refuse(world, root, envelope, Refusal::StaleSender);
    }
    if let Some(name) = envelope.address.navigator_name.clone() {
        match (origin.narrowed(&state.tree, &name), &envelope.order) {
            (Some(narrowed), _) => origin = narrowed,
            // A navigator's screens can be changed before it is live.
            (None, Order::Amend(change)) => {
                return adopt::amend(
                    world,
                    root,
                    Amendment { place: Place::Named(name), change: change.clone() },
                );
            }
            (None, _) => return refuse(world, root, envelope, Refusal::NoSuchNavigator(name)),
        }
    }

    let is_inside = !origin.bubbles || !envelope.address.holders.is_empty();
    match envelope.order {
        Order::Act(request) => _ = act(world, root, origin, request, envelope.source),
        Order::OpenLink(link) => _ = links::receive(world, root, link),
        Order::RetryLink(link) => _ = links::open(world, root, link),
        Order::Restore(snapshot) => _ = restore::restore(world, root, &snapshot),
        Order::SetTree(ref tree) => {
            let fits = || check_params(world, tree.screens.values());
            match adopted.reducer.validate(tree).and_then(|()| fits()) {
                Ok(()) => _ = restore::replace_tree(world, root, tree.clone()),
                Err(reason) => refuse(world, root, envelope, reason),
            }
        }
        Order::SetOptions(Some(name), options) => options::set_by_name(world, root, name, &options),
        Order::SetOptions(None, options) => {
            let named = is_inside.then_some(origin.navigator);
            let key = origin.sender.or(named).or_else(|| state.tree.focused().last());
            if let Some(screen) = key.and_then(|key| state.entity_of(key)) {
                options::set_on_instance(world, root, screen, &options);
            }
        }
        Order::Amend(change) => {
            let path =
                if is_inside { state.tree.path(origin.navigator) } else { ScreenPath::default() };
            adopt::amend(world, root, Amendment { place: Place::Path(path), change });
        }
        Order::SetFlag(..) => {}
    }
}
