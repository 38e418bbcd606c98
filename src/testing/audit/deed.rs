//! What the audit's player can do next, which may take several moves.

use std::time::Duration;

use bevy::prelude::*;

use super::{
    look::ControlId,
    place::{Cover, Place},
};
use crate::{
    focus::FocusDirection,
    input::MenuAction,
    testing::{Driver, moves::Move},
};

/// How far a slider or a choice is stepped each way.
pub(super) const MAX_STEPS: usize = 24;

/// How often a button that seems to do nothing is pressed.
const MAX_PAGES: usize = 16;

/// How many logos and titles of the game's own may come in a row.
const MAX_TITLES: usize = 3;

/// How long a title of the game's own gets to make way for the menus.
const TITLE_FADE: Duration = Duration::from_secs(2);

#[derive(Clone, Debug, PartialEq)]
pub(super) enum Deed {
    /// With its name.
    Make(Move, String),
    Press(ControlId),
    /// Steps a slider or a choice one way, and then the other.
    Step(ControlId),
    /// Types a character on the on-screen keyboard, and accepts it.
    Type,
    /// Repeats a move on a title that is no screen, until the menus come.
    Insist(Move),
    /// Fills in a form by pressing each of these, and then does the deed.
    After(Vec<ControlId>, Box<Deed>),
    /// Presses a control again and again, as through the pages of a story, and then waits this
    /// long.
    Nag(ControlId, Duration),
    /// These moves have been found to lead somewhere.
    Repeat(Vec<Move>, String),
}

/// Why a deed was not done.
pub(super) enum Mishap {
    Gone,
    OutOfReach,
}

impl Deed {
    pub(super) fn wait(time: Duration) -> Self {
        Self::Make(Move::Wait(time), "wait".to_owned())
    }

    pub(super) fn is_wait(&self) -> bool {
        matches!(self, Self::Make(Move::Wait(_), _))
    }

    pub(super) fn name(&self) -> String {
        match self {
            Self::Make(_, name) | Self::Repeat(_, name) => name.clone(),
            Self::Press(control) | Self::Step(control) | Self::Nag(control, _) => {
                control.label.clone()
            }
            Self::Type => "(type)".to_owned(),
            Self::Insist(own) => format!("({own})"),
            Self::After(_, deed) => deed.name(),
        }
    }
}

/// A driver, with the moves that it has made since it started.
pub(super) struct Run {
    pub(super) driver: Driver,
    pub(super) moves: Vec<Move>,
    /// Whether it has stopped stepping a control short of its end.
    pub(super) has_steps_left: bool,
}

impl Run {
    /// Makes these moves in an app that has just started.
    pub(super) fn replay(mut driver: Driver, moves: &[Move]) -> Self {
        driver.play(moves);
        Self { driver, moves: moves.to_vec(), has_steps_left: false }
    }

    pub(super) fn make(&mut self, next: Move) {
        // First, so that the moves are right after a panic too.
        self.moves.push(next);
        self.driver.play(&[next]);
    }

    /// Calls `at_step` after each step of a slider or a choice, and stops stepping if that returns
    /// `false`.
    pub(super) fn perform(
        &mut self,
        deed: &Deed,
        at_step: &mut dyn FnMut(&mut Self) -> bool,
    ) -> Result<(), Mishap> {
        match deed {
            Deed::Make(next, _) => self.make(*next),
            Deed::Repeat(moves, _) => moves.iter().for_each(|&next| self.make(next)),
            Deed::Press(control) => {
                self.go_to(control)?;
                self.driver.take_actions();
                self.press(MenuAction::Confirm)?;
            }
            Deed::Step(control) => self.step(control, at_step)?,
            Deed::Type => {
                self.press(MenuAction::Confirm)?;
                let done = self.driver.controls().into_iter().rfind(|control| control.can_focus);
                self.perform(&Deed::Press(done.ok_or(Mishap::Gone)?.id), at_step)?;
            }
            Deed::Insist(next) => {
                for _ in 0..MAX_TITLES {
                    for next in [*next, Move::Wait(TITLE_FADE)] {
                        if self.driver.place().is_outside() && !self.driver.has_exited() {
                            self.make(next);
                        }
                    }
                }
            }
            Deed::Nag(control, patience) => {
                let start = (self.driver.place(), self.driver.outcomes());
                let presses = std::iter::repeat_n(Deed::Press(control.clone()), MAX_PAGES);
                for next in presses.chain([Deed::wait(*patience)]) {
                    if (self.driver.place(), self.driver.outcomes()) == start {
                        self.perform(&next, at_step)?;
                    }
                }
            }
            Deed::After(fields, last) => {
                let others = fields.iter().map(|field| Deed::Press(field.clone()));
                for press in others.filter(|press| *press != **last) {
                    self.perform(&press, at_step)?;
                    if let Place { cover: Cover::Keyboard, .. } = self.driver.place() {
                        self.perform(&Deed::Type, at_step)?;
                    }
                }
                self.perform(last, at_step)?;
            }
        }
        Ok(())
    }

    pub(super) fn press(&mut self, action: MenuAction) -> Result<(), Mishap> {
        self.make(Move::Press(self.driver.button_for(action).ok_or(Mishap::OutOfReach)?));
        Ok(())
    }

    fn go_to(&mut self, id: &ControlId) -> Result<Entity, Mishap> {
        let found = self.driver.controls().into_iter().find(|control| control.id == *id);
        let control = found.ok_or(Mishap::Gone)?.entity;
        self.moves.extend(self.driver.walk_to(control).ok_or(Mishap::OutOfReach)?);
        Ok(control)
    }

    fn step(
        &mut self,
        id: &ControlId,
        at_step: &mut dyn FnMut(&mut Self) -> bool,
    ) -> Result<(), Mishap> {
        let control = self.go_to(id)?;
        let ways = FocusDirection::ALL.into_iter().filter(|&way| self.driver.keeps(control, way));
        for way in ways.collect::<Vec<_>>() {
            let mut seen = vec![self.driver.reading(control)];
            while seen.len() <= MAX_STEPS {
                self.press(way.into())?;
                if !at_step(self) || self.driver.focused_control() != Some(control) {
                    return Ok(());
                }
                let reading = self.driver.reading(control);
                if seen.contains(&reading) {
                    break;
                }
                seen.push(reading);
            }
            self.has_steps_left |= seen.len() > MAX_STEPS;
        }
        Ok(())
    }
}
