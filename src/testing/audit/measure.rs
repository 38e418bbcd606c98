//! What is wrong with all that is on show, in the window that the app has now.

use super::{
    look::Control,
    profile::Profile,
    report::{Fault, Flaw},
    settings::Plan,
};
use crate::testing::Driver;

impl Driver {
    /// Sizes and places are judged only if the window `is_measured`, as one that the game is meant
    /// for. This presses nothing.
    pub(super) fn flaws(
        &mut self,
        plan: &Plan,
        profile: Option<&Profile>,
        is_measured: bool,
    ) -> Vec<Flaw> {
        let (controls, walks, has_menu) =
            (self.controls(), self.walks(None), self.target().is_menu());
        let touch_target =
            if profile.is_none_or(|own| own.is_touched) { plan.touch_target } else { 0.0 };
        let mut flaws = Vec::new();
        for control in &controls {
            if has_menu && control.can_focus && !walks.contains_key(&control.entity) {
                flaws.push(
                    control.flaw(Fault::UnreachableControl, "no press of the d-pad leads to it"),
                );
            }
            let misplaced =
                self.misplacement(control, touch_target).into_iter().filter(|_| is_measured);
            flaws.extend(misplaced.map(|(fault, message)| control.flaw(fault, message)));
        }
        if profile.is_some_and(|own| !own.is_touched) {
            flaws.extend(self.keyboard_needs(&controls));
        }
        if plan.checks_text && is_measured {
            flaws.extend(self.text_flaws(&controls, profile));
        }
        flaws
    }

    pub(super) fn unlabelled(&self, controls: &[&Control]) -> Vec<Flaw> {
        let message = "it has no text; give it an `AccessibleLabel`";
        let all = controls.iter().filter(|control| self.is_unlabelled(control));
        all.map(|own| own.flaw(Fault::Unlabelled, message)).collect()
    }
}
