use std::fmt;

use bevy::prelude::*;

use super::{map::Map, snapshot::Snapshot};
use crate::{router::ScreenPath, testing::moves::Move};

/// The kind of fault that a [`Finding`] reports.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
#[non_exhaustive]
pub enum Fault {
    /// No root starts, or a layout or a language's file has faults.
    NoStart,
    /// No press, wait, link or flag leads to the screen.
    UnreachableScreen,
    /// From this screen, the player cannot get to gameplay, cannot quit, and cannot return to the
    /// menu where they began.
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
    /// The game panics after a link, a starting point, an interruption, or a change of profile or
    /// language.
    Panic,
    /// Part of the text is cut off, or lies outside its control.
    ClippedText,
    /// The d-pad cannot scroll all of the text or picture into view.
    Unscrollable,
    /// The font lacks a character of the text.
    MissingGlyph,
    /// A language has no translation for the text.
    MissingTranslation,
    /// A screen's letters are too small for a device profile. The finding's `control` has the name
    /// of that profile.
    SmallText,
    /// The text stands out too little from the plain colour behind it.
    LowContrast,
    /// A gamepad is not enough: it cannot fill in a text field or get past the game's own title, or
    /// the prompts show keys.
    NeedsKeyboard,
}

/// A fault in one app, as it is now.
#[derive(Clone)]
pub(super) struct Flaw {
    pub(super) fault: Fault,
    /// What the finding will have as its `control`.
    pub(super) name: String,
    pub(super) message: String,
    #[cfg_attr(not(feature = "book"), expect(dead_code, reason = "only a book outlines it"))]
    pub(super) node: Option<Entity>,
}

/// One fault that an audit found, with the moves that lead to it.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Finding {
    /// The kind of fault.
    pub fault: Fault,
    /// The screen that has the fault.
    pub screen: ScreenPath,
    /// The label of the control that has the fault, or the text that has it. A control with no
    /// label is named by its place in reading order, as in `#3`. This is `None` for most faults of
    /// a whole screen.
    pub control: Option<String>,
    /// What is wrong.
    pub message: String,
    /// The shortest list of moves that the audit found from a fresh app to the fault. Give it to
    /// [`Driver::play`](crate::testing::Driver::play) to see the fault in a test.
    pub moves: Vec<Move>,
    /// `None` for the language that the game starts in.
    pub(super) language: Option<String>,
}

impl Finding {
    /// Returns the finding's name, such as `TooSmall: Settings > Audio: Mute`. Give the name to
    /// [`Audit::accept`](super::Audit::accept) to allow the finding.
    pub fn name(&self) -> String {
        self.name_with(&self.screen.to_string(), self.control.as_deref())
    }

    fn name_with(&self, screen: &str, control: Option<&str>) -> String {
        let control = control.map_or_else(String::new, |label| format!(": {label}"));
        format!("{:?}: {screen}{control}", self.fault)
    }

    /// A `*` stands for any screen, or for any control.
    pub(super) fn answers_to(&self, name: &str) -> bool {
        [&*self.screen.to_string(), "*"].into_iter().any(|screen| {
            [self.control.as_deref(), Some("*")]
                .map(|own| self.name_with(screen, own))
                .iter()
                .any(|own| own == name)
        })
    }

    /// A text that a language lacks is one finding, wherever it shows.
    pub(super) fn is_same(&self, other: &Self) -> bool {
        (self.fault, &self.control) == (other.fault, &other.control)
            && match self.fault {
                Fault::MissingTranslation => self.message == other.message,
                _ => self.screen == other.screen,
            }
    }
}

impl fmt::Display for Finding {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}\n    {}", self.name(), self.message)?;
        match self.moves.is_empty() {
            true => Ok(()),
            false => write!(f, "\n    to see it: {}", Move::listed(&self.moves)),
        }
    }
}

/// The result of an [`Audit`](super::Audit): what it covered and what it found. Its `Display` text
/// is the whole report.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct AuditReport {
    /// The faults that the audit found, apart from the accepted ones.
    pub findings: Vec<Finding>,
    /// The findings that were allowed by name, with `Audit::accept`.
    pub accepted: Vec<Finding>,
    /// A line for each thing that the audit did not try, with the reason.
    pub unexplored: Vec<String>,
    /// The number of screens that the audit reached.
    pub screens_reached: usize,
    /// The number of screens in the layout.
    pub screens: usize,
    /// The number of controls that the audit checked.
    pub controls: usize,
    /// The number of controls that the audit pressed.
    pub controls_pressed: usize,
    /// The number of interruptions that the audit made, such as unplugging the gamepad. An
    /// interruption counts once for each state that it was made in.
    pub interruptions: usize,
    pub(super) map: Map,
    pub(super) snapshot: Snapshot,
    /// What each profile checks.
    pub(super) rules: Vec<String>,
    /// The names that were accepted, and that no finding has.
    pub(super) idle_names: Vec<String>,
    pub(super) is_cut_short: bool,
}

impl AuditReport {
    /// Whether the audit found no fault, apart from the accepted ones.
    pub fn is_clean(&self) -> bool {
        self.findings.is_empty()
    }

    /// Whether the audit came to its end within its `max_tries` and its `time_limit`. If it did
    /// not, a clean report may have missed faults.
    pub fn is_complete(&self) -> bool {
        !self.is_cut_short
    }

    /// Returns the code that a program should exit with. It is 1 if there are findings, or else 3
    /// if the audit is not complete, or else 0.
    pub fn exit_code(&self) -> u8 {
        match (self.is_clean(), self.is_complete()) {
            (false, _) => 1,
            (true, false) => 3,
            (true, true) => 0,
        }
    }

    /// Returns the screens and the presses between them, as the text of a Mermaid flowchart.
    pub fn mermaid(&self) -> String {
        self.map.mermaid()
    }

    /// Of two sightings, the one with fewer moves is kept.
    pub(super) fn add(&mut self, finding: Finding) {
        match self.findings.iter_mut().find(|known| known.is_same(&finding)) {
            Some(known) if finding.moves.len() < known.moves.len() => *known = finding,
            Some(_) => {}
            None => self.findings.push(finding),
        }
    }

    pub(super) fn leave(&mut self, note: String) {
        if !self.unexplored.contains(&note) {
            self.unexplored.push(note);
        }
    }

    /// Adds what the audit in another language has found.
    pub(super) fn take_in(&mut self, other: Self, language: &str) {
        for mut finding in other.findings {
            if finding.fault != Fault::NoStart {
                finding.message += &format!(", in {language}");
            }
            finding.language = Some(language.to_owned());
            self.add(finding);
        }
        self.is_cut_short |= other.is_cut_short;
        other.unexplored.into_iter().for_each(|note| self.leave(note));
    }
}

impl fmt::Display for AuditReport {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        writeln!(f, "screens: {} of {} reached", self.screens_reached, self.screens)?;
        writeln!(f, "controls: {} checked, {} pressed", self.controls, self.controls_pressed)?;
        writeln!(f, "interruptions: {}", self.interruptions)?;
        self.rules.iter().try_for_each(|rules| writeln!(f, "checked as a {rules}"))?;
        self.unexplored.iter().try_for_each(|note| writeln!(f, "unexplored: {note}"))?;
        self.accepted.iter().try_for_each(|finding| writeln!(f, "accepted: {}", finding.name()))?;
        self.idle_names
            .iter()
            .try_for_each(|name| writeln!(f, "accepted, but not found: {name}"))?;
        write!(f, "findings: {}", self.findings.len())?;
        self.findings.iter().try_for_each(|finding| write!(f, "\n  {finding}"))
    }
}
