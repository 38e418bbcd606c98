//! Tries all the deeds of one state in one app, and finds its way back after each.
//!
//! Starting an app costs far more than a press does. But an earlier deed may have changed the game,
//! so the explorer believes a rehearsed trial only where that has found nothing new.

use std::{
    panic::{AssertUnwindSafe, catch_unwind},
    sync::mpsc::Sender,
    time::Duration,
};

use bevy::prelude::*;

use super::{
    clock::Clock,
    deed::{Deed, Run},
    disturbance::{Disturbance, Exit, Return},
    place::{Cover, Place},
    trial::{Rules, Trial},
    values::Outcomes,
};
use crate::{
    input::MenuAction,
    router::FlagName,
    screen::DisplaySettings,
    testing::{Driver, moves::Move},
};

/// How often it presses back, on top of twice the length of its route.
const SPARE_STEPS: usize = 4;

/// How often it presses a bumper, to get back to a tab.
const MAX_BUMPS: usize = 4;

/// The longest frame that Bevy's clock counts in full.
const LONGEST_FRAME: Duration = Duration::from_millis(250);

/// At this speed a transition takes one frame.
const TRANSITION_SPEED: f32 = 1000.0;

pub(super) struct Rehearsal<'a> {
    pub(super) place: Place,
    pub(super) flags: Vec<FlagName>,
    pub(super) outcomes: Outcomes,
    pub(super) moves: Vec<Move>,
    /// Each place on the way to the state, with the deed that leads on from there.
    pub(super) route: Vec<(Place, Deed)>,
    pub(super) deeds: Vec<Deed>,
    pub(super) ends_in_interruptions: bool,
    pub(super) is_translated: bool,
    pub(super) rules: Rules,
    pub(super) clock: &'a Clock<'a>,
}

pub(super) enum Rehearsed {
    Trial(Deed, Box<Trial>),
    /// With the exit that it was checked by.
    Disturbance(Box<(Disturbance, Option<Exit>)>),
}

fn hurried(mut driver: Driver) -> Driver {
    // A change that was noticed would have all the chrome drawn again.
    let mut display = driver.world_mut().resource_mut::<DisplaySettings>();
    display.bypass_change_detection().transition_speed = TRANSITION_SPEED;
    driver
}

impl Rehearsal<'_> {
    /// Sends each result as it has it. After a panic it sends no more, and the explorer meets that
    /// panic itself if a fresh app has it too.
    pub(super) fn run(
        &self,
        driver: Driver,
        fresh: &dyn Fn() -> Driver,
        results: &Sender<Rehearsed>,
    ) {
        let run = Run::replay(hurried(driver), &[]);
        _ = catch_unwind(AssertUnwindSafe(|| self.try_all(run, fresh, results)));
    }

    fn try_all(
        &self,
        mut run: Run,
        fresh: &dyn Fn() -> Driver,
        results: &Sender<Rehearsed>,
    ) -> Option<()> {
        let take_back = |run: &mut Run| match self.walk_back(run) {
            true => Return::ByPresses,
            false => {
                *run = Run::replay(hurried(fresh()), &self.moves);
                Return::InFreshApp
            }
        };
        let is_ready = |run: &mut Run| {
            !self.clock.is_up()
                && (take_back(run) == Return::ByPresses
                    || self.is_there(&run.driver.place(), &run.driver))
        };
        let mut exit: Option<Exit> = None;
        for deed in &self.deeds {
            is_ready(&mut run).then_some(())?;
            self.clock.tell(|| format!("trying {:?} in `{}`", deed.name(), self.place.path));
            let trial = run.try_deed(&self.place, deed, &[], self.rules);
            let end = trial.arrival.as_ref().map(|own| own.place.clone());
            if trial.mishap.is_none()
                && end.as_ref().is_none_or(|own| !own.is_same_screen(&self.place))
            {
                exit.get_or_insert((deed.clone(), end));
            }
            results.send(Rehearsed::Trial(deed.clone(), Box::new(trial))).ok()?;
        }
        (self.ends_in_interruptions && is_ready(&mut run)).then_some(())?;
        let mut disturbance = Disturbance::default();
        disturbance.make(run, &self.place, self.is_translated, exit.as_ref(), &take_back);
        results.send(Rehearsed::Disturbance(Box::new((disturbance, exit)))).ok()
    }

    fn is_there(&self, place: &Place, driver: &Driver) -> bool {
        *place == self.place
            && driver.state().all_flags_on() == self.flags
            && driver.outcomes() == self.outcomes
    }

    /// Presses back until the run is on its route, and follows that. Returns whether it got there.
    fn walk_back(&self, run: &mut Run) -> bool {
        let (mut last, mut bumps) = (None, 0..MAX_BUMPS);
        let bumper = run.driver.button_for(MenuAction::NextTab).map(Move::Press);
        let has_bumpers =
            self.deeds.iter().any(|own| matches!(own, Deed::Make(it, _) if Some(*it) == bumper));
        let is_other_tab = |now: &Place| {
            (&now.stacked, now.cover) == (&self.place.stacked, Cover::None)
                && self.place.cover == Cover::None
                && now.path != self.place.path
                && has_bumpers
        };
        for _ in 0..self.route.len() * 2 + MAX_BUMPS + SPARE_STEPS {
            let now = run.driver.place();
            if run.driver.has_exited()
                || run.driver.has_changed_language()
                || last.as_ref() == Some(&now)
            {
                return false;
            }
            if self.is_there(&now, &run.driver) {
                run.moves.clone_from(&self.moves);
                return true;
            }
            let outcome = match self.route.iter().rfind(|(place, _)| *place == now) {
                // Leaving the tabs would have them all built again.
                _ if is_other_tab(&now) && bumps.next().is_some() => run.press(MenuAction::NextTab),
                Some(&(_, Deed::Make(Move::Wait(time), _))) => {
                    run.driver.wait_for_next_screen(time, LONGEST_FRAME).settle_with_files();
                    Ok(())
                }
                Some((_, deed)) => run.perform(deed, &mut |_| true),
                None => run.press(MenuAction::Back),
            };
            if outcome.is_err() {
                return false;
            }
            last = Some(now);
        }
        false
    }
}
