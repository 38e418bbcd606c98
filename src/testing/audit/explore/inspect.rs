//! Measures what is on show, in the window that the audit plays in and then in each of its others.

use super::Explorer;
use crate::testing::{
    Driver,
    audit::{
        deed::Run, graph::StateId, look::Control, profile::Profile, report::Fault, text::Flaw,
    },
    moves::Move,
    walk::Walks,
};

impl Explorer<'_> {
    /// This leaves the run in another window, and its focus elsewhere.
    pub(super) fn inspect(&mut self, run: &mut Run, id: StateId, new: &[&Control], walks: Walks) {
        let unlabelled = new.iter().filter(|control| run.driver.is_unlabelled(control));
        let message = "it has no text; give it an `AccessibleLabel`";
        let flaws =
            unlabelled.map(|own| (Fault::Unlabelled, own.id.label.clone(), message.to_owned()));
        self.add_flaws(flaws.collect(), id, &run.moves);

        let is_measured = self.is_measured(&mut run.driver);
        let flaws = self.flaws(&mut run.driver, id, &walks, self.own_profile.as_ref(), is_measured);
        self.add_flaws(flaws, id, &run.moves);
        for (change, profile) in self.other_views.clone() {
            // A flag of the profile's may take the screen away.
            if (change != Move::Resize(self.window) || !is_measured)
                && run.driver.play(&[change]).path() == self.graph.states[id].place.path
            {
                let walks = run.driver.walks(None);
                let flaws = self.flaws(&mut run.driver, id, &walks, profile.as_ref(), true);
                self.add_flaws(flaws, id, &[&run.moves[..], &[change]].concat());
            }
        }
    }

    /// Each value of a choice has other words.
    pub(super) fn inspect_step(&mut self, run: &mut Run, id: StateId) {
        if self.audit.checks_text && self.is_measured(&mut run.driver) {
            let controls = run.driver.controls();
            let flaws = run.driver.text_flaws(&controls, None);
            self.add_flaws(flaws, id, &run.moves);
        }
    }

    /// Whether the game is meant for the window that it is in.
    fn is_measured(&self, driver: &mut Driver) -> bool {
        let windows = &self.audit.windows;
        driver.window_mut().size() == self.window
            && (windows.is_empty() || windows.contains(&self.window))
    }

    fn flaws(
        &self,
        driver: &mut Driver,
        id: StateId,
        walks: &Walks,
        profile: Option<&Profile>,
        is_measured: bool,
    ) -> Vec<Flaw> {
        let controls = driver.controls();
        let state = &self.graph.states[id];
        let touch_target =
            if profile.is_none_or(|own| own.is_touched) { self.audit.touch_target } else { 0.0 };
        let mut flaws = Vec::new();
        for control in &controls {
            let label = || control.id.label.clone();
            if state.place.has_menu && control.can_focus && !walks.contains_key(&control.entity) {
                flaws.push((
                    Fault::UnreachableControl,
                    label(),
                    "no press of the d-pad leads to it".to_owned(),
                ));
            }
            let misplaced =
                driver.misplacement(control, touch_target).into_iter().filter(|_| is_measured);
            flaws.extend(misplaced.map(|(fault, message)| (fault, label(), message)));
        }
        if profile.is_some_and(|own| !own.is_touched) {
            flaws.extend(driver.keyboard_needs(&controls));
        }
        if self.audit.checks_text && is_measured {
            flaws.extend(driver.text_flaws(&controls, profile));
            if state.place.has_menu && !state.place.advances {
                flaws.extend(driver.unscrollable(&controls));
            }
        }
        flaws
    }

    fn add_flaws(&mut self, flaws: Vec<Flaw>, id: StateId, moves: &[Move]) {
        let path = self.graph.states[id].place.path.clone();
        for (fault, name, message) in flaws {
            self.find(fault, &path, Some(&name), message, moves);
        }
    }
}
