//! Turns what the search has seen into findings.

use super::{Explorer, Stacked};
use crate::{
    router::ScreenPath,
    testing::{
        Driver,
        audit::{
            look::{Control, Likeness},
            report::{Fault, Finding},
        },
        replay::Move,
    },
};

impl Explorer<'_> {
    /// Looks at the controls in the app's own window, and then in each of the audit's.
    pub(super) fn inspect(
        &mut self,
        driver: &mut Driver,
        path: &ScreenPath,
        moves: &[Move],
        new: &[(&Control, usize)],
        is_menu: bool,
    ) {
        for (control, _) in new.iter().filter(|(control, _)| driver.is_unlabelled(control)) {
            self.find(
                Fault::Unlabelled,
                path,
                Some(&control.label),
                "it has no text; give it an `AccessibleLabel`".into(),
                moves,
            );
        }
        let own = driver.window_mut().size();
        let others = self
            .audit
            .windows
            .iter()
            .filter(|&&size| size != own)
            .map(|&size| Some(Move::Resize(size)));
        let mut moves = moves.to_vec();
        for resize in std::iter::once(None).chain(others) {
            moves.extend(resize);
            let is_measured = resize.is_some()
                || self.audit.windows.is_empty()
                || self.audit.windows.contains(&own);
            let walks = driver.play(resize.as_slice()).walks(None);
            for control in driver.controls() {
                if is_menu && control.can_focus && !walks.contains_key(&control.entity) {
                    self.find(
                        Fault::UnreachableControl,
                        path,
                        Some(&control.label),
                        "no press of the d-pad leads to it".into(),
                        &moves,
                    );
                }
                for (fault, message) in driver
                    .misplacement(&control, self.audit.touch_target)
                    .into_iter()
                    .filter(|_| is_measured)
                {
                    self.find(fault, path, Some(&control.label), message, &moves);
                }
            }
            moves.pop_if(|_| resize.is_some());
        }
    }

    pub(super) fn conclude(&mut self, start: &ScreenPath, layout: &[ScreenPath]) {
        let unreached: Vec<ScreenPath> =
            layout.iter().filter(|screen| !self.has_reached(screen)).cloned().collect();
        (self.report.screens, self.report.screens_reached) =
            (layout.len(), layout.len() - unreached.len());
        self.report.map.unreached.clone_from(&unreached);
        if !self.queue.is_empty() {
            let (left, limit) = (self.queue.len(), self.audit.max_tries);
            return self.leave(format!("{left} presses past the limit of {limit} tries, so no screen is judged unreachable or without a way out"));
        }
        let doubt =
            if self.report.unexplored.is_empty() { "" } else { ", of those that were tried" };
        let is_outermost = |screen: &&ScreenPath| {
            !unreached.iter().any(|outer| outer.len() < screen.len() && screen.starts_with(outer))
        };
        for screen in unreached.iter().filter(is_outermost) {
            let opens_it = |skipped: &Likeness| matches!(skipped, Likeness::Sends(_, names) if screen.last().is_some_and(|name| names.contains(name)));
            match self.skipped.iter().any(opens_it) {
                true => self.leave(format!("`{screen}`, which a control with `SkipInAudit` opens")),
                false => self.find(
                    Fault::UnreachableScreen,
                    screen,
                    None,
                    format!("no press or wait leads to it{doubt}"),
                    &[],
                ),
            }
        }
        let mut traps: Vec<ScreenPath> = Vec::new();
        for Stacked { path, is_first, moves } in std::mem::take(&mut self.stacked) {
            let is_told = traps.iter().any(|outer| path.starts_with(outer));
            // The first screen of an inner stack is left with the screen that holds it.
            let is_exempt = is_first && (start.starts_with(&path) || path.len() > 1);
            if !is_told && !is_exempt && !self.report.map.has_way_out(&path, is_first) {
                self.find(
                    Fault::NoWayOut,
                    &path,
                    None,
                    "no press takes the player back or out".into(),
                    &moves,
                );
                traps.push(path);
            }
        }
    }

    pub(super) fn has_reached(&self, screen: &ScreenPath) -> bool {
        self.report.map.reached.iter().any(|path| path.starts_with(screen))
    }

    pub(super) fn leave(&mut self, note: String) {
        if !self.report.unexplored.contains(&note) {
            self.report.unexplored.push(note);
        }
    }

    /// The first sighting has the fewest moves, so later ones are dropped.
    pub(super) fn find(
        &mut self,
        fault: Fault,
        screen: &ScreenPath,
        control: Option<&str>,
        message: String,
        moves: &[Move],
    ) {
        let is_same = |known: &Finding| {
            (known.fault, &known.screen, known.control.as_deref()) == (fault, screen, control)
        };
        if !self.report.findings.iter().any(is_same) {
            self.report.findings.push(Finding {
                fault,
                screen: screen.clone(),
                control: control.map(String::from),
                message,
                moves: moves.to_vec(),
            });
        }
    }
}
