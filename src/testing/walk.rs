//! Getting to a control by d-pad.

use std::collections::HashMap;

use bevy::prelude::*;
use leafwing_input_manager::prelude::InputMap;

use super::{Driver, moves::Move};
use crate::{
    focus::{MenuFocus, Walk},
    input::{Binding, MenuAction, Sliders},
};

/// How often a walk is planned anew, as when scrolling has changed where a press leads.
const REPLANS: usize = 32;

/// The shortest walk to each control that the d-pad reaches.
pub(super) type Walks = HashMap<Entity, Walk>;

impl Driver {
    /// Moves focus to the control with this [label](Self::label), by the fewest presses of the d-pad.
    #[track_caller]
    pub fn go_to(&mut self, label: &str) -> &mut Self {
        let control = self.settle().find(label);
        assert!(self.walk_to(control).is_some(), "the d-pad cannot reach {label:?}");
        self
    }

    /// Goes to a control as [`Self::go_to`] does, presses confirm, and lets things settle.
    #[track_caller]
    pub fn choose(&mut self, label: &str) -> &mut Self {
        let confirm = self.button_for(MenuAction::Confirm).expect("no gamepad button confirms");
        self.go_to(label).press(confirm).settle()
    }

    /// Returns the presses that it took.
    pub(super) fn walk_to(&mut self, control: Entity) -> Option<Vec<Move>> {
        let mut made = Vec::new();
        for _ in 0..REPLANS {
            if self.focused_control() == Some(control) {
                return Some(made);
            }
            for (direction, expected) in self.walks(Some(control)).remove(&control)? {
                let press = Move::Press(self.button_for(direction.into())?);
                made.push(press);
                if self.play(&[press]).focused_control() != Some(expected) {
                    break;
                }
            }
        }
        None
    }

    pub(super) fn walks(&mut self, goal: Option<Entity>) -> Walks {
        fn walks(
            In((root, goal)): In<(Entity, Option<Entity>)>,
            focus: MenuFocus,
            sliders: Sliders,
        ) -> Walks {
            focus.walks(root, goal, |control, direction| sliders.keeps(control, direction))
        }
        let root = self.played_root();
        root.and_then(|root| self.world_mut().run_system_cached_with(walks, (root, goal)).ok())
            .unwrap_or_default()
    }

    /// The gamepad button that the root binds to `action` now.
    pub(super) fn button_for(&self, action: MenuAction) -> Option<GamepadButton> {
        let map = self.world().get::<InputMap<MenuAction>>(self.played_root()?)?;
        map.get_buttonlike(&action)?.iter().find_map(|input| Binding::of(&**input)?.button())
    }
}
