//! Plays every menu with a virtual gamepad, and reports what a player would trip over.
//!
//! 1. `explore` replays the shortest run of presses that it has not tried, in a fresh app.
//! 2. `look` lists the controls where that ends, and `place` says which screens are open there.
//! 3. `map` notes where each press led.
//! 4. What is wrong with the controls and with the map goes into the `report`.

mod explore;
mod look;
mod map;
mod place;
mod report;
mod settings;

pub use report::{AuditReport, Fault, Finding};
pub use settings::Audit;

impl Audit {
    /// Explores, and reports.
    #[must_use]
    pub fn run(&self) -> AuditReport {
        explore::explore(self)
    }
}
