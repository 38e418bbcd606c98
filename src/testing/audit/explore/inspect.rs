//! Measures what is on show, in the window that the audit plays in and then in each of its others.

use bevy::prelude::*;

use super::Explorer;
use crate::testing::{
    Driver,
    audit::{
        deed::Run,
        graph::StateId,
        look::Control,
        profile::{Profile, View},
        report::Flaw,
    },
    moves::Move,
    walk::Walks,
};
use crate::{focus::FocusDirection, menu::ItemState};

/// How many of a screen's descriptions are read.
const MAX_DESCRIPTIONS: usize = 48;

impl Explorer<'_, '_> {
    /// This leaves the run's focus elsewhere.
    pub(super) fn inspect(&mut self, run: &mut Run, id: StateId, new: &[&Control], walks: &Walks) {
        let (plan, driver) = (self.pass.plan, &mut run.driver);
        self.add_flaws(driver.unlabelled(new), id, &run.moves);

        let own_profile = plan.own_profile();
        let is_measured =
            plan.is_measured(self.window) && driver.window_mut().size() == self.window;
        let flaws = self.flaws(driver, id, own_profile.as_ref(), is_measured);
        self.add_flaws(flaws, id, &run.moves);
        let fitting = driver.fitting();
        for View { change, profile } in plan.views() {
            let is_own = profile.is_some() && profile == own_profile;
            let Some(change) = change.filter(|_| !is_own) else { continue };
            // A flag of the profile's may take the screen away.
            if (change != Move::Resize(self.window) || !is_measured)
                && driver.play(&[change]).path() == self.graph.states[id].place.path
            {
                let flaws = self.flaws(driver, id, profile.as_ref(), true);
                self.add_flaws(flaws, id, &[&run.moves[..], &[change]].concat());
            }
        }
        let has_description = |control: &&&Control| {
            driver
                .world()
                .get::<ItemState>(control.entity)
                .is_some_and(|own| !own.description.is_empty())
        };
        let is_read = plan.checks_text || self.pass.keeps_sights;
        let described: Vec<&Control> = new
            .iter()
            .filter(has_description)
            .filter(|_| is_read)
            .take(MAX_DESCRIPTIONS)
            .copied()
            .collect();
        if self.pass.reuses_apps || !described.is_empty() {
            driver.change_back_to(fitting);
        }
        for control in described {
            self.read_description(run, id, control, walks);
        }
    }

    /// A description shows only while its control has focus. `walks` start from the first focus.
    fn read_description(&mut self, run: &mut Run, id: StateId, control: &Control, walks: &Walks) {
        let driver = &mut run.driver;
        let press =
            |&(way, _): &(FocusDirection, Entity)| driver.button_for(way.into()).map(Move::Press);
        let walk: Option<Vec<Move>> =
            walks.get(&control.entity).and_then(|own| own.iter().map(press).collect());
        let Some(walk) = walk.filter(|_| driver.walk_to(control.entity).is_some()) else { return };
        let (moves, place) =
            ([&run.moves[..], &walk].concat(), self.graph.states[id].place.clone());
        self.add_flaws(driver.check_text(self.rules), id, &moves);
        self.note_sight(id, &place, &driver.words_on_show(), &moves);
    }

    fn flaws(
        &self,
        driver: &mut Driver,
        id: StateId,
        profile: Option<&Profile>,
        is_measured: bool,
    ) -> Vec<Flaw> {
        let (plan, place) = (self.pass.plan, &self.graph.states[id].place);
        let mut flaws = driver.flaws(plan, profile, is_measured);
        if plan.checks_text && is_measured && place.has_menu && !place.advances {
            let controls = driver.controls();
            flaws.extend(driver.unscrollable(&controls));
        }
        flaws
    }

    pub(super) fn add_flaws(&mut self, flaws: Vec<Flaw>, id: StateId, moves: &[Move]) {
        let path = self.graph.states[id].place.path.clone();
        for Flaw { fault, name, message, .. } in flaws {
            self.find(fault, &path, Some(&name), message, moves);
        }
    }
}
