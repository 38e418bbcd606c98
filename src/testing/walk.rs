//! Getting to a control by d-pad.

use std::collections::HashMap;

use bevy::prelude::*;
use leafwing_input_manager::prelude::InputMap;

use super::{Driver, happening::Happening, moves::Move};
use crate::{
    focus::{MenuFocus, VirtualList, VirtualRow, Walk},
    input::{Binding, MenuAction, OwnsGamepad, Sliders},
};

/// How often a walk is planned anew, as when scrolling has changed where a press leads.
const REPLANS: usize = 32;

/// The shortest walk to each control that the d-pad reaches.
pub(super) type Walks = HashMap<Entity, Walk>;

impl Driver {
    /// Moves the input focus to the control with this [label](Self::label), by the fewest presses
    /// of the d-pad.
    ///
    /// In a [`VirtualList`], the driver first scrolls until it finds the label, and skips the rows
    /// that are not spawned. If a root owns the gamepad in use, the driver looks for the control in
    /// that root.
    ///
    /// # Panics
    /// Panics if nothing that is drawn has the label, or if the d-pad cannot reach the control.
    #[track_caller]
    pub fn go_to(&mut self, label: &str) -> &mut Self {
        let read = self.settle().follow_gamepad();
        let control = match self.scroll_lists_to(label).find_own(label) {
            Some(control) => control,
            None => self.find(label),
        };
        assert!(self.walk_to(control).is_some(), "the d-pad cannot reach {label:?}");
        self.player = read;
        self
    }

    /// Moves to a control as [`Self::go_to`] does, presses confirm on the gamepad, and waits for
    /// the menus to [settle](Self::settle).
    #[track_caller]
    pub fn choose(&mut self, label: &str) -> &mut Self {
        let read = self.go_to(label).follow_gamepad();
        let confirm = self.button_for(MenuAction::Confirm).expect("no gamepad button confirms");
        self.player = read;
        self.press(confirm).settle()
    }

    /// Plays the root that owns the gamepad in use, if any does. Returns the player from before.
    fn follow_gamepad(&mut self) -> usize {
        let owns = |root: Entity| {
            self.world().get::<OwnsGamepad>(root).is_some_and(|own| Some(own.0) == self.gamepad)
        };
        let owner = self.state().roots().position(owns).unwrap_or(self.player);
        std::mem::replace(&mut self.player, owner)
    }

    /// Returns the presses that it took.
    pub(super) fn walk_to(&mut self, control: Entity) -> Option<Vec<Move>> {
        let mut made = Vec::new();
        for _ in 0..REPLANS {
            if self.focused_control() == Some(control) {
                return Some(made);
            }
            let walk = self.walks(Some(control)).remove(&control)?;
            if let Some(leap) = self.leap(&walk) {
                made.push(leap);
                self.play(&[leap]);
                continue;
            }
            for (direction, expected) in walk {
                let press = Move::Press(self.button_for(direction.into())?);
                made.push(press);
                if self.play(&[press]).focused_control() != Some(expected) {
                    break;
                }
            }
        }
        None
    }

    /// A move to the last row of a virtual list on this walk, if the walk passes over rows that do
    /// not exist.
    fn leap(&mut self, walk: &Walk) -> Option<Move> {
        fn last_row(In((from, walk)): In<(Entity, Walk)>, focus: MenuFocus) -> Option<VirtualRow> {
            let starts = std::iter::once(from).chain(walk.iter().map(|&(_, control)| control));
            let (_, &(_, to)) =
                starts.zip(&walk).find(|&(from, &(way, to))| focus.is_leap(from, way, to))?;
            let list = focus.controls.virtual_row(to)?.list;
            let mut rows =
                walk.iter().filter_map(|&(_, control)| focus.controls.virtual_row(control));
            rows.rfind(|row| row.list == list)
        }
        let from = self.focused_control()?;
        let row =
            self.world_mut().run_system_cached_with(last_row, (from, walk.clone())).ok()??;
        let number = self.virtual_lists().iter().position(|&list| list == row.list)?;
        let script = move |driver: &mut Self| {
            let list = driver.virtual_lists().get(number).copied();
            if let Some(mut list) =
                list.and_then(|list| driver.world_mut().get_mut::<VirtualList>(list))
            {
                list.go_to(row.index);
            }
        };
        Some(Move::Happen(Happening::new(
            format!("go to row {} of the list", row.index),
            Box::new(script),
        )))
    }

    fn virtual_lists(&self) -> Vec<Entity> {
        self.drawn().filter(|&node| self.world().get::<VirtualList>(node).is_some()).collect()
    }

    /// Pages through each virtual list until something has this label.
    fn scroll_lists_to(&mut self, label: &str) -> &mut Self {
        for list in self.virtual_lists() {
            let Some(&own) = self.world().get::<ComputedNode>(list) else { continue };
            let axis = usize::from(
                self.world()
                    .get::<Node>(list)
                    .is_none_or(|own| own.flex_direction == FlexDirection::Column),
            );
            // A list whose rows are measured may turn out longer than it seemed.
            let pages = 2 * (own.content_size[axis] / own.size[axis].max(1.0)) as usize;
            for page in 0..=pages {
                if self.find_own(label).is_some() {
                    return self;
                }
                let offset = page as f32 * own.size[axis] * own.inverse_scale_factor;
                if let Some(mut position) = self.world_mut().get_mut::<ScrollPosition>(list) {
                    position.0[axis] = offset;
                }
                self.frames(1);
            }
        }
        self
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
