//! The search: always the shortest run of moves that has not been tried.
//!
//! 1. `attempt` does a deed, and `survey` notes the state that it ends in, with its `standing`, and
//!    queues what is new there. `inspect` measures it.
//! 2. When presses lead no further, `starts` tries links, flags and what the game has named.
//! 3. `exits` seeks a way out of each state that has none yet, and `interruptions` disturbs each.
//! 4. `judge` turns the graph into findings, and `record` into a snapshot.
//!
//! `rehearsals` spares most deeds an app of their own, and `ahead` has other threads try the rest.
//! `sights` notes what a book should show.

mod ahead;
mod attempt;
mod exits;
mod inspect;
mod interruptions;
mod judge;
mod record;
mod rehearsals;
mod sights;
mod standing;
mod starts;
mod survey;

use std::{
    collections::{BTreeMap, HashMap, HashSet},
    sync::{Arc, mpsc::Receiver},
};

use bevy::prelude::*;

use super::{
    clock::Clock,
    crew::{Crew, with_crew},
    deed::{Deed, Run},
    game::SharedGame,
    graph::{Graph, StateId},
    language::Language,
    look::{ControlId, Likeness},
    place::Cover,
    profile::Profile,
    rehearsal::Rehearsed,
    report::{AuditReport, Fault, Finding},
    settings::Plan,
    sight::Survey,
    trial::{Arrival, Rules, Trial},
    values::Outcomes,
    words::Originals,
};
use crate::{
    layout::LayoutIndex,
    persist::SavedState,
    router::{Condition, FlagName, ScreenPath},
    testing::{Driver, moves::Move, parcel::Parcel},
};

/// One exploration, in one language.
#[derive(Clone, Copy)]
pub(super) struct Pass<'a> {
    pub(super) plan: &'a Plan,
    pub(super) game: &'a dyn Fn() -> App,
    /// The same game, if other threads may build it too.
    pub(super) shared: Option<&'a SharedGame>,
    pub(super) clock: &'a Clock<'a>,
    pub(super) language: Option<&'a Language>,
    pub(super) keeps_sights: bool,
    pub(super) reuses_apps: bool,
}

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
    /// The fewest moves that the deed takes.
    presses: usize,
    ahead: Option<Ahead>,
}

/// A trial that is being made ahead of its turn.
struct Ahead {
    /// The moves to its state. A shorter way may have been found since.
    start: Vec<Move>,
    /// The trial, with its app and all the moves made in that.
    result: Receiver<(Trial, Parcel, Vec<Move>)>,
}

/// The rehearsal of one state.
struct Underway {
    /// The deeds that it has yet to report on.
    deeds: Vec<Deed>,
    results: Receiver<Rehearsed>,
    /// The trials that it has sent, and whose turn has not come.
    early: Vec<(Deed, Box<Trial>)>,
}

/// A screen or popup, with what opened it.
type Scene = (usize, ScreenPath, Cover, Option<String>);

/// A scene under one set of flags and outcomes, and after one script.
type Occasion = (Scene, Vec<FlagName>, Outcomes, Option<usize>);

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
    known: HashMap<Occasion, HashSet<ControlId>>,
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
    /// The texts that some sight shows.
    pictured: Originals,
    /// The state of the first sight with each title.
    scenes: HashMap<String, StateId>,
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

struct Explorer<'c, 'a> {
    pass: &'c Pass<'a>,
    crew: &'c Crew<'c, 'a>,
    report: AuditReport,
    /// All but the report.
    survey: Survey,
    graph: Graph,
    seen: Seen,
    /// By the number of moves, and then in the order found.
    queue: BTreeMap<(usize, usize), Task>,
    queued: usize,
    tries: usize,
    /// Once the clock has stopped the search, that holds for all that follows.
    is_late: bool,
    /// The size of the window that it plays in.
    window: Vec2,
    rules: Rules,
    /// Whether the game's first app could go to another thread.
    can_travel: bool,
    /// The last run, if nothing but its moves has touched it.
    spare: Option<Run>,
    rehearsals: HashMap<StateId, Underway>,
}

