//! Plays every menu with a virtual gamepad, and reports what a player would trip over.
//!
//! 1. `explore` replays the shortest run of moves that it has not tried, in a fresh app, and does
//!    one `deed` more. Besides presses, those may be `happenings`.
//! 2. `place` and the game's `values` say where that ends, and the `graph` notes it. `look` lists
//!    the controls there.
//! 3. In each window and `profile`, the controls are measured, and so are the `text`, its
//!    `contrast` and the `scrolling`.
//! 4. All that is done again in each `language`.
//! 5. What is wrong goes into the `report`, with a `map` and a `snapshot` of the menus, for
//!    `review`.

mod contrast;
mod deed;
mod explore;
mod graph;
mod happenings;
mod language;
mod look;
mod map;
mod place;
mod profile;
mod report;
mod review;
mod scrolling;
mod settings;
mod snapshot;
mod text;
mod values;

pub use report::{AuditReport, Fault, Finding};
pub use settings::Audit;

impl Audit {
    /// Explores, and reports.
    #[must_use]
    pub fn run(&self) -> AuditReport {
        let mut report = explore::explore(self, None);
        if report.screens_reached > 0 {
            for language in &self.languages {
                report.take_in(explore::explore(self, Some(language)), &language.name);
            }
        }
        report.rules = self.profiles.iter().map(ToString::to_string).collect();
        let is_accepted =
            |finding: &Finding| self.accepted.iter().any(|name| finding.answers_to(name));
        (report.accepted, report.findings) = report.findings.drain(..).partition(is_accepted);
        let is_idle = |name: &&String| !report.accepted.iter().any(|own| own.answers_to(name));
        report.idle_names = self.accepted.iter().filter(is_idle).cloned().collect();
        report
    }
}
