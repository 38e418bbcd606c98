//! The search: always the shortest run of moves that has not been tried.
//!
//! 1. `attempt` does a deed, and `survey` notes the state that it ends in, with its `standing`, and
//!    queues what is new there. `inspect` measures it.
//! 2. When presses lead no further, `starts` tries links, flags and what the game has named.
//! 3. `exits` seeks a way out of each state that has none yet, and `interruptions` disturbs each.
//! 4. `judge` turns the graph into findings, and `record` into a snapshot.

mod attempt;
mod exits;
mod inspect;
mod interruptions;
mod judge;
mod record;
mod standing;
mod starts;
mod survey;

use std::{
    collections::{BTreeMap, HashMap, HashSet},
    sync::Arc,
};

use bevy::prelude::*;

use super::{
    deed::{Deed, Run},
    graph::{Graph, StateId},
    language::Language,
    look::{ControlId, Likeness},
    place::Cover,
    profile::Profile,
    report::{AuditReport, Fault, Finding},
    settings::Audit,
    values::Outcomes,
};
use crate::{
    layout::LayoutIndex,
    persist::{NoPersistence, SavedState},
    router::{Condition, FlagName, ScreenPath},
    testing::{Driver, moves::Move},
};

/// Who does a deed.
#[derive(Clone, PartialEq)]
enum Cause {
    Player,
    /// The audit, so as to explore from there. With the flags that it sets.
    Start(Vec<Condition>),
    /// The audit, to see whether the player can go on. It is `is_suspect` if it changes nothing
    /// that can be seen.
    Interruption {
        flags: Vec<Condition>,
        is_suspect: bool,
        changes_values: bool,
    },
}

impl Cause {
    fn flags(&self) -> &[Condition] {
        match self {
            Self::Player => &[],
            Self::Start(flags) | Self::Interruption { flags, .. } => flags,
        }
    }

    fn changes_values(&self) -> bool {
        matches!(self, Self::Interruption { changes_values: true, .. })
    }
}

struct Task {
    from: StateId,
    deed: Deed,
    cause: Cause,
}

/// A screen or popup, with what opened it.
type Scene = (usize, ScreenPath, Cover, Option<String>);

/// A screen of one player's.
type Spot = (usize, ScreenPath);

/// A screen as it was first seen.
struct FirstSight {
    state: StateId,
    focus: String,
    /// Each with the length of the walk to it.
    controls: Vec<(ControlId, usize)>,
}

/// A starting point that the game gave. It is tried under each set of flags, and need work under
/// only one.
struct NamedStart {
    send: Move,
    has_worked: bool,
    /// Why it first did not, and after what.
    refusal: Option<(String, Vec<Move>)>,
}

#[derive(Default)]
struct Seen {
    /// The controls of each scene, under one set of flags and outcomes, and after one script.
    known: HashMap<(Scene, Vec<FlagName>, Outcomes, Option<usize>), HashSet<ControlId>>,
    variants: HashMap<Scene, usize>,
    controls: HashSet<(Spot, ControlId)>,
    pressed: HashSet<(Spot, ControlId)>,
    /// The controls that a trap has kept the focus from, and where.
    shut_out: Vec<(StateId, ControlId)>,
    firsts: Vec<FirstSight>,
    /// The menus that may yet move on by themselves.
    menus: Vec<StateId>,
    /// The screens that skipped controls would open.
    skipped: Vec<Likeness>,
    /// The screens whose links could not be made up.
    unlinked: Vec<ScreenPath>,
    /// A link to each screen, with the params that it had when presses led there.
    links: HashMap<ScreenPath, String>,
    starts: Vec<NamedStart>,
    saves: Vec<SavedState>,
    /// The screens that have shown, if only for a moment.
    passed: HashSet<ScreenPath>,
    has_met_stand_in: bool,
    /// For each player: their layouts, and the state of their first menu.
    layouts: Vec<(usize, Arc<LayoutIndex>)>,
    origins: BTreeMap<usize, StateId>,
    players: usize,
}

impl Seen {
    /// A game may add screens as it goes.
    fn add_layout(&mut self, player: usize, layout: Arc<LayoutIndex>) {
        let is_within = |known: &LayoutIndex| {
            layout.routes.ids().all(|id| known.routes.at(&layout.routes.path(id)).is_some())
        };
        if !self.layouts.iter().any(|(own, known)| *own == player && is_within(known)) {
            self.layouts.push((player, layout));
        }
    }
}