pub(super) fn explore(pass: &Pass<'_>) -> Survey {
    let Pass { plan, language, keeps_sights, .. } = *pass;
    if let Some(language) = language.filter(|_| pass.clock.is_up()) {
        let note = format!("all of {}, which the time limit left no time for", language.name);
        let report = AuditReport { unexplored: vec![note], is_cut_short: true, ..default() };
        return Survey { report, ..default() };
    }
    // A language's own switch listens to its translator.
    let is_transcribed = language.is_none() && (keeps_sights || !plan.languages.is_empty());
    with_crew((pass.game, pass.shared), is_transcribed, |crew| {
        let mut explorer = Explorer {
            pass,
            crew,
            report: default(),
            survey: default(),
            graph: default(),
            seen: Seen { players: 1, ..default() },
            queue: default(),
            queued: 0,
            tries: 0,
            is_late: false,
            window: Vec2::ZERO,
            rules: Rules { patience: plan.patience, text_window: None, keeps_sights },
            can_travel: false,
            spare: None,
            rehearsals: default(),
        };
        let profile = plan.own_profile().map(Profile::put_on);
        explorer
            .run(&profile.into_iter().chain(language.map(|own| own.switch)).collect::<Vec<_>>());
        Survey { ways: explorer.ways(), report: explorer.report, ..explorer.survey }
    })
}

fn is_starting(driver: &Driver) -> bool {
    driver.layout_error().is_none()
        && driver.played_root().is_none_or(|root| !driver.state().is_ready(root))
}

impl Explorer<'_, '_> {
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
        self.can_travel = run.driver.can_travel();
        let plan = self.pass.plan;
        self.rules.text_window =
            Some(self.window).filter(|&own| plan.checks_text && plan.is_measured(own));
        let failure = run.driver.layout_error().map(ToString::to_string);
        if let Some(cause) = failure.or(run.driver.language_error()) {
            return self.find(Fault::NoStart, &default(), None, cause, &[]);
        }
        let arrival = Arrival::of(&mut run.driver, &[], self.rules);
        self.arrive(run, &arrival, None);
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
        let spare = self.spare.take().filter(|run| run.moves == moves);
        spare.unwrap_or_else(|| Run::replay(self.crew.fresh(), moves))
    }

    fn has_tries(&self) -> bool {
        self.tries < self.pass.plan.max_tries && !self.is_late
    }

    /// The limit that has stopped the search.
    fn limit(&self) -> String {
        match self.is_late {
            true => "the time limit".to_owned(),
            false => format!("the limit of {} tries", self.pass.plan.max_tries),
        }
    }

    fn count_try(&mut self) {
        self.tries += 1;
        self.is_late |= self.pass.clock.is_up();
        self.pass.clock.tell(|| {
            let (screens, missing) = (self.screens().len(), self.unreached().len());
            format!(
                "{}{} of {screens} screens reached; tried: {}, waiting: {}, findings: {}",
                self.pass.language.map(|own| format!("in {}, ", own.name)).unwrap_or_default(),
                screens - missing,
                self.tries,
                self.queue.len(),
                self.report.findings.len()
            )
        });
    }

    fn work(&mut self) {
        while self.has_tries()
            && let Some((_, task)) = self.queue.pop_first()
        {
            self.look_ahead();
            self.attempt(task);
        }
    }

    fn enqueue(&mut self, from: StateId, presses: usize, deed: Deed, cause: Cause) {
        self.queued += 1;
        let order = (self.graph.states[from].moves.len() + presses, self.queued);
        self.queue.insert(order, Task { from, deed, cause, presses, ahead: None });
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
        self.report.add(Finding {
            fault,
            screen,
            control,
            message,
            moves: moves.to_vec(),
            language: None,
        });
    }
}
