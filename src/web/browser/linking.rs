//! Keeps a root and the browser's history in step: one entry for each press of back that the player
//! has left.
//!
//! The state is the only truth. A move through the history is a request, and if that is refused,
//! the history is moved back.

use std::time::Duration;

use bevy::prelude::*;

use super::{
    history::History,
    page::{self, Hearing, Inbox},
};
use crate::{
    compat::OnInsert,
    ecs::{Countdown, Housekeeping, real_delta, request_frame},
    input::{ActiveDevice, MenuAction, MenuPress},
    persist::Persist,
    router::Outcome,
    screen::{
        ActionRouted, InputTarget, Navigate, NavigationChanged, NavigationExt, NavigationState,
        NavigationSystems,
    },
    web::AddressBar,
};

/// A browser says nothing when it has no entry to go to.
const PATIENCE: Duration = Duration::from_secs(1);

/// The browser is on another entry.
#[derive(Clone)]
struct Moved;

/// The root that has the address bar.
#[derive(Resource)]
struct Linked {
    root: Entity,
    /// The number of the entry that the browser is on.
    entry: usize,
    /// How many presses of back the state has that this entry stands for. `None` fits any.
    depth: Option<usize>,
    task: Task,
}

#[derive(Clone, Copy, PartialEq)]
enum Task {
    None,
    /// The history is to follow the state.
    Follow,
    /// The page was reloaded, and the root is starting from its save.
    Resume,
    /// The player has moved through the history to what lies at this depth. Back is pressed once in
    /// each frame.
    GoBack {
        to: usize,
        pressed_at: usize,
        /// How many entries they moved, if this one does not stand for that depth. Its address is
        /// then opened from there.
        detour: Option<isize>,
    },
    /// The player has moved this many entries, and the address is being opened as a link.
    Open {
        steps: isize,
        has_arrived: bool,
        is_blocked: bool,
    },
    /// The browser has been sent to this entry.
    Await {
        entry: usize,
        patience: Countdown,
    },
}

pub(super) fn plugin(app: &mut App) {
    let is_busy = |linked: Option<Res<Linked>>| linked.is_some_and(|own| own.task != Task::None);
    app.add_observer(note_change)
        .add_observer(note_refusal)
        .add_observer(open_on_address)
        .add_systems(PreUpdate, hear_moves.run_if(Inbox::<Moved>::has_news).in_set(Hearing))
        .add_systems(PreUpdate, act.run_if(is_busy).after(NavigationSystems::Input))
        .add_systems(Last, keep_in_step.run_if(is_busy).in_set(Housekeeping));
}

fn open_on_address(added: OnInsert<AddressBar>, mut commands: Commands) {
    let root = added.entity;
    commands.queue(move |world: &mut World| {
        let Some(history) = world.get::<AddressBar>(root).copied().and_then(History::new) else {
            return;
        };
        let mut task = Task::Follow;
        let former = world.get_resource::<Linked>().map(|linked| linked.root);
        match former {
            Some(other) if other != root && world.get::<AddressBar>(other).is_some() => {
                return warn!(
                    "the `AddressBar` of {root} does nothing, since {other} has one already"
                );
            }
            // The address is then only where an earlier root left off.
            Some(_) => {}
            None => {
                let inbox = Inbox::open(world);
                if let Some(window) = web_sys::window() {
                    page::listen(&window, "popstate", move |_| inbox.post(Moved));
                }
                // A save has more than its address does: what lies beneath, and what has no path.
                let is_reload = history.number().is_some() && world.get::<Persist>(root).is_some();
                // A bare address leaves the start to a save, or to a logo.
                match history.link().filter(|link| link != "/") {
                    Some(_) if is_reload => task = Task::Resume,
                    Some(link) => _ = world.navigation().from(root).open_link(link),
                    None => {}
                }
            }
        }
        let entry = history.number().unwrap_or_default();
        world.insert_resource(Linked { root, entry, depth: None, task });
        world.insert_non_send(history);
    });
}

fn note_change(change: On<NavigationChanged>, linked: Option<ResMut<Linked>>) {
    let Some(mut linked) = linked.filter(|linked| linked.root == change.entity) else { return };
    match &mut linked.task {
        task @ Task::None => *task = Task::Follow,
        Task::Open { has_arrived, .. } => *has_arrived = true,
        _ => {}
    }
}

fn note_refusal(routed: On<ActionRouted>, linked: Option<ResMut<Linked>>) {
    if let Some(mut linked) = linked.filter(|linked| linked.root == routed.entity)
        && let Task::Open { is_blocked, .. } = &mut linked.task
    {
        *is_blocked |= matches!(routed.outcome, Outcome::Blocked { .. });
    }
}

/// The address for each state on the way back, with the present one last. It is `None` if the root
/// has no bar, or has not started.
fn trail(world: &World, root: Entity) -> Option<Vec<String>> {
    world.get::<AddressBar>(root)?;
    // A screen with no path keeps the address of what lies beneath it.
    let inherit = |last: &mut String, link: Option<String>| {
        *last = link.unwrap_or_else(|| last.clone());
        Some(last.clone())
    };
    let links = world.resource::<NavigationState>().links_on_way_back(root)?;
    Some(links.into_iter().rev().scan("/".to_owned(), inherit).collect())
}

