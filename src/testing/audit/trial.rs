//! Does one deed, and says what came of it, in a form that needs no app to be read.

use std::{collections::HashSet, sync::Arc, time::Duration};

use bevy::prelude::*;

use super::{
    deed::{Deed, Mishap, Run},
    look::Control,
    place::Place,
    report::Flaw,
    values::Outcomes,
    words::Originals,
};
use crate::{
    layout::{ItemClass, LayoutIndex, ScreenItem},
    router::{ActionKind, Condition, FlagName, Outcome, Refusal, ScreenPath},
    screen::{Placeholders, is_followed, layout_in_use},
    testing::{Driver, moves::Move},
};

/// How long a button gets to take effect.
const DELAY: Duration = Duration::from_secs(1);

/// What every trial of one pass has in common.
#[derive(Clone, Copy, Default)]
pub(super) struct Rules {
    pub(super) patience: Duration,
    /// The size of window in which the text is checked after each deed, and each step of one.
    pub(super) text_window: Option<Vec2>,
    pub(super) keeps_sights: bool,
}

/// All that the explorer needs to tell whether it has been where a run is.
pub(super) struct Arrival {
    pub(super) place: Place,
    pub(super) controls: Vec<Control>,
    pub(super) flags: Vec<FlagName>,
    /// Of the flags that the audit has just set, those that follow a condition of the game's.
    pub(super) followed: Vec<FlagName>,
    pub(super) outcomes: Outcomes,
    pub(super) is_in_dialog: bool,
    pub(super) layout: Option<Arc<LayoutIndex>>,
    pub(super) players: usize,
    /// The screens that have shown, if only for a moment.
    pub(super) passed: HashSet<ScreenPath>,
    pub(super) untranslated: Vec<String>,
    pub(super) asked: Originals,
    pub(super) on_show: Originals,
    /// What is wrong with the text. A known screen may show a toast, or the words of other params.
    pub(super) flaws: Vec<Flaw>,
}

impl Arrival {
    pub(super) fn of(driver: &mut Driver, set_flags: &[Condition], rules: Rules) -> Self {
        let (place, controls) = (driver.place(), driver.controls());
        let on_show = if rules.keeps_sights { driver.words_on_show() } else { default() };
        let followed = set_flags.iter().filter(|own| is_followed(driver.world(), &own.flag));
        let followed = followed.map(|own| own.flag.clone()).collect();
        Self {
            flaws: if place.is_outside() { Vec::new() } else { driver.check_text(rules) },
            place,
            controls,
            flags: driver.state().all_flags_on().to_vec(),
            followed,
            outcomes: driver.outcomes(),
            is_in_dialog: driver.is_in_dialog(),
            layout: driver.played_root().and_then(|root| layout_in_use(driver.world(), root)),
            players: driver.state().roots().count(),
            passed: driver.journal().shown.clone(),
            untranslated: driver.take_untranslated(),
            asked: driver.originals_asked(),
            on_show,
        }
    }
}

/// An action that went unhandled.
pub(super) struct Unhandled {
    pub(super) message: String,
    /// The back button may have nowhere to go, and a game may answer that with a dialog.
    pub(super) is_excused: bool,
}

#[derive(Default)]
pub(super) struct Trial {
    pub(super) mishap: Option<Mishap>,
    /// The deed's own moves up to each step at which the controls changed.
    pub(super) turns: Vec<Vec<Move>>,
    /// What was wrong with the text at any step, each with all the moves up to there.
    pub(super) flaws: Vec<(Flaw, Vec<Move>)>,
    pub(super) has_steps_left: bool,
    pub(super) unhandled: Vec<Unhandled>,
    /// All the moves up to the deed's last.
    pub(super) moves: Vec<Move>,
    /// Whether it ran a command that only the real game has, and so might lead anywhere.
    pub(super) meets_stand_in: bool,
    pub(super) has_changed_values: bool,
    /// `None` after a mishap, or if the game has quit.
    pub(super) arrival: Option<Arrival>,
}

impl Run {
    /// `from` is where the run is, and `set_flags` are those that the deed sets.
    pub(super) fn try_deed(
        &mut self,
        from: &Place,
        deed: &Deed,
        set_flags: &[Condition],
        rules: Rules,
    ) -> Trial {
        self.driver.take_actions();
        let (start, mut last, mut trial) = (self.moves.len(), from.clone(), Trial::default());
        let values = self.driver.deciding_values();
        let outcome = self.perform(deed, &mut |run| {
            let now = run.driver.place();
            let goes_on = now.is_same_screen(from);
            if goes_on && now != last {
                trial.turns.push(run.moves[start..].to_vec());
            }
            // Each value of a choice has other words.
            if goes_on {
                let flaws = run.driver.check_text(rules).into_iter();
                trial.flaws.extend(flaws.map(|own| (own, run.moves.clone())));
            }
            last = now;
            goes_on
        });
        trial.has_steps_left = std::mem::take(&mut self.has_steps_left);
        if let Err(mishap) = outcome {
            return Trial { mishap: Some(mishap), ..trial };
        }
        (trial.unhandled, trial.moves) = (self.unhandled(from, deed), self.moves.clone());
        if matches!(deed, Deed::Press(_)) {
            self.await_effect(from, rules.patience);
        }
        let driver = &mut self.driver;
        trial.meets_stand_in = driver.meets_stand_in();
        if !driver.has_exited() {
            trial.has_changed_values = driver.deciding_values() != values;
            trial.arrival = Some(Arrival::of(driver, set_flags, rules));
        }
        trial
    }

    fn unhandled(&self, from: &Place, deed: &Deed) -> Vec<Unhandled> {
        let driver = &self.driver;
        let may_end_here =
            !matches!(deed, Deed::Press(_)) || driver.path() != from.path || driver.has_exited();
        let all = driver.unread_actions().filter_map(|routed| match &routed.outcome {
            Outcome::Unhandled { reason, .. } => Some(Unhandled {
                message: format!("`{}` goes unhandled: {reason}", routed.action),
                is_excused: *reason == Refusal::NowhereToGo && may_end_here || deed.is_wait(),
            }),
            _ => None,
        });
        all.collect()
    }

    /// A button may act after a fade or a save. The wait stays among the moves only if it does.
    fn await_effect(&mut self, from: &Place, patience: Duration) {
        let driver = &mut self.driver;
        let row = driver.focused_control().and_then(|own| driver.world().get::<ScreenItem>(own));
        let is_setting = row.is_some_and(|row| row.class() != ItemClass::Button);
        let now = driver.place();
        if !is_setting && !driver.has_exited() && now.is_same_screen(from) {
            self.make(Move::Wait(DELAY.min(patience)));
            self.moves.pop_if(|_| self.driver.place() == now);
        }
    }
}

impl Driver {
    /// What is wrong with the text on show, if the rules have it checked in this window.
    pub(super) fn check_text(&mut self, rules: Rules) -> Vec<Flaw> {
        if rules.text_window != Some(self.window_mut().size()) {
            return Vec::new();
        }
        let controls = self.controls();
        self.text_flaws(&controls, None)
    }

    fn meets_stand_in(&self) -> bool {
        let mut actions = self.unread_actions().map(|routed| routed.action.kind());
        self.world().contains_resource::<Placeholders>()
            && actions.any(|kind| {
                matches!(
                    kind,
                    ActionKind::Run(_) | ActionKind::RunWith(..) | ActionKind::SetState(_)
                )
            })
    }
}
