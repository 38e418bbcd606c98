//! Measures what is on show, in the window that the audit plays in and then in each of its others.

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
};

impl Explorer<'_, '_> {
    /// This leaves the run's focus elsewhere.
    pub(super) fn inspect(&mut self, run: &mut Run, id: StateId, new: &[&Control]) {
        let (plan, driver) = (self.pass.plan, &mut run.driver);
        self.add_flaws(driver.unlabelled(new), id, &run.moves);

        let own_profile = plan.own_profile();
        let is_measured =
            plan.is_measured(self.window) && driver.window_mut().size() == self.window;
        let flaws = self.flaws(driver, id, own_profile.as_ref(), is_measured);
        self.add_flaws(flaws, id, &run.moves);
        let device = driver.fitting();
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
        if self.pass.reuses_apps {
            driver.change_back_to(device);
        }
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
