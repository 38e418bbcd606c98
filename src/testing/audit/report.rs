use std::fmt;

use bevy::prelude::*;

use super::{map::Map, snapshot::Snapshot};
use crate::{router::ScreenPath, testing::moves::Move};

/// The kinds of [`Finding`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
#[non_exhaustive]
pub enum Fault {
    /// There is no root, or its layout cannot be used.
    NoStart,
    /// No press, wait, link or flag leads to the screen.
    UnreachableScreen,
    /// From here the player can get to neither play, nor quit, nor the menu where they began.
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
    /// The game panics after a link, a starting point or an interruption.
    Panic,
    /// Part of the text is cut off, or lies outside its control.
    ClippedText,
    /// The d-pad cannot scroll all of the text or picture into view.
    Unscrollable,
    /// The font lacks a character of the text.
    MissingGlyph,
    /// A language has no translation for the text.
    MissingTranslation,
    /// A screen's letters are too small for the profile that the finding names in place of a
    /// control.
    SmallText,
    /// The text stands out too little from the plain colour behind it.
    LowContrast,
    /// A gamepad alone cannot fill in the field or get past the title, or the prompts show keys.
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

/// One thing that the audit found.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Finding {
    /// Its kind.
    pub fault: Fault,
    /// Where it is.
    pub screen: ScreenPath,
    /// The text, or the control's label, or `#3` for the third control in reading order if it has
    /// none.
    pub control: Option<String>,
    /// What is wrong.
    pub message: String,
    /// The shortest way from a fresh app to seeing it, for
    /// [`Driver::play`](crate::testing::Driver::play).
    pub moves: Vec<Move>,
    /// `None` for the language that the game starts in.
    pub(super) language: Option<String>,
}

impl Finding {
    /// What [`Audit::accept`](super::Audit::accept) takes, as in
    /// `TooSmall: Settings > Audio: Mute`.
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
    /// The interruptions that it made, each in one state.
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
    /// Whether there is no finding, accepted ones aside.
    pub fn is_clean(&self) -> bool {
        self.findings.is_empty()
    }

    /// Whether it came to its end within `max_tries` and its `time_limit`. If not, being clean says little.
    pub fn is_complete(&self) -> bool {
        !self.is_cut_short
    }

    /// What a program should exit with: 1 if there are findings, or else 3 if the audit is not
    /// complete, or else 0.
    pub fn exit_code(&self) -> u8 {
        match (self.is_clean(), self.is_complete()) {
            (false, _) => 1,
            (true, false) => 3,
            (true, true) => 0,
        }
    }

    /// The screens and the presses between them, as a Mermaid flowchart.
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
