//! The search: always the shortest run of presses that has not been tried.

mod judge;

use std::{
    collections::{BTreeMap, HashMap, HashSet},
    time::Duration,
};

use bevy::prelude::*;

use super::{
    look::{Control, Likeness},
    map::Passage,
    report::{AuditReport, Fault},
    settings::Audit,
};
use crate::{
    focus::ControlKind,
    input::MenuAction,
    persist::NoPersistence,
    router::{FlagName, Outcome, Refusal, ScreenPath},
    screen::InputTarget,
    testing::{Driver, replay::Move},
};

/// Of like controls, this many are pressed.
const SAMPLE: usize = 3;

/// Up to this many controls that merely have the same components may still each do their own thing.
const LONGEST_MENU: usize = 24;

/// How often one screen is explored again, for showing new controls or being under other flags.
const MAX_VARIANTS: usize = 8;

/// How long a root gets to start.
const LOADING_FRAMES: usize = 2000;

/// A menu gets this long to move on by itself, and only if screens are missing.
const MENU_PATIENCE: Duration = Duration::from_secs(5);

#[derive(Clone)]
enum Deed {
    /// The control with this label, and this many before it that have the same.
    Press(String, usize),
    Make(Move, String),
}

struct Task {
    from: ScreenPath,
    moves: Vec<Move>,
    deed: Deed,
}

/// A screen that was explored under one set of flags.
type Setting = (ScreenPath, Vec<FlagName>);

/// A screen in a stack or switch, as it was first seen.
struct Stacked {
    path: ScreenPath,
    is_first: bool,
    moves: Vec<Move>,
}

struct Explorer<'a> {
    audit: &'a Audit,
    report: AuditReport,
    /// By the number of moves, and then in the order found.
    queue: BTreeMap<(usize, usize), Task>,
    queued: usize,
    tries: usize,
    starts_by_itself: bool,
    /// Each dialog, with the screen and the press that opened it.
    openings: HashSet<(ScreenPath, ScreenPath, String)>,
    known: HashMap<Setting, HashSet<(String, usize)>>,
    variants: HashMap<ScreenPath, usize>,
    controls: HashSet<(ScreenPath, String, usize)>,
    pressed: HashSet<(ScreenPath, String, usize)>,
    stacked: Vec<Stacked>,
    menus: Vec<(ScreenPath, Vec<Move>)>,
    /// The screens that skipped controls would open.
    skipped: Vec<Likeness>,
}

pub(super) fn explore(audit: &Audit) -> AuditReport {
    let mut explorer = Explorer {
        audit,
        report: default(),
        queue: default(),
        queued: 0,
        tries: 0,
        starts_by_itself: true,
        openings: default(),
        known: default(),
        variants: default(),
        controls: default(),
        pressed: default(),
        stacked: default(),
        menus: default(),
        skipped: default(),
    };
    explorer.run();
    let Explorer { mut report, controls, pressed, .. } = explorer;
    (report.controls, report.controls_pressed) = (controls.len(), pressed.len());
    (report.accepted, report.findings) =
        report.findings.into_iter().partition(|finding| audit.accepted.contains(&finding.name()));
    report
}

/// Each control with the number before it that have the same label.
fn numbered(controls: &[Control]) -> Vec<(&Control, usize)> {
    let mut counts: HashMap<&str, usize> = HashMap::new();
    controls
        .iter()
        .map(|control| {
            let count = counts.entry(&control.label).or_default();
            (control, std::mem::replace(count, *count + 1))
        })
        .collect()
}

