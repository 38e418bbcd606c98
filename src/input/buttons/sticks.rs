//! The sticks that are off centre: which way each presses, and which must centre before they count
//! again.

use bevy::prelude::*;

use crate::input::{
    bindings::MenuAction,
    devices::owners::{RESTING_TILT, Source},
    settings::MenuInputSettings,
};

/// How far the stick must point another way to turn without passing the centre.
const STICK_TURN: f32 = 0.85;

#[derive(Clone, Copy, PartialEq)]
enum Phase {
    /// Not far enough over to press.
    Leaning,
    /// It has pressed, and presses this way still, if any.
    Pushed(Option<MenuAction>),
    Spent,
}

/// Each is named by its gamepad and by its action, `Move` or `Scroll`.
#[derive(Default)]
pub(super) struct Sticks(Vec<(Source, MenuAction, Phase)>);

impl Sticks {
    pub(super) fn is_empty(&self) -> bool {
        self.0.is_empty()
    }

    /// Forgets the sticks of gamepads that have gone.
    pub(super) fn retain(&mut self, is_present: impl Fn(Source) -> bool) {
        self.0.retain(|&(source, ..)| is_present(source));
    }

    /// Makes sticks do nothing until they have centred. A worn one leans for ever, so that is a
    /// choice.
    pub(super) fn spend(&mut self, is_meant: impl Fn(Source) -> bool, even_if_leaning: bool) {
        for (_, _, phase) in self.0.iter_mut().filter(|(source, ..)| is_meant(*source)) {
            if even_if_leaning || *phase != Phase::Leaning {
                *phase = Phase::Spent;
            }
        }
    }

    fn take(&mut self, source: Source, action: MenuAction) -> Phase {
        let known = self.0.iter().position(|&(other, of, _)| (other, of) == (source, action));
        known.map_or(Phase::Leaning, |at| self.0.swap_remove(at).2)
    }

    /// The one direction that a stick presses. It keeps to it until it comes back or turns right
    /// round, so a diagonal flick is a single step. The flag says whether it is new.
    pub(super) fn step(
        &mut self,
        source: Source,
        tilt: Vec2,
        settings: &MenuInputSettings,
    ) -> Option<(MenuAction, bool)> {
        use MenuAction::{Down, Left, Right, Up};
        let ways = [(Right, tilt.x), (Left, -tilt.x), (Up, tilt.y), (Down, -tilt.y)];
        let (strongest, strength) = ways.into_iter().max_by(|a, b| a.1.total_cmp(&b.1))?;
        let before = self.take(source, MenuAction::Move);
        if strength < settings.stick_release || strength == 0.0 {
            return None;
        }
        let holds = |&way: &MenuAction| {
            ways.iter().any(|&(other, along)| other == way && along >= settings.stick_release)
        };
        let now = match before {
            Phase::Leaning if tilt.length() >= settings.stick_press => {
                Phase::Pushed(Some(strongest))
            }
            Phase::Pushed(way) => {
                Phase::Pushed(way.filter(holds).or((strength >= STICK_TURN).then_some(strongest)))
            }
            Phase::Leaning | Phase::Spent => before,
        };
        self.0.push((source, MenuAction::Move, now));
        let Phase::Pushed(way) = now else { return None };
        way.map(|way| (way, before != now))
    }

    /// The tilt that scrolls.
    pub(super) fn scroll(&mut self, source: Source, tilt: Vec2) -> Vec2 {
        let is_spent = self.take(source, MenuAction::Scroll) == Phase::Spent;
        if tilt.length() <= RESTING_TILT {
            return Vec2::ZERO;
        }
        self.0.push((
            source,
            MenuAction::Scroll,
            if is_spent { Phase::Spent } else { Phase::Pushed(None) },
        ));
        if is_spent { Vec2::ZERO } else { tilt }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    const SOURCE: Source = Source::KeyboardMouse;

    /// The steps that a stick makes as it goes through these tilts.
    fn steps(tilts: &[(f32, f32)]) -> Vec<MenuAction> {
        let mut sticks = Sticks::default();
        let ways = tilts.iter().filter_map(|&tilt| sticks.step(SOURCE, tilt.into(), &default()));
        ways.filter(|&(_, is_new)| is_new).map(|(way, _)| way).collect()
    }

    #[test]
    fn a_stick_steps_again_only_after_coming_back() {
        assert_eq!(steps(&[(0.5, 0.0)]), []);
        assert_eq!(steps(&[(0.6, 0.0), (0.4, 0.0), (0.6, 0.0)]), [MenuAction::Right]);
        assert_eq!(steps(&[(0.6, 0.0), (0.3, 0.0), (0.6, 0.0)]), [MenuAction::Right; 2]);
    }

    #[test]
    fn a_diagonal_flick_is_one_step() {
        assert_eq!(
            steps(&[(0.4, -0.5), (0.75, -0.6), (0.5, -0.2), (0.0, 0.0)]),
            [MenuAction::Down]
        );
    }

    #[test]
    fn a_stick_rolled_round_the_rim_turns() {
        let rim = [(0.0, 1.0), (0.7, 0.7), (1.0, 0.1)];
        assert_eq!(steps(&rim), [MenuAction::Up, MenuAction::Right]);
    }
}