struct Explorer<'a> {
    audit: &'a Audit,
    report: AuditReport,
    graph: Graph,
    seen: Seen,
    /// By the number of moves, and then in the order found.
    queue: BTreeMap<(usize, usize), Task>,
    queued: usize,
    tries: usize,
    /// The profile that it plays in, and those that it changes to for a look.
    own_profile: Option<Profile>,
    other_views: Vec<(Move, Option<Profile>)>,
    /// The size of the window that it plays in.
    window: Vec2,
    /// The last run, if nothing but its moves has touched it.
    spare: Option<Run>,
    is_translated: bool,
}

pub(super) fn explore(audit: &Audit, language: Option<&Language>) -> AuditReport {
    let own_profile = audit.profiles.first().copied().filter(|_| audit.windows.is_empty());
    let windows = audit.windows.iter().map(|&size| (Move::Resize(size), None));
    let profiles = audit.profiles.iter().filter(|&&profile| Some(profile) != own_profile);
    let mut explorer = Explorer {
        audit,
        report: default(),
        graph: default(),
        seen: Seen { players: 1, ..default() },
        queue: default(),
        queued: 0,
        tries: 0,
        own_profile,
        other_views: windows.chain(profiles.map(|&own| (own.put_on(), Some(own)))).collect(),
        window: Vec2::ZERO,
        spare: None,
        is_translated: language.is_some(),
    };
    let setup = own_profile.map(Profile::put_on).into_iter().chain(language.map(|own| own.switch));
    explorer.run(&setup.collect::<Vec<_>>());
    explorer.report
}

fn is_starting(driver: &Driver) -> bool {
    driver.layout_error().is_none()
        && driver.played_root().is_none_or(|root| !driver.state().is_ready(root))
}

impl Explorer<'_> {
    fn run(&mut self, setup: &[Move]) {
        let mut run = self.replay(&[]);
        // A game may load its assets before it spawns its root or lets go of it.
        if is_starting(&run.driver) {
            run.make(Move::happen("wait for the menus", |driver| {
                _ = driver.wait_while(is_starting)
            }));
        }
        if is_starting(&run.driver) {
            run = self.replay(&[]);
        }
        setup.iter().for_each(|&next| run.make(next));
        self.window = run.driver.window_mut().size();
        let failure = run.driver.layout_error().map(ToString::to_string);
        if let Some(cause) = failure.or(run.driver.language_error()) {
            return self.find(Fault::NoStart, &default(), None, cause, &[]);
        }
        self.arrive(run, None);
        self.work();
        self.open_starts();
        self.wait_in_menus();
        let mut next = 0;
        for is_last in [false, true] {
            self.seek_exits();
            while next < self.graph.states.len() && self.has_tries() {
                let known = std::mem::replace(&mut next, self.graph.states.len());
                let distances = self.graph.distances();
                (known..next).for_each(|id| self.interrupt(id, &distances));
                self.seek_exits();
            }
            if !is_last {
                self.meet_conditions();
            }
        }
        self.conclude(next);
    }

    /// A fresh app that has made these moves.
    fn replay(&mut self, moves: &[Move]) -> Run {
        if let Some(run) = self.spare.take().filter(|run| run.moves == moves) {
            return run;
        }
        let mut app = (self.audit.game)();
        app.insert_resource(NoPersistence);
        if app.world().contains_resource::<crate::screen::UrlOpener>() {
            app.insert_resource(crate::screen::UrlOpener::new(|_| {}));
        }
        let mut driver = Driver::new(app);
        driver.connect_gamepad(None);
        driver.settle_with_files().play(moves);
        Run { driver, moves: moves.to_vec(), has_steps_left: false }
    }

    fn has_tries(&self) -> bool {
        self.tries < self.audit.max_tries
    }

    fn work(&mut self) {
        while self.has_tries()
            && let Some((_, task)) = self.queue.pop_first()
        {
            self.attempt(task);
        }
    }

    /// `cost` is the number of moves that the deed takes.
    fn enqueue(&mut self, from: StateId, cost: usize, deed: Deed, cause: Cause) {
        self.queued += 1;
        let order = (self.graph.states[from].moves.len() + cost, self.queued);
        self.queue.insert(order, Task { from, deed, cause });
    }

    fn find(
        &mut self,
        fault: Fault,
        screen: &ScreenPath,
        control: Option<&str>,
        message: String,
        moves: &[Move],
    ) {
        let (screen, control) = (screen.clone(), control.map(String::from));
        self.report.add(Finding { fault, screen, control, message, moves: moves.to_vec() });
    }
}