fn hear_moves(world: &mut World) {
    world.resource::<Inbox<Moved>>().take();
    let history = world.non_send::<History>().clone();
    world.resource_scope(|world, linked: Mut<Linked>| {
        let linked = linked.into_inner();
        // An entry with no number is a new one, typed or clicked.
        let is_new = history.number().is_none();
        let entry = history.number().unwrap_or(linked.entry + 1);
        let steps = entry as isize - linked.entry as isize;
        history.replace(entry, None);
        linked.entry = entry;
        linked.depth = linked.depth.and_then(|depth| depth.checked_add_signed(steps));
        let is_expected = matches!(linked.task, Task::Await { entry: due, .. } if due == entry);
        linked.task = Task::Follow;
        let Some(trail) = trail(world, linked.root).filter(|_| !is_expected) else { return };
        let Some(link) = history.link() else {
            return (linked.depth, linked.task) = (Some(trail.len() - 1), Task::None);
        };
        let go_back =
            |to: usize, detour: Option<isize>| Task::GoBack { to, pressed_at: usize::MAX, detour };
        linked.task = match (linked.depth, trail.iter().rposition(|own| *own == link)) {
            (Some(to), _) if steps < 0 && trail.get(to) == Some(&link) => go_back(to, None),
            // After a reload, or a jump, an earlier entry need not be on the way back. A link would
            // pile it on top.
            (_, found) if steps < 0 => go_back(found.unwrap_or(0), Some(steps)),
            (_, Some(found)) if is_new => go_back(found, Some(steps)),
            _ => open(world, linked.root, &trail, steps),
        };
    });
    world.flush();
}

/// Opens the address as a link, unless the player is there.
fn open(world: &mut World, root: Entity, trail: &[String], steps: isize) -> Task {
    let link = world.non_send::<History>().link().filter(|link| trail.last() != Some(link));
    let has_arrived = link.is_none();
    if let Some(link) = link {
        world.navigation().from(root).open_link(link);
    }
    Task::Open { steps, has_arrived, is_blocked: false }
}

/// Sends what the task needs routed in this frame.
fn act(world: &mut World) {
    let Linked { root, task, .. } = *world.resource();
    let Some(trail) = trail(world, root) else { return };
    let depth = trail.len() - 1;
    let next = match task {
        Task::Resume => open(world, root, &trail, 0),
        Task::GoBack { to, detour, .. } if to < depth => {
            press_back(world, root);
            Task::GoBack { to, pressed_at: depth, detour }
        }
        Task::GoBack { detour: Some(steps), .. } => open(world, root, &trail, steps),
        _ => return,
    };
    world.resource_mut::<Linked>().task = next;
    world.flush();
}

/// As the player's own back, so that it closes a popup first. Gameplay ignores that, and is simply
/// left.
fn press_back(world: &mut World, root: Entity) {
    let is_menu = world.get::<InputTarget>(root).is_some_and(InputTarget::is_menu);
    if is_menu && world.get::<ActiveDevice>(root).is_some() {
        world.trigger(MenuPress::new(root, MenuAction::Back));
    } else {
        world.navigation().from(root).by_player().press_back();
    }
}

fn keep_in_step(world: &mut World) {
    let (history, delta) = (world.non_send::<History>().clone(), real_delta(world));
    let trail = trail(world, world.resource::<Linked>().root);
    let linked = world.resource_mut::<Linked>().into_inner();
    // The root's start is a change, and brings it here again.
    let Some(trail) = trail else {
        if linked.task != Task::Resume {
            linked.task = Task::None;
        }
        return;
    };
    let depth = trail.len() - 1;
    let go = |from: usize, steps: isize| {
        history.go(steps);
        Task::Await { entry: from.saturating_add_signed(steps), patience: Countdown::new(PATIENCE) }
    };
    linked.task = match linked.task {
        Task::Await { entry, mut patience } => match patience.tick(delta) {
            false => Task::Await { entry, patience },
            true => linked.settle(&history, &trail),
        },
        Task::Resume => linked.task,
        _ if history.is_shared() => linked.settle(&history, &trail),
        // A guard, a popup or the game took the press.
        Task::GoBack { to, pressed_at, detour } if to < depth && depth >= pressed_at => {
            go(linked.entry, detour.map_or((pressed_at - to) as isize, |steps| -steps))
        }
        Task::GoBack { to, detour, .. } if to < depth || detour.is_some() => linked.task,
        // An earlier entry that leads nowhere is taken over, or Back could never get past it.
        Task::Open { steps, has_arrived, is_blocked }
            if is_blocked && steps != 0 || !has_arrived && steps > 0 =>
        {
            go(linked.entry, -steps)
        }
        Task::Open { .. } => linked.settle(&history, &trail),
        _ => {
            let known = linked.depth.unwrap_or(depth);
            let surplus = known.saturating_sub(depth).min(linked.entry);
            for link in trail.iter().skip(known + 1) {
                linked.entry += usize::from(history.push(linked.entry + 1, link));
            }
            match surplus {
                0 => linked.settle(&history, &trail),
                _ => go(linked.entry, -(surplus as isize)),
            }
        }
    };
    if linked.task != Task::None {
        request_frame(world);
    }
}

impl Linked {
    /// Has the present entry stand for the present state.
    fn settle(&mut self, history: &History, trail: &[String]) -> Task {
        if history.link().as_ref() != trail.last() || history.number() != Some(self.entry) {
            history.replace(self.entry, trail.last().map(String::as_str));
        }
        self.depth = Some(trail.len() - 1);
        Task::None
    }
}
