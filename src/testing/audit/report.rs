use std::fmt;

use super::map::Map;
use crate::{router::ScreenPath, testing::replay::Move};

/// The kinds of [`Finding`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
#[non_exhaustive]
pub enum Fault {
    /// There is no root, or its layout cannot be used.
    NoStart,
    /// No press or wait leads to the screen.
    UnreachableScreen,
    /// Nothing closes the screen, or leads anywhere from it if it is the first in its stack.
    NoWayOut,
    /// A menu has no focused control.
    NothingFocused,
    /// The d-pad cannot get to the control.
    UnreachableControl,
    /// The action that a press sends goes unhandled.
    UnhandledAction,
    /// Part of the control is outside the window or cut off, and no scrolling shows it.
    OffScreen,
    /// Part of the control is outside the `SafeArea`.
    OutsideSafeArea,
    /// The control is too small for a finger.
    TooSmall,
    /// A screen reader has nothing to say for the control.
    Unlabelled,
}

/// One thing that the audit found.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Finding {
    /// Its kind.
    pub fault: Fault,
    /// Where it is.
    pub screen: ScreenPath,
    /// The control's label, or `#3` for the third control in reading order if it has none.
    pub control: Option<String>,
    /// What is wrong.
    pub message: String,
    /// The shortest way from a fresh app to seeing it, for [`Driver::play`](crate::testing::Driver::play).
    pub moves: Vec<Move>,
}

impl Finding {
    /// What [`Audit::accept`](super::Audit::accept) takes, as in `TooSmall: Settings > Audio: Mute`.
    pub fn name(&self) -> String {
        let control = self.control.as_ref().map_or_else(String::new, |label| format!(": {label}"));
        format!("{:?}: {}{control}", self.fault, self.screen)
    }
}

impl fmt::Display for Finding {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}\n    {}", self.name(), self.message)?;
        let moves: Vec<String> = self.moves.iter().map(Move::to_string).collect();
        if moves.is_empty() { Ok(()) } else { write!(f, "\n    to see it: {}", moves.join(", ")) }
    }
}

/// What an [`Audit`](super::Audit) covered and found. It prints in full.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct AuditReport {
    /// What is wrong.
    pub findings: Vec<Finding>,
    /// What is wrong too, but was accepted by name.
    pub accepted: Vec<Finding>,
    /// What it did not try, and why.
    pub unexplored: Vec<String>,
    /// The screens that it got to.
    pub screens_reached: usize,
    /// The screens in the layout.
    pub screens: usize,
    /// The controls that it looked at.
    pub controls: usize,
    /// The controls that it pressed.
    pub controls_pressed: usize,
    pub(super) map: Map,
}

impl AuditReport {
    /// Whether there is no finding, accepted ones aside.
    pub fn is_clean(&self) -> bool {
        self.findings.is_empty()
    }

    /// The screens and the presses between them, as a Mermaid flowchart.
    pub fn mermaid(&self) -> String {
        self.map.mermaid()
    }
}

impl fmt::Display for AuditReport {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        writeln!(f, "screens: {} of {} reached", self.screens_reached, self.screens)?;
        writeln!(f, "controls: {} checked, {} pressed", self.controls, self.controls_pressed)?;
        self.unexplored.iter().try_for_each(|note| writeln!(f, "unexplored: {note}"))?;
        self.accepted.iter().try_for_each(|finding| writeln!(f, "accepted: {}", finding.name()))?;
        write!(f, "findings: {}", self.findings.len())?;
        self.findings.iter().try_for_each(|finding| write!(f, "\n  {finding}"))
    }
}