impl Explorer<'_> {
    fn fresh(&mut self) -> Driver {
        let mut app = (self.audit.game)();
        app.insert_resource(NoPersistence);
        let mut driver = Driver::new(app);
        // A game may load its assets before it spawns its root or lets go of it.
        let is_decided = |driver: &Driver| {
            driver.layout_error().is_some()
                || driver.state().primary_root().is_some_and(|root| driver.state().is_ready(root))
        };
        for _ in (0..LOADING_FRAMES).filter(|_| self.starts_by_itself) {
            if is_decided(&driver) {
                break;
            }
            std::thread::sleep(Duration::from_millis(2));
            driver.frames(1);
        }
        self.starts_by_itself &= is_decided(&driver);
        driver.connect_gamepad(None);
        driver.settle();
        driver
    }

    fn run(&mut self) {
        let mut driver = self.fresh();
        let root = driver.state().primary_root();
        if driver.layout_error().is_some() || driver.state().tree().is_none() {
            let cause = driver
                .layout_error()
                .map_or("no `NavigationRoot` has started; if it is spawned in a later state, build the app in that state".to_owned(), ToString::to_string);
            return self.find(Fault::NoStart, &default(), None, cause, &[]);
        }
        if driver.state().roots().count() > 1 {
            self.leave("every root but the primary one".to_owned());
        }
        let start = driver.path();
        let mut layout = root.map(|root| driver.screens_in_layout(root)).unwrap_or_default();
        self.arrive(&mut driver, &[]);
        drop(driver);

        self.work(&mut layout);
        if layout.iter().any(|screen| !self.has_reached(screen)) {
            for (from, moves) in std::mem::take(&mut self.menus) {
                self.enqueue(
                    &from,
                    &moves,
                    1,
                    Deed::Make(Move::Wait(MENU_PATIENCE.min(self.audit.patience)), "wait".into()),
                );
            }
            self.work(&mut layout);
        }
        self.conclude(&start, &layout);
    }

    fn work(&mut self, layout: &mut Vec<ScreenPath>) {
        while self.tries < self.audit.max_tries
            && let Some((_, task)) = self.queue.pop_first()
        {
            self.tries += 1;
            let mut driver = self.fresh();
            self.attempt(&mut driver, task);
            // A splash has a layout of its own, and a game may add screens as it goes.
            let known: HashSet<ScreenPath> = layout.iter().cloned().collect();
            let now = driver
                .state()
                .primary_root()
                .map(|root| driver.screens_in_layout(root))
                .unwrap_or_default();
            layout.extend(now.into_iter().filter(|screen| !known.contains(screen)));
        }
    }

    fn attempt(&mut self, driver: &mut Driver, Task { from, mut moves, deed }: Task) {
        if driver.play(&moves).path() != from {
            self.leave(format!(
                "part of `{from}`, since the same presses did not lead there twice"
            ));
            return;
        }
        let (last, by) = match deed.clone() {
            Deed::Make(last, by) => (last, by),
            Deed::Press(label, nth) => {
                let Some(control) =
                    driver.controls().into_iter().filter(|control| control.label == label).nth(nth)
                else {
                    self.leave(format!("{label:?} in `{from}`, which was not there a second time"));
                    return;
                };
                let Some(walk) = driver.walk_to(control.entity) else {
                    self.find(
                        Fault::UnreachableControl,
                        &from,
                        Some(&label),
                        "the d-pad does not get to it".into(),
                        &moves,
                    );
                    return;
                };
                moves.extend(walk);
                self.pressed.insert((from.clone(), label.clone(), nth));
                let Some(confirm) = driver.button_for(MenuAction::Confirm) else { return };
                (Move::Press(confirm), label)
            }
        };
        moves.push(last);
        driver.take_actions();
        let before = driver.arrival();
        let exits = driver.play(&[last]).has_exited();
        let arrival = driver.arrival();

        for routed in driver.unread_actions() {
            let Outcome::Unhandled { reason, .. } = &routed.outcome else { continue };
            // The back button may have nowhere to go, and a game may answer that with a dialog.
            let is_excused = *reason == Refusal::NowhereToGo
                && (matches!(deed, Deed::Make(..)) || arrival.path != from || exits);
            if !is_excused && !matches!(last, Move::Wait(_)) {
                self.find(
                    Fault::UnhandledAction,
                    &from,
                    Some(&by),
                    format!("`{}` goes unhandled: {reason}", routed.action),
                    &moves,
                );
            }
        }
        if matches!(last, Move::Wait(_)) && arrival.path != from {
            // It is a title card or the like, and needs no control.
            self.report.findings.retain(|finding| {
                (finding.fault, &finding.screen) != (Fault::NothingFocused, &from)
            });
        }
        if arrival.path == from
            && driver.instances_of_focused() > 1
            && matches!(deed, Deed::Press(..))
        {
            self.leave(format!("each further `{from}` that `{from}` opens"));
        }
        // One dialog may ask many questions, and its buttons then do something else each time.
        if driver.is_in_dialog()
            && !before.open.contains(&arrival.path)
            && self.openings.insert((arrival.path.clone(), from.clone(), by.clone()))
        {
            self.known.remove(&(arrival.path.clone(), driver.state().flags_on()));
        }
        self.report.map.passages.push(Passage { from, by, to: (!exits).then_some(arrival) });
        if !exits {
            self.arrive(driver, &moves);
        }
    }

    /// Checks where the moves have led, and queues what can be tried there, unless it holds nothing new.
    fn arrive(&mut self, driver: &mut Driver, moves: &[Move]) {
        let path = driver.path();
        let root = driver.state().primary_root();
        let Some(&target) = root.and_then(|root| driver.world().get::<InputTarget>(root)) else {
            return;
        };
        let controls = driver.controls();
        let setting = (path.clone(), driver.state().flags_on());
        let is_new = !self.known.contains_key(&setting);
        let known = self.known.entry(setting).or_default();
        let mut new = numbered(&controls);
        // Prompts come and go with the focused control, and other instances of a screen differ in their words.
        new.retain(|(control, nth)| {
            known.insert((control.label.clone(), *nth)) && (is_new || control.can_focus)
        });
        if !is_new && new.is_empty() {
            return;
        }
        let variants = self.variants.entry(path.clone()).or_default();
        *variants += 1;
        if *variants > MAX_VARIANTS {
            self.leave(format!("`{path}` beyond its first {MAX_VARIANTS} variations"));
            return;
        }
        if !self.report.map.reached.contains(&path) {
            self.report.map.reached.push(path.clone());
            for (stacked, is_first) in driver.stacked_screens() {
                if self.stacked.iter().all(|known| known.path != stacked) {
                    self.stacked.push(Stacked { path: stacked, is_first, moves: moves.to_vec() });
                }
            }
        }
        self.controls
            .extend(new.iter().map(|(control, nth)| (path.clone(), control.label.clone(), *nth)));

        let has_focus = driver.focused_control().is_some();
        if target.is_menu() && !has_focus {
            self.find(
                Fault::NothingFocused,
                &path,
                None,
                "it takes menu input, but no control can take focus".into(),
                moves,
            );
        }
        if target.is_exclusive() && has_focus {
            self.menus.push((path.clone(), moves.to_vec()));
        } else {
            self.enqueue(
                &path,
                moves,
                1,
                Deed::Make(Move::Wait(self.audit.patience), "wait".into()),
            );
        }
        for (next, by) in driver.offered_moves() {
            match next {
                Some(next) => self.enqueue(&path, moves, 1, Deed::Make(next, by)),
                None => self.skip(&path, &by),
            }
        }
        self.enqueue_presses(driver, &path, moves, &new);
        self.inspect(driver, &path, moves, &new, target.is_menu());
    }

    fn enqueue_presses(
        &mut self,
        driver: &mut Driver,
        path: &ScreenPath,
        moves: &[Move],
        new: &[(&Control, usize)],
    ) {
        let pressable = || {
            new.iter().filter(|(control, _)| {
                control.can_focus
                    && !matches!(control.kind, ControlKind::Slider | ControlKind::TextField)
            })
        };
        let mut counts: HashMap<&Likeness, (usize, usize)> = HashMap::new();
        pressable().for_each(|(control, _)| counts.entry(&control.likeness).or_default().0 += 1);
        for &(control, nth) in pressable() {
            let (all, tried) = counts.entry(&control.likeness).or_default();
            *tried += usize::from(!control.is_skipped);
            // What follows a long list, such as "Shop" after the levels, is often built like it.
            let tail = if matches!(control.likeness, Likeness::Sends(..)) { 0 } else { SAMPLE };
            let is_list = tail == 0 || *all > LONGEST_MENU;
            if control.is_skipped {
                self.skipped.push(control.likeness.clone());
                self.skip(path, &control.label);
            } else if is_list && *tried > SAMPLE && *tried + tail <= *all {
                if *tried == SAMPLE + 1 {
                    self.leave(format!(
                        "{} controls like {:?} in `{path}` were checked but not pressed",
                        *all - SAMPLE - tail,
                        control.label
                    ));
                }
            } else if let Some(walk) = driver.walks(Some(control.entity)).get(&control.entity) {
                self.enqueue(path, moves, walk.len() + 1, Deed::Press(control.label.clone(), nth));
            }
        }
    }

    fn enqueue(&mut self, from: &ScreenPath, moves: &[Move], cost: usize, deed: Deed) {
        self.queued += 1;
        self.queue.insert(
            (moves.len() + cost, self.queued),
            Task { from: from.clone(), moves: moves.to_vec(), deed },
        );
    }

    fn skip(&mut self, from: &ScreenPath, label: &str) {
        self.report.map.passages.push(Passage {
            from: from.clone(),
            by: label.to_owned(),
            to: None,
        });
        self.leave(format!("{label:?} in `{from}`, which has `SkipInAudit`"));
    }
}
